#include <fmt/core.h>

#include <map>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "models/enclosures/equivalent_circuit.hpp"
#include "models/enclosures/thin_shells.hpp"
#include "models/enclosures/validity.hpp"
#include "models/scene.hpp"
#include "models/sources/diffuse.hpp"
#include "solver/cavities/resonances.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/verdict.hpp"
#include "studies/walls/engines.hpp"

namespace shieldline {
namespace {

/// From this many times the first resonance, a cavity has the sixty or so modes that a power balance assumes.
constexpr double overmoded_ratio = 3;

struct EnclosureRow {
  FieldPair se;
  EnclosureModel model;
  /// Whether more comes through the openings than through the wall. Not known, if the model leaves some out.
  std::optional<bool> by_opening;
  double q = no_value;
};

bool has_openings(const Enclosure& enclosure) { return !enclosure.holes.empty() || !enclosure.slots.empty(); }

bool is_one_slab(const Stack& wall) {
  return wall.layers.size() == 1 && std::holds_alternative<Slab>(wall.layers[0].model().shape);
}

double sphere_radius_m(const Enclosure& enclosure) { return std::cbrt(3 * volume_m3(enclosure) / (4 * pi)); }

/// Hill and others (1994): what leaks in, against all that is lost inside, each as an area.
EnclosureRow by_power_balance(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  const WallSolver from_inside = [&](const Illumination& wave, std::span<const double> at_hz) {
    return cascade(reversed(network_of(wall, wave)), at_hz);
  };
  const Response mean = diffuse_field().model().integral(wall, from_inside, {&frequency_hz, 1});
  const double k = wavenumber_per_m(frequency_hz);
  const auto hole_m2 = [&](double radius_m) {
    return std::min(8 * std::pow(k, 4) * std::pow(radius_m, 6) / (9 * pi), pi * square(radius_m) / 4);
  };
  double openings_m2 = 0;
  for (const Enclosure::Hole& hole : enclosure.holes) openings_m2 += hole.count * hole_m2(hole.radius_m);
  for (const Enclosure::Slot& slot : enclosure.slots) openings_m2 += hole_m2(slot.length_m / 2);
  const double through_m2 = wall_area_m2(enclosure) / 4 * power_after(mean.se_db[0]);
  const double lost_m2 = wall_area_m2(enclosure) / 4 * mean.absorptance[0] + through_m2 + openings_m2 +
                         enclosure.absorber_m2 / 4 + enclosure.antennas * pi / (2 * k * k);
  const double se_db = openings_m2 > 0 ? power_db(lost_m2 / (through_m2 + openings_m2))
                                       : mean.se_db[0] + power_db(4 * lost_m2 / wall_area_m2(enclosure));
  return {{se_db, se_db}, EnclosureModel::power_balance, openings_m2 > through_m2, k * volume_m3(enclosure) / lost_m2};
}

EnclosureRow by_model(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  using enum EnclosureModel;
  if (model == power_balance) return by_power_balance(enclosure, wall, frequency_hz);
  if (model == slot) {
    const FieldPair leak = slotted_box_db(enclosure, wall, frequency_hz);
    const bool small = frequency_hz < first_resonance_hz(enclosure) / 2;
    return {leak, slot,
            std::min(leak.e_db, leak.h_db) < by_model(small ? centre : plateau, enclosure, wall, frequency_hz).se.h_db};
  }
  EnclosureRow row{.model = model, .by_opening = has_openings(enclosure) ? std::nullopt : std::optional(false)};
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

EnclosureRow by_best_model(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  using enum EnclosureModel;
  if (std::isinf(volume_m3(enclosure))) {
    const bool small = wavenumber_per_m(frequency_hz) * enclosure.radius_m <= 0.1;
    return by_model(!small ? plateau : is_one_slab(wall) ? kaden : thin_shell, enclosure, wall, frequency_hz);
  }
  const double ratio = frequency_hz / first_resonance_hz(enclosure);
  const bool slotted = slot_model_applies(enclosure, wall, frequency_hz) && !is_graded(wall);
  const bool loaded = has_openings(enclosure) || enclosure.absorber_m2 + enclosure.antennas > 0;
  if (!slotted && ratio >= (loaded ? 1 : overmoded_ratio)) return by_power_balance(enclosure, wall, frequency_hz);
  const EnclosureRow whole = by_model(ratio < 0.5 ? centre : rms, enclosure, wall, frequency_hz);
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

Chunk enclosure_columns(const CaseModel& question, Values values, std::span<const double> frequencies_hz,
                        Remarks& remarks) {
  const Enclosure enclosure = question.enclosure(values);
  const Stack wall = question.scene(values).stack;
  Chunk columns;
  Warnings warnings;
  std::map<EnclosureModel, Band> used;
  for (const double hz : frequencies_hz) {
    const EnclosureRow row = enclosure.model == EnclosureModel::automatic
                                 ? by_best_model(enclosure, wall, hz)
                                 : by_model(enclosure.model, enclosure, wall, hz);
    std::vector<double> cells{row.se.e_db, row.se.h_db, static_cast<double>(row.model),
                              row.by_opening ? static_cast<double>(*row.by_opening) : no_value, row.q};
    if (question.requirement)
      cells.push_back(margin_db(question.requirement->se, hz, std::fmin(row.se.e_db, row.se.h_db)));
    append_row(columns, cells);
    if (row.model == EnclosureModel::slot && row.by_opening == false)
      warnings.add(
          "slot: the model takes the wall as perfect, but more comes through this one than through the slot; auto adds "
          "the two");
    // Where the slot was weighed and the wall was weaker, nothing has been left out but holes.
    Band& band =
        used.try_emplace(row.by_opening && !enclosure.slots.empty() && row.model != EnclosureModel::power_balance
                             ? EnclosureModel::slot
                             : row.model,
                         Band{hz, hz})
            .first->second;
    band = {std::min(band.from_hz, hz), std::max(band.to_hz, hz)};
  }
  for (const auto& [model, band] : used) check_enclosure(model, enclosure, wall, band, warnings);
  if (used.contains(EnclosureModel::power_balance) &&
      used[EnclosureModel::power_balance].from_hz < overmoded_ratio * first_resonance_hz(enclosure)) {
    warnings.add(fmt::format("power-balance: the model needs many modes, and is only indicative below {}",
                             with_unit(overmoded_ratio * first_resonance_hz(enclosure), "Hz", 3)));
  }
  merge(remarks, warnings);
  return columns;
}

/// The break frequency and the first resonance. One that there is none of is infinite.
std::vector<Mark> landmarks(const Enclosure& enclosure, const Stack& wall) {
  double break_hz = infinity;
  for (const Layer& layer : wall.layers) {
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    if (uniform != nullptr && layer.model().thickness_m > 0)
      break_hz = std::min(break_hz, break_frequency_hz(uniform->material, layer.model().thickness_m));
  }
  return {{break_hz, "break frequency"},
          {std::isinf(volume_m3(enclosure)) ? infinity : first_resonance_hz(enclosure), "first resonance"}};
}

/// Marks those that all the combinations share.
void mark_frequencies(const Combinations& combinations, TableModel& table) {
  const auto marks_of = [&](std::size_t i) {
    return landmarks(combinations.question().enclosure(combinations.values(i)), combinations.scene(i).stack);
  };
  std::vector<Mark> marks = marks_of(0);
  for (std::size_t i = 1; i < combinations.size(); ++i) {
    const std::vector<Mark> own = marks_of(i);
    std::erase_if(marks, [&](const Mark& mark) { return std::ranges::count(own, mark.at, &Mark::at) == 0; });
  }
  for (const Mark& mark : marks) {
    if (std::isinf(mark.at)) continue;
    table.chart.marks.push_back(mark);
    table.remarks.findings.push_back(fmt::format("the {} is {}", mark.label, with_unit(mark.at, "Hz")));
  }
}

void state_static_limit(const Enclosure& enclosure, const Stack& wall, Remarks& remarks) {
  if (enclosure.model != EnclosureModel::kaden) return;
  const double mu_r = materials_of(wall.layers[0].model())[0]->permeability(frequency_range.low).real();
  remarks.findings.push_back(
      fmt::format("the static limit is {:.3f} dB",
                  static_shell_db(enclosure.kind, mu_r, total_thickness_m(wall), enclosure.radius_m)));
}

const Recipe<Enclosure>& enclosure_of(const Case& question) {
  if (!question.model().enclosure)
    throw InputError(R"(the case has no [enclosure]; add one, as with shape = "sphere" and radius = "1.5 m")");
  return question.model().enclosure;
}

}  // namespace

Table enclosure(const Case& question, const Control& control) {
  const CaseModel& model = question.model();
  const Combinations combinations(enclosure_case(question));
  for (std::size_t i = 0; i < combinations.size(); ++i)
    require_model_fits(enclosure_of(question)(combinations.values(i)), combinations.scene(i), model.sweep.band());
  TableModel table =
      table_by_values(combinations, control, Partitioning::any,
                      [question](Values values, std::span<const double> frequencies_hz, Remarks& remarks) {
                        return enclosure_columns(question.model(), values, frequencies_hz, remarks);
                      });
  table.columns.insert(table.columns.end(), {{"se_e_db"},
                                             {"se_h_db"},
                                             {"model", {enclosure_model_names.begin(), enclosure_model_names.end()}},
                                             {"weak_path", {"wall", "opening"}},
                                             {"q"}});
  table.chart = {{{"Shielding effectiveness", {{"se_h_db", "magnetic"}, {"se_e_db", "electric", Stroke::dashed}}}}};
  mark_frequencies(combinations, table);
  if (combinations.size() == 1)
    state_static_limit(model.enclosure(combinations.values(0)), combinations.scene(0).stack, table.remarks);
  if (model.requirement) {
    if (!model.requirement->s11.levels_db.empty())
      refuse(model.requirement->place, "s11", "an enclosure is judged on its SE alone; remove it");
    table.columns.push_back({"margin_db"});
    remark_on_requirement(model, combinations.scene(0), table);
    judge_margin(table);
  }
  return Table(std::move(table));
}

Table enclosure_modes(const Case& question) {
  const Combinations combinations(question);
  const Enclosure cavity = enclosure_of(question)(combinations.values(0));
  for (std::size_t i = 1; i < combinations.size(); ++i) {
    const Enclosure other = enclosure_of(question)(combinations.values(i));
    if (other.radius_m != cavity.radius_m || other.size != cavity.size)
      throw InputError("--modes: the enclosure's size is swept; give one");
  }
  if (std::isinf(volume_m3(cavity)))
    throw InputError("shape: only a closed volume has resonances; give a cylinder its length");
  const double first_hz = first_resonance_hz(cavity);
  const double asked_hz = std::max(question.model().sweep.highest(), 1.001 * first_hz);
  // There are about 8 pi V / (3 lambda^3) of them.
  const double top_hz =
      std::min({asked_hz, 12 * first_hz, std::max(1.001 * first_hz, c0_m_per_s * std::cbrt(1000 / volume_m3(cavity)))});
  const std::vector<Resonance> modes = resonances_below(cavity, top_hz);
  Results results;
  add_column(results, "frequency_hz", each_of(modes, [](const Resonance& mode) { return mode.frequency_hz; }));
  add_column(results, "mode", each_of(modes, [](const Resonance& mode) { return mode.name; }));
  if (top_hz < asked_hz)
    results.remarks.notes.push_back(
        fmt::format("the list ends at {}, above which the modes are too dense to tell apart", with_unit(top_hz, "Hz")));
  TableModel table =
      held_table("Resonances of: " + title_of(question.model(), combinations.scene(0)), std::move(results));
  table.is_list = modes.size() <= 100;
  return Table(std::move(table));
}

}  // namespace shieldline
