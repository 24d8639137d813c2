#include "netlist/synthesis/cell.hpp"

namespace shieldline {
namespace {

Immittance tuned_terms(const Immittance& x) { return {.powers = x.powers, .curves = x.curves}; }

void add_impedance(Cell& cell, std::size_t from, std::size_t to, const Immittance& z);

void add_admittance(Cell& cell, std::size_t from, std::size_t to, const Immittance& y) {
  if (y.constant != 0) cell.branches.push_back({Resistor{1 / y.constant}, from, to});
  if (y.times_s != 0) cell.branches.push_back({Capacitor{y.times_s}, from, to});
  if (y.over_s != 0) cell.branches.push_back({Inductor{1 / y.over_s}, from, to});
  if (!is_zero(tuned_terms(y))) cell.branches.push_back({Admittance{tuned_terms(y)}, from, to});
  for (const Immittance& z : y.reciprocals) add_impedance(cell, from, to, z);
}

void add_impedance(Cell& cell, std::size_t from, std::size_t to, const Immittance& z) {
  std::size_t left = term_count(z) - term_count(tuned_terms(z)) + (is_zero(tuned_terms(z)) ? 0 : 1);
  const auto next_pair = [&] {
    const std::size_t start = from;
    from = --left == 0 ? to : cell.nodes++;
    return std::pair(start, from);
  };
  const auto add = [&](Device device) {
    const auto [start, end] = next_pair();
    cell.branches.push_back({std::move(device), start, end});
  };
  if (z.times_s != 0) add(Inductor{z.times_s});
  if (z.over_s != 0) add(Capacitor{1 / z.over_s});
  if (!is_zero(tuned_terms(z))) add(Impedance{tuned_terms(z)});
  for (const Immittance& y : z.reciprocals) {
    const auto [start, end] = next_pair();
    add_admittance(cell, start, end, y);
  }
  // Last, and so next to the reference if any is: there a small resistor costs a nodal matrix no digits.
  if (z.constant != 0) add(Resistor{z.constant});
}

/// 2/a + 1/(6/b + 1/(10/a + ...)), cut after `order` terms.
Immittance continued_fraction(const Immittance& a, const Immittance& b, int order) {
  Immittance tail;
  for (int term = order; term >= 1; --term) {
    const Immittance own = (4.0 * term - 2) * reciprocal(term % 2 == 1 ? a : b);
    tail = term == order ? own : own + reciprocal(std::move(tail));
  }
  return tail;
}

}  // namespace

Cell one_port_of(const Immittance& impedance) {
  Cell cell;
  add_impedance(cell, front_pin, ref_pin, impedance);
  return cell;
}

Cell cell_of(const Line& line, const Discretization& discretization) {
  const double length_m = line.length_m / static_cast<double>(discretization.count);
  const Immittance z = length_m * line.series;
  const Immittance y = length_m * line.shunt;
  Cell cell;
  if (is_shunt(line)) {
    add_admittance(cell, front_pin, ref_pin, y);
    return cell;
  }
  const Immittance leg =
      discretization.order == 0 ? 0.5 * y : reciprocal(continued_fraction(y, z, discretization.order));
  add_admittance(cell, front_pin, ref_pin, leg);
  if (discretization.order == 0) {
    add_impedance(cell, front_pin, back_pin, z);
  } else {
    // The Pi that equals a symmetric lattice. One arm has negative elements, but the two-port is passive.
    add_admittance(cell, front_pin, back_pin, 0.5 * continued_fraction(z, y, discretization.order) + -0.5 * leg);
  }
  add_admittance(cell, back_pin, ref_pin, leg);
  return cell;
}

LineSegment discretized(const LineSegment& line, const Discretization& discretization) {
  if (discretization.count == 0) return line;
  const Complex x = theta_of(line) / (2.0 * static_cast<double>(discretization.count));
  if (x == 0.0) return line;
  // A symmetric cell is a line with its own theta and impedance, and so is a chain of them.
  if (discretization.order == 0) {
    const Complex half_theta = std::asinh(x);
    const Complex mismatch = std::cosh(half_theta);
    return {line.series_ohm * half_theta / (x * mismatch), line.shunt_siemens * half_theta * mismatch / x};
  }
  Complex x_over_tanh = 2.0 * discretization.order - 1;
  for (int term = discretization.order - 1; term >= 1; --term) x_over_tanh = 2.0 * term - 1 + x * x / x_over_tanh;
  const Complex ratio = std::atanh(x / x_over_tanh) / x;
  return {line.series_ohm * ratio, line.shunt_siemens * ratio};
}

}  // namespace shieldline
