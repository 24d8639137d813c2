// The band that a material's values are stated for.

#include "models/materials/band.hpp"

#include <fmt/format.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

MaterialStep read_band(const Keys& keys) {
  const Node& node = keys.required("band");
  if (node.type != Node::Type::list || node.items.size() != 2) {
    refuse(node, R"(must be two frequencies, as in ["1 GHz", "100 GHz"])");
  }
  const Quantity frequency = keys.quantity("band");
  const Band band{read_number(node.items[0], frequency), read_number(node.items[1], frequency)};
  if (band.from_hz > band.to_hz) refuse(node, "give the lower frequency first");
  return [band](Values, MaterialDraft& draft) {
    draft.model.band = band;
    const std::string& name = draft.model.name;
    draft.model.validity_checks.push_back(
        band_check(name.empty() ? "a material" : name, band, "its law is extrapolated"));
  };
}

}  // namespace

ValidityCheck band_check(const std::string& subject, Band band, std::string_view consequence) {
  return [=](const OperatingConditions& conditions, Warnings& warnings) {
    constexpr double rounding = 1e-9;
    const bool below = conditions.band.from_hz < band.from_hz * (1 - rounding);
    const bool above = conditions.band.to_hz > band.to_hz * (1 + rounding);
    if (!below && !above) return;
    const std::string down = below ? "down to " + with_unit(conditions.band.from_hz, "Hz") : "";
    const std::string up = above ? "up to " + with_unit(conditions.band.to_hz, "Hz") : "";
    warnings.add(fmt::format("{} holds from {} to {} but is used {}{}{}, where {}", one_line(subject),
                             with_unit(band.from_hz, "Hz"), with_unit(band.to_hz, "Hz"), down,
                             below && above ? " and " : "", up, consequence));
  };
}

void register_band_law(Kinds& all) {
  const ValueType frequency = takes::fixed(dimension::frequency, {0, frequency_range.high}, "frequency");
  all.laws.push_back({{{"band",
                        takes::tuple({frequency, frequency}),
                        {},
                        "From where to where the values hold; use beyond that gets a warning"}},
                      read_band});
}

}  // namespace shieldline
