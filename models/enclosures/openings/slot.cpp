// A rectangular aperture, or a row of them.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

CrossSection slot_cross_section(const Slit& slit, double k) {
  CrossSection leak = dipole_cross_section(slit_polarisabilities(slit, k), k);
  // The two weak dipoles of a long slot are in phase over a part of it only.
  leak.along_m2 = 0;
  leak = at_most(leak, total_m2(leak) / std::hypot(1, k * slit.length_m / 2));
  const double along_m2 = slit_cross_section_m2(slit, k);
  leak = at_most(leak, std::max(slit.length_m * slit.width_m / 4 - along_m2, 0.0));
  leak.along_m2 = along_m2;
  return leak;
}

OpeningRecipe read_slot(const Keys& keys, const Keys& /*root*/) {
  const Param length_m = keys.number("length");
  const Param width_m = keys.number("width");
  const auto depth_m = number_or(keys, "depth", &Surround::thickness_m);
  const Param count = keys.number("count");
  const Param pitch_m = keys.number("pitch", 0);
  if (keys.has("pitch") && !keys.has("at")) refuse(keys.location("pitch"), "a row of slots needs its place; add at");
  return [=, is_plain = !keys.has("depth"), of_width = keys.location("width"), of_pitch = keys.location("pitch")](
             Values values, const Surround& surround) {
    Opening slot{.length_m = length_m(values), .width_m = width_m(values), .depth_m = depth_m(values, surround)};
    if (slot.width_m > slot.length_m)
      refuse(of_width, "a slot must be no wider than it is long; swap the two, and turn it with along");
    slot.count = std::round(count(values));
    slot.pitch_m = pitch_m(values) > 0 ? pitch_m(values) : 2 * slot.width_m;
    if (slot.pitch_m <= slot.width_m)
      refuse(of_pitch, "the slots would overlap; it runs from centre to centre, and must be more than their width");
    slot.widening = widening_in(surround, slot.width_m, slot.depth_m);
    const auto slit = [slot](double hz) { return Slit{slot.length_m, slot.width_m, slot.depth_m, slot.widening(hz)}; };
    slot.polarisabilities = [=](double hz) { return slit_polarisabilities(slit(hz), wavenumber_per_m(hz)); };
    slot.cross_section = [=](double hz) { return slot_cross_section(slit(hz), wavenumber_per_m(hz)); };
    if (is_plain) slot.plain_radius_m = slot.length_m / 2;
    return slot;
  };
}

}  // namespace

void register_slot_opening(Kinds& all) {
  all.openings.push_back({{"slot",
                           "Rectangular apertures",
                           {opening_size_key("length", "Its longer side", "40 mm"),
                            opening_size_key("width", "Its shorter side", "2 mm"),
                            along_key(),
                            depth_key(),
                            {"count", takes::number(dimension::number, {0, 1e9}), {1}, "How many there are, rounded"},
                            opening_size_key("pitch", "Between those that stand side by side at one place", "",
                                             {.text = "twice the width"})}},
                          read_slot});
}

}  // namespace shieldline
