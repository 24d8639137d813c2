#include "models/layers/screen.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"

namespace shieldline {

void check_electric_leak(const std::string& name, const OperatingConditions& conditions, Warnings& warnings) {
  if (!conditions.electric) return;
  warnings.add(name +
               ": the model leaves out the electric field that reaches straight through its openings, so the real "
               "electric SE is far lower at low frequencies");
}

void check_screen(const std::string& name, const Material& metal, double pitch_m, const OperatingConditions& conditions,
                  Warnings& warnings) {
  for (const ValidityCheck& check_validity : metal.model().validity_checks) check_validity(conditions, warnings);
  const double limit_hz = c0_m_per_s / (5 * pitch_m * std::sqrt(conditions.surrounding_eps));
  if (conditions.band.to_hz > limit_hz) {
    warnings.add(fmt::format("{}: the model needs a pitch well below the wavelength, and is only indicative above {}",
                             name, with_unit(limit_hz, "Hz")));
  }
  check_electric_leak(name, conditions, warnings);
  if (conditions.clearance_m < pitch_m) {
    warnings.add(fmt::format(
        "{}: another conductor or magnetic layer is nearer than the pitch, which the model does not allow for", name));
  }
}

}  // namespace shieldline
