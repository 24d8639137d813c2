#include "formats/data/heading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shieldline {
namespace {

using Respelling = std::pair<std::string_view, std::string_view>;

/// Writes "mS m-1" as "mS/m".
std::string with_slashes(std::string text) {
  for (const char* power : {"\u207b\u00b9", "^-1", "\u22121"}) text = replace_all(std::move(text), power, "-1");
  if (text.find("m-1") == std::string::npos) return text;
  for (const char* gap : {" ", "\u00b7", "\u22c5", ".", "*", "_"}) {
    for (const char* unit : {"m", "cm", "mm"})
      text = replace_all(std::move(text), fmt::format("{}{}-1", gap, unit), fmt::format("/{}", unit));
  }
  return text;
}

/// Takes "(h=2)", or Ansys's "- h='2mm'", out of the text.
std::string take_variant(std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) return "";
  const std::size_t open = text.find_last_of("({", equals);
  const std::size_t close = text.find_first_of(")}", open);
  const bool bracketed = close != std::string::npos && close > equals;
  const std::size_t from = bracketed ? open : std::min(text.rfind(" - ", equals), text.rfind(" @ ", equals));
  if (from == std::string::npos) return "";
  std::string variant = bracketed ? text.substr(open + 1, close - open - 1) : text.substr(from + 3);
  text.erase(from, bracketed ? close + 1 - open : std::string::npos);
  return variant;
}

std::string plain_name(std::string text) {
  // clang-format off
  constexpr auto respellings = std::to_array<Respelling>({
      {"\"\"", "\""}, {"\u03b5", "eps"}, {"\u03f5", "eps"}, {"\u025b", "eps"}, {"\u0395", "eps"}, {"\u03bc", "mu"},
      {"\u00b5", "mu"}, {"\u039c", "mu"}, {"\u03c3", "sigma"}, {"\u03a3", "sigma"}, {"\u03b4", "delta"},
      {"\u0394", "delta"}, {"\u03b8", "theta"}, {"\u03c6", "phi"}, {"\u2032", "'"}, {"\u2019", "'"}, {"\u2018", "'"},
      {"\u00b4", "'"}, {"\u02b9", "'"}, {"`", "'"}, {"\u2033", "''"}, {"\u201d", "''"}, {"\u201c", "''"},
      {"\u02ba", "''"}, {"\"", "''"}, {"\u1d63", "r"}, {"\u00e9", "e"}, {"\u00e4", "a"}});
  // clang-format on
  for (const auto& [from, to] : respellings) text = replace_all(std::move(text), from, to);
  text = lower(text);
  std::erase_if(text, [](char c) { return !is_letter(c) && !is_digit(c) && c != '\''; });
  return text;
}

/// "nanoseconds" is "ns".
std::string as_symbol(const std::string& word) {
  // clang-format off
  constexpr auto prefixes = std::to_array<Respelling>({
      {"", ""}, {"pico", "p"}, {"nano", "n"}, {"micro", "u"}, {"milli", "m"}, {"centi", "c"}, {"kilo", "k"},
      {"mega", "M"}, {"giga", "G"}, {"p", "p"}, {"n", "n"}, {"u", "u"}, {"m", "m"}, {"k", "k"}});
  constexpr auto units = std::to_array<Respelling>({
      {"second", "s"}, {"sec", "s"}, {"hertz", "Hz"}, {"volt", "V"}, {"ampere", "A"}, {"amps", "A"}, {"watt", "W"},
      {"meter", "m"}, {"metre", "m"}, {"siemen", "S"}, {"tesla", "T"}, {"decibel", "dB"}});
  // clang-format on
  const std::string spelt = lower(word);
  for (const auto& [prefix, letter] : prefixes) {
    if (!spelt.starts_with(prefix)) continue;
    const std::string_view rest = std::string_view(spelt).substr(prefix.size());
    for (const auto& [unit, symbol] : units) {
      if (rest.starts_with(unit) && (rest.size() == unit.size() || rest.substr(unit.size()) == "s"))
        return std::string(letter).append(symbol);
    }
  }
  return word;
}

bool is_unit_word(std::string_view word) {
  const Names whole{"min", "rad", "deg", "\u00b0", "oe", "gauss", "np", "neper", "mho", "%", "rpm", "cps"};
  if (is_among(whole, word) || lower(word).starts_with("db") || lower(word).ends_with("hz")) return true;
  if (word.size() > 1 && std::string_view("fpnumckKMGT").find(word[0]) != std::string_view::npos) {
    // In small letters, as the names of columns have them: "kv", "ka".
    if (word.size() == 2 && word != "ca" && std::string_view("vawt").find(word[1]) != std::string_view::npos)
      return true;
    word.remove_prefix(1);
  }
  const Names symbols{"V", "A", "T", "W", "S", "s", "m", "m2", "m\u00b2", "eV", "Pa", "\u03a9", "ohm", "Ohm"};
  return std::ranges::count(symbols, word) > 0;
}

/// As in "k V/m", "dB u V" and "d Bm", whose first part must not be lost.
bool ends_a_spaced_unit(const std::vector<std::string>& before, std::string_view word) {
  if (before.empty()) return false;
  if (same_name(before.back(), "d")) return is_among({"b", "bm", "bu", "buv"}, word);
  const std::string_view earlier = before.size() > 1 ? std::string_view(before[before.size() - 2]) : "";
  return is_among({"p", "n", "u", "m", "k", "g"}, before.back()) && is_among({"v", "s", "hz"}, word) &&
         (!is_unit_word(earlier) || same_name(earlier, "db"));
}

std::vector<std::string> heading_words(std::string text) {
  for (const char* micro : {"\u00b5", "\u03bc"}) text = replace_all(std::move(text), micro, "u");
  text = replace_all(replace_all(std::move(text), "%", " % "), "Per", " per ");
  // A heading in capitals is plain only where its unit has no prefix: MS may be milli or mega.
  for (const char* unit : {"_S_PER_M", "_V_PER_M", "_A_PER_M", "_OHM_PER_M"}) {
    if (text.ends_with(unit)) text.replace(text.size() - 5, 5, "per_m");
  }
  std::ranges::replace_if(
      text, [](char c) { return std::string_view("_()[]{}<>,:;/|*.-\\\t").find(c) != std::string_view::npos; }, ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(text, ' ')) {
    if (word.empty() || same_name(word, "in") || word == "per") continue;
    if (!ends_a_spaced_unit(words, word)) words.emplace_back();
    words.back() += as_symbol(std::string(word));
  }
  return words;
}

/// A letter that numbers a channel is no unit, and nor is that of the quantity, which comes first.
bool is_unit_at(const Heading& heading, std::size_t i) {
  const std::vector<std::string>& words = heading.words;
  if (i >= words.size() || (i == 0 && words.size() > 1)) return false;
  const bool numbered =
      i > 0 && is_among({"channel", "ch", "trace", "probe", "sample", "position", "pos"}, words[i - 1]);
  return is_unit_word(words[i]) && !(numbered && words[i].size() == 1 && words[i] != "V");
}

/// Whether the words from `first` to `last` are only part of a unit, as Hz is of dBm/Hz and V/m of V/m/s.
bool is_part_of_a_unit(const Heading& heading, std::size_t first, std::size_t last) {
  const std::vector<std::string>& words = heading.words;
  const auto is_over = [&](std::size_t i) {
    return mentions(heading.body, {words[i] + "/" + words[i + 1], words[i] + "_per_" + words[i + 1]});
  };
  if (first > 0 && is_unit_at(heading, first - 1) && is_over(first - 1)) return true;
  return is_unit_at(heading, last + 1) && (is_over(last) || words[last + 1].size() > 1 || words[last + 1][0] >= 'a');
}

/// The ways to read a word that may have been run together, as "FreqGHz" and "EkVm" are.
std::vector<std::string> unglued(const std::string& word) {
  std::vector<std::string> symbols{word};
  for (const std::string_view stem : {"frequency", "freq", "f", "time", "t", "sigma", "conductivity", "efield", "field",
                                      "e", "ch1", "ch2", "ch3", "ch4"}) {
    if (word.size() > stem.size() && lower(word).starts_with(stem)) symbols.push_back(word.substr(stem.size()));
  }
  for (std::size_t i = 0, count = symbols.size(); i < count; ++i) {
    for (const auto& [end, per] :
         std::to_array<Respelling>({{"perm", "/m"}, {"percm", "/cm"}, {"cm", "/cm"}, {"m", "/m"}})) {
      if (symbols[i].ends_with(end))
        symbols.push_back(symbols[i].substr(0, symbols[i].size() - end.size()).append(per));
    }
  }
  return symbols;
}

/// The last run of words that `find` knows as a whole unit.
template <class Find>
auto last_unit(const Heading& heading, Find find) -> decltype(find("")) {
  const std::vector<std::string>& words = heading.words;
  for (std::size_t i = words.size(); i-- > 0;) {
    const auto unless_a_part = [&](auto unit, std::size_t first) {
      return is_part_of_a_unit(heading, first, i) ? std::nullopt : unit;
    };
    for (const std::string& over : i > 0 ? unglued(words[i - 1]) : std::vector<std::string>()) {
      if (const auto unit = find(over + "/" + words[i])) return unless_a_part(unit, i - 1);
    }
    for (const std::string& symbol : unglued(words[i])) {
      if (const auto unit = find(symbol)) return unless_a_part(unit, i);
    }
  }
  return std::nullopt;
}

/// Whether the heading is little more than a unit of the dimension: "x (GHz)", but not "RBW (Hz)" or "at 2 GHz".
bool is_axis_in(const Heading& heading, const Dimension& dimension) {
  const bool of_other =
      has_stem(heading, {"rbw", "vbw", "bandwidth", "span", "delay", "db", "level", "sweep", "dwell"});
  return !of_other && std::ranges::none_of(heading.name, is_digit) && unit_in(heading, dimension);
}

}  // namespace

Heading parse_heading(std::string_view text) {
  constexpr std::size_t longest = 300;
  Heading heading{.text = one_line(trim(text), longest)};
  // Subscripts; and the units of frequency in Cyrillic, and as single East Asian signs.
  // clang-format off
  constexpr auto signs = std::to_array<Respelling>({
      {"\u2081", "1"}, {"\u2082", "2"}, {"\u0413\u0413\u0446", "GHz"}, {"\u041c\u0413\u0446", "MHz"},
      {"\u043a\u0413\u0446", "kHz"}, {"\u0413\u0446", "Hz"}, {"\u3391", "kHz"}, {"\u3392", "MHz"}, {"\u3393", "GHz"}});
  // clang-format on
  std::string body = with_slashes(heading.text);
  for (const auto& [from, to] : signs) body = replace_all(std::move(body), from, to);
  heading.variant = take_variant(body);
  heading.body = trim(body);
  // The name keeps what may be a unit, since "Re(eps)" and "eps (real)" look just like one.
  heading.name = plain_name(heading.body);
  heading.words = heading_words(heading.body);
  return heading;
}

bool has_word(const Heading& heading, const Names& words) {
  return std::ranges::any_of(heading.words, [&](const std::string& word) { return is_among(words, word); });
}

bool has_stem(const Heading& heading, const Names& stems) {
  return std::ranges::any_of(heading.words, [&](const std::string& word) {
    return std::ranges::any_of(stems,
                               [spelt = plain_name(word)](std::string_view stem) { return spelt.starts_with(stem); });
  });
}

bool is_unit(std::string_view text) {
  const std::vector<std::string> words = heading_words(with_slashes(one_line(text, 40)));
  return !words.empty() && std::ranges::all_of(words, is_unit_word);
}

std::optional<Unit> unit_in(const Heading& heading, const Dimension& dimension) {
  if (dimension.units.empty()) return std::nullopt;
  return last_unit(heading, [&](const std::string& symbol) { return find_unit(symbol, dimension); });
}

std::optional<LevelUnit> level_unit_in(const Heading& heading) {
  // "dB(uV/m)" and "Level_dBuV_m" are one unit each, and in "V(out) (dB)" the decibel outranks the volt.
  Heading joined = heading;
  std::vector<std::string>& words = joined.words;
  const auto of_db =
      std::find_if(words.rbegin(), words.rend(), [](const std::string& word) { return mentions(lower(word), {"db"}); });
  if (of_db == words.rend()) return last_unit(heading, find_level_unit);
  const std::size_t db = words.rend() - of_db - 1;
  words[db].erase(0, lower(words[db]).rfind("db"));
  if (same_name(words[db], "db20")) words[db] = "dB";
  if (db + 1 < words.size() && find_level_unit(words[db] + words[db + 1]) && !is_among({"m"}, words[db + 1]) &&
      !mentions(heading.body, {"(" + words[db + 1] + "("})) {
    words[db] += words[db + 1];
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(db) + 1);
  }
  if (mentions(lower(heading.body), {"db(v("})) return find_level_unit("dB");
  return last_unit(joined, [](const std::string& symbol) {
    return lower(symbol).starts_with("db") ? find_level_unit(symbol) : std::nullopt;
  });
}

std::string apparent_unit(const Heading& heading) {
  const std::string& body = heading.body;
  if (const std::size_t open = body.find_last_of("([");
      open != std::string::npos && (body.ends_with(')') || body.ends_with(']'))) {
    const std::string_view inside = trim(std::string_view(body).substr(open + 1, body.size() - open - 2));
    if (!is_among({"", "t", "f", "1", "realpart", "real"}, inside)) return std::string(inside);
  }
  if (const std::size_t slash = body.find('/'); slash != std::string::npos)
    return std::string(trim(body.substr(slash + 1)));
  std::string unit;
  for (std::size_t i = 0; i < heading.words.size(); ++i) {
    // As in "h_a_per_m".
    const bool is_over = heading.words[i].size() == 1 && i > 0 && is_unit_at(heading, i + 1);
    if (is_unit_at(heading, i) || is_over) unit += (unit.empty() ? "" : "/") + heading.words[i];
  }
  return unit;
}

bool has_scale_factor(const Heading& heading) {
  const std::string text = replace_all(lower(heading.body), " ", "");
  const bool times = mentions(replace_all(text, "\u00d7log", ""), {"\u00d7"}) || text.starts_with("100");
  return (times && !mentions(text, {"mm", "um"})) ||
         has_word(heading, {"milli", "micro", "nano", "kilo", "mega", "giga"}) ||
         mentions(text, {"10^",      "10**",     "10\u207b", "10\u00b2", "10\u00b3", "10\u2074", "10\u2075", "10\u2076",
                         "10\u2077", "10\u2079", "x10",      "*10",      "/10",      "x1e",      "*1e",      "/1e",
                         "(1e",      "[1e",      "_1e",      "(10-",     "[10-",     "(100"});
}

bool names_frequency(const Heading& heading) {
  const bool named = !heading.words.empty() && is_among({"f", "fre", "frq"}, heading.words[0]);
  return named || heading.name.starts_with("freq") || heading.name.starts_with("stimulus") ||
         is_axis_in(heading, dimension::frequency);
}

bool names_time(const Heading& heading) {
  // "S" alone, in a capital, starts the name of an S-parameter.
  if (heading.body.starts_with("S(") || heading.body.starts_with("St(") || has_word(heading, {"m", "cm"})) return false;
  return heading.name == "t" || (heading.name.starts_with("time") && heading.name != "timestamp") ||
         is_axis_in(heading, dimension::duration);
}

}  // namespace shieldline
