#include "instruments/simulation/simulated_bench.hpp"

#include <bit>

#include <shieldline/studies/volumes.hpp>

#include "core/numerics/random.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

/// In dB, with a period in frequency that a mismatched cable of this delay would give.
double ripple_db(double frequency_hz, double size_db, double round_trip_s) {
  return size_db * std::sin(2 * pi * frequency_hz * round_trip_s);
}

double sum_dbm(double a_dbm, double b_dbm) { return power_db(power_after(-a_dbm) + power_after(-b_dbm)); }

/// A gain of 50 dB, which gives way softly towards 50 W, by Rapp's model with a smoothness of 1.
double amplified_dbm(const SimulatedBench& bench) {
  if (!bench.output_is_on) return -infinity;
  const double gain_db = 50 + ripple_db(bench.generator_hz, 1.5, 3.1e-9) + ripple_db(bench.generator_hz, 0.5, 11e-9);
  constexpr double saturated_dbm = 47;
  return -sum_dbm(-(bench.generator_dbm + gain_db), -saturated_dbm);
}

double wall_loss_db(const SimulatedBench& bench) {
  const auto above = bench.wall.lower_bound(bench.generator_hz);
  if (above == bench.wall.begin()) return above == bench.wall.end() ? 0 : above->second;
  // A profile may have rounded the frequency.
  const auto below = std::prev(above);
  const bool is_nearer = above != bench.wall.end() && above->first + below->first < 2 * bench.generator_hz;
  return (is_nearer ? above : below)->second;
}

/// A signal and a floor that wavers, read to a thousandth of a decibel.
double displayed_dbm(double signal_dbm, double floor_dbm, double frequency_hz) {
  RandomStream random(std::bit_cast<std::uint64_t>(frequency_hz),
                      std::bit_cast<std::uint32_t>(static_cast<float>(std::max(signal_dbm, -1e3))));
  const double level_dbm = sum_dbm(signal_dbm, floor_dbm + 0.7 * random.normal());
  return std::round(1e3 * (level_dbm + 0.003 * random.normal())) / 1e3;
}

}  // namespace

WallLosses wall_losses(const Case& question, const std::vector<double>& frequencies_hz, Remarks& remarks) {
  CaseModel model = with_sweep(question, Grid(frequencies_hz)).model();
  model.requirement.reset();
  const bool is_a_box = static_cast<bool>(model.enclosure);
  const Case wall(std::move(model));
  static_cast<void>(only_scene(wall, "a simulated bench"));
  const Results results = (is_a_box ? enclosure(wall) : se(wall)).collect();
  const char* column = is_a_box ? "se_e_db" : "se_db";
  if (!results.has(column)) throw InputError("--simulate: nothing goes through a backing of metal; make it a layer");
  remarks.warnings = results.remarks.warnings;
  WallLosses losses;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i) losses[frequencies_hz[i]] = results[column][i];
  return losses;
}

double power_meter_dbm(const SimulatedBench& bench) {
  return displayed_dbm(amplified_dbm(bench) - bench.coupling_db, -70, bench.generator_hz);
}

double receiver_dbm(const SimulatedBench& bench) {
  const bool is_in_view = std::abs(bench.generator_hz - bench.centre_hz) <= (bench.span_hz + bench.bandwidth_hz) / 2;
  const double path_db = 32 + ripple_db(bench.generator_hz, 3, 1.9e-9) + ripple_db(bench.generator_hz, 1, 17e-9);
  // kT, with a noise figure of 14 dB.
  const double floor_dbm = -160 + power_db(bench.bandwidth_hz);
  return displayed_dbm(is_in_view ? amplified_dbm(bench) - path_db - wall_loss_db(bench) : -infinity, floor_dbm,
                       bench.centre_hz);
}

}  // namespace shieldline
