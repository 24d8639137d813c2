// A permeability that gives way in a strong field.

#include "models/materials/saturation.hpp"

#include <fmt/format.h>

#include "models/kinds.hpp"
#include "models/resources.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

constexpr Range saturation_range{1e-3, 10};

/// Gives the curve of a material whose other laws have been applied, or null for none.
using CurveStep = std::function<std::shared_ptr<const BhCurve>(Values, MaterialDraft&)>;

CurveStep read_frohlich_curve(const Keys& keys) {
  const std::string word = lower(trim(keys.required("saturation").text));
  if (word == "false") return nullptr;
  if (word == "true" && !keys.has("js")) {
    refuse(keys.location("saturation"), R"(no Js is known for this material; give it, as in saturation = "1.5 T")");
  }
  return [js_t = keys.number(word == "true" ? "js" : "saturation"), location = keys.location("saturation")](
             Values values, MaterialDraft& draft) {
    const Complex s = s_at(frequency_range.low);
    const double mu_r = draft.constants.mu_r + (evaluate(draft.model.medium.series, s) / (s * mu0_h_per_m)).real();
    if (mu_r < 1.01) refuse(location, "only a magnetic material saturates; give its initial permeability as mu_r");
    return std::make_shared<const BhCurve>(BhCurve{js_t(values), mu_r});
  };
}

CurveStep read_tabulated_curve(const Keys& keys) {
  auto curve =
      std::make_shared<const BhCurve>(keys.reading().resources->bh_curve(keys.required("bh"), keys.reading().warnings));
  // The linear studies take any other permeability that is given, and else the first slope.
  return [curve, gives_mu = !keys.has("mu_r")](Values, MaterialDraft& draft) {
    if (gives_mu && is_zero(draft.model.medium.series)) draft.constants.mu_r = curve->initial_mu_r;
    return curve;
  };
}

MaterialStep read_saturation(const Keys& keys) {
  const std::string_view key = keys.nearest({"saturation", "bh"});
  const bool takes_inherited_curve =
      key == "saturation" && keys.has("bh") && same_name(keys.required(key).text, "true");
  const CurveStep curve = key.empty()                            ? nullptr
                          : key == "bh" || takes_inherited_curve ? read_tabulated_curve(keys)
                                                                 : read_frohlich_curve(keys);
  return [curve, js_t = keys.number("js", 0)](Values values, MaterialDraft& draft) {
    if (!js_t.is(0)) draft.model.saturation_t = js_t(values);
    if (!curve) return;
    draft.model.bh_curve = curve(values, draft);
    draft.model.saturation_t = draft.model.bh_curve->saturation_t;
  };
}

}  // namespace

void register_saturation_law(Kinds& all) {
  const ValueType flux = takes::number(dimension::flux_density, saturation_range);
  const ValueType point = takes::tuple({takes::fixed(dimension::magnetic_field, bh_field_range, "H"),
                                        takes::fixed(dimension::flux_density, bh_flux_range, "B")});
  all.laws.push_back(
      {{{"js", flux, {}, "The saturation polarisation. Alone, it only brings a warning of a field that comes near it"},
        {"saturation",
         takes::either(flux, takes::word({"true", "false"})),
         {.text = "false"},
         "Lets it saturate by Frohlich's law, from mu_r to this Js; true takes js"},
        {"bh", takes::either(takes::data_file(), takes::list(point)), {}, "Or by this B-H curve, in points of [H, B]"}},
       read_saturation});
}

double static_mu_r(const Material& material) { return std::abs(material.permeability(frequency_range.low)); }

bool saturates(const Stack& stack) {
  return std::ranges::any_of(stack.layers, [](const Layer& layer) { return bh_curve_of(layer.model()) != nullptr; });
}

std::string overdrive_text(const std::string& label, double flux_t, double saturation_t) {
  return fmt::format("{} is driven to {}, against its Js of {}", label, with_unit(flux_t, "T", 3),
                     with_unit(saturation_t, "T", 3));
}

double flux_density_t(const LayerModel& layer, double h_a_per_m) {
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  if (uniform == nullptr || layer.thickness_m == 0) return 0;
  const std::shared_ptr<const BhCurve> curve = bh_curve_of(layer);
  return curve ? at_field(*curve, h_a_per_m).b_t : mu0_h_per_m * static_mu_r(uniform->material) * h_a_per_m;
}

void warn_of_overdrive(const Stack& stack, std::size_t index, double h_a_per_m, Warnings& warnings) {
  const auto* uniform = std::get_if<Slab>(&stack.layers[index].model().shape);
  if (uniform == nullptr || uniform->material.model().bh_curve) return;
  const double saturation_t = uniform->material.model().saturation_t.value_or(infinity);
  const double flux_t = flux_density_t(stack.layers[index].model(), h_a_per_m);
  if (flux_t <= saturation_t / 2) return;
  warnings.add(overdrive_text(layer_label(stack, index), flux_t, saturation_t) +
               ", but is taken as linear, so the SE may be far lower; give it the key saturation = true");
}

}  // namespace shieldline
