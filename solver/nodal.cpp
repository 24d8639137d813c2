#include "solver/nodal.hpp"

#include <Eigen/SparseLU>
#include <fmt/format.h>

#include <map>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "netlist/circuit_graph.hpp"
#include "netlist/two_port.hpp"

namespace shieldline {
namespace {

using Matrix = Eigen::SparseMatrix<Complex>;

/// A row and a column of the equations.
using Unknown = int;
constexpr Unknown ground = -1;

/// A function of s that stands in the matrix. All instances of an element share theirs.
using Coefficient = std::function<Complex(Complex s)>;

/// A line's two equations: cosh V2 = decay V1 + z_sinc I2, and of_i1 I1 + of_i2 I2 = of_v1 V1 + of_v2 V2.
struct LineTerms {
  Complex cosh;
  Complex decay;
  Complex z_sinc;
  Complex of_i1;
  Complex of_i2;
  Complex of_v1;
  Complex of_v2;
};

LineTerms line_terms(const LineSegment& line) {
  const Complex theta = theta_of(line);
  const auto [cosh, sinc] = scaled_hyperbolics(theta);
  const Complex decay = std::exp(-theta);
  const Complex y_sinc = line.shunt_siemens * sinc;
  const Complex z_sinc = line.series_ohm * sinc;
  // Seen from the back, as ABCD has it, a lossy line's two equations become one. Seen from the front, those of a
  // quarter wave without loss do.
  if (theta.real() < 1) return {cosh, decay, z_sinc, decay, cosh, 0, y_sinc};
  return {cosh, decay, z_sinc, cosh, decay, y_sinc, 0};
}

/// The equations of a circuit: where each element's value goes in the matrix.
class Equations {
 public:
  explicit Equations(const Circuit& circuit) {
    const std::vector<Unknown> nets = place(circuit.model(), {});
    probes_ = each_of(circuit.model().probes, [&](Vertex net) { return nets[net]; });
  }

  /// Solves at `count` frequencies from `first` on, with one ordering for all but new pivots for each.
  void solve(std::span<const double> frequencies_hz, std::size_t first, std::size_t count,
             std::vector<std::vector<Complex>>& voltages) const {
    Matrix matrix(size_, size_);
    std::vector<Eigen::Triplet<Complex>> pattern;
    pattern.reserve(entries_.size());
    for (const Entry& entry : entries_) pattern.emplace_back(entry.row, entry.column, 1);
    matrix.setFromTriplets(pattern.begin(), pattern.end());
    const std::vector<Complex*> places =
        each_of(entries_, [&](const Entry& entry) { return &matrix.coeffRef(entry.row, entry.column); });

    // AMD and the natural ordering both err silently, by over 100 dB, in thick metal.
    Eigen::SparseLU<Matrix, Eigen::COLAMDOrdering<int>> lu;
    lu.analyzePattern(matrix);
    Eigen::VectorXcd drive = Eigen::VectorXcd::Zero(size_);
    for (const auto& [row, volts] : drives_) drive[row] = volts;
    for (std::size_t k = first; k < first + count; ++k) {
      heed_stop();
      const Complex s = s_at(frequencies_hz[k]);
      const std::vector<Complex> values =
          each_of(coefficients_, [&](const Coefficient& value_at) { return value_at(s); });
      matrix.coeffs().setZero();
      for (std::size_t i = 0; i < entries_.size(); ++i)
        *places[i] += entries_[i].sign * values[entries_[i].coefficient];
      lu.factorize(matrix);
      if (lu.info() != Eigen::Success) {
        throw EngineError(fmt::format("the lumped circuit is singular at {}", with_unit(frequencies_hz[k], "Hz")));
      }
      const Eigen::VectorXcd solution = lu.solve(drive);
      for (std::size_t i = 0; i < probes_.size(); ++i) voltages[i][k] = probes_[i] == ground ? 0 : solution[probes_[i]];
    }
  }

 private:
  using Nets = std::span<const Unknown>;

  /// Adds `sign` times a coefficient to one place in the matrix.
  struct Entry {
    Unknown row;
    Unknown column;
    std::size_t coefficient;
    double sign;
  };

  static constexpr std::size_t one = 0;

  /// Stamps every element, with the first of the pins on `pins`. Gives the unknown of each net, by its vertex.
  std::vector<Unknown> place(const CircuitModel& circuit, Nets pins) {
    std::vector<Unknown> unknowns(boost::num_vertices(circuit.graph), ground);
    for (std::size_t i = 0; i < pins.size(); ++i) unknowns[circuit.pins[i]] = pins[i];
    // The pins are the first vertices. One that no element touches would make the matrix singular.
    std::vector<bool> known(unknowns.size());
    std::fill_n(known.begin(), pins.size(), true);
    for (const Vertex element : circuit.elements) {
      const std::vector<Unknown> nets = each_of(terminals_of(circuit, element), [&](Vertex net) {
        if (!known[net] && net_name(circuit, net) != ground_name) unknowns[net] = size_++;
        known[net] = true;
        return unknowns[net];
      });
      std::visit([&](const auto& device) { stamp(device, nets); }, element_at(circuit, element).device);
    }
    return unknowns;
  }

  void stamp(const Instance& instance, Nets nets) { place(instance.circuit.model(), nets); }

  void stamp(const Resistor& resistor, Nets nets) {
    // As an admittance, a tiny resistor would swamp its neighbours in the matrix.
    const double ohm = resistor.ohm;
    if (std::abs(ohm) < 1e-6) return stamp_impedance(nets, coefficient_of(&resistor, {[=](Complex) { return ohm; }}));
    stamp_admittance(nets, coefficient_of(&resistor, {[=](Complex) { return 1 / ohm; }}));
  }

  void stamp(const Inductor& inductor, Nets nets) {
    stamp_impedance(nets, coefficient_of(&inductor, {[&](Complex s) { return s * inductor.henry; }}));
  }

  void stamp(const Transformer& transformer, Nets nets) {
    const Unknown current = new_current(nets[2], nets[3]);
    add({nets[0], current, one, -transformer.ratio});
    add({nets[1], current, one, transformer.ratio});
    add_voltage(current, nets[2], nets[3], one, 1);
    add_voltage(current, nets[0], nets[1], one, -transformer.ratio);
  }

  /// To a small signal.
  void stamp(const SaturatingInductor& inductor, Nets nets) {
    const double henry = mu0_h_per_m * inductor.curve->initial_mu_r * inductor.length_m;
    stamp_impedance(nets, coefficient_of(&inductor, {[=](Complex s) { return s * henry; }}));
  }

  void stamp(const Capacitor& capacitor, Nets nets) {
    stamp_admittance(nets, coefficient_of(&capacitor, {[&](Complex s) { return s * capacitor.farad; }}));
  }

  void stamp(const Impedance& impedance, Nets nets) {
    stamp_impedance(nets, coefficient_of(&impedance, {[&](Complex s) { return evaluate(impedance.ohm, s); }}));
  }

  void stamp(const Admittance& admittance, Nets nets) {
    stamp_admittance(nets, coefficient_of(&admittance, {[&](Complex s) { return evaluate(admittance.siemens, s); }}));
  }

  void stamp(const Wire& /*wire*/, Nets nets) { stamp(VoltageSource(), nets); }

  void stamp(const VoltageSource& source, Nets nets) {
    const Unknown current = new_current(nets[0], nets[1]);
    add_voltage(current, nets[0], nets[1], one, 1);
    drives_.emplace_back(current, source.ac_v);
  }

  void stamp(const VoltageGain& source, Nets nets) {
    const Unknown current = new_current(nets[0], nets[1]);
    add_voltage(current, nets[0], nets[1], one, 1);
    add_voltage(current, nets[2], nets[3], one, -source.gain);
  }

  void stamp(const Transconductance& source, Nets nets) {
    add_voltage(nets[0], nets[2], nets[3], one, source.siemens);
    add_voltage(nets[1], nets[2], nets[3], one, -source.siemens);
  }

  void stamp(const Line& line, Nets nets) {
    stamp_line(
        &line, [&line](Complex s) { return segment_of(line, s); }, nets);
  }

  void stamp(const DelayLine& line, Nets nets) {
    stamp_line(
        &line,
        [line](Complex s) {
          return LineSegment{s * line.delay_s * line.ohm, s * line.delay_s / line.ohm};
        },
        nets);
  }

  /// With both currents running in, and each side times exp(-theta), so that a line of any length keeps its digits.
  void stamp_line(const void* device, const std::function<LineSegment(Complex s)>& segment_at, Nets nets) {
    const auto part = [&](Complex LineTerms::*term) -> Coefficient {
      return [=](Complex s) { return line_terms(segment_at(s)).*term; };
    };
    const std::size_t first = coefficient_of(
        device, {part(&LineTerms::cosh), part(&LineTerms::decay), part(&LineTerms::z_sinc), part(&LineTerms::of_i1),
                 part(&LineTerms::of_i2), part(&LineTerms::of_v1), part(&LineTerms::of_v2)});
    const Unknown front = new_current(nets[0], nets[2]);
    const Unknown back = new_current(nets[1], nets[2]);
    add_voltage(back, nets[1], nets[2], first, 1);
    add_voltage(back, nets[0], nets[2], first + 1, -1);
    add({back, back, first + 2, -1});
    add({front, front, first + 3, 1});
    add({front, back, first + 4, 1});
    add_voltage(front, nets[0], nets[2], first + 5, -1);
    add_voltage(front, nets[1], nets[2], first + 6, -1);
  }

  void stamp_admittance(Nets nets, std::size_t siemens) {
    add_voltage(nets[0], nets[0], nets[1], siemens, 1);
    add_voltage(nets[1], nets[0], nets[1], siemens, -1);
  }

  void stamp_impedance(Nets nets, std::size_t ohm) {
    const Unknown current = new_current(nets[0], nets[1]);
    add_voltage(current, nets[0], nets[1], one, 1);
    add({current, current, ohm, -1});
  }

  /// The index of the first of a device's coefficients, which are kept only when it is first met.
  std::size_t coefficient_of(const void* device, std::initializer_list<Coefficient> coefficients) {
    const auto [known, is_new] = first_coefficient_.try_emplace(device, coefficients_.size());
    if (is_new) coefficients_.insert(coefficients_.end(), coefficients);
    return known->second;
  }

  /// One that leaves the first net and enters the second.
  Unknown new_current(Unknown from, Unknown to) {
    add({from, size_, one, 1});
    add({to, size_, one, -1});
    return size_++;
  }

  void add_voltage(Unknown row, Unknown plus, Unknown minus, std::size_t coefficient, double sign) {
    add({row, plus, coefficient, sign});
    add({row, minus, coefficient, -sign});
  }

  void add(const Entry& entry) {
    if (entry.row != ground && entry.column != ground) entries_.push_back(entry);
  }

  std::vector<Coefficient> coefficients_{[](Complex) { return 1.0; }};
  std::map<const void*, std::size_t> first_coefficient_;
  std::vector<Entry> entries_;
  std::vector<std::pair<Unknown, double>> drives_;
  std::vector<Unknown> probes_;
  Unknown size_ = 0;
};

}  // namespace

std::vector<std::vector<Complex>> nodal_voltages(const Circuit& circuit, std::span<const double> frequencies_hz,
                                                 const Control& control) {
  const Equations equations(circuit);
  std::vector voltages(circuit.model().probes.size(), std::vector<Complex>(frequencies_hz.size()));
  constexpr std::size_t batch = 16;
  parallel_for((frequencies_hz.size() + batch - 1) / batch, control, [&](std::size_t index) {
    equations.solve(frequencies_hz, index * batch, std::min(batch, frequencies_hz.size() - index * batch), voltages);
  });
  return voltages;
}

}  // namespace shieldline
