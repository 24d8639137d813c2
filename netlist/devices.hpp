#pragma once

// What an element of a circuit can be. A new one needs a stamp in solver/nodal.cpp, and a spelling in each dialect.

#include <variant>

#include <shieldline/netlist/circuit.hpp>

#include "models/waveforms/waveform.hpp"
#include "netlist/network_model.hpp"

namespace shieldline {

struct Resistor {
  double ohm = 0;
};

struct Inductor {
  double henry = 0;
};

struct Capacitor {
  double farad = 0;
};

/// What no R, L or C can be: a new value at each frequency. A small one keeps its digits as an impedance, and a large
/// one as an admittance.
struct Impedance {
  Immittance ohm;
};

struct Admittance {
  Immittance siemens;
};

/// Makes two nodes one.
struct Wire {};

/// Its first terminal is the positive one. With neither value it is a short circuit.
struct VoltageSource {
  double ac_v = 0;
  Waveform transient_v;
};

/// Its terminals are the circuit's pins.
struct Instance {
  Circuit circuit;
};

/// A Line has the terminals front, back and reference. All others but an Instance have two.
using Device = std::variant<Resistor, Inductor, Capacitor, Impedance, Admittance, Wire, VoltageSource, Line, Instance>;

}  // namespace shieldline
