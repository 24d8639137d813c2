#include "formats/plots/stack_drawing.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "formats/markup.hpp"
#include "formats/plots/layer_caption.hpp"
#include "models/scene.hpp"
#include "studies/case_model.hpp"

namespace shieldline {
namespace {

constexpr double drawing_width = 420;
constexpr double wall_height = 84;
constexpr double key_line_height = 19;
constexpr std::size_t most_drawn_layers = 12;

std::string_view fill_of(const Material& material) {
  if (is_good_conductor(material, 1e6)) return "#c9814b";
  return std::abs(material.permittivity(1e9) * material.permeability(1e9) - 1.0) < 1e-3 ? "#ffffff" : "#a9cfe8";
}

std::string_view fill_of(const LayerModel& layer) {
  if (const auto* uniform = std::get_if<Slab>(&layer.shape)) return fill_of(uniform->material);
  return std::holds_alternative<Sheet>(layer.shape) ? "#8a8f98" : "#b7dcc3";
}

/// Grows with the logarithm of the thickness, since a film and a wall must both show.
double drawn_width(const LayerModel& layer) {
  return 14 + 9 * std::log10(1 + std::min(layer.thickness_m, 10.0) / 1e-6);
}

std::string text_at(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escaped(one_line(text, 58)));
}

std::string band_at(double x, double width, std::string_view fill) {
  return fmt::format(R"(<rect x="{:.1f}" y="1" width="{:.1f}" height="{}" fill="{}" stroke="#444"/>)", x, width,
                     wall_height, fill);
}

std::string arrow_at(double x, double length, double weight) {
  return fmt::format(R"(<path d="M{:.1f} 43h{}m-10 -7l10 7l-10 7" fill="none" stroke="#0072b2" stroke-width="{}"/>)", x,
                     length, weight);
}

}  // namespace

std::string stack_drawing(const Case& question) {
  const Scene scene = question.model().scene(usual_values(question.model()));
  const std::vector<Layer>& layers = scene.stack.layers;
  if (layers.empty()) return "";
  const std::size_t count = std::min(layers.size(), most_drawn_layers);
  double total = 0;
  for (std::size_t i = 0; i < count; ++i) total += drawn_width(layers[i].model());
  const double scale = std::min(1.0, (drawing_width - 150) / total);
  // The layers of a room are a lining on metal, whatever the case's backing is.
  const Backing backing = question.model().room ? MetalBacking() : scene.stack.backing;

  double x = (drawing_width - scale * total) / 2;
  std::string body = arrow_at(x - 66, 56, 4);
  std::vector<std::string> key;
  if (!question.model().room && !question.model().enclosure)
    key.push_back("lit by: " + scene.source.model().description);
  for (std::size_t i = 0; i < count; ++i) {
    const double width = scale * drawn_width(layers[i].model());
    body += band_at(x, width, fill_of(layers[i].model())) + text_at(x + width / 2, 48, "middle", std::to_string(i + 1));
    key.push_back(layer_caption(question.model(), i, layers[i].model()));
    x += width;
  }
  if (count < layers.size()) key.push_back(fmt::format("and {} layers more", layers.size() - count));
  const auto* half_space = std::get_if<Material>(&backing);
  if (half_space != nullptr) body += band_at(x, drawing_width - x - 1, fill_of(*half_space));
  body += std::holds_alternative<MetalBacking>(backing) ? band_at(x, 10, "#222222") : arrow_at(x + 10, 40, 1.2);
  key.push_back("behind: " + describe(backing));

  double y = wall_height + 4;
  for (const std::string& line : key) body += text_at(drawing_width / 2, y += key_line_height, "middle", line);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" role="img" )"
      R"(aria-label="The wall in section, not to scale" font-family="sans-serif" font-size="13">{2}</svg>)",
      drawing_width, y + 6, body);
}

}  // namespace shieldline
