#include "formats/cases/case_text.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/cases/toml.hpp"
#include "formats/json.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

/// Names that hide one another, by key and by alias, and tables in other folders.
void write_libraries(const Sandbox& sandbox) {
  for (const char* folder : {"cases", "shelf/deep", "far/away"})
    std::filesystem::create_directories(sandbox.path() / folder);
  std::filesystem::create_directory_symlink("shelf/deep", sandbox.path() / "linked");
  std::filesystem::create_directory_symlink("far/away", sandbox.path() / "out");
  sandbox.write("shelf/t.csv", "frequency_hz,eps_real,eps_loss\n1,9,2\n1e11,4,1\n");
  sandbox.write("shelf/deep/first.toml",
                "[material]\nalloy = {material = 'Alloy', mu_r = 3, aliases = 'steel'}\n"
                "rubber = {table = '../t.csv', aliases = ['teflon']}\ncopper = {material = 'copper', sigma = 4e4}");
  sandbox.write("cases/second.toml",
                "[material]\nALLOY = {sigma = 1e3, aliases = ['brass', 'tin']}\nalloy-base = {eps_r = 7}\n"
                "rubber = {eps_r = 2, aliases = 'latex'}");
}

TEST(SavedCase, ATableThatCameWithItIsNotLookedForOnTheDisk) {
  Place place = place_named("case");
  place.attachments =
      std::make_shared<const Attachments>(Attachments{{"t.csv", "frequency_hz,eps_real,eps_loss\n1,9,2\n1e11,4,1\n"}});
  const Case question = read_case(parse_toml(wall("{table = 't.csv', thickness = '1 mm'}", "1e9"), place));
  EXPECT_THAT(toml_text(settled_document(question, std::nullopt)), HasSubstr("table = \"t.csv\""));
}

TEST(SavedCase, ALongTableWithinItOpensAgain) {
  std::string table = R"(# rubber\nfrequency_hz,eps_real,eps_loss\n)";
  for (int i = 1; i <= 100; ++i) table += fmt::format(R"({}.5e8,4.5,0.5\n)", i);
  const std::string toml = wall("{table = \"" + table + "\", thickness = '1 mm'}", "1e9");
  EXPECT_EQ(se_of(toml_text(settled_document(parse_case(toml), std::nullopt)))["se_db"], se_of(toml)["se_db"]);
}

TEST(SavedCase, ItGivesTheSameResult) {
  const Sandbox sandbox;
  write_libraries(sandbox);
  const Names names{"alloy", "steel", "brass", "tin", "alloy-base", "rubber", "teflon", "latex", "copper"};
  for_all(40, [&] {
    std::vector<std::string> layers = random_layers();
    for (const std::string_view name : names)
      layers.push_back(fmt::format("{{material = '{}', thickness = {{min = '1 um', max = '1 mm'}}}}", name));
    layers.emplace_back("{material = {choose = ['air', 'steel']}, eps_r = {min = -9, max = 9}, thickness = '1 mm'}");
    const std::string text =
        wall(joined(layers), random_frequencies(), random_source(),
             "library = ['../linked/first.toml', 'second.toml']\nmaterial.alloy = {material = 'alloy', sigma = 50}");
    sandbox.write("cases/case.toml", text);
    const Case question = load_case(sandbox.file("cases/case.toml"));
    std::vector<Variable> variables = question.model().variables;
    for (Variable& variable : variables) {
      if (!is_free(variable)) continue;
      variable.nominal =
          variable.words.empty() ? std::lerp(variable.range.low, variable.range.high, log_uniform(1e-3, 1)) : 1;
      variable.kind = Variable::Kind::settled;
    }
    const Case settled = with_variables(question, variables);
    const Numbers expected = se(settled).collect()["se_db"];

    sandbox.write("out/saved.toml", toml_text(settled_document(settled, sandbox.path() / "out")));
    const Case in_python = read_case(document_from_json(json_of(settled_document(settled, std::nullopt)), nullptr));
    for (const Case& again :
         {load_case(sandbox.file("out/saved.toml")), load_case(sandbox.file("far/away/saved.toml")), in_python}) {
      if (se(again).collect()["se_db"] != expected) throw std::runtime_error("another result for\n" + text);
    }
  });
}

TEST(SavedCase, ItHoldsWhatTheFlagsSaid) {
  const Sandbox sandbox;
  write_libraries(sandbox);
  sandbox.write("cases/case.toml", wall("{material = 'teflon', thickness = {min = '1 mm', max = '1 m'}}", "1e6", "",
                                        "goal = {minimize = 'thickness'}\nrequirement = {se = 30}"));
  const Outcome outcome = sandbox.shell(
      "shieldline design cases/case.toml --library linked/first.toml --library cases/second.toml --freq 5GHz --angle "
      "40 --pol TM "
      "--backing table=shelf/t.csv --effort 0.1 --save out/b.toml >/dev/null && cd cases && "
      "shieldline se ../out/b.toml --format csv");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(csv_column(outcome.out, "se_db"), near({30}, 1e-3));
  EXPECT_THAT(csv_column(outcome.out, "frequency_hz"), ElementsAre(5e9));
}

}  // namespace
}  // namespace shieldline::test
