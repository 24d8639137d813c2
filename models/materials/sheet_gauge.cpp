#include "models/materials/sheet_gauge.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"

namespace shieldline {
namespace {

bool names_a_gauge(const Node& node) {
  return gauge_number(node.text) || std::ranges::any_of(node.items, names_a_gauge);
}

MaterialStep read_gauge_system(const Keys& keys) {
  return [system = static_cast<GaugeSystem>(keys.word("gauge_system"))](Values, MaterialDraft& draft) {
    draft.model.gauge_system = system;
  };
}

}  // namespace

std::optional<double> gauge_thickness_m(const Material& metal, const Node& node) {
  const std::optional<int> number = gauge_number(node.text);
  if (!number) return std::nullopt;
  const MaterialModel& model = metal.model();
  if (!model.gauge_system) {
    refuse(node, fmt::format(
                     "{}: a sheet gauge depends on the metal, and {}; give a length, or add gauge_system = {}",
                     in_quotes(node.text),
                     model.name.empty() ? "none is named" : one_line(model.name, 60) + " is sold by none that is known",
                     listing(gauge_system_names())));
  }
  try {
    return sheet_gauge_m(*model.gauge_system, *number);
  } catch (const InputError& error) {
    refuse(node, fmt::format("{}: {}", in_quotes(node.text), error.what()));
  }
}

MetalThickness read_thickness(const Keys& keys, const Recipe<Material>& material) {
  if (!keys.has("thickness") || !names_a_gauge(*keys.find("thickness")))
    return [thickness_m = keys.number("thickness")](const Material&, Values values) { return thickness_m(values); };

  const Node& node = *keys.find("thickness");
  const Material usual = material(each_of(keys.reading().variables, usual_value));
  const bool is_one_metal = !keys.has("material") || keys.find("material")->items.empty();
  Quantity quantity = keys.quantity("thickness");
  quantity.in_context = [&](const Node& item) {
    const std::optional<double> thickness_m = gauge_thickness_m(usual, item);
    if (thickness_m) {
      keys.reading().warnings.note(
          fmt::format("{} of {} is {}{}", one_line(trim(item.text)),
                      usual.model().name.empty() ? "this metal" : one_line(usual.model().name, 60),
                      with_unit(*thickness_m, "m"), is_one_metal ? "" : ", and each other metal has its own"));
    }
    return thickness_m;
  };
  return [node, system = usual.model().gauge_system, thickness_m = keys.number("thickness", quantity)](
             const Material& metal, Values values) {
    if (metal.model().gauge_system == system) return thickness_m(values);
    if (const std::optional<double> own_m = gauge_thickness_m(metal, node)) return *own_m;
    refuse(node, "these metals are sold by different gauges; give one gauge for all, or lengths, or run them apart");
  };
}

void register_gauge_law(Kinds& all) {
  all.laws.push_back({{{"gauge_system",
                        takes::word(gauge_system_names(), {{"galvanized", "galvanised"}, {"awg", "brown-sharpe"}}),
                        {},
                        "The sheet gauge that it is sold by, for a thickness such as \"16 gauge\""}},
                      read_gauge_system});
}

}  // namespace shieldline
