#pragma once

#include <optional>

#include "core/warnings.hpp"
#include "models/measured_data.hpp"

namespace shieldline {

/// A sample that fills a line.
struct Sample {
  double thickness_m = 0;
  /// (pi / a)^2 in a waveguide, and 0 in a coaxial line.
  double transverse2_per_m2 = 0;
  /// Whether mu is to be found too, by Nicolson-Ross-Weir. Otherwise it is taken as 1.
  bool magnetic = false;
  /// The whole wavelengths in it at the lowest frequency, if they are known.
  std::optional<int> branch;
};

struct ExtractedMaterial {
  std::vector<double> frequencies_hz;
  std::vector<Complex> eps;
  std::vector<Complex> mu;
  int branch = 0;
};

/// From S-parameters with phase, at the sample's faces. Throws InputError if no material gives them.
[[nodiscard]] ExtractedMaterial extract_material(const MeasuredData& data, const Sample& sample, Warnings& warnings);

}  // namespace shieldline
