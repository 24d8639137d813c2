#include "spice/listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {

std::string spice_number(double value) {
  const bool plain = value == 0 || (std::abs(value) >= 0.01 && std::abs(value) < 1e5);
  if (plain) return fmt::format("{:.13g}", value + 0.0);
  const std::string text = fmt::format("{:.12e}", value);
  const std::size_t mark = text.find('e');
  const std::size_t last = text.find_last_not_of('0', mark - 1);
  return fmt::format("{}e{}", text.substr(0, text[last] == '.' ? last : last + 1), std::stoi(text.substr(mark + 1)));
}

void Listing::comment(std::string_view text) {
  // A backslash at the end of a line would join the next to it. "*#" and "*>" start commands, hence the space.
  const std::string safe = replace_all(one_line(text, 2000), "\\", "/");
  constexpr std::size_t width = 100;
  std::string row = "*";
  for (const std::string_view word : split(safe, ' ')) {
    if (row.size() > 3 && row.size() + word.size() >= width) line(std::exchange(row, "*  "));
    row.append(" ").append(word);
  }
  line(trim(row));
}

void Listing::values(std::string start, std::span<const double> values) {
  for (const double value : values) {
    if (start.size() > 80) line(std::exchange(start, "+"));
    // Without the brackets, a minus would subtract from the value before it.
    start += value < 0 ? fmt::format(" ({})", spice_number(value)) : " " + spice_number(value);
  }
  line(start);
}

SampledImmittance Listing::sampled(const Immittance& x) const {
  if (is_first_order(x)) return {{x.constant}, {x.times_s}};
  if (frequencies_hz_.empty()) {
    throw InputError(
        "dialect: this circuit has a value that changes with frequency, which only a whole AC deck for ngspice can "
        "set");
  }
  SampledImmittance parts;
  for (const double frequency_hz : frequencies_hz_) {
    const Complex value = evaluate(x, s_at(frequency_hz));
    parts.resistive.push_back(value.real());
    parts.reactive.push_back(value.imag() / s_at(frequency_hz).imag());
  }
  return parts;
}

std::string Listing::altered(AlteredParameter parameter) {
  const double first = parameter.values.front();
  const auto differs = [&](double value) { return std::abs(value - first) > 1e-13 * std::abs(first); };
  if (std::ranges::any_of(parameter.values, differs)) {
    // Elements of two subcircuits may have one name.
    while (!parameter_names_.insert(parameter.name).second) parameter.name += "_";
    parameters_.push_back(std::move(parameter));
  }
  return spice_number(first);
}

}  // namespace shieldline
