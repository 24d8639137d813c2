#include "core/units/level.hpp"

#include <array>
#include <cmath>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

/// 1 mW on 50 ohm, in dBuV.
constexpr double milliwatt_db = 106.98970004336019;

/// A magnetic field counts as the E of a plane wave that has it.
constexpr double eta0_db = 51.52061134372886;

using enum LevelKind;
// clang-format off
constexpr auto level_unit_table = std::to_array<LevelUnit>({
    {"dB", ratio}, {"dBm", voltage, milliwatt_db}, {"dBW", voltage, milliwatt_db + 30}, {"dBuV", voltage},
    {"dBmV", voltage, 60}, {"dBV", voltage, 120}, {"dBuV/m", field}, {"dBV/m", field, 120},
    {"V", voltage, 120, 20}, {"mV", voltage, 60, 20}, {"uV", voltage, 0, 20}, {"nV", voltage, -60, 20},
    {"W", voltage, milliwatt_db + 30, 10}, {"mW", voltage, milliwatt_db, 10}, {"uW", voltage, milliwatt_db - 30, 10},
    {"V/m", field, 120, 20}, {"mV/m", field, 60, 20}, {"uV/m", field, 0, 20},
    {"dBuA/m", field, eta0_db}, {"dBA/m", field, eta0_db + 120}, {"A/m", field, eta0_db + 120, 20},
    {"mA/m", field, eta0_db + 60, 20}, {"uA/m", field, eta0_db, 20}, {"dBmW", voltage, milliwatt_db},
    {"kV", voltage, 180, 20}, {"nW", voltage, milliwatt_db - 60, 10}, {"pW", voltage, milliwatt_db - 90, 10},
    {"dBpW", voltage, milliwatt_db - 90}, {"kV/m", field, 180, 20}, {"dBmV/m", field, 60},
    {"dBuA", current}, {"dBmA", current, 60}, {"mA", current, 60, 20}, {"uA", current, 0, 20}});
// clang-format on

}  // namespace

std::optional<LevelUnit> find_level_unit(std::string_view symbol) {
  std::string plain = lower(replace_all(replace_all(std::string(symbol), "\u00b5", "u"), "\u03bc", "u"));
  std::erase_if(plain, [](char c) { return std::string_view(" ()[]_").find(c) != std::string_view::npos; });
  for (const auto& [from, to] :
       {std::pair("permeter", "/m"), {"perm", "/m"}, {"rms", ""}, {"volts", "v"}, {"volt", "v"}, {"watts", "w"}})
    plain = replace_all(plain, from, to);
  for (const LevelUnit& unit : level_unit_table) {
    if (lower(unit.symbol) == plain) return unit;
  }
  return std::nullopt;
}

double level_db(double value, const LevelUnit& unit) {
  return unit.offset_db + (unit.decade_db == 0 ? value : unit.decade_db * std::log10(value));
}

Level parse_level(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::optional<LevelUnit> unit = find_level_unit(text.substr(end));
  if (!unit)
    throw InputError(in_quotes(text) +
                     R"( is not a level; write it with a unit, as in "-65 dBm", "40 dBuV" or "3 mV")");
  const double db = level_db(parse_quantity(text.substr(0, end), dimension::number), *unit);
  if (!(std::abs(db) < 1000))
    throw InputError(in_quotes(text) + " is no level that a receiver reads; it must be above zero");
  return {db, unit->kind};
}

}  // namespace shieldline
