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
constexpr auto fraction_units = std::to_array<Unit>({{"%", -2}});
constexpr auto length_units = std::to_array<Unit>({
    {"nm", -9}, {"um", -6}, {"mm", -3}, {"cm", -2}, {"m"}, {"km", 3}, {"mil", -7, 254}, {"in", -4, 254},
    {"ft", -4, 3048}, {"oz", -6, 35}, {"micron", -6}, {"microns", -6}, {"mils", -7, 254}, {"inch", -4, 254},
    {"inches", -4, 254}, {"feet", -4, 3048}, {"\"", -4, 254}, {"in.", -4, 254}, {"thou", -7, 254}, {"uin", -10, 254},
    {"u\"", -10, 254}, {"uinch", -10, 254}, {"microinch", -10, 254}, {"microinches", -10, 254}, {"\u00c5", -10},
    {"angstrom", -10}});
constexpr auto frequency_units = std::to_array<Unit>({{"Hz"}, {"kHz", 3}, {"MHz", 6}, {"GHz", 9}, {"THz", 12}});
constexpr auto angle_units = std::to_array<Unit>({
    {"deg"}, {"°"}, {"rad", 0, degrees_per_radian}, {"degree"}, {"degrees"}});
constexpr auto conductivity_units = std::to_array<Unit>({
    {"S/m"}, {"uS/m", -6}, {"mS/m", -3}, {"kS/m", 3}, {"MS/m", 6}, {"S/cm", 2}, {"mS/cm", -1}, {"uS/cm", -4},
    {"%IACS", 4, 58}, {"kS/cm", 5}, {"Sm-1"}, {"Scm-1", 2}, {"MSm-1", 6}, {"mho/m"}, {"mho/cm", 2},
    {"m/ohm mm2", 6}});
constexpr auto resistivity_units = std::to_array<Unit>({
    {"ohm m"}, {"uohm m", -6}, {"nohm m", -9}, {"ohm cm", -2}, {"mohm cm", -5}, {"uohm cm", -8}, {"kohm cm", 1},
    {"ohm mm2/m", -6}, {"uohm in", -10, 254}, {"ohm cmil/ft", -9, 1.6624261125}, {"mohm m", -3}, {"kohm m", 3},
    {"Mohm m", 6}, {"Mohm cm", 4}, {"ohm mm", -3}, {"ohm in", -4, 254}});
constexpr auto inductance_units = std::to_array<Unit>({{"H"}, {"mH", -3}, {"uH", -6}, {"nH", -9}, {"pH", -12}, {"fH", -15}});
constexpr auto capacitance_units = std::to_array<Unit>({{"F"}, {"uF", -6}, {"nF", -9}, {"pF", -12}, {"fF", -15}});
constexpr auto volume_units = std::to_array<Unit>({{"%", -2}, {"vol%", -2}, {"vol.%", -2}, {"%vol", -2}});
constexpr auto weight_units = std::to_array<Unit>({{"%", -2}, {"wt%", -2}, {"wt.%", -2}, {"%wt", -2}});
constexpr auto resistance_units = std::to_array<Unit>({{"ohm"}, {"uohm", -6}, {"mohm", -3}, {"kohm", 3}, {"Mohm", 6}});
constexpr auto density_units = std::to_array<Unit>({{"kg/m3"}, {"g/cm3", 3}, {"mg/cm3"}, {"g/cc", 3}, {"g/ml", 3}});
constexpr auto areal_mass_units = std::to_array<Unit>({{"kg/m2"}, {"g/m2", -3}});
constexpr auto area_units = std::to_array<Unit>({{"m2"}, {"cm2", -4}, {"mm2", -6}, {"ft2", -8, 9290304}});
constexpr auto ohm_metre_units = std::to_array<Unit>({
    {"ohm m"}, {"mohm m", -3}, {"uohm m", -6}, {"ohm cm", -2}, {"mohm cm", -5}});
constexpr auto henry_metre_units = std::to_array<Unit>({{"H m"}, {"uH m", -6}, {"nH m", -9}, {"pH m", -12}, {"fH m", -15}});
constexpr auto power_units = std::to_array<Unit>({{"W"}, {"uW", -6}, {"mW", -3}, {"kW", 3}, {"MW", 6}, {"dBm", -3}, {"dBW"}});
constexpr auto level_units = std::to_array<Unit>({{"dB"}});
constexpr auto duration_units = std::to_array<Unit>({{"ps", -12}, {"ns", -9}, {"us", -6}, {"ms", -3}, {"s"}});
constexpr auto field_units = std::to_array<Unit>({{"V/m"}, {"pV/m", -12}, {"nV/m", -9}, {"uV/m", -6}, {"mV/m", -3}, {"kV/m", 3}, {"MV/m", 6},
    {"V/cm", 2}, {"kV/cm", 5}, {"V/mm", 3}, {"kV/mm", 6}});
constexpr auto current_units = std::to_array<Unit>({{"A"}, {"uA", -6}, {"mA", -3}, {"kA", 3}});
constexpr auto voltage_units = std::to_array<Unit>({{"V"}, {"pV", -12}, {"nV", -9}, {"uV", -6}, {"mV", -3}, {"kV", 3}, {"MV", 6}});
constexpr auto ohm_per_metre_units = std::to_array<Unit>({
    {"ohm/m"}, {"mohm/m", -3}, {"uohm/m", -6}, {"nohm/m", -9}, {"ohm/km", -3}, {"mohm/cm", -1}, {"ohm/ft", 0, 1 / 0.3048},
    {"mohm/ft", -3, 1 / 0.3048}});
constexpr auto henry_per_metre_units = std::to_array<Unit>({
    {"H/m"}, {"uH/m", -6}, {"nH/m", -9}, {"pH/m", -12}, {"fH/m", -15}, {"nH/ft", -9, 1 / 0.3048}});
constexpr double oersted = 1000 / (4 * pi);
constexpr auto magnetic_units = std::to_array<Unit>({
    {"A/m"}, {"mA/m", -3}, {"kA/m", 3}, {"MA/m", 6}, {"A/cm", 2}, {"Oe", 0, oersted}, {"kOe", 3, oersted}, {"mOe", -3, oersted},
    {"uA/m", -6}, {"nA/m", -9}, {"pA/m", -12}, {"A/mm", 3}, {"A/in", 0, 1 / 0.0254}, {"oersted", 0, oersted}});
constexpr auto applied_units = std::to_array<Unit>({
    {"A/m"}, {"kA/m", 3}, {"Oe", 0, oersted}, {"T", 4, oersted}, {"mT", 1, oersted}, {"uT", -2, oersted}, {"nT", -5, oersted},
    {"G", 0, oersted}, {"mG", -3, oersted}, {"gauss", 0, oersted}, {"tesla", 4, oersted}, {"mA/m", -3}, {"MA/m", 6}, {"uA/m", -6},
    {"nA/m", -9}, {"pA/m", -12}, {"A/cm", 2}, {"oersted", 0, oersted}});
constexpr auto flux_units = std::to_array<Unit>({
    {"T"}, {"mT", -3}, {"uT", -6}, {"nT", -9}, {"G", -4}, {"kG", -1}, {"gauss", -4}, {"kgauss", -1}, {"tesla"}, {"Wb/m2"}});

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

}  // namespace

namespace dimension {
const Dimension number{"a number", "", "", "4.3", false, {}};
const Dimension fraction{"a fraction", "", "", "10 %", false, fraction_units};
const Dimension length{"a length", "m", "_m", "35 um", true, length_units};
const Dimension frequency{"a frequency", "Hz", "_hz", "2.4 GHz", false, frequency_units};
const Dimension angle{"an angle", "deg", "_deg", "45 deg", false, angle_units};
const Dimension conductivity{"a conductivity", "S/m", "_s_per_m", "5.8e7 S/m", false, conductivity_units};
const Dimension resistivity{"a resistivity",
                            "ohm m",
                            "_ohm_m",
                            "2.65 uohm cm",
                            false,
                            resistivity_units,
                            ". Ohms per square are a sheet_resistance"};
const Dimension inductance{"an inductance", "H", "_h", "4 nH", false, inductance_units};
const Dimension capacitance{"a capacitance", "F", "_f", "0.1 pF", false, capacitance_units};
const Dimension volume_fraction{
    "a fraction by volume", "", "", "5 %", false, volume_units, ". One by weight is a mass_fraction"};
const Dimension mass_fraction{"a fraction by weight", "", "", "5 %", false, weight_units};
const Dimension resistance{"a resistance", "ohm", "_ohm", "10 ohm", false, resistance_units};
const Dimension density{"a density", "kg/m3", "_kg_per_m3", "8960 kg/m3", false, density_units};
const Dimension areal_mass{"a mass per area", "kg/m2", "_kg_per_m2", "5 kg/m2", false, areal_mass_units};
const Dimension area{"an area", "m2", "_m2", "1 m2", false, area_units};
const Dimension joint_resistance{"a resistance times a length", "ohm m", "_ohm_m", "1 mohm m", false, ohm_metre_units};
const Dimension joint_inductance{"an inductance times a length", "H m", "_h_m", "1 pH m", false, henry_metre_units};
const Dimension power{"a power", "W", "_w", "0.5 W", false, power_units};
const Dimension level{"a level", "dB", "_db", "60 dB", false, level_units};
const Dimension duration{"a time", "s", "_s", "100 ns", true, duration_units};
const Dimension electric_field{"a field strength", "V/m", "_v_per_m", "50 kV/m", false, field_units};
const Dimension current{"a current", "A", "_a", "200 kA", false, current_units};
const Dimension voltage{"a voltage", "V", "_v", "1 kV", false, voltage_units};
const Dimension resistance_per_length{"an impedance per length", "ohm/m", "_ohm_per_m", "14 mohm/m", false,
                                      ohm_per_metre_units};
const Dimension inductance_per_length{"an inductance per length", "H/m", "_h_per_m", "1 nH/m", false,
                                      henry_per_metre_units};
const Dimension magnetic_field{"a magnetic field", "A/m", "_a_per_m", "150 A/m", false, magnetic_units};
const Dimension applied_field{"a magnetic field", "A/m", "_a_per_m", "50 uT", true, applied_units};
const Dimension flux_density{"a flux density", "T", "_t", "0.75 T", false, flux_units};
}  // namespace dimension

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
  const PrefixedUnit unit = prefixed_unit(std::abs(value) * (1 + 0.5 * std::pow(10.0, -digits)), base_unit);
  std::string number = fmt::format("{:.{}g}", in_base_unit(value, {"", -unit.exponent}), digits);
  // 630, and not 6.3e2.
  if (number.ends_with("e+01") || number.ends_with("e+02"))
    number = fmt::format("{:.0f}", parse_quantity(number, dimension::number));
  const std::string text = fmt::format("{}{}{}", number, base_unit.empty() ? "" : " ", unit.symbol);
  return replace_all(replace_all(replace_all(text, "e+0", "e"), "e+", "e"), "e-0", "e-");
}

}  // namespace shieldline
