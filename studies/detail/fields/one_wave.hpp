#pragma once

#include <shieldline/netlist/detail/network.hpp>

namespace shieldline::detail {

/// Throws InputError unless the scene's source is one wave that reaches the wall. `study` names what needs that.
void require_one_wave(const Scene& scene, std::string_view study);

/// Throws InputError for a depth at which this source gives no field.
void require_depth(const Scene& scene, double depth_m);

/// The line that free space is to the wave.
[[nodiscard]] Line outside_line(const Illumination& wave);

}  // namespace shieldline::detail
