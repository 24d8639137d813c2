#include "netlist/synthesis/dc_paths.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "solver/lumped_engine.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

NetworkModel network_from(std::string_view toml) {
  const Scene scene = scene_of(toml);
  return network_of(scene.stack, scene.source.model().illumination);
}

/// Copper of ten skin depths at 1 MHz.
NetworkModel ten_skin_depths() { return network_from(wall("{material = 'copper', thickness = '660.855 um'}", "1e6")); }

TEST(Cells, APlainLadderErrsByItsKnownLaw) {
  const NetworkModel network = ten_skin_depths();
  const std::vector<Discretization> discretizations{{0, 200}};
  // 0.724 (d / delta)^3 / N^2 dB.
  EXPECT_NEAR(ReferenceResponse(network, Grid({1e6})).level_error_db(network, discretizations),
              0.724 * 1000 / (200 * 200), 2e-4);
}

TEST(Cells, PadeCellsAreFewWherePlainOnesAreHundreds) {
  const NetworkModel network = ten_skin_depths();
  const Grid band(1e3, 1e6, 31, Spacing::log);
  EXPECT_LE(lump(network, band, 0.01, CellShape::pade).discretizations[0].count, 3);
  EXPECT_THAT(lump(network, band, 0.01, CellShape::plain).discretizations[0].count,
              testing::AllOf(testing::Ge(270), testing::Le(540)));
}

TEST(Cells, TheirClosedFormIsWhatTheirElementsDo) {
  const NetworkModel network =
      network_from(wall("{eps_r = 6, sigma = 0.5, thickness = '0.1 m'}", "1e9", "angle = 40, polarization = 'TM'"));
  const Complex s = s_at(1e9);
  for (const int order : {0, 2, 4, 6, 8}) {
    const std::vector<Discretization> discretizations{{order, 2}};
    const LineState load = at_load({}, network.source_ohm.constant, s);
    LineState front = load;
    step_back(front, discretized(segment_of(std::get<Line>(network.sections[0].part), s), discretizations[0]));
    const Scattering solved = nodal_scattering(in_cells(network, discretizations, {1e9, 1e9}), Numbers{1e9}, {})[0];
    EXPECT_LT(distance_db(scattering_of(front, load, network.source_ohm.constant), solved), 1e-9) << order;
  }
}

TEST(Topology, ANodeBetweenTwoCapacitorsIsFoundAndGivenAPath) {
  const Cell cell{{{Capacitor{1e-12}, front_pin, 3}, {Capacitor{1e-12}, 3, back_pin}}, 4};
  EXPECT_THAT(floating_nodes(cell, false), ElementsAre(3));
  const Cell mended = with_dc_paths(cell, false, 1e6);
  EXPECT_THAT(floating_nodes(mended, false), IsEmpty());
  EXPECT_GT(std::get<Inductor>(mended.branches.at(2).device).henry * 2 * pi * 1e6, 1e11);
}

TEST(Topology, InductorLoopsAreFoundAndBroken) {
  const Cell parallel{{{Inductor{1e-6}, front_pin, back_pin}, {Inductor{2e-6}, front_pin, back_pin}}};
  const Cell grounded{{{Inductor{1e-6}, front_pin, back_pin}, {Inductor{1e-6}, back_pin, ref_pin}}};
  for (const Cell& cell : {parallel, grounded}) {
    EXPECT_THAT(looping_inductors(cell), ElementsAre(1));
    EXPECT_THAT(looping_inductors(with_dc_paths(cell, false, 1e6)), IsEmpty());
  }
}

}  // namespace
}  // namespace shieldline::test
