#include "studies/walls/catalogue.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

double conductivity_s_per_m(const Material& material, double frequency_hz) {
  return evaluate(material.model().medium.shunt, s_at(frequency_hz)).real();
}

/// The part of its stated band that is worth showing.
Band shown_band(const Material& material) {
  const Band stated = material.model().band.value_or(Band{0, 1e10});
  return {stated.from_hz > 0 ? stated.from_hz : std::min(1e3, stated.to_hz / 1e3), stated.to_hz};
}

/// Where the values that stand for a whole band are taken. Constants need no such place.
double typical_frequency_hz(const Material& material) {
  const Medium& medium = material.model().medium;
  if ((is_first_order(medium.series) || material.model().initial_mu_r) && is_first_order(medium.shunt)) return no_value;
  const Band band = shown_band(material);
  return std::clamp(1e9, band.from_hz, band.to_hz);
}

std::vector<std::string> entry_findings(const LibraryEntry& entry, std::optional<double> thickness_m) {
  const MaterialModel& model = entry.material.model();
  std::vector<std::string> findings;
  if (!entry.source.empty()) findings.push_back("source: " + entry.source);
  if (!entry.note.empty()) findings.push_back("note: " + entry.note);
  if (model.band) {
    findings.push_back(
        fmt::format("stated from {} to {}", with_unit(model.band->from_hz, "Hz"), with_unit(model.band->to_hz, "Hz")));
  }
  if (model.density_kg_per_m3) findings.push_back("density: " + with_unit(*model.density_kg_per_m3, "kg/m3", 6));
  if (model.saturation_t) findings.push_back("saturation polarisation Js: " + with_unit(*model.saturation_t, "T"));
  if (thickness_m && model.medium.shunt.constant == 0) {
    throw InputError("--thickness: this material does not conduct at DC, so it has no sheet resistance; leave it out");
  }
  return findings;
}

}  // namespace

Table catalogue(const std::vector<LibraryEntry>& entries) {
  const std::vector<Material> materials = each_of(entries, [](const LibraryEntry& entry) { return entry.material; });
  Results results;
  const auto add = [&](const char* name, auto value_of) { add_column(results, name, each_of(materials, value_of)); };
  const auto at_hz = [](const Material& m) {
    return std::isnan(typical_frequency_hz(m)) ? 1 : typical_frequency_hz(m);
  };
  add("name", [](const Material& m) { return m.model().name; });
  // Rounded, since they have been through a product with w and eps0.
  add("eps_r", [&](const Material& m) { return tidied(m.permittivity(at_hz(m)).real()); });
  add("mu_r",
      [&](const Material& m) { return m.model().initial_mu_r.value_or(tidied(m.permeability(at_hz(m)).real())); });
  add("sigma_s_per_m", [&](const Material& m) { return tidied(conductivity_s_per_m(m, at_hz(m))); });
  add("at_hz", typical_frequency_hz);
  add("from_hz", [](const Material& m) { return m.model().band ? m.model().band->from_hz : no_value; });
  add("to_hz", [](const Material& m) { return m.model().band ? m.model().band->to_hz : no_value; });
  add("density_kg_per_m3", [](const Material& m) { return m.model().density_kg_per_m3.value_or(no_value); });
  add_column(results, "source", each_of(entries, [](const LibraryEntry& entry) { return entry.source; }));
  add_column(results, "note", each_of(entries, [](const LibraryEntry& entry) { return entry.note; }));
  add("js_t", [](const Material& m) { return m.model().saturation_t.value_or(no_value); });
  results.remarks.findings = {"`shieldline materials NAME` gives an entry's notes, and its values over frequency"};

  TableModel table = held_table("Materials", std::move(results));
  table.is_list = true;
  table.minor_columns = {"density_kg_per_m3", "note", "js_t"};
  return Table(std::move(table));
}

Table material_sheet(const LibraryEntry& entry, const Grid& sweep, std::optional<double> thickness_m) {
  const Material& material = entry.material;
  const Band band = sweep.size() > 0 ? sweep.band() : shown_band(material);
  const auto points = static_cast<std::size_t>(std::max(10.0, std::round(10 * std::log10(band.to_hz / band.from_hz))));
  if (sweep.size() > 1'000'000) throw InputError("points: a material is listed at a million frequencies at most");
  const std::vector<double> frequencies_hz =
      sweep.size() > 0 ? sweep.all() : Grid(band.from_hz, band.to_hz, points + 1, Spacing::log).all();

  Results results;
  const auto add = [&](const char* name, auto value_at) {
    add_column(results, name, each_of(frequencies_hz, value_at));
  };
  add("frequency_hz", [](double hz) { return hz; });
  add("eps_real", [&](double hz) { return material.permittivity(hz).real(); });
  add("eps_loss", [&](double hz) { return 0 - material.permittivity(hz).imag(); });
  add("mu_real", [&](double hz) { return material.permeability(hz).real(); });
  add("mu_loss", [&](double hz) { return 0 - material.permeability(hz).imag(); });
  add("skin_depth_m", [&](double hz) { return skin_depth_m(material, hz); });
  results.remarks.findings = entry_findings(entry, thickness_m);
  if (thickness_m) {
    add("sheet_resistance_ohm", [&](double) { return sheet_resistance_ohm(material, *thickness_m); });
    add("break_frequency_hz", [&](double) { return break_frequency_hz(material, *thickness_m); });
  }
  Warnings warnings;
  for (const ValidityCheck& check_validity : material.model().validity_checks) check_validity({band}, warnings);
  merge(results.remarks, warnings);

  TableModel table = held_table(material.model().name, std::move(results));
  table.chart = {{{.label = "Permittivity", .series = {{"eps_real", "real"}, {"eps_loss", "loss"}}, .log = true},
                  {.label = "Permeability", .series = {{"mu_real", "real"}, {"mu_loss", "loss"}}},
                  {.label = "Skin depth", .series = {{"skin_depth_m", ""}}, .log = true}}};
  return Table(std::move(table));
}

}  // namespace shieldline
