#include "core/units/gauge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

constexpr double inch_m = 0.0254;

struct GaugeTable {
  int first;
  std::vector<double> sizes;
  double unit_in;
};

GaugeTable table_of(GaugeSystem system) {
  switch (system) {
    // The Manufacturers' Standard Gauge.
    case GaugeSystem::steel:
      return {3,
              {2391, 2242, 2092, 1943, 1793, 1644, 1495, 1345, 1196, 1046, 897, 747, 673, 598, 538, 478, 418, 359,
               329,  299,  269,  239,  209,  179,  164,  149,  135,  120,  105, 97,  90,  82,  75,  67,  64,  60},
              1e-4};
    // With its zinc.
    case GaugeSystem::galvanised:
      return {8,
              {1681, 1532, 1382, 1233, 1084, 934, 785, 710, 635, 575, 516, 456, 396,
               366,  336,  306,  276,  247,  217, 202, 187, 172, 157, 142, 134},
              1e-4};
    // The US Standard Gauge of 15 U.S.C. 206, in ounces of iron a square foot.
    case GaugeSystem::stainless:
      return {0,
              {200, 180, 170, 160, 150, 140, 130, 120, 110, 100, 90, 80, 70,  60, 50,  45, 40,  36,   32, 28,
               24,  22,  20,  18,  16,  14,  12,  11,  10,  9,   8,  7,  6.5, 6,  5.5, 5,  4.5, 4.25, 4},
              1.0 / 640};
    // The only one that grows with its number.
    case GaugeSystem::zinc:
      return {1, {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36, 40, 45, 50, 55, 60, 70, 80, 90, 100, 125}, 1e-3};
    case GaugeSystem::brown_sharpe:
      break;
  }
  GaugeTable table{0, {}, 1 / inch_m};
  for (int number = 0; number <= 40; ++number) table.sizes.push_back(brown_sharpe_m(number));
  return table;
}

}  // namespace

Names gauge_system_names() { return {"steel", "galvanised", "stainless", "brown-sharpe", "zinc"}; }

std::optional<int> gauge_number(std::string_view text, const Names& units) {
  const std::string plain = lower(trim(text));
  const auto unit = std::ranges::find_if(units, [&](std::string_view word) { return plain.ends_with(word); });
  if (unit == units.end()) return std::nullopt;
  std::string_view digits = std::string_view(plain).substr(0, plain.size() - unit->size());
  for (const std::string_view gap : {"-", "\u00a0"}) digits.remove_suffix(digits.ends_with(gap) ? gap.size() : 0);
  digits = trim(digits);
  int number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  // 00 is the size above 0.
  const bool is_whole = error == std::errc() && end == digits.data() + digits.size() && !digits.starts_with("00");
  return is_whole ? number : -1;
}

double brown_sharpe_m(int number) { return 0.005 * inch_m * std::pow(92.0, (36 - number) / 39.0); }

double sheet_gauge_m(GaugeSystem system, int number) {
  const GaugeTable table = table_of(system);
  const int last = table.first + static_cast<int>(table.sizes.size()) - 1;
  if (number < table.first || number > last) {
    throw InputError(fmt::format("the {} gauge has the whole numbers from {} to {}; use one of them, or give a length",
                                 gauge_system_names()[static_cast<std::size_t>(system)], table.first, last));
  }
  return table.sizes[number - table.first] * table.unit_in * inch_m;
}

}  // namespace shieldline
