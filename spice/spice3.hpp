#pragma once

// The spellings of Berkeley SPICE 3, from which the dialects descend. Each dialect takes those that it has kept.

#include "spice/dialect.hpp"

namespace shieldline {

/// An element's letter and name, its nets, and then `rest`.
void write_card(Listing& out, char letter, const Placement& at, std::string_view rest);

void spice3_resistor(Listing& out, const Placement& at, const Resistor& resistor);
void spice3_inductor(Listing& out, const Placement& at, const Inductor& inductor);
void spice3_capacitor(Listing& out, const Placement& at, const Capacitor& capacitor);
void spice3_voltage_source(Listing& out, const Placement& at, const VoltageSource& source);
void spice3_instance(Listing& out, const Placement& at, const Instance& instance);

/// As a source of 0 V.
void spice3_wire(Listing& out, const Placement& at, const Wire& wire);

/// The lossy line LTRA, which has loss in one arm only.
void spice3_ltra(Listing& out, const Placement& at, const Line& line);

void print_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis);
void print_transient(Listing& out, const Probes& probes);

/// The `.ac` line that comes nearest to the analysis's frequencies.
void write_ac_sweep(Listing& out, const AcAnalysis& analysis);

/// The `.tran` line.
void write_tran(Listing& out, const TransientAnalysis& analysis, std::string_view ending = "");

/// The probes, and then the analysis.
void spice3_ac(Listing& out, const Probes& probes, const AcAnalysis& analysis);
void spice3_transient(Listing& out, const Probes& probes, const TransientAnalysis& analysis);

// Pitfalls of ngspice, in which the decks of other dialects are often run too.
void warn_of_ltra_sweeps(Listing& out, const Circuit& circuit);
void warn_of_operating_point(Listing& out, const Circuit& circuit);

}  // namespace shieldline
