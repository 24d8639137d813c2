#include "netlist/synthesis/slices.hpp"

#include <algorithm>
#include <numeric>

#include "models/layers/mixing.hpp"
#include "netlist/synthesis/reference_response.hpp"

namespace shieldline {

namespace {

/// Fractions of a taper that crowd toward both of its ends.
std::vector<double> crowded_fractions() {
  constexpr int steps = 400;
  std::vector<double> fractions(steps + 1, 1);
  for (int step = 0; step < steps; ++step)
    fractions[step] = step == 0 ? 0 : 1 / (1 + std::exp(25 - 50.0 * step / steps));
  return fractions;
}

double relative_change(Complex a, Complex b) {
  // A lining is sliced anew for each angle, and std::abs would take most of that time.
  const auto size = [](Complex z) { return std::sqrt(square(z.real()) + square(z.imag())); };
  return a == b ? 0 : 2 * size(a - b) / (size(a) + size(b));
}

/// Where `count` slices begin and end. Up to half of them go where the immittances change most, since a conductor's
/// can change a millionfold within the last thousandth of a taper.
std::vector<double> slice_edges(const Taper& taper, const Band& band, std::size_t count) {
  static const std::vector<double> fractions = crowded_fractions();
  std::vector<double> changes(fractions.size());
  for (const double frequency_hz : {band.from_hz, band.to_hz}) {
    const TaperProfile profile(taper, s_at(frequency_hz));
    LineSegment before = profile.segment(0);
    for (std::size_t i = 1; i < fractions.size(); ++i) {
      const LineSegment after = profile.segment(fractions[i]);
      changes[i] += relative_change(before.series_ohm, after.series_ohm) +
                    relative_change(before.shunt_siemens, after.shunt_siemens);
      before = after;
    }
  }
  std::partial_sum(changes.begin(), changes.end(), changes.begin());
  std::vector<double> shares(fractions.size());
  for (std::size_t i = 0; i < shares.size(); ++i) shares[i] = fractions[i] + changes[i] / (changes.back() + 8);

  std::vector<double> edges{0};
  for (std::size_t i = 1; i < count; ++i) {
    const double share = shares.back() * static_cast<double>(i) / static_cast<double>(count);
    const std::size_t k = std::ranges::upper_bound(shares, share) - shares.begin();
    edges.push_back(std::lerp(fractions[k - 1], fractions[k], (share - shares[k - 1]) / (shares[k] - shares[k - 1])));
  }
  edges.push_back(1);
  return edges;
}

}  // namespace

NetworkModel with_slice_edges(NetworkModel network, const Band& band, std::size_t count) {
  for (Section& section : network.sections) {
    if (auto* taper = std::get_if<Taper>(&section.part)) taper->slice_edges = slice_edges(*taper, band, count);
  }
  return network;
}

NetworkModel in_slices(const NetworkModel& network, const Band& band, std::size_t count) {
  NetworkModel sliced{.source_ohm = network.source_ohm, .load = network.load};
  for (const Section& section : network.sections) {
    const auto* taper = std::get_if<Taper>(&section.part);
    if (taper == nullptr) {
      sliced.sections.push_back(section);
      continue;
    }
    const std::vector<double> edges = slice_edges(*taper, band, count);
    for (std::size_t i = 0; i < count; ++i) {
      const double middle = (edges[i] + edges[i + 1]) / 2;
      const UniaxialOf<Immittance> medium = mixed(taper->graded, taper->graded.front.model().medium,
                                                  taper->graded.back.model().medium, in_layer(*taper, middle));
      sliced.sections.push_back(
          {line_of(medium, taper->incidence, taper->length_m * (edges[i + 1] - edges[i])), section.layer});
    }
  }
  return sliced;
}

SlicedNetwork slice_tapers(const NetworkModel& network, const Grid& sweep, double tolerance_db) {
  const auto is_taper = [](const Section& section) { return std::holds_alternative<Taper>(section.part); };
  if (std::ranges::none_of(network.sections, is_taper)) return {network};

  constexpr std::size_t most_slices = 2000;
  for (std::size_t count = 8;;) {
    SlicedNetwork sliced{.network = in_slices(network, sweep.band(), count), .count = count};
    // The error falls as the square of the count, so halved slices keep a quarter of it. A little is added, since
    // that law is reached only in the limit.
    sliced.error_db =
        1.5 * ReferenceResponse(in_slices(network, sweep.band(), 2 * count), sweep).error_db(sliced.network);
    if (sliced.error_db <= tolerance_db || count == most_slices) return sliced;
    const double growth = std::clamp(1.05 * std::sqrt(sliced.error_db / tolerance_db), 1.2, 6.0);
    count = std::min(most_slices, static_cast<std::size_t>(std::ceil(growth * static_cast<double>(count))));
  }
}

}  // namespace shieldline
