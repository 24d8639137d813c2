#include "models/layers/patterns/pattern.hpp"

#include <fmt/format.h>

namespace shieldline {

LayerModel pattern_layer(const std::string& name, Pattern pattern) {
  Sheet in_air{pattern.between({}).impedance};
  const std::string film = pattern.film_ohm > 0 ? ", of " + with_unit(pattern.film_ohm, "ohm") : "";
  const std::string whole = fmt::format("{} at {}{}", name, with_unit(pattern.pitch_m, "m"), film);
  in_air.pattern = std::make_shared<const Pattern>(std::move(pattern));
  return {.name = whole, .shape = std::move(in_air), .mass_kg_per_m2 = 0};
}

std::vector<Key> pattern_keys(std::vector<Key> sizes) {
  sizes.insert(sizes.begin(), pitch_key("The period of the square lattice", "10 mm"));
  sizes.push_back({"sheet_resistance",
                   takes::number(dimension::resistance, {0, 1e9}),
                   {0, "a perfect conductor"},
                   "Of the film, in ohm per square",
                   {.slider = Range{0.01, 1e4}, .label = "resistance per square"}});
  return sizes;
}

double share_of_pitch(double size_m, double pitch_m, const KeyLocation& location) {
  if (size_m >= pitch_m) {
    refuse(location,
           fmt::format("{} must be less than the pitch, which is {}", with_unit(size_m, "m"), with_unit(pitch_m, "m")));
  }
  return size_m / pitch_m;
}

SquareLattice square_lattice(double side, double pitch_m) {
  // -ln sin(pi (1 - side) / 2), which keeps its digits for a small side.
  const double log_cosecant = std::log1p(square(std::tan(pi * side / 2))) / 2;
  return {pitch_m * log_cosecant * side * (4 - square(side)) / (6 * pi),
          0.09 * pitch_m * (1 - side) / std::pow(side, 1.5)};
}

}  // namespace shieldline
