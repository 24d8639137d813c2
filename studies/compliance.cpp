#include "studies/compliance.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/numerics/array_math.hpp"
#include "core/system/parallel.hpp"
#include "models/enclosures/validity.hpp"
#include "models/materials/saturation.hpp"
#include "solver/cables/coupled_lines.hpp"
#include "solver/cavities/enclosure_models.hpp"
#include "solver/exact_engines.hpp"
#include "solver/fine_structure.hpp"
#include "studies/exploring/judged_shield.hpp"
#include "studies/verdict.hpp"

namespace shieldline {
namespace {

/// What one frequency costs, where it is a sum over waves or a taper, against one uniform layer under one wave.
constexpr double slow_cost = 5e4;

double cost_of(const Scene& scene) {
  return static_cast<double>(scene.stack.layers.size() + 1) + (is_slow_to_solve(scene) ? slow_cost : 0);
}

/// Sets the scan by what one frequency costs the whole job: milliseconds are spent freely, and seconds on ripples.
void set_effort(LimitedCurves& curves, const Band& band, double cost) {
  const double steps = std::clamp(2e6 / cost, 2.0, 4000.0);
  curves.step_ratio = std::clamp(std::pow(band.to_hz / band.from_hz, 1 / steps), 1 + 1e-9, curves.step_ratio);
  curves.most_samples = std::clamp(4e8 / cost, 2000.0, curves.most_samples);
}

bool is_near(double a_hz, double b_hz) { return std::abs(a_hz / b_hz - 1) <= corner_slack; }

bool is_on_sweep(const Grid& sweep, double frequency_hz) {
  const Grid sorted = rising(sweep);
  std::size_t low = 0;
  for (std::size_t high = sorted.size() - 1; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (sorted[middle] < frequency_hz * (1 - corner_slack)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return is_near(sorted[low], frequency_hz);
}

/// `where` starts with the frequency.
void state_verdict(const CaseModel& question, const LeastMargin& least, const std::string& where, Remarks& remarks) {
  if (std::isnan(least.db)) throw no_judged_frequency();
  const auto is_corner_of = [&](const LimitLine* line) {
    return std::ranges::any_of(line->frequencies_hz, std::bind_front(is_near, least.at_hz));
  };
  const bool corner = std::ranges::any_of(lines_of(*question.requirement), is_corner_of);
  const char* lead = is_on_sweep(question.sweep, least.at_hz) ? ", at "
                     : corner                                 ? " at a corner between the sweep's points, "
                                                              : " between the sweep's points, at ";
  state_margin(is_met(least.db) ? std::max(0.0, least.db) : least.db, lead + where, remarks);
}

/// `worst` is the combination that has this margin.
void state_least(const Combinations& combinations, std::size_t worst, const LeastMargin& least, const TableModel& frame,
                 Remarks& remarks) {
  std::vector<double> row = combinations.swept_values(worst);
  row.insert(row.begin(), least.at_hz);
  state_verdict(combinations.question(), least, describe_row(frame, row, "frequency_hz"), remarks);
  remark_on_certainty(least, remarks);
}

LeastMargin least_margin_of(const Combinations& combinations, Judged judged, std::size_t index) {
  const CaseModel& question = combinations.question();
  if (judged == Judged::wall)
    return least_margin(limited_wall(question, combinations.scene(index), combinations.size()), question.sweep);
  return least_margin(judged_shield(question, combinations.values(index), combinations.size()).curves, question.sweep);
}

struct CableLines {
  const LimitLine* zt;
  const LimitLine* screening;
  const LimitLine* coupling;
};

LimitedCurves cable_curves(const Cable& cable, const CableLines& lines, const Grid& sweep, std::size_t cables) {
  const bool with_ends = !lines.coupling->levels_db.empty();
  LimitedCurves curves{{lines.zt, lines.screening, lines.coupling}, [=](std::span<const double> frequencies_hz) {
                         CurveLevels levels(3);
                         for (const double hz : frequencies_hz) {
                           const CableLevels own = cable_levels(cable, hz, with_ends);
                           append_row(levels, {own.zt_db, own.screening_db, coupling_db(own)});
                         }
                         return levels;
                       }};
  if (sweep.spacing() == Spacing::listed) return curves;
  if (with_ends) curves.structure.ripples = {{sweep.highest(), 1 / (2 * delay_s(cable))}};
  if (cable.shield.measured) curves.structure.marks_hz = cable.shield.measured->frequencies_hz;
  // A conductor costs as much as fifty flat layers.
  set_effort(curves, sweep.band(), static_cast<double>(cables * 50 * cable.shield.conductors.size()));
  return curves;
}

}  // namespace

CurveLevels limited_levels(const Requirement& requirement, const Response& response) {
  CurveLevels levels_db(2);
  if (!requirement.se.levels_db.empty()) levels_db[0] = response.se_db;
  if (!requirement.s11.levels_db.empty()) levels_db[1] = in_db(response.reflectance);
  return levels_db;
}

LimitedCurves limited_wall(const CaseModel& question, const Scene& scene, std::size_t walls) {
  const Requirement& requirement = *question.requirement;
  LimitedCurves curves{{&requirement.se, &requirement.s11}, [&requirement, &scene](std::span<const double> at_hz) {
                         return limited_levels(requirement, by_cascade(scene, at_hz, Wanted::levels));
                       }};
  if (question.sweep.spacing() == Spacing::listed) return curves;
  curves.structure = fine_structure_of(scene, question.sweep.band());
  set_effort(curves, question.sweep.band(), static_cast<double>(walls) * cost_of(scene));
  return curves;
}

const LimitLine& zero_db_line() {
  static const LimitLine line{{frequency_range.low, frequency_range.high}, {0, 0}};
  return line;
}

CurveLevels limited_levels(const std::vector<EnclosureResponse>& rows) {
  return {each_of(rows, [](const EnclosureResponse& row) { return row.se.e_db; }),
          each_of(rows, [](const EnclosureResponse& row) { return row.se.h_db; })};
}

std::string unjudged_complaint(const Enclosure& enclosure) {
  if (left_out_by(enclosure.model, enclosure).empty()) return "";
  return fmt::format("the requirement is not shown to be met, since the model {} leaves out {}; use auto",
                     enclosure_model_names.at(static_cast<std::size_t>(enclosure.model)),
                     left_out_names(enclosure.model, enclosure));
}

LimitedCurves limited_enclosure(const CaseModel& question, const Enclosure& enclosure, const Scene& scene,
                                std::size_t walls) {
  if (const std::string complaint = unjudged_complaint(enclosure); question.requirement && !complaint.empty())
    throw InputError("model: " + complaint);
  const LimitLine* line = question.requirement ? &question.requirement->se : &zero_db_line();
  LimitedCurves curves{{line, line}};
  if (question.sweep.spacing() == Spacing::listed) return curves;
  const Band band = question.sweep.band();
  curves.structure = fine_structure_of(enclosure, scene, band);
  // From its first resonance on, it may be a sum over modes or over angles.
  const bool slow = enclosure.model == EnclosureModel::power_balance || has_openings(enclosure) ||
                    (std::isfinite(volume_m3(enclosure)) && band.to_hz > first_resonance_hz(enclosure));
  const bool is_stepped = enclosure.applied_a_per_m > 0 && saturates(scene.stack);
  set_effort(curves, band,
             static_cast<double>(walls) * (cost_of(scene) + (is_stepped ? 20 * slow_cost
                                                             : slow     ? slow_cost / 5
                                                                        : 500)));
  // Its SE is found to a few thousandths of a decibel, and no dip is sought in that noise.
  if (is_stepped) curves.precision = 3e-3;
  return curves;
}

LimitedCurves limited_cable(const CaseModel& question, const Cable& cable, std::size_t cables) {
  const Requirement& requirement = *question.requirement;
  return cable_curves(cable, {&requirement.zt, &requirement.se, &requirement.coupling}, question.sweep, cables);
}

LimitedCurves cable_figure(const Cable& cable, Goal::Aim figure, const Grid& sweep, std::size_t cables) {
  static const LimitLine none;
  static const LimitLine ceiling{zero_db_line().frequencies_hz, zero_db_line().levels_db, true};
  return cable_curves(cable,
                      {figure == Goal::Aim::zt ? &ceiling : &none, figure == Goal::Aim::se ? &zero_db_line() : &none,
                       figure == Goal::Aim::coupling ? &ceiling : &none},
                      sweep, cables);
}

std::vector<double> margins_db(const LimitedCurves& curves, std::span<const double> frequencies_hz) {
  const CurveLevels levels_db = curves.levels_db(frequencies_hz);
  std::vector margins(frequencies_hz.size(), no_value);
  for (std::size_t curve = 0; curve < levels_db.size(); ++curve) {
    for (std::size_t i = 0; i < levels_db[curve].size(); ++i)
      margins[i] = std::fmin(margins[i], margin_db(*curves.lines[curve], frequencies_hz[i], levels_db[curve][i]));
  }
  return margins;
}

Grid rising(const Grid& sweep) {
  if (sweep.spacing() != Spacing::listed) return sweep;
  std::vector<double> frequencies_hz = sweep.all();
  std::ranges::sort(frequencies_hz);
  return Grid(std::move(frequencies_hz));
}

LeastMargin least_margin(const LimitedCurves& curves, const Grid& sweep, std::span<const double> run_hz,
                         const CurveLevels& known_db) {
  return (sweep.spacing() == Spacing::listed ? least_margin_at : least_margin_over)(curves, run_hz, known_db);
}

LeastMargin least_margin(const LimitedCurves& curves, const Grid& sweep) {
  const Grid sorted = rising(sweep);
  LeastMargin least;
  for (std::size_t first = 0; first < sorted.size(); first += judged_run) {
    const std::vector<double> run_hz = sorted.slice(first, judged_run + 1);
    keep_least(least, least_margin(curves, sweep, run_hz, curves.levels_db(run_hz)));
  }
  return least;
}

void require_a_judged_frequency(const CaseModel& question) {
  if (!question.requirement || question.sweep.spacing() != Spacing::listed) return;
  if (std::ranges::none_of(question.sweep.all(), std::bind_front(judges_at, *question.requirement)))
    throw no_judged_frequency();
}

void remark_on_certainty(const LeastMargin& least, Remarks& remarks) {
  if (least.is_certain) return;
  merge(remarks, {.warnings = {"the band has too many resonances to look into each, so the margin may be less than "
                               "was found; narrow the band, or judge fewer walls at once"}});
}

void judge_summary(const CaseModel& question, TableModel& table) {
  require_a_judged_frequency(question);
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "margin_db", Worst::lowest, [=](const std::vector<double>& row, Remarks& remarks) {
    if (row.empty()) throw no_judged_frequency();
    const auto cell = [&](std::string_view name) { return row[column_index(frame.columns, name)]; };
    state_verdict(question, {cell("margin_db"), cell("margin_at_hz")}, describe_row(frame, row, "margin_at_hz"),
                  remarks);
  });
}

LeastMargin judge(const Combinations& combinations, Judged judged, const TableModel& frame, const Control& control,
                  Remarks& remarks) {
  LeastMargin least;
  std::size_t worst = 0;
  std::size_t index = 0;
  const auto weigh = [&](const LeastMargin& own) {
    if (own.db < least.db || std::isnan(least.db)) worst = index;
    keep_least(least, own);
    ++index;
  };
  parallel_in_order(combinations.size(), 1024, control,
                    std::bind_front(least_margin_of, std::cref(combinations), judged), weigh);
  state_least(combinations, worst, least, frame, remarks);
  return least;
}

void judge_sweeps(const Combinations& combinations, Judged judged, const Control& control, TableModel& table) {
  require_a_judged_frequency(combinations.question());
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "margin_db", Worst::lowest, [=](const std::vector<double>& row, Remarks& remarks) {
    const LeastMargin least = judge(combinations, judged, frame, control, remarks);
    const double of_rows_db = row.empty() ? no_value : row[column_index(frame.columns, "margin_db")];
    if (is_met(least.db) && of_rows_db < -1e-6) {
      remarks.notes.push_back(fmt::format(
          "the verdict is that of the exact solution; this engine's own error puts it {:.2g} dB beyond the limit",
          -of_rows_db));
    }
  });
}

void judge_sweep(const Combinations& combinations, const LeastMargin& least, TableModel& table) {
  require_a_judged_frequency(combinations.question());
  const TableModel frame{.columns = table.columns, .axes = table.axes};
  add_verdict(table, "margin_db", Worst::lowest, [=](const std::vector<double>&, Remarks& remarks) {
    state_least(combinations, 0, least, frame, remarks);
  });
}

}  // namespace shieldline
