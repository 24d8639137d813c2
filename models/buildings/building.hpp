#pragma once

#include "models/buildings/surface.hpp"

namespace shieldline {

struct Building {
  struct Receiver {
    std::string name;
    Vector3 at{};
  };
  double eirp_w = 0;
  int reflections = 1;
  Vector3 transmitter{};
  std::vector<Surface> surfaces;
  /// No variable moves these, so all the buildings of one case share them.
  std::shared_ptr<const std::vector<Receiver>> receivers;
  std::shared_ptr<const BoxTree> surface_tree;
  /// The corners of the coverage map, at its height, and its points along each side.
  Vector3 map_from{};
  Vector3 map_to{};
  std::size_t map_points = 100;
};

/// Warns where rays do not hold in this band, or an antenna stands on a surface.
void check_building(const Building& building, const Band& band, Warnings& warnings);

}  // namespace shieldline
