#include <fmt/format.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "formats/tables/number_text.hpp"
#include "formats/tables/writer.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

/// Touchstone is ASCII, comments included.
std::string ascii_line(std::string_view text) {
  std::string line = one_line(text);
  std::ranges::replace_if(
      line, [](char c) { return static_cast<unsigned char>(c) > 0x7E; }, '?');
  return line;
}

void append_pair(std::string& text, double level_db, double angle_deg) {
  // Not every reader takes -inf. This level is exactly 0 to all of them.
  constexpr double nothing_db = -999999;
  text += ' ';
  append_number(text, std::max(level_db, nothing_db));
  text += ' ';
  append_number(text, std::isnan(angle_deg) ? 0 : angle_deg);
}

}  // namespace

Writer touchstone_writer(const TableModel& table, const ByteSink& out, int ports) {
  const auto has = [&](std::string_view name) { return column_index(table.columns, name) < table.columns.size(); };
  if (!table.ports) {
    const std::string advice = has("s11_db") ? fmt::format("use one angle below 90 degrees{} and no swept values, or ",
                                                           has("polarization") ? ", one polarization (--pol TE)" : "")
                                             : "";
    throw InputError(fmt::format(
        "only `se` gives a Touchstone file, of one wall under one plane or guided wave, or `measure` of one file with "
        "phases; {}write a .csv file",
        advice));
  }
  if (ports == 2 && (!has("s22_deg") || (has("se_db") && !has("s21_deg"))))
    throw InputError(
        "a Touchstone file of two ports needs S22 and the phases; ask `se` for both_sides, or write a .s1p file");
  std::string header = fmt::format("! Shieldline {}: {}\n! Port 1 is the lit face. {}\n# Hz S DB R ", version(),
                                   ascii_line(table.title), ascii_line(table.ports->comment));
  append_number(header, table.ports->ohm);
  out(header + "\n");

  auto add = [=, columns = table.columns, last_hz = -1.0](const Chunk& chunk) mutable {
    std::string text;
    for (std::size_t row = 0; row < row_count(chunk); ++row) {
      const auto cell = [&](std::string_view name, double otherwise = no_value) {
        const std::size_t index = column_index(columns, name);
        return index < columns.size() ? chunk[index][row] : otherwise;
      };
      if (cell("frequency_hz") <= last_hz) {
        throw InputError("a Touchstone file needs rising frequencies; list them in order, each once");
      }
      last_hz = cell("frequency_hz");
      if (std::isnan(cell("s11_db"))) continue;
      append_number(text, last_hz);
      append_pair(text, cell("s11_db"), cell("s11_deg"));
      if (ports == 2) {
        const double s21_db = -cell("se_db", infinity);
        append_pair(text, s21_db, cell("s21_deg"));
        // A wall is reciprocal, but a measurement has its own S12.
        append_pair(text, cell("s12_db", s21_db), cell("s12_deg", cell("s21_deg")));
        append_pair(text, cell("s22_db"), cell("s22_deg"));
      }
      text += '\n';
    }
    out(text);
  };
  return {add, [](const Remarks&) {}};
}

}  // namespace shieldline
