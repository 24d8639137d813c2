#include "studies/requirement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/units/quantity.hpp"
#include "core/units/range.hpp"

namespace shieldline {

bool judges_at(const Requirement& requirement, double frequency_hz) {
  return std::ranges::any_of(lines_of(requirement),
                             [&](const LimitLine* line) { return !std::isnan(limit_db(*line, frequency_hz)); });
}

std::vector<double> margins_db(const Requirement& requirement, std::span<const double> frequencies_hz,
                               const Response& response) {
  std::vector<double> margins(frequencies_hz.size());
  for (std::size_t i = 0; i < margins.size(); ++i) {
    margins[i] = margin_db(requirement.se, frequencies_hz[i], response.se_db[i]);
    if (requirement.s11.levels_db.empty()) continue;
    margins[i] =
        std::fmin(margins[i], margin_db(requirement.s11, frequencies_hz[i], power_db(response.reflectance[i])));
  }
  return margins;
}

void review(const Requirement& requirement, const Band& band, Warnings& warnings) {
  for (const LimitLine* line : lines_of(requirement)) {
    // One level for all frequencies runs over their whole range.
    if (line->levels_db.empty() || line->frequencies_hz.front() == frequency_range.low) continue;
    const double from_hz = line->frequencies_hz.front();
    const double to_hz = line->frequencies_hz.back();
    const std::string spans =
        fmt::format("from {} to {}, but the frequencies run from {} to {}", with_unit(from_hz, "Hz"),
                    with_unit(to_hz, "Hz"), with_unit(band.from_hz, "Hz"), with_unit(band.to_hz, "Hz"));
    if (band.to_hz < from_hz * (1 - corner_slack) || band.from_hz > to_hz * (1 + corner_slack)) {
      refuse(requirement.place, "requirement", "it runs " + spans + "; make them overlap");
    }
    if (band.from_hz > from_hz * (1 + corner_slack) || band.to_hz < to_hz * (1 - corner_slack)) {
      warnings.add("the requirement runs " + spans + ", so part of it is not judged");
    }
  }
}

void review(const Requirement& requirement, const Scene& scene, const Band& band, Warnings& warnings) {
  if (!requirement.se.levels_db.empty() && on_metal(scene.stack)) {
    refuse(requirement.place, "se", "nothing goes through a metal backing; limit s11 instead");
  }
  if (!requirement.s11.levels_db.empty() && scene.source.model().illumination.near_field) {
    refuse(requirement.place, "s11", "a near field has no reflected power; limit se instead");
  }
  review(requirement, band, warnings);
}

}  // namespace shieldline
