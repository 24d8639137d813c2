// CITIfile, of Keysight's analysers and ADS: packages that declare their variables and data, and then list each.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/data/families/families.hpp"

namespace shieldline {
namespace {

struct CitiVariable {
  std::string_view name;
  double count = 0;
  std::vector<double> values;
};

struct CitiArray {
  std::string_view name;
  std::string_view format;
  /// Those of its rows.
  std::vector<std::string_view> lines;
};

struct CitiPackage {
  std::string_view start;
  std::string_view name;
  std::vector<CitiVariable> variables;
  std::vector<CitiArray> arrays;
  std::size_t variables_listed = 0;
  std::size_t arrays_listed = 0;
};

std::vector<std::string_view> citi_words(std::string_view line) {
  std::vector<std::string_view> words;
  split_cells(unpadded(line.substr(0, 1000)), ' ', words);
  return words;
}

double citi_number(const Page& page, std::string_view word) {
  const std::optional<CellValue> value = parse_cell(word, DecimalMark::point);
  if (!value || !value->unit.empty())
    refuse(place_of(*page.file, word), "",
           in_quotes(word) + " is not a number; mend the line, or export the file again");
  return value->number;
}

/// A list of values, or of segments: "SEG start stop points".
void read_variable(const Page& page, const std::vector<std::string_view>& lines, CitiVariable& variable) {
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> words = citi_words(line);
    if (words.size() != 4 || words[0] != "SEG") {
      variable.values.push_back(citi_number(page, unpadded(line)));
      continue;
    }
    const double start = citi_number(page, words[1]);
    const double stop = citi_number(page, words[2]);
    const double points = citi_number(page, words[3]);
    // Each point needs a line of data, which bounds the memory that a false count can take.
    if (points < 1 || points + static_cast<double>(variable.values.size()) > static_cast<double>(page.lines.size()))
      refuse(place_of(*page.file, line), "", "the file has no data for this many points, so it was cut off or edited");
    for (std::size_t i = 0; i < static_cast<std::size_t>(points); ++i)
      variable.values.push_back(std::lerp(start, stop, points > 1 ? static_cast<double>(i) / (points - 1) : 0));
  }
}

/// Takes the lines of a list, and the one that ends it, off `rest`.
std::vector<std::string_view> take_list(const Page& page, std::string_view begin, Lines& rest) {
  const std::string word = replace_all(std::string(unpadded(begin)), "BEGIN", "END");
  const auto end = std::ranges::find(rest, word, unpadded);
  if (end == rest.end())
    refuse(place_of(*page.file, begin), "",
           fmt::format("this list has no {}, so the file was cut off; export it again", one_line(word)));
  std::vector<std::string_view> lines(rest.begin(), end);
  std::erase_if(lines, [](std::string_view line) { return is_blank(line) || is_comment(line); });
  rest = {end + 1, rest.end()};
  return lines;
}

std::vector<CitiPackage> packages_of(const Page& page) {
  std::vector<CitiPackage> packages;
  for (Lines rest = page.lines; !rest.empty();) {
    const std::string_view line = rest[0];
    rest = rest.subspan(1);
    if (is_blank(line) || is_comment(line)) continue;
    std::vector<std::string_view> words = citi_words(line);
    words.resize(4, line.substr(line.size()));
    if (words[0] == "CITIFILE") packages.push_back({line});
    CitiPackage& package = packages.back();
    const bool lists_variable = words[0] == "VAR_LIST_BEGIN" || words[0] == "SEG_LIST_BEGIN";
    if (words[0] == "NAME") {
      package.name = words[1];
    } else if (words[0] == "VAR") {
      package.variables.push_back({words[1], citi_number(page, words[3])});
    } else if (words[0] == "DATA" && package.arrays.size() < max_columns) {
      package.arrays.push_back({words[1], words[2]});
    } else if (lists_variable && package.variables_listed < package.variables.size()) {
      read_variable(page, take_list(page, line, rest), package.variables[package.variables_listed++]);
    } else if (words[0] == "BEGIN" && package.arrays_listed < package.arrays.size()) {
      package.arrays[package.arrays_listed++].lines = take_list(page, line, rest);
    } else if (!is_among({"CITIFILE", "CONSTANT", "COMMENT"}, words[0])) {
      refuse(place_of(*page.file, line), "",
             in_quotes(line) + " has no place here in a CITIfile; mend it, or export the file again");
    }
  }
  return packages;
}

/// The number of runs, which the variables before the last one make.
std::size_t require_whole(const Page& page, const CitiPackage& package) {
  const auto fault = [&](std::string_view at, std::string_view what) { refuse(place_of(*page.file, at), "", what); };
  if (package.variables.empty())
    fault(package.start, "this package has no VAR; export the data with their frequencies");
  double rows = 1;
  for (const CitiVariable& variable : package.variables) {
    if (variable.values.empty() || static_cast<double>(variable.values.size()) != variable.count)
      fault(variable.name,
            fmt::format("{} values are listed for this variable, and not {}; export the data with their frequencies",
                        variable.values.size(), variable.count));
    rows *= variable.count;
  }
  for (const CitiArray& array : package.arrays) {
    if (static_cast<double>(array.lines.size()) != rows)
      fault(array.name, fmt::format("these data have {} points and should have {}, so the file was cut off or edited",
                                    array.lines.size(), rows));
  }
  const double runs = rows / package.variables.back().count;
  if (runs > max_tables) fault(package.start, fmt::format("a file may have {} runs at most", max_tables));
  return static_cast<std::size_t>(runs);
}

std::vector<std::string> parts_in(const Page& page, const CitiArray& array) {
  const Names formats{"RI", "MAGANGLE", "DBANGLE", "MAG", "DB"};
  const std::vector<std::vector<std::string>> parts{
      {" real", " imag"}, {" mag", " phase (deg)"}, {" (dB)", " phase (deg)"}, {" mag"}, {" (dB)"}};
  if (!is_among(formats, array.format))
    refuse(place_of(*page.file, array.name), "",
           fmt::format("{} is no format of data; export them as {}", in_quotes(array.format), listing(formats)));
  std::vector<std::string> headings = parts[index_of(formats, array.format)];
  for (std::string& heading : headings) heading.insert(0, array.name);
  return headings;
}

DataTable run_of(const Page& page, const CitiPackage& package, std::size_t run) {
  const CitiVariable& axis = package.variables.back();
  const std::string unit = lower(axis.name).starts_with("freq") ? "Hz" : same_name(axis.name, "time") ? "s" : "";
  DataTable table{{{.heading = parse_heading(heading_of(axis.name, unit)), .values = axis.values, .file = page.file}}};
  std::size_t rest = run;
  for (std::size_t i = package.variables.size() - 1; i-- > 0;) {
    const CitiVariable& swept = package.variables[i];
    table.title.insert(
        0, fmt::format("{}{} = {}", i > 0 ? ", " : "", swept.name, swept.values[rest % swept.values.size()]));
    rest /= swept.values.size();
  }
  for (const CitiArray& array : package.arrays) {
    const Block block{{}, Lines(array.lines).subspan(run * axis.values.size(), axis.values.size())};
    std::ranges::move(table_of({.file = page.file}, block, parts_in(page, array)).traces,
                      std::back_inserter(table.traces));
  }
  return table;
}

}  // namespace

std::optional<DataFile> read_citifile(const Page& page) {
  const auto first =
      std::ranges::find_if(page.lines, [](std::string_view line) { return !is_blank(line) && !is_comment(line); });
  if (first == page.lines.end() || citi_words(*first)[0] != "CITIFILE") return std::nullopt;
  DataFile file;
  for (const CitiPackage& package : packages_of(page)) {
    // An analyser's state, or its calibration kit, is a package too.
    if (package.arrays.empty()) continue;
    for (std::size_t run = 0, runs = require_whole(page, package); run < runs; ++run) {
      file.tables.push_back(run_of(page, package, run));
      if (runs == 1 && same_name(package.name, "memory")) file.tables.back().title = "memory";
    }
    const auto of_port =
        std::ranges::find(package.arrays, "portz[1]", [](const CitiArray& array) { return lower(array.name); });
    if (of_port != package.arrays.end()) file.port_ohm = citi_number(page, trim(split(of_port->lines[0], ',')[0]));
  }
  return file;
}

}  // namespace shieldline
