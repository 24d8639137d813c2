#include <shieldline/studies/fields.hpp>

#include "core/text.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

std::string pulsed(std::string_view layers, std::string_view pulse, std::string_view rest = "") {
  return fmt::format("layer = [{}]\npulse = {{{}}}\n{}", layers, pulse, rest);
}

Results pulse_from(std::string_view toml, const PulseOptions& options = {}) {
  return pulse(parse_case(toml), options).collect();
}

double hemp(double t) { return t > 0 ? 65e3 * (std::exp(-4e7 * t) - std::exp(-6e8 * t)) : 0; }

/// The largest difference from a closed form, as a share of its peak.
template <class Function>
double error_share(const Results& results, std::string_view column, Function expected) {
  double error = 0;
  double peak = 0;
  for (std::size_t i = 0; i < results["time_s"].size(); ++i) {
    error = std::max(error, std::abs(results[column][i] - expected(results["time_s"][i])));
    peak = std::max(peak, std::abs(expected(results["time_s"][i])));
  }
  return error / peak;
}

TEST(Pulse, TheStandardShapesHaveTheirPublishedFigures) {
  const PulseFigures e1 = figures_of(hemp_e1());
  EXPECT_NEAR(e1.peak, 49997, 0.5);
  EXPECT_NEAR(e1.rise_s, 2.47e-9, 0.005e-9);
  EXPECT_NEAR(e1.width_s, 22.98e-9, 0.005e-9);
  // The front time of IEC 62305 is 1.25 times the rise.
  EXPECT_NEAR(1.25 * figures_of(lightning_current(true)).rise_s, 9.98e-6, 0.005e-6);
  EXPECT_NEAR(1.25 * figures_of(lightning_current(false)).rise_s, 0.249e-6, 0.001e-6);
  EXPECT_NEAR(figures_of(gaussian(3, 1e-9)).width_s, 1e-9, 1e-14);
  EXPECT_NEAR(figures_of(double_exponential(7, 1e-9, 1e-6)).peak, 7, 1e-6);
}

TEST(Pulse, ALosslessSlabGivesItsTrainOfEchoesAndNothingEarly) {
  // With n = 3 each face reflects a half, and a pass takes 30 ns.
  const Results results =
      pulse_from(pulsed("{eps_r = 9, thickness = '2.99792458 m'}", "shape = 'hemp-e1', duration = '300 ns'"));
  const auto response = [](double t, double first_s) {
    double sum = 0;
    for (int k = 0; k < 6; ++k) sum += 0.75 * std::pow(0.25, k) * hemp(t - first_s - k * 60e-9);
    return sum;
  };
  EXPECT_LT(error_share(results, "transmitted_v_per_m", [&](double t) { return response(t, 30e-9); }), 5e-4);
  EXPECT_LT(error_share(results, "reflected_v_per_m", [&](double t) { return 0.5 * (response(t, 60e-9) - hemp(t)); }),
            5e-4);
  for (std::size_t i = 0; results["time_s"][i] < 29.9999e-9; ++i) ASSERT_EQ(results["transmitted_v_per_m"][i], 0);
}

/// Behind a thick plate, for a step: (2 Rs / eta0) (1 + 2 sum (-1)^n exp(-n^2 pi^2 t / tau)) with tau = mu sigma d^2.
double diffused_step(double t) {
  constexpr double tau_s = mu0_h_per_m * 5.8e7 * 1e-6;
  double sum = 0;
  for (int n = 0; n < 30 && t > 0; ++n)
    sum += 2 * std::sqrt(tau_s / (pi * t)) * std::exp(-square(2 * n + 1) * tau_s / (4 * t));
  return 2 / (5.8e4 * eta0_ohm) * sum;
}

TEST(Pulse, AStepDiffusesThroughAThickPlate) {
  const Results results = pulse_from(pulsed(copper_plate, "shape = 'step', rise = '1 ns'"));
  EXPECT_LT(error_share(results, "transmitted_v_per_m", diffused_step), 3e-4);
  EXPECT_GT(results["transmitted_v_per_m"].back(), 0.97 * 2 / (5.8e4 * eta0_ohm));
}

TEST(Pulse, ToAThickPlateHempIsAnImpulse) {
  constexpr double area_v_s_per_m = 65e3 * (1 / 4e7 - 1 / 6e8);
  const auto expected = [](double t) {
    return area_v_s_per_m * (diffused_step(t - 25.67e-9) - diffused_step(t - 27.67e-9)) / 2e-9;
  };
  const std::string toml = pulsed(copper_plate, "shape = 'hemp-e1'");
  EXPECT_LT(error_share(pulse_from(toml), "transmitted_v_per_m", expected), 1e-3);
  EXPECT_LT(error_share(pulse_from(toml, {.engine = Engine::ngspice}), "transmitted_v_per_m", expected), 1e-2);
  EXPECT_NEAR(std::ranges::max(pulse_from(toml)["incident_v_per_m"]), 49997, 0.5);
}

TEST(Pulse, APlateThatLetsNothingThroughAtFirstIsWaitedFor) {
  // Against the plate of 1 mm, the step response is 20 times as low and 400 times as slow.
  const std::string_view plate = "{material = 'copper', thickness = '20 mm'}";
  const auto expected = [](double t) {
    return 65e3 * (1 / 4e7 - 1 / 6e8) * (diffused_step(t / 400 + 1e-9) - diffused_step(t / 400 - 1e-9)) / 2e-9 / 8000;
  };
  const Results results = pulse_from(pulsed(plate, "shape = 'hemp-e1'"));
  EXPECT_GT(results["time_s"].back(), 0.01);
  EXPECT_LT(error_share(results, "transmitted_v_per_m", expected), 1e-3);
  EXPECT_THAT(refusal([&] { return pulse_from(pulsed(plate, "shape = 'hemp-e1', duration = '100 ns'")); }),
              HasSubstr("hardly begun"));
}

TEST(Pulse, AThinSlabEchoesTheSlopeOfASlowPulse) {
  // -(eps - 1) d / 2c times the slope, which is steepest at the start.
  const Results results = pulse_from(
      pulsed("{eps_r = 2, thickness = '2 cm'}", "shape = 'double-exponential', rise = '5 us', decay = '100 us'"),
      {.summary = true});
  const double peak = std::pow(20, -1.0 / 19) - std::pow(20, -20.0 / 19);
  const double expected = -0.01 / c0_m_per_s * (2e5 - 1e4) / peak;
  EXPECT_THAT(results["reflected_peak_v_per_m"], near({expected}, -0.005 * expected));
}

TEST(Pulse, AFaintEchoThatJumpsGetsAWarningAndNoRefusal) {
  const Results results =
      pulse_from(pulsed("{eps_r = 3, thickness = '4 mm'}", "shape = 'step', rise = '1 us'"), {.summary = true});
  EXPECT_THAT(results["peak_v_per_m"], near({1}, 1e-3));
  EXPECT_THAT(results.remarks.warnings, ElementsAre(HasSubstr("in the reflected wave")));
}

TEST(Pulse, AMagneticFieldSoaksThroughASheetWithItsTimeConstant) {
  // The port is L = mu0 r on each side, so tau = L / (2 Rs).
  const Results results =
      pulse_from(pulsed("{sheet_resistance = 1e-3}", "shape = 'step', rise = '100 ns', duration = '2 ms'",
                        "source = {kind = 'magnetic', distance = '1 m'}"));
  EXPECT_LT(error_share(results, "transmitted_v_per_m", [](double t) { return -std::expm1(-t * 2e-3 / mu0_h_per_m); }),
            1e-3);
}

TEST(Pulse, AtADepthInAHalfSpaceItIsDelayedAndScaled) {
  const Results results = pulse_from(pulsed("", "shape = 'hemp-e1', duration = '100 ns'", "backing = {eps_r = 9}"),
                                     {.depth_m = 2.99792458});
  EXPECT_LT(error_share(results, "transmitted_v_per_m", [](double t) { return 0.5 * hemp(t - 30e-9); }), 5e-4);
}

TEST(Pulse, ASheetShieldsAlikeByPeakAndByEnergy) {
  const Results results = pulse_from(
      pulsed("{sheet_resistance = [1, 10]}", "shape = 'lightning-first', distance = '100 m'"), {.summary = true});
  const Numbers expected_db{field_db(1 + eta0_ohm / 2), field_db(1 + eta0_ohm / 20)};
  EXPECT_THAT(results["se_peak_db"], near(expected_db, 0.002));
  EXPECT_THAT(results["se_energy_db"], near(expected_db, 0.002));
  EXPECT_NEAR(results["peak_v_per_m"][1] * (1 + eta0_ohm / 20) / (eta0_ohm * 200e3 / (2 * pi * 100)), 1, 0.002);
}

TEST(Pulse, LightningInTheGroundIsJudgedOnH) {
  // Behind the face of a medium of index 3, E is 2 / 4 of the incident one and H is 6 / 4.
  const Results results =
      pulse_from(pulsed("", "shape = 'lightning-first', distance = ['10 m', '100 m']", "backing = {eps_r = 9}"),
                 {.summary = true});
  const double incident_a_per_m = 200e3 / (2 * pi * 100);
  EXPECT_THAT(results["peak_a_per_m"],
              ElementsAre(DoubleNear(15 * incident_a_per_m, 10), DoubleNear(1.5 * incident_a_per_m, 1)));
  EXPECT_NEAR(results["peak_v_per_m"][1] / (eta0_ohm * incident_a_per_m), 0.5, 1e-3);
  EXPECT_THAT(results["se_peak_db"], Each(DoubleNear(-field_db(1.5), 0.002)));
}

TEST(Pulse, AnObliqueOneInAMaterialIsARealField) {
  const Results results = pulse_from(pulsed("", "shape = 'gaussian', width = '1 ns'",
                                            "backing = {eps_r = 9}\nsource = {angle = 80, polarization = 'TM'}"),
                                     {.summary = true});
  const double outside = std::cos(80 * pi / 180);
  const double inside = std::sqrt(1 - square(std::sin(80 * pi / 180) / 3));
  EXPECT_THAT(results["peak_v_per_m"], near({2 * outside / (3 * outside + inside) * inside}, 2e-4));
  EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("along the wall")));
}

TEST(Pulse, TheDefaultDurationWaitsForTheEchoes) {
  const Results results = pulse_from(pulsed("{sheet_resistance = 10}, {thickness = '3 m'}, {sheet_resistance = 10}",
                                            "shape = 'gaussian', width = '1 ns'"),
                                     {.summary = true});
  const double through = 20 / (20 + eta0_ohm);
  EXPECT_THAT(results["se_energy_db"], near({-power_db(std::pow(through, 4) / (1 - std::pow(1 - through, 4)))}, 0.01));
}

TEST(Pulse, ASharpCornerThatComesLateIsStillAnswered) {
  const Results results = pulse_from(pulsed("{eps_r = 4, thickness = '1 m'}", "shape = 'step', rise = '10 ps'"));
  EXPECT_NEAR(value_at({results["time_s"], results["transmitted_v_per_m"]}, 10e-9), 8.0 / 9, 1e-3);
}

// The reference is a Talbot inversion of the mesh's impedance, made apart from this program.
TEST(Pulse, AMeshPassesThePulsesFirstCorner) {
  const std::string toml = pulsed(copper_mesh, "shape = 'hemp-e1'");
  EXPECT_THAT(pulse_from(toml, {.summary = true})["peak_v_per_m"], near({42.85}, 0.1));
  EXPECT_THAT(pulse_from(toml, {.engine = Engine::ngspice, .summary = true})["peak_v_per_m"], near({42.85}, 0.25));
}

TEST(Pulse, NgspiceFollowsAMeshInGlassAndThickConcrete) {
  const std::string glass = "{eps_r = 6, thickness = '3 mm'}";
  for (const std::string& layers : {fmt::format("{0}, {1}, {0}", glass, copper_mesh),
                                    std::string("{material = 'concrete', thickness = '200 mm'}")}) {
    const std::string toml = pulsed(layers, "shape = 'hemp-e1'");
    const double peak = pulse_from(toml, {.summary = true})["peak_v_per_m"][0];
    EXPECT_THAT(pulse_from(toml, {.engine = Engine::ngspice, .summary = true})["peak_v_per_m"],
                near({peak}, 0.01 * peak));
  }
}

TEST(Pulse, ALadderThatFallsShortSaysSo) {
  const Sandbox sandbox;
  const std::string glass = "{eps_r = 6, thickness = '3 mm'}";
  sandbox.write("window.toml", pulsed(fmt::format("{0}, {1}, {0}", glass, copper_mesh), "shape = 'hemp-e1'"));
  const Outcome deck = sandbox.shell("shieldline netlist window.toml --form ladder");
  EXPECT_THAT(deck.err, HasSubstr("warning: the ladder differs from the exact response"));
  EXPECT_THAT(deck.out, HasSubstr("* Warning: the ladder differs from the exact response"));
}

TEST(Pulse, AWaveformIsReadFromATable) {
  const Sandbox sandbox;
  sandbox.write("scope.csv", "Time (ns);E (kV/m)\n0;0\n1;2,5\n4;0\n");
  const Results results =
      pulse_from(pulsed("{thickness = '0.299792458 m'}", fmt::format("file = '{}'", sandbox.file("scope.csv"))),
                 {.summary = true});
  EXPECT_THAT(results["peak_v_per_m"], near({2500}, 2.5));
  EXPECT_THAT(results["peak_at_s"], near({2e-9}, 5e-12));
}

/// A scope's record at 10 ns a sample: a square wave of 3 V/m under noise of up to 0.1 V/m.
std::string noisy_record(int samples, int half_period) {
  std::string text = "Time (ns),E (V/m)\n";
  for (int i = 0; i < samples; ++i) {
    const double noise = 0.1 * std::sin(static_cast<double>(i) * i);
    text += fmt::format("{},{}\n", 10 * i, 3 * (i / half_period % 2) + noise);
  }
  return text;
}

TEST(Pulse, ANoisyRecordIsFollowedToItsEnd) {
  const Sandbox sandbox;
  sandbox.write("scope.csv", noisy_record(12'000, 1000));
  const Results results = pulse_from(
      pulsed("{sheet_resistance = 10}", fmt::format("file = '{}'", sandbox.file("scope.csv"))), {.summary = true});
  const double sheet_db = field_db(1 + eta0_ohm / 20);
  EXPECT_THAT(results["se_peak_db"], near({sheet_db}, 0.02));
  EXPECT_THAT(results["se_energy_db"], near({sheet_db}, 0.001));
}

TEST(Pulse, NoDurationIsAdvisedThatEndsBeforeThePulse) {
  const Sandbox sandbox;
  sandbox.write("late.csv", "Time (ns),E (V/m)\n0,0\n10000000,0\n10000001,1\n10000002,0\n");
  const Outcome outcome = sandbox.shell("shieldline pulse --layer sheet_resistance=10 --waveform late.csv");
  EXPECT_THAT(outcome.err, HasSubstr("as far as its peak, at 10 ms; keep only the part around the pulse"));
}

TEST(Pulse, ALawThatIsNotCausalGoesThroughItsFitWithAWarning) {
  EXPECT_THAT(
      pulse_from(pulsed("{eps_r = 4, tan_delta = 0.05, thickness = '10 cm'}", "shape = 'hemp-e1'")).remarks.warnings,
      ElementsAre(HasSubstr("passive fit stands in for a constant loss tangent")));
}

TEST(Pulse, ADurationThatCannotBeResolvedGetsAMessage) {
  EXPECT_THAT(refusal([] { return pulse_from(pulsed(copper_plate, "shape = 'hemp-e1', duration = '100 ns'")); }),
              HasSubstr("hardly begun"));
  // Between two foils a pulse rings for a million passes.
  EXPECT_THAT(refusal([] {
                return pulse_from(pulsed("{sheet_resistance = 0.001}, {thickness = '1 m'}, {sheet_resistance = 0.001}",
                                         "shape = 'gaussian', width = '0.1 ns', duration = '100 us'"));
              }),
              HasSubstr("cannot be resolved"));
}

TEST(Pulse, CheckComparesTheTwoWaveformsAndSeesABrokenLadder) {
  const Case question = parse_case(pulsed(fmt::format("{{eps_r = 3, thickness = '5 mm'}}, {}", copper_foil),
                                          "shape = 'hemp-e1', duration = '300 ns'"));
  EXPECT_THAT(check(question).collect().remarks.misses, IsEmpty());
  const std::string broken = replace_all(netlist(question).text, "Rsource in src 376", "Rsource in src 390");
  EXPECT_THAT(check(question, {.deck_text = broken}).collect().remarks.misses,
              ElementsAre(HasSubstr("differ by up to 3.")));
}

TEST(Pulse, EveryDialectGetsAFormThatHoldsInTimeAndNeverPadeCells) {
  const Case question = parse_case(pulsed(copper_foil, "shape = 'hemp-e1', duration = '300 ns'"));
  // By a damped inverse transform, computed apart from this program.
  EXPECT_THAT(printed_by_ngspice(netlist(question).text, "peak_v_per_m"), near({0.0869364}, 0.0008));
  for (const Dialect dialect : {Dialect::ltspice, Dialect::pspice, Dialect::xyce, Dialect::generic}) {
    EXPECT_THAT(
        netlist(question, {.dialect = dialect}).text,
        testing::AllOf(HasSubstr("\n.tran "),
                       HasSubstr(dialect == Dialect::generic ? "plain Pi cells" : "holds in .op, .ac and .tran")));
  }
  std::string generic = netlist(question, {.dialect = Dialect::generic}).text;
  generic.insert(generic.rfind(".end"), ".control\nrun\nlet peak = vecmax(v(out))\nprint peak\nquit 0\n.endc\n");
  EXPECT_THAT(printed_by_ngspice(generic, "peak"), near({0.0869364}, 0.0008));
  EXPECT_THAT(refusal([&] { return netlist(question, {.form = Form::pade}); }), HasSubstr("use --form auto or ladder"));
}

}  // namespace
}  // namespace shieldline::test
