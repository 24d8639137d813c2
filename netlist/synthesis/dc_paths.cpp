#include "netlist/synthesis/dc_paths.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/pending/disjoint_sets.hpp>

#include <utility>

namespace shieldline {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

constexpr double negligible_share = 1e-6;

/// For each node, whether it has a DC path to a pin that the rest of the circuit holds.
std::vector<bool> anchored_nodes(const Cell& cell, bool is_port) {
  Graph graph(cell.nodes);
  for (const Element& element : cell.elements) {
    if (element.kind != Element::Kind::capacitor) boost::add_edge(element.from, element.to, graph);
  }
  if (!is_port) boost::add_edge(ref_pin, front_pin, graph);
  boost::add_edge(ref_pin, back_pin, graph);

  std::vector<std::size_t> component(cell.nodes);
  boost::connected_components(graph, component.data());
  std::vector<bool> anchored(cell.nodes);
  for (std::size_t node = 0; node < cell.nodes; ++node) anchored[node] = component[node] == component[ref_pin];
  return anchored;
}

}  // namespace

std::vector<std::size_t> floating_nodes(const Cell& cell, bool is_port) {
  const std::vector<bool> anchored = anchored_nodes(cell, is_port);
  std::vector<std::size_t> floating;
  for (std::size_t node = 0; node < cell.nodes; ++node) {
    if (!anchored[node]) floating.push_back(node);
  }
  return floating;
}

std::vector<std::size_t> looping_inductors(const Cell& cell) {
  boost::disjoint_sets_with_storage<> shorted(cell.nodes);
  const auto joined = [&](std::size_t a, std::size_t b) { return shorted.find_set(a) == shorted.find_set(b); };
  const auto at_pin = [&](std::size_t node) { return joined(node, front_pin) || joined(node, back_pin); };
  std::vector<std::size_t> looping;
  // Those at the reference come last, so that they are the ones to be named.
  for (const bool grounded : {false, true}) {
    for (std::size_t i = 0; i < cell.elements.size(); ++i) {
      const Element& element = cell.elements[i];
      if (element.kind != Element::Kind::inductor || (element.to == ref_pin) != grounded) continue;
      if (joined(element.from, element.to) || (joined(element.to, ref_pin) && at_pin(element.from))) {
        looping.push_back(i);
      } else {
        shorted.union_set(element.from, element.to);
      }
    }
  }
  return looping;
}

Cell with_dc_paths(Cell cell, bool is_port, double lowest_hz) {
  const double omega = 2 * pi * lowest_hz;
  for (const std::size_t index : looping_inductors(cell)) {
    const std::size_t end = std::exchange(cell.elements[index].to, cell.nodes);
    const double small_ohm = negligible_share * omega * std::abs(cell.elements[index].value);
    // Between two live nodes, a smaller resistor would swamp all else in their rows of a nodal matrix.
    const double ohm = end == ref_pin ? small_ohm : std::max(small_ohm, 1e-8);
    cell.elements.push_back({Element::Kind::resistor, cell.nodes++, end, ohm});
  }
  while (!floating_nodes(cell, is_port).empty()) {
    const std::vector<bool> anchored = anchored_nodes(cell, is_port);
    const Element bridge = *std::ranges::find_if(
        cell.elements, [&](const Element& element) { return anchored[element.from] != anchored[element.to]; });
    const double large_ohm = 1 / (negligible_share * omega * std::abs(bridge.value));
    // A choke, since a resistor this large can be too small a pivot for SPICE. Its 1 ohm keeps it out of any loop.
    const auto [first, last] = std::minmax(bridge.from, bridge.to);
    cell.elements.push_back({Element::Kind::inductor, last, cell.nodes, large_ohm / omega});
    cell.elements.push_back({Element::Kind::resistor, cell.nodes++, first, 1});
  }
  return cell;
}

}  // namespace shieldline
