#include "models/sources/one_wave.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"
#include "core/units/range.hpp"
#include "models/scene.hpp"

namespace shieldline {

void require_one_wave(const Scene& scene, std::string_view study) {
  const SourceModel& source = scene.source.model();
  if (source.integral) {
    throw InputError(fmt::format(
        "source: {} takes one wave, and this source ({}) is a sum of many; use a plane wave or a near-field source",
        study, source.description));
  }
  if (is_grazing(source.illumination.incidence))
    throw InputError("angle: at 90 degrees no wave enters the wall; use less");
}

void require_depth(const Scene& scene, double depth_m) {
  require_in("depth", depth_m, {-thickness_range.high, thickness_range.high});
  if (scene.source.model().illumination.near_field &&
      (depth_m < 0 || depth_m > total_line_length_m(scene.stack) * (1 + 1e-12))) {
    throw InputError(
        "depth: a near-field source is known only by its wave impedance at the wall, so the depth must lie within the "
        "wall");
  }
}

void check_depths(const Stack& stack, Warnings& warnings) {
  const double left_out_m = total_thickness_m(stack) - total_line_length_m(stack);
  if (left_out_m <= 1e-9 * total_thickness_m(stack)) return;
  warnings.add(
      fmt::format("a mesh or a perforated plate is a sheet of no depth here, so the depths leave out {} of this wall",
                  with_unit(left_out_m, "m")));
}

}  // namespace shieldline
