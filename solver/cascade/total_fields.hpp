#pragma once

#include "netlist/network_model.hpp"

namespace shieldline {

/// Against the incident wave.
struct FieldLevels {
  double e_db = 0;
  double h_db = 0;
};

/// The whole E and H, with their parts that point into the wall, at each frequency for each depth in turn.
[[nodiscard]] std::vector<FieldLevels> total_fields(const Scene& scene, std::span<const double> depths_m,
                                                    std::span<const double> frequencies_hz);

/// The share of the incident power that a layer absorbs at each frequency, for `count` layers in turn from `first` on.
[[nodiscard]] std::vector<double> absorbed_by_layer(const Scene& scene, std::size_t first, std::size_t count,
                                                    std::span<const double> frequencies_hz);

}  // namespace shieldline
