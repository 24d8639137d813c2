#include "solver/cavities/enclosure_models.hpp"

#include <fmt/format.h>

#include <map>

#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "models/enclosures/slotted_box.hpp"
#include "models/enclosures/thin_shells.hpp"
#include "models/enclosures/validity.hpp"
#include "models/scene.hpp"
#include "solver/apertures/box_network.hpp"
#include "solver/cavities/best_model.hpp"
#include "solver/cavities/power_balance.hpp"
#include "solver/exact_engines.hpp"
#include "solver/saturation/saturating_shells.hpp"

namespace shieldline {
namespace {

bool is_one_slab(const Stack& wall) {
  return wall.layers.size() == 1 && std::holds_alternative<Slab>(wall.layers[0].model().shape);
}

EnclosureResponse by_model(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  using enum EnclosureModel;
  if (model == slot) {
    const FieldPair leak = slotted_box_db(enclosure, wall, frequency_hz);
    const bool small = frequency_hz < first_resonance_hz(enclosure) / 2;
    return {leak, slot,
            std::min(leak.e_db, leak.h_db) < by_model(small ? centre : plateau, enclosure, wall, frequency_hz).se.h_db};
  }
  EnclosureResponse row{.model = model};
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
  if (!left_out_by(model, enclosure).empty()) return row;
  row.by_opening = false;
  row.paths.assign(1 + enclosure.openings.size(), {infinity, infinity});
  row.paths[0] = row.se;
  return row;
}

OverFrequency<EnclosureResponse> chosen_model(const Enclosure& enclosure, const Stack& wall) {
  if (enclosure.model == EnclosureModel::automatic) return best_model(enclosure, wall);
  if (enclosure.model == EnclosureModel::power_balance)
    return std::bind_front(by_power_balance, enclosure, wall, placed_patches(enclosure, total_thickness_m(wall)));
  return std::bind_front(by_model, enclosure.model, enclosure, wall);
}

/// What the models in these rows have to say of their bands.
void check_rows(const Enclosure& enclosure, const Stack& wall, std::span<const double> frequencies_hz,
                const std::vector<EnclosureResponse>& rows, Warnings& warnings) {
  using enum EnclosureModel;
  std::map<EnclosureModel, Band> used;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double hz = frequencies_hz[i];
    if (rows[i].model == slot && rows[i].by_opening == false)
      warnings.add(
          "slot: the model takes the wall as perfect, but more comes through this one than through the slot; auto adds "
          "the two");
    Band& band = used.try_emplace(rows[i].model, Band{hz, hz}).first->second;
    band = {std::min(band.from_hz, hz), std::max(band.to_hz, hz)};
  }
  for (const auto& [model, band] : used) check_enclosure(model, enclosure, wall, band, warnings);
  if (enclosure.model != power_balance || used.empty()) return;
  const double overmoded_hz = filled_hz(enclosure, overmoded_ratio * first_resonance_hz(enclosure));
  if (used[power_balance].from_hz < overmoded_hz) {
    warnings.add(fmt::format("power-balance: the model needs many modes, and is only indicative below {}",
                             with_unit(overmoded_hz, "Hz", 3)));
  }
}

}  // namespace

void require_model_fits(const Enclosure& enclosure, const Scene& scene, const Band& band) {
  using enum EnclosureModel;
  require_free_standing(scene);
  require_applied_field_fits(enclosure, scene, band);
  const EnclosureModel model = enclosure.model;
  const bool overmoded =
      std::isfinite(volume_m3(enclosure)) &&
      band.from_hz >= filled_hz(enclosure, balanced_ratio(enclosure) * first_resonance_hz(enclosure));
  if (is_graded(scene.stack) && model != plateau && model != power_balance && !(model == automatic && overmoded))
    throw InputError("model: only plateau and power-balance take a graded layer; choose one, or use uniform layers");
  if (model == kaden && !is_one_slab(scene.stack))
    throw InputError("model: kaden takes one uniform layer; use centre or thin-shell for this wall");
  if ((model == centre || model == rms || model == power_balance) && std::isinf(volume_m3(enclosure))) {
    throw InputError("model: this one needs a closed volume; give a cylinder its length, or use kaden");
  }
  if (model == rms && wavenumber_per_m(band.to_hz) * sphere_radius_m(enclosure) > 5000)
    throw InputError("model: rms takes a sphere of 1500 wavelengths across at most; use power-balance");
  if (model == automatic && std::isinf(volume_m3(enclosure))) {
    if (enclosure.filling || std::isfinite(enclosure.q))
      throw InputError("shape: a filling or a q needs a closed volume; give a cylinder its length, or remove it");
    if (enclosure.probe == Probe::mean && wavenumber_per_m(band.to_hz) * enclosure.radius_m > 5000)
      throw InputError("probe: the mean takes an endless shell of 1500 wavelengths across at most; take the centre");
  }
  if (model == slot) require_slotted_box(enclosure);
  if (is_network(enclosure) && !overmoded) require_network_fits(enclosure, total_thickness_m(scene.stack));
}

EnclosureSolver enclosure_solver(const Enclosure& enclosure, const Stack& wall) {
  return [=, solve = chosen_model(enclosure, wall)](std::span<const double> frequencies_hz, Warnings& warnings) {
    std::vector<EnclosureResponse> rows;
    for (const double hz : frequencies_hz) {
      heed_stop();
      rows.push_back(solve(hz));
    }
    apply_strong_field(enclosure, wall, frequencies_hz, rows, warnings);
    check_rows(enclosure, wall, frequencies_hz, rows, warnings);
    return rows;
  };
}

}  // namespace shieldline
