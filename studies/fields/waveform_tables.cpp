#include "studies/fields/waveform_tables.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "solver/transient/pulse_timing.hpp"
#include "studies/walls/given_results.hpp"

namespace shieldline {
namespace {

std::vector<double> common_times_s(const std::vector<Curves>& all, double duration_s, std::optional<double> step_s) {
  if (step_s) {
    const double steps = std::floor(duration_s / *step_s * (1 + 1e-12));
    if (steps < 1 || steps > 1e7)
      throw InputError("step: it must be no longer than the duration, and give ten million rows at most");
    return Grid(0, steps * *step_s, static_cast<std::size_t>(steps) + 1, Spacing::linear).all();
  }
  std::vector<double> times_s = Grid(0, duration_s, 501, Spacing::linear).all();
  for (const Curves& curves : all) {
    for (const Waveform& curve : curves) std::ranges::copy(thinned(curve, 2e-4).times_s, std::back_inserter(times_s));
  }
  std::ranges::sort(times_s);
  times_s.erase(std::unique(times_s.begin(), times_s.end(), [](double a, double b) { return b - a <= 1e-9 * b; }),
                times_s.end());
  return times_s;
}

}  // namespace

void require_pulses(const Combinations& combinations, bool is_summary) {
  require_no_free_values(combinations.question());
  if (const std::size_t most = is_summary ? 10'000 : 64; combinations.size() > most) {
    throw InputError(
        fmt::format("a pulse is run on {} combinations of swept values at most; use fewer, or --summary", most));
  }
  if (combinations.question().pulse) return;
  throw InputError(fmt::format(R"(there is no pulse; add a [pulse] with shape = "{}" or the like, or the flag --shape)",
                               combinations.question().cable ? "step" : "hemp-e1"));
}

TableModel waveform_table(const Combinations& combinations, const std::vector<std::string>& names,
                          std::vector<Curves> all, const Pulse& pulse, double duration_s, const Control& control) {
  const std::vector<double> times_s = common_times_s(all, duration_s, pulse.step_s);
  TableModel table = table_frame(combinations, "time_s", Grid(times_s), control, Review::done);
  for (const std::string& name : names) table.columns.push_back({name});
  table.produce = [=, all = std::move(all)](const Sink& sink, Remarks&) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      Chunk columns;
      for (const Waveform& curve : all[i]) {
        std::ranges::transform(times_s, std::back_inserter(columns.emplace_back()),
                               [&](double t) { return value_at(curve, t); });
      }
      sink(combinations.rows_of(combinations.values(i), times_s, std::move(columns)));
    }
  };
  return table;
}

TableModel figures_table(const Combinations& combinations, const std::vector<Figures>& all, const Remarks& remarks,
                         const Control& control) {
  TableModel table = table_frame(combinations, "", {}, control, Review::done);
  for (const auto& [name, value] : all.front()) table.columns.push_back({name});
  Chunk rows;
  for (std::size_t i = 0; i < all.size(); ++i) {
    std::vector<double> row = combinations.swept_values(i);
    for (const auto& [name, value] : all[i]) row.push_back(value);
    append_row(rows, row);
  }
  table.remarks = {.notes = remarks.notes, .warnings = remarks.warnings};
  table.produce = [rows](const Sink& sink, Remarks&) { sink(rows); };
  return table;
}

std::string figures_text(std::string_view name, const Waveform& waveform, std::string_view unit) {
  const PulseFigures figures = figures_of(waveform);
  std::string text = fmt::format("{}: peak {}", name, with_unit(figures.peak, unit, 5));
  for (const auto& [label, time_s] :
       {std::pair(" at ", figures.peak_at_s), {", rise ", figures.rise_s}, {", width ", figures.width_s}}) {
    if (!std::isnan(time_s)) text += label + with_unit(time_s, "s");
  }
  return text;
}

void remark_on_settling(const Pulse& pulse, const Waveform& response, double round_trip_s, const std::string& lead,
                        Warnings& warnings) {
  const double duration_s = response.times_s.back();
  if (unsettled_share(response, 0, round_trip_s) <= 0.1 ||
      std::abs(pulse.incident.values.back()) >= 0.01 * peak_size(until(pulse.incident, duration_s)))
    return;
  warnings.add(fmt::format(
      "{}the response is not over within {}, so its peak and its energy may be larger; {}", lead,
      with_unit(duration_s, "s"),
      pulse.duration_s ? "lengthen the duration, or leave it out" : "more cannot be resolved for so fast a pulse"));
}

Waveform difference_of(const Waveform& own, Waveform other) {
  for (std::size_t i = 0; i < other.values.size(); ++i) other.values[i] -= value_at(own, other.times_s[i]);
  return other;
}

void require_whole_duration(std::span<const double> times_s, const Pulse& pulse, double duration_s,
                            const CheckOptions& options) {
  if (times_s.back() >= duration_s * (1 - 1e-5)) return;
  const std::string reached = fmt::format("{} of {}", with_unit(times_s.back(), "s"), with_unit(duration_s, "s"));
  if (!has_given_results(options))
    throw EngineError(fmt::format("ngspice gave up on the pulse ({}) at {}", pulse.name, reached));
  throw InputError(fmt::format(
      "{}: its transient ends at {}; run it to the end, or give the duration that the deck was exported with",
      given_flag(options), reached));
}

void judge_simulation(double own_peak, double simulated_peak, double difference_share, Warnings& warnings) {
  if (const double off = std::abs(simulated_peak - own_peak); own_peak > 0 && off > 0.1 * own_peak) {
    throw EngineError(
        fmt::format("ngspice's circuit cannot follow this pulse's sharpest corners, and misses its peak by {:.0f} %; "
                    "use the default engine, or a smoother pulse",
                    100 * off / own_peak));
  }
  if (difference_share <= 2 * circuit_share) return;
  warnings.add(fmt::format("ngspice's waveform is off by up to {:.2g} % of the peak; rely on the default engine",
                           100 * difference_share));
}

void state_agreement(double difference_share, double tolerance, Remarks& remarks) {
  const bool agree = difference_share <= tolerance;
  (agree ? remarks.findings : remarks.misses)
      .push_back(fmt::format("the waveforms differ by up to {:.2g} % of the peak, which is {} {:.3g} %",
                             100 * difference_share, agree ? "within" : "more than", 100 * tolerance));
}

}  // namespace shieldline
