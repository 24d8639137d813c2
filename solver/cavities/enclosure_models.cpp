#include "solver/cavities/enclosure_models.hpp"

#include <fmt/core.h>

#include <map>

#include "core/units/quantity.hpp"
#include "models/enclosures/slotted_box.hpp"
#include "models/enclosures/thin_shells.hpp"
#include "models/enclosures/validity.hpp"
#include "models/scene.hpp"
#include "solver/cavities/power_balance.hpp"
#include "solver/exact_engines.hpp"

namespace shieldline {
namespace {

bool is_one_slab(const Stack& wall) {
  return wall.layers.size() == 1 && std::holds_alternative<Slab>(wall.layers[0].model().shape);
}

EnclosureResponse by_model(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  using enum EnclosureModel;
  if (model == power_balance) return by_power_balance(enclosure, wall, frequency_hz);
  if (model == slot) {
    const FieldPair leak = slotted_box_db(enclosure, wall, frequency_hz);
    const bool small = frequency_hz < first_resonance_hz(enclosure) / 2;
    return {leak, slot,
            std::min(leak.e_db, leak.h_db) < by_model(small ? centre : plateau, enclosure, wall, frequency_hz).se.h_db};
  }
  EnclosureResponse row{.model = model, .by_opening = has_openings(enclosure) ? std::nullopt : std::optional(false)};
  if (model == thin_shell) row.se.h_db = thin_shell_db(enclosure, wall, frequency_hz);
  if (model == plateau)
    row.se.e_db = row.se.h_db = by_cascade({wall, plane_wave()}, {&frequency_hz, 1}, Wanted::levels).se_db[0];
  if (model == centre) row.se = sphere_centre_db(wall, sphere_radius_m(enclosure), frequency_hz);
  if (model == rms) row.se = sphere_rms_db(wall, sphere_radius_m(enclosure), frequency_hz);
  if (model == kaden) {
    const Material& material = *materials_of(wall.layers[0].model())[0];
    // With no eddy currents its thin-wall form has nothing to add to the static limit, which is exact.
    const Immittance& shunt = material.model().medium.shunt;
    const Complex s = s_at(frequency_hz);
    const double eddy = std::abs(s * mu0_h_per_m * evaluate(shunt, s)) * enclosure.radius_m * total_thickness_m(wall);
    row.se.h_db = shunt.constant == 0 && eddy < 1e-3
                      ? static_shell_db(enclosure.kind, std::abs(material.permeability(frequency_hz)),
                                        total_thickness_m(wall), enclosure.radius_m)
                      : kaden_db(enclosure.kind, material, total_thickness_m(wall), enclosure.radius_m, frequency_hz);
  }
  return row;
}

EnclosureResponse by_best_model(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  using enum EnclosureModel;
  if (std::isinf(volume_m3(enclosure))) {
    const bool small = wavenumber_per_m(frequency_hz) * enclosure.radius_m <= 0.1;
    return by_model(!small ? plateau : is_one_slab(wall) ? kaden : thin_shell, enclosure, wall, frequency_hz);
  }
  const double ratio = frequency_hz / first_resonance_hz(enclosure);
  const bool slotted = slot_model_applies(enclosure, wall, frequency_hz) && !is_graded(wall);
  const bool loaded = has_openings(enclosure) || enclosure.absorber_m2 + enclosure.antennas > 0;
  if (!slotted && ratio >= (loaded ? 1 : overmoded_ratio)) return by_power_balance(enclosure, wall, frequency_hz);
  const EnclosureResponse whole = by_model(ratio < 0.5 ? centre : rms, enclosure, wall, frequency_hz);
  if (!slotted) return whole;
  // The two paths add in power.
  const FieldPair leak = slotted_box_db(enclosure, wall, frequency_hz);
  const auto both_db = [](double a_db, double b_db) {
    return std::min(a_db, b_db) - power_db(1 + power_after(std::abs(a_db - b_db)));
  };
  const bool by_slot = std::min(leak.e_db, leak.h_db) < std::min(whole.se.e_db, whole.se.h_db);
  return {
      {both_db(leak.e_db, whole.se.e_db), both_db(leak.h_db, whole.se.h_db)}, by_slot ? slot : whole.model, by_slot};
}

}  // namespace

void require_model_fits(const Enclosure& enclosure, const Scene& scene, const Band& band) {
  using enum EnclosureModel;
  require_free_standing(scene);
  const EnclosureModel model = enclosure.model;
  const bool overmoded =
      std::isfinite(volume_m3(enclosure)) && band.from_hz >= overmoded_ratio * first_resonance_hz(enclosure);
  if (is_graded(scene.stack) && model != plateau && model != power_balance && !(model == automatic && overmoded))
    throw InputError("model: only plateau and power-balance take a graded layer; choose one, or use uniform layers");
  if (model == kaden && !is_one_slab(scene.stack))
    throw InputError("model: kaden takes one uniform layer; use centre or thin-shell for this wall");
  if ((model == centre || model == rms || model == power_balance) && std::isinf(volume_m3(enclosure))) {
    throw InputError("model: this one needs a closed volume; give a cylinder its length, or use kaden");
  }
  if (model == rms && wavenumber_per_m(band.to_hz) * sphere_radius_m(enclosure) > 5000)
    throw InputError("model: rms takes a sphere of 1500 wavelengths across at most; use power-balance");
}

std::vector<EnclosureResponse> solve_enclosure(const Enclosure& enclosure, const Stack& wall,
                                               std::span<const double> frequencies_hz, Warnings& warnings) {
  using enum EnclosureModel;
  std::vector<EnclosureResponse> rows;
  std::map<EnclosureModel, Band> used;
  for (const double hz : frequencies_hz) {
    const EnclosureResponse& row =
        rows.emplace_back(enclosure.model == automatic ? by_best_model(enclosure, wall, hz)
                                                       : by_model(enclosure.model, enclosure, wall, hz));
    if (row.model == slot && row.by_opening == false)
      warnings.add(
          "slot: the model takes the wall as perfect, but more comes through this one than through the slot; auto adds "
          "the two");
    // Where the slot was weighed and the wall was weaker, nothing has been left out but holes.
    const bool weighed_slot = row.by_opening && !enclosure.slots.empty() && row.model != power_balance;
    Band& band = used.try_emplace(weighed_slot ? slot : row.model, Band{hz, hz}).first->second;
    band = {std::min(band.from_hz, hz), std::max(band.to_hz, hz)};
  }
  for (const auto& [model, band] : used) check_enclosure(model, enclosure, wall, band, warnings);
  if (used.contains(power_balance) && used[power_balance].from_hz < overmoded_ratio * first_resonance_hz(enclosure)) {
    warnings.add(fmt::format("power-balance: the model needs many modes, and is only indicative below {}",
                             with_unit(overmoded_ratio * first_resonance_hz(enclosure), "Hz", 3)));
  }
  return rows;
}

}  // namespace shieldline
