#include "core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace shieldline {
namespace {

constexpr char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_joiner(char c) { return c == ' ' || c == '-' || c == '_'; }
constexpr bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

/// Edit distance in which swapping two neighbours is one edit, since that is the commonest slip.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(cost[0].begin(), cost[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    cost[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string lower(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lower_letter);
  return result;
}

std::string_view trim(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return text;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  return result.append(text, done);
}

bool mentions(std::string_view text, const Names& words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != std::string_view::npos; });
}

std::string folded(std::string_view name) {
  std::string result = lower(name);
  std::erase_if(result, is_joiner);
  return result;
}

bool same_name(std::string_view a, std::string_view b) {
  for (;; a.remove_prefix(1), b.remove_prefix(1)) {
    while (!a.empty() && is_joiner(a.front())) a.remove_prefix(1);
    while (!b.empty() && is_joiner(b.front())) b.remove_prefix(1);
    if (a.empty() || b.empty()) return a.empty() && b.empty();
    if (lower_letter(a.front()) != lower_letter(b.front())) return false;
  }
}

std::size_t index_of(const Names& names, std::string_view name) {
  return std::ranges::find_if(names, [&](std::string_view known) { return same_name(known, name); }) - names.begin();
}

std::string listing(const Names& names, std::string_view conjunction) {
  std::string result;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) result += i + 1 < names.size() ? ", " : fmt::format(" {} ", conjunction);
    result += names[i];
  }
  return result;
}

std::string suggestion(std::string_view name, const Names& known, const std::string& otherwise) {
  const std::string typed = folded(name.substr(0, 64));
  std::size_t least = std::max<std::size_t>(1, typed.size() / 3) + 1;
  Names closest;
  Names longer;
  for (const std::string_view candidate : known) {
    const std::string plain = folded(candidate.substr(0, 64));
    const std::size_t distance = edit_distance(typed, plain);
    if (distance < least) {
      least = distance;
      closest = {candidate};
    }
    if (typed.size() >= 3 && plain.find(typed) != std::string::npos && longer.size() < 5) longer.push_back(candidate);
  }
  const Names& offers = closest.empty() ? longer : closest;
  return offers.empty() ? otherwise : fmt::format("did you mean {}?", listing(offers));
}

std::string one_line(std::string_view text, std::size_t limit) {
  const bool cut = text.size() > limit;
  while (cut && limit > 0 && continues_character(text[limit])) --limit;
  std::string line(text.substr(0, limit));
  std::ranges::replace_if(
      line, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }, ' ');
  for (const char* separator : {"\u0085", "\u2028", "\u2029"}) line = replace_all(line, separator, " ");
  return cut ? line + "..." : line;
}

std::string in_quotes(std::string_view text) { return fmt::format("'{}'", one_line(text, 80)); }

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string capitalised(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

}  // namespace shieldline
