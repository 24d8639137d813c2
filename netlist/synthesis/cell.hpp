#pragma once

// Lumped elements between three pins, and the cells that stand for a piece of line.

#include "netlist/devices.hpp"
#include "netlist/two_port.hpp"

namespace shieldline {

/// A device of two terminals.
struct Branch {
  Device device;
  std::size_t from = 0;
  std::size_t to = 0;
};

inline constexpr std::size_t ref_pin = 0;
inline constexpr std::size_t front_pin = 1;
inline constexpr std::size_t back_pin = 2;
inline constexpr std::size_t pin_count = 3;

struct Cell {
  std::vector<Branch> branches;
  /// The pins come first.
  std::size_t nodes = pin_count;
};

/// How a line is cut up: into `count` equal cells of one Pade order. Order 0 is the plain Pi.
struct Discretization {
  int order = 0;
  std::size_t count = 1;
};

/// For a line that the simulator takes whole.
inline constexpr Discretization distributed{0, 0};

/// Between the front pin and the reference.
[[nodiscard]] Cell one_port_of(const Immittance& impedance);

/// One of the cells of `line`. For a shunt it is the exact one-port.
[[nodiscard]] Cell cell_of(const Line& line, const Discretization& discretization);

/// The uniform line whose ABCD matrix is exactly that of the cells which stand for `line`.
[[nodiscard]] LineSegment discretized(const LineSegment& line, const Discretization& discretization);

}  // namespace shieldline
