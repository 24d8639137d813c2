#include <fmt/format.h>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/parallel.hpp"
#include "core/text.hpp"
#include "core/units/quantity.hpp"
#include "solver/exact_engines.hpp"
#include "solver/optimisers/free_values.hpp"
#include "studies/exploring/model_parts.hpp"

namespace shieldline {
namespace {

/// A value on a bound may have been rounded past it, even to single precision.
constexpr double bound_slack = 1e-7;

ModelParameter parameter_of(const Variable& variable) {
  const std::string name = column_of(variable).name;
  if (variable.kind == Variable::Kind::bounded) return {name, variable.range.low, variable.range.high};
  return {name, variable.grid.lowest(), variable.grid.highest(), variable.grid.all(), variable.words};
}

[[noreturn]] void refuse_option(const ModelParameter& parameter, double value) {
  const std::vector<std::string> options = each_of(parameter.options, [&](double option) {
    if (parameter.words.empty()) return fmt::format("{:.12g}", option);
    return fmt::format("{} for {}", option, one_line(parameter.words[static_cast<std::size_t>(option)]));
  });
  throw InputError(fmt::format("{}: {} is none of its options; use {}", one_line(parameter.name), value,
                               listing({options.begin(), options.end()})));
}

double checked_value(const ModelParameter& parameter, double value) {
  const auto is_near = [&](double other) { return std::abs(value - other) <= bound_slack * std::abs(other); };
  if (!parameter.options.empty()) {
    const auto found = std::ranges::find_if(parameter.options, is_near);
    if (found == parameter.options.end()) refuse_option(parameter, value);
    return *found;
  }
  const double within = std::clamp(value, parameter.lowest, parameter.highest);
  if (is_near(within)) return within;
  throw InputError(
      fmt::format("{}: {}", one_line(parameter.name),
                  range_complaint(value, {parameter.lowest, parameter.highest}, name_parts(parameter.name).unit)));
}

/// A value for every variable of the case.
std::vector<double> values_with(const Model::Parts& model, Values row, std::size_t combination) {
  require_width(model, row.size());
  std::vector<double> values = model.combinations.values(combination);
  for (std::size_t i = 0; i < row.size(); ++i) values[model.free[i]] = checked_value(model.parameters[i], row[i]);
  return values;
}

Table table_for(const Model::Parts& model, Values row, const Control& control) {
  const FreeValues space(model.combinations.question().variables);
  return model.study(with_variables(model.question, space.settled_at(values_with(model, row, 0))), control);
}

/// The middle of the bounds, their two ends, and then each named option.
std::vector<std::vector<double>> trial_rows(const std::vector<ModelParameter>& parameters) {
  const std::vector<double> middle = each_of(parameters, [](const ModelParameter& one) {
    return one.options.empty() ? (one.lowest + one.highest) / 2 : one.options[one.options.size() / 2];
  });
  std::vector<std::vector<double>> rows{middle, each_of(parameters, std::mem_fn(&ModelParameter::lowest)),
                                        each_of(parameters, std::mem_fn(&ModelParameter::highest))};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (std::size_t word = 0; word < parameters[i].words.size(); ++word)
      rows.emplace_back(middle)[i] = static_cast<double>(word);
  }
  return rows;
}

/// With the reflection from behind and the ABCD matrix, where the wall has them.
SeOptions all_columns_of(const Scene& scene) {
  const SeGroups groups = se_groups(scene, Engine::abcd);
  return {.both_sides = groups.power && groups.phases && !std::holds_alternative<Material>(scene.stack.backing),
          .abcd = groups.phases};
}

void learn_from_trial(Model::Parts& model, Values row) {
  const CaseModel& question = model.combinations.question();
  const bool is_wall = !question.enclosure && !question.room && !question.building;
  if (is_wall && model.columns.empty()) {
    const Scene scene = question.scene(values_with(model, row, 0));
    const SeOptions options = all_columns_of(scene);
    model.study = [options](const Case& settled, const Control& control) { return se(settled, options, control); };
    model.wall_columns = se_columns(scene, options, question.requirement);
    model.is_quick = !is_slow_to_solve(scene) &&
                     model.combinations.size() * question.sweep.size() * (scene.stack.layers.size() + 1) < 1'000'000;
  }
  const Table table = table_for(model, row, {});
  // A wall's warnings are known before its rows are.
  const Remarks remarks = is_wall ? table.model().remarks : table.stream([](const Chunk&) {});
  merge(model.remarks, {.notes = remarks.notes, .warnings = remarks.warnings});
  model.columns = table.columns();
  model.rows = table.row_count();
}

Model::Parts parts_for(const Case& given) {
  const CaseModel& question = given.model();
  Model::Parts model{.question = given, .combinations = Combinations(given)};
  for (std::size_t i = 0; i < question.variables.size(); ++i) {
    if (!is_free(question.variables[i])) continue;
    model.free.push_back(i);
    model.parameters.push_back(parameter_of(question.variables[i]));
  }
  model.study = [](const Case& settled, const Control& control) {
    if (settled.model().enclosure) return enclosure(settled, control);
    return settled.model().room ? room(settled, control) : building(settled, BuildingView::receivers, control);
  };
  std::optional<InputError> fault;
  for (const std::vector<double>& row : trial_rows(model.parameters)) {
    try {
      learn_from_trial(model, row);
    } catch (const InputError& error) {
      // Free values can combine into what cannot be made, such as wires thicker than their pitch.
      if (!fault) fault = error;
    }
  }
  if (fault && model.columns.empty()) throw InputError(*fault);
  model.frequencies_hz = question.sweep.all();
  return model;
}

void evaluate_wall(const Model::Parts& model, Values values, const SeColumn& column, std::span<double> out) {
  const CaseModel& question = model.combinations.question();
  const Scene scene = question.scene(values);
  if (const auto& check_source = scene.source.model().check_validity) {
    // It refuses what it cannot answer, such as a waveguide below its cut-off.
    Warnings said_already;
    check_source(scene.stack, question.sweep.band(), said_already);
  }
  // So that the arrays stay in the cache.
  constexpr std::size_t run = 2048;
  for (std::size_t first = 0; first < out.size(); first += run) {
    const auto frequencies_hz = std::span(model.frequencies_hz).subspan(first, std::min(run, out.size() - first));
    SolvedWall wall{&scene, frequencies_hz, by_cascade(scene, frequencies_hz, column.wanted)};
    std::ranges::copy(column.values(wall), &out[first]);
  }
}

/// Does `work`, and puts the row's number before any complaint.
template <class Work>
void in_row(std::size_t row, Work work) {
  try {
    work();
  } catch (const InputError& error) {
    throw InputError(fmt::format("row {}: {}", row, error.what()));
  }
}

}  // namespace

void require_width(const Model::Parts& model, std::size_t width) {
  if (width == model.free.size()) return;
  const Names names = each_of(model.parameters, [](const ModelParameter& one) { return std::string_view(one.name); });
  throw InputError(
      fmt::format("values: a row has {}, and the case leaves {} free{}", width, names.size(),
                  names.empty() ? R"(; write one as { min = "1 um", max = "1 mm" })" : ": " + listing(names, "and")));
}

std::size_t checked_column(const Model::Parts& model, std::string_view name, std::size_t count) {
  if (static_cast<double>(count) * static_cast<double>(model.rows) > max_rows) {
    throw InputError(
        fmt::format("values: {} rows would give {:.3g} numbers, and the limit is {:.0e}; give fewer at once", count,
                    static_cast<double>(count) * static_cast<double>(model.rows), max_rows));
  }
  const std::size_t index = column_index(model.columns, name);
  if (index < model.columns.size()) return index;
  const Names names = each_of(model.columns, [](const Column& column) { return std::string_view(column.name); });
  throw InputError(fmt::format("column: this case has no {}; use {}", in_quotes(name), listing(names)));
}

void evaluate_row(const Model::Parts& model, Values row, std::size_t column, std::span<double> out,
                  const Control& control) {
  const std::size_t first_of_wall = model.columns.size() - model.wall_columns.size();
  if (model.wall_columns.empty()) {
    const std::vector<double> values = table_for(model, row, control).collect().values[column];
    if (values.size() != out.size()) throw InputError("values: these change the number of rows in the study's table");
    std::ranges::copy(values, out.begin());
    return;
  }
  const StopScope scope(control);
  const std::size_t points = model.frequencies_hz.size();
  for (std::size_t i = 0; i < model.combinations.size(); ++i) {
    const std::vector<double> values = values_with(model, row, i);
    if (column >= first_of_wall) {
      evaluate_wall(model, values, model.wall_columns[column - first_of_wall], out.subspan(i * points, points));
    } else {
      std::ranges::copy(model.combinations.rows_of(values, model.frequencies_hz, {})[column], &out[i * points]);
    }
  }
}

void evaluate_rows(const Model::Parts& model, std::size_t count, const std::function<Values(std::size_t)>& row_at,
                   std::size_t column, const std::function<std::span<double>(std::size_t)>& out_at,
                   const Control& control) {
  for (std::size_t row = 0; row < count; ++row) in_row(row, [&] { values_with(model, row_at(row), 0); });
  const std::size_t together = model.is_quick ? std::max<std::size_t>(16384 / model.rows, 1) : 1;
  const Control alone{1, control.stop};
  const auto evaluate_some = [&](std::size_t unit) {
    for (std::size_t row = unit * together; row < std::min(count, (unit + 1) * together); ++row)
      in_row(row, [&] { evaluate_row(model, row_at(row), column, out_at(row), alone); });
    return unit;
  };
  parallel_in_order((count + together - 1) / together, 1024, control, evaluate_some, [](std::size_t) {});
}

Model::Model(const Case& question) : parts_(std::make_shared<const Parts>(parts_for(question))) {}

const std::vector<ModelParameter>& Model::parameters() const { return parts_->parameters; }

const std::vector<Column>& Model::columns() const { return parts_->columns; }

const Remarks& Model::remarks() const { return parts_->remarks; }

std::vector<double> Model::evaluate(const std::vector<double>& values, std::string_view column) const {
  const std::size_t index = checked_column(*parts_, column, 1);
  std::vector<double> out(parts_->rows);
  evaluate_row(*parts_, values, index, out, {});
  return out;
}

std::vector<std::vector<double>> Model::evaluate_each(const std::vector<std::vector<double>>& rows,
                                                      std::string_view column, const Control& control) const {
  const std::size_t index = checked_column(*parts_, column, rows.size());
  std::vector<std::vector<double>> out(rows.size(), std::vector<double>(parts_->rows));
  evaluate_rows(
      *parts_, rows.size(), [&](std::size_t row) { return Values(rows[row]); }, index,
      [&](std::size_t row) { return std::span(out[row]); }, control);
  return out;
}

}  // namespace shieldline
