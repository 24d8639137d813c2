#pragma once

#include "formats/data/measurement/read_measurement.hpp"
#include "studies/measurements/measure.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {

/// Of a file "m" that holds this text.
inline Measurement measurement_in(const std::string& text, const Selection& selection = {}) {
  return Measurement({read_measurement(read_data_file({text, place_named("m")}, selection), selection)});
}

inline Results measure_text(const std::string& text, const Selection& selection = {}) {
  return measure(measurement_in(text, selection)).collect();
}

inline std::string file_refusal(const std::string& text, const Selection& selection = {}) {
  return refusal([&] { return measurement_in(text, selection); });
}

}  // namespace shieldline::test
