#include "app/commands/json_request.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "app/commands/si_numbers.hpp"
#include "formats/cases/toml.hpp"

namespace shieldline {
namespace {

std::string option_text(const Json& value, const Option& option, bool bare_is_si) {
  if (!value.is_string() && !value.is_number())
    throw InputError(fmt::format("--{}: must be text or a number, as in {}", option.name, option.value));
  if (value.is_string()) return value.get<std::string>();
  const std::string_view unit = bare_is_si ? si_unit_of(option) : "";
  return unit.empty() ? value.dump() : fmt::format("{} {}", value.dump(), unit);
}

/// Whether it is [FROM, TO], of which either may be null.
bool is_pair_of_ends(const Json& value, const Option& option) {
  const auto is_end = [](const Json& end) {
    return end.is_null() || end.is_number() ||
           (end.is_string() && end.get<std::string>().find(':') == std::string::npos);
  };
  return option.value == "FROM:TO" && value.is_array() && value.size() == 2 && is_end(value[0]) && is_end(value[1]);
}

std::vector<std::string> option_texts(const Json& value, const Option& option, bool bare_is_si) {
  if (option.value.empty()) {
    if (!value.is_boolean()) throw InputError(fmt::format("--{}: must be true or false", option.name));
    return value.get<bool>() ? std::vector<std::string>{"true"} : std::vector<std::string>();
  }
  const auto text_of = [&](const Json& item) {
    const auto end = [&](std::size_t i) { return item[i].is_null() ? "" : option_text(item[i], option, bare_is_si); };
    return is_pair_of_ends(item, option) ? end(0) + ":" + end(1) : option_text(item, option, bare_is_si);
  };
  if (!value.is_array() || is_pair_of_ends(value, option)) return {text_of(value)};
  if (value.empty() && option.kind != Option::Kind::repeated_flag)
    throw InputError(fmt::format("--{}: the list is empty; give a value", option.name));
  std::vector<std::string> texts;
  for (const Json& item : value) {
    if (!is_repeated(option) && text_of(item).find(',') != std::string::npos)
      throw InputError(fmt::format("--{}: an item of a list has a comma; write 0.5 for 0,5", option.name));
    if (texts.empty() || is_repeated(option)) {
      texts.push_back(text_of(item));
    } else {
      texts.back() += ", " + text_of(item);
    }
  }
  return texts;
}

/// Of the tables of data that stand in a case, which have a limit of their own.
std::size_t size_of_held_files(const Json& value) {
  if (value.is_string()) return holds_its_file(value.get<std::string>()) ? json_text(value).size() : 0;
  std::size_t bytes = 0;
  if (!value.is_structured()) return bytes;
  for (const Json& item : value) bytes += size_of_held_files(item);
  return bytes;
}

}  // namespace

void add_options(Request& request, const Json& options, const Options& known, std::string_view dash) {
  if (!options.is_object()) throw InputError("options: must be a table of names and values");
  const Names names = each_of(known, [](const Option& option) { return option.name; });
  for (auto entry = options.begin(); entry != options.end(); ++entry) {
    const std::size_t index = index_of(names, entry.key());
    if (index == names.size()) {
      throw InputError(fmt::format("there is no option {} here; {}", in_quotes(entry.key()),
                                   replace_all(suggestion(entry.key(), names, "use " + listing(names)), "-", dash)));
    }
    if (entry->is_null()) continue;
    std::vector<std::string> texts = option_texts(*entry, known[index], request.bare_is_si);
    if (!texts.empty()) request.arguments[std::string(names[index])] = std::move(texts);
  }
}

Node document_from(const Json& question, const std::shared_ptr<const Attachments>& attachments) {
  if (!question.is_string()) {
    require_within(json_text(question).size() - (attachments ? 0 : size_of_held_files(question)), case_limit, "case");
    return document_from_json(question, attachments);
  }
  Place place = place_named("case");
  place.attachments = attachments;
  return parse_toml(question.get<std::string>(), place);
}

}  // namespace shieldline
