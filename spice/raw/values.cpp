#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "core/text.hpp"
#include "spice/raw/plot.hpp"

namespace shieldline {
namespace {

std::size_t stored_length(const RawPlot& plot, std::size_t variable) {
  return plot.unpadded ? plot.variables[variable].length : plot.points;
}

/// Calls `start(point)` for each point, and then `visit(point, variable)` for each value that is stored there.
template <class Start, class Visit>
void point_by_point(const RawPlot& plot, Start start, Visit visit) {
  std::vector<std::size_t> stored(plot.variables.size());
  std::iota(stored.begin(), stored.end(), 0);
  for (std::size_t point = 0; point < plot.points; ++point) {
    start(point);
    std::erase_if(stored, [&](std::size_t variable) { return point >= stored_length(plot, variable); });
    for (const std::size_t variable : stored) visit(point, variable);
  }
}

std::string not_finite_complaint(const RawVariable& variable, std::size_t point, std::string_view value) {
  return fmt::format(
      "{} is {} at point {}, and should be a finite number; see the simulator's log for what failed, and run it again",
      in_quotes(variable.name), in_quotes(value), point);
}

/// A float or a double, by the number of bytes.
double little_endian_number(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) bits |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
  return bytes.size() == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
}

std::vector<std::vector<Complex>> read_binary_values(RawCursor& cursor, const RawPlot& plot,
                                                     const std::vector<RawPart>& parts) {
  const auto size_of = [&](std::size_t variable) -> std::size_t {
    return plot.complex ? 16 : plot.single_precision && variable > 0 ? 4 : 8;
  };
  // As a double it cannot overflow, and is exact for any file that fits in memory.
  double needed = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) needed += static_cast<double>(size_of(i) * stored_length(plot, i));
  if (needed > static_cast<double>(cursor.bytes_left())) {
    cursor.fault_of_file(
        fmt::format("the {} points of {} need {} bytes and {} are left, so the file was cut off; copy it again, or let "
                    "the simulation run to its end",
                    plot.points, in_quotes(plot.name), needed, cursor.bytes_left()));
  }

  std::vector<std::vector<Complex>> values(parts.size());
  const auto take = [&](std::size_t point, std::size_t variable) {
    const std::string_view bytes = cursor.take_bytes(size_of(variable));
    if (parts[variable] == RawPart::nothing) return;
    const Complex value(little_endian_number(bytes.substr(0, 8)),
                        plot.complex && parts[variable] == RawPart::whole ? little_endian_number(bytes.substr(8)) : 0);
    for (const double number : {value.real(), value.imag()}) {
      if (!std::isfinite(number))
        cursor.fault(not_finite_complaint(plot.variables[variable], point, fmt::format("{}", number)));
    }
    values[variable].push_back(value);
  };
  if (plot.fast_access) {
    for (std::size_t variable = 0; variable < parts.size(); ++variable) {
      for (std::size_t point = 0; point < stored_length(plot, variable); ++point) take(point, variable);
    }
  } else {
    const auto unnumbered = [](std::size_t) {};
    point_by_point(plot, unnumbered, take);
  }
  return values;
}

/// Each point is its number and then its values, with a comma between real and imaginary parts.
class RawTextReader {
 public:
  RawTextReader(RawCursor& cursor, const RawPlot& plot) : cursor_(cursor), plot_(plot) {}

  std::vector<std::vector<Complex>> read(const std::vector<RawPart>& parts) {
    std::vector<std::vector<Complex>> values(parts.size());
    const auto start = [&](std::size_t point) {
      point_ = point;
      if (const std::string_view word = take_word(); raw_count(word) != point) garbled(word, "the point's number");
    };
    point_by_point(plot_, start, [&](std::size_t, std::size_t variable) {
      Complex value = take_number(variable, parts[variable] != RawPart::nothing);
      if (plot_.complex) {
        if (const std::string_view word = take_word(); word != ",") garbled(word, "a comma and an imaginary part");
        value.imag(take_number(variable, parts[variable] == RawPart::whole));
      }
      if (parts[variable] != RawPart::nothing) values[variable].push_back(value);
    });
    if (!rest_.empty()) garbled(rest_, "the end of the line");
    return values;
  }

 private:
  [[noreturn]] void cut_off() const {
    cursor_.fault(
        fmt::format("the file ends after {} of the {} points of {}, so it was cut off; copy it again, or let the "
                    "simulation run to its end",
                    point_, plot_.points, in_quotes(plot_.name)));
  }

  [[noreturn]] void garbled(std::string_view found, std::string_view expected) const {
    cursor_.fault(fmt::format("{} stands where {} should, at point {}; mend the line, or run the simulation again",
                              in_quotes(found), expected, point_));
  }

  /// A comma is a word of its own.
  std::string_view take_word() {
    if (rest_.empty()) rest_ = line_ = cursor_.take_line();
    if (rest_.empty()) cut_off();
    const std::string_view word = rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of(" ,")));
    rest_ = trim(rest_.substr(word.size()));
    return word;
  }

  double take_number(std::size_t variable, bool wanted) {
    const std::string_view word = take_word();
    if (!wanted) return 0;
    // Most of 1.5e-09 is a number too. An editor may drop the last line end, so only the exponent shows such a cut.
    const std::size_t mark = word.find_first_of("eE");
    const std::size_t exponent_size = mark == std::string_view::npos ? 0 : word.size() - mark;
    const std::optional<double> number = raw_number(word);
    const bool seems_whole = number && (*number == 0 || exponent_size >= shortest_exponent_.value_or(0));
    if (!seems_whole && rest_.empty() && cursor_.line_is_open()) cut_off();
    // ngspice writes a bare 0.0 for the imaginary part of a real vector.
    if (word != "0.0") shortest_exponent_ = std::min(exponent_size, shortest_exponent_.value_or(exponent_size));
    if (!number) cursor_.fault(not_finite_complaint(plot_.variables[variable], point_, word));
    return *number;
  }

  RawCursor& cursor_;
  const RawPlot& plot_;
  std::string line_;
  std::string_view rest_;
  std::size_t point_ = 0;
  std::optional<std::size_t> shortest_exponent_;
};

}  // namespace

std::vector<std::vector<Complex>> read_raw_values(RawCursor& cursor, const RawPlot& plot,
                                                  const std::vector<RawPart>& parts) {
  return plot.binary ? read_binary_values(cursor, plot, parts) : RawTextReader(cursor, plot).read(parts);
}

}  // namespace shieldline
