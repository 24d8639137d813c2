#include "formats/cases/toml.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "core/text.hpp"
#include "formats/text_file.hpp"

namespace shieldline {
namespace {

constexpr int max_depth = 16;

/// Of the string that `text` starts with. One that is not closed ends with its line, or with the text if it may have
/// several.
std::size_t toml_string_length(std::string_view text) {
  const char quote = text.front();
  const std::string mark(text.starts_with(std::string(3, quote)) ? 3 : 1, quote);
  for (std::size_t i = mark.size(); i < text.size(); ++i) {
    if (mark.size() == 1 && (text[i] == quote || text[i] == '\n')) return i + 1;
    // Up to two quotes of its own may come just before the three that close it.
    if (text.substr(i).starts_with(mark))
      return i + std::min({text.substr(i, 5).find_first_not_of(quote), std::size_t{5}, text.size() - i});
    if (quote == '"' && text[i] == '\\') ++i;
  }
  return text.size();
}

/// toml++ recurses once for each part of a dotted key, without limit.
void require_shallow_keys(std::string_view text, Place place) {
  int parts = 0;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    if (c == ',' || c == '=' || c == '\n') parts = 0;
    if (c == '.' && i > 0 && text[i - 1] != '.' && ++parts > 100) {
      place.line = 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, i), '\n'));
      refuse(place, "", "a key has too many parts");
    }
    i = c == '#' ? text.find('\n', i) : i + (c == '"' || c == '\'' ? toml_string_length(text.substr(i)) : 1);
  }
}

/// What is likely to mend a line that is not TOML.
std::string syntax_hint(std::string_view line) {
  for (const char* curly : {"\u201c", "\u201d", "\u2018", "\u2019", "\u201e"}) {
    if (line.find(curly) != std::string_view::npos) return "; use straight quotes (\"), not curly ones";
  }
  if (trim(line) == "[layer]") return "; each layer starts with [[layer]], in double brackets";
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos)
    return trim(line).starts_with('[') ? "" : "; write key = value, or start a comment with #";
  const std::string_view value = trim(split(line.substr(equals + 1), '#').front());
  if (value.find('\\') != std::string_view::npos) return "; write a path with / or between single quotes";
  if (value.empty() || value.find_first_of("\"'") != std::string_view::npos) return "";
  if (value.find_first_of("[{") != std::string_view::npos)
    return "; put each word, and each value with a unit, in quotes";
  return fmt::format("; put the value in quotes: {} = \"{}\"", one_line(trim(line.substr(0, equals)), 40),
                     one_line(value, 40));
}

Node node_of(const toml::node& value, std::string key, const Place& origin, int depth) {
  Node node{.key = std::move(key), .place = origin};
  if (depth > 0) node.place.line = value.source().begin.line;
  if (depth > max_depth) refuse(node, "is nested too deeply");
  if (const toml::table* table = value.as_table()) {
    // The library keeps them by name.
    std::vector<std::pair<std::string_view, const toml::node*>> entries;
    for (const auto& entry : *table) entries.emplace_back(entry.first.str(), &entry.second);
    std::ranges::stable_sort(entries, {}, [](const auto& entry) {
      return std::pair(entry.second->source().begin.line, entry.second->source().begin.column);
    });
    for (const auto& entry : entries)
      node.items.push_back(node_of(*entry.second, std::string(entry.first), origin, depth + 1));
    join_spellings(node);
  } else if (const toml::array* list = value.as_array()) {
    node.type = Node::Type::list;
    for (const toml::node& item : *list) node.items.push_back(node_of(item, node.key, origin, depth + 1));
  } else if (value.is_number()) {
    node.type = Node::Type::number;
    node.number =
        value.is_integer() ? static_cast<double>(value.as_integer()->get()) : value.as_floating_point()->get();
  } else if (value.is_string() || value.is_boolean()) {
    node.type = Node::Type::text;
    node.text = value.is_string() ? value.as_string()->get() : value.as_boolean()->get() ? "true" : "false";
  } else {
    refuse(node, "reads as a date or a time; put it in quotes");
  }
  return node;
}

}  // namespace

Node parse_toml(std::string_view text, const Place& origin) {
  require_within(text.size(), case_limit, describe(origin));
  // Text that was pasted from a web page has no-break spaces, which TOML does not take for spaces.
  const std::string plain = replace_all(decode_text(std::string(text), describe(origin)), "\u00a0", " ");
  require_shallow_keys(plain, origin);
  try {
    return node_of(toml::parse(plain), "", origin, 0);
  } catch (const toml::parse_error& error) {
    const std::vector<std::string_view> lines = split(plain, '\n');
    Place place = origin;
    place.line = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
    const std::string_view what = error.description();
    const std::size_t colon = what.find(": ");
    const bool repeated =
        what.find("redefine existing") != std::string_view::npos && trim(lines[place.line - 1]) != "[layer]";
    refuse(place, "",
           fmt::format("this is not valid TOML ({}){}",
                       one_line(colon == std::string_view::npos ? what : what.substr(colon + 2)),
                       repeated ? "; remove one of the two" : syntax_hint(lines[place.line - 1])));
  }
}

Node load_toml(const std::filesystem::path& path) {
  return parse_toml(read_text_file(path, case_limit), place_in_file(path.string()));
}

Node toml_at(const Node& name) {
  const TextFile file = file_at(name, case_limit);
  return parse_toml(file.text, file.place);
}

}  // namespace shieldline
