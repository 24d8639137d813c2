#include "netlist/synthesis/exact_pi.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shieldline {
namespace {

/// An ABCD matrix less the identity, which for a thin layer is all that has any digits.
struct AbcdLessIdentity {
  Complex a;
  Complex b;
  Complex c;
  Complex d;
};

AbcdLessIdentity excess_of(const LineSegment& segment) {
  const Complex theta = theta_of(segment);
  const Complex sinc = theta == 0.0 ? 1.0 : std::sinh(theta) / theta;
  const Complex half = std::sinh(theta / 2.0);
  return {2.0 * half * half, segment.series_ohm * sinc, segment.shunt_siemens * sinc, 2.0 * half * half};
}

AbcdLessIdentity chained(const AbcdLessIdentity& x, const AbcdLessIdentity& y) {
  return {x.a + y.a + x.a * y.a + x.b * y.c, x.b + y.b + x.a * y.b + x.b * y.d, x.c + y.c + x.c * y.a + x.d * y.c,
          x.d + y.d + x.c * y.b + x.d * y.d};
}

double nepers_in(std::span<const Section> lines, double frequency_hz) {
  double nepers = 0;
  for (const Section& section : lines)
    nepers += theta_of(segment_of(std::get<Line>(section.part), s_at(frequency_hz))).real();
  return nepers;
}

/// The part of the lines that lies between two shares of their whole decay.
AbcdLessIdentity part_of(std::span<const Section> lines, double frequency_hz, double from_share, double to_share) {
  // No more is within a circuit's range, and on metal nothing comes back from further.
  const double total = std::min(nepers_in(lines, frequency_hz), 1000.0);
  const double from = from_share == 0 ? -1 : from_share * total;
  const double to = to_share == 1 && total < 1000 ? infinity : to_share * total;
  AbcdLessIdentity whole{};
  double start = 0;
  for (const Section& section : lines) {
    const LineSegment segment = segment_of(std::get<Line>(section.part), s_at(frequency_hz));
    const double nepers = theta_of(segment).real();
    const bool inside = start > from && start <= to;
    const double share = start + nepers == start
                             ? (inside ? 1 : 0)
                             : (std::min(start + nepers, to) - std::max(start, from)) / (start + nepers - start);
    if (share > 0) whole = chained(whole, excess_of({share * segment.series_ohm, share * segment.shunt_siemens}));
    start += nepers;
  }
  return whole;
}

/// A large impedance is written as an admittance and a small one as it is. The other way, ngspice loses its digits.
void write_arm(Listing& out, const std::string& tag, const Pins& pins, std::vector<Complex> arm_ohm,
               std::span<const double> frequencies_hz, bool large) {
  if (large) {
    for (Complex& value : arm_ohm) value = 1.0 / value;
    return out.tuned_admittance(tag, pins, "x1", arm_ohm, frequencies_hz);
  }
  // The resistance is a source controlled by its own current, since a resistor cannot be zero.
  out.line(fmt::format("V{0} {1} p{0} 0", tag, pins.front));
  out.line(fmt::format("H{0} p{0} q{0} V{0} {1}", tag,
                       out.altered(fmt::format("alter h.x1.h{} gain", tag), "r_" + tag, real_parts(arm_ohm))));
  out.line(fmt::format("L{0} q{0} {1} {2}", tag, pins.ref,
                       out.altered("alter l.x1.l" + tag, "l_" + tag, reactive_parts(arm_ohm, frequencies_hz))));
}

}  // namespace

void write_exact_pi(Listing& out, std::span<const Section> lines, const std::string& tag, const Pins& pins,
                    std::span<const double> frequencies_hz) {
  double nepers = 0;
  for (const double frequency_hz : frequencies_hz) nepers = std::max(nepers, nepers_in(lines, frequency_hz));
  // In parts, so that no arm overflows.
  const double parts = std::clamp(std::ceil(nepers / 250), 1.0, 4.0);
  for (int part = 1; part <= parts; ++part) {
    std::vector<Complex> arm;
    std::vector<Complex> front_leg;
    std::vector<Complex> back_leg;
    for (const double frequency_hz : frequencies_hz) {
      const AbcdLessIdentity excess = part_of(lines, frequency_hz, (part - 1) / parts, part / parts);
      arm.push_back(excess.b);
      front_leg.push_back(excess.d / excess.b);
      back_leg.push_back(excess.a / excess.b);
    }
    const std::string name = parts > 1 ? fmt::format("{}p{}", tag, part) : tag;
    const std::string front = part == 1 ? pins.front : fmt::format("n{}_{}", tag, part - 1);
    const std::string back = part == parts ? pins.back : fmt::format("n{}_{}", tag, part);
    out.tuned_admittance(name + "a", {pins.ref, front}, "x1", front_leg, frequencies_hz);
    write_arm(out, name, {back, front}, arm, frequencies_hz, nepers > 3);
    out.tuned_admittance(name + "b", {pins.ref, back}, "x1", back_leg, frequencies_hz);
  }
}

}  // namespace shieldline
