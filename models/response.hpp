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
  /// Schelkunoff's SE = A + R + B, in Schulz's form for several layers: A is the decay along one pass, R the loss at
  /// the interfaces on that pass, and B what all later bounces change. A term that has no meaning is `no_value`.
  std::vector<double> absorption_db;
  std::vector<double> reflection_db;
  std::vector<double> rereflection_db;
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

}  // namespace shieldline
