#include "studies/walls/given_results.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/units/quantity.hpp"
#include "spice/deck_plan.hpp"
#include "studies/walls/engines.hpp"

namespace shieldline {
namespace {

std::string raw_file_note(const CheckOptions& options) {
  return fmt::format("the column that is named for ngspice holds the results in {}", one_line(options.raw_name));
}

}  // namespace

std::string_view given_flag(const CheckOptions& options) { return options.raw_bytes ? "--raw" : "--deck"; }

void require_one_combination(const CheckOptions& options, std::size_t combinations) {
  if (options.raw_bytes && !options.deck_text.empty())
    throw InputError("--raw: it holds the results of a deck, so there is none to run; give --raw or --deck, not both");
  if (!has_given_results(options) || combinations == 1) return;
  throw InputError(fmt::format(
      "{}: a deck is one wall under one wave, but the case sweeps its values; give one of each", given_flag(options)));
}

BenchResults given_results(const CheckOptions& options, RawAnalysis analysis, bool on_metal, const Control& control,
                           Remarks& remarks) {
  if (!options.raw_bytes) {
    require_ngspice_syntax(options.deck_text);
    return run_bench(options.deck_text, analysis, on_metal, options.circuit.time_limit_s, control);
  }
  BenchResults results = read_bench(*options.raw_bytes, options.raw_name, analysis, on_metal);
  remarks.notes.push_back(raw_file_note(options));
  return results;
}

RawVoltages given_probes(const CheckOptions& options, RawAnalysis analysis, const Probes& probes,
                         const Control& control, Remarks& remarks) {
  if (!options.raw_bytes) {
    require_ngspice_syntax(options.deck_text);
    return run_probes(options.deck_text, analysis, probes, options.circuit.time_limit_s, control);
  }
  RawVoltages raw = read_raw_voltages(*options.raw_bytes, options.raw_name, analysis, probes);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (raw.voltages[i].empty()) throw lacking_net(options.raw_name, probes[i]);
  }
  remarks.notes.push_back(raw_file_note(options));
  return raw;
}

std::vector<std::size_t> rows_in_band(const std::vector<double>& simulated_hz, const Grid& sweep,
                                      const CheckOptions& options, Remarks& remarks) {
  std::vector<std::size_t> rows;
  const auto [from_hz, to_hz] = sweep.band();
  for (std::size_t i = 0; i < simulated_hz.size(); ++i) {
    // A text file may keep as few as six digits.
    if (simulated_hz[i] >= from_hz * (1 - 1e-5) && simulated_hz[i] <= to_hz * (1 + 1e-5)) rows.push_back(i);
  }
  if (rows.empty()) {
    throw InputError(
        fmt::format("{}: none of its frequencies is in the case's band, {} to {}; give the case and the flags that the "
                    "deck was exported with",
                    given_flag(options), with_unit(from_hz, "Hz"), with_unit(to_hz, "Hz")));
  }
  if (same_frequencies(simulated_hz, sweep.all())) return rows;
  remarks.notes.push_back(fmt::format(
      "the simulator ran other frequencies than the case's, and is judged at the {} of its {} that are in the band",
      rows.size(), simulated_hz.size()));
  return rows;
}

GivenResponse given_response(const CheckOptions& options, const Scene& scene, const Grid& sweep, const Control& control,
                             Remarks& remarks) {
  const NetworkModel network = network_of(scene.stack, scene.source.model().illumination);
  Warnings unsaid;
  const std::vector<std::size_t> rows = rows_in_range(network, sweep, unsaid);
  if (rows.empty()) return {sweep, scattered({}, {}, sweep.size())};
  const BenchResults results = given_results(options, RawAnalysis::ac, on_metal(scene.stack), control, remarks);
  const std::vector<Scattering> points = scattering_of(results, network);
  if (same_frequencies(results.scale, each_of(rows, [&](std::size_t row) { return sweep[row]; })))
    return {sweep, scattered(points, rows, sweep.size())};

  const std::vector<std::size_t> kept = rows_in_band(results.scale, sweep, options, remarks);
  const std::vector<Scattering> in_band = at_rows(points, kept);
  const Grid simulated(at_rows(results.scale, kept));
  require_circuit(scene, simulated);
  const std::vector<std::size_t> in_range = rows_in_range(network, simulated, unsaid);
  return {simulated,
          scattered(each_of(in_range, [&](std::size_t row) { return in_band[row]; }), in_range, simulated.size())};
}

}  // namespace shieldline
