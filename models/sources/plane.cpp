// A plane wave at any angle.

#include <fmt/format.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

constexpr Range angle_range{0, 90};

/// 0 for TE and 1 for TM. An oblique wave with none given has both.
Param read_polarization(const Keys& keys, bool oblique) {
  std::vector<double> wanted{0};
  if (const Node* node = keys.find("polarization")) {
    wanted.clear();
    for (const Node* item : items_of(*node)) {
      const std::size_t word = read_word_of(*item, keys.declared("polarization").type);
      if (word != 1) wanted.push_back(0);
      if (word != 0) wanted.push_back(1);
    }
    if (wanted.empty()) refuse(*node, "the list is empty; use TE, TM or both");
  } else if (oblique) {
    wanted.push_back(1);
  }
  if (wanted.size() == 1) return Param(wanted.front());
  return keys.bind("polarization", {.grid = Grid(wanted), .words = {"TE", "TM"}});
}

Recipe<Source> read_plane(const Keys& keys) {
  const Param angle_deg = keys.number("angle");
  const Param polarization = read_polarization(keys, !angle_deg.is(0));
  return [=](Values values) {
    return plane_wave(angle_deg(values), polarization(values) == 0 ? Polarization::te : Polarization::tm);
  };
}

}  // namespace

void register_plane_source(Kinds& all) {
  all.sources.add({"plane",
                   "A plane wave: the far field",
                   {{"angle",
                     takes::number(dimension::angle, angle_range),
                     {0},
                     "The angle of incidence, from the normal",
                     {"", Range{0, 89}, "angle (°)"}},
                    {"polarization",
                     takes::one_or_more(takes::word({"TE", "TM", "both"})),
                     {.text = "both"},
                     "TE (s, perpendicular) has E along the wall, and TM (p, parallel) has H. Head on they are one, "
                     "which is given once unless you ask for both"}}},
                  read_plane);
}

Source plane_wave(double angle_deg, Polarization polarization) {
  require_in("angle_deg", angle_deg, angle_range);
  // As a sine, the cosine is exactly 0 at 90 degrees and keeps its digits near there.
  const double sine = std::sin(angle_deg / degrees_per_radian);
  const double cosine = std::sin((90 - angle_deg) / degrees_per_radian);
  const std::string direction =
      angle_deg == 0 ? "head on"
                     : fmt::format("{:g} deg, {}", angle_deg, polarization == Polarization::te ? "TE" : "TM");
  return Source({.description = "plane wave, " + direction,
                 .illumination = plane_illumination(sine, cosine, polarization),
                 .handbook_reflection_db = angle_deg == 0 ? rule_plane_reflection_db : nullptr});
}

}  // namespace shieldline
