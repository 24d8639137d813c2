#pragma once

// The studies of a flat wall. Each throws InputError for a question that it cannot answer.

#include <shieldline/core/control.hpp>
#include <shieldline/spice/options.hpp>
#include <shieldline/studies/case.hpp>
#include <shieldline/studies/table.hpp>

namespace shieldline {

enum class Engine {
  /// The cascade of the layers' ABCD matrices: exact and the fastest.
  abcd,
  /// The travelling-wave theory: exact, and separate code.
  analytic,
  /// Nodal analysis of the lumped circuit.
  nodal,
  /// The exported deck, run by libngspice.
  ngspice,
};

/// For the two engines that solve a circuit.
struct CircuitOptions {
  Form form = Form::automatic;
  double tolerance_db = 0.01;
  /// For each run of ngspice.
  double time_limit_s = 120;
  /// Of the deck that ngspice runs, as in NetlistOptions.
  std::optional<double> range_db = std::nullopt;
};

struct SeOptions {
  Engine engine = Engine::abcd;
  CircuitOptions circuit;
  /// Adds s22_db and s22_deg, the reflection from behind, which a Touchstone file needs.
  bool both_sides = false;
  /// Adds the wall's ABCD matrix as a_db, a_deg and so on to d_deg. It is the cascade's, whatever the engine.
  bool abcd = false;
};

/// Shielding effectiveness, with its terms, the power split and the S-parameters.
[[nodiscard]] Table se(const Case& question, const SeOptions& options = {}, const Control& control = {});

/// The handbooks' rules of thumb for one metal sheet, each with its error against the exact SE.
[[nodiscard]] Table handbook_rules(const Case& question, const Control& control = {});

struct CheckOptions {
  /// Its tolerance is also the most by which the engines may differ.
  CircuitOptions circuit;
  /// An exported deck that ngspice can run, perhaps edited, in place of a fresh one.
  std::string deck_text;
  /// A case that has a pulse is checked on its waveforms, to this share of their peak, unless `ac` is set.
  double pulse_tolerance = 0.01;
  bool ac = false;
  /// Or the bytes of the raw file that ngspice, LTspice or Xyce made from such a deck, and its name for messages.
  std::optional<std::string> raw_bytes = std::nullopt;
  std::string raw_name = "the raw file";
};

/// SE by all four engines. A disagreement is among the `misses` of its remarks.
[[nodiscard]] Table check(const Case& question, const CheckOptions& options = {}, const Control& control = {});

struct Netlist {
  std::string text;
  Remarks remarks;
};

/// The wall for SPICE.
[[nodiscard]] Netlist netlist(const Case& question, const NetlistOptions& options = {}, const Control& control = {});

}  // namespace shieldline
