#include "netlist/synthesis/comments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

std::string values_text(const Line& line, const Band& band) {
  const double frequency_hz = std::sqrt(band.from_hz * band.to_hz);
  const Complex s = s_at(frequency_hz);
  const Complex z = evaluate(line.series, s);
  const Complex y = evaluate(line.shunt, s);
  const bool fixed = is_first_order(line.series) && is_first_order(line.shunt);
  const std::string where =
      fixed ? "" : fmt::format(" (at {}; they change with frequency)", with_unit(frequency_hz, "Hz"));
  if (is_shunt(line)) {
    const Complex sheet_ohm = 1.0 / (y * line.length_m);
    return fmt::format("R = {}, L = {}{}", with_unit(sheet_ohm.real() + 0.0, "ohm", 6),
                       with_unit(sheet_ohm.imag() / s.imag() + 0.0, "H", 6), where);
  }
  return fmt::format("R = {} ohm/m, L = {} H/m, G = {}, C = {}{}", with_unit(z.real() + 0.0, "", 6),
                     with_unit(z.imag() / s.imag(), "", 6), with_unit(y.real() + 0.0, "S/m", 6),
                     with_unit(y.imag() / s.imag(), "F/m", 6), where);
}

std::string method_text(const RealizedNetwork& realized, std::size_t index) {
  if (is_shunt(line_at(realized.network, index))) return "as an impedance across the line";
  if (realized.realizations[index] == Realization::exact_pi) return "as an exact Pi, set at each frequency";
  if (realized.realizations[index] == Realization::line) return "as one line";
  const auto [order, count] = realized.discretizations[index];
  const char* plural = count > 1 ? "s" : "";
  return order == 0 ? fmt::format("as {} plain Pi cell{}", count, plural)
                    : fmt::format("as {} Pade cell{} of order {}", count, plural, order);
}

}  // namespace

std::string bound_text(double error_db) {
  const double shown_db = std::max(error_db, 1e-4);
  const double unit = std::pow(10.0, std::floor(std::log10(shown_db)) - 1);
  return fmt::format("{:.2g}", std::isfinite(shown_db) ? std::ceil(shown_db / unit - 1e-9) * unit : shown_db);
}

std::string bound_comment(const Band& band, const Load& load, const ErrorBound& bound, double tolerance_db) {
  const std::string from = with_unit(band.from_hz, "Hz");
  const std::string to = with_unit(band.to_hz, "Hz");
  return fmt::format("Valid {}. Error bound: {} dB in {}, measured at {} frequenc{} (tolerance {:.3g} dB).",
                     from == to ? "at " + from : fmt::format("from {} to {}", from, to), bound_text(bound.error_db),
                     load.kind == Load::Kind::short_circuit ? "SE and reflection" : "SE", bound.points,
                     bound.points > 1 ? "ies" : "y", tolerance_db);
}

bool has_pade_cells(const RealizedNetwork& realized) {
  return std::ranges::any_of(realized.discretizations, [](const Discretization& cells) { return cells.order > 0; });
}

std::vector<std::string> validity_comments(const RealizedNetwork& realized, const ErrorBound& bound,
                                           double tolerance_db) {
  std::vector<std::string> comments;
  if (bound.points > 0) comments.push_back(bound_comment(realized.band, realized.network.load, bound, tolerance_db));
  if (has_pade_cells(realized))
    comments.emplace_back(
        "Pade cells hold for an AC analysis in that band only. Above it, and in a transient, they leak.");
  return comments;
}

std::vector<std::string> value_comments(const NetworkModel& network, std::size_t index, const Band& band) {
  std::vector<std::string> comments;
  const std::size_t slices = slices_of(network, index).second;
  if (slices > 1) comments.push_back(fmt::format("  in {} uniform slices, of which the first has", slices));
  comments.push_back("  " + values_text(line_at(network, index), band));
  return comments;
}

std::string method_comment(const RealizedNetwork& realized, std::size_t index) {
  const bool apart =
      slices_of(realized.network, index).second > 1 && realized.realizations[index] != Realization::exact_pi;
  return (apart ? "  and is written " : "  ") + method_text(realized, index);
}

std::vector<std::vector<std::string>> layer_comments(const Stack& wall, const NetworkModel& network, const Band& band) {
  std::vector<std::vector<std::string>> comments(network.sections.size());
  for (std::size_t i = 0; i < comments.size(); i += slices_of(network, i).second) {
    const std::size_t layer = network.sections[i].layer;
    comments[i] = value_comments(network, i, band);
    comments[i].insert(comments[i].begin(),
                       fmt::format("Layer {}: {}", layer + 1, describe(wall.layers[layer].model())));
  }
  return comments;
}

std::vector<std::vector<std::string>> layer_comments(const Stack& wall, const RealizedNetwork& realized) {
  std::vector<std::vector<std::string>> comments = layer_comments(wall, realized.network, realized.band);
  for (std::size_t i = 0; i < comments.size(); ++i) {
    if (!comments[i].empty()) comments[i].push_back(method_comment(realized, i));
  }
  return comments;
}

}  // namespace shieldline
