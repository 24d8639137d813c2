#pragma once

// What a case says of an enclosure, a room or a building.

#include "core/numerics/vector3.hpp"
#include "models/theory/shells.hpp"

namespace shieldline {

enum class EnclosureModel { automatic, thin_shell, plateau, centre, kaden, rms, power_balance, slot };
inline constexpr std::array<std::string_view, 8> enclosure_model_names{"auto",  "thin-shell", "plateau",       "centre",
                                                                       "kaden", "rms",        "power-balance", "slot"};

struct Enclosure {
  enum class Shape { sphere, cylinder, plates, box };
  struct Hole {
    double radius_m;
    double count;
  };
  struct Slot {
    double length_m;
    double width_m;
  };

  EnclosureModel model = EnclosureModel::automatic;
  Shape shape = Shape::sphere;
  ShellKind kind = ShellKind::sphere;
  /// Inside. For a box, that of the sphere of equal volume; for plates, half their spacing.
  double radius_m = 0;
  /// Of a box; of a cylinder only the last, which is 0 if it has no ends.
  Vector3 size{};
  double probe_depth_m = 0;
  double absorber_m2 = 0;
  double antennas = 0;
  std::vector<Hole> holes;
  std::vector<Slot> slots;
};

/// A stack on metal, or a measured reflectivity. With neither it is bare metal.
struct Lining {
  std::vector<Layer> layers;
  std::vector<double> frequencies_hz;
  std::vector<double> reflectivity_db;
};

struct Room {
  enum class Model { images, modal, simple };
  Model model = Model::images;
  Vector3 size{};
  Vector3 transmitter{};
  Vector3 receiver{};
  int order = 1;
  /// Infinite for none.
  double q = infinity;
  /// In the simple model, whether floor and ceiling count as one path.
  bool five_images = false;
  double spread_m = 0;
  /// At the low and the high end of x, of y and of z.
  std::array<Lining, 6> linings;
};

/// A rectangle. A wall or a window stands on the line from `from` to `to`, and a floor has those as its corners.
struct Surface {
  enum class Kind { wall, floor, window };
  Kind kind = Kind::wall;
  std::string name;
  Stack stack;
  Vector3 from{};
  Vector3 to{};
};

struct Building {
  struct Receiver {
    std::string name;
    Vector3 at{};
  };
  double eirp_w = 0;
  int reflections = 1;
  Vector3 transmitter{};
  std::vector<Receiver> receivers;
  std::vector<Surface> surfaces;
  /// The corners of the coverage map, at its height, and its points along each side.
  Vector3 map_from{};
  Vector3 map_to{};
  std::size_t map_points = 100;
};

}  // namespace shieldline
