#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "spice/raw/plot.hpp"

namespace shieldline {
namespace {

/// "no.points", of "No. Points: 3". Empty for a line that has no colon.
std::string raw_header_key(std::string_view line) {
  const std::size_t colon = line.find(':');
  return colon == std::string_view::npos ? "" : folded(line.substr(0, colon));
}

Names raw_header_words(std::string_view line) {
  Names words = split(line, ' ');
  std::erase(words, "");
  return words;
}

class RawHeaderReader {
 public:
  explicit RawHeaderReader(RawCursor& cursor) : cursor_(cursor) {}

  std::optional<RawPlot> read(std::string line) {
    bool has_prose = false;
    for (; raw_header_key(line) != "variables"; line = cursor_.take_line()) {
      // A netlist's first line may well start with "Title:".
      if (line.empty() && has_prose && !fields_.contains("plotname")) return std::nullopt;
      if (line.empty()) cut_off();
      const std::string key = raw_header_key(line);
      has_prose |= key.empty() && !cursor_.line_is_open();
      if (!key.empty()) fields_[key].append(" ").append(line, line.find(':') + 1);
    }
    plot_.name = field("plotname");
    plot_.points = count("No. Points");
    read_simulator();
    read_flags();
    read_variables(count("No. Variables"), trim(std::string_view(line).substr(line.find(':') + 1)));
    return std::move(plot_);
  }

 private:
  [[noreturn]] void cut_off() const {
    cursor_.fault("the file ends within a plot's header, so it was cut off; run the simulation again");
  }

  std::string_view field(const std::string& key) { return trim(fields_[key]); }

  std::size_t count(std::string_view label) {
    const std::string_view text = field(folded(label));
    // Xyce leaves a blank for the points, and fills it in at the end.
    if (text.empty())
      cursor_.fault_of_file(fmt::format("the header gives no '{}:'; let the simulation run to its end", label));
    const std::optional<std::size_t> number = raw_count(text);
    if (!number || *number > cursor_.bytes_left()) {
      cursor_.fault_of_file(
          fmt::format("'{}:' is {}, which the {} bytes after it cannot hold, so the file is cut off or garbled; run "
                      "the simulation again",
                      label, in_quotes(text), cursor_.bytes_left()));
    }
    return *number;
  }

  void read_simulator() {
    // Not from the title, which is the user's. Xyce, and ngspice before 44, are silent as a rule.
    const std::string said = lower(fields_["command"] + fields_["version"]);
    for (const char* simulator : {"ngspice", "LTspice", "Xyce"}) {
      if (said.find(lower(simulator)) != std::string::npos) plot_.simulator = simulator;
    }
    if (field("offset").empty()) return;
    const std::optional<double> offset_s = raw_number(field("offset"));
    if (!offset_s) {
      cursor_.fault_of_file(
          fmt::format("'Offset:' is {}, and should be a time; run the simulation again", in_quotes(field("offset"))));
    }
    plot_.offset_s = *offset_s;
  }

  void read_flags() {
    const Names flags = raw_header_words(field("flags"));
    const auto has = [&](std::string_view flag) { return is_among(flags, flag); };
    if (has("real") == has("complex"))
      cursor_.fault_of_file("the header's 'Flags:' should say real or complex; run the simulation again");
    plot_.complex = has("complex");
    plot_.single_precision = plot_.simulator == "LTspice" && !plot_.complex && !has("double");
    plot_.fast_access = has("fastaccess");
    plot_.unpadded = has("unpadded");
    plot_.stepped = has("stepped") || plot_.name.starts_with("Step Analysis");
  }

  /// SPICE 3 allows the `first` on the line of "Variables:".
  void read_variables(std::size_t stated, std::string_view first) {
    std::string line = first.empty() ? cursor_.take_line() : std::string(first);
    for (; raw_header_key(line) != "binary" && raw_header_key(line) != "values"; line = cursor_.take_line()) {
      if (line.empty() || cursor_.line_is_open()) cut_off();
      plot_.variables.push_back(variable_on(line));
    }
    plot_.binary = raw_header_key(line) == "binary";
    if (plot_.variables.size() != stated || stated == 0) {
      cursor_.fault(fmt::format("the header lists {} variables and 'No. Variables:' is {}; run the simulation again",
                                plot_.variables.size(), stated));
    }
  }

  /// "3 v(a) - v(b) voltage dims=2".
  [[nodiscard]] RawVariable variable_on(std::string_view line) const {
    Names words = raw_header_words(line);
    if (words.size() < 2 || raw_count(words[0]) != plot_.variables.size()) {
      cursor_.fault(fmt::format("{} stands where variable {} or 'Values:' should; run the simulation again",
                                in_quotes(line), plot_.variables.size()));
    }
    RawVariable variable{.length = plot_.points};
    for (; words.size() > 3 && words.back().find('=') != std::string_view::npos; words.pop_back()) {
      if (words.back().starts_with("dims=")) variable.length = length_of(words.back().substr(5));
    }
    if (words.size() > 2) {
      variable.type = lower(words.back());
      words.pop_back();
    }
    variable.name = fmt::to_string(fmt::join(words.begin() + 1, words.end(), " "));
    return variable;
  }

  [[nodiscard]] std::size_t length_of(std::string_view dimensions) const {
    std::size_t length = 1;
    for (const std::string_view word : split(dimensions, ',')) {
      const std::optional<std::size_t> size = raw_count(word);
      if (!size || (length > 0 && *size > plot_.points / length))
        cursor_.fault("this variable's dims= does not fit 'No. Points:'; run the simulation again");
      length *= *size;
    }
    return length;
  }

  RawCursor& cursor_;
  /// A key that is repeated, as "Command:" may be, has all its values.
  std::map<std::string, std::string> fields_;
  RawPlot plot_;
};

}  // namespace

bool starts_raw_header(std::string_view line) {
  // Xyce gives the title and the date to its first plot only.
  const std::string key = raw_header_key(line);
  return key == "title" || key == "date" || key == "plotname";
}

std::optional<RawPlot> read_raw_header(RawCursor& cursor, std::string line) {
  return starts_raw_header(line) ? RawHeaderReader(cursor).read(std::move(line)) : std::nullopt;
}

}  // namespace shieldline
