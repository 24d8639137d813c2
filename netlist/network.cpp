#include <shieldline/netlist/network.hpp>

#include "core/units/range.hpp"
#include "models/scene.hpp"
#include "models/sources/one_wave.hpp"
#include "netlist/network_model.hpp"

namespace shieldline {
namespace {

/// Far wider than any real part, and narrow enough that no product of them overflows.
constexpr Range part_range{0, 1e18};

void require_part(std::string_view name, double value) {
  require_in(name, value, part_range);
  if (value != 0) require_in(name, value, {1e-24, part_range.high});
}

Immittance impedance_of(const SeriesRlc& part) {
  require_part("r_ohm", part.r_ohm);
  require_part("l_h", part.l_h);
  if (part.c_f) require_in("c_f", *part.c_f, {1e-24, part_range.high});
  return {.constant = part.r_ohm, .times_s = part.l_h, .over_s = part.c_f ? 1 / *part.c_f : 0};
}

bool are_alike(const Immittance& a, const Immittance& b) {
  return std::ranges::all_of(std::array{1e3, 1e7, 1e11}, [&](double frequency_hz) {
    const Complex first = evaluate(a, s_at(frequency_hz));
    return std::abs(first - evaluate(b, s_at(frequency_hz))) <= 1e-12 * std::abs(first);
  });
}

Network one_section(Line line) {
  if (line.length_m == 0 || (is_zero(line.series) && is_zero(line.shunt))) return Network(NetworkModel());
  return Network({.sections = {{std::move(line)}}});
}

}  // namespace

Network::Network(Model model) : model_(std::make_shared<const Model>(std::move(model))) {}

Network network_of(const Stack& wall, const Source& source) {
  require_one_wave({wall, source}, "a network");
  require_air_behind_near_field({wall, source});
  return Network(network_of(wall, source.model().illumination));
}

Network transmission_line(const LineConstants& constants, double length_m) {
  require_part("r_ohm_per_m", constants.r_ohm_per_m);
  require_part("l_h_per_m", constants.l_h_per_m);
  require_part("g_s_per_m", constants.g_s_per_m);
  require_part("c_f_per_m", constants.c_f_per_m);
  require_in("length_m", length_m, thickness_range);
  return one_section(
      {{constants.r_ohm_per_m, constants.l_h_per_m}, {constants.g_s_per_m, constants.c_f_per_m}, length_m});
}

Network series(const SeriesRlc& part) { return one_section({.series = impedance_of(part), .is_lumped = true}); }

Network shunt(const SeriesRlc& part) {
  const Immittance impedance = impedance_of(part);
  if (is_zero(impedance))
    throw InputError(
        "shunt: a wire across the line has no ABCD matrix; give it a resistance, or end on a metal backing");
  return one_section({.shunt = reciprocal(impedance), .is_lumped = true});
}

Network cascade(const std::vector<Network>& networks) {
  NetworkModel whole;
  for (const Network& network : networks) {
    if (whole.load.kind != Load::Kind::matched)
      throw InputError("cascade: nothing can follow a backing; leave it out of all walls but the last");
    const Immittance& port_ohm = network.model().source_ohm;
    if (is_zero(whole.source_ohm)) whole.source_ohm = port_ohm;
    if (!is_zero(port_ohm) && !are_alike(whole.source_ohm, port_ohm))
      throw InputError(
          "cascade: these networks have different ports; put all walls under one source, or give each the same "
          "with_ports");
    whole.load = network.model().load;
    for (const Section& section : network.model().sections)
      whole.sections.push_back({section.part, whole.sections.size()});
  }
  return Network(std::move(whole));
}

Network with_ports(const Network& network, double port_ohm) {
  require_in("port_ohm", port_ohm, {1e-12, 1e12});
  return Network({{.constant = port_ohm}, network.model().sections});
}

}  // namespace shieldline
