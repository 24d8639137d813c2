#include "netlist/synthesis/field_ladder.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "netlist/circuit_graph.hpp"
#include "netlist/synthesis/dc_paths.hpp"
#include "netlist/synthesis/graded_cells.hpp"

namespace shieldline {
namespace {

constexpr double most_ladder_cells = 20'000;

std::vector<double> cells_of_line(const Line& line, bool saturates, const LadderDensity& density) {
  const double size = std::abs(theta_of(segment_of(line, 1 / density.fastest_s)));
  // A line that carries a wave needs cells all along it. In one that the field diffuses through, the skin soon widens.
  const double delay = std::sqrt(line.series.times_s * line.shunt.times_s) * line.length_m / density.fastest_s;
  const double count = std::ceil(density.cells * ((saturates ? 1 : std::min(size / 4, 1.0)) + delay / 2) + 1e-9);
  if (count > most_ladder_cells) {
    throw InputError(
        "saturation: this wall is too many wavelengths thick for the ladder that it needs; use a slower pulse, or "
        "leave out the thick dielectric");
  }
  return graded_cells({.front = 20 / (density.cells * size), .largest = 1 / count, .growth = 1 + 8 / density.cells});
}

}  // namespace

void add_pi_cell(FieldLadder& ladder, LadderCell cell, const Immittance& siemens) {
  ladder.cells.push_back(std::move(cell));
  ladder.shunts_siemens.back() += 0.5 * siemens;
  ladder.shunts_siemens.push_back(0.5 * siemens);
}

FieldLadder with_load(FieldLadder ladder, const Immittance& load_ohm) {
  ladder.cells.push_back({.layer = std::numeric_limits<std::size_t>::max()});
  ladder.shunts_siemens.push_back(is_zero(load_ohm) ? Immittance{1e30} : reciprocal(load_ohm));
  return ladder;
}

std::vector<Complex> ladder_currents(const FieldLadder& ladder, Complex s) {
  // First each cell's share of the current that comes to its node, from the back.
  std::vector<Complex> currents(ladder.cells.size());
  Complex siemens = evaluate(ladder.shunts_siemens.back(), s);
  for (std::size_t i = currents.size(); i-- > 0;) {
    const LadderCell& cell = ladder.cells[i];
    const Complex ohm = cell.curve ? s * mu0_h_per_m * cell.curve->initial_mu_r * cell.flux_m / cell.path_m
                                   : evaluate(cell.series_ohm, s);
    const Complex onward = siemens / (1.0 + ohm * siemens);
    siemens = onward + evaluate(ladder.shunts_siemens[i], s);
    currents[i] = onward / siemens;
  }
  for (std::size_t i = 1; i < currents.size(); ++i) currents[i] *= currents[i - 1];
  return currents;
}

FieldLadder wall_ladder(const NetworkModel& network, const Stack& wall, const LadderDensity& density) {
  FieldLadder ladder;
  double depth_m = 0;
  for (const Section& section : network.sections) {
    Line line = std::get<Line>(section.part);
    if (is_shunt(line)) {
      ladder.shunts_siemens.back() += line.length_m * line.shunt;
      continue;
    }
    const std::shared_ptr<const BhCurve> curve = bh_curve_of(wall.layers[section.layer].model());
    if (curve) line.series = {.times_s = mu0_h_per_m * curve->initial_mu_r};
    for (const double share : cells_of_line(line, curve != nullptr, density)) {
      const double length_m = share * line.length_m;
      add_pi_cell(ladder, {length_m * line.series, curve, length_m, 1, section.layer, depth_m, depth_m + length_m},
                  length_m * line.shunt);
      depth_m += length_m;
    }
  }
  return ladder;
}

Circuit circuit_of(const FieldLadder& ladder, const NetworkModel& ports, const Band& band, Annotation annotation) {
  CircuitBuilder circuit(annotation.name, {"front", "back", "ref"});
  const auto net = [&](std::size_t node) {
    return node == 0 ? "front" : node == ladder.cells.size() ? "back" : fmt::format("e{}", node);
  };
  const auto add_shunt = [&](std::size_t node) {
    Immittance siemens = ladder.shunts_siemens[node];
    // The displacement current in a metal would only slow the simulator.
    if (siemens.times_s * band.to_hz < 1e-7 * siemens.constant) siemens.times_s = 0;
    add_cell(circuit, with_dc_paths(cell_of({.shunt = siemens}, {}), false, band.from_hz), {"ref", net(node)},
             fmt::format("y{}", node));
  };
  for (std::size_t i = 0; i < ladder.cells.size(); ++i) {
    const LadderCell& cell = ladder.cells[i];
    for (const std::string& line : std::exchange(annotation.sections.at(cell.layer), {})) circuit.comment(line);
    add_shunt(i);
    const std::string tag = fmt::format("z{}", i + 1);
    if (cell.curve) {
      circuit.add(tag, SaturatingInductor{cell.curve, cell.flux_m}, {net(i), net(i + 1)});
    } else {
      add_cell(circuit, one_port_of(cell.series_ohm), {net(i + 1), net(i)}, tag);
    }
  }
  add_shunt(ladder.cells.size());
  return std::move(circuit).finish(std::move(annotation.description),
                                   Rating{band, {.source_ohm = ports.source_ohm, .load = ports.load}});
}

}  // namespace shieldline
