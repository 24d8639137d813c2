#include "studies/sweeps.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/parallel.hpp"
#include "core/text.hpp"
#include "models/materials/saturation.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// Rows in one piece of work, and pieces in memory at once.
constexpr std::size_t unit_rows = 2048;
constexpr std::size_t units_held = 32;
/// So that a slow wall shows progress, and uses every core. An integral shares its nodes among as many.
constexpr std::size_t slow_unit_rows = 32;

struct WorkUnit {
  Chunk rows;
  Remarks remarks;
};

/// Adds the rows of one combination at these frequencies.
void add_rows(WorkUnit& unit, const Combinations& combinations, std::size_t index,
              const std::vector<double>& frequencies_hz, const FillByValues& fill) {
  const std::vector<double> values = combinations.values(index);
  Chunk rows = combinations.rows_of(values, frequencies_hz, fill(values, frequencies_hz, unit.remarks));
  if (unit.rows.empty()) {
    unit.rows = std::move(rows);
  } else {
    append(unit.rows, rows);
  }
}

void review_one(const CaseModel& question, Values values, Warnings& warnings) {
  const Scene scene = question.scene(values);
  question.cable ? review(question.cable(values), question.sweep.band(), warnings)
                 : review(scene, question.sweep.band(), warnings);
  if (!saturates(scene.stack) || (question.enclosure && question.enclosure(values).applied_a_per_m > 0)) return;
  warnings.note(
      "these figures are for a weak field; saturation acts in `pulse` and the subcircuit of a flat wall, and in an "
      "[enclosure] with an applied field");
}

Axis axis_of(std::size_t column, const Grid& grid) {
  const bool wide = grid.lowest() > 0 && grid.highest() >= 30 * grid.lowest();
  const bool log =
      grid.spacing() == Spacing::log ? grid.highest() >= 3 * grid.lowest() : grid.spacing() == Spacing::listed && wide;
  return {column, grid.size(), grid.lowest(), grid.highest(), log};
}

}  // namespace

Combinations::Combinations(const Case& question) : question_(question) {
  double size = 1;
  for (std::size_t i = 0; i < question.model().variables.size(); ++i) {
    const Variable& variable = question.model().variables[i];
    if (variable.kind != Variable::Kind::swept) continue;
    swept_.push_back(i);
    size *= static_cast<double>(variable.grid.size());
  }
  require_few_enough_rows(size);
  size_ = static_cast<std::size_t>(size);
}

std::vector<double> Combinations::values(std::size_t index) const {
  const std::vector<Variable>& variables = question().variables;
  std::vector<double> values(variables.size());
  for (std::size_t i = variables.size(); i-- > 0;) {
    const Variable& variable = variables[i];
    const bool swept = variable.kind == Variable::Kind::swept;
    values[i] = swept ? variable.grid[index % variable.grid.size()] : usual_value(variable);
    if (swept) index /= variable.grid.size();
  }
  return values;
}

std::vector<double> Combinations::swept_values(std::size_t index) const {
  const std::vector<double> all = values(index);
  std::vector<double> swept(swept_.size());
  std::ranges::transform(swept_, swept.begin(), [&](std::size_t variable) { return all[variable]; });
  return swept;
}

Chunk Combinations::rows_of(const std::vector<double>& values, const std::vector<double>& fastest,
                            Chunk results) const {
  Chunk rows{fastest};
  for (const std::size_t variable : swept_) rows.emplace_back(fastest.size(), values[variable]);
  std::ranges::move(results, std::back_inserter(rows));
  return rows;
}

std::string Combinations::describe(std::size_t index) const {
  const std::vector<double> all = values(index);
  std::string text;
  for (const std::size_t i : swept_) {
    const Variable& variable = question().variables[i];
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", one_line(variable.name),
                        shieldline::describe(variable, all[i]));
  }
  return text;
}

bool is_slow_to_solve(const Scene& scene) { return scene.source.model().integral || is_graded(scene.stack); }

Column column_of(const Variable& variable) {
  return {variable.name + std::string(variable.dimension->suffix), variable.words};
}

std::string describe(const Variable& variable, double value) {
  return variable.words.empty() ? with_unit(value, variable.dimension->base_unit)
                                : one_line(variable.words[static_cast<std::size_t>(value)]);
}

void require_no_free_values(const CaseModel& question) {
  for (const Variable& variable : question.variables) {
    if (is_free(variable)) refuse(*variable.node, "is left free, which only design and fit take; give it a value");
  }
}

void require_few_enough_rows(double rows) {
  if (rows <= max_rows) return;
  throw InputError(
      fmt::format("the sweep would give {:.3g} rows, and the limit is {:.0e}; use fewer points", rows, max_rows));
}

std::string_view command_for(const CaseModel& question) {
  return question.cable ? "cable" : question.enclosure ? "enclosure" : "se";
}

std::string monte_carlo_command(const CaseModel& question) {
  return fmt::format("{} --samples {}", command_for(question), question.enclosure ? 200 : 1000);
}

Remarks review_all(const Combinations& combinations, const Control& control) {
  const CaseModel& question = combinations.question();
  Warnings warnings = question.warnings;
  constexpr std::size_t batch = 1024;
  parallel_in_order((combinations.size() + batch - 1) / batch, units_held, {control.threads, control.stop},
                    [&](std::size_t index) {
                      Warnings raised;
                      for (std::size_t i = index * batch; i < std::min(combinations.size(), (index + 1) * batch); ++i) {
                        review_one(question, combinations.values(i), raised);
                      }
                      return raised;
                    },
                    [&](const Warnings& raised) { warnings.add(raised); });
  Remarks remarks{.notes = warnings.notes(), .warnings = warnings.messages()};
  if (std::ranges::any_of(question.variables, is_random)) {
    remarks.notes.push_back(fmt::format("values with a tolerance are taken as nominal; `{}` gives their spread",
                                        monte_carlo_command(question)));
  }
  return remarks;
}

Scene only_scene(const Case& question, std::string_view study) {
  require_no_free_values(question.model());
  const Combinations combinations(question);
  for (const std::size_t index : combinations.swept()) {
    const Variable& variable = question.model().variables[index];
    if (variable.grid.size() == 1) continue;
    if (variable.node == nullptr) {
      throw InputError(fmt::format("{} is for one wave, and an oblique one has two; add --pol TE or --pol TM", study));
    }
    refuse(*variable.node, fmt::format("{} takes no swept values; give one value here", study));
  }
  return combinations.scene(0);
}

std::string title_of(const CaseModel& question, const Scene& scene) {
  if (!question.title.empty()) return question.title;
  const std::vector<Layer>& layers = scene.stack.layers;
  const bool varies = std::ranges::any_of(
      question.variables, [](const Variable& v) { return v.name != "angle" && v.name != "polarization"; });
  if (layers.empty() && question.cable) return "A cable of known transfer impedance";
  if (layers.empty()) return "Air onto " + describe(scene.stack.backing);
  if (layers.size() > 3 || varies)
    return fmt::format("{} of {} layer{}",
                       question.cable       ? "A cable with a shield"
                       : question.enclosure ? "An enclosure with a wall"
                                            : "A wall",
                       layers.size(), layers.size() > 1 ? "s" : "");
  std::string title;
  for (const Layer& layer : layers) title += (title.empty() ? "" : " | ") + describe(layer.model());
  return title;
}

TableModel table_frame(const Combinations& combinations, const std::string& fastest, const Grid& grid,
                       const Control& control, Review review) {
  require_no_free_values(combinations.question());
  const std::size_t run = fastest.empty() ? 1 : grid.size();
  require_few_enough_rows(static_cast<double>(combinations.size()) * static_cast<double>(run));
  TableModel table{.title = title_of(combinations.question(), combinations.scene(0)),
                   .rows = combinations.size() * run,
                   .remarks = review == Review::due ? review_all(combinations, control) : Remarks()};
  if (!fastest.empty()) table.columns.push_back({fastest});
  for (const std::size_t index : combinations.swept()) {
    const Variable& variable = combinations.question().variables[index];
    table.axes.push_back(axis_of(table.columns.size(), variable.grid));
    table.columns.push_back(column_of(variable));
  }
  if (!fastest.empty()) table.axes.push_back(axis_of(0, grid));
  return table;
}

void remark_on_requirement(const CaseModel& question, const Scene& scene, TableModel& table) {
  Warnings warnings;
  if (question.requirement) review(*question.requirement, scene, question.sweep.band(), warnings);
  merge(table.remarks, warnings);
}

TableModel swept_table(const Combinations& combinations, const Control& control, Partitioning partitioning, Fill fill) {
  return table_by_values(
      combinations, control, partitioning,
      [combinations, fill = std::move(fill)](Values values, std::span<const double> frequencies_hz, Remarks& remarks) {
        return fill(combinations.question().scene(values), frequencies_hz, remarks);
      });
}

TableModel table_by_values(const Combinations& combinations, const Control& control, Partitioning partitioning,
                           FillByValues fill) {
  const Grid& sweep = combinations.question().sweep;
  TableModel table = table_frame(combinations, "frequency_hz", sweep, control);

  // A unit of work is a run of one combination's frequencies, or else several combinations whole.
  const bool whole = partitioning == Partitioning::whole_sweeps;
  // An enclosure's warnings name the band of a unit, so its units stay long.
  const bool slow = !combinations.question().enclosure && is_slow_to_solve(combinations.scene(0));
  const std::size_t run = whole ? sweep.size() : slow ? slow_unit_rows : unit_rows;
  const std::size_t runs = (sweep.size() + run - 1) / run;
  const bool alone = whole || combinations.question().enclosure;
  const std::size_t together = alone ? 1 : std::clamp<std::size_t>(run / sweep.size(), 1, 256);
  const std::size_t count = (combinations.size() + together - 1) / together * runs;
  table.produce = [=, fill = std::move(fill)](const Sink& sink, Remarks& remarks) {
    const auto make = [&](std::size_t index) {
      const std::vector<double> frequencies_hz = combinations.question().sweep.slice(index % runs * run, run);
      const std::size_t first = index / runs * together;
      WorkUnit unit;
      for (std::size_t i = first; i < std::min(first + together, combinations.size()); ++i) {
        add_rows(unit, combinations, i, frequencies_hz, fill);
      }
      return unit;
    };
    parallel_in_order(count, whole ? 1 : units_held, control, make, [&](const WorkUnit& unit) {
      merge(remarks, unit.remarks);
      sink(unit.rows);
    });
  };
  return table;
}

TableModel table_in_batches(const Combinations& combinations, Column column, const Grid& grid, const Control& control,
                            FillBatch fill, std::size_t batch_rows) {
  const Grid& sweep = combinations.question().sweep;
  require_few_enough_rows(static_cast<double>(combinations.size()) * static_cast<double>(grid.size()) *
                          static_cast<double>(sweep.size()));
  TableModel table = table_frame(combinations, "frequency_hz", sweep, control);
  table.axes.insert(table.axes.end() - 1, {table.columns.size(), grid.size(), grid.lowest(), grid.highest()});
  table.columns.push_back(std::move(column));
  table.rows *= grid.size();
  const std::size_t batch = std::max<std::size_t>(batch_rows / sweep.size(), 1);
  const std::size_t run = batch > 1 ? sweep.size() : unit_rows;
  const std::size_t runs = (sweep.size() + run - 1) / run;
  const std::size_t held = std::clamp<std::size_t>(8 * units_held * unit_rows / (batch * run), 4, units_held);
  const std::size_t batches = (grid.size() + batch - 1) / batch;
  table.produce = [=, fill = std::move(fill)](const Sink& sink, Remarks&) {
    const auto make = [&](std::size_t index) {
      const std::vector<double> frequencies_hz = combinations.question().sweep.slice(index % runs * run, run);
      const std::vector<double> along = grid.slice(index / runs % batches * batch, batch);
      const std::vector<double> values = combinations.values(index / runs / batches);
      Chunk results = fill(values, along, frequencies_hz);
      results.emplace(results.begin());
      std::vector<double> fastest;
      for (const double value : along) {
        results.front().insert(results.front().end(), frequencies_hz.size(), value);
        fastest.insert(fastest.end(), frequencies_hz.begin(), frequencies_hz.end());
      }
      return combinations.rows_of(values, fastest, std::move(results));
    };
    parallel_in_order(combinations.size() * batches * runs, held, control, make, sink);
  };
  return table;
}

}  // namespace shieldline
