#include "studies/walls/line_values.hpp"

#include "models/scene.hpp"
#include "models/sources/one_wave.hpp"
#include "netlist/two_port.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

std::vector<double> lumped_row(Complex ohm) {
  return {no_value, no_value, no_value, no_value, no_value, ohm.real() + 0.0, ohm.imag() + 0.0};
}

std::vector<double> section_row(const Section& section, Complex s) {
  const auto* line = std::get_if<Line>(&section.part);
  const double length_m = line != nullptr ? line->length_m : std::get<Taper>(section.part).length_m;
  const LineSegment whole =
      line != nullptr ? segment_of(*line, s) : TaperProfile(std::get<Taper>(section.part), s).segment(0.5);
  if (line != nullptr && line->is_lumped) return lumped_row(1.0 / whole.shunt_siemens);
  const Complex z = whole.series_ohm / length_m;
  const Complex y = whole.shunt_siemens / length_m;
  const Complex ohm = y == 0.0 ? infinity : std::sqrt(z) / std::sqrt(y);
  return {length_m, z.real() + 0.0, z.imag() / s.imag(), y.real() + 0.0, y.imag() / s.imag(), ohm.real(), ohm.imag()};
}

/// Part 0 is the source, and the one after the last layer is the load.
std::vector<double> part_row(const NetworkModel& network, std::size_t part, std::size_t layer_count, Complex s) {
  if (part == 0) return lumped_row(evaluate(network.source_ohm, s));
  if (part > layer_count)
    return lumped_row(network.load.kind == Load::Kind::short_circuit ? 0 : evaluate(load_ohm(network), s));
  const auto section = std::ranges::lower_bound(network.sections, part - 1, {}, &Section::layer);
  if (section != network.sections.end() && section->layer == part - 1) return section_row(*section, s);
  std::vector<double> absent = lumped_row({no_value, no_value});
  absent.front() = 0;
  return absent;
}

}  // namespace

Table line_values(const Case& question, const Control& control) {
  const Combinations combinations(wall_case(question, {"requirement"}));
  for (std::size_t i = 0; i < combinations.size(); ++i)
    require_one_wave(combinations.scene(i), "an equivalent circuit");
  const Stack stack = combinations.scene(0).stack;
  Column parts{"part", {"source"}};
  for (std::size_t i = 0; i < stack.layers.size(); ++i) {
    // A swept material has no one name.
    parts.words.push_back(combinations.size() == 1 ? layer_label(stack, i) : "layer " + std::to_string(i + 1));
  }
  parts.words.emplace_back("load");

  const auto fill = [question](Values values, std::span<const double> along, std::span<const double> frequencies_hz) {
    const Scene scene = question.model().scene(values);
    const NetworkModel network = network_of(scene.stack, scene.source.model().illumination);
    Chunk columns;
    for (const double part : along) {
      for (const double hz : frequencies_hz)
        append_row(columns, part_row(network, static_cast<std::size_t>(part), scene.stack.layers.size(), s_at(hz)));
    }
    return columns;
  };
  TableModel table = table_in_batches(combinations, parts, counting(0, parts.words.size()), control, fill);
  table.columns.insert(table.columns.end(), {{"length_m"},
                                             {"r_ohm_per_m"},
                                             {"l_h_per_m"},
                                             {"g_s_per_m"},
                                             {"c_f_per_m"},
                                             {"resistance_ohm"},
                                             {"reactance_ohm"}});
  table.is_list = question.model().sweep.size() == 1;
  table.chart = {{{.label = "Real part of the impedance", .series = {{"resistance_ohm", ""}}, .log = true}}};
  if (is_graded(stack)) {
    table.remarks.notes.emplace_back("a graded layer changes with depth; its values here are those at its middle");
  }
  return Table(std::move(table));
}

}  // namespace shieldline
