// A cable in the steady state.

#include <fmt/format.h>

#include <shieldline/studies/volumes.hpp>

#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "solver/cables/coupled_lines.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/compliance.hpp"
#include "studies/sections.hpp"

namespace shieldline {
namespace {

/// The cable with this formula for every braid. Nothing, if the wires do not fit on the diameter that it takes.
std::optional<Cable> by_formula(Cable cable, std::size_t formula) {
  try {
    cable.shield = shield_of(cable.layers, cable.radius_m, static_cast<BraidFormula>(formula));
  } catch (const InputError&) {
    return std::nullopt;
  }
  return cable;
}

/// Of the outermost braid.
double coverage_of(const Shield& shield) {
  double coverage = no_value;
  for (const Conductor& one : shield.conductors) coverage = std::isnan(one.coverage) ? coverage : one.coverage;
  return coverage;
}

/// Which columns there are depends on no value that may vary.
Results cable_columns(const CaseModel& question, const Cable& cable, std::span<const double> frequencies_hz) {
  const std::vector<CableLevels> rows = each_of(frequencies_hz, [&](double hz) { return cable_levels(cable, hz); });
  Results results;
  const auto add = [&](std::string name, const auto& value_of) {
    add_column(results, std::move(name), each_of(rows, value_of));
  };
  const bool has_phase = !cable.shield.measured || !cable.shield.measured->phases_rad.empty();
  add("zt_ohm_per_m", [](const CableLevels& row) { return field_ratio(row.zt_db); });
  add("zt_deg", [&](const CableLevels& row) { return has_phase ? degrees_per_radian * row.zt_rad : no_value; });
  if (cable.length_m > 0) {
    add("near_v", [](const CableLevels& row) { return field_ratio(row.ends_db[0]); });
    add("far_v", [](const CableLevels& row) { return field_ratio(row.ends_db[1]); });
    add("screening_db", [](const CableLevels& row) { return row.screening_db; });
  }
  for (std::size_t i = 0; has_braid(cable.shield) && i < braid_formula_names.size(); ++i) {
    const std::optional<Cable> other = by_formula(cable, i);
    add_column(results, fmt::format("zt_{}_ohm_per_m", braid_formula_names.at(i)),
               each_of(frequencies_hz, [&](double hz) {
                 return other ? field_ratio(cable_levels(*other, hz, false).zt_db) : no_value;
               }));
  }
  if (has_braid(cable.shield)) add_column(results, "coverage", std::vector(rows.size(), coverage_of(cable.shield)));
  if (!question.requirement) return results;
  const auto add_limit = [&](const LimitLine& line, std::string name) {
    if (line.levels_db.empty()) return;
    add_column(results, std::move(name), each_of(frequencies_hz, [&](double hz) {
                 return line.is_ceiling ? field_ratio(limit_db(line, hz)) : limit_db(line, hz);
               }));
  };
  add_limit(question.requirement->zt, "limit_ohm_per_m");
  add_limit(question.requirement->coupling, "limit_v");
  add_limit(question.requirement->se, "limit_db");
  add_column(results, "margin_db", margins_db(limited_cable(question, cable, 1), frequencies_hz));
  return results;
}

void state_braids(const Cable& cable, double top_hz, Remarks& remarks) {
  for (auto one = cable.shield.conductors.rbegin(); one != cable.shield.conductors.rend(); ++one) {
    if (std::isnan(one->coverage)) continue;
    remarks.findings.push_back(fmt::format(
        "{} covers {:.1f} %; its transfer inductance is {} by {}'s formula", layer_label(cable.layers, one->layer),
        100 * one->coverage, with_unit(std::get<LeakyWall>(one->wall).henry_per_m, "H/m", 3),
        capitalised(std::string(braid_formula_names.at(
            static_cast<std::size_t>(cable.layers.layers[one->layer].model().braid->formula))))));
  }
  std::vector<double> levels_db;
  for (std::size_t i = 0; i < braid_formula_names.size(); ++i) {
    if (const std::optional<Cable> other = by_formula(cable, i))
      levels_db.push_back(cable_levels(*other, top_hz, false).zt_db);
  }
  const auto [lowest, highest] = std::ranges::minmax(levels_db);
  remarks.findings.push_back(fmt::format("at {} the formulas give from {} to {}, a spread of {:.0f} dB",
                                         with_unit(top_hz, "Hz"), with_unit(field_ratio(lowest), "ohm/m", 3),
                                         with_unit(field_ratio(highest), "ohm/m", 3), highest - lowest));
}

/// `is_alone` is false in a sweep, whose cables may each have another formula.
Chart cable_chart(const Cable& cable, bool is_alone) {
  Chart chart{{{.label = "Transfer impedance", .series = {{"zt_ohm_per_m", "Zt"}}, .log = true}}};
  for (std::size_t i = 0; has_braid(cable.shield) && i < braid_formula_names.size(); ++i) {
    const std::string name(braid_formula_names.at(i));
    const bool is_own = is_alone && std::ranges::all_of(cable.layers.layers, [&](const Layer& layer) {
                          return !layer.model().braid || static_cast<std::size_t>(layer.model().braid->formula) == i;
                        });
    if (is_own) {
      chart.panels[0].series[0].label = "by " + capitalised(name);
    } else {
      chart.panels[0].series.push_back({"zt_" + name + "_ohm_per_m", "by " + capitalised(name), Stroke::dashed, true});
    }
  }
  chart.panels[0].series.push_back({"limit_ohm_per_m", "requirement", Stroke::limit});
  if (cable.length_m == 0) return chart;
  chart.panels.push_back({.label = "For 1 V outside",
                          .series = {{"near_v", "near end"},
                                     {"far_v", "far end", Stroke::dashed},
                                     {"limit_v", "requirement", Stroke::limit}},
                          .log = true});
  return chart;
}

void remark_on_cable(const Combinations& combinations, const Cable& first, TableModel& table) {
  if (has_braid(first.shield)) {
    table.remarks.notes.emplace_back(
        "a braid's geometry fixes its Zt at high frequency only to 10 or 20 dB, and a null between its holes and its "
        "weave may not be there; give a measured transfer_impedance where it matters");
  }
  remark_on_requirement(combinations.question(), combinations.scene(0), table);
  if (combinations.size() == 1) remark_on_formulas(combinations.question(), combinations.values(0), table.remarks);
}

std::vector<std::pair<const char*, double>> worst_figures(const CaseModel& question, Values values, std::size_t count,
                                                          Remarks& remarks) {
  const Cable cable = question.cable(values);
  const auto least = [&](const LimitedCurves& curves) {
    const LeastMargin found = least_margin(curves, question.sweep);
    remark_on_certainty(found, remarks);
    return found;
  };
  const auto worst = [&](Goal::Aim figure) { return least(cable_figure(cable, figure, question.sweep, count)); };
  const LeastMargin zt = worst(Goal::Aim::zt);
  std::vector<std::pair<const char*, double>> cells{{"max_zt_ohm_per_m", field_ratio(-zt.db)},
                                                    {"max_zt_at_hz", zt.at_hz}};
  if (cable.length_m > 0) {
    const LeastMargin coupling = worst(Goal::Aim::coupling);
    cells.insert(cells.end(), {{"min_screening_db", worst(Goal::Aim::se).db},
                               {"max_coupling_db", -coupling.db},
                               {"max_coupling_at_hz", coupling.at_hz}});
  }
  if (has_braid(cable.shield)) cells.emplace_back("coverage", coverage_of(cable.shield));
  if (!question.requirement) return cells;
  const LeastMargin margin = least(limited_cable(question, cable, count));
  cells.insert(cells.end(), {{"margin_db", margin.db}, {"margin_at_hz", margin.at_hz}});
  return cells;
}

}  // namespace

void remark_on_formulas(const CaseModel& question, Values values, Remarks& remarks) {
  const Cable cable = question.cable(values);
  if (!question.requirement || !has_braid(cable.shield)) return;
  const auto margin_of = [&](const Cable& one) {
    return least_margin(limited_cable(question, one, 4), question.sweep).db;
  };
  if (!is_met(margin_of(cable))) return;
  for (std::size_t i = 0; i < braid_formula_names.size(); ++i) {
    const std::optional<Cable> other = by_formula(cable, i);
    const double margin = other ? margin_of(*other) : 0;
    if (margin > -0.05) continue;
    remarks.warnings.push_back(fmt::format(R"(with formula = "{}" the requirement would be missed by {:.1f} dB)",
                                           braid_formula_names.at(i), -margin));
  }
}

Table cable(const Case& question, const Control& control) {
  const StopScope scope(control);
  const Combinations combinations(cable_case(question));
  const CaseModel& model = combinations.question();
  TableModel table = table_by_values(combinations, control, Partitioning::any,
                                     [question](Values values, std::span<const double> frequencies_hz, Remarks&) {
                                       const CaseModel& own = question.model();
                                       return cable_columns(own, own.cable(values), frequencies_hz).values;
                                     });
  const Cable first = model.cable(combinations.values(0));
  std::ranges::copy(cable_columns(model, first, std::array{model.sweep.lowest()}).columns,
                    std::back_inserter(table.columns));
  table.chart = cable_chart(first, combinations.size() == 1);
  if (model.requirement && !model.requirement->se.levels_db.empty())
    table.chart.panels.push_back(
        {"Screening attenuation", {{"screening_db", ""}, {"limit_db", "requirement", Stroke::limit}}});
  table.minor_columns = {"coverage", "limit_ohm_per_m", "limit_v", "limit_db"};
  if (combinations.size() == 1) {
    const double dc_db = cable_levels(first, frequency_range.low, false).zt_db;
    if (!first.shield.measured || shows_resistance(*first.shield.measured))
      table.remarks.findings.push_back(fmt::format("the shield has {} at DC", with_unit(field_ratio(dc_db), "ohm/m")));
    if (has_braid(first.shield)) state_braids(first, model.sweep.highest(), table.remarks);
  }
  remark_on_cable(combinations, first, table);
  if (model.requirement) judge_sweeps(combinations, Judged::cable, control, table);
  return Table(std::move(table));
}

Table cable_summary(const Case& question, const Control& control) {
  const StopScope scope(control);
  const Combinations combinations(cable_case(question));
  const CaseModel& model = combinations.question();
  TableModel table = table_frame(combinations, "", {}, control);
  const Cable first = model.cable(combinations.values(0));
  remark_on_cable(combinations, first, table);
  for (const auto& [name, value] : worst_figures(model, combinations.values(0), combinations.size(), table.remarks))
    table.columns.push_back({name});
  table.produce = [combinations, control](const Sink& sink, Remarks& remarks) {
    const auto make = [&](std::size_t i) {
      Results row;
      std::vector<double> cells = combinations.swept_values(i);
      for (const auto& [name, value] :
           worst_figures(combinations.question(), combinations.values(i), combinations.size(), row.remarks))
        cells.push_back(value);
      append_row(row.values, cells);
      return row;
    };
    parallel_in_order(combinations.size(), 256, control, make, [&](const Results& row) {
      merge(remarks, row.remarks);
      sink(row.values);
    });
  };
  table.chart = {
      {{.label = "Transfer impedance", .series = {{"max_zt_ohm_per_m", "largest over frequency"}}, .log = true}}};
  if (first.length_m > 0) table.chart.panels.push_back({"Coupling", {{"max_coupling_db", "largest over frequency"}}});
  if (model.requirement) judge_summary(model, table);
  return Table(std::move(table));
}

}  // namespace shieldline
