#include <shieldline/formats/measurement_file.hpp>
#include <shieldline/formats/output.hpp>

#include "formats/cases/read_test_sheet.hpp"
#include "formats/cases/toml.hpp"
#include "models/theory/test_loops.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view in_guide = "source = {kind = 'waveguide', guide = 'WR-90'}";
constexpr std::string_view in_coax =
    "source = {kind = 'coax'}\nsweep = {from = 2e9, to = 8e9, points = 301, spacing = 'linear'}";

Case sample_case(std::string_view layers, std::string_view fixture) {
  return parse_case(fmt::format("layer = [{}]\n{}", layers, fixture));
}

/// What an analyser would save, by the theory and not by the engine that the fit uses.
Measurement as_measured(std::string_view layers, std::string_view fixture) {
  const Sandbox sandbox;
  save(se(sample_case(layers, fixture), {.engine = Engine::analytic, .both_sides = true}), sandbox.file("a.s2p"));
  return load_measurement(sandbox.file("a.s2p"));
}

TEST(Measure, AReferenceAtAnotherImpedanceGetsAWarning) {
  const Measurement thru = as_measured("{thickness = '1 mm'}", in_coax);
  EXPECT_THAT(measure(as_measured(copper_foil, ""), {thru}).collect().remarks.warnings,
              Contains(HasSubstr("refers to 376.7 ohm")));
  EXPECT_THAT(measure(as_measured(copper_foil, in_coax), {thru}).collect().remarks.warnings, IsEmpty());
}

TEST(Extract, NicolsonRossWeirFindsItsBranchBehindOffsets) {
  const Measurement sample = as_measured(
      "{thickness = '30 mm'}, {eps_r = 12, tan_delta = 0.1, mu_r = 1.5, thickness = '20 mm'}, {thickness = '7 mm'}",
      in_guide);
  const Results results = extract(sample, {0.02, 22.86e-3, {0.03, 0.007}, Extraction::nrw}).collect();
  for (const auto& [name, value] : {std::pair("eps_real", 12.0), {"eps_loss", 1.2}, {"mu_real", 1.5}, {"mu_loss", 0}})
    EXPECT_THAT(results[name], Each(DoubleNear(value, 1e-8))) << name;
  EXPECT_THAT(extract(sample, {0.02, 22.86e-3, {0.03, 0.007}}).collect().remarks.warnings,
              Contains(HasSubstr("--method nrw")));
}

TEST(Extract, AMagneticAbsorberGetsItsOwnBranch) {
  const Measurement sample = as_measured(
      "{eps_r = 20, tan_delta = 0.05, mu_debye = [{delta = 5, frequency = 4e9}], thickness = '8 mm'}", in_guide);
  EXPECT_THAT(extract(sample, {8e-3, 22.86e-3, {}, Extraction::nrw}).collect()["eps_real"], Each(DoubleNear(20, 1e-7)));
}

TEST(Extract, TheDefaultStaysSmoothThroughResonancesWhenTheSampleIsMisplaced) {
  const Measurement sample = as_measured(
      "{thickness = '13 mm'}, {eps_r = 2.5, tan_delta = 0.001, thickness = '150 mm'}, {thickness = '7 mm'}", in_coax);
  EXPECT_THAT(extract(sample, {.thickness_m = 0.15, .offsets_m = {0.01, 0.01}}).collect()["eps_real"],
              Each(DoubleNear(2.5, 1e-7)));
}

TEST(Extract, AConductingFilmComesBackAsAMaterialTable) {
  const Sandbox sandbox;
  save(extract(as_measured("{eps_r = 20, sigma = 2000, thickness = '0.1 mm'}", in_guide), {1e-4, 22.86e-3}),
       sandbox.file("film.csv"));
  EXPECT_THAT(
      se_of(wall(fmt::format("{{table = '{}', thickness = '1 mm'}}", sandbox.file("film.csv")), "1e10"))["se_db"],
      near(se_of(wall("{eps_r = 20, sigma = 2000, thickness = '1 mm'}", "1e10"))["se_db"], 1e-5));
}

TEST(Fitting, ItFindsThePermittivityOfASampleManyWavelengthsLong) {
  const Measurement sample = as_measured("{eps_r = 2.474, thickness = '150 mm'}", in_coax);
  const Case question = sample_case("{eps_r = {min = 1, max = 20}, thickness = '150 mm'}", in_coax);
  EXPECT_THAT(fit(question, sample).table.collect()["value"], near({2.474}, 1e-8));
  EXPECT_THAT(fit(question, sample, {.levels_only = true}).table.collect()["value"], near({2.474}, 1e-8));
}

TEST(Fitting, AStandardErrorIsThatOfTheMean) {
  // SE = dB(1 + eta0 / 2R) is 40 dB on average here, with a standard deviation of 0.1155 over four points.
  const Sandbox sandbox;
  sandbox.write("se.csv", "frequency_hz,se_db\n1e6,40.1\n2e6,39.9\n3e6,40.1\n4e6,39.9\n");
  const Results results =
      fit(sample_case("{sheet_resistance = {min = 0.01, max = 100}}", ""), load_measurement(sandbox.file("se.csv")))
          .table.collect();
  EXPECT_THAT(results["value"], near({eta0_ohm / 198}, 1e-6));
  EXPECT_THAT(results["std_error"], near({eta0_ohm / 198 * 0.11547 / 2 / db_per_neper / 0.99}, 1e-6));
}

TEST(Fitting, AThinFilmsConductivityAndThicknessCannotBeToldApart) {
  const Case question =
      sample_case("{sigma = {min = 1e4, max = 1e6}, thickness = {min = '10 nm', max = '1 um'}}", in_coax);
  EXPECT_THAT(
      fit(question, as_measured("{sigma = 1e5, thickness = '100 nm'}", in_coax)).table.collect().remarks.warnings,
      Contains(HasSubstr("cannot be told apart")));
}

TEST(Fitting, WithNothingFreeItComparesModelSpiceAndData) {
  const Results results =
      compare(sample_case("{sheet_resistance = 2}", in_coax), as_measured("{sheet_resistance = 1}", in_coax)).collect();
  EXPECT_THAT(results["residual_db"], Each(DoubleNear(field_db((2 + eta0_ohm) / (2 + eta0_ohm / 2)), 1e-9)));
  EXPECT_THAT(results["ngspice_db"], near(results["model_db"], 1e-6));
}

// By quadrature of Biot and Savart's law, apart from this program.
TEST(TestSheets, TheLoopsHaveTheirReferenceFields) {
  using enum TestedRoom::Shape;
  const TestedRoom box_room{box, {5, 4, 2.5}};
  const TestedRoom ell{l_shaped, {8, 6, 3}, 3, 3};
  const TestedRoom tube{cylinder, {2, 2, 4}};
  EXPECT_THAT(
      (Numbers{large_loop_field(box_room, 0, false), large_loop_field(box_room, 0, true), face_loop_field({5, 4, 2.5}),
               large_loop_field(ell, 0, false), large_loop_field(ell, 1, false), large_loop_field(tube, 0, false),
               large_loop_field(tube, 0, true), large_loop_field({sphere, {2, 2, 2}}, 0, false)}),
      near({0.196767, 0.196382, 0.080267, 0.222558, 0.203933, 0.375125, 0.334370, 0.5}, 1e-6));
  EXPECT_NEAR(large_loop_field({divided, {5, 4, 2.5}, 0, 0, {1, 4}}, 1, false), 0.196767, 1e-6);
  EXPECT_NEAR(pickup_field_a_per_m(1e-3, 15e3, 11, 0.762), 1.6832e-3, 1e-7);
}

Results sheet_results(const std::string& toml) {
  return test_results(read_test_sheet(parse_toml(toml, place_named("sheet")))).collect();
}

TEST(TestSheets, EachMethodHasItsOwnAverageAndTheWorstPointIsJudged) {
  const Results seams = sheet_results(
      "requirement = {se = 62}\n[test]\nmethod = 'small-loop'\nreading = [{frequency = 1e6, attenuation = 60}, "
      "{frequency = 1e6, reference = '1 V', level = '10 uV'}]");
  EXPECT_THAT(seams["se_db"], near({65.93}, 0.005));
  EXPECT_THAT(seams.remarks.misses, ElementsAre(HasSubstr("missed by 2 dB")));
  // Meter readings that are 60 and 100 dB below eta0 H.
  const Results parts = sheet_results(
      "[test]\nmethod = 'large-loop'\nshape = 'l-shaped'\nsize = ['8 m', '6 m', '3 m']\nnotch = ['3 m', '3 "
      "m']\nreading = ["
      "{frequency = 15e3, part = 'A', current = 1, field = '83.8443 mV/m'}, {frequency = 15e3, part = 'B', current = "
      "1, field = '0.768277 mV/m'}]");
  EXPECT_THAT(parts["se_db"], near({94.07}, 0.005));
  EXPECT_THAT(parts["worst_se_db"], near({60}, 0.001));
}

TEST(TestSheets, AReadingsUnitMustSuitItsKey) {
  const auto sheet = [](const char* keys) {
    return fmt::format(
        "[test]\nmethod = 'large-loop'\nsize = ['5 m', '4 m', '2.5 m']\nreading = [{{frequency = 15e3, current = 1, "
        "{}}}]",
        keys);
  };
  EXPECT_THAT(sheet_results(sheet("field = '0 dBuA/m'"))["se_db"], near({field_db(0.196767e6)}, 1e-4));
  EXPECT_THAT(refusal([&] { return sheet_results(sheet("field = '40 dBuV'")); }), HasSubstr("other key"));
}

TEST(TestSheets, ARoomsSizeAloneGivesItsPlan) {
  const Outcome outcome = Sandbox().shell("shieldline measure --size 120in,87in,96in --format csv");
  EXPECT_THAT(csv_column(outcome.out, "frequency_hz"), near({15e3, 78.72e6, 9.3e9}, 5e3));
  EXPECT_THAT(outcome.err, HasSubstr("1.414 m at (3.048, 0)"));
}

}  // namespace
}  // namespace shieldline::test
