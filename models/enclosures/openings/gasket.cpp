// A gasketed joint, by its transfer impedance Zt (SAE ARP 1705): the voltage behind it for the current that crosses
// each metre of it. That is a polarisability of Zt / (s mu0) for each metre.

#include "models/kinds.hpp"

namespace shieldline {
namespace {

OpeningRecipe read_gasket(const Keys& keys, const Keys& /*root*/) {
  const auto length_m = number_or(keys, "length", &Surround::perimeter_m);
  const Param ohm_m = keys.number("resistance");
  const Param h_m = keys.number("inductance");
  if (!keys.has("resistance") && !keys.has("inductance"))
    refuse(keys.location("resistance"),
           R"(its transfer impedance is missing; add resistance = "1 mohm m", or the like)");
  return [=](Values values, const Surround& surround) {
    const double l = length_m(values, surround);
    // Its width is not known. It only bounds what a very poor gasket passes, and is taken on the wide side.
    const double w = l / 200;
    Opening gasket{.outline = Outline::line, .length_m = l, .width_m = w};
    gasket.cover = [=, resistance = ohm_m(values), inductance = h_m(values)](double hz) {
      return Cover{(resistance / s_at(hz) + inductance) / (mu0_h_per_m * w)};
    };
    gasket.polarisabilities = [covered = covered_polarisabilities(gasket)](double hz) {
      return Polarisabilities{covered(hz).along_m3};
    };
    gasket.cross_section = [=, whole = gasket.polarisabilities](double hz) {
      constexpr double pieces = 1e9;
      const double k = wavenumber_per_m(hz);
      const CrossSection each = dipole_cross_section({whole(hz).along_m3 / pieces}, k);
      // No line passes more than a resonant slot for each half wavelength.
      return at_most(array_cross_section(each, {l, pieces}, {}, k), (pi / k + l) / (2 * k));
    };
    return gasket;
  };
}

}  // namespace

void register_gasket_opening(Kinds& all) {
  all.openings.push_back({{"gasket",
                           "Gasketed joints, by their transfer impedance",
                           {joint_length_key(),
                            along_key(),
                            {"resistance",
                             takes::number(dimension::joint_resistance, {0, 1e6}),
                             {0},
                             "The real part of its transfer impedance: that of one metre of it",
                             {"1 mohm m", Range{1e-6, 1}}},
                            {"inductance",
                             takes::number(dimension::joint_inductance, {0, 1}),
                             {0},
                             "The rest of its transfer impedance, over j w"}}},
                          read_gasket});
}

}  // namespace shieldline
