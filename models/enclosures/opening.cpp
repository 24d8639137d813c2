#include "models/enclosures/opening.hpp"

#include "models/immittance.hpp"

namespace shieldline {

double area_m2(const Opening& opening) {
  return opening.length_m * opening.width_m * (opening.outline == Outline::disc ? pi / 4 : 1);
}

Polarisabilities open_polarisabilities(const Opening& opening) {
  return opening.outline == Outline::disc ? hole_polarisabilities(opening.length_m / 2, 0, 0)
                                          : slit_polarisabilities({opening.length_m, opening.width_m}, 0);
}

OverFrequency<Polarisabilities> covered_polarisabilities(const Opening& opening) {
  return [open = open_polarisabilities(opening), area = area_m2(opening), cover = opening.cover](double hz) {
    const auto [magnetic_m, electric_m] = cover(hz);
    return Polarisabilities{reciprocal_sum(open.along_m3, area * magnetic_m),
                            reciprocal_sum(open.across_m3, area * magnetic_m),
                            reciprocal_sum(open.electric_m3, area * electric_m)};
  };
}

OverFrequency<Complex> widening_in(const Surround& surround, double width_m, double depth_m) {
  return [=, penetration_m = surround.penetration_m](double frequency_hz) {
    // The field cannot spread further into the metal than the slit is deep.
    const Complex into_m = penetration_m(frequency_hz);
    return depth_m > 0 ? 1.0 + 2.0 * into_m / (width_m * std::hypot(1, std::abs(into_m) / depth_m)) : 1;
  };
}

Key opening_size_key(std::string_view name, std::string_view help, std::string_view start, const Default& fallback) {
  return {name, takes::size(), fallback, help, {start, Range{1e-4, 1}}};
}

Key sides_key(std::string_view start, const Default& fallback) {
  return {"size",
          takes::tuple({takes::number(dimension::length, size_range, "width"),
                        takes::number(dimension::length, size_range, "height")}),
          fallback,
          "Its sides, along the two axes of its wall in the order x, y, z",
          {start, Range{1e-3, 1}}};
}

Key depth_key() {
  return {"depth",
          takes::number(dimension::length, thickness_range),
          {.text = "that of the wall's metal"},
          "Of the tunnel that it makes, a waveguide below cut-off",
          {.slider = Range{1e-4, 0.1}}};
}

Key along_key() {
  return {"along", takes::word({"x", "y", "z"}), {.text = "x, or y in a wall across x"}, "The axis of its length"};
}

Key joint_length_key() {
  return {"length", takes::size(), {.text = "once round the top"}, "Of the whole joint", {.slider = Range{1e-2, 10}}};
}

std::function<double(Values, const Surround&)> number_or(const Keys& keys, std::string_view name,
                                                         double Surround::*fallback) {
  if (!keys.has(name)) return [=](Values, const Surround& surround) { return surround.*fallback; };
  return [given = keys.number(name)](Values values, const Surround&) { return given(values); };
}

Recipe<double> read_radius(const Keys& keys) {
  const bool by_diameter = keys.has("diameter");
  if (by_diameter && keys.has("radius")) refuse(keys.location("radius"), "give the radius or the diameter, not both");
  return [=, size_m = keys.number(by_diameter ? "diameter" : "radius")](Values values) {
    return size_m(values) / (by_diameter ? 2 : 1);
  };
}

}  // namespace shieldline
