#include "formats/data/bh_table.hpp"

#include <fmt/format.h>

#include "core/documents/variable.hpp"
#include "formats/data/data_file.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

constexpr std::size_t most_bh_points = 10'000;

/// As they were written.
struct BhRows {
  std::vector<double> h_a_per_m;
  std::vector<double> b_t;
  std::function<Place(std::size_t row)> place_of;
};

BhRows listed_bh_rows(const Node& list) {
  BhRows rows{.place_of = [&list](std::size_t row) { return list.items[row].place; }};
  for (const Node& point : list.items) {
    if (point.type != Node::Type::list || point.items.size() != 2)
      refuse(point, "each point is H and B, in A/m and T unless it says otherwise: [[100, 0.1], [1000, 1.4]]");
    rows.h_a_per_m.push_back(read_number(point.items[0], {"H", dimension::magnetic_field, {}}));
    rows.b_t.push_back(read_number(point.items[1], {"B", dimension::flux_density, {}}));
  }
  return rows;
}

/// With a unit that is spelt as Ansys and others do, "A_per_meter", as its symbol.
Trace with_plain_unit(Trace trace) {
  std::string text = trace.heading.text;
  for (const char* metre : {"meter", "metre", "Meter"}) text = replace_all(std::move(text), metre, "m");
  trace.heading = parse_heading(text);
  return trace;
}

bool names_field(const Trace& trace) {
  return unit_of(trace, dimension::magnetic_field) || has_word(trace.heading, {"h"});
}

bool names_flux(const Trace& trace) {
  return !names_field(trace) && (has_word(trace.heading, {"b", "j", "flux", "induction"}) ||
                                 (!has_stem(trace.heading, {"temp"}) && unit_of(trace, dimension::flux_density)));
}

BhRows bh_rows_in(const DataFile& file, Warnings& warnings) {
  warnings.add(file.warnings);
  std::vector<Trace> traces;
  for (const Trace& trace : file.tables.front().traces) {
    if (is_numeric(trace) && trace.heading.name != "skip") traces.push_back(with_plain_unit(trace));
  }
  auto field = std::ranges::find_if(traces, names_field);
  auto flux = std::ranges::find_if(
      traces, [](const Trace& trace) { return names_flux(trace) && !has_word(trace.heading, {"j"}); });
  if (flux == traces.end()) flux = std::ranges::find_if(traces, names_flux);
  if (traces.size() == 2 && !has_headings(file.tables.front())) {
    // Programs differ in the order, but in A/m and T no curve ends with an H below its B.
    const bool flux_first = std::ranges::max(numbers(traces[0])) < std::ranges::max(numbers(traces[1]));
    std::tie(field, flux) = std::pair(traces.begin() + (flux_first ? 1 : 0), traces.begin() + (flux_first ? 0 : 1));
    warnings.note(fmt::format("{} has no headings, and is taken as {}", describe(file.origin),
                              flux_first ? "B in T, and H in A/m" : "H in A/m, and B in T"));
  }
  if (field == traces.end() || flux == traces.end())
    refuse(file.origin, "", "a B-H curve is two columns; head them H (A/m) and B (T), or with Oe and G");
  BhRows rows{numbers(*field, dimension::magnetic_field), numbers(*flux, dimension::flux_density),
              [axis = *field](std::size_t row) { return place_of(axis, row); }};
  // The polarisation J is what B has beyond free space.
  for (std::size_t i = 0; has_word(flux->heading, {"j"}) && i < rows.b_t.size(); ++i)
    rows.b_t[i] += mu0_h_per_m * rows.h_a_per_m[i];
  return rows;
}

void require_rising_point(const BhRows& rows, std::size_t row, double h_before, double b_before) {
  const double h = rows.h_a_per_m[row];
  const double b = rows.b_t[row];
  const auto fault = [&](std::string_view why) { refuse(rows.place_of(row), "bh", why); };
  if (h < 0 || b < 0 || h == 0)
    fault("the curve starts at the origin, and has no hysteresis; give the initial magnetisation curve alone");
  if (!contains(bh_flux_range, b) && b > 0)
    fault(fmt::format("a B of {} is beyond any material; give H first, and the units if they are not A/m and T",
                      with_unit(b, "T")));
  if (!contains(bh_field_range, h)) fault("H " + range_complaint(h, bh_field_range, "A/m"));
  if (h <= h_before)
    fault(fmt::format("H goes from {} to {}; give one branch, in the order of rising H", with_unit(h_before, "A/m"),
                      with_unit(h, "A/m")));
  if (b <= b_before) {
    fault(fmt::format("B {} from {} to {} as H rises, which no material does; mend this point, or remove it",
                      b < b_before ? "falls" : "does not rise", with_unit(b_before, "T"), with_unit(b, "T")));
  }
}

}  // namespace

BhCurve read_bh_curve(const Node& node, Warnings& warnings) {
  if (node.type != Node::Type::list && node.type != Node::Type::text)
    refuse(node, "must be a file's name, or points of H and B, as in [[100, 0.1], [1000, 1.4]]");
  BhRows rows = node.type == Node::Type::list ? listed_bh_rows(node)
                                              : bh_rows_in(read_data_file(file_at(node, data_limit)), warnings);
  if (rows.b_t.size() > most_bh_points)
    refuse(node, fmt::format("a curve may have {} points at most; keep fewer", most_bh_points));
  const bool downward = rows.b_t.size() > 1 && std::ranges::is_sorted(rows.h_a_per_m, std::greater());
  std::vector<double> h_a_per_m;
  std::vector<double> b_t;
  for (std::size_t i = 0; i < rows.b_t.size(); ++i) {
    const std::size_t row = downward ? rows.b_t.size() - 1 - i : i;
    const auto before = b_t.empty() ? std::pair(0.0, 0.0) : std::pair(h_a_per_m.back(), b_t.back());
    if (std::pair(rows.h_a_per_m[row], rows.b_t[row]) == before) continue;
    require_rising_point(rows, row, before.first, before.second);
    h_a_per_m.push_back(rows.h_a_per_m[row]);
    b_t.push_back(rows.b_t[row]);
  }
  if (b_t.empty()) refuse(node, "the curve needs a point beyond the origin");
  BhCurve curve = tabulated_bh_curve(std::move(h_a_per_m), std::move(b_t));
  if (curve.initial_mu_r < 1 || curve.saturation_t <= 0)
    refuse(node, "the curve starts below that of free space; give H first and B second, in A/m and T");
  const std::size_t last = curve.b_t.size() - 1;
  const double end_mu_r =
      (curve.b_t[last] - curve.b_t[last - 1]) / (mu0_h_per_m * (curve.h_a_per_m[last] - curve.h_a_per_m[last - 1]));
  if (end_mu_r > 100) {
    warnings.note(fmt::format("{}: the B-H curve still rises at its end, {}, and is taken as saturated there",
                              describe(node.place), with_unit(curve.b_t[last], "T")));
  }
  return curve;
}

}  // namespace shieldline
