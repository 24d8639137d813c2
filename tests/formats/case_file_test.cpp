#include "core/each_of.hpp"
#include "formats/cases/flags.hpp"
#include "formats/json.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

const std::string foil_file =
    "title = \"écran\"\n[sweep]\nat = [\"1 MHz\"]\n[[layer]]\nmaterial = \"copper\"\nthickness = \"35 µm\"\n";

TEST(CaseFile, EveryEncodingAndLineEndGivesOneResult) {
  const Sandbox sandbox;
  sandbox.write("plain.toml", foil_file);
  for (const char* filter : {"iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE", "iconv -f UTF-8 -t UTF-16LE",
                             "iconv -f UTF-8 -t WINDOWS-1252", "iconv -f UTF-8 -t UTF-32", "sed 's/$/\\r/'",
                             "tr '\\n' '\\r'", R"(sed '1s/^/\xef\xbb\xbf/')"}) {
    ASSERT_EQ(sandbox.shell(fmt::format("{} <plain.toml >saved.toml", filter)).status, 0);
    const Table table = se(load_case(sandbox.file("saved.toml")));
    EXPECT_EQ(table.title(), "écran") << filter;
    EXPECT_THAT(table.collect()["se_db"], near({foil_at_1_mhz_db}, 1e-9)) << filter;
  }
}

TEST(CaseFile, LayersKeepTheirOrderWhateverTheirLetterCase) {
  const Scene scene = scene_of("[[layer]]\nthickness='1 m'\n[[LAYER]]\nThickness='2 m'\n[[layer]]\nthickness='3 m'");
  ASSERT_EQ(scene.stack.layers.size(), 3);
  for (std::size_t i = 0; i < 3; ++i) EXPECT_EQ(scene.stack.layers[i].model().thickness_m, static_cast<double>(i + 1));
}

TEST(CaseFile, AnErrorNamesTheLineTheKeyAndTheFix) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"[[layer]]\nthicknes = '1 mm'",
       "case:2: thicknes: unknown key in a layer of kind slab; did you mean thickness?"},
      {"[[layer]]\nmaterial = 'coper'\nthickness = '1 mm'",
       "case:2: material: 'coper' is not a known material; did you mean copper?"},
      {"[[layer]]\nthickness = 35", "case:2: thickness: '35' has no unit"},
      {"[[layer]]\nthickness = 35 um", "put the value in quotes: thickness = \"35 um\""},
      {"[[layer]]\nthickness = “35 um”", "straight quotes"},
      {"[[layer]]\nthickness = '1 m'\nThickness = '2 m'", "case:3: Thickness: is given twice"},
      {"[[layer]]\nthickness = '1 m'\nsigma = nan", "case:3: sigma: must be a finite number"},
      {"[[layer]]\nthickness = '1 m'\n[source]\ndistance = '1 m'",
       "case:4: distance: a source of kind plane does not take"},
      {"[[layer]]\nthickness = '1 m'\n[sweep]\nfrom = '20 GHz'", "runs downward"},
      {"[[layer]]\nthickness = '1 m'\n[material.unused]\nepsr_ = 2\nsgma = 1", "case:5: sgma"},
      {"[[layer]]\nthickness = {min = '1 m', max = '2 m'}", "is left free"},
      {"[[layers]]\nthickness = '1 m'", "did you mean layer?"},
      {"format_version = 99", "newer Shieldline"},
      {"", "there is no wall"},
  };
  for (const auto& [toml, message] : faults) EXPECT_THAT(refusal_of(toml), HasSubstr(message));
}

TEST(CaseFile, InputPastALimitIsRefused) {
  std::string layers;
  for (int i = 0; i <= 10000; ++i) layers += "[[layer]]\nthickness='1 m'\n";
  EXPECT_THAT(refusal_of(layers), HasSubstr("at most 10000 layers"));
  EXPECT_THAT(refusal_of(std::string(1100000, ' ')), HasSubstr("1 MB"));
  EXPECT_THAT(refusal_of("layer = [{thickness = ['1 m', '2 m']}]\nsweep = {points = 1e8}"), HasSubstr("rows"));
  std::string deep = "a";
  for (int i = 0; i < 200000; ++i) deep += ".a";
  EXPECT_THAT(refusal_of(deep + " = 1"), HasSubstr("too many parts"));
  for (const std::string before : {R"(b = "\"", )", R"(b = '\', )", "b = '''\n'''', ", "b = \"#\", "})
    EXPECT_THAT(refusal_of(fmt::format("x = {{{}{} = 1}}", before, deep)), HasSubstr("too many parts")) << before;
}

TEST(CaseFile, DotsInTextsAndCommentsAreNoPartsOfAKey) {
  std::string dots;
  for (int i = 0; i < 200; ++i) dots += "1.5 ";
  for (const std::string& title : {R"("\")" + dots + "\"", "'" + dots + "'", "'''\n" + dots + "\n'''", "'a' # " + dots})
    EXPECT_NO_THROW(se_of(wall(copper_foil, "1e6", "", "title = " + title)));
}

TEST(CaseFile, ALibraryIsFoundBesideTheCase) {
  const Sandbox sandbox;
  sandbox.write("mine.toml", "[material.my-foil]\nmaterial = 'silver'\nsigma_r = 1");
  sandbox.write("case.toml", wall("{material = 'My foil', thickness = '35 um'}", "1e6", "", "library = 'mine.toml'"));
  EXPECT_THAT(se(load_case(sandbox.file("case.toml"))).collect()["se_db"], near({foil_at_1_mhz_db}, 1e-9));
}

TEST(CaseFile, AmongThousandsOfMaterialsTheFirstToAnswerWins) {
  std::string toml = "layer = [";
  for (const char* name : {"M-4999", "other 77", "copper"})
    toml += fmt::format("{{material = '{}', thickness = '1 m'}},", name);
  toml += "]\nmaterial.copper = {material = 'copper', eps_r = 2}\n";
  for (int i = 1; i < 5000; ++i)
    toml += fmt::format("material.m{0} = {{material = 'copper', eps_r = {0}, aliases = ['other{1}']}}\n", i, i / 10);
  const auto eps_r_of = [](const Layer& layer) {
    return std::get<Slab>(layer.model().shape).material.permittivity(1e9).real();
  };
  EXPECT_THAT(each_of(scene_of(toml).stack.layers, eps_r_of), near({4999, 770, 2}, 1e-9));
}

TEST(CaseFile, JsonHasItsLimitsForEachTableAndNoneForAList) {
  const auto table_of = [](int keys) {
    std::string text = R"({"inner": {"a": 1})";
    for (int i = 1; i < keys; ++i) text += fmt::format(R"(, "{}": {{}})", i);
    return text + "}";
  };
  std::string list = "[";
  for (int i = 0; i < 20'000; ++i) list += fmt::format(R"({{"a": {}}}, )", i);
  const Json parsed = parse_json(list + table_of(10'000) + "]");
  EXPECT_EQ(parsed[19'999]["a"], 19'999);
  EXPECT_EQ(parsed.back().size(), 10'000);
  EXPECT_THAT(refusal([&] { return parse_json(list + table_of(10'001) + "]"); }), HasSubstr("10,000 keys"));
  EXPECT_THAT(refusal([] { return parse_json(std::string(30, '[') + std::string(30, ']')); }), HasSubstr("too deeply"));
}

TEST(Flags, ACommaIsADecimalMarkOnlyWhereItMustBe) {
  const Node layer = layer_from_flag("eps_r=4,3,tan_delta=0,02:1,6mm", {});
  EXPECT_EQ(find(layer, "eps_r")->text, "4,3");
  EXPECT_EQ(find(layer, "thickness")->text, "1,6mm");
  EXPECT_EQ(find(layer_from_flag("copper:1mm,2mm", {}), "thickness")->items.size(), 2);
  EXPECT_EQ(find(sweep_from_flag("50,60,1e3", {}), "at")->items.size(), 3);
  EXPECT_THAT(refusal([] { return sweep_from_flag("1,5GHz", {}); }), HasSubstr("ambiguous"));
}

}  // namespace
}  // namespace shieldline::test
