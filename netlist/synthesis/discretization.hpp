#pragma once

// A network as lumped elements. The nodal engine solves this, and the SPICE export writes it.

#include "netlist/synthesis/reference_response.hpp"

namespace shieldline {

/// Plain Pi cells hold in time as well. Pade cells are far fewer, but hold only in their band.
enum class CellShape { plain, pade };

/// The cells of one section, in a row.
struct Block {
  Cell cell;
  Discretization discretization;
};

struct Circuit {
  /// The source's impedance, whose reference pin goes to the voltage source.
  Cell source;
  /// One for each section of the network.
  std::vector<Block> blocks;
  /// None for a short circuit.
  std::optional<Cell> load;
};

inline constexpr std::size_t max_cells_per_section = 65536;

/// The fewest cells for each section that keep the network, of uniform lines only, within `tolerance_db` on the
/// gauge. If `max_cells_per_section` are too few it gives those, so ask the gauge what was reached.
[[nodiscard]] std::vector<Discretization> choose_discretizations(const NetworkModel& network,
                                                                 const ReferenceResponse& reference,
                                                                 double tolerance_db, CellShape shape);

/// The network without series losses so small that they change nothing, but would cost a simulator its digits.
[[nodiscard]] NetworkModel without_traces_of_loss(const NetworkModel& network, const ReferenceResponse& reference,
                                                  double tolerance_db);

/// The circuit, with a DC operating point.
[[nodiscard]] Circuit circuit_of(const NetworkModel& network, std::span<const Discretization> discretizations,
                                 double lowest_hz);

[[nodiscard]] std::size_t element_count(const Circuit& circuit);

}  // namespace shieldline
