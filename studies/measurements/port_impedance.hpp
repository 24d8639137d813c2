#pragma once

// A file's port impedance (its reference impedance, R) against that of the wave which it is taken to be about.

#include <shieldline/studies/table.hpp>

#include "models/measured_data.hpp"

namespace shieldline {

/// Warns unless the file's impedance is an analyser's label or the line's own. A guide has `transverse2_per_m2`.
void remark_on_fixture_ports(const MeasuredData& data, double transverse2_per_m2, Remarks& remarks);

/// Whether `at_wave_impedance` changes the data. That takes a plane wave, an impedance that is no label, and all four
/// S-parameters with phase, or S11 for a wall on metal.
[[nodiscard]] bool can_renormalize(const MeasuredData& data, const Scene& scene);

/// The data between ports of the scene's wave impedance, if `can_renormalize`.
[[nodiscard]] MeasuredData at_wave_impedance(MeasuredData data, const Scene& scene);

/// Says so if the file's impedance is not the scene's, and what was done about it.
void remark_on_ports(const MeasuredData& data, const Scene& scene, bool renormalized, Remarks& remarks);

}  // namespace shieldline
