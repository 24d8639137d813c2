// A sample that fills a rectangular waveguide, in the TE10 mode.

#include "models/sources/waveguide.hpp"

#include <fmt/format.h>

#include <array>

#include <shieldline/core/error.hpp>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

// The widths are those of the EIA series, as the WaveguideModes.jl project lists them.
// clang-format off
constexpr auto guides = std::to_array<Waveguide>({
    {"WR-650", 165.100e-3, {1.12e9, 1.70e9}}, {"WR-430", 109.220e-3, {1.70e9, 2.60e9}},
    {"WR-340", 86.360e-3, {2.20e9, 3.30e9}},  {"WR-284", 72.136e-3, {2.60e9, 3.95e9}},
    {"WR-229", 58.166e-3, {3.30e9, 4.90e9}},  {"WR-187", 47.549e-3, {3.95e9, 5.85e9}},
    {"WR-159", 40.386e-3, {4.90e9, 7.05e9}},  {"WR-137", 34.849e-3, {5.85e9, 8.20e9}},
    {"WR-112", 28.499e-3, {7.05e9, 10.0e9}},  {"WR-90", 22.860e-3, {8.2e9, 12.4e9}},
    {"WR-75", 19.050e-3, {10e9, 15e9}},       {"WR-62", 15.799e-3, {12.4e9, 18e9}},
    {"WR-51", 12.954e-3, {15e9, 22e9}},       {"WR-42", 10.668e-3, {18e9, 26.5e9}},
    {"WR-34", 8.636e-3, {22e9, 33e9}},        {"WR-28", 7.112e-3, {26.5e9, 40e9}},
    {"WR-22", 5.690e-3, {33e9, 50e9}},        {"WR-15", 3.759e-3, {50e9, 75e9}},
    {"WR-12", 3.099e-3, {60e9, 90e9}},        {"WR-10", 2.540e-3, {75e9, 110e9}}});
// clang-format on

Names guide_names() {
  Names names;
  for (const Waveguide& guide : guides) names.push_back(guide.name);
  return names;
}

Source waveguide_source(const std::string& name, double width_m, const std::optional<Band>& customary) {
  const double cut_off_hz = c0_m_per_s / (2 * width_m);
  const Band usual = customary.value_or(Band{1.25 * cut_off_hz, 1.9 * cut_off_hz});
  const auto check_validity = [=](const Stack&, const Band& band, Warnings& warnings) {
    if (band.from_hz <= cut_off_hz) {
      throw InputError(fmt::format(
          "frequency: {} is not above the cut-off of the {}, {}, so no wave reaches the sample; sweep from {} to {}",
          with_unit(band.from_hz, "Hz"), name, with_unit(cut_off_hz, "Hz"), with_unit(usual.from_hz, "Hz"),
          with_unit(usual.to_hz, "Hz")));
    }
    if (band.to_hz > 2 * cut_off_hz) {
      warnings.add(fmt::format("the {} carries a second mode above {}; the result is for TE10 alone", name,
                               with_unit(2 * cut_off_hz, "Hz")));
    }
  };
  const Immittance impedance = curve("the wave impedance of a waveguide", [=](double frequency_hz) {
    return eta0_ohm / std::sqrt(Complex(1 - square(cut_off_hz / frequency_hz)));
  });
  return Source({.description = name + ", TE10",
                 .illumination = {{.transverse2_per_m2 = square(pi / width_m)}, impedance},
                 .fixture = true,
                 .default_sweep = Grid(usual.from_hz, usual.to_hz, 201, Spacing::linear),
                 .check_validity = check_validity});
}

Recipe<Source> read_waveguide(const Keys& keys) {
  if (keys.has("guide") == keys.has("width")) {
    refuse(keys.location("width"), R"(give either guide = "WR-90" or the like, or the width of the broad side)");
  }
  if (keys.has("guide")) {
    return [guide = read_guide(*keys.find("guide"))](Values) {
      return waveguide_source(fmt::format("waveguide {}", guide.name), guide.width_m, guide.band);
    };
  }
  return [width_m = keys.number("width")](Values values) {
    return waveguide_source(fmt::format("waveguide {} wide", with_unit(width_m(values), "m")), width_m(values),
                            std::nullopt);
  };
}

}  // namespace

const Waveguide& read_guide(const Node& node) { return guides.at(read_word(node, guide_names())); }

void register_waveguide_source(Kinds& all) {
  all.sources.add({"waveguide",
                   "A sample that fills a rectangular waveguide, in the TE10 mode",
                   {{"guide", takes::word(guide_names()), {}, "A standard guide, which brings its band", {"WR-90"}},
                    {"width", takes::size(), {}, "Or the broad side of any other"}}},
                  read_waveguide);
}

}  // namespace shieldline
