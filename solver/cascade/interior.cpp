#include "solver/cascade/interior.hpp"

#include <numeric>

#include "core/each_of.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline {
namespace {

double length_m(const Section& section) {
  const auto* line = std::get_if<Line>(&section.part);
  return line == nullptr ? std::get<Taper>(section.part).length_m : line->is_lumped ? 0 : line->length_m;
}

Line of_length(Line line, double length_m) {
  line.length_m = length_m;
  return line;
}

/// The part of a section between two distances from its front.
Section part_of(Section section, double from_m, double to_m) {
  if (auto* line = std::get_if<Line>(&section.part)) {
    line->length_m = to_m - from_m;
    return section;
  }
  auto& taper = std::get<Taper>(section.part);
  const double front_at = in_layer(taper, from_m / taper.length_m);
  taper.back_at = in_layer(taper, to_m / taper.length_m);
  taper.front_at = front_at;
  taper.length_m = to_m - from_m;
  return section;
}

const Line& behind(const NetworkModel& network, const Line& outside) {
  return network.load.kind == Load::Kind::half_space ? network.load.medium : outside;
}

double slowness_s_per_m(const Line& line) {
  return line.series.times_s < 0 || line.shunt.times_s < 0 ? no_value
                                                           : std::sqrt(line.series.times_s * line.shunt.times_s);
}

}  // namespace

ReferencePlane plane_at(const NetworkModel& network, double depth_m) {
  ReferencePlane plane{0, depth_m};
  // A depth that was meant to be an interface may miss it by rounding.
  const double slack_m = 1e-13 * std::abs(depth_m);
  for (; plane.section < network.sections.size() && depth_m >= 0; ++plane.section) {
    const double length = length_m(network.sections[plane.section]);
    if (plane.offset_m < length - slack_m) break;
    plane.offset_m = plane.offset_m - length > slack_m ? plane.offset_m - length : 0;
  }
  return plane;
}

std::vector<LineState> states_at(NetworkModel network, const Line& outside, const ReferencePlane& plane,
                                 std::span<const Complex> s) {
  // The plane is made a face of the network, unless it lies behind that.
  std::vector<Section>& sections = network.sections;
  const bool in_front = plane.offset_m < 0;
  const bool beyond = plane.offset_m > 0 && plane.section == sections.size();
  std::size_t face = plane.section;
  if (in_front) {
    sections.insert(sections.begin(), {of_length(outside, -plane.offset_m)});
    face = 1;
  } else if (plane.offset_m > 0 && !beyond) {
    const Section whole = sections[face];
    sections[face++] = part_of(whole, 0, plane.offset_m);
    sections.insert(sections.begin() + static_cast<std::ptrdiff_t>(face),
                    part_of(whole, plane.offset_m, length_m(whole)));
  }
  std::vector<std::vector<LineState>> states = line_states(network, s, std::array<std::size_t, 2>{0, face});
  const std::vector<LineState>& lit = states[in_front ? 1 : 0];
  std::vector<LineState> there = std::move(states[in_front ? 0 : 1]);
  const Line onward = beyond ? of_length(behind(network, outside), plane.offset_m) : Line();
  for (std::size_t k = 0; k < s.size(); ++k) {
    const Complex incident = incident_v(lit[k], evaluate(network.source_ohm, s[k]));
    const Complex over_incident = std::conj(incident) / std::norm(incident);
    there[k] = {there[k].v * over_incident, there[k].i * over_incident, there[k].log_gain - lit[k].log_gain};
    if (!beyond) continue;
    const LineSegment segment = segment_of(onward, s[k]);
    there[k].log_gain -= std::sqrt(segment.series_ohm) * std::sqrt(segment.shunt_siemens);
    if (network.load.kind == Load::Kind::short_circuit) there[k].i = 0;
  }
  return there;
}

std::vector<std::vector<double>> absorbed_shares(const NetworkModel& network, std::size_t first, std::size_t count,
                                                 std::span<const double> frequencies_hz) {
  // The lit face, and then both faces of each section.
  std::vector<std::size_t> faces(count + 2);
  std::iota(faces.begin() + 1, faces.end(), first);
  const std::vector<Complex> s = each_of(frequencies_hz, s_at);
  const std::vector<std::vector<LineState>> states = line_states(network, s, faces);
  std::vector<std::vector<double>> shares(count, std::vector<double>(s.size()));
  for (std::size_t k = 0; k < s.size(); ++k) {
    const Complex source_ohm = evaluate(network.source_ohm, s[k]);
    const LineState& lit = states[0][k];
    const double incident_power = std::norm(incident_v(lit, source_ohm)) / std::abs(source_ohm);
    const auto flow = [&](const LineState& face) {
      return face.power * std::exp(2 * (face.log_gain - lit.log_gain).real()) / incident_power;
    };
    for (std::size_t i = 0; i < count; ++i)
      shares[i][k] = states[i + 1][k].lossless ? 0 : flow(states[i + 1][k]) - flow(states[i + 2][k]);
  }
  return shares;
}

double front_delay_s(const NetworkModel& network, const Line& outside, const ReferencePlane& plane) {
  double delay_s = 0;
  for (std::size_t i = 0; i < network.sections.size(); ++i) {
    const Section& section = network.sections[i];
    const double crossed_m = i < plane.section    ? length_m(section)
                             : i == plane.section ? std::max(plane.offset_m, 0.0)
                                                  : 0;
    // Of a taper's slices the fastest counts, so that this is never too long.
    double slowness = infinity;
    for (const Section& slice : in_slices({.sections = {section}}, {1e9, 1e9}, 64).sections) {
      const double own = slowness_s_per_m(std::get<Line>(slice.part));
      slowness = std::isnan(own) || own < slowness ? own : slowness;
    }
    delay_s += crossed_m * slowness * (std::holds_alternative<Taper>(section.part) ? 0.9 : 1);
  }
  return delay_s + slowness_s_per_m(behind(network, outside)) *
                       (plane.section == network.sections.size() ? std::max(plane.offset_m, 0.0) : 0);
}

}  // namespace shieldline
