#include "formats/data/settings.hpp"

#include <algorithm>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

/// A line cut at every kind of separator.
std::vector<std::string> words_of(std::string_view line) {
  std::vector<std::string> words(1);
  for (const char c : line) {
    if (std::string_view(",;\t\n:=\" ").find(c) == std::string_view::npos) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

}  // namespace

Setting parse_setting(std::string_view line) {
  line = line.substr(0, 2000);
  const std::size_t gap = std::min(line.find_first_of(",;\t:=|"), line.size());
  // As in "Sample Interval (ns),2".
  const std::string_view key = line.substr(0, gap);
  const std::size_t open = key.find_last_of("([");
  const bool has_unit = open != std::string_view::npos && open > 0 && gap < line.size() && is_letter(key[0]);
  Setting setting{lower(has_unit ? key.substr(0, open) : key)};
  std::erase_if(setting.key, [](char c) { return !is_letter(c) && !is_digit(c); });
  if (gap == line.size()) return setting;
  // After "=" or ":" any separator may follow, and a comma is one only where there is no other.
  const std::string_view rest = line.substr(gap + 1);
  const std::size_t next = line[gap] == ':' || line[gap] == '=' ? rest.find_first_of(";\t:") : std::string_view::npos;
  split_cells(rest,
              next != std::string_view::npos         ? rest[next]
              : line[gap] == ':' || line[gap] == '=' ? ','
                                                     : line[gap],
              setting.values);
  std::erase(setting.values, "");
  if (has_unit && setting.values.size() == 1) setting.values.push_back(key.substr(open));
  return setting;
}

std::vector<std::string_view> setting_in(std::string_view text, const Names& keys) {
  std::vector<std::string_view> values;
  for (const std::string_view line : split(text, '\n')) {
    Setting setting = parse_setting(line);
    if (!setting.values.empty() && is_among(keys, setting.key)) values = std::move(setting.values);
  }
  return values;
}

std::string first_setting(std::string_view text, const Names& keys) {
  const std::vector<std::string_view> values = setting_in(text, keys);
  return values.empty() ? "" : std::string(values.front());
}

std::optional<double> number_setting(std::string_view text, const Names& keys, const Dimension& dimension) {
  const std::vector<std::string_view> values = setting_in(text, keys);
  if (values.empty()) return std::nullopt;
  // Siglent writes "CH1:2e-9".
  const std::optional<CellValue> value = parse_cell(values[0].substr(values[0].find(':') + 1), DecimalMark::unknown);
  if (!value || value->ambiguous) return std::nullopt;
  const std::string_view symbol = value->unit.empty() && values.size() > 1 ? values[1] : value->unit;
  if (dimension.units.empty() || (symbol.empty() || (value->unit.empty() && !is_unit(symbol)))) return value->number;
  try {
    const std::optional<Unit> unit = unit_in(parse_heading(symbol), dimension);
    return unit ? std::optional(in_base_unit(value->number, *unit)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string remarked_unit(std::string_view text, const Heading& heading) {
  if (heading.words.empty() || !apparent_unit(heading).empty() || is_unit(heading.body)) return "";
  const std::string own = lower(heading.words[0]).substr(0, 4);
  const std::string_view stem = own == "f"   ? "freq"
                                : own == "t" ? "time"
                                : own == "e" ? "field"
                                             : std::string_view(own);
  for (const std::string_view line : split(text.substr(text.size() - std::min<std::size_t>(text.size(), 2000)), '\n')) {
    const std::vector<std::string_view> values = parse_setting(line).values;
    if (!values.empty() && holds_number(values[0])) continue;
    const std::string clauses = replace_all(replace_all(std::string(line), ";", ","), "\t", ",");
    for (const std::string_view clause : split(clauses, ',')) {
      const std::size_t in = clause.rfind(" in ");
      const std::string_view unit = in == std::string_view::npos ? "" : trim(clause.substr(in + 4));
      const Heading subject = parse_heading(clause.substr(0, in));
      if (is_unit(unit) && (has_word(subject, {own}) || (stem.size() > 3 && has_stem(subject, {stem}))))
        return std::string(unit);
    }
  }
  return "";
}

std::vector<std::string> stated_units(std::string_view text) {
  std::vector<std::string> words;
  for (const std::string_view line : split(text, '\n')) {
    if (mentions(lower(line), {"unit"}) && !mentions(lower(line), {"marker"}))
      std::ranges::move(words_of(line), std::back_inserter(words));
  }
  return words;
}

LevelUnit stated_level_unit(std::string_view text) {
  std::vector<LevelUnit> units;
  const auto gather = [&](const std::vector<std::string>& words, bool any) {
    for (const std::string& word : words) {
      const std::optional<LevelUnit> unit = find_level_unit(word);
      // An attenuation in dB, or a supply in V, is not the trace's unit.
      if (unit && (any || (unit->kind != LevelKind::ratio && unit->decade_db == 0))) units.push_back(*unit);
    }
  };
  gather(stated_units(text), true);
  if (units.empty()) gather(words_of(text), false);
  const bool agree =
      !units.empty() && std::ranges::count(units, units[0].symbol, &LevelUnit::symbol) == std::ssize(units);
  return agree ? units[0] : LevelUnit();
}

}  // namespace shieldline
