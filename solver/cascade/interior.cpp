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

/// A network that is cut so that each plane is one of its faces, unless it lies behind them all.
struct CutNetwork {
  NetworkModel network;
  /// Rising, with that of the lit face among them.
  std::vector<std::size_t> faces;
  /// Indices into those: of each plane in turn, and last of the lit face.
  std::vector<std::size_t> of_plane;
};

CutNetwork cut_at(const NetworkModel& network, const Line& outside, std::vector<ReferencePlane> planes) {
  planes.emplace_back();
  std::vector<std::size_t> order(planes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(planes[i].section, planes[i].offset_m); });
  CutNetwork cut{.network = {.source_ohm = network.source_ohm, .load = network.load},
                 .of_plane = std::vector<std::size_t>(planes.size())};
  std::vector<Section>& parts = cut.network.sections;
  ReferencePlane at = planes[order.front()];
  const auto go_on_to = [&](const ReferencePlane& plane) {
    for (; at.section < plane.section; at = {at.section + 1}) {
      const Section& section = network.sections[at.section];
      parts.push_back(at.offset_m == 0 ? section : part_of(section, at.offset_m, length_m(section)));
    }
    if (plane.offset_m > at.offset_m && at.offset_m < 0) {
      parts.push_back({of_length(outside, plane.offset_m - at.offset_m)});
    } else if (plane.offset_m > at.offset_m && at.section < network.sections.size()) {
      parts.push_back(part_of(network.sections[at.section], at.offset_m, plane.offset_m));
    }
    at = plane;
  };
  for (const std::size_t i : order) {
    go_on_to(planes[i]);
    cut.of_plane[i] = cut.faces.size();
    cut.faces.push_back(parts.size());
  }
  go_on_to({network.sections.size()});
  return cut;
}

/// Carries the states at the back of the wall on into what lies behind it.
void go_behind(std::vector<LineState>& states, const NetworkModel& network, const Line& onward,
               std::span<const Complex> s) {
  for (std::size_t k = 0; k < s.size(); ++k) {
    const LineSegment segment = segment_of(onward, s[k]);
    states[k].log_gain -= std::sqrt(segment.series_ohm) * std::sqrt(segment.shunt_siemens);
    if (network.load.kind == Load::Kind::short_circuit) states[k].i = 0;
  }
}

}  // namespace

std::vector<ReferencePlane> planes_at(const NetworkModel& network, std::span<const double> depths_m) {
  std::vector<double> ends_m = each_of(network.sections, length_m);
  std::partial_sum(ends_m.begin(), ends_m.end(), ends_m.begin());
  return each_of(depths_m, [&](double depth_m) {
    if (depth_m < 0) return ReferencePlane{0, depth_m};
    // A depth that was meant to be an interface may miss it by rounding.
    const double slack_m = 1e-13 * depth_m;
    const std::size_t section = std::ranges::upper_bound(ends_m, depth_m + slack_m) - ends_m.begin();
    const double offset_m = depth_m - (section > 0 ? ends_m[section - 1] : 0);
    return ReferencePlane{section, offset_m > slack_m ? offset_m : 0};
  });
}

std::vector<std::vector<LineState>> states_at(const NetworkModel& network, const Line& outside,
                                              std::span<const ReferencePlane> planes, std::span<const Complex> s) {
  const CutNetwork cut = cut_at(network, outside, {planes.begin(), planes.end()});
  std::vector<std::vector<LineState>> at_faces = line_states(cut.network, s, cut.faces);
  const std::vector<LineState>& lit = at_faces[cut.of_plane.back()];
  std::vector<Complex> over_incident(s.size());
  for (std::size_t k = 0; k < s.size(); ++k) {
    const Complex incident = incident_v(lit[k], evaluate(network.source_ohm, s[k]));
    over_incident[k] = std::conj(incident) / std::norm(incident);
  }
  std::vector<std::vector<LineState>> states(planes.size());
  for (std::size_t i = 0; i < planes.size(); ++i) {
    states[i] = std::move(at_faces[cut.of_plane[i]]);
    for (std::size_t k = 0; k < s.size(); ++k) {
      LineState& state = states[i][k];
      state = {state.v * over_incident[k], state.i * over_incident[k], state.log_gain - lit[k].log_gain};
    }
    if (planes[i].section == network.sections.size() && planes[i].offset_m > 0)
      go_behind(states[i], network, of_length(behind(network, outside), planes[i].offset_m), s);
  }
  return states;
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
