#include "solver/extraction/deembedding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/numerics/median.hpp"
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

bool has_far_end(const MeasuredData& data) {
  if (data.s11.rad.empty() || data.s22.rad.empty()) return false;
  const double level_db = median_of(data.s22.db);
  return level_db > -80 || level_db > median_of(data.s11.db) - 20;
}

MeasuredData renormalized(MeasuredData data, double from_ohm, double to_ohm) {
  const double step = (to_ohm - from_ohm) / (to_ohm + from_ohm);
  const bool two_port = !data.s22.rad.empty();
  if (two_port && data.s12.rad.empty()) data.s12 = data.s21;
  SParameterTrace s11;
  SParameterTrace s22;
  for (std::size_t i = 0; i < data.xs.size(); ++i) {
    const Complex near = value_of(data.s11, i);
    const Complex far = two_port ? value_of(data.s22, i) : 0;
    const Complex through = two_port ? value_of(data.s21, i) * value_of(data.s12, i) : 0;
    const Complex divisor = (1.0 - step * near) * (1.0 - step * far) - step * step * through;
    append(s11, ((near - step) * (1.0 - step * far) + step * through) / divisor);
    if (!two_port) continue;
    append(s22, ((far - step) * (1.0 - step * near) + step * through) / divisor);
    for (SParameterTrace* trace : {&data.s21, &data.s12}) {
      trace->db[i] += field_db((1 - step * step) / std::abs(divisor));
      trace->rad[i] -= std::arg(divisor);
    }
  }
  data.s11 = std::move(s11);
  data.s22 = std::move(s22);
  data.port_ohm = to_ohm;
  return data;
}

}  // namespace shieldline
