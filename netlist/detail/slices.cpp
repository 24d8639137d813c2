#include <algorithm>

#include <shieldline/netlist/detail/gauge.hpp>
#include <shieldline/netlist/detail/slices.hpp>

namespace shieldline::detail {

Network in_slices(const Network& network, std::size_t count) {
  Network sliced{.source_ohm = network.source_ohm, .load = network.load};
  for (const Section& section : network.sections) {
    const auto* taper = std::get_if<Taper>(&section.part);
    if (taper == nullptr) {
      sliced.sections.push_back(section);
      continue;
    }
    const auto slices = static_cast<double>(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double fraction = (static_cast<double>(taper->reversed ? count - 1 - i : i) + 0.5) / slices;
      const UniaxialOf<Immittance> medium =
          taper->graded.mix_networks(taper->graded.front.model().medium, taper->graded.back.model().medium, fraction);
      sliced.sections.push_back({line_of(medium, taper->incidence, taper->length_m / slices), section.layer});
    }
  }
  return sliced;
}

Sliced slice_tapers(const Network& network, const Grid& sweep, double tolerance_db) {
  const auto is_taper = [](const Section& section) { return std::holds_alternative<Taper>(section.part); };
  if (std::ranges::none_of(network.sections, is_taper)) return {network};

  constexpr std::size_t most_slices = 2000;
  for (std::size_t count = 8;;) {
    Sliced sliced{.network = in_slices(network, count), .count = count};
    // The error falls as the square of the count, so halved slices keep a quarter of it. A little is added, since
    // that law is reached only in the limit.
    sliced.error_db = 1.5 * Gauge(in_slices(network, 2 * count), sweep).error_db(sliced.network);
    if (sliced.error_db <= tolerance_db || count == most_slices) return sliced;
    const double growth = std::clamp(1.05 * std::sqrt(sliced.error_db / tolerance_db), 1.2, 6.0);
    count = std::min(most_slices, static_cast<std::size_t>(std::ceil(growth * static_cast<double>(count))));
  }
}

}  // namespace shieldline::detail
