#pragma once

#include "netlist/network_model.hpp"

namespace shieldline {

/// A network of uniform lines only.
struct Sliced {
  Network network;
  /// Estimated from the change on halving the slices.
  double error_db = 0;
  /// In each taper.
  std::size_t count = 0;
};

/// Replaces each taper by uniform slices, as few as keep the network within `tolerance_db` over the sweep's band.
[[nodiscard]] Sliced slice_tapers(const Network& network, const Grid& sweep, double tolerance_db);

/// Replaces each taper by `count` slices, each of the medium at its middle.
[[nodiscard]] Network in_slices(const Network& network, const Band& band, std::size_t count);

}  // namespace shieldline
