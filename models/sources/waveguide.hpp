#pragma once

#include "core/documents/document.hpp"
#include "core/numerics/grid.hpp"

namespace shieldline {

struct Waveguide {
  std::string_view name;
  /// The broad side.
  double width_m;
  /// The customary one.
  Band band;
};

/// The standard rectangular guide whose name is at `node`, such as "WR-90".
[[nodiscard]] const Waveguide& read_guide(const Node& node);

}  // namespace shieldline
