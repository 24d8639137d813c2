// Inside, each standing wave is built as its dual, behind gyrators: its currents are the voltages of nets, and its
// impedances are admittances. Every net of a ladder then has a pivot of its own. With inductors, a simulator may march
// through a thick shield from one face, and err by 100 dB in a sweep.

#include "netlist/synthesis/cables/cable_circuit.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "netlist/circuit_graph.hpp"
#include "netlist/synthesis/realization.hpp"

namespace shieldline {
namespace {

const std::string common_net(ground_name);

void add_between(CircuitBuilder& circuit, const Immittance& ohm, const std::string& from, const std::string& to,
                 const std::string& tag) {
  if (is_zero(ohm)) return circuit.add(tag, Wire(), {from, to});
  add_cell(circuit, one_port_of(ohm), {to, from}, tag);
}

/// Between two nets, as the admittance of the same value.
void add_dual(CircuitBuilder& circuit, const Immittance& ohm, const std::string& from, const std::string& to,
              const std::string& tag) {
  add_cell(circuit, cell_of({.shunt = ohm}, {}), {to, from}, tag);
}

/// The dual of a shield's ladder, from the inner line's net to the outer line's.
class DualLadder {
 public:
  DualLadder(CircuitBuilder& circuit, std::size_t last_net) : circuit_(&circuit), grounded_(last_net + 1) {}

  /// An impedance in series with the current of the net at hand.
  void add_series(const Immittance& ohm) { grounded_[at_] += ohm; }

  void add_conductor(const ConductorLadder& ladder, double length_m) {
    const std::size_t start = at_;
    step(ladder.siemens[0] / length_m);
    for (std::size_t i = 0; i < ladder.cells.size(); ++i) {
      const Immittance ohm = length_m * ladder.cells[i] * ladder.series_ohm;
      add_series(0.5 * ohm);
      step(ladder.siemens[2 * i + 1] / length_m);
      add_dual(*circuit_, -mutual_cell_share * ohm, net(at_ - 1), net(at_), fmt::format("m{}", at_));
      add_series(0.5 * ohm);
      step(ladder.siemens[2 * i + 2] / length_m);
    }
    // What adds to Zt lies between the two faces, and what takes from it between one and the other upside down.
    Immittance adding;
    Immittance taking;
    (ladder.henry > 0 ? adding : taking).times_s = length_m * std::abs(ladder.henry);
    (ladder.eddy_sign > 0 ? adding : taking) += length_m * ladder.eddies_ohm;
    add_dual(*circuit_, adding, net(start), net(at_), fmt::format("a{}", at_));
    // That puts the holes' inductance on both sides too, so it is taken out of what is there.
    for (const std::size_t side : {start, at_}) grounded_[side].times_s -= length_m * std::abs(ladder.henry);
    if (is_zero(taking)) return;
    const std::string inverse = fmt::format("minus{}", at_);
    circuit_->add(inverse, Transformer{-1}, {net(at_), common_net, inverse, common_net});
    add_dual(*circuit_, taking, net(start), inverse, fmt::format("b{}", at_));
  }

  void finish() {
    circuit_->comment("The inductance of the inner line, of each slice and gap, and of the outer line.");
    for (std::size_t i = 0; i < grounded_.size(); ++i)
      add_dual(*circuit_, grounded_[i], net(i), common_net, fmt::format("g{}", i));
  }

 private:
  [[nodiscard]] std::string net(std::size_t index) const {
    return index == 0 ? "inner" : index + 1 == grounded_.size() ? "outer" : fmt::format("i{}", index);
  }

  /// Past a conductance, to the next net.
  void step(double siemens) {
    ++at_;
    circuit_->add(fmt::format("s{}", at_), Resistor{siemens}, {net(at_ - 1), net(at_)});
  }

  CircuitBuilder* circuit_;
  std::vector<Immittance> grounded_;
  std::size_t at_ = 0;
};

Circuit series_circuit(const Cable& cable, const ShieldLadder& shield, const std::string& name) {
  CircuitBuilder circuit(name, {"inner", "outer"});
  std::size_t steps = 0;
  for (const ConductorLadder& conductor : shield.conductors) steps += conductor.siemens.size();
  DualLadder ladder(circuit, steps);
  ladder.add_series({.times_s = cable.length_m * henry_per_m(cable.inner)});
  for (std::size_t i = 0; i < shield.conductors.size(); ++i) {
    ladder.add_series(cable.length_m * shield.gaps[i]);
    circuit.comment(fmt::format("Conductor {} from the core: its wall in {}, and then its holes if it has any.", i + 1,
                                counted(shield.conductors[i].cells.size(), "cell")));
    ladder.add_conductor(shield.conductors[i], cable.length_m);
  }
  ladder.add_series(cable.length_m * (shield.gaps.back() + Immittance{.times_s = henry_per_m(cable.outer)}));
  ladder.finish();
  return std::move(circuit).finish(
      {"The series impedance of the whole length, as its dual: a net's voltage is the current within some radius, a "
       "capacitor is an inductance and a resistor a conductance. The small negative capacitors are mutual inductances, "
       "and every cell is passive."});
}

/// One of the two lines, by the nets of its two ports.
struct LinePorts {
  std::string name;
  AtEnds<std::string> plus;
  AtEnds<std::string> minus;
  double farad;
};

/// A net whose voltage is the mode's current in this line, with the line's capacitance in series. Gives its name.
std::string add_mode(CircuitBuilder& circuit, const LinePorts& line, const LineMode& mode, const std::string& tag) {
  std::string net = fmt::format("{}_{}", line.name, tag);
  for (const std::size_t end : {0, 1}) {
    const Transconductance gain{std::sqrt(mode.weight) * (end == 0 || mode.is_even ? 1 : -1)};
    circuit.add(fmt::format("{}_v{}", net, end + 1), gain, {common_net, net, line.plus.at(end), line.minus.at(end)});
    circuit.add(fmt::format("{}_i{}", net, end + 1), gain, {line.plus.at(end), line.minus.at(end), net, common_net});
  }
  if (mode.phase_rad > 0) circuit.add(net, Inductor{line.farad / square(mode.phase_rad)}, {net, common_net});
  return net;
}

void add_line_ends(CircuitBuilder& circuit, const LinePorts& line, const LineModes& modes) {
  circuit.comment(fmt::format("What the standing waves leave of the {} line's capacitance.", line.name));
  for (const std::size_t end : {0, 1}) {
    const std::string tag = fmt::format("{}{}", line.name, end + 1);
    circuit.add(tag, Capacitor{modes.end_share * line.farad}, {line.plus.at(end), line.minus.at(end)});
    // An end that is left open must still have an operating point.
    circuit.add(tag, Resistor{1000 * open_end_ohm}, {line.plus.at(end), line.minus.at(end)});
  }
  add_mode(circuit, line, {1, modes.even_share, true}, "rest");
}

}  // namespace

Circuit circuit_of(const Cable& cable, const LumpedCable& lumped, const std::string& name,
                   std::vector<std::string> description) {
  CircuitBuilder circuit(name, {"core1", "shield1", "core2", "shield2", "ref"});
  AtEnds<std::string> shield{"shield1", "shield2"};
  for (const std::size_t end : {0, 1}) {
    if (is_zero(cable.pigtails_ohm.at(end))) continue;
    const std::string pin = std::exchange(shield.at(end), fmt::format("screen{}", end + 1));
    circuit.comment(fmt::format("The pigtail at the {} end.", end_names.at(end)));
    add_between(circuit, cable.pigtails_ohm.at(end), pin, shield.at(end), fmt::format("pigtail{}", end + 1));
  }
  const LinePorts inner{"inner", {"core1", "core2"}, shield, cable.length_m * farad_per_m(cable.inner)};
  const LinePorts outer{"outer", shield, {"ref", "ref"}, cable.length_m * farad_per_m(cable.outer)};
  for (const LinePorts* line : {&inner, &outer}) add_line_ends(circuit, *line, lumped.lines);
  const Instance series{series_circuit(cable, lumped.shield, name + "_series")};
  for (std::size_t i = 0; i < lumped.lines.modes.size(); ++i) {
    const LineMode& mode = lumped.lines.modes[i];
    circuit.comment(i == 0 ? "The current that is the same all along." : fmt::format("Standing wave {}.", i));
    const std::string tag = fmt::format("m{}", i);
    circuit.add(tag, series, {add_mode(circuit, inner, mode, tag), add_mode(circuit, outer, mode, tag)});
  }
  return std::move(circuit).finish(std::move(description));
}

Circuit on_bench(const Circuit& part, const Cable& cable, const VoltageSource& source) {
  CircuitBuilder circuit("bench");
  circuit.comment("The source and the loads of the outer line.");
  circuit.add("1", source, {"src", common_net});
  add_between(circuit, cable.outer.loads_ohm[0], "src", "shield1", "outer_near");
  add_between(circuit, cable.outer.loads_ohm[1], "shield2", common_net, "outer_far");
  circuit.add("1", Instance{part}, {"core1", "shield1", "core2", "shield2", common_net});
  circuit.comment("The loads of the inner line, and copies of their voltages.");
  for (const std::size_t end : {0, 1}) {
    const std::string net(end_names.at(end));
    const std::string core = fmt::format("core{}", end + 1);
    const std::string shield = fmt::format("shield{}", end + 1);
    add_between(circuit, cable.inner.loads_ohm.at(end), core, shield, "inner_" + net);
    circuit.add(net, VoltageGain(), {net, common_net, core, shield});
    circuit.probe(net);
  }
  return std::move(circuit).finish(part.model().description);
}

}  // namespace shieldline
