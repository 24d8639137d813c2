#include "core/units/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include <shieldline/core/error.hpp>

#include "core/numerics/numbers.hpp"
#include "core/text.hpp"
#include "core/units/decimal.hpp"
#include "core/units/gauge.hpp"

namespace shieldline {
namespace {

// clang-format off
/// Other spellings of one character or word, as word processors and data sheets have them.
constexpr auto respellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"\u00a0", " "}, {"\u202f", " "}, {"\u2009", " "}, {"\u2212", "-"}, {"\u00b5", "u"}, {"\u03bc", "u"},
    {"\u039c", "u"}, {"\u03a9", "ohm"}, {"\u2126", "ohm"}, {"\u03c9", "ohm"}, {"\u00b2", "2"}, {"\u00b3", "3"},
    {"^", ""}, {"\u00ba", "°"}, {"/\u25a1", "/sq"}, {"\u2013", "-"}, {"\u2033", "\""}, {"\u201d", "\""},
    {"\u212b", "\u00c5"}, {"\u2044", "/"}, {"\u00bd", " 1/2"}, {"\u00bc", " 1/4"}, {"\u00be", " 3/4"},
    {"\u215b", " 1/8"}, {"\u207b", "-"}, {"\u00b9", "1"}, {"\u2070", "0"}, {"\u2074", "4"}, {"\u2075", "5"},
    {"\u2076", "6"}, {"\u2077", "7"}, {"\u2078", "8"}, {"\u2079", "9"}});
// clang-format on

/// "5.8 x 10^7 S/m" as "5.8e7 S/m", and "10^4" as "1e4". Any other text is left as it is.
std::string with_e_notation(const std::string& text) {
  const Names raised{"10^",      "10\u207b", "10\u00b9", "10\u00b2", "10\u00b3", "10\u2074",
                     "10\u2075", "10\u2076", "10\u2077", "10\u2078", "10\u2079"};
  std::size_t ten = std::string::npos;
  for (const std::string_view power : raised) ten = std::min(ten, text.find(power));
  if (ten == std::string::npos) return text;
  const std::string_view before = trim(std::string_view(text).substr(0, ten));
  if (before.empty()) return "1e" + text.substr(ten + 2);
  for (const std::string_view times : {"x", "X", "*", "\u00d7", "\u00b7", "\u22c5"}) {
    if (before.ends_with(times))
      return fmt::format("{}e{}", trim(before.substr(0, before.size() - times.size())), text.substr(ten + 2));
  }
  // Without its mark, "210^3" would read as 2103.
  return text.substr(0, ten + 2) + " to the " + text.substr(ten + 2);
}

std::string respelt(std::string_view text) {
  std::string result = with_e_notation(std::string(text));
  for (const auto& [from, to] : respellings) result = replace_all(std::move(result), from, to);
  return result;
}

std::string plain_symbol(std::string_view written) {
  std::string symbol = respelt(written);
  std::erase(symbol, ' ');
  // "ohms per square" is the ohm.
  for (const std::string_view ending : {"/square", "persquare", "/sq"}) {
    if (lower(symbol).ends_with(ending)) symbol.resize(symbol.size() - ending.size());
  }
  if (lower(symbol).ends_with("ohms")) symbol.pop_back();
  if (lower(symbol).ends_with("ohm")) symbol.replace(symbol.size() - 3, 3, "ohm");
  return symbol;
}

std::string unit_advice(const Dimension& dimension) {
  if (dimension.units.empty()) return fmt::format("write a plain number such as {}", dimension.example);
  Names symbols;
  for (const Unit& unit : dimension.units.first(std::min<std::size_t>(dimension.units.size(), 10))) {
    symbols.push_back(unit.symbol);
  }
  return fmt::format("write it with a unit ({}), as in \"{}\"{}", listing(symbols), dimension.example, dimension.hint);
}

/// Turns a decimal comma into a point, and refuses what could be a thousands separator.
std::string plain_mantissa(std::string digits, std::string_view text) {
  const std::size_t comma = digits.find(',');
  if (std::ranges::count(digits, ',') + std::ranges::count(digits, '.') > 1) {
    throw InputError(fmt::format("{} has more than one decimal mark; leave out thousands separators", in_quotes(text)));
  }
  if (comma == std::string::npos) return digits;
  if (digits.size() - comma == 4 && comma >= 1 && comma <= 3 && digits.front() != '0') {
    throw InputError(fmt::format("{} is ambiguous: the comma could mark decimals or thousands; write {} or {}",
                                 in_quotes(text), replace_all(digits, ",", "."), replace_all(digits, ",", "")));
  }
  digits[comma] = '.';
  return digits;
}

/// Takes "e-6" off the front of `rest`, if it is there.
long take_exponent(std::string_view& rest) {
  if (rest.size() < 2 || (rest[0] != 'e' && rest[0] != 'E')) return 0;
  const std::string_view digits = rest.substr(rest[1] == '+' ? 2 : 1);
  int exponent = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
  if (error != std::errc()) return 0;
  rest.remove_prefix(end - rest.data());
  return exponent;
}

/// Takes the fraction off "1/16 in", "1 1/2 in" or "1-1/2 in", whose first number has been taken already.
std::optional<double> take_fraction(std::string_view first, std::string_view& rest) {
  std::string_view left = rest;
  const auto take_whole = [](std::string_view& from) {
    unsigned number = 0;
    const auto [end, error] = std::from_chars(from.data(), from.data() + from.size(), number);
    from.remove_prefix(end - from.data());
    return error == std::errc() ? number : no_value;
  };
  double whole = 0;
  double numerator = take_whole(first);
  if (!left.starts_with('/')) {
    left = trim(left.substr(left.starts_with('-') ? 1 : 0));
    whole = std::exchange(numerator, take_whole(left));
  }
  if (!first.empty() || !left.starts_with('/')) return std::nullopt;
  left.remove_prefix(1);
  const double value = whole + numerator / take_whole(left);
  if (!std::isfinite(value)) return std::nullopt;
  rest = left;
  return value;
}

/// 630, and not 6.3e2.
std::string short_number(double value, int digits) {
  std::string number = fmt::format("{:.{}g}", value, digits);
  if (!number.ends_with("e+01") && !number.ends_with("e+02")) return number;
  return fmt::format("{:.0f}", parse_quantity(number, dimension::number));
}

}  // namespace

std::optional<Unit> find_unit(std::string_view symbol, const Dimension& dimension) {
  std::string plain = plain_symbol(symbol);
  // A product of two units may have any sign between them, or none.
  if (dimension.base_unit.ends_with(" m") || (&dimension == &dimension::conductivity && plain.starts_with("m/"))) {
    for (const std::string_view sign : {"*", "-", ".", "\u00b7", "\u22c5", "\u2022", "(", ")"})
      plain = replace_all(std::move(plain), sign, "");
    plain = replace_all(replace_all(replace_all(std::move(plain), "hms", "hm"), "Ohm", "ohm"), "micro", "u");
    plain = replace_all(std::move(plain), "uhm", "uohm");
  }
  if (plain.ends_with("m-1")) {
    for (const std::string_view sign : {"*", ".", "\u00b7", "\u22c5"}) plain = replace_all(std::move(plain), sign, "");
  }
  if (plain == "mHz" && &dimension == &dimension::frequency) {
    throw InputError("mHz is ambiguous: write MHz for megahertz, or give millihertz in Hz, as in \"0.001 Hz\"");
  }
  Names alike;
  std::optional<Unit> found;
  for (const Unit& unit : dimension.units) {
    const std::string own = replace_all(std::string(unit.symbol), " ", "");
    if (own == plain) return unit;
    if (lower(own) != lower(plain)) continue;
    alike.push_back(unit.symbol);
    found = unit;
  }
  if (alike.size() > 1) throw InputError(fmt::format("{} is ambiguous: write {}", plain, listing(alike)));
  return found;
}

double in_base_unit(double value, const Unit& unit) {
  // Positive powers of ten are exact, so dividing by one rounds only once.
  const double power = std::pow(10.0, std::abs(unit.exponent));
  return unit.exponent < 0 ? value * unit.factor / power : value * unit.factor * power;
}

double parse_quantity(std::string_view text, const Dimension& dimension) {
  const std::string plain = respelt(text);
  std::string_view rest = trim(plain);
  const auto refusal = [&](std::string_view why) {
    return InputError(fmt::format("{} {}; {}", in_quotes(trim(text)), why, unit_advice(dimension)));
  };

  const bool negative = rest.starts_with('-');
  if (negative || rest.starts_with('+')) rest.remove_prefix(1);
  const std::string digits(rest.substr(0, rest.find_first_not_of("0123456789.,")));
  if (std::ranges::none_of(digits, is_digit)) throw refusal(fmt::format("is not {}", dimension.noun));
  std::string mantissa = plain_mantissa(digits, trim(text));
  rest.remove_prefix(digits.size());
  const bool is_length = dimension.base_unit == "m";
  const std::optional<double> fraction = is_length ? take_fraction(digits, rest) : std::nullopt;
  if (fraction) mantissa = fmt::format("{:.30f}", *fraction);
  const long exponent = fraction ? 0 : take_exponent(rest);

  rest = trim(rest);
  if (is_length && gauge_number(text)) {
    throw InputError(fmt::format(
        "{}: a sheet gauge depends on the metal, so it is taken only as the thickness of a layer of one; give a length",
        in_quotes(trim(text))));
  }
  if (is_length && same_name(rest, "awg")) {
    const std::optional<int> wire = gauge_number(text, {"awg"});
    if (!wire || *wire < 0 || *wire > 56) throw refusal("is no wire gauge from 0 to 56");
    return brown_sharpe_m(*wire);
  }
  if (rest.empty() && dimension.needs_unit) throw refusal("has no unit");
  const std::optional<Unit> unit = rest.empty() ? Unit{} : find_unit(rest, dimension);
  if (!unit) throw refusal(fmt::format("is not {}", dimension.noun));

  const bool logarithmic = &dimension == &dimension::power && unit->symbol.starts_with("dB");
  const std::string scaled = fmt::format("{}e{}", mantissa, exponent + (logarithmic ? 0 : unit->exponent));
  double value = 0;
  const bool fits = from_decimal(scaled.data(), scaled.data() + scaled.size(), value).ec == std::errc();
  if (negative) value = -value;
  value = logarithmic ? std::pow(10.0, value / 10 + unit->exponent) : value * unit->factor;
  if (!fits || std::isinf(value) || (logarithmic && value == 0)) throw refusal("is beyond the range of numbers");
  return value;
}

double tidied(double value) { return parse_quantity(fmt::format("{:.12g}", value), dimension::number); }

PrefixedUnit prefixed_unit(double size, std::string_view base_unit) {
  // The powers of 1000 that each unit is customarily written with.
  struct Customary {
    std::string_view unit;
    int least;
    int most;
  };
  constexpr auto customary = std::to_array<Customary>({{"m", -3, 0},
                                                       {"Hz", 0, 4},
                                                       {"s", -4, 0},
                                                       {"ohm", -2, 2},
                                                       {"V/m", -4, 2},
                                                       {"A/m", -4, 2},
                                                       {"V", -4, 2},
                                                       {"T", -3, 0},
                                                       {"ohm/m", -3, 0},
                                                       {"H/m", -5, 0},
                                                       {"ohm m", -2, 0},
                                                       {"H m", -4, -2},
                                                       {"H", -5, 0},
                                                       {"F", -5, -2}});
  constexpr auto prefixes = std::to_array<std::string_view>({"f", "p", "n", "u", "m", "", "k", "M", "G", "T"});
  const auto found = std::ranges::find(customary, base_unit, &Customary::unit);
  if (found == customary.end() || size == 0 || !std::isfinite(size)) return {std::string(base_unit)};
  const int step = std::clamp(static_cast<int>(std::floor(std::log10(size) / 3)), found->least, found->most);
  return {fmt::format("{}{}", prefixes.at(step + 5), base_unit), 3 * step};
}

std::string with_unit(double value, std::string_view base_unit, int digits) {
  // The nudge keeps 999.99 from being shown as 1000 of the smaller unit.
  PrefixedUnit unit = prefixed_unit(std::abs(value) * (1 + 0.5 * std::pow(10.0, -digits)), base_unit);
  std::string number = short_number(in_base_unit(value, {"", -unit.exponent}), digits);
  // 1e-20 V, and not 1e-8 pV.
  if (unit.exponent != 0 && number.find('e') != std::string::npos) {
    unit = {std::string(base_unit)};
    number = short_number(value, digits);
  }
  const std::string text = fmt::format("{}{}{}", number, base_unit.empty() ? "" : " ", unit.symbol);
  return replace_all(replace_all(replace_all(text, "e+0", "e"), "e+", "e"), "e-0", "e-");
}

}  // namespace shieldline
