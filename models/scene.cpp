#include "models/scene.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "models/layers/patterns/validity.hpp"

namespace shieldline {
namespace {

void review_material(const Material& material, const OperatingConditions& conditions, Warnings& warnings) {
  for (const ValidityCheck& check_validity : material.model().validity_checks) check_validity(conditions, warnings);
}

/// Whether the layer would bend the magnetic field round the wires or holes of a screen next to it.
bool disturbs_screens(const LayerModel& layer, double frequency_hz) {
  if (std::holds_alternative<Sheet>(layer.shape)) return true;
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  return uniform != nullptr && layer.thickness_m > 0 &&
         (is_good_conductor(uniform->material, frequency_hz) ||
          std::abs(uniform->material.permeability(frequency_hz) - 1.0) > 0.5);
}

double clearance_m(const Stack& stack, std::size_t index, double frequency_hz) {
  double before_m = 0;
  std::size_t front = index;
  for (; front > 0 && !disturbs_screens(stack.layers[front - 1].model(), frequency_hz); --front) {
    before_m += stack.layers[front - 1].model().thickness_m;
  }
  double after_m = 0;
  std::size_t back = index + 1;
  for (; back < stack.layers.size() && !disturbs_screens(stack.layers[back].model(), frequency_hz); ++back) {
    after_m += stack.layers[back].model().thickness_m;
  }
  return std::min(front > 0 ? before_m : infinity, back < stack.layers.size() || on_metal(stack) ? after_m : infinity);
}

double surrounding_eps(const Stack& stack, std::size_t index, double frequency_hz) {
  const auto eps_of = [&](std::size_t i) {
    const auto* uniform = i < stack.layers.size() ? std::get_if<Slab>(&stack.layers[i].model().shape) : nullptr;
    const bool counts = uniform != nullptr && stack.layers[i].model().thickness_m > 0 &&
                        !disturbs_screens(stack.layers[i].model(), frequency_hz);
    return counts ? std::abs(uniform->material.permittivity(frequency_hz)) : 1;
  };
  return ((index > 0 ? eps_of(index - 1) : 1) + eps_of(index + 1)) / 2;
}

void require_isotropic_taper(const Stack& stack, std::size_t index, const OperatingConditions& conditions) {
  const auto* graded = std::get_if<Graded>(&stack.layers[index].model().shape);
  if (graded == nullptr || (is_normal(conditions.incidence) && !conditions.many_angles)) return;
  if (!graded->front.model().across && !graded->back.model().across) return;
  throw InputError(layer_label(stack, index) +
                   ": a taper of a filler that lies flat is modelled only head on; use uniform layers, or "
                   "orientation = \"random\"");
}

}  // namespace

void require_air_behind_near_field(const Scene& scene) {
  if (scene.source.model().illumination.near_field && !std::holds_alternative<AirBacking>(scene.stack.backing)) {
    throw InputError(
        "backing: a near-field source needs air behind the wall, since its SE is the insertion loss between two "
        "equal wave impedances; make the backing a thick last layer, or use a plane wave");
  }
}

std::string acausal_complaint(const Stack& stack, double highest_hz, std::string_view subject) {
  std::vector<std::pair<const Material*, std::string>> materials;
  for (std::size_t i = 0; i < stack.layers.size(); ++i) {
    if (stack.layers[i].model().thickness_m == 0) continue;
    for (const Material* material : materials_of(stack.layers[i].model()))
      materials.emplace_back(material, layer_label(stack, i));
  }
  if (const auto* behind = std::get_if<Material>(&stack.backing)) materials.emplace_back(behind, "backing");
  for (std::size_t i = 0; i < materials.size(); ++i) {
    const auto [material, where] = materials[i];
    for (const Material& part : material->model().constituents) materials.emplace_back(&part, where);
    const double mu_r = constant_mu_r(material->model().medium);
    if (mu_r < 0 && -mu_r > 0.01 * std::abs(material->permeability(highest_hz))) {
      return fmt::format(
          "{}: a mu_r of {} at every frequency is not causal, and {} needs a causal wall; give the resonance that "
          "makes it negative, as mu_lorentz",
          where, with_unit(mu_r, ""), subject);
    }
    const double eps_r = constant_eps_r(material->model().medium);
    if (eps_r >= 0 || -eps_r <= 0.01 * std::abs(material->permittivity(highest_hz))) continue;
    return fmt::format(
        "{}: an eps_r of {} at every frequency is not causal, and {} needs a causal wall; give a Drude law in its "
        "place, as lorentz = {{delta = (fp / f0)^2, frequency = f0, width = the collision frequency}}, where fp is the "
        "plasma frequency and f0 is far below the band",
        where, with_unit(eps_r, ""), subject);
  }
  return {};
}

void review(const Scene& scene, const Band& band, Warnings& warnings) {
  const SourceModel& source = scene.source.model();
  require_air_behind_near_field(scene);
  require_valid_patterns(scene, band.to_hz);
  if (source.check_validity) source.check_validity(scene.stack, band, warnings);

  const Illumination& wave = source.illumination;
  OperatingConditions conditions{
      .band = band,
      .incidence = wave.incidence,
      .many_angles = source.integral != nullptr,
      .electric = wave.near_field && std::abs(evaluate(wave.impedance, s_at(band.from_hz))) > 2 * eta0_ohm};
  for (std::size_t i = 0; i < scene.stack.layers.size(); ++i) {
    heed_stop();
    const LayerModel& layer = scene.stack.layers[i].model();
    for (const Material* material : materials_of(layer)) review_material(*material, conditions, warnings);
    require_isotropic_taper(scene.stack, i, conditions);
    review_pattern(scene.stack, i, conditions, warnings);
    if (!layer.check_validity) continue;
    conditions.clearance_m = clearance_m(scene.stack, i, band.to_hz);
    conditions.surrounding_eps = surrounding_eps(scene.stack, i, band.to_hz);
    layer.check_validity(conditions, warnings);
  }
  if (const auto* behind = std::get_if<Material>(&scene.stack.backing)) review_material(*behind, conditions, warnings);
}

std::string layer_label(const Stack& stack, std::size_t index) {
  const std::string& name = stack.layers[index].model().name;
  return fmt::format("layer {}{}", index + 1, name.empty() ? "" : fmt::format(" ({})", one_line(name, 60)));
}

std::string describe(const Material& material) {
  const MaterialModel& model = material.model();
  if (!model.name.empty()) return one_line(model.name, 60);
  if (!model.constituents.empty())
    return fmt::format("({}) in ({})", describe(model.constituents[1]), describe(model.constituents[0]));
  const auto& [series, shunt] = model.medium;
  std::string values;
  const auto add = [&](const std::string& value) { values += (values.empty() ? "" : ", ") + value; };
  // Each arm's constant is spelt out, and what it has beside that is named.
  Immittance rest;
  const auto add_constant = [&](const std::string& key, Immittance arm, double free_space, double real) {
    double loss = 0;
    std::erase_if(arm.powers, [&](const PowerTerm& power) {
      loss += power.exponent == 1 ? power.coefficient.real() / (2 * pi * power_term_reference_hz * free_space) : 0;
      return power.exponent == 1;
    });
    rest += arm;
    if (loss != 0) return add(fmt::format("{} {}-{}j", key, with_unit(real, ""), with_unit(loss, "")));
    if (real != 1 && real != 0) add(key + " " + with_unit(real, ""));
  };
  add_constant("eps_r", shunt, eps0_f_per_m, constant_eps_r(model.medium));
  add_constant("mu_r", series, mu0_h_per_m, model.initial_mu_r.value_or(constant_mu_r(model.medium)));
  if (shunt.constant != 0) add(with_unit(shunt.constant, "S/m"));
  if (!is_first_order(rest)) add(is_rlc(rest) ? "dispersive" : non_rlc_part(rest));
  return values.empty() ? "air" : values;
}

std::string describe(const LayerModel& layer) {
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  std::string name = layer.name.empty() && uniform != nullptr ? describe(uniform->material) : one_line(layer.name);
  if (std::holds_alternative<Sheet>(layer.shape) && layer.thickness_m == 0) return name;
  return fmt::format("{}, {}", name, with_unit(layer.thickness_m, "m"));
}

std::string describe(const Backing& backing) {
  if (const auto* material = std::get_if<Material>(&backing)) return describe(*material);
  return std::holds_alternative<MetalBacking>(backing) ? "metal" : "air";
}

bool is_graded(const Stack& stack) {
  return std::ranges::any_of(stack.layers,
                             [](const Layer& layer) { return std::holds_alternative<Graded>(layer.model().shape); });
}

double total_thickness_m(const Stack& stack) {
  double sum_m = 0;
  for (const Layer& layer : stack.layers) sum_m += layer.model().thickness_m;
  return sum_m;
}

double total_line_length_m(const Stack& stack) {
  double sum_m = 0;
  for (const Layer& layer : stack.layers) sum_m += line_length_m(layer.model());
  return sum_m;
}

bool is_good_conductor(const Material& material, double frequency_hz) {
  const Complex eps = material.permittivity(frequency_hz);
  return -eps.imag() > 100 * std::max(1.0, std::abs(eps.real()));
}

}  // namespace shieldline
