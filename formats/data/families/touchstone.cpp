// Touchstone, versions 1, 2.0 and 2.1, of any number of ports.

#include <fmt/format.h>

#include <algorithm>

#include "core/system/stop.hpp"
#include "core/units/range.hpp"
#include "formats/data/families/families.hpp"
#include "formats/data/families/touchstone_header.hpp"
#include "netlist/scattering.hpp"

namespace shieldline {
namespace {

constexpr std::size_t noise_record_size = 5;

/// What a name such as "wall.s4p" says, or 0.
std::size_t ports_in_name(const Place& origin) {
  const std::string ending = lower(std::filesystem::path(describe(origin)).extension().string());
  const bool named = ending.size() >= 4 && ending[1] == 's' && is_digit(ending[2]) && ending.ends_with('p');
  return named ? std::strtoul(&ending[2], nullptr, 10) : 0;
}

/// Only a record's first line has the frequency, and so an odd count of numbers.
std::size_t ports_in_first_record(const Page& page, Lines data) {
  std::vector<double> numbers;
  for (const std::string_view line : data) {
    const std::size_t before = numbers.size();
    if (!trim(line).starts_with('#')) read_touchstone_numbers(page, without_comment(line), numbers);
    if (before == 0 || (numbers.size() - before) % 2 == 0) continue;
    numbers.resize(before);
    break;
  }
  const auto ports = static_cast<std::size_t>(
      std::lround(std::sqrt(static_cast<double>(numbers.size()) / 2 - 0.5 + (numbers.empty() ? 0.5 : 0))));
  return numbers.size() == 1 + 2 * ports * ports && ports > 0 ? ports : 2;
}

/// Counted from 0.
std::vector<std::size_t> wanted_ports(const Page& page, std::size_t ports, const Selection& selection) {
  if (ports <= 2) return ports == 1 ? std::vector<std::size_t>{0} : std::vector<std::size_t>{0, 1};
  if (selection.ports.empty()) {
    refuse(page.file->origin, "",
           fmt::format("it has {} ports, and which two matter cannot be guessed; name the one in front of the wall and "
                       "the one behind it, as in --ports 1,3",
                       ports));
  }
  std::vector<std::size_t> wanted;
  for (const std::string& name : selection.ports) {
    const std::size_t port = std::ranges::all_of(name, is_digit) ? std::strtoul(name.c_str(), nullptr, 10) : 0;
    if (port < 1 || port > ports)
      refuse(page.file->origin, "--ports",
             fmt::format("it has no port {}; they run from 1 to {}", in_quotes(name), ports));
    if (std::ranges::count(wanted, port - 1) == 0) wanted.push_back(port - 1);
  }
  return wanted;
}

class TouchstoneReader {
 public:
  TouchstoneReader(const Page& page, TouchstoneHeader header, const Selection& selection)
      : page_(&page),
        header_(std::move(header)),
        ports_(header_.ports),
        wanted_(wanted_ports(page, ports_, selection)) {
    if (header_.references_ohm.size() == 1) header_.references_ohm.resize(ports_, header_.references_ohm[0]);
    if (header_.references_ohm.size() != ports_ || std::ranges::min(header_.references_ohm) <= 0)
      fault("the reference resistance must be above zero, and one for all ports or one for each; mend the option line");
    if ((header_.kind == 'g' || header_.kind == 'h') && ports_ != 2)
      fault("only a two-port has G or H parameters; export S");
    add_trace("frequency (Hz)");
    for (const std::size_t to : wanted_) {
      for (const std::size_t from : wanted_) {
        add_trace(fmt::format("S({},{}) (dB)", to + 1, from + 1));
        add_trace(fmt::format("S({},{}) phase (deg)", to + 1, from + 1));
      }
    }
  }

  DataFile read() {
    for (const std::string_view whole : header_.data) {
      heed_stop();
      const std::string_view line = without_comment(whole);
      if (line.empty() || line.starts_with('#')) continue;
      if (section_ == Section::ended) {
        line_ = line;
        fault("nothing but comments may follow [End]; remove this, or save it as a file of its own");
      }
      line.starts_with('[') ? read_keyword(line) : read_numbers(line);
    }
    require_whole_record();
    if (frequencies_hz().empty()) fault("the file has no network data");
    // A missing [End] loses nothing, if all the frequencies are there.
    if (header_.is_version_two && header_.frequencies != frequencies_hz().size())
      fault(fmt::format("the file has {} frequencies and should have {}, so it was cut off or edited",
                        frequencies_hz().size(), header_.frequencies));
    if (header_.noise_frequencies.value_or(noise_records_) != noise_records_)
      fault("the noise data are not as many as [Number of Noise Frequencies] says, so the file was cut off or edited");
    return {.tables = {std::move(table_)}, .port_ohm = header_.references_ohm[wanted_[0]], .is_network = true};
  }

 private:
  enum class Section { network, noise, ended };

  [[noreturn]] void fault(std::string_view message) const { refuse(place_of(*page_->file, line_), "", message); }

  void add_trace(const std::string& heading) {
    table_.traces.push_back({.heading = parse_heading(heading), .file = page_->file});
  }
  std::vector<double>& frequencies_hz() { return table_.traces[0].values; }

  [[nodiscard]] std::size_t record_size() const {
    if (section_ == Section::noise) return noise_record_size;
    return 1 + (header_.matrix == TouchstoneHeader::Matrix::full ? 2 * ports_ * ports_ : ports_ * (ports_ + 1));
  }

  void require_whole_record() const {
    if (record_.empty()) return;
    fault(fmt::format("this record has {} numbers and should have {}, so the file is cut off or garbled",
                      record_.size(), record_size()));
  }

  void read_keyword(std::string_view line) {
    require_whole_record();
    line_ = line;
    const std::string key = keyword_of(line);
    if (key != "end" && (key != "noisedata" || ports_ != 2))
      fault(in_quotes(line) + " may not stand after the data; remove it");
    section_ = key == "end" ? Section::ended : Section::noise;
  }

  void read_numbers(std::string_view line) {
    const std::size_t before = record_.size();
    if (before == 0) line_ = line;
    read_touchstone_numbers(*page_, line, record_);
    if (!header_.is_version_two && before > 0 && (record_.size() - before) % 2 == 1) {
      record_.resize(before);
      require_whole_record();
    }
    const double frequency_hz = in_base_unit(record_[0], header_.unit);
    // In version 1, noise data start where the frequency falls back.
    if (!header_.is_version_two && ports_ == 2 && before == 0 && record_.size() == noise_record_size &&
        !frequencies_hz().empty() && frequency_hz <= frequencies_hz().back())
      section_ = Section::noise;
    if (record_.size() < record_size()) return;
    if (record_.size() > record_size()) require_whole_record();
    if (section_ == Section::noise) {
      ++noise_records_;
    } else {
      add_point(frequency_hz);
    }
    record_.clear();
  }

  /// The two numbers of an entry of the matrix.
  [[nodiscard]] std::pair<double, double> pair_at(std::size_t row, std::size_t column) const {
    using enum TouchstoneHeader::Matrix;
    const std::size_t low = std::min(row, column);
    const std::size_t high = std::max(row, column);
    const std::size_t entry = header_.matrix == lower             ? high * (high + 1) / 2 + low
                              : header_.matrix == upper           ? low * ports_ - low * (low + 1) / 2 + high
                              : ports_ == 2 && header_.by_columns ? column * ports_ + row
                                                                  : row * ports_ + column;
    const double a = record_[1 + 2 * entry];
    const double b = record_[2 + 2 * entry];
    if (std::isinf(b) || (header_.format == "db" ? a > 2000 : std::isinf(a)))
      fault("a value here is beyond any network's");
    if (header_.format == "ma" && a < 0)
      fault("a magnitude is negative here; if the data are in dB, say DB in the option line");
    return {a, b};
  }

  [[nodiscard]] std::vector<Complex> converted_matrix() const {
    std::vector<bool> gives_voltage(ports_, header_.kind == 'z');
    if (header_.kind == 'h' || header_.kind == 'g') gives_voltage[header_.kind == 'h' ? 0 : 1] = true;
    // Version 1 holds them normalised already.
    const auto scale = [&](std::size_t port) {
      return header_.is_version_two ? std::pow(header_.references_ohm[port], gives_voltage[port] ? -0.5 : 0.5) : 1;
    };
    std::vector<Complex> matrix;
    for (std::size_t k = 0; k < ports_ * ports_; ++k) {
      const auto [a, b] = pair_at(k / ports_, k % ports_);
      const Complex value = header_.format == "ri"
                                ? Complex(a, b)
                                : std::polar(header_.format == "db" ? field_ratio(a) : a, b / degrees_per_radian);
      matrix.push_back(value * scale(k / ports_) * scale(k % ports_));
    }
    matrix = scattering_matrix(matrix, gives_voltage);
    if (matrix.empty()) fault("this network has no S-parameters");
    return matrix;
  }

  void add_point(double frequency_hz) {
    if (frequency_hz != 0 && !contains(frequency_range, frequency_hz))
      fault("the frequency " + range_complaint(frequency_hz, frequency_range, "Hz"));
    if (!frequencies_hz().empty() && frequency_hz < frequencies_hz().back())
      fault("the frequency falls here; the records must rise");
    frequencies_hz().push_back(frequency_hz);
    const std::vector<Complex> converted = header_.kind == 's' ? std::vector<Complex>() : converted_matrix();
    for (std::size_t k = 0; k < wanted_.size() * wanted_.size(); ++k) {
      const std::size_t to = wanted_[k / wanted_.size()];
      const std::size_t from = wanted_[k % wanted_.size()];
      const auto [a, b] = pair_at(to, from);
      const bool polar = converted.empty() && header_.format != "ri";
      const Complex value = converted.empty() ? Complex(a, b) : converted[to * ports_ + from];
      table_.traces[1 + 2 * k].values.push_back(!polar                   ? field_db(std::abs(value))
                                                : header_.format == "db" ? a
                                                                         : field_db(a));
      table_.traces[2 + 2 * k].values.push_back(polar ? b : std::arg(value) * degrees_per_radian);
    }
  }

  const Page* page_;
  TouchstoneHeader header_;
  std::size_t ports_;
  std::vector<std::size_t> wanted_;
  DataTable table_;
  Section section_ = Section::network;
  /// The first line of the present record.
  std::string_view line_;
  std::vector<double> record_;
  std::size_t noise_records_ = 0;
};

}  // namespace

std::optional<DataFile> read_touchstone(const Page& page, const Selection& selection) {
  const std::size_t named_ports = ports_in_name(page.file->origin);
  if (!starts_as_touchstone(page) && (named_ports == 0 || !selection.columns.empty())) return std::nullopt;
  TouchstoneHeader header = read_touchstone_header(page, named_ports);
  if (header.ports == 0) header.ports = ports_in_first_record(page, header.data);
  return TouchstoneReader(page, std::move(header), selection).read();
}

}  // namespace shieldline
