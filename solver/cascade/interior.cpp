#include "solver/cascade/interior.hpp"

#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/scalar_cascade.hpp"
#include "solver/cascade/taper.hpp"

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

LineState state_at(const NetworkModel& network, const Line& outside, const ReferencePlane& plane, Complex s) {
  const Complex source_ohm = evaluate(network.source_ohm, s);
  LineState state = at_load(network.load, source_ohm, s);
  LineState there = state;
  if (plane.section == network.sections.size() && plane.offset_m > 0) {
    const LineSegment onward = segment_of(of_length(behind(network, outside), plane.offset_m), s);
    there.log_gain -= std::sqrt(onward.series_ohm) * std::sqrt(onward.shunt_siemens);
    if (network.load.kind == Load::Kind::short_circuit) there.i = 0;
  }
  for (std::size_t i = network.sections.size(); i-- > 0;) {
    const Section& section = network.sections[i];
    if (i == plane.section && plane.offset_m >= 0) {
      there = state;
      if (const auto* taper = std::get_if<Taper>(&section.part)) {
        step_back(there, *taper, s, 1, plane.offset_m / taper->length_m);
      } else {
        step_back(there, segment_of(of_length(std::get<Line>(section.part), length_m(section) - plane.offset_m), s));
      }
    }
    step_back(state, section, s);
  }
  if (plane.offset_m < 0) {
    there = state;
    step_back(there, segment_of(of_length(outside, -plane.offset_m), s));
  }
  const Complex incident = incident_v(state, source_ohm);
  return {there.v / incident, there.i / incident, there.log_gain - state.log_gain};
}

std::vector<double> absorbed_shares(const NetworkModel& network, double frequency_hz) {
  const Complex s = s_at(frequency_hz);
  const Complex source_ohm = evaluate(network.source_ohm, s);
  std::vector<LineState> faces(network.sections.size() + 1, at_load(network.load, source_ohm, s));
  for (std::size_t i = network.sections.size(); i-- > 0;) {
    faces[i] = faces[i + 1];
    faces[i].lossless = true;
    step_back(faces[i], network.sections[i], s);
  }
  const double incident_power = std::norm(incident_v(faces[0], source_ohm)) / std::abs(source_ohm);
  const auto flow = [&](const LineState& face) {
    return face.power * std::exp(2 * (face.log_gain - faces[0].log_gain).real()) / incident_power;
  };
  std::vector<double> shares(network.sections.size());
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = faces[i].lossless ? 0 : flow(faces[i]) - flow(faces[i + 1]);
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
