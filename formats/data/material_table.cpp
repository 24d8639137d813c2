#include "formats/data/material_table.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

#include "core/text.hpp"
#include "core/units/range.hpp"

namespace shieldline {
namespace {

enum class Role { frequency, eps_real, eps_loss, mu_real, mu_loss, eps_tangent, mu_tangent, conductivity };
using Roles = std::map<Role, std::size_t>;

/// Takes the first of `words` that `name` holds out of it.
bool take_word(std::string& name, const Names& words) {
  for (const std::string_view word : words) {
    const std::size_t at = name.find(word);
    if (at == std::string::npos) continue;
    name.erase(at, word.size());
    return true;
  }
  return false;
}

/// Nothing else may be in its name: "capacitance" has a "tan" too, and "tan d x 1000" is another number.
std::optional<Role> tangent_role(std::string name) {
  if (!take_word(name, {"tangent", "dissipationfactor", "tan", "tg", "df"})) return std::nullopt;
  bool magnetic = false;
  while (take_word(name, {"magnetic", "mag", "permeability", "mu"})) magnetic = true;
  while (take_word(
      name, {"loss", "delta", "dielectric", "electric", "permittivity", "epsilon", "eps", "angle", "df", "tan"})) {
  }
  if (name.size() > 3 || name.find_first_not_of("demur1") != std::string::npos) return std::nullopt;
  return magnetic || name.find_first_of("mu") != std::string::npos ? Role::mu_tangent : Role::eps_tangent;
}

std::optional<Role> role_of(std::string name) {
  if (name.starts_with("sigma") || name.find("conductiv") != std::string::npos) return Role::conductivity;
  if (const std::optional<Role> tangent = tangent_role(name)) return tangent;
  while (take_word(name, {"relative", "rel", "complex", "partof", "part"})) {
  }
  bool loss = take_word(name, {"''", "imaginary", "imag", "lossfactor", "loss", "doubleprime"});
  while (take_word(name, {"'", "real", "prime"})) {
  }
  bool magnetic = take_word(name, {"permeability", "magnetic", "mue", "mu"});
  if (!magnetic && !take_word(name, {"permittivity", "dielectricconstant", "dielectric", "epsilon", "eps", "dk"})) {
    // One letter, as in "e'", "ur" or "Im(e)".
    if (name.size() > 2 && (name.starts_with("im") || name.starts_with("re")))
      name = name.substr(2) + name.substr(0, 2);
    if (name.empty() || (name[0] != 'e' && name[0] != 'u')) return std::nullopt;
    magnetic = name[0] == 'u';
    name.erase(0, 1);
  }
  const Names real_marks{"", "r", "re", "rer", "rre", "rr", "1", "r1", "p", "rp"};
  const Names loss_marks{"i", "im", "imr", "rim", "ri", "2", "r2", "pp", "rpp"};
  loss = loss || index_of(loss_marks, name) < loss_marks.size();
  if (index_of(real_marks, name) == real_marks.size() && index_of(loss_marks, name) == loss_marks.size())
    return std::nullopt;
  if (magnetic) return loss ? Role::mu_loss : Role::mu_real;
  return loss ? Role::eps_loss : Role::eps_real;
}

Roles roles_by_position(const DataTable& table, Warnings& warnings) {
  const std::size_t first = table.headings().size() % 2 == 0 && table.is_index(0) ? 1 : 0;
  const std::size_t count = table.headings().size() - first;
  if (count != 3 && count != 5) {
    refuse(table.origin(), "",
           "it has no headings; add a first row such as frequency_hz,eps_real,eps_loss,mu_real,mu_loss");
  }
  warnings.add(fmt::format("{}: it has no headings, so its columns are taken as frequency in Hz, eps', eps''{}",
                           describe(table.origin()), count == 5 ? ", mu', mu''" : ""));
  Roles roles;
  for (std::size_t i = 0; i < count; ++i) roles[static_cast<Role>(i)] = first + i;
  return roles;
}

Roles roles_by_heading(const DataTable& table, Warnings& warnings) {
  Roles roles;
  std::vector<std::string> unknown;
  for (std::size_t column = 0; column < table.headings().size(); ++column) {
    const std::optional<Role> role =
        is_frequency_column(table, column) ? Role::frequency : role_of(table.headings()[column].name);
    if (!role && table.is_numeric(column) && !table.is_index(column)) unknown.push_back(table.name_of(column));
    if (role && !roles.try_emplace(*role, column).second) {
      refuse(table.origin(), "",
             fmt::format("{} and {} seem to hold the same quantity; remove or rename one", table.name_of(roles[*role]),
                         table.name_of(column)));
    }
  }
  const auto has = [&](Role role) { return roles.contains(role); };
  const bool eps_lossy = has(Role::eps_loss) || has(Role::eps_tangent) || has(Role::conductivity);
  const bool mu_lossy = has(Role::mu_loss) || has(Role::mu_tangent);
  const bool whole = has(Role::frequency) && (has(Role::eps_real) || has(Role::mu_real)) &&
                     (has(Role::eps_real) || !eps_lossy) && (has(Role::mu_real) || !mu_lossy);
  // A column that is not understood may be the very loss that is missing.
  const bool lacks_loss = eps_lossy != has(Role::eps_real) || mu_lossy != has(Role::mu_real);
  const std::string names =
      listing({unknown.begin(), unknown.begin() + std::min<std::ptrdiff_t>(std::ssize(unknown), 6)}, "and");
  if (!whole || (lacks_loss && !unknown.empty())) {
    refuse(table.origin(), "",
           fmt::format("{}; head the columns Frequency (GHz), eps_real, eps_loss (or tan_delta, or sigma), and if it "
                       "is magnetic mu_real, mu_loss",
                       unknown.empty() ? "a column is missing" : "it is not clear what is in " + names));
  }
  if (lacks_loss) {
    warnings.add(fmt::format("{}: it has no column for the loss in {}, which is taken as none",
                             describe(table.origin()), eps_lossy != has(Role::eps_real) ? "eps" : "mu"));
  }
  if (!unknown.empty()) warnings.add(fmt::format("{}: no use is made of {}", describe(table.origin()), names));
  return roles;
}

/// Real parts and losses as the file has them, in its order.
struct Parts {
  std::vector<double> real;
  std::vector<double> loss;
};

Parts parts_of(const DataTable& table, const Roles& roles, const std::array<Role, 3>& real_loss_tangent) {
  const auto [real, loss, tangent] = real_loss_tangent;
  if (!roles.contains(real)) return {};
  Parts parts{table.numbers(roles.at(real)), std::vector<double>(table.row_count())};
  if (roles.contains(loss)) {
    parts.loss = table.numbers(roles.at(loss));
  } else if (roles.contains(tangent)) {
    std::ranges::transform(parts.real, table.numbers(roles.at(tangent), dimension::fraction), parts.loss.begin(),
                           std::multiplies());
  }
  for (std::size_t row = 0; row < parts.real.size(); ++row) {
    const double size = std::hypot(parts.real[row], parts.loss[row]);
    if (size < 1e-9 || size > 1e24)
      refuse(table.place_of(row), table.name_of(roles.at(real)),
             "no material has this value; mend it, or remove the row");
  }
  return parts;
}

void add_conduction(const DataTable& table, const Roles& roles, const std::vector<double>& frequencies_hz, Parts& eps) {
  const std::size_t column = roles.at(Role::conductivity);
  const std::vector<double> sigma = table.numbers(column, dimension::conductivity);
  const bool repeats_loss = roles.contains(Role::eps_loss) || roles.contains(Role::eps_tangent);
  for (std::size_t row = 0; row < sigma.size(); ++row) {
    if (frequencies_hz[row] == 0) continue;
    const double loss = sigma[row] / (s_at(frequencies_hz[row]).imag() * eps0_f_per_m);
    if (!repeats_loss) eps.loss[row] = loss;
    if (std::abs(std::abs(loss) - std::abs(eps.loss[row])) > 0.05 * std::abs(loss) + 1e-3 * std::abs(eps.real[row])) {
      refuse(table.place_of(row), table.name_of(column),
             "it is not the loss column in other units, so it is not clear whether they add; keep one that holds all "
             "the loss");
    }
  }
}

/// The mean of loss / |value|, which is above 0 for exp(+jwt) and below for the other convention.
double mean_loss_share(const Parts& parts) {
  double sum = 0;
  for (std::size_t i = 0; i < parts.real.size(); ++i) sum += parts.loss[i] / std::hypot(parts.real[i], parts.loss[i]);
  return parts.real.empty() ? 0 : sum / static_cast<double>(parts.real.size());
}

std::vector<Complex> values_of(const DataTable& table, const Parts& parts, const std::vector<std::size_t>& rows,
                               double file_share, std::string_view name, Warnings& warnings) {
  if (parts.real.empty()) return {};
  // A loss that is only noise says nothing of its convention, so there the whole file decides.
  constexpr double clear_share = 0.03;
  const double share = mean_loss_share(parts);
  const double sign = (std::abs(share) > clear_share ? share : file_share) < 0 ? -1 : 1;
  std::vector<Complex> values;
  std::size_t gains = 0;
  std::size_t worst = rows.front();
  for (const std::size_t row : rows) {
    values.emplace_back(parts.real[row], -sign * parts.loss[row]);
    gains += sign * parts.loss[row] < 0 ? 1 : 0;
    if (sign * parts.loss[row] < sign * parts.loss[worst]) worst = row;
  }
  if (gains > 0) {
    warnings.add(
        fmt::format("{}: {}'' has the sign of a gain in {} of {} rows, here by {:.3g}; that is not passive, and it is "
                    "used as measured",
                    describe(table.place_of(worst)), name, gains, rows.size(), std::abs(parts.loss[worst])));
  }
  return values;
}

/// The unit with which a line such as "Start,30,MHz" gives one of a column's two ends.
Unit unit_of_ends(const DataTable& table, std::size_t column) {
  const auto is_an_end = [&](std::size_t row, double number) {
    return parse_cell(table.cell(row, column), DecimalMark::unknown).value_or(CellValue()).number == number;
  };
  for (const std::string_view line : split(table.preamble(), '\n')) {
    const std::size_t first = line.find_first_of("123456789");
    if (!mentions(lower(line), {"start", "stop"}) || first == std::string_view::npos) continue;
    std::string rest(line.substr(first));
    std::erase_if(rest, [](char c) { return std::string_view(",;\t \"").find(c) != std::string_view::npos; });
    const CellValue value = parse_cell(rest, DecimalMark::point).value_or(CellValue());
    if (!is_an_end(0, value.number) && !is_an_end(table.row_count() - 1, value.number)) continue;
    for (const Unit& unit : dimension::frequency.units) {
      if (lower(value.unit) == lower(unit.symbol)) return unit;
    }
  }
  return {};
}

}  // namespace

bool is_frequency_column(const DataTable& table, std::size_t column) {
  const std::string& name = table.headings()[column].name;
  return name == "f" || name.starts_with("freq") || name.starts_with("stimulus") ||
         table.unit_of(column, dimension::frequency);
}

std::vector<double> frequencies_in(const DataTable& table, std::size_t column) {
  // As in "x-Unit;MHz" above the table, or "FreqGHz".
  Unit glued = unit_of_ends(table, column);
  for (const std::string& word : stated_units(table)) {
    for (const Unit& unit : dimension::frequency.units) glued = lower(word) == lower(unit.symbol) ? unit : glued;
  }
  for (const Unit& unit : dimension::frequency.units) {
    if (table.headings()[column].name.ends_with(lower(unit.symbol))) glued = unit;
  }
  std::vector<double> frequencies_hz = table.numbers(column, dimension::frequency, glued);
  for (std::size_t row = 0; row < frequencies_hz.size(); ++row) {
    if (frequencies_hz[row] == 0 || contains(frequency_range, frequencies_hz[row])) continue;
    refuse(table.place_of(row), table.name_of(column), range_complaint(frequencies_hz[row], frequency_range, "Hz"));
  }
  if (glued.symbol.empty() && !table.unit_of(column, dimension::frequency) && std::ranges::max(frequencies_hz) < 1000) {
    refuse(table.origin(), table.name_of(column),
           "it has no unit, and its values are too low to be taken for Hz; head it Frequency (GHz), or the like");
  }
  return frequencies_hz;
}

MeasuredMaterial read_material_table(const DataTable& table, Warnings& warnings) {
  const Roles roles = table.has_headings() ? roles_by_heading(table, warnings) : roles_by_position(table, warnings);
  const std::vector<double> frequencies_hz = frequencies_in(table, roles.at(Role::frequency));
  Parts eps = parts_of(table, roles, {Role::eps_real, Role::eps_loss, Role::eps_tangent});
  const Parts mu = parts_of(table, roles, {Role::mu_real, Role::mu_loss, Role::mu_tangent});
  if (roles.contains(Role::conductivity)) add_conduction(table, roles, frequencies_hz, eps);

  std::vector<const std::vector<double>*> columns{&eps.real, &eps.loss, &mu.real, &mu.loss};
  std::erase_if(columns, [](const std::vector<double>* column) { return column->empty(); });
  std::vector<std::size_t> rows = rising_rows(table, frequencies_hz, columns, "frequency");
  if (frequencies_hz[rows.front()] == 0) rows.erase(rows.begin());
  if (rows.empty()) refuse(table.origin(), "", "it has no row above 0 Hz");

  const double file_share = mean_loss_share(eps) + mean_loss_share(mu);
  MeasuredMaterial material{.eps = values_of(table, eps, rows, file_share, "eps", warnings),
                            .mu = values_of(table, mu, rows, file_share, "mu", warnings),
                            .conducts = roles.contains(Role::conductivity)};
  for (const std::size_t row : rows) material.frequencies_hz.push_back(frequencies_hz[row]);
  return material;
}

}  // namespace shieldline
