#include "spice/spice3.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "netlist/circuit_graph.hpp"

namespace shieldline {

void write_card(Listing& out, char letter, const Placement& at, std::string_view rest) {
  std::string card = letter + at.name;
  for (const std::string& net : at.nets) card += " " + net;
  out.line(fmt::format("{} {}", card, rest));
}

std::string value_text(const Placement& at, double value) {
  if (at.unit.name.empty()) return spice_number(value);
  const std::string factor = spice_number(value / at.unit.value);
  return fmt::format("{{{}{}}}", factor == "1" ? "" : factor + "*", at.unit.name);
}

void spice3_resistor(Listing& out, const Placement& at, const Resistor& resistor) {
  if (std::abs(resistor.ohm) >= least_resistor_ohm) return write_card(out, 'R', at, value_text(at, resistor.ohm));
  out.line(fmt::format("Vr{0} {1} r{0}_i 0", at.name, at.nets[0]));
  out.line(fmt::format("Hr{0} r{0}_i {1} Vr{0} {2}", at.name, at.nets[1], value_text(at, resistor.ohm)));
}

void spice3_inductor(Listing& out, const Placement& at, const Inductor& inductor) {
  write_card(out, 'L', at, value_text(at, inductor.henry));
}

void spice3_capacitor(Listing& out, const Placement& at, const Capacitor& capacitor) {
  write_card(out, 'C', at, value_text(at, capacitor.farad));
}

void spice3_voltage_gain(Listing& out, const Placement& at, const VoltageGain& source) {
  write_card(out, 'E', at, spice_number(source.gain));
}

void spice3_transconductance(Listing& out, const Placement& at, const Transconductance& source) {
  write_card(out, 'G', at, spice_number(source.siemens));
}

void write_lossless_line(Listing& out, const Placement& at, const DelayLine& line, std::string_view of_ohm) {
  out.line(fmt::format("T{0} {1} {3} {2} {3} {4}={5} TD={6}", at.name, at.nets[0], at.nets[1], at.nets[2], of_ohm,
                       spice_number(line.ohm), spice_number(line.delay_s)));
}

void spice3_voltage_source(Listing& out, const Placement& at, const VoltageSource& source) {
  const Waveform& corners = source.transient_v;
  const std::string steady = source.ac_v == 0 ? "" : "DC 0 AC " + spice_number(source.ac_v);
  if (corners.values.empty()) return write_card(out, 'V', at, steady.empty() ? "0" : steady);
  // Each corner is a breakpoint, which makes the simulator follow a pulse that is far shorter than its largest step.
  std::string row =
      fmt::format("V{} {} {} {}{}PWL(", at.name, at.nets[0], at.nets[1], steady, steady.empty() ? "" : " ");
  for (std::size_t i = 0; i < corners.values.size(); ++i) {
    if (row.size() > 70) out.line(std::exchange(row, "+"));
    row += fmt::format(" {} {:.7g}", spice_number(corners.times_s[i]), corners.values[i]);
  }
  out.line(row + " )");
}

void spice3_instance(Listing& out, const Placement& at, const Instance& instance) {
  std::string rest = instance.circuit.name() + (instance.arguments.empty() ? "" : " params:");
  for (const auto& [name, expression] : instance.arguments) rest += fmt::format(" {}={{{}}}", name, expression);
  write_card(out, 'X', at, rest);
}

void spice3_transformer(Listing& out, const Placement& at, const Transformer& transformer) {
  out.line(fmt::format("V{0} {1} t{0} 0", at.name, at.nets[2]));
  out.line(fmt::format("E{0} t{0} {1} {2} {3} {4}", at.name, at.nets[3], at.nets[0], at.nets[1],
                       spice_number(transformer.ratio)));
  out.line(fmt::format("F{0} {1} {2} V{0} {3}", at.name, at.nets[0], at.nets[1], spice_number(-transformer.ratio)));
}

void write_saturating_inductor(Listing& out, const Placement& at, const SaturatingInductor& inductor,
                               const BehaviouralSyntax& syntax) {
  const BhCurve& curve = *inductor.curve;
  const std::string flux = fmt::format("v(b{})", at.name);
  out.line(fmt::format("G{0} 0 b{0} {1} {2} 1", at.name, at.nets[0], at.nets[1]));
  syntax.capacitor(out, {at.name, {"b" + at.name, "0"}}, {inductor.length_m});
  std::string card = fmt::format("{}h{} {} {} {}", syntax.letter, at.name, at.nets[0], at.nets[1], syntax.opening);
  const auto add = [&](const std::string& part) {
    if (card.size() + part.size() > 100) out.line(std::exchange(card, "+ "));
    card += part;
  };
  if (curve.b_t.empty()) {
    const double knee = knee_a_per_m(curve);
    const std::string room = fmt::format("({}-abs({}))", spice_number(curve.saturation_t + mu0_h_per_m * knee), flux);
    add(fmt::format("{}*{}/({}+", spice_number(2 * knee), flux, room));
    add(fmt::format("sqrt({0}*{0}+{1}*abs({2})))", room, spice_number(4 * mu0_h_per_m * knee), flux));
  } else {
    // Some tables hold their last value, so this one ends beyond any real field.
    std::vector<double> b_t = curve.b_t;
    b_t.push_back(b_t.back() + 1000);
    add(fmt::format("{}({}", syntax.table, flux));
    for (std::ptrdiff_t i = 1 - std::ssize(b_t); i < std::ssize(b_t); ++i) {
      const BhPoint point = on_load_line(curve, 0, 1, i < 0 ? -b_t[-i] : b_t[i]);
      add(fmt::format(",{},{}", spice_number(point.b_t), spice_number(point.h_a_per_m)));
    }
    add(")");
  }
  out.line(card.append(syntax.closing));
}

void spice3_wire(Listing& out, const Placement& at, const Wire& /*wire*/) { write_card(out, 'V', at, "0"); }

void spice3_ltra(Listing& out, const Placement& at, const Line& line) {
  SampledImmittance series = out.sampled(line.series);
  SampledImmittance shunt = out.sampled(line.shunt);
  const auto is_lossy = [](const SampledImmittance& arm) {
    return std::ranges::any_of(arm.resistive, [](double loss) { return loss != 0; });
  };
  if (is_lossy(series) && is_lossy(shunt)) throw InputError("dialect: LTRA takes loss in one arm of a line only");
  // A gyrator swaps voltage and current, so the dual line between two of them is the same two-port.
  const bool dual = is_lossy(shunt);
  if (dual) {
    out.comment("  LTRA has no G, so it is the dual line (r = G, l = C, c = L) between two gyrators");
    std::swap(series, shunt);
  }
  const std::string& ref = at.nets[2];
  const std::string near = dual ? "p" + at.name : at.nets[0];
  const std::string far = dual ? "q" + at.name : at.nets[1];
  const auto gyrator = [&](std::string_view side, const std::string& a, const std::string& b) {
    if (!dual) return;
    out.line(fmt::format("G{0}_{1}1 {2} {4} {3} {4} 1", at.name, side, a, b, ref));
    out.line(fmt::format("G{0}_{1}2 {4} {3} {2} {4} 1", at.name, side, a, b, ref));
  };
  const auto altered = [&](char parameter, std::vector<double> values) {
    std::vector<std::string> commands;
    for (const std::string& scope : at.scopes)
      commands.push_back(fmt::format("altermod {}{}line{} {}", scope, scope.empty() ? "" : ":", at.name, parameter));
    return out.altered({std::move(commands), fmt::format("{}_{}", parameter, at.name), std::move(values)});
  };

  gyrator("in", at.nets[0], near);
  out.line(fmt::format("O{0} {1} {3} {2} {3} line{0}", at.name, near, far, ref));
  gyrator("out", far, at.nets[1]);
  const std::string r = altered('r', std::move(series.resistive));
  const std::string l = altered('l', std::move(series.reactive));
  const std::string c = altered('c', std::move(shunt.reactive));
  out.line(fmt::format(".model line{} ltra r={} l={} g=0 c={} len={}", at.name, r, l, c, spice_number(line.length_m)));
}

void print_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  if (!analysis.reading.empty()) out.comment(analysis.reading);
  std::string row = ".print ac";
  for (const std::string& net : probes) row += fmt::format(" vdb({0}) vp({0})", net);
  out.line(row);
}

std::string voltages_text(const Probes& probes) {
  std::string text;
  for (const std::string& net : probes) text += fmt::format(" v({})", net);
  return text;
}

void print_transient(Listing& out, const Probes& probes) { out.line(".print tran" + voltages_text(probes)); }

void write_ac_sweep(Listing& out, const AcAnalysis& analysis) {
  const Grid& sweep = analysis.sweep;
  const auto [from_hz, to_hz] = analysis.band;
  const std::string ends = fmt::format("{} {}", spice_number(from_hz), spice_number(to_hz));
  const bool listed = sweep.spacing() == Spacing::listed;
  if (from_hz == to_hz) {
    out.line(".ac lin 1 " + ends);
  } else if (std::log10(to_hz / from_hz) < 1 || sweep.spacing() == Spacing::linear) {
    // ngspice hangs on a sweep by decades that is narrower than one step, and gives one point when asked for two.
    out.line(fmt::format(".ac lin {} {}", std::max<std::size_t>(listed ? 21 : sweep.size(), 3), ends));
  } else {
    const double density = static_cast<double>(sweep.size() - 1) / std::log10(sweep.highest() / sweep.lowest());
    out.line(fmt::format(".ac dec {} {}", listed ? 20 : std::ceil(density - 1e-9), ends));
  }
}

void write_tran(Listing& out, const TransientAnalysis& analysis) {
  out.line(fmt::format(".tran {0:.3g} {1} 0 {0:.3g}", analysis.max_step_s, spice_number(analysis.duration_s)));
}

void spice3_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  // gnucap needs the probes before the analysis.
  print_ac(out, probes, analysis);
  write_ac_sweep(out, analysis);
}

void spice3_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  print_transient(out, probes);
  write_tran(out, analysis);
}

void warn_of_ltra_sweeps(Listing& out, const Circuit& circuit) {
  if (count_of<Line>(circuit) == 0) return;
  out.comment("Run each frequency on its own: an ordinary sweep of this line can be silently wrong in ngspice.");
}

void warn_of_operating_point(Listing& out, const Circuit& circuit) {
  if (circuit.element_count() <= 100 ||
      count_of<VoltageGain>(circuit) + count_of<Transconductance>(circuit) + count_of<SaturatingInductor>(circuit) > 0)
    return;
  out.comment(
      "If ngspice is slow to find the operating point, add .options noopac sparse. With klu, noopac gives no result.");
}

}  // namespace shieldline
