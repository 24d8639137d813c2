#pragma once

#include <memory>

#include <shieldline/core/error.hpp>

namespace shieldline {

/// TE has E parallel to the wall, TM has H parallel to it.
enum class Polarization { te, tm };

/// What lights the wall: immutable, and cheap to copy.
class Source {
 public:
  // For the library's own use.
  struct Model;
  explicit Source(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

/// A plane wave, `angle_deg` (0 to 90) from the wall's normal.
[[nodiscard]] Source plane_wave(double angle_deg = 0, Polarization polarization = Polarization::te);

/// The near field of a short rod: wave impedance eta0 / q, with q = (x^2 + x) / (x^2 + x + 1) and x = jkr.
[[nodiscard]] Source electric_dipole(double distance_m);

/// The near field of a small loop: wave impedance eta0 q.
[[nodiscard]] Source magnetic_dipole(double distance_m);

}  // namespace shieldline
