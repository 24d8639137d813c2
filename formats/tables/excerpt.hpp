#pragma once

#include "studies/table_model.hpp"

namespace shieldline {

/// A few rows of a table, spread evenly and written out for people.
class TableExcerpt {
 public:
  /// It keeps every row if there are no more than `most_rows`, or if the table is a list.
  TableExcerpt(const TableModel& table, std::size_t most_rows, bool with_minor_columns);

  void add(const Chunk& chunk);

  struct Heading {
    std::string label;
    /// Empty where each cell has a unit of its own, as "35 um".
    std::string unit;
    bool is_text = false;
  };
  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
  [[nodiscard]] const std::vector<std::vector<std::string>>& rows() const { return rows_; }

 private:
  std::vector<Column> columns_;
  std::vector<std::size_t> shown_columns_;
  std::vector<std::size_t> shown_rows_;
  std::vector<Heading> headings_;
  std::vector<std::vector<std::string>> rows_;
  std::size_t rows_seen_ = 0;
};

}  // namespace shieldline
