#pragma once

#include <vector>

#include "models/constants.hpp"

namespace shieldline {

/// What a wall does to one wave at one frequency.
struct Scattering {
  /// Infinite when no power leaves the back face.
  double se_db = infinity;
  /// Phase of the tangential E at the back face, against that of the incident wave at the front face.
  double s21_rad = no_value;
  Complex s11;
  double absorptance = 0;
};

/// The same over a span of frequencies, as every engine gives it. An array that was not computed is empty.
struct Response {
  std::vector<double> se_db;
  /// |S11|^2.
  std::vector<double> reflectance;
  std::vector<double> absorptance;
  std::vector<double> s21_rad;
  std::vector<Complex> s11;
};

inline void append(Response& response, const Scattering& point) {
  response.se_db.push_back(point.se_db);
  response.reflectance.push_back(std::norm(point.s11));
  response.absorptance.push_back(point.absorptance);
  response.s21_rad.push_back(point.s21_rad);
  response.s11.push_back(point.s11);
}

[[nodiscard]] inline Scattering scattering_at(const Response& response, std::size_t index) {
  return {response.se_db[index], response.s21_rad[index], response.s11[index], response.absorptance[index]};
}

/// -10 log10(1 - |S11|^2), from what is absorbed or goes through. A lossless wall may pass less than the smallest
/// double.
[[nodiscard]] inline double mismatch_loss_db(double se_db, double transmittance, double absorptance) {
  if (absorptance == 0) return se_db;
  return absorptance + transmittance > 0 ? -power_db(absorptance + transmittance) : no_value;
}

}  // namespace shieldline
