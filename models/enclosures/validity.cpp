#include "models/enclosures/validity.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "core/units/quantity.hpp"
#include "models/enclosures/slotted_box.hpp"
#include "models/enclosures/thin_shells.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// The frequency above which a model no longer holds, and why.
std::pair<double, std::string_view> upper_limit(EnclosureModel model, const Enclosure& enclosure, const Stack& wall) {
  if (model == EnclosureModel::slot) return {slot_model_limit_hz(enclosure), "only the lowest mode in the box"};
  if (model != EnclosureModel::thin_shell && model != EnclosureModel::kaden) return {infinity, ""};
  std::pair<double, std::string_view> limit(quasi_static_limit_hz(enclosure),
                                            "a shell that is small against the wavelength");
  if (model == EnclosureModel::kaden) return limit;
  for (const Layer& layer : wall.layers) {
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    if (uniform != nullptr && layer.model().thickness_m > 0 && std::abs(uniform->material.permeability(1) - 1.0) > 0.1)
      return {0, "a wall that is not magnetic"};
  }
  for (const ThinShell& shell : thin_shells(enclosure, wall)) {
    // Half its break frequency. Of several layers, that is as if all their conduction were spread through it.
    const double siemens = std::abs(evaluate(shell.admittance, s_at(quasi_static_limit_hz(enclosure))));
    limit = std::min(limit,
                     {1 / (2 * pi * mu0_h_per_m * siemens * shell.thickness_m), "a wall thinner than its skin depth"});
  }
  return limit;
}

void check_shape(std::string_view model, const Enclosure& enclosure, Warnings& warnings) {
  const bool cylinder = enclosure.shape == Enclosure::Shape::cylinder;
  const auto [least_m, most_m] = std::ranges::minmax(
      cylinder ? Vector3{2 * enclosure.radius_m, 2 * enclosure.radius_m, enclosure.size[2]} : enclosure.size);
  if (most_m <= 3 * least_m && enclosure.kind != ShellKind::cylinder_along) return;
  warnings.add(
      fmt::format("{}: the model takes the sphere of equal volume, whichever way the field points, and this shape is "
                  "far from one{}",
                  model, cylinder ? "; kaden takes an endless cylinder" : ""));
}

/// A screen's model is made for a wave that meets it head on, and may lack what matters in a cavity.
void check_screens(EnclosureModel model, const Stack& wall, const Band& band, Warnings& warnings) {
  for (const Layer& layer : wall.layers) {
    const auto* sheet = std::get_if<Sheet>(&layer.model().shape);
    if (sheet == nullptr || !layer.model().check_validity) continue;
    const bool exact = model == EnclosureModel::centre || model == EnclosureModel::rms ||
                       model == EnclosureModel::network || model == EnclosureModel::modal;
    layer.model().check_validity({.band = band,
                                  .many_angles = model == EnclosureModel::power_balance,
                                  .electric = exact && is_zero(sheet->tm_correction)},
                                 warnings);
    if (model == EnclosureModel::power_balance && evaluate(sheet->impedance, s_at(band.from_hz)).real() == 0) {
      warnings.add("power-balance: " + layer.model().name +
                   " absorbs nothing in this model, so Q may be far too high and SE far too low; give the solid metal, "
                   "and its holes as [[enclosure.hole]]");
    }
  }
}

}  // namespace

void check_enclosure(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, const Band& band,
                     Warnings& warnings) {
  using enum EnclosureModel;
  const std::string_view name = enclosure_model_names.at(static_cast<std::size_t>(model));
  if (const auto [limit_hz, need] = upper_limit(model, enclosure, wall); band.to_hz > limit_hz) {
    warnings.add(fmt::format("{}: the model needs {}, and does not hold{}", name, need,
                             limit_hz > 0 ? " above " + with_unit(limit_hz, "Hz", 3) : ""));
  }
  if (model == kaden && total_thickness_m(wall) > 0.02 * enclosure.radius_m)
    warnings.add("kaden: the model needs a wall that is thin against the radius; centre does not");
  check_screens(model, wall, band, warnings);
  const bool is_circuit = model == thin_shell || model == slot;
  if (enclosure.model == automatic && !is_circuit) return;

  if (!left_out_by(model, enclosure).empty()) {
    warnings.add(fmt::format("{}: the model leaves out {}, so the real SE may be far lower in its rows; auto takes all",
                             name, left_out_names(model, enclosure)));
  }
  const auto is_plain_slot = [](const Opening& opening) {
    return opening.plain_radius_m && opening.outline != Outline::disc;
  };
  if (model == power_balance && std::ranges::any_of(enclosure.openings, is_plain_slot))
    warnings.add(
        "power-balance: a slot is taken as a round hole as wide as it is long, which mostly overstates its leak; give "
        "its depth, or use auto, to take it as it is");
  const bool takes_a_sphere = (model == kaden || model == thin_shell) && enclosure.shape == Enclosure::Shape::box;
  if (model == centre || model == rms || takes_a_sphere) check_shape(name, enclosure, warnings);
  // Well below the first resonance, what is inside hardly matters.
  const bool damps = enclosure.model != automatic || (model == slot && band.to_hz > first_resonance_hz(enclosure) / 2);
  if (damps && model != power_balance && is_loaded(enclosure)) {
    warnings.add(fmt::format("{}: the model leaves out the {}", name,
                             enclosure.filling            ? "filling"
                             : std::isfinite(enclosure.q) ? "loaded q"
                                                          : "absorber and the antennas"));
  }
}

std::string left_out_names(EnclosureModel model, const Enclosure& enclosure) {
  Names kinds;
  for (const Opening* opening : left_out_by(model, enclosure)) {
    if (!is_among(kinds, opening->kind)) kinds.push_back(opening->kind);
  }
  const std::vector<std::string> plurals =
      each_of(kinds, [](std::string_view kind) { return fmt::format("{}s", kind); });
  return "the " + listing({plurals.begin(), plurals.end()}, "and");
}

bool is_free_standing(const Scene& scene) {
  static const std::string head_on = plane_wave().model().description;
  return scene.source.model().description == head_on && std::holds_alternative<AirBacking>(scene.stack.backing);
}

void require_free_standing(const Scene& scene) {
  if (is_free_standing(scene)) return;
  throw InputError(
      "an enclosure stands in a uniform field or a plane wave, with air inside; remove the [source] and the [backing], "
      "and any flag that sets them");
}

}  // namespace shieldline
