#include "netlist/synthesis/macromodel/parts.hpp"

#include <fmt/format.h>

#include "netlist/synthesis/macromodel/foster.hpp"

namespace shieldline {
namespace {

/// No part here takes a small difference of rounded values, so these many digits keep 1e-5 dB.
double to_nine_digits(double value) {
  if (value == 0) return 0;
  const double step = std::pow(10.0, std::floor(std::log10(std::abs(value))) - 8);
  return std::round(value / step) * step;
}

Parameter combined(const Parameter& a, char operation, const Parameter& b) {
  const std::string name = b.name.empty() ? a.name : a.name.empty() ? b.name : a.name + operation + b.name;
  return {name, operation == '*' ? a.value * b.value : a.value / b.value};
}

}  // namespace

PartBuilder::PartBuilder(const std::string& name, const std::vector<std::string>& pins, Units units)
    : name_(name), units_(std::move(units)), circuit_(name, pins) {
  for (const Parameter& unit : {units_.ohm, units_.second}) {
    if (!unit.name.empty()) circuit_.declare(unit);
  }
}

void PartBuilder::add_one_port(const Cell& cell, const Units& units, const std::string& from, const std::string& to,
                               const std::string& tag) {
  const auto net = [&](std::size_t node) {
    return node == front_pin ? from : node == ref_pin ? to : fmt::format("{}_{}", tag, node - pin_count + 1);
  };
  std::size_t number = 0;
  for (Branch branch : cell.branches) {
    Parameter unit = units.ohm;
    const auto scale = [&](double& value) { value = to_nine_digits(value) * unit.value; };
    if (auto* inductor = std::get_if<Inductor>(&branch.device)) {
      unit = combined(units.ohm, '*', units.second);
      scale(inductor->henry);
    } else if (auto* capacitor = std::get_if<Capacitor>(&branch.device)) {
      unit = combined(units.second, '/', units.ohm);
      scale(capacitor->farad);
    } else {
      scale(std::get<Resistor>(branch.device).ohm);
    }
    circuit_.add(fmt::format("{}_{}", tag, ++number), branch.device, {net(branch.from), net(branch.to)}, unit);
  }
}

void PartBuilder::add_impedance(const Immittance& impedance, const std::string& from, const std::string& to,
                                const std::string& tag) {
  add_one_port(one_port_of(impedance), units_, from, to, tag);
}

void PartBuilder::add_feed(const std::string& name, const std::string& to, const std::string& plus,
                           const std::string& minus, double gain) {
  add(name, Transconductance{gain / units_.filter_ohm}, {filter_ground, to, plus, minus});
}

Units PartBuilder::filter_units() const {
  Units units = units_;
  units.ohm = Units().ohm;
  return units;
}

void PartBuilder::add_admittance(const Immittance& siemens, const std::string& from, const std::string& to,
                                 const std::string& tag) {
  add_one_port(cell_of({.shunt = (1 / units_.filter_ohm) * siemens}, {}), filter_units(), from, to, tag);
}

void PartBuilder::add_load(const std::string& net, const Immittance& siemens) {
  add_admittance(siemens, net, filter_ground, net);
}

/// Sallen and Key's, with equal resistors.
void PartBuilder::add_low_pass_pair(const Factor& poles, const std::string& in, const std::string& out) {
  add_feed(out, out + "a", in);
  add_load(out + "a");
  add_admittance({.constant = 1}, out + "a", out + "b", out + "b");
  add_admittance({.times_s = 2 * poles.quadratic / poles.linear}, out + "a", out, out + "c");
  add_admittance({.times_s = poles.linear / 2}, out + "b", filter_ground, out + "d");
  add(out, VoltageGain(), {out, filter_ground, out + "b", filter_ground});
}

std::string PartBuilder::add_filter(std::span<const Biquad> cascade, std::string net, const std::string& tag) {
  for (std::size_t number = 1; !cascade.empty(); ++number) {
    const std::string out = fmt::format("{}{}", tag, number);
    if (is_low_pass_pair(cascade.front())) {
      add_low_pass_pair(cascade.front().denominator, net, out);
      cascade = cascade.subspan(1);
    } else {
      const FilterLoad load = filter_load(cascade);
      add_feed(out, out, net);
      add_load(out, load.siemens);
      cascade = cascade.subspan(load.sections);
    }
    net = out;
  }
  return net;
}

std::string PartBuilder::add_filter(const Stages& stages, std::string net, const std::string& tag) {
  if (stages.count == 1 || stages.cascade.empty()) return add_filter(stages.cascade, std::move(net), tag);
  PartBuilder one(fmt::format("{}_{}", name_, tag), {"in", "out"}, filter_units());
  one.add_feed("out", "out", one.add_filter(stages.cascade, "in", tag));
  one.add_load("out");
  const Instance stage =
      inheriting(std::move(one).finish({fmt::format("One of {} equal stages of a filter.", stages.count)}));
  for (std::size_t i = 1; i <= stages.count; ++i) {
    const std::string out = fmt::format("{}{}", tag, i);
    circuit_.add(out, stage, {std::exchange(net, out), out});
  }
  return net;
}

Circuit PartBuilder::finish(std::vector<std::string> description) && {
  return std::move(circuit_).finish(std::move(description));
}

Instance inheriting(const Circuit& circuit, const std::string& suffix) {
  Instance instance{circuit};
  for (const Parameter& parameter : circuit.model().parameters)
    instance.arguments.push_back({parameter.name, parameter.name + suffix});
  return instance;
}

void add_sides(CircuitBuilder& layer, const Circuit& side) {
  layer.add("front", inheriting(side), {"front", "backward", "forward", "ref"});
  layer.add("back", inheriting(side), {"back", "forward", "backward", "ref"});
}

}  // namespace shieldline
