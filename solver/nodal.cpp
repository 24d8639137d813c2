#include "solver/nodal.hpp"

#include <Eigen/SparseLU>
#include <fmt/core.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/parallel.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

using Matrix = Eigen::SparseMatrix<Complex>;

constexpr int ground = -1;

/// A low impedance has its current as an unknown. As an admittance it would swamp its neighbours in the matrix.
bool carries_current(const Element& element) {
  return element.kind == Element::Kind::inductor || element.kind == Element::Kind::impedance ||
         (element.kind == Element::Kind::resistor && std::abs(element.value) < 1e-6);
}

/// Its impedance if it carries its current as an unknown, or else its admittance.
Complex stamp_value(const Element& element, Complex s) {
  if (element.kind == Element::Kind::resistor) return carries_current(element) ? element.value : 1 / element.value;
  if (element.kind == Element::Kind::inductor || element.kind == Element::Kind::capacitor) return s * element.value;
  return evaluate(element.tuned, s);
}

/// The equations of a circuit: where each element's value goes in the matrix.
class Equations {
 public:
  explicit Equations(const Circuit& circuit) {
    const int driven = size_++;
    source_row_ = size_++;
    add({driven, source_row_, nullptr, 1});
    add({source_row_, driven, nullptr, 1});
    front_ = back_ = size_++;
    place(circuit.source, driven, front_, ground);
    for (const Block& block : circuit.blocks) {
      for (std::size_t i = 0; i < block.discretization.count; ++i) {
        const int front = std::exchange(back_, block.cell.one_port ? back_ : size_++);
        place(block.cell, ground, front, back_);
      }
    }
    if (circuit.load) {
      place(*circuit.load, ground, back_, ground);
    } else {
      const int short_row = size_++;
      add({back_, short_row, nullptr, 1});
      add({short_row, back_, nullptr, 1});
    }
  }

  /// Solves at each frequency in turn, with one ordering for all but new pivots for each.
  void solve(std::span<const double> frequencies_hz, std::span<FaceVoltages> voltages) const {
    Matrix matrix(size_, size_);
    std::vector<Eigen::Triplet<Complex>> pattern;
    pattern.reserve(stamps_.size());
    for (const Stamp& stamp : stamps_) pattern.emplace_back(stamp.row, stamp.column, 1);
    matrix.setFromTriplets(pattern.begin(), pattern.end());
    std::vector<Complex*> entries;
    entries.reserve(stamps_.size());
    for (const Stamp& stamp : stamps_) entries.push_back(&matrix.coeffRef(stamp.row, stamp.column));

    // AMD and the natural ordering both err silently, by over 100 dB, in thick metal.
    Eigen::SparseLU<Matrix, Eigen::COLAMDOrdering<int>> lu;
    lu.analyzePattern(matrix);
    Eigen::VectorXcd drive = Eigen::VectorXcd::Zero(size_);
    drive[source_row_] = 2;
    for (std::size_t k = 0; k < frequencies_hz.size(); ++k) {
      matrix.coeffs().setZero();
      for (std::size_t i = 0; i < stamps_.size(); ++i) {
        const Stamp& stamp = stamps_[i];
        *entries[i] +=
            stamp.element != nullptr ? stamp.sign * stamp_value(*stamp.element, s_at(frequencies_hz[k])) : stamp.sign;
      }
      lu.factorize(matrix);
      if (lu.info() != Eigen::Success) {
        throw EngineError(fmt::format("the lumped circuit is singular at {}", with_unit(frequencies_hz[k], "Hz")));
      }
      const Eigen::VectorXcd solution = lu.solve(drive);
      voltages[k] = {solution[front_], solution[back_]};
    }
  }

 private:
  /// Adds `sign` times the element's value, or `sign` alone, to one entry.
  struct Stamp {
    int row;
    int column;
    const Element* element;
    double sign;
  };

  void add(const Stamp& stamp) {
    if (stamp.row != ground && stamp.column != ground) stamps_.push_back(stamp);
  }

  void place(const Cell& cell, int ref, int front, int back) {
    std::vector<int> unknown{ref, front, back};
    while (unknown.size() < cell.nodes) unknown.push_back(size_++);
    for (const Element& element : cell.elements) {
      const int a = unknown[element.from];
      const int b = unknown[element.to];
      if (carries_current(element)) {
        const int current = size_++;
        add({a, current, nullptr, 1});
        add({b, current, nullptr, -1});
        add({current, a, nullptr, 1});
        add({current, b, nullptr, -1});
        add({current, current, &element, -1});
      } else {
        add({a, a, &element, 1});
        add({b, b, &element, 1});
        add({a, b, &element, -1});
        add({b, a, &element, -1});
      }
    }
  }

  std::vector<Stamp> stamps_;
  int size_ = 0;
  int source_row_ = 0;
  int front_ = 0;
  int back_ = 0;
};

}  // namespace

std::vector<FaceVoltages> nodal_voltages(const Circuit& circuit, std::span<const double> frequencies_hz,
                                         const Control& control) {
  const Equations equations(circuit);
  std::vector<FaceVoltages> voltages(frequencies_hz.size());
  constexpr std::size_t batch = 16;
  parallel_for((voltages.size() + batch - 1) / batch, control, [&](std::size_t index) {
    const std::size_t first = index * batch;
    const std::size_t count = std::min(batch, voltages.size() - first);
    equations.solve(frequencies_hz.subspan(first, count), std::span(voltages).subspan(first, count));
  });
  return voltages;
}

double power_step_db(const NetworkModel& network, double frequency_hz) {
  if (network.load.kind != Load::Kind::half_space) return 0;
  const Complex s = s_at(frequency_hz);
  const Complex source_ohm = evaluate(network.source_ohm, s);
  const LineState load = at_load(network.load, source_ohm, s);
  return load.power > 0 ? -power_db(std::abs(source_ohm) * load.power / std::norm(load.v)) : infinity;
}

Scattering scattering_of(const FaceVoltages& voltages, const NetworkModel& network, double frequency_hz) {
  Scattering point{.s11 = voltages.front - 1.0};
  if (network.load.kind != Load::Kind::short_circuit) {
    point.se_db = power_step_db(network, frequency_hz) - field_db(std::abs(voltages.back));
    point.s21_rad = std::arg(voltages.back);
  }
  point.absorptance = 1 - std::norm(point.s11) - power_after(point.se_db);
  return point;
}

}  // namespace shieldline
