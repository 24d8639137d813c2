#include "solver/extraction/deembedding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/units/range.hpp"

namespace shieldline {

MeasuredData deembedded(MeasuredData data, const std::array<double, 2>& offsets_m, double transverse2_per_m2) {
  for (const double offset_m : offsets_m) require_in("offsets", offset_m, {-1e3, 1e3});
  const auto skipped = std::ranges::upper_bound(data.xs, 0.0) - data.xs.begin();
  data.xs.erase(data.xs.begin(), data.xs.begin() + skipped);
  if (data.xs.empty() || data.over_angle) refuse_data(data, "it has no frequency above 0 Hz");
  if (square(wavenumber_per_m(data.xs[0])) <= transverse2_per_m2) {
    refuse_data(data, fmt::format("it starts at {}, which is not above the waveguide's cut-off; check the fixture",
                                  with_unit(data.xs[0], "Hz")));
  }
  const auto [before_m, after_m] = offsets_m;
  for (const auto& [parameter, path_m] : {std::pair(&data.s11, 2 * before_m),
                                          {&data.s21, before_m + after_m},
                                          {&data.s12, before_m + after_m},
                                          {&data.s22, 2 * after_m}}) {
    for (std::vector<double>* part : {&parameter->db, &parameter->rad})
      part->erase(part->begin(), part->begin() + (part->empty() ? 0 : skipped));
    for (std::size_t i = 0; i < parameter->rad.size(); ++i)
      parameter->rad[i] += path_m * std::sqrt(square(wavenumber_per_m(data.xs[i])) - transverse2_per_m2);
  }
  return data;
}

}  // namespace shieldline
