#include "formats/data/material_columns.hpp"

#include <fmt/format.h>

#include "formats/data/axes.hpp"

namespace shieldline {
namespace {

using Role = MaterialColumn;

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

std::optional<Role> role_in_name(std::string name) {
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
  loss = loss || is_among(loss_marks, name);
  if (!is_among(real_marks, name) && !is_among(loss_marks, name)) return std::nullopt;
  if (magnetic) return loss ? Role::mu_loss : Role::mu_real;
  return loss ? Role::eps_loss : Role::eps_real;
}

/// A unit that is not known is refused later, with its name.
std::optional<Role> conductivity_role(const Heading& heading) {
  if (mentions(heading.name, {"''", "imag", "thermal", "std", "uncert", "error", "sheet", "surface"}) ||
      has_word(heading, {"im", "eps", "mu"}))
    return std::nullopt;
  const bool relative = has_word(heading, {"r", "rel", "relative", "iacs"}) || heading.name == "sigmar" ||
                        mentions(heading.name, {"sigmacu", "copper"});
  return relative ? Role::relative_conductivity : Role::conductivity;
}

std::optional<Role> role_of(const Trace& trace) {
  const Heading& heading = trace.heading;
  if (is_frequency(trace)) return Role::frequency;
  if (heading.name == "losssign") return Role::loss_sign;
  if (heading.name.starts_with("sigma") || mentions(heading.name, {"conductiv"})) return conductivity_role(heading);
  // The name has lost the signs that make "|eps|", "1/eps" and "eps' - 1" other quantities.
  const std::string text = replace_all(heading.body, " ", "");
  if (mentions(text, {"|", "1/", "'-1", "'+1"}) || text.ends_with("-1")) return std::nullopt;
  // COMSOL's unit of a plain number is 1.
  return role_in_name(text.ends_with("(1)") ? heading.name.substr(0, heading.name.size() - 1) : heading.name);
}

MaterialColumns columns_by_position(const DataTable& table, Warnings& warnings) {
  const std::size_t first =
      table.traces.size() % 2 == 0 && table.traces.size() > 2 && counts_rows(table.traces[0]) ? 1 : 0;
  const std::size_t count = table.traces.size() - first;
  if (count != 3 && count != 5) {
    refuse(origin_of(table), "",
           "it has no headings; add a first row such as frequency_hz,eps_real,eps_loss,mu_real,mu_loss");
  }
  warnings.add(fmt::format("{}: it has no headings, so its columns are taken as frequency in Hz, eps', eps''{}",
                           describe(origin_of(table)), count == 5 ? ", mu', mu''" : ""));
  MaterialColumns columns;
  for (std::size_t i = 0; i < count; ++i) columns[static_cast<Role>(i)] = &table.traces[first + i];
  return columns;
}

void require_whole_material(const DataTable& table, const MaterialColumns& columns,
                            const std::vector<std::string>& unknown, Warnings& warnings) {
  const auto has = [&](Role role) { return columns.contains(role); };
  const bool eps_lossy =
      has(Role::eps_loss) || has(Role::eps_tangent) || has(Role::conductivity) || has(Role::relative_conductivity);
  const bool mu_lossy = has(Role::mu_loss) || has(Role::mu_tangent);
  const bool whole = has(Role::frequency) && (has(Role::eps_real) || has(Role::mu_real)) &&
                     (has(Role::eps_real) || !eps_lossy) && (has(Role::mu_real) || !mu_lossy);
  // A column that is not understood may be the very loss that is missing.
  const bool lacks_loss = eps_lossy != has(Role::eps_real) || mu_lossy != has(Role::mu_real);
  const std::string names =
      listing({unknown.begin(), unknown.begin() + std::min<std::ptrdiff_t>(std::ssize(unknown), 6)}, "and");
  if (!whole && mentions(lower(names), {"s11", "s21", "s(", "s[", "s1,1", "s2,1"}))
    refuse(origin_of(table), "", "these are S-parameters; `shieldline extract` makes a material's table of them");
  const bool may_be_magnetic =
      !has(Role::mu_real) && mentions(lower(names), {"permeab", "'mu", "|mu", "'\u00b5", "'\u03bc", "'chi", "'m'''"});
  if (!whole || ((lacks_loss || may_be_magnetic) && !unknown.empty())) {
    refuse(origin_of(table), "",
           fmt::format("{}; head the columns Frequency (GHz), eps_real, eps_loss (or tan_delta, or sigma), and if it "
                       "is magnetic mu_real, mu_loss",
                       unknown.empty() ? "a column is missing" : "it is not clear what is in " + names));
  }
  if (lacks_loss) {
    warnings.add(fmt::format("{}: it has no column for the loss in {}, which is taken as none",
                             describe(origin_of(table)), eps_lossy != has(Role::eps_real) ? "eps" : "mu"));
  }
  if (!unknown.empty()) warnings.add(fmt::format("{}: no use is made of {}", describe(origin_of(table)), names));
}

}  // namespace

MaterialColumns material_columns(const DataTable& table, Warnings& warnings) {
  if (!has_headings(table)) return columns_by_position(table, warnings);
  const std::vector<const Trace*> numeric = numeric_traces(table);
  MaterialColumns columns;
  if (const Trace* axis = main_axis(numeric, is_frequency)) columns[Role::frequency] = axis;
  const auto tangents = std::ranges::count(table.traces, std::optional(Role::eps_tangent), role_of);
  std::vector<std::string> unknown;
  for (const Trace& trace : table.traces) {
    std::optional<Role> role = role_of(trace);
    // As in e', tan d, u', tan d.
    const bool follows_mu = columns.contains(Role::mu_real) && columns[Role::mu_real] + 1 == &trace;
    if (role == Role::eps_tangent && follows_mu && tangents == 2) role = Role::mu_tangent;
    if (!role && std::ranges::count(numeric, &trace) > 0) unknown.push_back(name_of(trace));
    if (role && !columns.try_emplace(*role, &trace).second && role != Role::frequency) {
      refuse(origin_of(table), "",
             fmt::format("{} and {} seem to hold the same quantity; remove or rename one", name_of(*columns[*role]),
                         name_of(trace)));
    }
  }
  require_whole_material(table, columns, unknown, warnings);
  return columns;
}

bool names_a_material(const DataTable& table) {
  return std::ranges::any_of(table.traces, [](const Trace& trace) { return role_of(trace) > Role::frequency; });
}

}  // namespace shieldline
