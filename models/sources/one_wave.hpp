#pragma once

#include "models/model.hpp"

namespace shieldline {

/// Throws InputError unless the scene's source is one wave that reaches the wall. `study` names what needs that.
void require_one_wave(const Scene& scene, std::string_view study);

/// Throws InputError for a depth at which this source gives no field.
void require_depth(const Scene& scene, double depth_m);

/// Warns if a layer has a thickness, but no length as a line, so that depths behind it are not the real ones.
void check_depths(const Stack& stack, Warnings& warnings);

}  // namespace shieldline
