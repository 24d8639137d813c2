#include "spice/bench_results.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/text.hpp"
#include "core/units/decimal.hpp"
#include "netlist/synthesis/macromodel/figures.hpp"
#include "netlist/test_bench.hpp"
#include "spice/deck_plan.hpp"
#include "spice/ngspice_worker.hpp"

namespace shieldline {

RawVoltages run_probes(const std::string& deck, RawAnalysis analysis, const Probes& probes, double time_limit_s,
                       const Control& control, const std::string& result) {
  const bool gathers = analysis == RawAnalysis::ac && has_script(deck);
  std::vector<std::string> names{gathers ? "frequency_hz" : analysis == RawAnalysis::ac ? "frequency" : "time"};
  for (const std::string& net : probes) names.push_back(gathers ? "v_" + net : fmt::format("v({})", net));
  if (!result.empty()) names.push_back(result);
  const std::vector<std::vector<Complex>> vectors = run_ngspice(deck, names, time_limit_s, control);
  return {each_of(vectors[0], [](Complex value) { return value.real(); }), {vectors.begin() + 1, vectors.end()}};
}

Waveform waveform_of(std::span<const double> times_s, std::span<const Complex> volts) {
  // With uic, ngspice gives no point at 0.
  Waveform wave{{0}, {0}};
  for (std::size_t i = 0; i < volts.size(); ++i) {
    if (times_s[i] <= wave.times_s.back()) continue;
    wave.times_s.push_back(times_s[i]);
    wave.values.push_back(volts[i].real());
  }
  return wave;
}

BenchResults run_bench(const std::string& deck, RawAnalysis analysis, bool on_metal, double time_limit_s,
                       const Control& control) {
  const bool gathers = analysis == RawAnalysis::ac && has_script(deck);
  RawVoltages run = run_probes(deck, analysis, gathers ? Probes{"in", "out"} : Probes{"in", "out", "src"}, time_limit_s,
                               control, gathers && !on_metal ? "se" : "");
  run.voltages.resize(3);
  BenchResults results{.scale = std::move(run.scale), .front_v = run.voltages[0], .back_v = run.voltages[1]};
  (gathers ? results.se_db : results.source_v) = run.voltages[2];
  return results;
}

InputError lacking_net(std::string_view file, std::string_view net) {
  return InputError(
      fmt::format("{}: looked for the voltage of the net '{}', which the file lacks; run the deck that `shieldline "
                  "netlist` writes, and save that net",
                  one_line(file), net));
}

BenchResults read_bench(std::string_view bytes, std::string_view name, RawAnalysis analysis, bool on_metal) {
  RawVoltages raw = read_raw_voltages(bytes, name, analysis, {"src", "in", "out", "s11"});
  BenchResults results{std::move(raw.scale), raw.voltages[0], raw.voltages[1], raw.voltages[2]};
  if (results.front_v.empty())
    results.front_v = each_of(raw.voltages[3], [](Complex reflected) { return reflected + 1.0; });
  if ((on_metal ? results.front_v : results.back_v).empty()) throw lacking_net(name, on_metal ? "in" : "out");
  return results;
}

std::vector<Scattering> scattering_of(const BenchResults& results, const NetworkModel& ports) {
  std::vector<Scattering> points;
  for (std::size_t i = 0; i < results.scale.size(); ++i) {
    const Complex incident = results.source_v.empty() ? 1 : results.source_v[i] / 2.0;
    const auto at = [&](const std::vector<Complex>& face) { return face.empty() ? no_value : face[i] / incident; };
    points.push_back(scattering_of({at(results.front_v), at(results.back_v)}, ports, results.scale[i]));
    if (!results.se_db.empty()) points.back().se_db = results.se_db[i].real();
  }
  return points;
}

PulseResponse pulse_response_of(const BenchResults& results, const Pulse& pulse) {
  std::vector<Complex> reflected = results.front_v;
  for (std::size_t i = 0; i < reflected.size(); ++i)
    reflected[i] -= results.source_v.empty() ? value_at(pulse.incident, results.scale[i]) : results.source_v[i] / 2.0;
  const auto waveform = [&](const std::vector<Complex>& face) {
    return face.empty() ? Waveform() : waveform_of(results.scale, face);
  };
  return {waveform(results.back_v), waveform(reflected)};
}

void require_ngspice_syntax(std::string_view deck) {
  for (const std::string_view card : split(deck, '\n')) {
    const bool foreign = (card.starts_with('L') && card.find(" Rser=0") != std::string_view::npos) ||
                         (card.starts_with('T') && card.find(" LEN=") != std::string_view::npos);
    if (!foreign) continue;
    throw InputError(
        "--deck: ngspice cannot run LTspice's inductors or PSpice's line; run the deck there and give its raw file "
        "with --raw, or export it with --dialect ngspice");
  }
}

std::string_view included_file(std::string_view line) {
  const std::string_view card = trim(line);
  const std::size_t gap = std::min(card.find_first_of(" \t"), card.size());
  const std::string_view path = trim(card.substr(gap));
  const std::string command = lower(card.substr(0, gap));
  if (path.empty() || (command != ".include" && command != ".inc") || path.front() == '~') return "";
  return path.size() > 1 && (path.front() == '"' || path.front() == '\'')
             ? path.substr(1, path.find(path.front(), 1) - 1)
             : path;
}

std::string with_full_paths(std::string_view deck, const std::filesystem::path& folder) {
  std::string whole;
  for (const std::string_view line : split(deck, '\n')) {
    const std::string_view path = included_file(line);
    whole += path.empty() ? std::string(line) + '\n' : fmt::format(".include \"{}\"\n", (folder / path).string());
  }
  return whole;
}

std::optional<double> stated_range_db(std::string_view deck, std::string_view after) {
  const std::string heading = fmt::format("\n* {}", after);
  const std::size_t at = deck.find(heading);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string_view rest = deck.substr(at + heading.size());
  double range_db = 0;
  from_decimal(rest.data(), rest.data() + rest.size(), range_db);
  return contains(depth_range, range_db) ? std::optional(range_db) : std::nullopt;
}

}  // namespace shieldline
