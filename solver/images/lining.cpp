#include "solver/images/lining.hpp"

#include <algorithm>

#include "core/numerics/limit_line.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline {
namespace {

double measured_reflection(const Lining& lining, double frequency_hz) {
  const double held_hz = std::clamp(frequency_hz, lining.frequencies_hz.front(), lining.frequencies_hz.back());
  return std::exp(limit_db({lining.frequencies_hz, lining.reflectivity_db}, held_hz) / db_per_neper);
}

}  // namespace

std::vector<Complex> face_reflections(const Lining& lining, double cosine, Polarization polarization,
                                      std::span<const double> frequencies_hz) {
  std::vector<Complex> reflections(frequencies_hz.size(), -1);
  for (std::size_t i = 0; i < reflections.size() && !lining.frequencies_hz.empty(); ++i)
    reflections[i] *= measured_reflection(lining, frequencies_hz[i]);
  if (lining.layers.empty()) return reflections;
  const Stack stack{lining.layers, MetalBacking()};
  const auto [lowest_hz, highest_hz] = std::ranges::minmax(frequencies_hz);
  // In slices a taper takes all frequencies at once. These err by about 1e-4 of the incident wave.
  const auto slices = static_cast<std::size_t>(
      std::clamp(15 * wavenumber_per_m(highest_hz) * total_line_length_m(stack), 200.0, 3000.0));
  const NetworkModel network =
      network_of(stack, plane_illumination(std::sqrt(1 - square(cosine)), cosine, polarization));
  reflections = cascade(in_slices(network, {lowest_hz, highest_hz}, slices), frequencies_hz).s11;
  for (std::size_t i = 0; i < reflections.size(); ++i)
    reflections[i] *= std::polar(1.0, 2 * wavenumber_per_m(frequencies_hz[i]) * total_line_length_m(stack) * cosine);
  return reflections;
}

}  // namespace shieldline
