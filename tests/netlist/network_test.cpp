// The public way from parts to a deck.

#include <shieldline/solver/parameters.hpp>
#include <shieldline/spice/deck.hpp>

#include "core/each_of.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

/// 50 ohm, at two thirds of the speed of light.
constexpr LineConstants lossless_cable{.l_h_per_m = 250e-9, .c_f_per_m = 100e-12};

void expect_phasor(const Phasor& found, Complex expected, double tolerance = 1e-12) {
  EXPECT_LT(std::abs(found.value() - expected), tolerance * std::max(1.0, std::abs(expected))) << found.value();
}

Numbers insertion_loss_db(const Network& network, const Numbers& frequencies_hz) {
  return each_of(s_parameters(network, frequencies_hz), [](const SParameters& point) { return -point.s21.db; });
}

TEST(Network, AQuarterWaveLineInvertsItsLoad) {
  const Abcd matrix = abcd(transmission_line(lossless_cable, 0.5), {1e8})[0];
  expect_phasor(matrix.a, 0);
  expect_phasor(matrix.b, {0, 50});
  expect_phasor(matrix.c, {0, 0.02});
  expect_phasor(matrix.d, 0);
}

TEST(Network, AnLPadKeepsItsOrderAndShowsEachSideItsOwnFace) {
  const Network pad = cascade({series({.r_ohm = 25}), shunt({.r_ohm = 50})});
  const Abcd matrix = abcd(pad, {1e6})[0];
  expect_phasor(matrix.a, 1.5);
  expect_phasor(matrix.b, 25);
  expect_phasor(matrix.c, 0.02);
  expect_phasor(matrix.d, 1);
  // The front sees 25 + 25 ohm, and the back 50 ohm beside 75.
  const SParameters point = s_parameters(pad, {1e6})[0];
  expect_phasor(point.s11, 0);
  expect_phasor(point.s21, 0.5);
  expect_phasor(point.s12, 0.5);
  expect_phasor(point.s22, -0.25);
  expect_phasor(s_parameters(with_ports(pad, 200), {1e6})[0].s11, -135.0 / 265);
}

TEST(Network, AButterworthFilterHasItsTextbookCurve) {
  const double omega = 2 * pi * 1e7;
  const Network coil = series({.l_h = 50 / omega});
  const Network filter = cascade({coil, shunt({.c_f = 2 / (50 * omega)}), coil});
  const Numbers frequencies_hz{1e6, 1e7, 1e9};
  const Numbers textbook_db = each_of(frequencies_hz, [](double hz) { return power_db(1 + std::pow(hz / 1e7, 6)); });
  EXPECT_THAT(insertion_loss_db(filter, frequencies_hz), near(textbook_db, 1e-9));
  EXPECT_THAT(printed_by_ngspice(deck_text(circuit_of(filter, 1e6, 1e9), frequencies_hz)), near(textbook_db, 1e-4));
}

TEST(Network, TwoHalvesOfAWallAreTheWall) {
  const Network half = network_of({{slab(library_material("copper"), 17.5e-6)}});
  EXPECT_THAT(insertion_loss_db(cascade({half, half}), {1e6}), near({foil_at_1_mhz_db}, 1e-9));
}

TEST(Network, TheMatrixOfAWallBeyondAnyDoubleKeepsItsLevels) {
  const Results results =
      se(parse_case(wall("{material = 'copper', thickness = '1 cm'}", "1e9")), {.abcd = true}).collect();
  // cosh and sinh are both exp(theta) / 2, so A and D are equal, and B / C is the metal's impedance squared.
  const double nepers = 0.01 * std::sqrt(pi * 1e9 * mu0_h_per_m * 5.8e7);
  const double impedance_db = power_db(2 * pi * 1e9 * mu0_h_per_m / 5.8e7);
  const double a_db = db_per_neper * nepers - field_db(2);
  EXPECT_THAT((Numbers{results["a_db"][0], results["b_db"][0], results["c_db"][0], results["d_db"][0]}),
              near({a_db, a_db + impedance_db, a_db - impedance_db, a_db}, 1e-4));
  EXPECT_NEAR(std::remainder(results["b_deg"][0] - results["c_deg"][0], 360), 90, 1e-6);
}

TEST(Network, ASheetHasNoSeriesArmAndManyWavesHaveNoOneMatrix) {
  const Results sheet = se(parse_case(wall("{sheet_resistance = 10}", "1e6")), {.abcd = true}).collect();
  EXPECT_EQ(sheet["b_db"][0], -infinity);
  EXPECT_NEAR(sheet["c_db"][0], -20, 1e-12);
  EXPECT_THAT(refusal([] { return se(parse_case(wall(copper_foil, "1e6", "kind = 'diffuse'")), {.abcd = true}); }),
              HasSubstr("a sum of many"));
}

TEST(Network, ItsDeckAndItsSubcircuitGiveItsOwnLoss) {
  const Stack laminate{{slab(library_material("copper"), 2e-6), slab(library_material("fr4"), 1.6e-3)}};
  const Network trap = shunt({.r_ohm = 2, .l_h = 1e-7, .c_f = 1e-10});
  const Network blocking = series({.c_f = 1e-9});
  const Numbers frequencies_hz{1e6, 5.03e7, 3e8};
  for (const Network& network : {cascade({transmission_line({2, 250e-9, 1e-4, 100e-12}, 3), trap}),
                                 cascade({blocking, blocking, trap, blocking}), cascade({}),
                                 with_ports(cascade({network_of(laminate), trap}), 50)}) {
    const Circuit circuit = circuit_of(network, 1e6, 3e8);
    const auto is_its_own = near(insertion_loss_db(network, frequencies_hz), 0.01);
    EXPECT_THAT(circuit.pins(), ElementsAre("front", "back", "ref"));
    EXPECT_THAT(printed_by_ngspice(deck_text(circuit, frequencies_hz)), is_its_own);
    EXPECT_THAT(on_the_bench("ngspice", subcircuit_text(circuit, Dialect::generic), frequencies_hz, 50), is_its_own);
  }
}

TEST(Network, AMatchedCableLosesNothingAtAnyWholeNumberOfHalfWaves) {
  for (const auto& [length_m, half_waves] : {std::pair(1.0, 1), {1.0, 10}, {10.0, 10}, {0.5, 7}}) {
    const double half_wave_hz = 1e8 / length_m;
    const Numbers frequencies_hz = Grid(half_wave_hz, half_waves * half_wave_hz, half_waves, Spacing::linear).all();
    const Circuit circuit = circuit_of(transmission_line(lossless_cable, length_m), 1e6, frequencies_hz.back());
    EXPECT_THAT(printed_by_ngspice(deck_text(circuit, frequencies_hz)), near(Numbers(half_waves), 0.01)) << length_m;
  }
}

TEST(Network, AWallKeepsItsWaveAndItsBackingInTheDeck) {
  const Stack on_soil{{slab(Material({.eps_r = 6, .sigma_s_per_m = 0.05}), 0.2)},
                      Material({.eps_r = 15, .sigma_s_per_m = 0.01})};
  const Numbers frequencies_hz{1e6, 2e7, 3e8};
  for (const auto& [stack, source] :
       {std::pair(on_soil, plane_wave(50, Polarization::tm)), {Stack{on_soil.layers}, magnetic_dipole(0.3)}}) {
    const Numbers expected_db =
        se(Case(stack, source, frequencies_hz), {.engine = Engine::analytic}).collect()["se_db"];
    const Network network = network_of(stack, source);
    EXPECT_THAT(insertion_loss_db(network, frequencies_hz), near(expected_db, 1e-9));
    EXPECT_THAT(printed_by_ngspice(deck_text(circuit_of(network, 1e6, 3e8), frequencies_hz)), near(expected_db, 0.01));
  }
}

TEST(Network, WhatCannotBeIsRefusedByName) {
  const Network resistor = series({.r_ohm = 1});
  const Network on_metal = network_of({{}, MetalBacking()});
  const Network plate = network_of({{slab(library_material("copper"), 1e-2)}});
  EXPECT_THAT(refusal([] { return series({.r_ohm = -1}); }), HasSubstr("r_ohm"));
  EXPECT_THAT(refusal([] { return shunt({}); }), HasSubstr("a wire across the line"));
  EXPECT_THAT(refusal([] { return transmission_line(lossless_cable, no_value); }), HasSubstr("length_m"));
  EXPECT_THAT(refusal([&] { return cascade({on_metal, resistor}); }), HasSubstr("nothing can follow a backing"));
  EXPECT_THAT(refusal([&] { return cascade({plate, network_of({}, plane_wave(60))}); }), HasSubstr("different ports"));
  EXPECT_THAT(refusal([&] {
                return cascade({with_ports(resistor, 50), with_ports(resistor, 75)});
              }),
              HasSubstr("different ports"));
  EXPECT_THAT(refusal([&] { return abcd(resistor, {0}); }), HasSubstr("frequencies_hz"));
  EXPECT_THAT(refusal([&] { return circuit_of(plate, 1e3, 1e9); }), HasSubstr("narrow the band"));
  EXPECT_THAT(refusal([&] { return circuit_of(resistor, 1, 10, {.name = "a\n.end"}); }), HasSubstr("cannot name"));
  EXPECT_THAT(refusal([&] { return deck_text(circuit_of(resistor, 1, 10), {20}); }), HasSubstr("this circuit's band"));
}

}  // namespace
}  // namespace shieldline::test
