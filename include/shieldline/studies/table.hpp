#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <shieldline/core/error.hpp>

namespace shieldline {

struct Column {
  /// Ends in its unit, if it has one: "se_db".
  std::string name;
  /// A column of text holds indices into these.
  std::vector<std::string> words;
};

/// "dB", "Hz" and so on; empty for a plain number or text.
[[nodiscard]] std::string_view unit_of(const Column& column);

/// Some rows of a table, as one array for each column. NaN marks a cell that does not apply.
using Chunk = std::vector<std::vector<double>>;

/// What a study has to say beside its numbers.
struct Remarks {
  /// Figures that sum the table up.
  std::vector<std::string> findings;
  /// What one should know of the method.
  std::vector<std::string> notes;
  /// Where a model or a material was used outside its range.
  std::vector<std::string> warnings;
  /// Each cross-check or requirement that was missed.
  std::vector<std::string> misses;
};

/// A whole table in memory.
struct Results {
  std::vector<Column> columns;
  Chunk values;
  Remarks remarks;

  [[nodiscard]] bool has(std::string_view name) const;
  /// The values of a column. Throws std::out_of_range if there is none of this name.
  [[nodiscard]] const std::vector<double>& operator[](std::string_view name) const&;
  /// Of a temporary, they are a copy, which a range-for loop may keep.
  [[nodiscard]] std::vector<double> operator[](std::string_view name) && { return (*this)[name]; }
};

/// The answer of a study. Its input has been checked; its rows may be computed only when they are asked for, so that
/// a huge sweep needs little memory.
class Table {
 public:
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::vector<Column> columns() const;
  [[nodiscard]] std::size_t row_count() const;

  /// Gives `sink` all the rows, in order.
  Remarks stream(const std::function<void(const Chunk&)>& sink) const;
  [[nodiscard]] Results collect() const;

  // For the library's own use.
  struct Model;
  explicit Table(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

}  // namespace shieldline
