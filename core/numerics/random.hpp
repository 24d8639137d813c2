#pragma once

#include <cmath>
#include <cstdint>

#include "core/numerics/numbers.hpp"

namespace shieldline {

/// SplitMix64. A stream costs nothing to start, so each sample has its own, whichever thread takes it. The standard
/// library's distributions differ from one library to the next, and a seed would then not repeat.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t stream) : state_(mixed(mixed(seed) + stream)) {}

  /// Above 0 and below 1.
  double uniform() { return (static_cast<double>(mixed(state_ += 0x9E3779B97F4A7C15U) >> 12U) + 0.5) * 0x1p-52; }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * pi * uniform());
  }

  std::size_t below(std::size_t count) { return static_cast<std::size_t>(uniform() * static_cast<double>(count)); }

 private:
  static std::uint64_t mixed(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace shieldline
