#include "spice/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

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

void Listing::cell(const Cell& cell, const Pins& pins, std::string_view tag) {
  const auto node = [&](std::size_t index) {
    if (index >= pin_count) return fmt::format("n{}_{}", tag, index - pin_count + 1);
    return index == ref_pin ? pins.ref : index == front_pin ? pins.front : pins.back;
  };
  std::size_t number = 0;
  for (const Element& element : cell.elements) {
    const bool inductor = element.kind == Element::Kind::inductor;
    const char letter = inductor ? 'L' : element.kind == Element::Kind::capacitor ? 'C' : 'R';
    const std::string suffix = cell.elements.size() > 1 ? fmt::format("_{}", ++number) : "";
    // LTspice would give each inductor a milliohm, which is more than a whole plate of copper has.
    line(fmt::format("{}{}{} {} {} {}{}", letter, tag, suffix, node(element.from), node(element.to),
                     spice_number(element.value), inductor && dialect_ == Dialect::ltspice ? " Rser=0" : ""));
  }
}

std::string Listing::altered(std::string command, std::string name, std::vector<double> values) {
  const double first = values.front();
  const auto differs = [&](double value) { return std::abs(value - first) > 1e-13 * std::abs(first); };
  if (std::ranges::any_of(values, differs))
    parameters_.push_back({std::move(command), std::move(name), std::move(values)});
  return spice_number(first);
}

void Listing::tuned_admittance(const std::string& tag, const Pins& pins, std::string_view scope,
                               std::span<const Complex> values, std::span<const double> frequencies_hz) {
  const auto setter = [&](char letter) {
    return scope.empty() ? fmt::format("alter {}{}", letter, tag)
                         : fmt::format("alter {0}.{1}.{0}{2}", letter, scope, tag);
  };
  // A conductance is a source controlled by its own voltage, since a resistor cannot be infinite.
  line(fmt::format("G{0} {1} {2} {1} {2} {3}", tag, pins.front, pins.ref,
                   altered(setter('g') + " gain", "g_" + tag, real_parts(values))));
  if (std::ranges::all_of(values, [](Complex value) { return value.imag() == 0; })) return;
  line(fmt::format("C{} {} {} {}", tag, pins.front, pins.ref,
                   altered(setter('c'), "c_" + tag, reactive_parts(values, frequencies_hz))));
}

std::vector<double> real_parts(std::span<const Complex> values) {
  std::vector<double> parts(values.size());
  std::ranges::transform(values, parts.begin(), [](Complex value) { return value.real(); });
  return parts;
}

std::vector<double> reactive_parts(std::span<const Complex> values, std::span<const double> frequencies_hz) {
  std::vector<double> parts(values.size());
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = values[i].imag() / s_at(frequencies_hz[i]).imag();
  return parts;
}

std::vector<Complex> values_of(const Immittance& x, std::span<const double> frequencies_hz) {
  std::vector<Complex> values(frequencies_hz.size());
  std::ranges::transform(frequencies_hz, values.begin(), [&](double hz) { return evaluate(x, s_at(hz)); });
  return values;
}

}  // namespace shieldline
