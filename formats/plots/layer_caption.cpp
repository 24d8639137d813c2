#include "formats/plots/layer_caption.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

std::string span_text(const Variable& length) {
  const Range span =
      length.kind == Variable::Kind::bounded ? length.range : Range{length.grid.lowest(), length.grid.highest()};
  return fmt::format("{} to {}", with_unit(span.low, "m"), with_unit(span.high, "m"));
}

}  // namespace

std::string layer_caption(const CaseModel& question, std::size_t index, const LayerModel& layer) {
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  const std::string prefix = fmt::format("layer{}_", index + 1);
  Names free_keys;
  std::string thickness;
  for (const Variable& variable : question.variables) {
    if (!is_free(variable) || !variable.name.starts_with(prefix)) continue;
    const std::string_view key = std::string_view(variable.name).substr(prefix.size());
    if (key == "thickness") {
      thickness = span_text(variable);
    } else {
      free_keys.push_back(key);
    }
  }
  if (free_keys.empty() && thickness.empty())
    return fmt::format("{}: {}", index + 1, layer.braid && question.cable ? layer.name : describe(layer));

  std::string text = layer.name.empty() && uniform != nullptr ? describe(uniform->material) : one_line(layer.name);
  if (!free_keys.empty()) {
    // A name may spell out the values that the search starts from.
    const bool is_known = !is_among(free_keys, "material") && std::ranges::none_of(text, is_digit);
    text = fmt::format("{}free {}", is_known ? text + ", " : "", listing(free_keys, "and"));
  }
  if (thickness.empty() && uniform != nullptr) thickness = with_unit(layer.thickness_m, "m");
  return fmt::format("{}: {}{}{}", index + 1, text, thickness.empty() ? "" : ", ", thickness);
}

}  // namespace shieldline
