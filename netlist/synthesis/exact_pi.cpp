#include "netlist/synthesis/exact_pi.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "netlist/circuit_graph.hpp"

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

}  // namespace

void add_exact_pi(CircuitBuilder& circuit, std::span<const Section> lines, const CellNets& nets, const std::string& tag,
                  std::span<const double> frequencies_hz) {
  double nepers = 0;
  for (const double frequency_hz : frequencies_hz) nepers = std::max(nepers, nepers_in(lines, frequency_hz));
  // In parts, so that no arm overflows.
  const double parts = std::clamp(std::ceil(nepers / 250), 1.0, 4.0);
  const auto kept = std::make_shared<const std::vector<Section>>(lines.begin(), lines.end());
  for (int part = 1; part <= parts; ++part) {
    const auto arm = [&](Complex (*value_of)(const AbcdLessIdentity&)) {
      return curve("an exact Pi",
                   [=](double hz) { return value_of(part_of(*kept, hz, (part - 1) / parts, part / parts)); });
    };
    const std::string name = parts > 1 ? fmt::format("{}p{}", tag, part) : tag;
    const std::string front = part == 1 ? nets.front : fmt::format("n{}_{}", tag, part - 1);
    const std::string back = part == parts ? nets.back : fmt::format("n{}_{}", tag, part);
    circuit.add(name + "a", Admittance{arm([](const auto& x) { return x.d / x.b; })}, {front, nets.ref});
    if (nepers > 3) {
      circuit.add(name, Admittance{arm([](const auto& x) { return 1.0 / x.b; })}, {front, back});
    } else {
      circuit.add(name, Impedance{arm([](const auto& x) { return x.b; })}, {front, back});
    }
    circuit.add(name + "b", Admittance{arm([](const auto& x) { return x.a / x.b; })}, {back, nets.ref});
  }
}

}  // namespace shieldline
