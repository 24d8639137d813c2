#pragma once

// The lines of a data file, and the steps from some of them to a table.

#include <span>

#include "formats/data/trace.hpp"

namespace shieldline {

using Lines = std::span<const std::string_view>;

inline constexpr std::size_t max_columns = 1000;
/// In one file.
inline constexpr std::size_t max_tables = 10'000;

/// What a line holds, when it is split in one way.
struct RowShape {
  std::size_t numbers = 0;
  std::size_t filled = 0;
  /// Up to its last cell that is not empty.
  std::size_t width = 0;
  bool starts_with_number = false;
};

struct Page {
  std::shared_ptr<const DataText> file;
  std::vector<std::string_view> lines;
  /// Found from the rows, since any instrument's file may have been through a spreadsheet.
  char separator = ',';
  /// What most rows are like. It has no numbers if there are no rows.
  RowShape usual;
};

/// Its separator is the likeliest of these. A comma comes late, since it may be a decimal mark.
[[nodiscard]] Page page_of(std::string text, Place origin, std::string_view separators = "\t;|, ");

[[nodiscard]] RowShape shape_of(std::string_view line, char separator);
/// That of most of these lines.
[[nodiscard]] RowShape usual_shape(const Page& page, Lines lines);
[[nodiscard]] std::vector<std::string_view> cells_of(const Page& page, std::string_view line);

/// Whether it holds nothing but separators.
[[nodiscard]] bool is_blank(std::string_view line);
[[nodiscard]] bool is_comment(std::string_view line);
/// "-------", or "#=======".
[[nodiscard]] bool is_rule(std::string_view line);

/// A line without the quotes and the trailing separators that a spreadsheet adds.
[[nodiscard]] std::string_view unpadded(std::string_view line);

/// The first lines that are not blank, by which a family knows its own.
[[nodiscard]] std::vector<std::string_view> opening_lines(const Page& page, std::size_t count);

/// All the text that they cover.
[[nodiscard]] std::string_view text_of(Lines lines);

struct Block {
  /// From the end of the block before.
  Lines above;
  Lines rows;
};

/// A block's rows start after a line that `opens` them, and stop before one that `closes` them. Throws InputError.
[[nodiscard]] std::vector<Block> blocks_of(const Page& page, bool (*opens)(std::string_view),
                                           bool (*closes)(std::string_view));

/// A line of headings, split into `width` of them if that can be done: a heading may hold the separator itself.
[[nodiscard]] std::vector<std::string> headings_in(const Page& page, std::string_view line, std::size_t width);

/// Without the words that follow the last row of a table this wide.
[[nodiscard]] Lines without_footer(const Page& page, Lines rows, std::size_t width);

/// All those after one of the page's own.
[[nodiscard]] Lines lines_after(const Page& page, std::string_view line);

/// The number of cells in the block's first row. 0 if it has none.
[[nodiscard]] std::size_t width_of(const Page& page, const Block& block);

/// A trace for each heading, or two for complex numbers; none if there are no rows. Blank lines and comments are passed
/// over, but never a row: one that is too long is an InputError.
[[nodiscard]] DataTable table_of(const Page& page, const Block& block, const std::vector<std::string>& headings);

}  // namespace shieldline
