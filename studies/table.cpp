#include <stdexcept>

#include "studies/table_model.hpp"

namespace shieldline {

std::string_view unit_of(const Column& column) { return name_parts(column.name).unit; }

bool Results::has(std::string_view name) const { return column_index(columns, name) < columns.size(); }

const std::vector<double>& Results::operator[](std::string_view name) const& {
  if (!has(name)) throw std::out_of_range("the table has no column " + std::string(name));
  return values[column_index(columns, name)];
}

Table::Table(TableModel model) : model_(std::make_shared<const TableModel>(std::move(model))) {}

std::string Table::title() const { return model_->title; }

std::vector<Column> Table::columns() const { return model_->columns; }

std::size_t Table::row_count() const { return model_->rows; }

Remarks Table::stream(const std::function<void(const Chunk&)>& sink) const {
  Remarks remarks = model_->remarks;
  model_->produce(sink, remarks);
  return remarks;
}

Results Table::collect() const {
  Results results{columns(), Chunk(model_->columns.size())};
  for (std::vector<double>& column : results.values) column.reserve(model_->rows);
  results.remarks = stream([&](const Chunk& chunk) { append(results.values, chunk); });
  return results;
}

}  // namespace shieldline
