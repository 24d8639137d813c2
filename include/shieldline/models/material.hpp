#pragma once

#include <complex>
#include <memory>

#include <shieldline/core/error.hpp>

namespace shieldline {

/// A material that is the same at every frequency.
struct MaterialConstants {
  double eps_r = 1;
  double mu_r = 1;
  double sigma_s_per_m = 0;
  double tan_delta = 0;
};

/// A linear, isotropic medium: immutable, and cheap to copy.
class Material {
 public:
  /// Throws InputError for a value that no passive material has.
  explicit Material(const MaterialConstants& constants = {});

  /// eps' - j eps'', relative, with the conductivity included in eps''.
  [[nodiscard]] std::complex<double> permittivity(double frequency_hz) const;
  /// mu' - j mu'', relative.
  [[nodiscard]] std::complex<double> permeability(double frequency_hz) const;

  // For the library's own use.
  struct Model;
  explicit Material(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

/// Depth at which a plane wave has fallen by 1/e: 1 / Re(gamma), which is 1 / sqrt(pi f mu sigma) in a good
/// conductor. Infinite without loss.
[[nodiscard]] double skin_depth_m(const Material& material, double frequency_hz);

/// Direct-current resistance of one square: 1 / (sigma t). Infinite for an insulator.
[[nodiscard]] double sheet_resistance_ohm(const Material& material, double thickness_m);

/// Frequency at which a conductor is one skin depth thick: 1 / (pi mu sigma t^2), with the static mu and sigma.
[[nodiscard]] double break_frequency_hz(const Material& material, double thickness_m);

}  // namespace shieldline
