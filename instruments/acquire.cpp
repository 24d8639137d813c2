#include "instruments/acquire.hpp"

#include <fmt/format.h>

#include <set>

#include "core/system/stop.hpp"
#include "formats/tables/writer.hpp"
#include "instruments/exchange_log.hpp"
#include "instruments/run_settings.hpp"
#include "instruments/run_table.hpp"
#include "instruments/simulation/simulated_instruments.hpp"

namespace shieldline {
namespace {

/// What a run has, and what it has still to do.
struct RunRecord {
  std::optional<RunFile> file;
  std::vector<BenchPoint> points;
  /// Earlier rows that are to be taken again.
  std::vector<BenchRow> set_aside;
  std::vector<double> to_do_hz;
  Remarks remarks;
};

void plan(RunRecord& record, const BenchSetup& setup, const AcquireOptions& options) {
  merge(record.remarks, setup.warnings);
  std::set<double> done_hz;
  if (options.file) {
    record.file.emplace(*options.file, options.if_it_exists, setup.power_meter.has_value());
    for (const BenchRow& row : rows_to_resume(*record.file, setup, options)) {
      if (lacks_a_reading(row, setup.power_meter && !options.source_off)) {
        record.set_aside.push_back(row);
        continue;
      }
      record.points.push_back({row});
      done_hz.insert(row.frequency_hz);
    }
  }
  std::ranges::copy_if(setup.frequencies_hz, std::back_inserter(record.to_do_hz),
                       [&](double hz) { return !done_hz.contains(hz); });
  if (options.if_it_exists != IfItExists::resume) return;
  record.remarks.notes.push_back(
      record.to_do_hz.empty()
          ? "the file has every row already; delete any that should be taken again"
          : fmt::format("the file had {} of the {} rows", done_hz.size(), setup.frequencies_hz.size()));
}

void begin_file(RunRecord& record, const std::vector<std::string>& identities, std::vector<std::string> settings) {
  if (!record.file) return;
  const std::vector<std::string>& earlier = record.file->earlier().remarks;
  for (const std::string& line : identities) {
    const std::string role = line.substr(0, line.find(':'));
    const auto identity = [&](const std::vector<std::string>& lines) {
      const std::string_view value = remarked_value(lines, role);
      std::string letters(value.substr(0, value.rfind(" (at ")));
      // A spreadsheet may have changed what stands between them.
      std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c); });
      return letters;
    };
    if (!identity(earlier).empty() && identity(earlier) != identity(identities))
      record.remarks.warnings.push_back(fmt::format("the {} is not the one that took the earlier rows", role));
  }
  std::vector<std::string> lines{fmt::format("program: shieldline {} acquire", version()),
                                 fmt::format("{}: {}", earlier.empty() ? "started" : "resumed", time_stamp())};
  lines.insert(lines.end(), identities.begin(), identities.end());
  std::ranges::move(settings, std::back_inserter(lines));
  for (const BenchRow& row : record.set_aside) {
    if (std::isnan(row.level_dbm)) continue;
    lines.push_back(fmt::format("set aside: {} dBm at {} Hz for {} dBm from the generator", row.level_dbm,
                                row.frequency_hz, row.generator_dbm));
  }
  record.file->begin(lines, each_of(record.points, [](const BenchPoint& point) { return point.row; }));
}

void take_rows(Bench& bench, RunRecord& record, const AcquireOptions& options, const Control& control) {
  const std::size_t count = record.points.size() + record.to_do_hz.size();
  const Deadline start = Deadline::clock::now();
  for (std::size_t taken = 1; taken <= record.to_do_hz.size(); ++taken) {
    const BenchPoint& point = record.points.emplace_back(bench.measure_at(record.to_do_hz[taken - 1]));
    if (record.file) {
      record.file->add(point.row);
      for (const PointFault& fault : point.faults)
        record.file->remark(fmt::format("at {}: {}", with_unit(point.row.frequency_hz, "Hz", 10), fault.cause));
      if (!options.simulated_wall) record.file->sync();
    }
    const std::size_t done = record.points.size();
    const std::chrono::duration<double> each = (Deadline::clock::now() - start) / taken;
    if (control.progress) control.progress(static_cast<double>(done) / static_cast<double>(count));
    if (options.status)
      options.status(status_line(point, done, count, each.count() * static_cast<double>(count - done)));
  }
}

/// How a run has ended.
struct RunEnding {
  /// Empty if it is whole.
  std::string fault;
  bool was_stopped = false;
  /// Why the output is not known to be off.
  std::optional<std::string> danger;
};

template <class Work>
RunEnding ending_with_the_output_off(Bench& bench, Work work) {
  RunEnding ending;
  try {
    work();
  } catch (const Interrupted& stop) {
    ending = {stop.what(), true};
  } catch (const std::exception& error) {
    ending.fault = error.what();
  } catch (...) {
    ending.fault = "an unknown fault";
  }
  ending.danger = bench.switch_off();
  return ending;
}

void end_file(RunRecord& record, const RunEnding& ending) {
  if (!record.file || !record.file->has_begun()) return;
  try {
    record.file->remark(ending.fault.empty() ? "finished: " + time_stamp()
                                             : fmt::format("ended early: {} ({})", time_stamp(), ending.fault));
    if (ending.danger) record.file->remark("the generator's output was not confirmed to be off");
  } catch (const std::exception& error) {
    record.remarks.warnings.emplace_back(error.what());
  }
}

std::exception_ptr fault_of(const RunEnding& ending, const RunRecord& record, bool was_reached) {
  if (ending.fault.empty() && !ending.danger) return nullptr;
  std::string message = ending.fault.empty() ? "every row was read, but then the generator failed" : ending.fault;
  if (record.file && record.file->has_begun() && !record.points.empty()) {
    message += fmt::format("\nThe rows so far are in {}{}.", one_line(record.file->path().string(), 1000),
                           ending.fault.empty() ? "" : "; run it again with --resume to go on");
  }
  if (ending.danger) {
    return std::make_exception_ptr(EngineError(fmt::format(
        "{}\nThe output could not be confirmed to be off, and may still be on: {}", message, *ending.danger)));
  }
  message += was_reached ? "\nThe generator's output is off."
                         : "\nThe generator was not reached, so its output is as it was left, and may be on.";
  return ending.was_stopped ? std::make_exception_ptr(StoppedPartWay(message))
                            : std::make_exception_ptr(EngineError(message));
}

std::unique_ptr<Transport> real_transport(const InstrumentSetup& instrument) {
  return transport_to(instrument.port.value(), instrument.serial);
}

}  // namespace

Acquired acquire(const BenchSetup& setup, const AcquireOptions& options, const Control& control) {
  const StopScope scope(control);
  RunRecord record;
  plan(record, setup, options);
  if (record.to_do_hz.empty()) return {run_table(setup, options, record.points, record.remarks)};
  std::optional<ExchangeLog> log;
  if (options.log) log.emplace(*options.log);
  const auto add_to_log = [&](Role role, Direction direction, std::string_view bytes) {
    if (log) log->add(role, direction, bytes);
  };
  Bench bench(setup,
              {options.simulated_wall ? simulated_transports(setup, *options.simulated_wall) : real_transport,
               add_to_log, !options.simulated_wall},
              !options.source_off);

  RunEnding ending = ending_with_the_output_off(bench, [&] {
    begin_file(record, bench.take_over(), settings_of(setup, options));
    take_rows(bench, record, options, control);
  });
  const auto has_a_level = [](const BenchPoint& point) { return !std::isnan(point.row.level_dbm); };
  if (ending.fault.empty() && std::ranges::none_of(record.points, has_a_level))
    ending.fault = record.points.front().faults.back().cause +
                   ", and no frequency has a level; check its input, its reference_level and its profile";
  end_file(record, ending);
  merge(record.remarks, bench.warnings());
  if (log && log->fault()) record.remarks.warnings.push_back("the log ends early: " + *log->fault());
  return {run_table(setup, options, record.points, record.remarks), fault_of(ending, record, bench.has_generator()),
          ending.danger.has_value()};
}

std::string dry_run(const BenchSetup& setup, const AcquireOptions& options) {
  RunRecord record;
  plan(record, setup, options);
  if (power_to_hold(setup) != nullptr && !options.source_off)
    record.remarks.notes.emplace_back("the steps of the levelling are those for a simulated amplifier of 50 dB");
  std::string listing = "# a dry run: nothing is connected to, and no file is changed\n";
  for (const std::string& note : record.remarks.notes) listing += "# note: " + note + "\n";
  for (const std::string& warning : record.remarks.warnings) listing += "# warning: " + warning + "\n";
  if (record.to_do_hz.empty()) return listing;
  const auto list = [&](Role role, Direction direction, std::string_view bytes) {
    if (direction == Direction::sent)
      listing += exchange_line(role, direction, bytes.substr(0, bytes.find_first_of("\r\n")));
  };
  Bench bench(setup, {simulated_transports(setup, options.simulated_wall.value_or(WallLosses())), list, false},
              !options.source_off);
  static_cast<void>(bench.take_over());
  for (const double frequency_hz : record.to_do_hz) static_cast<void>(bench.measure_at(frequency_hz));
  if (const std::optional<std::string> danger = bench.switch_off()) throw EngineError(*danger);
  return listing;
}

}  // namespace shieldline
