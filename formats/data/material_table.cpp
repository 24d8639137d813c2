#include "formats/data/material_table.hpp"

#include <fmt/format.h>

#include <array>

#include "core/each_of.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/material_columns.hpp"
#include "models/materials/loss_sign.hpp"

namespace shieldline {
namespace {

/// Real parts and losses as the file has them, in its order.
struct Parts {
  std::vector<double> real;
  std::vector<double> loss;
};

Parts parts_of(const MaterialColumns& columns, const std::array<MaterialColumn, 3>& real_loss_tangent) {
  const auto [real, loss, tangent] = real_loss_tangent;
  if (!columns.contains(real)) return {};
  const Trace& of_real = *columns.at(real);
  Parts parts{numbers(of_real), std::vector<double>(row_count(of_real))};
  if (columns.contains(loss)) {
    parts.loss = numbers(*columns.at(loss));
  } else if (columns.contains(tangent)) {
    std::ranges::transform(parts.real, numbers(*columns.at(tangent), dimension::fraction), parts.loss.begin(),
                           std::multiplies());
  }
  if (columns.contains(loss) && columns.at(loss)->heading.body.starts_with('-'))
    std::ranges::transform(parts.loss, parts.loss.begin(), std::negate());
  for (std::size_t row = 0; row < parts.real.size(); ++row) {
    const double size = std::hypot(parts.real[row], parts.loss[row]);
    if (size < 1e-9 || size > 1e24)
      refuse(place_of(of_real, row), name_of(of_real), "no material has this value; mend it, or remove the row");
  }
  return parts;
}

std::vector<double> conductivities_s_per_m(const Trace& trace, bool relative) {
  if (!relative) return numbers(trace, dimension::conductivity);
  if (unit_of(trace, dimension::conductivity))
    refuse(trace.file->origin, name_of(trace),
           "a conductivity against copper's has no unit; head it sigma_r, or sigma (S/m)");
  // IACS is always in per cent.
  const Unit assumed{"", has_word(trace.heading, {"iacs"}) ? -2 : 0};
  return each_of(numbers(trace, dimension::fraction, assumed), [](double share) { return share * copper_s_per_m; });
}

/// The loss that the conductivity is. Empty if the table has none, or has the same as a loss already.
std::vector<double> conduction_loss(const MaterialColumns& columns, const std::vector<double>& frequencies_hz,
                                    const Parts& eps) {
  using enum MaterialColumn;
  if (!columns.contains(conductivity) && !columns.contains(relative_conductivity)) return {};
  const Trace& trace = *columns.at(columns.contains(conductivity) ? conductivity : relative_conductivity);
  std::vector<double> losses = conductivities_s_per_m(trace, !columns.contains(conductivity));
  const bool repeats_loss = columns.contains(eps_loss) || columns.contains(eps_tangent);
  for (std::size_t row = 0; row < losses.size(); ++row) {
    if (frequencies_hz[row] == 0) continue;
    double& loss = losses[row];
    loss /= s_at(frequencies_hz[row]).imag() * eps0_f_per_m;
    if (repeats_loss &&
        std::abs(std::abs(loss) - std::abs(eps.loss[row])) > 0.05 * std::abs(loss) + 1e-3 * std::abs(eps.real[row])) {
      refuse(place_of(trace, row), name_of(trace),
             "it is not the loss column in other units, so it is not clear whether they add; keep one that holds all "
             "the loss");
    }
  }
  return repeats_loss ? std::vector<double>() : losses;
}

/// As they are if a positive number is a loss.
std::vector<Complex> values_of(const Parts& parts, const std::vector<std::size_t>& rows) {
  if (parts.real.empty()) return {};
  return each_of(rows, [&](std::size_t row) { return Complex(parts.real[row], -parts.loss[row]); });
}

double stated_loss_sign(const Trace& trace) {
  const std::vector<double> signs = numbers(trace);
  if (std::abs(signs[0]) != 1 || std::ranges::count(signs, signs[0]) != std::ssize(signs))
    refuse(trace.file->origin, name_of(trace),
           "it is 1 in every row if a positive number is a loss, and -1 if a negative one is");
  return signs[0];
}

/// One convention holds for the whole table. Only a conductivity or a loss tangent is the same in both, and so says
/// nothing of the sign of an imaginary part beside it, or of a large loss.
void settle_signs(const MaterialColumns& columns, MeasuredMaterial& material) {
  using enum MaterialColumn;
  const bool has_imaginary_mu = columns.contains(mu_loss) && has_stem(columns.at(mu_loss)->heading, {"im"});
  const bool are_apart =
      columns.contains(eps_loss)
          ? columns.contains(mu_tangent) && !columns.contains(mu_loss)
          : has_imaginary_mu || (!columns.contains(eps_tangent) && mean_loss_share(material.mu) < -large_loss_share);
  const double sign = loss_sign_of(material.eps, material.mu);
  for (std::vector<Complex>* values : {&material.eps, &material.mu}) {
    const double own = are_apart ? loss_sign_of(*values, {}) : sign;
    if ((columns.contains(loss_sign) ? stated_loss_sign(*columns.at(loss_sign)) : own) > 0) continue;
    for (Complex& value : *values) value = std::conj(value);
  }
}

void warn_of_gain(const std::vector<Complex>& values, const Trace& axis, const std::vector<std::size_t>& rows,
                  std::string_view name, Warnings& warnings) {
  const auto gains =
      std::ranges::count_if(values, [](Complex value) { return value.imag() > rounding_loss_share * std::abs(value); });
  if (gains == 0) return;
  const auto worst = std::ranges::max_element(values, {}, [](Complex value) { return value.imag(); });
  warnings.add(
      fmt::format("{}: {}'' has the sign of a gain in {} of {} rows, here by {:.3g}; that is not passive, and it is "
                  "used as measured",
                  describe(place_of(axis, rows[worst - values.begin()])), name, gains, rows.size(), worst->imag()));
}

const DataTable& chosen_table(const DataFile& file, const Selection& selection, Warnings& warnings) {
  std::vector<const DataTable*> tables;
  for (const DataTable& table : file.tables) {
    if (names_a_material(table)) tables.push_back(&table);
  }
  if (tables.empty()) tables = each_of(file.tables, [](const DataTable& table) { return &table; });
  // Curves at other frequencies are parts of one material, which cannot be put together.
  if (tables.size() > 1 && tables[0]->title == tables[1]->title) {
    refuse(place_of(tables[1]->traces[0], 0), "",
           "a second table starts here, at other frequencies; give all the columns at the same ones, and one material "
           "in a file or a sheet");
  }
  return *tables[choose_trace(each_of(tables, [](const DataTable* table) { return table->title; }), selection,
                              file.origin, "choose another with the key trace, beside table", warnings)];
}

}  // namespace

MeasuredMaterial read_material_table(const DataFile& file, const Selection& selection, Warnings& warnings) {
  using enum MaterialColumn;
  warnings.add(file.warnings);
  const DataTable& table = chosen_table(file, selection, warnings);
  const MaterialColumns columns = material_columns(table, warnings);
  const Trace& axis = *columns.at(frequency);
  const std::vector<double> frequencies_hz = frequencies_in(table, axis, warnings);
  Parts eps = parts_of(columns, {eps_real, eps_loss, eps_tangent});
  const Parts mu = parts_of(columns, {mu_real, mu_loss, mu_tangent});
  if (std::vector<double> losses = conduction_loss(columns, frequencies_hz, eps); !losses.empty())
    eps.loss = std::move(losses);

  std::vector<const std::vector<double>*> filled{&eps.real, &eps.loss, &mu.real, &mu.loss};
  std::erase_if(filled, [](const std::vector<double>* column) { return column->empty(); });
  std::vector<std::size_t> rows = rising_rows(axis, frequencies_hz, filled, "frequency");
  if (frequencies_hz[rows.front()] == 0) rows.erase(rows.begin());
  if (rows.empty()) refuse(origin_of(table), "", "it has no row above 0 Hz");

  // A table with each loss in every form, as `extract` writes it, does not say that the sample conducts.
  const bool has_every_form = std::ranges::all_of(std::array{eps_loss, eps_tangent, mu_loss, mu_tangent},
                                                  [&](MaterialColumn column) { return columns.contains(column); });
  MeasuredMaterial material{
      at_rows(frequencies_hz, rows), values_of(eps, rows), values_of(mu, rows),
      !has_every_form && (columns.contains(conductivity) || columns.contains(relative_conductivity))};
  settle_signs(columns, material);
  warn_of_gain(material.eps, axis, rows, "eps", warnings);
  warn_of_gain(material.mu, axis, rows, "mu", warnings);
  return material;
}

}  // namespace shieldline
