#pragma once

#include "netlist/network_model.hpp"

namespace shieldline {

/// A network of uniform lines only.
struct SlicedNetwork {
  NetworkModel network;
  /// Estimated from the change on halving the slices.
  double error_db = 0;
  /// In each taper.
  std::size_t count = 0;
};

/// Replaces each taper by uniform slices, as few as keep the network within `tolerance_db` over the sweep's band.
[[nodiscard]] SlicedNetwork slice_tapers(const NetworkModel& network, const Grid& sweep, double tolerance_db);

/// Replaces each taper by `count` slices, each of the medium at its middle.
[[nodiscard]] NetworkModel in_slices(const NetworkModel& network, const Band& band, std::size_t count);

/// The same slices for the cascade alone, which need not build a circuit for each.
[[nodiscard]] NetworkModel with_slice_edges(NetworkModel network, const Band& band, std::size_t count);

}  // namespace shieldline
