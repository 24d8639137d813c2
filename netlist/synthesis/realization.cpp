#include "netlist/synthesis/realization.hpp"

#include <fmt/core.h>

#include "core/units/quantity.hpp"
#include "models/scene.hpp"
#include "netlist/synthesis/dc_paths.hpp"
#include "netlist/synthesis/exact_pi.hpp"

namespace shieldline {
namespace {

/// One section on its way into the listing.
struct Piece {
  const Line& line;
  Discretization discretization;
  /// Makes its names unique: the layer's number, and the slice's if it is one.
  std::string tag;
};

/// The first section of the layer that section `index` belongs to, and how many that layer has.
std::pair<std::size_t, std::size_t> slices_of(const DeckPlan& plan, std::size_t index) {
  const std::vector<Section>& sections = plan.network.sections;
  const auto first = std::ranges::lower_bound(sections, sections[index].layer, {}, &Section::layer);
  return {first - sections.begin(),
          std::ranges::upper_bound(sections, sections[index].layer, {}, &Section::layer) - first};
}

Piece piece_at(const DeckPlan& plan, std::size_t index) {
  const Section& section = plan.network.sections[index];
  const auto [first, count] = slices_of(plan, index);
  return {std::get<Line>(section.part), plan.discretizations[index],
          fmt::format("{}{}", section.layer + 1, count > 1 ? fmt::format("s{}", index - first + 1) : "")};
}

Cell finished_cell(const Piece& piece, const DeckPlan& plan) {
  return with_dc_paths(cell_of(piece.line, piece.discretization), false, plan.band.from_hz);
}

std::string group_name(const DeckPlan& plan, const Piece& piece, std::size_t cells) {
  return fmt::format("{}_{}_x{}", plan.options.name, piece.tag, cells);
}

/// Places the named subcircuits one after another.
void write_row(Listing& out, const std::vector<std::string>& names, const Pins& pins, const std::string& tag) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto node = [&](std::size_t k) { return fmt::format("n{}_{}", tag, k); };
    out.line(fmt::format("X{}_{} {} {} {} {}", tag, i + 1, i == 0 ? pins.front : node(i),
                         i + 1 == names.size() ? pins.back : node(i + 1), pins.ref, names[i]));
  }
}

/// Defines one cell, then rows of 10, 100 and so on, which keeps any number of cells to a page.
void define_groups(Listing& out, const DeckPlan& plan, const Piece& piece) {
  const Pins pins{"ref", "a", "b"};
  for (std::size_t cells = 1; cells <= piece.discretization.count; cells *= 10) {
    out.line(fmt::format(".subckt {} a b ref", group_name(plan, piece, cells)));
    if (cells == 1) {
      out.cell(finished_cell(piece, plan), pins, piece.tag);
    } else {
      write_row(out, std::vector(10, group_name(plan, piece, cells / 10)), pins, piece.tag);
    }
    out.line(fmt::format(".ends {}\n", group_name(plan, piece, cells)));
  }
}

void write_cells(Listing& out, const DeckPlan& plan, const Piece& piece, const Pins& pins) {
  if (is_shunt(piece.line) && !is_rlc(piece.line.shunt)) {
    const std::span<const double> frequencies_hz = knob_frequencies(plan);
    out.tuned_admittance(piece.tag, pins, "x1", values_of(piece.line.length_m * piece.line.shunt, frequencies_hz),
                         frequencies_hz);
  } else if (piece.discretization.count == 1) {
    out.cell(finished_cell(piece, plan), pins, piece.tag);
  } else {
    std::vector<std::string> names;
    for (std::size_t cells = 1, left = piece.discretization.count; left > 0; cells *= 10, left /= 10) {
      names.insert(names.begin(), left % 10, group_name(plan, piece, cells));
    }
    write_row(out, names, pins, piece.tag);
  }
}

void write_line(Listing& out, const DeckPlan& plan, const Piece& piece, const Pins& pins) {
  const Line& line = piece.line;
  if (out.dialect() == Dialect::pspice) {
    out.line(fmt::format("T{0} {1} {3} {2} {3} LEN={4} R=0 L={5} G={6} C={7}", piece.tag, pins.front, pins.back,
                         pins.ref, spice_number(line.length_m), spice_number(line.series.times_s),
                         spice_number(line.shunt.constant), spice_number(line.shunt.times_s)));
    return;
  }
  const std::span<const double> frequencies_hz = knob_frequencies(plan);
  std::vector<Complex> series = values_of(line.series, frequencies_hz);
  std::vector<Complex> shunt = values_of(line.shunt, frequencies_hz);
  // LTRA refuses a G. A gyrator swaps voltage and current, so the dual line between two of them is the same two-port.
  const bool dual = std::ranges::any_of(shunt, [](Complex y) { return y.real() != 0; });
  if (dual) std::swap(series, shunt);
  const std::string near = dual ? "p" + piece.tag : pins.front;
  const std::string far = dual ? "q" + piece.tag : pins.back;
  const auto gyrator = [&](std::string_view side, const std::string& a, const std::string& b) {
    if (!dual) return;
    out.line(fmt::format("G{0}_{1}1 {2} {4} {3} {4} 1", piece.tag, side, a, b, pins.ref));
    out.line(fmt::format("G{0}_{1}2 {4} {3} {2} {4} 1", piece.tag, side, a, b, pins.ref));
  };
  const auto altered = [&](char parameter, std::vector<double> values) {
    return out.altered(fmt::format("altermod x1:line{} {}", piece.tag, parameter),
                       fmt::format("{}_{}", parameter, piece.tag), std::move(values));
  };
  gyrator("in", pins.front, near);
  out.line(fmt::format("O{0} {1} {3} {2} {3} line{0}", piece.tag, near, far, pins.ref));
  gyrator("out", far, pins.back);
  const std::string r = altered('r', real_parts(series));
  const std::string l = altered('l', reactive_parts(series, frequencies_hz));
  const std::string c = altered('c', reactive_parts(shunt, frequencies_hz));
  out.line(
      fmt::format(".model line{} ltra r={} l={} g=0 c={} len={}", piece.tag, r, l, c, spice_number(line.length_m)));
}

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
  return fmt::format("R = {}, L = {}, G = {}, C = {}{}", with_unit(z.real() + 0.0, "ohm/m", 6),
                     with_unit(z.imag() / s.imag(), "H/m", 6), with_unit(y.real() + 0.0, "S/m", 6),
                     with_unit(y.imag() / s.imag(), "F/m", 6), where);
}

std::string method_text(const Piece& piece, Realization realization, Dialect dialect) {
  if (is_shunt(piece.line)) return "as an impedance across the line";
  if (realization == Realization::exact_pi) return "as an exact Pi, set at each frequency";
  if (realization == Realization::line) {
    const bool lossless = is_first_order(piece.line.shunt) && piece.line.shunt.constant == 0;
    return lossless || dialect == Dialect::pspice
               ? "as one line"
               : "as one line; LTRA has no G, so it is the dual line (r = G, l = C, c = L) between two gyrators";
  }
  const char* plural = piece.discretization.count > 1 ? "s" : "";
  if (piece.discretization.order == 0) return fmt::format("as {} plain Pi cell{}", piece.discretization.count, plural);
  return fmt::format("as {} Pade cell{} of order {}", piece.discretization.count, plural, piece.discretization.order);
}

void comment_on_layer(Listing& out, const Stack& stack, const DeckPlan& plan, std::size_t index) {
  const auto [first, slices] = slices_of(plan, index);
  if (index != first) return;
  const std::size_t layer = plan.network.sections[index].layer;
  const Piece piece = piece_at(plan, index);
  out.comment(fmt::format("Layer {}: {}", layer + 1, describe(stack.layers[layer].model())));
  const bool apart = slices > 1 && plan.realizations[index] != Realization::exact_pi;
  if (slices > 1) out.comment(fmt::format("  in {} uniform slices, of which the first has", slices));
  out.comment("  " + values_text(piece.line, plan.band));
  out.comment((apart ? "  and is written " : "  ") + method_text(piece, plan.realizations[index], out.dialect()));
}

}  // namespace

std::span<const double> knob_frequencies(const DeckPlan& plan) {
  if (!plan.frequencies_hz.empty()) return plan.frequencies_hz;
  return {&plan.band.from_hz, 1};
}

void write_subcircuit(Listing& out, const Stack& stack, const DeckPlan& plan) {
  const std::size_t count = plan.network.sections.size();
  std::size_t last_line = count;
  for (std::size_t i = 0; i < count; ++i) {
    const Piece piece = piece_at(plan, i);
    if (!is_shunt(piece.line)) last_line = i;
    if (piece.discretization.count > 1) define_groups(out, plan, piece);
  }

  out.line(fmt::format(".subckt {} front back ref", plan.options.name));
  Pins pins{"ref", "front", "front"};
  for (std::size_t i = 0; i < count;) {
    const Piece piece = piece_at(plan, i);
    // One Pi stands for all the slices of its layer.
    const std::size_t taken = plan.realizations[i] == Realization::exact_pi ? slices_of(plan, i).second : 1;
    pins.front = pins.back;
    if (!is_shunt(piece.line)) pins.back = i + taken - 1 == last_line ? "back" : "n" + piece.tag;
    comment_on_layer(out, stack, plan, i);
    if (plan.realizations[i] == Realization::cells) write_cells(out, plan, piece, pins);
    if (plan.realizations[i] == Realization::line) write_line(out, plan, piece, pins);
    if (plan.realizations[i] == Realization::exact_pi) {
      write_exact_pi(out, std::span(plan.network.sections).subspan(i, taken), piece.tag, pins, knob_frequencies(plan));
    }
    i += taken;
  }
  if (last_line == count) {
    out.comment("The wall has no thickness, so its two faces are one node.");
    out.line(out.dialect() == Dialect::generic ? "Rjoin front back 1e-8" : "Vjoin front back 0");
  }
  out.line(fmt::format(".ends {}", plan.options.name));
}

}  // namespace shieldline
