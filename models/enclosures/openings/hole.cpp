// A round aperture, or many that are scattered.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

OpeningRecipe read_hole(const Keys& keys, const Keys& /*root*/) {
  const Recipe<double> radius_m = read_radius(keys);
  const auto depth_m = number_or(keys, "depth", &Surround::thickness_m);
  const Param count = keys.number("count");
  if (keys.has("at") && !count.is(1))
    refuse(keys.location("count"), "is for scattered holes; remove at, or make them a [[enclosure.vent]]");
  return [=, is_plain = !keys.has("depth")](Values values, const Surround& surround) {
    const double r = radius_m(values);
    const double t = depth_m(values, surround);
    Opening hole{.outline = Outline::disc, .length_m = 2 * r, .width_m = 2 * r, .depth_m = t, .count = count(values)};
    hole.polarisabilities = [=](double hz) { return hole_polarisabilities(r, t, wavenumber_per_m(hz)); };
    hole.cross_section = [=](double hz) { return hole_cross_section(r, t, wavenumber_per_m(hz)); };
    if (is_plain) hole.plain_radius_m = r;
    return hole;
  };
}

}  // namespace

void register_hole_opening(Kinds& all) {
  all.openings.push_back(
      {{"hole",
        "Round apertures",
        {opening_size_key("radius", "Of a round aperture", "5 mm", {}),
         opening_size_key("diameter", "Or its diameter", "", {}),
         depth_key(),
         {"count", takes::number(dimension::number, {0, 1e9}), {1}, "How many of this size are scattered"}}},
       read_hole});
}

}  // namespace shieldline
