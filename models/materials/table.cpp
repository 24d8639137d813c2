// A measured table of eps and mu.

#include <fmt/format.h>

#include "models/materials/band.hpp"
#include "models/materials/table_law.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

/// A straight line on log-log axes, which is exact for a constant, a conductivity or any power law between two rows.
double between(double a, double b, double fraction) {
  return a * b > 0 ? a * std::pow(b / a, fraction) : std::lerp(a, b, fraction);
}

Complex value_at(const MeasuredMaterial& table, Property property, double frequency_hz) {
  const std::vector<double>& rows_hz = table.frequencies_hz;
  const std::vector<Complex>& values = property == Property::eps ? table.eps : table.mu;
  const std::size_t next = std::ranges::upper_bound(rows_hz, frequency_hz) - rows_hz.begin();
  if (next == 0 || next == rows_hz.size()) {
    const std::size_t end = next == 0 ? 0 : next - 1;
    const double scale = property == Property::eps && table.conducts ? rows_hz[end] / frequency_hz : 1;
    return {values[end].real(), values[end].imag() * scale};
  }
  const double fraction = std::log(frequency_hz / rows_hz[next - 1]) / std::log(rows_hz[next] / rows_hz[next - 1]);
  return {between(values[next - 1].real(), values[next].real(), fraction),
          between(values[next - 1].imag(), values[next].imag(), fraction)};
}

/// `kept` has 1 for each of the real and the imaginary part that is used, and 0 for one that is not.
Immittance table_curve(const std::shared_ptr<const MeasuredMaterial>& table, Property property, Complex kept) {
  const std::vector<Complex>& values = property == Property::eps ? table->eps : table->mu;
  const auto used = [kept](Complex value) { return Complex(kept.real() * value.real(), kept.imag() * value.imag()); };
  const Complex first = used(values[0]);
  // A column of ones, as instruments write for a sample that is not magnetic, is a plain element.
  if (first.imag() == 0 && std::ranges::all_of(values, [&](Complex value) { return used(value) == first; })) {
    if (property == Property::eps) return constant_medium({.eps_r = first.real()}).shunt;
    if (first.real() > 0) return constant_medium({.mu_r = first.real()}).series;
  }
  return curve("a measured table",
               [=](double frequency_hz) {
                 return s_at(frequency_hz) * free_space(property) * used(value_at(*table, property, frequency_hz));
               },
               {table, &table->frequencies_hz});
}

MaterialStep read_table(const Keys& keys) {
  const Node& file = keys.required("table");
  const std::shared_ptr<const MeasuredMaterial> table =
      keys.reading().resources->material_table(file, keys.find("trace"), keys.reading().warnings);
  for (const std::string_view key : {"eps_r", "tan_delta", "eps_loss", "wideband", "mu_r", "mu_loss"}) {
    if (keys.has(key) && !(key.starts_with("mu") ? table->mu : table->eps).empty()) {
      refuse(keys.location(key), fmt::format("the table {} gives this too; remove one of them", in_quotes(file.text)));
    }
  }
  return table_step(std::string(file_name_in(file.text)), table, parts_in(*table));
}

}  // namespace

TableParts parts_in(const MeasuredMaterial& table) {
  return {!table.eps.empty(), !table.eps.empty(), !table.mu.empty()};
}

MaterialStep table_step(const std::string& name, const std::shared_ptr<const MeasuredMaterial>& table,
                        TableParts parts) {
  Medium medium;
  if (parts.eps_real || parts.eps_loss)
    medium.shunt = table_curve(table, Property::eps, Complex(parts.eps_real ? 1 : 0, parts.eps_loss ? 1 : 0));
  if (parts.mu) medium.series = table_curve(table, Property::mu, {1, 1});
  const Band band{table->frequencies_hz.front(), table->frequencies_hz.back()};
  return [=](Values, MaterialDraft& draft) {
    if (parts.eps_real) draft.constants.eps_r = 0;
    if (parts.mu) draft.constants.mu_r = 0;
    draft.model.medium.shunt += medium.shunt;
    draft.model.medium.series += medium.series;
    if (draft.model.name.empty()) draft.model.name = name;
    draft.model.band = band;
    draft.model.validity_checks.push_back(
        band_check("the table " + name, band, "its end values are held, not extrapolated"));
  };
}

void register_table_law(Kinds& all) {
  all.laws.push_back(
      {{{"table", takes::data_file(), {}, "Measured complex permittivity and permeability, over frequency"},
        {"trace",
         takes::either(takes::text(), takes::count({1, 1e6})),
         {.text = "the first"},
         "Beside table: which of its sheets, by a number or part of a name"}},
       read_table});
}

}  // namespace shieldline
