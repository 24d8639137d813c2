#include "formats/plots/cable_drawing.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "formats/markup.hpp"
#include "formats/plots/layer_caption.hpp"
#include "models/cables/cable.hpp"
#include "models/scene.hpp"
#include "studies/case_model.hpp"

namespace shieldline {
namespace {

constexpr double section_radius = 62;
constexpr double dielectric_radius = 30;
constexpr std::size_t most_rings = 6;
constexpr std::string_view metal_paint = "#c9814b";
constexpr std::string_view insulator_paint = "#a9cfe8";
constexpr std::string_view sheet_paint = "#8a8f98";

struct Ring {
  std::string_view paint;
  std::string label;
};

std::string_view paint_of(const LayerModel& layer) {
  if (layer.braid) return "url(#weave)";
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  if (uniform == nullptr) return sheet_paint;
  return is_good_conductor(uniform->material, 1e6) ? metal_paint : insulator_paint;
}

/// Outermost first.
std::vector<Ring> rings_of(const CaseModel& question, const std::vector<Layer>& layers) {
  if (layers.empty()) return {{sheet_paint, "a shield of given Zt"}};
  std::vector<Ring> rings;
  for (std::size_t i = 0; i < std::min(layers.size(), most_rings); ++i) {
    const LayerModel& layer = layers[i].model();
    rings.push_back({paint_of(layer), layer_caption(question, i, layer)});
  }
  if (layers.size() > most_rings)
    rings.back() = {"#ffffff", fmt::format("and {} layers more", layers.size() - most_rings + 1)};
  return rings;
}

std::string disc(double radius, std::string_view paint) {
  return fmt::format(R"(<circle cx="66" cy="66" r="{:.1f}" fill="{}" stroke="#444"/>)", radius, paint);
}

std::string key_line(double y, const Ring& ring) {
  return fmt::format(R"(<rect x="142" y="{:.1f}" width="12" height="12" fill="{}" stroke="#444"/>)"
                     R"(<text x="160" y="{:.1f}">{}</text>)",
                     y - 6, ring.paint, y + 4.5, escaped(one_line(ring.label, 38)));
}

}  // namespace

std::string cable_drawing(const Case& question) {
  const Cable cable = question.model().cable(usual_values(question.model()));
  const std::vector<Ring> rings = rings_of(question.model(), cable.layers.layers);
  const auto count = static_cast<double>(rings.size());
  const double width = std::min(12.0, (section_radius - dielectric_radius) / count);
  std::string body;
  double radius = section_radius;
  double y = 66 - 10 * (count - 1);
  for (const Ring& ring : rings) {
    body += disc(radius, ring.paint) + key_line(y, ring);
    radius -= width;
    y += 20;
  }
  body += disc(radius, "#f4f6f8") + disc(radius / 3.5, metal_paint);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 420 132" width="420" height="132" role="img" )"
      R"(aria-label="The cable in section, not to scale" font-family="sans-serif" font-size="13">)"
      R"(<pattern id="weave" width="6" height="6" patternUnits="userSpaceOnUse">)"
      R"(<path d="M0 0L6 6M6 0L0 6" stroke="{}" stroke-width="2"/></pattern>{}</svg>)",
      metal_paint, body);
}

}  // namespace shieldline
