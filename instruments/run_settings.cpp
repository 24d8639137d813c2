#include "instruments/run_settings.hpp"

#include <fmt/format.h>

#include "instruments/power_level.hpp"

namespace shieldline {
namespace {

/// Rows that differ in one of these do not belong in one file. An address or a limit may change, to mend a fault.
const Names binding_settings{"bench",   "rf_output", "frequencies", "sweep", "level",
                             "forward", "coupling",  "bandwidth",   "span"};

std::string hertz_text(double hz) { return with_unit(hz, "Hz", 10); }

}  // namespace

std::vector<std::string> settings_of(const BenchSetup& setup, const AcquireOptions& options) {
  std::vector<std::string> lines;
  const auto add = [&](std::string_view key, const auto& value) { lines.push_back(fmt::format("{}: {}", key, value)); };
  if (!setup.title.empty()) add("title", setup.title);
  add("bench", !options.simulated_wall           ? "real"
               : options.simulated_wall->empty() ? "simulated without the wall"
                                                 : "simulated with the wall");
  add("rf_output", options.source_off ? "off" : "on");
  add("frequencies", setup.frequencies_hz.size());
  add("sweep", hertz_text(setup.frequencies_hz.front()) + " to " + hertz_text(setup.frequencies_hz.back()));
  const ForwardPower* forward = power_to_hold(setup);
  add("max_level", dbm_text(setup.generator.max_level_dbm));
  add(forward != nullptr ? "start_level" : "level", dbm_text(setup.generator.level_dbm));
  if (setup.power_meter) add("coupling", fmt::format("{:g} dB", setup.power_meter->coupling_db));
  if (forward != nullptr) {
    add("forward", fmt::format("{} ({:.4g} W)", dbm_text(forward->dbm), watts_of(forward->dbm)));
    add("tolerance", dbm_text(forward->tolerated_dbm.low) + " to " + dbm_text(forward->tolerated_dbm.high));
  }
  add("bandwidth", hertz_text(setup.receiver.bandwidth_hz));
  add("span", hertz_text(setup.receiver.span_hz));
  if (setup.receiver.reference_level_dbm) add("reference_level", dbm_text(*setup.receiver.reference_level_dbm));
  return lines;
}

std::vector<BenchRow> rows_to_resume(const RunFile& file, const BenchSetup& setup, const AcquireOptions& options) {
  const auto refuse_other = [&](std::string_view why) {
    refuse(place_in_file(file.path().string()), "--resume",
           fmt::format("{}; use the set-up and the flags that it had, or start a new file", why));
  };
  const std::vector<std::string> settings = settings_of(setup, options);
  for (const std::string_view key : binding_settings) {
    const std::string_view was = remarked_value(file.earlier().remarks, key);
    const std::string_view is = remarked_value(settings, key);
    if (!was.empty() && lower(was) != lower(is))
      refuse_other(
          fmt::format("its {} was {}, and is now {}", key, in_quotes(was), is.empty() ? "not set" : in_quotes(is)));
  }
  std::vector<double> planned_hz = setup.frequencies_hz;
  std::ranges::sort(planned_hz);
  std::vector<BenchRow> rows = file.earlier().rows;
  for (BenchRow& row : rows) {
    // A spreadsheet may have dropped the last digits.
    const auto planned = std::ranges::lower_bound(planned_hz, row.frequency_hz * (1 - 1e-14));
    if (planned == planned_hz.end() || *planned > row.frequency_hz * (1 + 1e-14))
      refuse_other(fmt::format("it has a row at {}, which the sweep has not", hertz_text(row.frequency_hz)));
    row.frequency_hz = *planned;
  }
  return rows;
}

}  // namespace shieldline
