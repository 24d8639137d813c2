#pragma once

// Which of a file's traces are a waveform's times and its field, and in what units.

#include "formats/data/data_file.hpp"

namespace shieldline {

struct WaveformSamples {
  /// That which the times are from.
  Trace axis;
  std::vector<double> times_s;
  std::vector<double> values_v_per_m;
};

/// In the order of the file. On a cable the values are volts. Throws InputError if it is not clear what they are.
[[nodiscard]] WaveformSamples waveform_samples(DataFile file, const Selection& selection, Warnings& warnings,
                                               bool on_cable = false);

}  // namespace shieldline
