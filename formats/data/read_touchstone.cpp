#include "formats/data/read_touchstone.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "core/units/range.hpp"
#include "formats/data/cells.hpp"

namespace shieldline {
namespace {

/// Takes the next line off `text`, without its comment.
std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return trim(line.substr(0, line.find('!')));
}

std::string_view take_word(std::string_view& line) {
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

struct OptionLine {
  Unit unit{"GHz", 9};
  std::string kind = "s";
  std::string format = "ma";
  std::vector<double> references_ohm;
};

/// Nothing, if it has a word that no option line has.
std::optional<OptionLine> parse_options(std::string_view line) {
  OptionLine options;
  bool after_r = false;
  for (line = trim(line.substr(1)); !line.empty();) {
    const std::string word = lower(take_word(line));
    const auto unit =
        std::ranges::find(dimension::frequency.units, word, [](const Unit& each) { return lower(each.symbol); });
    if (unit != dimension::frequency.units.end()) {
      options.unit = *unit;
    } else if (word.size() == 1 && std::string_view("syzgh").find(word) != std::string_view::npos) {
      options.kind = word;
    } else if (word == "ma" || word == "db" || word == "ri") {
      options.format = word;
    } else if (after_r && touchstone_number(word)) {
      options.references_ohm.push_back(*touchstone_number(word));
    } else if (word == "r") {
      after_r = true;
    } else {
      return std::nullopt;
    }
  }
  return options;
}

class TouchstoneReader {
 public:
  TouchstoneReader(const Place& origin, std::size_t ports)
      : place_(origin), ports_(ports), data_{.name = describe(origin)} {}

  MeasuredData read(std::string_view text) {
    while (!text.empty() && section_ != Section::ended) {
      ++place_.line;
      const std::string_view line = take_line(text);
      if (line.starts_with('[')) {
        read_keyword(line);
      } else if (line.starts_with('#')) {
        read_options(line);
      } else if (!line.empty() && section_ != Section::information) {
        read_numbers(line);
      }
    }
    if (!record_.empty()) fault("the file ends in the middle of a record, so it was cut off; export it again");
    if (data_.xs.empty()) fault("the file has no network data");
    if (version_two_ && (section_ != Section::ended || stated_count_ != data_.xs.size())) {
      fault(fmt::format("the file has {} frequencies and should have {} and then [End], so it was cut off or edited",
                        data_.xs.size(), stated_count_));
    }
    data_.port_ohm = references_ohm().front();
    return std::move(data_);
  }

 private:
  enum class Section { header, references, information, network, noise, ended };

  [[noreturn]] void fault(std::string_view message) const { refuse(place_, "", message); }

  [[nodiscard]] std::vector<double> references_ohm() const {
    return options_->references_ohm.empty() ? std::vector{50.0} : options_->references_ohm;
  }

  void read_options(std::string_view line) {
    // The specification has later ones ignored.
    if (options_) return;
    options_ = parse_options(line);
    if (!options_) fault("this is no option line; one reads like # GHz S MA R 50");
    if (options_->kind == "g" || options_->kind == "h") fault("G and H parameters are not read; export S, Y or Z");
  }

  void read_keyword(std::string_view line) {
    const std::size_t close = line.find(']');
    const std::string key = folded(line.substr(1, close - 1));
    const std::string_view rest = close == std::string_view::npos ? "" : trim(line.substr(close + 1));
    const auto count = [&] {
      return static_cast<std::size_t>(std::clamp(touchstone_number(rest).value_or(0), 0.0, 1e15));
    };
    if (section_ == Section::information && key != "endinformation") return;
    if (!record_.empty()) fault("the record before this line is not whole");
    section_ = key == "networkdata" ? Section::network
               : key == "noisedata" ? Section::noise
               : key == "end"       ? Section::ended
                                    : Section::header;
    if (key == "version") {
      version_two_ = true;
    } else if (key == "numberofports") {
      ports_ = count();
    } else if (key == "numberoffrequencies") {
      stated_count_ = count();
    } else if (key == "twoportdataorder" && (rest == "12_21" || rest == "21_12")) {
      s12_first_ = rest == "12_21";
    } else if (key == "matrixformat") {
      triangular_ = !same_name(rest, "full");
    } else if (key == "reference" && options_) {
      section_ = Section::references;
      options_->references_ohm.clear();
      read_numbers(rest);
    } else if (key == "begininformation") {
      section_ = Section::information;
    } else if (section_ == Section::header && key != "endinformation" && key != "numberofnoisefrequencies") {
      fault(in_quotes(line) + " is not understood here; mixed-mode data are not read");
    }
  }

  void read_numbers(std::string_view line) {
    if (!options_) fault("the option line is missing; add one, such as # GHz S MA R 50, before the data");
    if (version_two_ && section_ == Section::header) fault("numbers stand before [Network Data]");
    std::vector<double>& numbers = section_ == Section::references ? options_->references_ohm : record_;
    while (!line.empty()) {
      const std::string_view word = take_word(line);
      const std::optional<double> number = touchstone_number(word);
      if (!number) fault(in_quotes(word) + " is not a number; mend the line, or export the file again");
      numbers.push_back(*number);
    }
    if (section_ != Section::references) take_record();
  }

  void take_record() {
    if (ports_ == 0 && !version_two_) ports_ = record_.size() == 3 ? 1 : 2;
    if (ports_ != 1 && ports_ != 2) fault("only files of one or two ports are read; export the two that matter");
    const double frequency_hz = in_base_unit(record_[0], options_->unit);
    // In version 1, noise data start where the frequency falls back.
    constexpr std::size_t noise_size = 5;
    if (!version_two_ && ports_ == 2 && record_.size() == noise_size && !data_.xs.empty() &&
        frequency_hz <= data_.xs.back())
      section_ = Section::noise;
    const std::size_t size = section_ == Section::noise ? noise_size : ports_ == 1 ? 3 : triangular_ ? 7 : 9;
    if (record_.size() < size && version_two_) return;
    if (record_.size() != size)
      fault(fmt::format("this record has {} numbers and should have {}, so the file is cut off or garbled",
                        record_.size(), size));
    if (section_ != Section::noise) {
      if (frequency_hz != 0 && !contains(frequency_range, frequency_hz))
        fault("the frequency " + range_complaint(frequency_hz, frequency_range, "Hz"));
      if (!data_.xs.empty() && frequency_hz < data_.xs.back()) fault("the frequency falls here; the records must rise");
      data_.xs.push_back(frequency_hz);
      add_values();
    }
    record_.clear();
  }

  void add_values() {
    if (version_two_ && ports_ == 2 && !triangular_ && !s12_first_)
      fault("[Two-Port Data Order] is missing, so S12 and S21 cannot be told apart");
    // Positions in the record of 11, 21, 12 and 22.
    const std::array<std::size_t, 4> order = triangular_                  ? std::array<std::size_t, 4>{0, 1, 1, 2}
                                             : s12_first_.value_or(false) ? std::array<std::size_t, 4>{0, 2, 1, 3}
                                                                          : std::array<std::size_t, 4>{0, 1, 2, 3};
    const std::array<SParameterTrace*, 4> parameters{&data_.s11, &data_.s21, &data_.s12, &data_.s22};
    for (std::size_t k = 0; k < ports_ * ports_; ++k) {
      const double a = record_[1 + 2 * order.at(k)];
      const double b = record_[2 + 2 * order.at(k)];
      if (std::isinf(b) || (options_->format == "db" ? a > 2000 : std::isinf(a)))
        fault("a value here is beyond any network's");
      if (options_->format == "ma" && a < 0)
        fault("a magnitude is negative here; if the data are in dB, say DB in the option line");
      if (options_->format == "ri") {
        append(*parameters.at(k), {a, b});
      } else {
        parameters.at(k)->db.push_back(options_->format == "db" ? a : field_db(a));
        parameters.at(k)->rad.push_back(b / degrees_per_radian);
      }
    }
    if (options_->kind != "s") convert_last(parameters);
  }

  /// S = (z - 1)(z + 1)^-1 of the normalised impedances, or its negative of the admittances.
  void convert_last(const std::array<SParameterTrace*, 4>& parameters) const {
    const std::vector<double> ohm = references_ohm();
    if (std::ranges::min(ohm) <= 0) fault("the reference resistance must be above zero");
    const double sign = options_->kind == "z" ? 1 : -1;
    std::array<Complex, 4> m{};
    for (std::size_t k = 0; k < ports_ * ports_; ++k) {
      const double mean_ohm = std::sqrt((k % 2 == 0 ? ohm.front() : ohm.back()) * (k < 2 ? ohm.front() : ohm.back()));
      // Version 1 holds them normalised already.
      m.at(k) = value_of(*parameters.at(k), data_.xs.size() - 1) * (version_two_ ? std::pow(mean_ohm, -sign) : 1);
    }
    const Complex determinant = (m[0] + 1.0) * (m[3] + 1.0) - m[1] * m[2];
    if (!std::isnormal(std::abs(determinant))) fault("this network has no S-parameters");
    const std::array<Complex, 4> s{(m[0] - 1.0) * (m[3] + 1.0) - m[1] * m[2], 2.0 * m[1], 2.0 * m[2],
                                   (m[0] + 1.0) * (m[3] - 1.0) - m[1] * m[2]};
    for (std::size_t k = 0; k < ports_ * ports_; ++k) {
      parameters.at(k)->db.back() = field_db(std::abs(s.at(k) / determinant));
      parameters.at(k)->rad.back() = std::arg(sign * s.at(k) / determinant);
    }
  }

  Place place_;
  std::size_t ports_;
  MeasuredData data_;
  std::optional<OptionLine> options_;
  Section section_ = Section::header;
  bool version_two_ = false;
  bool triangular_ = false;
  std::optional<bool> s12_first_;
  std::size_t stated_count_ = 0;
  std::vector<double> record_;
};

}  // namespace

bool looks_like_touchstone(std::string_view text) {
  bool has_options = false;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (line.empty()) continue;
    if (line.starts_with('[')) return has_options || lower(line).starts_with("[version]");
    if (has_options && !line.starts_with('#')) return touchstone_number(take_word(line)).has_value();
    if (!line.starts_with('#') || !parse_options(line)) return false;
    has_options = true;
  }
  return has_options;
}

MeasuredData read_touchstone(std::string_view text, const Place& origin, std::size_t named_ports) {
  return TouchstoneReader(origin, named_ports).read(text);
}

}  // namespace shieldline
