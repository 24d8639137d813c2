#include "netlist/synthesis/macromodel/metal.hpp"

#include <fmt/format.h>

#include "core/numerics/vector_fit.hpp"
#include "netlist/synthesis/macromodel/foster.hpp"

namespace shieldline {
namespace {

constexpr std::size_t most_metal_poles = 60;

/// With no fits yet. An oblique wave changes a line's arms, but not their values at low frequency.
MetalModel bare_metal(const Line& line, const LayerAim& aim) {
  const Complex s = s_at(aim.band.from_hz);
  const double mu_r = (evaluate(line.series, s) / s).real() / mu0_h_per_m;
  return {line.length_m, line.shunt.constant, std::round(mu_r * 1e9) / 1e9};
}

double sheet_ohm(const MetalModel& metal) { return 1 / (metal.sigma_s_per_m * metal.thickness_m); }

double diffusion_time_s(const MetalModel& metal) {
  return mu0_h_per_m * metal.mu_r * metal.sigma_s_per_m * square(metal.thickness_m);
}

/// |t^2| where it absorbs this much.
double size_at_depth(double nepers) { return 2 * square(nepers); }

Immittance surface_fit(double tight_to, double loose_to, double error_nepers) {
  std::vector<FitSample> samples;
  for (const double size : log_spaced(0.05, loose_to, 12)) {
    const Complex t = std::sqrt(Complex(0, size));
    const Complex value = t / std::tanh(t);
    // A thin layer's inductance is in how this leaves 1.
    const double share = std::min(0.01, error_nepers * std::max(1.0, size / tight_to)) * std::min(size, 1.0);
    samples.push_back({{0, size}, value, share * std::abs(value)});
  }
  return foster_impedance(vector_fit(samples, most_metal_poles), 1);
}

/// sinh t / t is the product of 1 + t^2 / (k pi)^2. These are most of the factors that matter down to the depth.
std::vector<Biquad> slow_poles_to(double depth_nepers) {
  std::vector<Biquad> cascade;
  for (int k = 1; k <= 1 + 0.3 * depth_nepers; ++k) cascade.push_back({.denominator = {1 / square(k * pi)}});
  return cascade;
}

Stages rest_fit(const std::vector<Biquad>& slow_poles, double depth_nepers, double error_nepers) {
  constexpr double nepers_in_a_stage = 60;
  const double count = std::ceil(depth_nepers / nepers_in_a_stage);
  const double top = size_at_depth(std::max(depth_nepers, 2.0));
  std::vector<double> sizes = log_spaced(0.05, top / 10, 8);
  for (const double size : Grid(top / 9, 1.5 * top, 90, Spacing::linear).all()) sizes.push_back(size);
  for (const double size : log_spaced(1.55 * top, 1e5 * top, 12)) sizes.push_back(size);

  std::vector<FitSample> samples;
  for (const double size : sizes) {
    const Complex t = std::sqrt(Complex(0, size));
    // Section by section, so that the phase is not wrapped.
    Complex slow = 0;
    for (const Biquad& section : slow_poles) slow += std::log(evaluate(section, {0, size}));
    const Complex rest = std::exp((std::log(2.0 * t / -expm1(-2.0 * t)) - t - slow) / count);
    const double floor = std::exp(std::min(0.0, std::log(2 * std::abs(t)) - depth_nepers - slow.real()) / count);
    const double share = error_nepers / count * std::min(size, 1.0);
    samples.push_back(
        {{0, size}, rest, size < top ? share * std::abs(rest) : allowed_error(std::abs(rest), share, floor)});
  }
  return {biquads_of(vector_fit(samples, most_metal_poles)), static_cast<std::size_t>(count)};
}

}  // namespace

bool is_metal(const Line& line, const LayerAim& aim) {
  const MetalModel metal = bare_metal(line, aim);
  if (metal.sigma_s_per_m <= 0 || metal.mu_r <= 0) return false;
  const double deepest_hz = size_at_depth(aim.depth_nepers) / (2 * pi * diffusion_time_s(metal));
  const auto holds_at = [&](double frequency_hz) {
    const Complex s = s_at(frequency_hz);
    const auto [z, y] = segment_of(line, s);
    const double departure =
        std::abs(z / (s * diffusion_time_s(metal) * sheet_ohm(metal)) - 1.0) + std::abs(y * sheet_ohm(metal) - 1.0);
    // Beyond the depth, only its surface counts.
    const double magnified = frequency_hz > deepest_hz ? 0.1 : std::max(1.0, std::abs(theta_of({z, y})) / 2);
    const bool in_band = frequency_hz >= aim.band.from_hz && frequency_hz <= aim.band.to_hz;
    return departure * magnified <= (in_band ? 2 * aim.error_nepers : 0.01);
  };
  std::vector<double> frequencies_hz = log_spaced(aim.span.from_hz, aim.span.to_hz, 4);
  frequencies_hz.insert(frequencies_hz.end(),
                        {aim.band.from_hz, aim.band.to_hz, std::clamp(deepest_hz, aim.band.from_hz, aim.band.to_hz)});
  return std::ranges::all_of(frequencies_hz, holds_at);
}

MetalModel metal_model(const Line& line, const LayerAim& aim) {
  MetalModel metal = bare_metal(line, aim);
  const auto size_at = [&](double frequency_hz) { return 2 * pi * frequency_hz * diffusion_time_s(metal); };
  // Even a film is fitted to the full depth, since its thickness may be stepped.
  const double deepest = size_at_depth(std::max(aim.depth_nepers, 2.0));
  // It sets the power that the metal absorbs, and costs few elements, so it is held more closely.
  metal.surface = surface_fit(std::max(size_at(aim.band.to_hz), deepest),
                              30 * std::max(size_at(aim.span.to_hz), 100 * deepest), aim.error_nepers / 8);
  metal.slow_poles = slow_poles_to(aim.depth_nepers);
  metal.rest = rest_fit(metal.slow_poles, aim.depth_nepers, aim.error_nepers / 2);
  return metal;
}

LineSegment segment_of(const MetalModel& metal, Complex s) {
  const Complex t2 = s * diffusion_time_s(metal);
  const Complex log_transfer = log_gain(metal.slow_poles, t2) + log_gain(metal.rest, t2);
  const Complex transfer = std::exp(log_transfer);
  const Complex surface = evaluate(metal.surface, t2);
  const double ohm = sheet_ohm(metal);
  if (std::abs(t2) < 1e-8) return {2.0 * (surface - transfer) * ohm, 1.0 / (transfer * ohm)};
  const Complex characteristic = surface * std::sqrt((1.0 - transfer / surface) * (1.0 + transfer / surface));
  const Complex theta = std::log(surface + characteristic) - log_transfer;
  return {theta * characteristic * ohm, theta / (characteristic * ohm)};
}

Circuit circuit_of(const MetalModel& metal, const std::string& name, std::vector<std::string> description) {
  PartBuilder side(name + "_side", {"face", "arriving", "leaving", "ref"},
                   {{"rs", sheet_ohm(metal)}, {"tau", diffusion_time_s(metal)}});
  Immittance skin = metal.surface;
  skin.constant -= 1;
  side.comment("The surface impedance: the skin effect, and then the sheet resistance.");
  side.add_impedance(skin, "face", "sheet", "skin");
  side.add_impedance({.constant = 1}, "sheet", "inner", "sheet");
  side.comment("The field that has diffused through from the other face.");
  side.add("arriving", VoltageGain(), {"inner", "ref", "arriving", filter_ground});
  side.comment("The current into this face, as the drop across the sheet resistance.");
  side.add_feed("drop", "drop", "sheet", "inner");
  side.add_load("drop");
  side.comment("Its diffusion to the other face, as a low-pass filter: first the slowest poles,");
  std::string net = side.add_filter(metal.slow_poles, "drop", "p");
  side.comment("and then a fit of all the others.");
  side.add_feed("leaving", "leaving", side.add_filter(metal.rest, net, "f"));
  side.add_load("leaving");

  CircuitBuilder layer(name, {"front", "back", "ref"});
  layer.declare({"d", metal.thickness_m});
  layer.declare({"sigma", metal.sigma_s_per_m});
  layer.declare({"mur", metal.mu_r});
  layer.define({"rs", "1/(sigma*d)"});
  layer.define({"tau", fmt::format("{}*mur*sigma*d*d", mu0_h_per_m)});
  add_sides(layer, std::move(side).finish({"One face of a metal, and what passes from it to the other."}));
  description.emplace_back(
      "  as a metal of thickness d (m), conductivity sigma (S/m) and relative permeability mur. Its sheet resistance "
      "is "
      "rs, and its diffusion time tau.");
  return std::move(layer).finish(std::move(description));
}

}  // namespace shieldline
