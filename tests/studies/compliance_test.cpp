// Every study gives one verdict on a requirement, wherever in the band it is decided.

#include "studies/compliance.hpp"

#include <shieldline/studies/exploring.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/numerics/random.hpp"
#include "solver/exact_engines.hpp"
#include "solver/fine_structure.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

/// At half-wave spacing, 7.495 GHz, they are one sheet of half the resistance: 20 log10(1 + eta0 / 1 mohm) = 111.52 dB.
/// The dip is a few parts in a million wide.
constexpr std::string_view sharp_cavity =
    "layer = [{sheet_resistance = 0.001}, {thickness = '20 mm'}, {sheet_resistance = 0.001}]\n";

Case coarse_case(std::string_view layers, std::string_view rest, int points = 5) {
  return parse_case(fmt::format("{}sweep = {{from = 1e9, to = 1e10, points = {}}}\n{}", layers, points, rest));
}

/// What `se` misses, which `summary` must miss too.
std::vector<std::string> misses_of(const Case& question) {
  std::vector<std::string> misses = se(question).collect().remarks.misses;
  EXPECT_EQ(summary(question).collect().remarks.misses, misses);
  return misses;
}

TEST(Compliance, ASharpResonanceIsFoundAtAnyNumberOfPointsAndByEveryEngine) {
  const auto missed = ElementsAre(HasSubstr("missed by 8.479 dB between the sweep's points, at 7.495 GHz"));
  for (const int points : {2, 21, 10'001})
    EXPECT_THAT(misses_of(coarse_case(sharp_cavity, "requirement.se = 120", points)), missed);
  const Case question = coarse_case(sharp_cavity, "requirement.se = 120");
  for (const Engine engine : {Engine::analytic, Engine::nodal}) {
    EXPECT_THAT(se(question, {.engine = engine}).collect().remarks.misses, missed);
    EXPECT_THAT(summary(question, {.engine = engine}).collect()["margin_db"],
                near({field_db(1 + 1000 * eta0_ohm) - 120}, 1e-3));
  }
  EXPECT_THAT(misses_of(coarse_case(sharp_cavity, "requirement.se = 111.52")), IsEmpty());
  EXPECT_THAT(misses_of(coarse_case(sharp_cavity, "requirement.se = 111.522")), Not(IsEmpty()));
}

TEST(Compliance, NeitherAStepNorTheOtherLineHidesADip) {
  for (const char* limits : {"se = [[1e9, 120], [7.5e9, 120], [7.5e9, 160], [1e10, 160]]", "se = 120, s11 = 0",
                             "se = [[7.49e9, 120], [7.5e9, 120]]"}) {
    EXPECT_THAT(misses_of(coarse_case(sharp_cavity, fmt::format("requirement = {{{}}}", limits))),
                ElementsAre(HasSubstr("missed by 8.479 dB")))
        << limits;
  }
}

TEST(Compliance, AListMeansItsFrequenciesAndTheCornersAlone) {
  EXPECT_THAT(misses_of(parse_case(fmt::format("{}sweep.at = [1e10, 1e9]\nrequirement.se = 120", sharp_cavity))),
              IsEmpty());
  EXPECT_THAT(misses_of(parse_case(
                  wall(copper_foil, "1e7, 1e5", "", "requirement.se = [[1e5, 9], [1e6, 9], [1e6, 120], [1e7, 9]]"))),
              ElementsAre(HasSubstr("missed by 8.335 dB at a corner")));
}

TEST(Compliance, APeakOfReflectionIsFound) {
  // A Salisbury screen is a short circuit where its spacer is half a wave.
  EXPECT_THAT(misses_of(coarse_case("layer = [{sheet_resistance = 377}, {thickness = '25 mm'}]\n",
                                    "backing = 'metal'\nrequirement.s11 = -1", 2)),
              ElementsAre(HasSubstr("missed by 1 dB between the sweep's points, at 5.996 GHz")));
}

TEST(Compliance, ANarrowLineOfAMaterialIsFound) {
  const char* film = "layer = [{lorentz = [{delta = 1e-5, frequency = 3.3e9, width = 100}], thickness = '1 mm'}]\n";
  EXPECT_THAT(misses_of(coarse_case(film, "requirement.s11 = -20")), ElementsAre(HasSubstr("at 3.3 GHz")));
}

TEST(Compliance, TheRowsOfATableAreMarkedOnce) {
  MaterialModel model{.medium = constant_medium({})};
  model.medium.shunt += curve(
      "a measured table", [](double) { return Complex(1); }, std::make_shared<const Numbers>(Numbers{2e9, 3e9}));
  Scene scene = scene_of(wall(copper_foil, "1e9"));
  const Material tabulated(std::move(model));
  scene.stack.backing = tabulated;
  scene.stack.layers.assign(3, slab(tabulated, 1e-6));
  EXPECT_THAT(fine_structure_of(scene, {1e9, 1e10}).marks_hz, ElementsAre(2e9, 3e9));
}

TEST(Compliance, SlowSourcesAndGradedWallsAreJudgedBetweenPointsToo) {
  const char* graded =
      "layer = [{sheet_resistance = 1}, {kind = 'graded', front = {eps_r = 1}, back = {eps_r = 1.2}, thickness = '20 "
      "mm'}, {sheet_resistance = 1}]\n";
  const double dense_db = summary(coarse_case(graded, "", 2001)).collect()["min_se_db"][0];
  EXPECT_THAT(summary(coarse_case(graded, "requirement.se = 0", 2)).collect()["margin_db"],
              near({dense_db - 0.1}, 0.11));

  const char* film = "layer = [{lorentz = [{delta = 0.01, frequency = 3.3e9, width = 1e5}], thickness = '1 mm'}]\n";
  EXPECT_THAT(misses_of(coarse_case(film, "source.kind = 'diffuse'\nrequirement.s11 = -10")),
              ElementsAre(HasSubstr("between the sweep's points, at 3.3")));
}

TEST(Compliance, TheCoarsestScanFindsWhatADenseSweepDoes) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    RandomStream random(14, seed);
    const auto between = [&](double low, double high) { return low * std::pow(high / low, random.uniform()); };
    std::string layers;
    for (std::size_t cavities = 1 + random.below(4); cavities > 0; --cavities) {
      const double sheet_ohm = between(0.01, 300);
      const double eps_r = between(1, 10);
      // Equal cavities make twin resonances.
      const double gap_mm = seed % 3 == 0 ? 50 : between(1, 300);
      layers += fmt::format("{{sheet_resistance = {}}}, {{eps_r = {}, thickness = '{} mm'}}, ", sheet_ohm,
                            seed % 3 == 0 ? 1 + eps_r / 100 : eps_r, gap_mm);
    }
    const Case question =
        coarse_case(fmt::format("layer = [{}{{sheet_resistance = 1}}]\n", layers), "requirement.se = 0", 2);
    const Scene scene = question.model().scene({});
    const Numbers dense_db = by_cascade(scene, Grid(1e9, 1e10, 50'000, Spacing::linear).all(), Wanted::levels).se_db;
    EXPECT_LE(least_margin(limited_wall(question.model(), scene, 100'000), question.model().sweep).db,
              value_range(dense_db).first * 1.0002)
        << layers;
  }
}

TEST(Compliance, TooManyResonancesAreNotPassedInSilence) {
  const Case question = coarse_case("layer = [{eps_r = 2, thickness = '100 m'}]\n", "requirement.se = 0");
  const Scene scene = question.model().scene({});
  Remarks remarks;
  remark_on_certainty(least_margin(limited_wall(question.model(), scene, 1'000'000), question.model().sweep), remarks);
  EXPECT_THAT(remarks.warnings, ElementsAre(HasSubstr("too many resonances")));
}

TEST(Compliance, EachSampleOfAYieldIsJudgedOverTheBand) {
  // The dip is as deep wherever the gap puts it.
  const char* layers =
      "layer = [{sheet_resistance = 0.001}, {thickness = {nominal = '20 mm', tolerance = '5 %'}}, {sheet_resistance = "
      "0.001}]\n";
  const auto notes = [&](const char* limit) {
    return tolerances(coarse_case(layers, limit), {.samples = 40}).collect().remarks.notes;
  };
  EXPECT_THAT(notes("requirement.se = 112"), Contains(HasSubstr("the yield is 0 %")));
  EXPECT_THAT(notes("requirement.se = 111"), Contains(HasSubstr("the yield is 100 %")));
}

TEST(Compliance, AnEnclosureIsJudgedAtItsResonanceAndAtCorners) {
  const auto misses = [](const char* sweep, const char* limit) {
    return enclosure(parse_case(fmt::format(
                         "layer = [{{material = 'aluminium', thickness = '1.5 mm'}}]\nsweep = {{{}}}\nrequirement.se = "
                         "{}\n[enclosure]\nshape = 'box'\nsize = ['300 mm', '300 mm', '120 mm']\nslot = [{{length = "
                         "'100 mm', width = '5 mm'}}]",
                         sweep, limit)))
        .collect()
        .remarks.misses;
  };
  EXPECT_THAT(misses("from = 1e6, to = 1e9, points = 15", "10"), ElementsAre(HasSubstr("at 703.4 MHz")));
  EXPECT_THAT(misses("from = 1e6, to = 3e8, points = 15", "10"), IsEmpty());
  EXPECT_THAT(misses("at = [1e6, 1e8]", "[[1e6, 0], [1e7, 200], [1e8, 0]]"), ElementsAre(HasSubstr("at a corner")));
}

TEST(Compliance, ADesignMeetsTheCornersOfAListedSweep) {
  const Solution best =
      design(parse_case(wall("{material = 'copper', thickness = {min = '0.1 um', max = '10 mm'}}", "1e3, 1e6", "",
                             "goal.minimize = 'thickness'\nrequirement.se = [[1e3, 60], [3e4, 120], [1e6, 60]]")),
             {.effort = 0.1});
  // The thin-sheet law.
  EXPECT_THAT(best.table.collect()["thickness_m"], near({2 * (1e6 - 1) / (eta0_ohm * 5.8e7)}, 2e-8));
  EXPECT_THAT(best.table.collect().remarks.misses, IsEmpty());
}

TEST(Compliance, ADesignCannotHideAResonanceBetweenItsFrequencies) {
  const Sandbox sandbox;
  sandbox.write("cavity.toml", R"(
layer = [{material = 'copper', thickness = {min = '1 nm', max = '10 um'}},
         {density = '1 kg/m3', eps_r = 1, thickness = {min = '20 mm', max = '60 mm'}},
         {material = 'copper', thickness = '100 nm'}]
sweep = {from = 1e9, to = 1e10, points = 11}
requirement.se = 80
goal.minimize = 'mass')");
  const Outcome outcome = sandbox.shell(
      "shieldline design cavity.toml --effort 0.1 --save best.toml >/dev/null && shieldline se best.toml >/dev/null && "
      "shieldline se best.toml --engine nodal >/dev/null && "
      "shieldline se best.toml --freq 1GHz:10GHz:1000000 --summary --format csv");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(csv_column(outcome.out, "min_se_db"), near({80}, 0.01));
}

}  // namespace
}  // namespace shieldline::test
