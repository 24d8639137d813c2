#include "formats/data/families/touchstone_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/numerics/numbers.hpp"

namespace shieldline {
namespace {

constexpr std::size_t max_ports = 1000;

std::string_view next_word(std::string_view& line) {
  std::size_t end = 0;
  while (end < line.size() && line[end] != ' ' && line[end] != '\t') ++end;
  const std::string_view word = line.substr(0, end);
  line = trim(line.substr(end));
  return word;
}

std::optional<double> touchstone_number(std::string_view word) {
  const std::optional<CellValue> value =
      parse_cell(word, word.find(',') != std::string_view::npos ? DecimalMark::comma : DecimalMark::point);
  if (value && value->unit.empty() && word.find('\'') == std::string_view::npos) return value->number;
  const std::string spelt = lower(word);
  return spelt == "-inf" || spelt == "-infinity" || spelt == "-1.#inf" ? std::optional(-infinity) : std::nullopt;
}

/// The words of an option line, under what each sets. Nothing, if it has one that no option line has.
std::optional<std::multimap<std::string, std::string>> options_in(std::string_view line) {
  std::multimap<std::string, std::string> options;
  for (line = trim(line.substr(1)); !line.empty();) {
    const std::string word = lower(next_word(line));
    const char* setting = is_among({"hz", "khz", "mhz", "ghz", "thz"}, word) ? "unit"
                          : is_among({"s", "y", "z", "g", "h"}, word)        ? "parameter"
                          : is_among({"ma", "db", "ri"}, word)               ? "format"
                          : word == "r"                                      ? "R"
                          : options.contains("R") && touchstone_number(word) ? "ohm"
                                                                             : nullptr;
    if (setting == nullptr) return std::nullopt;
    options.emplace(setting, word);
  }
  return options;
}

class TouchstoneHeaderReader {
 public:
  TouchstoneHeaderReader(const Page& page, std::size_t named_ports) : page_(&page), header_{.ports = named_ports} {}

  TouchstoneHeader read() {
    Lines rest = page_->lines;
    for (; !rest.empty() && !seen_.contains("networkdata"); rest = rest.subspan(1)) {
      const std::string_view line = without_comment(rest[0]);
      if (line.empty()) continue;
      line_ = line;
      if (!header_.is_version_two && !line.starts_with('[') && !line.starts_with('#')) break;
      read_line();
    }
    if (!seen_.contains("#")) fault("the option line is missing; add one, such as # GHz S MA R 50, before the data");
    if (header_.is_version_two) require_keywords();
    header_.data = rest;
    return header_;
  }

 private:
  [[noreturn]] void fault(std::string_view message) const { refuse(place_of(*page_->file, line_), "", message); }

  void read_line() {
    const std::string key = keyword_of(line_);
    if (last_key_ == "begininformation" && key != "endinformation") return;
    if (line_.starts_with('#')) {
      // The specification has later ones ignored.
      if (seen_.try_emplace("#", line_).second) read_options();
    } else if (line_.starts_with('[')) {
      read_keyword(key, trim(line_.substr(std::min(line_.find(']'), line_.size() - 1) + 1)));
    } else if (last_key_ == "reference") {
      read_touchstone_numbers(*page_, line_, header_.references_ohm);
    } else {
      fault("numbers stand before [Network Data]");
    }
  }

  void read_options() {
    const auto options = options_in(line_);
    if (!options) fault("this is no option line; one reads like # GHz S MA R 50");
    std::vector<double> references_ohm;
    for (const auto& [setting, word] : *options) {
      if (setting != "ohm" && options->count(setting) > 1)
        fault(fmt::format("the option line gives the {} twice; keep one", setting));
      if (setting == "unit") header_.unit = find_unit(word, dimension::frequency).value_or(Unit());
      if (setting == "parameter") header_.kind = word[0];
      if (setting == "format") header_.format = word;
      if (setting == "ohm") read_touchstone_numbers(*page_, word, references_ohm);
    }
    if (options->contains("R") && references_ohm.empty())
      fault("R has no reference resistance after it; add one, such as 50");
    if (!references_ohm.empty() && !seen_.contains("reference")) header_.references_ohm = references_ohm;
  }

  [[nodiscard]] std::size_t count_in(std::string_view value, double most) const {
    const double count = touchstone_number(value).value_or(-1);
    if (count < 0 || count > most || count != std::floor(count))
      fault(fmt::format("{} needs a whole number, up to {}", in_quotes(line_), most));
    return static_cast<std::size_t>(count);
  }

  [[nodiscard]] std::size_t choice_in(std::string_view value, const Names& words, std::string_view what) const {
    if (!is_among(words, value))
      fault(fmt::format("the {} {} is not known; it is {}", what, in_quotes(value), listing(words)));
    return index_of(words, value);
  }

  void read_keyword(const std::string& key, std::string_view value) {
    if (key != "version" && !header_.is_version_two)
      fault("a file with keywords must start with [Version] 2.0; add that");
    if (!seen_.try_emplace(key, line_).second) fault(in_quotes(line_) + " is given twice; keep one");
    last_key_ = key;
    if (key == "version") {
      static_cast<void>(choice_in(value == "2" ? "2.0" : value, {"2.0", "2.1"}, "version"));
      header_.is_version_two = true;
    } else if (key == "numberofports") {
      header_.ports = count_in(value, max_ports);
    } else if (key == "numberoffrequencies") {
      header_.frequencies = count_in(value, 1e9);
    } else if (key == "numberofnoisefrequencies") {
      header_.noise_frequencies = count_in(value, 1e9);
    } else if (key == "twoportdataorder") {
      header_.by_columns = choice_in(value, {"12_21", "21_12"}, "data order") == 1;
    } else if (key == "matrixformat") {
      header_.matrix =
          static_cast<TouchstoneHeader::Matrix>(choice_in(value, {"Full", "Lower", "Upper"}, "matrix format"));
    } else if (key == "reference") {
      header_.references_ohm.clear();
      read_touchstone_numbers(*page_, value, header_.references_ohm);
    } else if (key == "mixedmodeorder") {
      fault("mixed-mode data are not read; export them single-ended");
    } else if (!is_among({"networkdata", "begininformation", "endinformation"}, key)) {
      fault(in_quotes(line_) + " is no keyword that may stand before [Network Data]");
    }
  }

  void require_keywords() {
    for (const char* keyword : {"[Number of Ports]", "[Number of Frequencies]", "[Network Data]"}) {
      if (!seen_.contains(keyword_of(keyword)))
        fault(fmt::format("{} is missing, so the file was cut off or edited", keyword));
    }
    if (header_.ports == 0) fault("[Number of Ports] must be 1 at least");
    const bool ordered = seen_.contains("twoportdataorder");
    if (header_.ports == 2 && header_.matrix == TouchstoneHeader::Matrix::full && !ordered)
      fault("[Two-Port Data Order] is missing, so S12 and S21 cannot be told apart");
    if (header_.ports > 2 && ordered && header_.by_columns) {
      line_ = seen_["twoportdataorder"];
      fault("only a two-port has a data order, and any other runs row by row; remove this line if the data do");
    }
    if (seen_.contains("reference") && header_.references_ohm.size() != header_.ports) {
      line_ = seen_["reference"];
      fault(fmt::format("[Reference] needs a resistance for each of the {} ports, and has {}", header_.ports,
                        header_.references_ohm.size()));
    }
  }

  const Page* page_;
  TouchstoneHeader header_;
  std::string_view line_;
  std::string last_key_;
  /// The line of each keyword, and of the options as "#".
  std::map<std::string, std::string_view> seen_;
};

}  // namespace

bool starts_as_touchstone(const Page& page) {
  bool has_options = false;
  for (std::string_view line : page.lines) {
    line = without_comment(line);
    if (line.empty()) continue;
    if (line.starts_with('[')) return has_options || keyword_of(line) == "version";
    if (has_options && !line.starts_with('#')) return touchstone_number(next_word(line)).has_value();
    if (!line.starts_with('#') || !options_in(line)) return false;
    has_options = true;
  }
  return has_options;
}

TouchstoneHeader read_touchstone_header(const Page& page, std::size_t named_ports) {
  return TouchstoneHeaderReader(page, named_ports <= max_ports ? named_ports : 0).read();
}

std::string_view without_comment(std::string_view line) { return trim(line.substr(0, line.find('!'))); }

std::string keyword_of(std::string_view line) {
  return line.starts_with('[') ? folded(line.substr(1, line.find(']') - 1)) : "";
}

void read_touchstone_numbers(const Page& page, std::string_view line, std::vector<double>& numbers) {
  while (!line.empty()) {
    const std::string_view word = next_word(line);
    const std::optional<double> number = touchstone_number(word);
    if (!number)
      refuse(place_of(*page.file, word), "",
             in_quotes(word) + " is not a number; mend the line, or export the file again");
    numbers.push_back(*number);
  }
}

}  // namespace shieldline
