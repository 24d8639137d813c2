#include "formats/data/data_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/documents/variable.hpp"
#include "core/each_of.hpp"
#include "formats/data/axes.hpp"
#include "formats/data/families/families.hpp"
#include "formats/data/workbook.hpp"

namespace shieldline {
namespace {

bool is_same_axis(const Trace& a, const Trace& b) {
  return a.heading.text == b.heading.text && a.values == b.values && (a.cells == b.cells || !a.values.empty());
}

std::vector<DataTable> side_by_side(std::vector<DataTable> blocks) {
  std::vector<DataTable> tables;
  for (DataTable& block : blocks) {
    if (tables.empty() || tables.back().title != block.title ||
        !is_same_axis(tables.back().traces[0], block.traces[0])) {
      tables.push_back(std::move(block));
      continue;
    }
    std::move(block.traces.begin() + 1, block.traces.end(), std::back_inserter(tables.back().traces));
    tables.back().stated_rows = std::max(tables.back().stated_rows, block.stated_rows);
  }
  return tables;
}

/// A table for each name in the column `sample`, as `measure` and `extract` write it; or else none. Such a column may
/// also be the levels beside a reference, a remark on each row, or before the results the parameter of a sweep.
std::vector<DataTable> split_by_sample(const DataTable& table) {
  const auto column = [&](const Names& headings) {
    return std::ranges::find_if(table.traces,
                                [&](const Trace& trace) { return is_among(headings, trace.heading.name); });
  };
  const auto names = column({"sample"});
  if (names == table.traces.end() ||
      (column({"se_db", "s11_db"}) > names && column({"tan_delta_mu"}) == table.traces.end()))
    return {};
  std::size_t runs = 1;
  for (std::size_t row = 1; row < names->cells.size(); ++row)
    runs += names->cells[row] != names->cells[row - 1] ? 1 : 0;
  if (2 * runs > names->cells.size()) return {};
  std::vector<DataTable> samples = split_into_runs(table, {static_cast<std::size_t>(names - table.traces.begin())});
  const std::string lead = names->heading.text + " = ";
  for (DataTable& sample : samples) {
    sample.title.erase(sample.title.find(lead, table.title.size()), lead.size());
    // These are the columns that only other samples have.
    std::erase_if(sample.traces, [](const Trace& trace) {
      return !is_frequency(trace) && trace.values.empty() &&
             std::ranges::all_of(trace.cells, [](std::string_view cell) { return cell.empty(); });
    });
  }
  return samples;
}

DataFile read_page(const Page& page, const Selection& selection) {
  if (const std::string_view text = page.file->text; text.starts_with("{\"") || text.starts_with("{\n"))
    refuse(page.file->origin, "", "JSON is not read as data; give the table as .csv or .xlsx");
  std::optional<DataFile> file = read_acquired(page);
  if (!file) file = read_touchstone(page, selection);
  for (const auto family :
       {read_citifile, read_keysight, read_rohde_schwarz, read_siglent, read_tektronix_spectrum, read_tektronix_scope,
        read_rigol_scope, read_cst, read_ansys, read_comsol, read_spice_export}) {
    if (!file) file = family(page);
  }
  if (!file) file = DataFile{{general_table(page, page.lines)}};
  std::vector<DataTable> blocks;
  for (DataTable& table : file->tables) {
    if (!table.traces.empty()) std::ranges::move(split_at_axes(std::move(table)), std::back_inserter(blocks));
  }
  file->tables.clear();
  for (DataTable& table : side_by_side(std::move(blocks))) {
    std::vector<DataTable> samples = split_by_sample(table);
    if (samples.empty()) file->tables.push_back(std::move(table));
    std::ranges::move(samples, std::back_inserter(file->tables));
  }
  return std::move(*file);
}

DataFile read_sheet(Worksheet sheet, Place place, bool is_alone, const Selection& selection) {
  if (!is_alone) place.origin = place_named(fmt::format("{}[{}]", describe(place), sheet.name)).origin;
  // A spreadsheet that took a CSV file for one column has left its rows whole.
  const bool has_columns = mentions(sheet.text, {"\t"});
  DataFile file = read_page(
      has_columns ? page_of(std::move(sheet.text), place, "\t") : page_of(std::move(sheet.text), place), selection);
  if (is_alone) return file;
  // Among other sheets, one with a lone column is a list of remarks.
  std::erase_if(file.tables, [](const DataTable& table) { return table.traces.size() < 2; });
  for (DataTable& table : file.tables) table.title = sheet.name + (table.title.empty() ? "" : ", ") + table.title;
  return file;
}

DataFile read_sheets(std::vector<Worksheet> sheets, const Place& origin, const Selection& selection) {
  DataFile workbook;
  for (Worksheet& sheet : sheets) {
    try {
      DataFile file = read_sheet(std::move(sheet), origin, sheets.size() == 1, selection);
      std::ranges::move(file.tables, std::back_inserter(workbook.tables));
      workbook.warnings.add(file.warnings);
    } catch (const InputError& error) {
      // A later sheet may hold anything, but the first table is the one that would have been taken.
      if (workbook.tables.empty()) throw;
      workbook.warnings.add(fmt::format("a sheet is passed over: {}", error.what()));
    }
  }
  return workbook;
}

/// Its label without its number and its unit.
std::string kind_of_trace(const std::string& label) {
  std::string text = label.substr(0, label.rfind(" ("));
  std::erase_if(text, is_digit);
  return text;
}

std::string numbered_list(const std::vector<std::string>& labels) {
  constexpr std::size_t most = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(labels.size(), most); ++i)
    text += fmt::format("{}{} is '{}'", i > 0 ? ", " : "", i + 1, one_line(labels[i], 100));
  return labels.size() > most ? text + ", and so on" : text;
}

}  // namespace

std::string text_or_number(const Node& node) {
  return node.type == Node::Type::number ? fmt::format("{}", node.number) : read_text(node);
}

DataFile read_data_file(TextFile file, const Selection& selection) {
  std::vector<Worksheet> sheets = sheets_in(file.text);
  DataFile data = sheets.empty() ? read_page(page_of(std::move(file.text), file.place), selection)
                                 : read_sheets(std::move(sheets), file.place, selection);
  if (data.tables.empty()) refuse(file.place, "", "it holds no rows of numbers; a table needs two columns at least");
  data.origin = file.place;
  return data;
}

void name_columns(DataFile& file, const std::vector<std::string>& names) {
  const auto fits = [&](const DataTable& table) {
    return table.traces.size() <= names.size() &&
           std::all_of(names.begin() + std::ssize(table.traces), names.end(),
                       [](const std::string& name) { return same_name(name, "skip"); });
  };
  if (const DataTable& first = file.tables.front(); std::ranges::none_of(file.tables, fits)) {
    const auto headings = each_of(first.traces, [](const Trace& trace) { return trace.heading.text; });
    refuse(origin_of(first), "--columns",
           fmt::format("the table has {} columns{}, and {} are named; write skip for each that is not wanted",
                       headings.size(), has_headings(first) ? " (" + numbered_list(headings) + ")" : "", names.size()));
  }
  std::erase_if(file.tables, std::not_fn(fits));
  for (DataTable& table : file.tables) {
    for (std::size_t i = 0; i < table.traces.size(); ++i) {
      Heading& heading = table.traces[i].heading;
      // Times that were worked out from a step are in seconds, whatever the file counted them in.
      if (i == 0 && !table.traces[i].values.empty() && names_time(heading)) continue;
      const std::string unit = apparent_unit(heading);
      const std::string variant = heading.variant;
      heading = parse_heading(names[i]);
      if (heading.words.size() == 1 && heading.name != "skip" && !is_unit(names[i]) && is_unit(unit))
        heading = parse_heading(fmt::format("{} ({})", names[i], unit));
      if (file.tables.size() > 1) heading.variant = variant;
    }
  }
}

std::size_t choose_trace(const std::vector<std::string>& labels, const Selection& selection, const Place& origin,
                         std::string_view how, Warnings& warnings) {
  if (labels.size() == 1 && (selection.trace.empty() || selection.is_borrowed)) return 0;
  const auto is_alike = [&](const std::string& label) { return kind_of_trace(label) == kind_of_trace(selection.like); };
  if (!selection.like.empty() && std::ranges::count_if(labels, is_alike) == 1 &&
      !has_stem(parse_heading(labels[0]), {"ref"})) {
    const std::size_t alike = std::ranges::find_if(labels, is_alike) - labels.begin();
    warnings.note(fmt::format("{}: its trace '{}' is taken, as it is like the sample's", describe(origin),
                              one_line(labels[alike])));
    return alike;
  }
  if (selection.trace.empty()) {
    warnings.note(fmt::format("{}: the first of its {} traces is taken ({}); {}", describe(origin), labels.size(),
                              numbered_list(labels), how));
    return 0;
  }
  const std::string asked = folded(selection.trace);
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (asked == std::to_string(i + 1) || asked == folded(labels[i])) return i;
    if (!std::ranges::all_of(asked, is_digit) && mentions(folded(labels[i]), {asked})) found.push_back(i);
  }
  // "cnt-1" is the sample of that name, perhaps after a sheet's, and not "cnt-10".
  const auto is_its_title = [&](std::size_t i) {
    const std::string title = labels[i].substr(0, labels[i].rfind(": "));
    return asked == folded(title) || asked == folded(title.substr(title.find(',') + 1));
  };
  if (std::ranges::count_if(found, is_its_title) == 1) return *std::ranges::find_if(found, is_its_title);
  const auto has_it_whole = [&](std::size_t i) {
    return has_word(parse_heading(replace_all(replace_all(labels[i], "=", " "), "'", " ")), {asked});
  };
  if (std::ranges::any_of(found, has_it_whole)) std::erase_if(found, std::not_fn(has_it_whole));
  if (found.size() == 1) return found[0];
  if (labels.size() == 1 && labels[0].empty())
    refuse(origin, "--trace",
           fmt::format("it holds one trace, which has no name; leave out {}", in_quotes(selection.trace)));
  refuse(origin, "--trace",
         fmt::format("{} of its traces is called {}; give a number: {}", found.empty() ? "none" : "more than one",
                     in_quotes(selection.trace), numbered_list(labels)));
}

}  // namespace shieldline
