#include "netlist/synthesis/realization.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "netlist/circuit_graph.hpp"
#include "netlist/synthesis/dc_paths.hpp"
#include "netlist/synthesis/exact_pi.hpp"

namespace shieldline {
namespace {

/// Makes a section's names unique: its layer's number, and its slice's if it is one.
std::string tag_of(const RealizedNetwork& realized, std::size_t index) {
  const auto [first, count] = slices_of(realized.network, index);
  return fmt::format("{}{}", realized.network.sections[index].layer + 1,
                     count > 1 ? fmt::format("s{}", index - first + 1) : "");
}

/// Places the two-ports one after another.
void add_row(CircuitBuilder& circuit, const std::vector<Circuit>& row, const CellNets& nets, const std::string& tag) {
  const auto net = [&](std::size_t k) {
    return k == 0 ? nets.front : k == row.size() ? nets.back : fmt::format("n{}_{}", tag, k);
  };
  for (std::size_t i = 0; i < row.size(); ++i)
    circuit.add(fmt::format("{}_{}", tag, i + 1), Instance{row[i]}, {net(i), net(i + 1), nets.ref});
}

/// `count` cells as instances of one cell, and of rows of 10, 100 and so on, which keeps any number to a page.
std::vector<Circuit> in_decades(const Cell& cell, std::size_t count, const std::string& name, const std::string& tag) {
  const CellNets nets{"ref", "a", "b"};
  std::vector<Circuit> row;
  std::optional<Circuit> decade;
  for (std::size_t cells = 1; cells <= count; cells *= 10) {
    CircuitBuilder group(fmt::format("{}_{}_x{}", name, tag, cells), {nets.front, nets.back, nets.ref});
    decade ? add_row(group, std::vector(10, *decade), nets, tag) : add_cell(group, cell, nets, tag);
    decade = std::move(group).finish();
    row.insert(row.begin(), count / cells % 10, *decade);
  }
  return row;
}

/// Whether it is a lumped part that passes no direct current from one of its ends to the other.
bool blocks_dc(const Line& line) {
  return (is_shunt(line) || is_zero(line.shunt)) &&
         std::ranges::count(floating_nodes(cell_of(line, {}), true), front_pin) > 0;
}

/// Whether a series capacitor before this section leaves its front with no DC path.
bool is_adrift(const RealizedNetwork& realized, std::size_t index) {
  while (index-- > 0) {
    const Line& line = line_at(realized.network, index);
    if (is_shunt(line) ? is_rlc(line.shunt) && !blocks_dc(line) : line.shunt.constant > 0) return false;
    if (!is_shunt(line) && blocks_dc(line)) return true;
  }
  return false;
}

void add_cells(CircuitBuilder& circuit, const RealizedNetwork& realized, std::size_t index, const CellNets& nets,
               const std::string& name) {
  const Line& line = line_at(realized.network, index);
  const std::string tag = tag_of(realized, index);
  if (is_shunt(line) && !is_rlc(line.shunt))
    return circuit.add(tag, Admittance{line.length_m * line.shunt}, {nets.front, nets.ref});
  const Discretization& discretization = realized.discretizations[index];
  // The first of several series capacitors still blocks. The others must hold the nodes between them.
  const bool must_conduct = !is_shunt(line) && blocks_dc(line) && is_adrift(realized, index);
  const Cell cell = with_least_resistance(
      with_dc_paths(cell_of(line, discretization), must_conduct, realized.band.from_hz), realized.least_ohm);
  if (discretization.count == 1) return add_cell(circuit, cell, nets, tag);
  add_row(circuit, in_decades(cell, discretization.count, name, tag), nets, tag);
}

}  // namespace

RealizedNetwork in_cells(NetworkModel network, std::vector<Discretization> discretizations, const Band& band) {
  std::vector realizations(discretizations.size(), Realization::cells);
  return {std::move(network), std::move(realizations), std::move(discretizations), band};
}

std::size_t element_count(const RealizedNetwork& realized, std::size_t index) {
  constexpr std::size_t in_a_line = 5;
  if (realized.realizations[index] != Realization::cells) return in_a_line;
  return cell_of(line_at(realized.network, index), realized.discretizations[index]).branches.size() *
         realized.discretizations[index].count;
}

std::size_t element_count(const RealizedNetwork& realized) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < realized.realizations.size(); ++i) count += element_count(realized, i);
  return count;
}

void require_subcircuit_name(const std::string& name) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
  // A subcircuit that is named like one of ngspice's own variables crashes it.
  const Names taken{"temper", "time", "hertz", "gnd", "params"};
  if (name.empty() || name.size() > 40 || !is_letter(name.front()) || !std::ranges::all_of(name, is_plain) ||
      is_among(taken, name)) {
    throw InputError(fmt::format(
        "name: {} cannot name a subcircuit; use up to 40 letters, digits and underscores, a letter first, and no "
        "word of SPICE's own",
        in_quotes(name)));
  }
}

void add_cell(CircuitBuilder& circuit, const Cell& cell, const CellNets& nets, const std::string& tag) {
  const auto net = [&](std::size_t index) {
    if (index >= pin_count) return fmt::format("n{}_{}", tag, index - pin_count + 1);
    return index == ref_pin ? nets.ref : index == front_pin ? nets.front : nets.back;
  };
  std::size_t number = 0;
  for (const Branch& branch : cell.branches)
    circuit.add(cell.branches.size() > 1 ? fmt::format("{}_{}", tag, ++number) : tag, branch.device,
                {net(branch.from), net(branch.to)});
}

Circuit circuit_of(const RealizedNetwork& realized, Annotation annotation, std::span<const double> frequencies_hz) {
  if (frequencies_hz.empty()) frequencies_hz = {&realized.band.from_hz, 1};
  const std::vector<Section>& sections = realized.network.sections;
  std::size_t last_line = sections.size();
  for (std::size_t i = 0; i < sections.size(); ++i) last_line = is_shunt(line_at(realized.network, i)) ? last_line : i;

  CircuitBuilder circuit(annotation.name, {"front", "back", "ref"});
  CellNets nets{"ref", "front", "front"};
  annotation.sections.resize(sections.size());
  for (std::size_t i = 0; i < sections.size();) {
    const Realization realization = realized.realizations[i];
    const std::string tag = tag_of(realized, i);
    // One Pi stands for all the slices of its layer.
    const std::size_t taken = realization == Realization::exact_pi ? slices_of(realized.network, i).second : 1;
    nets.front = nets.back;
    if (!is_shunt(line_at(realized.network, i))) nets.back = i + taken - 1 == last_line ? "back" : "n" + tag;
    for (std::string& line : annotation.sections[i]) circuit.comment(std::move(line));
    if (realization == Realization::cells) add_cells(circuit, realized, i, nets, annotation.name);
    if (realization == Realization::line)
      circuit.add(tag, line_at(realized.network, i), {nets.front, nets.back, nets.ref});
    if (realization == Realization::exact_pi)
      add_exact_pi(circuit, std::span(sections).subspan(i, taken), nets, tag, frequencies_hz);
    i += taken;
  }
  if (last_line == sections.size()) {
    circuit.comment("It has no thickness, so its two faces are one node.");
    circuit.add("join", Wire(), {"front", "back"});
  }
  return std::move(circuit).finish(std::move(annotation.description),
                                   Rating{realized.band, {realized.network.source_ohm, {}, realized.network.load}});
}

}  // namespace shieldline
