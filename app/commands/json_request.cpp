#include "app/commands/json_request.hpp"

#include <fmt/core.h>

#include <shieldline/core/error.hpp>

#include "formats/cases/toml.hpp"

namespace shieldline {
namespace {

std::string option_text(const Json& value, const Option& option) {
  if (!value.is_string() && !value.is_number())
    throw InputError(fmt::format("--{}: must be text or a number, as in {}", option.name, option.value));
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::vector<std::string> option_texts(const Json& value, const Option& option) {
  if (option.value.empty()) {
    if (!value.is_boolean()) throw InputError(fmt::format("--{}: must be true or false", option.name));
    return value.get<bool>() ? std::vector<std::string>{"true"} : std::vector<std::string>();
  }
  if (!value.is_array()) return {option_text(value, option)};
  if (value.empty() && option.kind != Option::Kind::repeated_flag)
    throw InputError(fmt::format("--{}: the list is empty; give a value", option.name));
  std::vector<std::string> texts;
  for (const Json& item : value) {
    if (option.kind != Option::Kind::repeated_flag && option_text(item, option).find(',') != std::string::npos)
      throw InputError(fmt::format("--{}: an item of a list has a comma; write 0.5 for 0,5", option.name));
    if (texts.empty() || option.kind == Option::Kind::repeated_flag) {
      texts.push_back(option_text(item, option));
    } else {
      texts.back() += ", " + option_text(item, option);
    }
  }
  return texts;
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
    std::vector<std::string> texts = option_texts(*entry, known[index]);
    if (!texts.empty()) request.arguments[std::string(names[index])] = std::move(texts);
  }
}

Node document_from(const Json& question, const std::shared_ptr<const Attachments>& attachments) {
  if (!question.is_string()) {
    require_within(json_text(question).size(), case_limit, "case");
    return document_from_json(question, attachments);
  }
  Place place = place_named("case");
  place.attachments = attachments;
  return parse_toml(question.get<std::string>(), place);
}

}  // namespace shieldline
