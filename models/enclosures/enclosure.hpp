#pragma once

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

/// What a model of an enclosure gives at one frequency.
struct EnclosureResponse {
  FieldPair se;
  EnclosureModel model;
  /// Whether more comes through the openings than through the wall. Not known, if the model leaves some out.
  std::optional<bool> by_opening;
  double q = no_value;
};

/// Infinite for plates, and for a cylinder with no ends.
[[nodiscard]] double volume_m3(const Enclosure& enclosure);
[[nodiscard]] double wall_area_m2(const Enclosure& enclosure);

/// Of a closed enclosure with perfect walls.
[[nodiscard]] double first_resonance_hz(const Enclosure& enclosure);

/// Of the sphere of equal volume.
[[nodiscard]] double sphere_radius_m(const Enclosure& enclosure);

[[nodiscard]] inline bool has_openings(const Enclosure& enclosure) {
  return !enclosure.holes.empty() || !enclosure.slots.empty();
}

}  // namespace shieldline
