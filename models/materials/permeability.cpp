// A permeability of mu_r - j mu_loss, which a magnetic metal loses above its stated band.

#include <fmt/format.h>

#include <utility>

#include "models/materials/constant.hpp"

namespace shieldline {
namespace {

/// s L (1 + 2 s / w0) / (1 + s / w0)^2: the inductance, with R and C in series across it, critically damped. It falls
/// as 1 / f, as a Debye term does, but far below w0 it departs from L only as the square of the frequency.
Immittance falling_inductance(double henry, double frequency_hz) {
  const double w0 = 2 * pi * frequency_hz;
  return reciprocal_sum({.times_s = henry}, {.constant = 2 * w0 * henry, .over_s = square(w0) * henry});
}

/// What a metal has above the permeability of free space. Any causal fall that leaves the band below it unchanged
/// adds absorption at its start, and three steps add a quarter as much as one would.
Immittance falling_susceptibility(double susceptibility, double from_hz) {
  // With no step above this, it keeps to Snoek's limit for mu-metal: susceptibility x f is at most 14 GHz.
  const double latest_hz = std::max(2 * from_hz, 7e9 / susceptibility);
  Immittance sum;
  for (const auto& [share, ratio] : {std::pair(0.2, 1), {0.3, 4}, {0.5, 16}})
    sum += falling_inductance(mu0_h_per_m * share * susceptibility, std::min(ratio * from_hz, latest_hz));
  return sum;
}

ValidityCheck stated_band_check(const std::string& name, double limit_hz, std::optional<double> falls_from_hz) {
  return [=](const OperatingConditions& conditions, Warnings& warnings) {
    constexpr double far_above = 10;
    if (conditions.band.to_hz <= far_above * limit_hz) return;
    const std::string consequence =
        falls_from_hz ? fmt::format("it is taken to fall from about {} on, so the SE there is an estimate",
                                    with_unit(*falls_from_hz, "Hz"))
                      : "a real one falls with frequency, so the absorption there is overstated; add mu_r_falls_from";
    warnings.add(fmt::format("{}: its permeability is stated up to {} but is used up to {}; {}",
                             name.empty() ? "mu_r" : one_line(name), with_unit(limit_hz, "Hz"),
                             with_unit(conditions.band.to_hz, "Hz"), consequence));
  };
}

MaterialStep read_permeability(const Keys& keys) {
  // What a named material says of its own mu_r does not hold for one that replaces it.
  const auto qualifies = [&](std::string_view key) {
    if (keys.has(key) && !keys.has("mu_r"))
      refuse(keys.table(), fmt::format("mu_r is missing; add the value that {} is about", key));
    return keys.has(key) && keys.depth(key) <= keys.depth("mu_r");
  };
  const std::optional<double> limit_hz = qualifies("mu_r_up_to") ? keys.fixed_if_given("mu_r_up_to") : std::nullopt;
  const bool falls = qualifies("mu_r_falls_from");
  const Recipe<Complex> mu = read_relative(keys, Property::mu);
  const Param falls_from_hz = falls ? keys.number("mu_r_falls_from") : Param();
  // A band that is stated anew moves the fall with it, by the library's rule.
  const double earliest_hz = keys.depth("mu_r_up_to") < keys.depth("mu_r_falls_from") ? 15 * limit_hz.value_or(0) : 0;
  return [=](Values values, MaterialDraft& draft) {
    const double from_hz = std::max(falls_from_hz(values), earliest_hz);
    const Complex value = mu(values);
    draft.constants.mu_r = value.real();
    draft.model.medium.series += constant_arm(mu0_h_per_m, 0, -value.imag());
    if (falls && value.real() > 1) {
      draft.model.initial_mu_r = std::exchange(draft.constants.mu_r, 1);
      draft.model.medium.series += falling_susceptibility(value.real() - 1, from_hz);
    }
    if (!limit_hz) return;
    draft.model.band = {0, *limit_hz};
    draft.model.validity_checks.push_back(
        stated_band_check(draft.model.name, *limit_hz, falls ? std::optional(from_hz) : std::nullopt));
  };
}

}  // namespace

void register_permeability_law(Kinds& all) {
  all.laws.push_back({.keys = {{"mu_r",
                                takes::complex_number(permittivity_range),
                                {1},
                                "The relative permeability, as 180 or \"2-1j\". It may be negative",
                                {"1", Range{1, 1e5}, "permeability µr"}},
                               {"mu_loss", takes::number(dimension::number, permittivity_range), {}, "A constant mu''"},
                               {"mu_r_up_to",
                                takes::fixed(dimension::frequency, frequency_range),
                                {},
                                "The frequency up to which mu_r is stated; use far beyond it gets a warning"},
                               {"mu_r_falls_from",
                                takes::number(dimension::frequency, frequency_range),
                                {},
                                "The frequency from which mu_r falls to 1, as that of a magnetic metal does"}},
                      .read = read_permeability,
                      .gives = Property::mu});
}

}  // namespace shieldline
