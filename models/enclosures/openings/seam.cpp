// A screwed joint: a row of narrow, deep slits between the fasteners.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

OpeningRecipe read_seam(const Keys& keys, const Keys& /*root*/) {
  const auto length_m = number_or(keys, "length", &Surround::perimeter_m);
  const Param pitch_m = keys.number("pitch", 0);
  const Param screws = keys.number("screws", 0);
  if (keys.has("pitch") == keys.has("screws"))
    refuse(keys.location("screws"), "give either the pitch of the fasteners, or the number of screws");
  const Param fastener_m = keys.number("fastener");
  const Param gap_m = keys.number("gap");
  const auto overlap_m = number_or(keys, "overlap", &Surround::thickness_m);
  return [=, of_fastener = keys.location("fastener"), of_gap = keys.location("gap")](Values values,
                                                                                     const Surround& surround) {
    Opening seam{.outline = Outline::line, .length_m = length_m(values, surround), .width_m = gap_m(values)};
    const double step_m = pitch_m(values) > 0 ? std::min(pitch_m(values), seam.length_m)
                                              : seam.length_m / std::max(std::round(screws(values)), 1.0);
    const Row row{seam.length_m, seam.length_m / step_m};
    const Slit plain{step_m - fastener_m(values), seam.width_m, overlap_m(values, surround)};
    if (plain.length_m <= 0) refuse(of_fastener, "the fasteners would touch; it must be less than their pitch");
    if (plain.width_m > plain.length_m) refuse(of_gap, "must be less than the open length between two fasteners");
    const auto slit = [=, widening = widening_in(surround, plain.width_m, plain.depth_m)](double hz) {
      return Slit{plain.length_m, plain.width_m, plain.depth_m, widening(hz)};
    };
    seam.cover = [=](double hz) {
      return Cover{slit_polarisability_m3(slit(hz), wavenumber_per_m(hz)) / (step_m * plain.width_m)};
    };
    seam.slits = Slits{row.count, plain.length_m,
                       [=](double hz, int n) { return slit_transfer_m2(slit(hz), n, wavenumber_per_m(hz)); }};
    seam.polarisabilities = [=](double hz) {
      return Polarisabilities{row.count * slit_polarisabilities(slit(hz), wavenumber_per_m(hz)).along_m3};
    };
    seam.cross_section = [=](double hz) {
      const double k = wavenumber_per_m(hz);
      return array_cross_section({slit_cross_section_m2(slit(hz), k)}, row, {}, k);
    };
    return seam;
  };
}

}  // namespace

void register_seam_opening(Kinds& all) {
  all.openings.push_back(
      {{"seam",
        "Screwed or riveted joints with no gasket, as round a lid",
        {joint_length_key(),
         along_key(),
         opening_size_key("pitch", "From one fastener to the next. This or the next is needed", "50 mm", {}),
         {"screws",
          takes::number(dimension::number, {0, 1e9}),
          {},
          "Or how many there are, rounded. With none, it is one slit",
          {.slider = Range{0, 100}}},
         {"fastener",
          takes::number(dimension::length, thickness_range),
          {0},
          "The length that each one closes",
          {.slider = Range{1e-3, 0.1}}},
         {"gap", takes::size(), no_default, "Between the two metal faces", {"0.1 mm", Range{1e-5, 1e-2}}},
         {"overlap",
          takes::number(dimension::length, thickness_range),
          {.text = "that of the wall's metal"},
          "The way through the joint: the width of its flange",
          {"5 mm", Range{1e-4, 0.1}}}}},
       read_seam});
}

}  // namespace shieldline
