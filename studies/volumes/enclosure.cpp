#include <fmt/format.h>

#include <set>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/stop.hpp"
#include "models/materials/saturation.hpp"
#include "models/scene.hpp"
#include "models/theory/field_pairs.hpp"
#include "solver/cavities/enclosure_models.hpp"
#include "solver/cavities/resonances.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"
#include "studies/verdict.hpp"
#include "studies/volumes/leak_budget.hpp"

namespace shieldline {
namespace {

/// The layers whose B is given under an applied field: those that are magnetic in any combination.
std::vector<std::size_t> magnetic_layers(const Combinations& combinations) {
  std::set<std::size_t> layers;
  const bool is_applied = combinations.question().enclosure(combinations.values(0)).applied_a_per_m > 0;
  for (std::size_t i = 0; is_applied && i < combinations.size(); ++i) {
    const Stack wall = combinations.scene(i).stack;
    for (std::size_t k = 0; k < wall.layers.size(); ++k) {
      if (flux_density_t(wall.layers[k].model(), 1) > 1.01 * mu0_h_per_m) layers.insert(k);
    }
  }
  return {layers.begin(), layers.end()};
}

/// The released columns, those of the requirement, the limiting path, B of the `magnetic` layers, and then E and H of
/// each path.
Chunk enclosure_columns(const CaseModel& question, Values values, const std::vector<std::size_t>& magnetic,
                        std::span<const double> frequencies_hz, const std::vector<EnclosureResponse>& rows) {
  const Enclosure enclosure = question.enclosure(values);
  const Stack wall = question.scene(values).stack;
  const bool judged = unjudged_complaint(enclosure).empty();
  Chunk columns;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const EnclosureResponse& row = rows[i];
    std::vector<double> cells{row.se.e_db, row.se.h_db, static_cast<double>(row.model),
                              row.by_opening ? static_cast<double>(*row.by_opening) : no_value, row.q};
    if (question.requirement) {
      // A model that leaves out an opening can show a miss, and no more.
      const double margin = margin_db(question.requirement->se, frequencies_hz[i], least_db(row.se));
      cells.insert(cells.end(),
                   {judged || margin < 0 ? margin : no_value, limit_db(question.requirement->se, frequencies_hz[i])});
    }
    std::vector<FieldPair> paths = row.paths;
    cells.push_back(paths.empty() ? no_value
                                  : static_cast<double>(std::ranges::min_element(paths, {}, least_db) - paths.begin()));
    for (const std::size_t layer : magnetic) {
      const std::optional<double>& saturation_t =
          materials_of(wall.layers[layer].model()).front()->model().saturation_t;
      cells.insert(cells.end(), {row.peak_b_t[layer], row.peak_b_t[layer] / saturation_t.value_or(no_value)});
    }
    paths.resize(1 + enclosure.openings.size());
    for (const FieldPair& path : paths) cells.insert(cells.end(), {path.e_db, path.h_db});
    append_row(columns, cells);
  }
  return columns;
}

Chunk solved_columns(const Case& question, const std::vector<std::size_t>& magnetic, Values values,
                     std::span<const double> frequencies_hz, Remarks& remarks) {
  Warnings warnings;
  const Enclosure enclosure = question.model().enclosure(values);
  const std::vector<EnclosureResponse> rows =
      enclosure_solver(enclosure, question.model().scene(values).stack)(frequencies_hz, warnings);
  merge(remarks, warnings);
  return enclosure_columns(question.model(), values, magnetic, frequencies_hz, rows);
}

/// A longer sweep is shared among the threads instead.
constexpr std::size_t most_solved_at_once = 2048;

/// Gives the table the rows of a lone enclosure, and finds its least margin by the same network and the same rows.
LeastMargin solve_at_once(const Combinations& combinations, TableModel& table) {
  const CaseModel& question = combinations.question();
  const std::vector<double> values = combinations.values(0);
  const std::vector<double> frequencies_hz = question.sweep.all();
  TriedEnclosure tried(question, values, 1);
  Remarks said;
  const Chunk rows = combinations.rows_of(values, frequencies_hz,
                                          enclosure_columns(question, values, magnetic_layers(combinations),
                                                            frequencies_hz, tried.solve(frequencies_hz, said)));
  table.produce = [=](const Sink& sink, Remarks& remarks) {
    merge(remarks, said);
    sink(rows);
  };
  return least_margin(tried.curves(), question.sweep);
}

/// The break frequency and the first resonance. One that there is none of is infinite.
std::vector<Mark> landmarks(const Enclosure& enclosure, const Stack& wall) {
  double break_hz = infinity;
  for (const Layer& layer : wall.layers) {
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    if (uniform != nullptr && layer.model().thickness_m > 0)
      break_hz = std::min(break_hz, break_frequency_hz(uniform->material, layer.model().thickness_m));
  }
  return {{break_hz, "break frequency"},
          {std::isinf(volume_m3(enclosure)) ? infinity : filled_hz(enclosure, first_resonance_hz(enclosure)),
           "first resonance"}};
}

/// Marks those that all the combinations share.
void mark_frequencies(const Combinations& combinations, TableModel& table) {
  const auto marks_of = [&](std::size_t i) {
    return landmarks(combinations.question().enclosure(combinations.values(i)), combinations.scene(i).stack);
  };
  std::vector<Mark> marks = marks_of(0);
  for (std::size_t i = 1; i < combinations.size(); ++i) {
    const std::vector<Mark> own = marks_of(i);
    std::erase_if(marks, [&](const Mark& mark) { return std::ranges::count(own, mark.at, &Mark::at) == 0; });
  }
  for (const Mark& mark : marks) {
    if (std::isinf(mark.at)) continue;
    table.chart.marks.push_back(mark);
    table.remarks.findings.push_back(fmt::format("the {} is {}", mark.label, with_unit(mark.at, "Hz")));
  }
}

void state_static_limit(const Enclosure& enclosure, const Stack& wall, Remarks& remarks) {
  if (enclosure.model != EnclosureModel::kaden) return;
  const double mu_r = materials_of(wall.layers[0].model())[0]->permeability(frequency_range.low).real();
  remarks.findings.push_back(
      fmt::format("the static limit is {:.3f} dB",
                  static_shell_db(enclosure.kind, mu_r, total_thickness_m(wall), enclosure.radius_m)));
}

/// With the columns of `enclosure_columns`, of which it names all but those of the paths.
TableModel solved_table(const Case& question, const Control& control) {
  const CaseModel& model = question.model();
  const Recipe<Enclosure>& recipe = model.enclosure;
  const Combinations combinations(enclosure_case(question));
  require_no_free_values(model);
  std::string unjudged;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    heed_stop();
    const Enclosure enclosure = recipe(combinations.values(i));
    require_model_fits(enclosure, combinations.scene(i), model.sweep.band());
    if (unjudged.empty()) unjudged = unjudged_complaint(enclosure);
  }
  const std::vector<std::size_t> magnetic = magnetic_layers(combinations);
  TableModel table =
      table_by_values(combinations, control, Partitioning::any, std::bind_front(solved_columns, question, magnetic));
  table.columns.insert(table.columns.end(), {{"se_e_db"},
                                             {"se_h_db"},
                                             {"model", {enclosure_model_names.begin(), enclosure_model_names.end()}},
                                             {"weak_path", {"wall", "opening"}},
                                             {"q"}});
  if (model.requirement) table.columns.insert(table.columns.end(), {{"margin_db"}, {"limit_db"}});
  const Enclosure first = recipe(combinations.values(0));
  table.columns.push_back({"limiting_path", {std::string(wall_path_name)}});
  for (const Opening& opening : first.openings) table.columns.back().words.push_back(opening.name);
  for (const std::size_t layer : magnetic)
    table.columns.insert(table.columns.end(),
                         {{fmt::format("layer{}_peak_b_t", layer + 1)}, {fmt::format("layer{}_b_over_js", layer + 1)}});
  if (!magnetic.empty()) table.minor_columns = {"se_e_db", "model", "weak_path", "q"};
  if (first.openings.empty()) table.minor_columns.emplace_back("limiting_path");
  table.minor_columns.emplace_back(first.openings.empty() ? "limit_db" : "weak_path");

  mark_frequencies(combinations, table);
  if (combinations.size() == 1) state_static_limit(first, combinations.scene(0).stack, table.remarks);
  if (model.requirement && !model.requirement->s11.levels_db.empty())
    refuse(model.requirement->place, "s11", "an enclosure is judged on its SE alone; remove it");
  remark_on_requirement(model, combinations.scene(0), table);
  std::optional<LeastMargin> least;
  if (model.requirement && unjudged.empty() && combinations.size() == 1 && table.rows <= most_solved_at_once)
    least = solve_at_once(combinations, table);
  if (!first.openings.empty()) name_limiting_paths(combinations, table);
  if (!model.requirement) return table;
  if (least) {
    judge_sweep(combinations, *least, table);
  } else if (unjudged.empty()) {
    judge_sweeps(combinations, Judged::enclosure, control, table);
  } else {
    judge_as_missed(unjudged, table);
  }
  return table;
}

}  // namespace

Table enclosure(const Case& question, const Control& control) {
  const StopScope scope(control);
  TableModel table = solved_table(question, control);
  table.produce = [count = table.columns.size(), produce = std::move(table.produce)](const Sink& sink,
                                                                                     Remarks& remarks) {
    produce(
        [&](const Chunk& rows) {
          sink({rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count)});
        },
        remarks);
  };
  table.chart.panels = {
      {"Shielding effectiveness",
       {{"se_h_db", "magnetic"}, {"se_e_db", "electric", Stroke::dashed}, {"limit_db", "requirement", Stroke::limit}}}};
  Panel load{.label = "Peak B against Js", .log = true, .levels = {{1, "saturated"}}};
  for (const Column& column : table.columns) {
    if (column.name.ends_with("_b_over_js"))
      load.series.push_back({column.name, name_parts(column.name.substr(0, column.name.find('_'))).label});
  }
  if (load.series.empty()) return Table(std::move(table));
  // The electric SE of such a shell is far above it, and does not change.
  std::erase_if(table.chart.panels[0].series, [](const Series& series) { return series.column == "se_e_db"; });
  table.chart.panels.push_back(std::move(load));
  return Table(std::move(table));
}

Table enclosure_paths(const Case& question, const Control& control) {
  const StopScope scope(control);
  const Combinations combinations(enclosure_case(question));
  require_no_free_values(question.model());
  const Enclosure first = question.model().enclosure(combinations.values(0));
  if (first.model == EnclosureModel::slot || !left_out_by(first.model, first).empty())
    throw InputError("model: this one does not weigh every path; use auto");
  return Table(leak_budget(solved_table(question, control)));
}

Table enclosure_modes(const Case& question) {
  const Combinations combinations(enclosure_case(question));
  const Enclosure cavity = question.model().enclosure(combinations.values(0));
  for (std::size_t i = 1; i < combinations.size(); ++i) {
    const Enclosure other = question.model().enclosure(combinations.values(i));
    if (other.radius_m != cavity.radius_m || other.size != cavity.size)
      throw InputError("--modes: the enclosure's size is swept; give one");
  }
  if (std::isinf(volume_m3(cavity)))
    throw InputError("shape: only a closed volume has resonances; give a cylinder its length");
  const double first_hz = first_resonance_hz(cavity);
  const double asked_hz =
      std::max(question.model().sweep.highest() * first_hz / filled_hz(cavity, first_hz), 1.001 * first_hz);
  // There are about 8 pi V / (3 lambda^3) of them.
  const double top_hz =
      std::min({asked_hz, 12 * first_hz, std::max(1.001 * first_hz, c0_m_per_s * std::cbrt(1000 / volume_m3(cavity)))});
  const std::vector<Resonance> modes = resonances_below(cavity, top_hz);
  Results results;
  add_column(results, "frequency_hz",
             each_of(modes, [&](const Resonance& mode) { return filled_hz(cavity, mode.frequency_hz); }));
  add_column(results, "mode", each_of(modes, [](const Resonance& mode) { return mode.name; }));
  if (top_hz < asked_hz)
    results.remarks.notes.push_back(
        fmt::format("the list ends at {}, above which the modes are too dense to tell apart",
                    with_unit(filled_hz(cavity, top_hz), "Hz")));
  TableModel table =
      held_table("Resonances of: " + title_of(question.model(), combinations.scene(0)), std::move(results));
  table.is_list = modes.size() <= 100;
  return Table(std::move(table));
}

}  // namespace shieldline
