#pragma once

#include "formats/data/data_file.hpp"
#include "formats/data/measurement/meaning.hpp"

namespace shieldline {

/// The terminals in front of the wall and behind it. One that the file lacks has no name.
struct WallPorts {
  Terminal front;
  Terminal back;
};

/// Those that are selected, or else the plain ones among the `parameters`, with a note if that leaves any out. Throws
/// InputError if none are plain.
[[nodiscard]] WallPorts wall_ports(const std::vector<TraceMeaning>& parameters, const Selection& selection,
                                   const Place& origin, Warnings& warnings);

}  // namespace shieldline
