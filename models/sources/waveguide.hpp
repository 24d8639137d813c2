#pragma once

#include <shieldline/models/detail/grid.hpp>
#include <shieldline/models/detail/reading/document.hpp>

namespace shieldline::detail {

struct Guide {
  std::string_view name;
  /// The broad side.
  double width_m;
  /// The customary one.
  Band band;
};

/// The standard rectangular guide whose name is at `node`, such as "WR-90".
[[nodiscard]] const Guide& read_guide(const Node& node);

}  // namespace shieldline::detail
