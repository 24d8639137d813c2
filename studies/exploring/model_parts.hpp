#pragma once

#include <shieldline/studies/model.hpp>

#include "studies/sweeps.hpp"
#include "studies/walls/se_columns.hpp"

namespace shieldline {

struct Model::Parts {
  Case question;
  Combinations combinations;
  /// The parameters' indices among the case's variables.
  std::vector<std::size_t> free;
  std::vector<ModelParameter> parameters;
  /// The table of the case, once its values are settled.
  std::function<Table(const Case&, const Control&)> study;
  std::vector<Column> columns;
  /// Of that table.
  std::size_t rows = 0;
  Remarks remarks;
  /// The last of the columns, if they are those of a flat wall. These are found without a table.
  std::vector<SeColumn> wall_columns;
  std::vector<double> frequencies_hz;
  /// Whether one row of values takes a few milliseconds at most.
  bool is_quick = false;
};

/// Throws InputError unless a row of so many values has one for each parameter.
void require_width(const Model::Parts& model, std::size_t width);

/// The column's index. Throws InputError if there is none, or if so many rows of values would give too many numbers.
[[nodiscard]] std::size_t checked_column(const Model::Parts& model, std::string_view name, std::size_t count);

/// Fills `out`, which has `model.rows` places, for one row of values.
void evaluate_row(const Model::Parts& model, Values row, std::size_t column, std::span<double> out,
                  const Control& control);

/// The same for each of `count` rows, once all have been checked. An error names its row, from 0.
void evaluate_rows(const Model::Parts& model, std::size_t count, const std::function<Values(std::size_t)>& row_at,
                   std::size_t column, const std::function<std::span<double>(std::size_t)>& out_at,
                   const Control& control);

}  // namespace shieldline
