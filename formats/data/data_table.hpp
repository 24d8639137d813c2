#pragma once

#include <filesystem>
#include <memory>

#include "core/documents/document.hpp"
#include "core/units/quantity.hpp"
#include "formats/data/cells.hpp"

namespace shieldline {

/// The block of numbers in a text file, with the headings above it. Title rows, comments and blank rows are passed
/// over. A damaged row is an InputError that names its line, and is never passed over.
class DataTable {
 public:
  /// `text` has been decoded.
  DataTable(std::string text, Place origin);

  /// One for each column. Their text is empty if the file has none.
  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
  [[nodiscard]] bool has_headings() const;
  /// Replaces them all.
  void rename(const std::vector<std::string>& names);
  [[nodiscard]] std::size_t row_count() const { return lines_.size(); }
  /// The lines above the rows.
  [[nodiscard]] std::string_view preamble() const { return preamble_; }

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return cells_[row * headings_.size() + column];
  }
  /// Whether most of its cells are numbers.
  [[nodiscard]] bool is_numeric(std::size_t column) const;
  /// Whether it only counts the rows.
  [[nodiscard]] bool is_index(std::size_t column) const;

  /// The unit of `dimension` that a column's heading or first cell names.
  [[nodiscard]] std::optional<Unit> unit_of(std::size_t column, const Dimension& dimension) const;
  /// The column in the dimension's base unit. A cell's own unit comes before that of the heading, or else `assumed`.
  [[nodiscard]] std::vector<double> numbers(std::size_t column, const Dimension& dimension = dimension::number,
                                            const Unit& assumed = {}) const;

  [[nodiscard]] const Place& origin() const { return origin_; }
  [[nodiscard]] Place place_of(std::size_t row) const;
  /// "'Frequency (GHz)'", or "column 2".
  [[nodiscard]] std::string name_of(std::size_t column) const;

 private:
  void read_headings(const std::vector<std::string_view>& lines, std::size_t first_row, std::size_t width);
  void read_rows(const std::vector<std::string_view>& lines, std::size_t first_row);
  void choose_decimal_mark();

  /// On the heap, so that the views into it survive a move.
  std::shared_ptr<const std::string> text_;
  Place origin_;
  char separator_ = ',';
  DecimalMark mark_ = DecimalMark::unknown;
  std::string_view preamble_;
  std::string_view heading_line_;
  std::vector<Heading> headings_;
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> lines_;
};

/// The words of each line above the table that says what a unit is. Those about a marker are left out.
[[nodiscard]] std::vector<std::string> stated_units(const DataTable& table);

/// The table in the file that `name` holds the name of.
[[nodiscard]] DataTable data_table_at(const Node& name);

/// The rows in the order of rising `keys`. Of rows with one key it keeps the first, and refuses any that differs from
/// it in `columns`.
[[nodiscard]] std::vector<std::size_t> rising_rows(const DataTable& table, const std::vector<double>& keys,
                                                   const std::vector<const std::vector<double>*>& columns,
                                                   std::string_view what);

}  // namespace shieldline
