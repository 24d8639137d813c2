#include "app/cli/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <shieldline/core/error.hpp>

#include "app/cli/options.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline::cli {
namespace {

std::string overview() {
  std::string text =
      fmt::format("Shieldline: {}\n\nUsage: shieldline COMMAND [CASE] [OPTIONS]\n\nCommands:\n", purpose);
  for (const Command& command : all_commands()) text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  return text + fmt::format("\nTry:\n  shieldline {}\n  shieldline COMMAND --help\n\nExit status: {}\n",
                            all_commands().front().examples.front(), exit_statuses);
}

CLI::Option* declare(CLI::App& parser, const Option& option) {
  const std::string name(option.name);
  const std::string help(option.help);
  if (is_positional(option)) {
    CLI::Option* declared = parser.add_option(name, help)->required(option.kind == Option::Kind::required_positional);
    if (!is_repeated(option)) return declared->type_name(std::string(option.value));
    // The library adds the dots itself.
    return declared->type_name(replace_all(std::string(option.value), "...", ""))
        ->expected(1, -1)
        ->allow_extra_args()
        ->take_all();
  }
  const std::string flag = (name == "output" ? "-o,--" : "--") + name;
  CLI::Option* declared = option.value.empty() ? parser.add_flag(flag, help)->disable_flag_override()
                                               : parser.add_option(flag, help)->type_name(std::string(option.value));
  if (option.kind == Option::Kind::repeated_flag) declared->take_all();
  return declared->group(std::string(option.group))->ignore_case();
}

/// The examples are no footer of the library's, since its newer versions wrap that, and break each command.
std::string help_of(const CLI::App& parser, const Command& command) {
  return fmt::format("{}\n\nExamples:\n  shieldline {}\n", trim(parser.help()),
                     fmt::join(command.examples, "\n  shieldline "));
}

[[noreturn]] void refuse_extra(const std::string& word, const Command& command) {
  const std::string see_help = fmt::format("see `shieldline {} --help`", command.name);
  if (!word.starts_with('-')) {
    throw InputError(fmt::format("{} is one argument too many; put a value with a space in quotes, or {}",
                                 in_quotes(word), see_help));
  }
  std::vector<std::string> flags;
  for (const Option& option : all_options(command)) {
    if (!is_positional(option)) flags.push_back(fmt::format("--{}", option.name));
  }
  const std::string_view flag = split(word, '=').front();
  const Names meant = options_meant_by(flag, command.options);
  throw InputError(fmt::format("{} has no option {}; {}", command.name, in_quotes(flag),
                               meant.empty() ? suggestion(flag, {flags.begin(), flags.end()}, see_help)
                                             : fmt::format("did you mean --{}?", fmt::join(meant, " or --"))));
}

}  // namespace

Invocation parse_command_line(const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("give a command\n\n" + overview());
  if (words[0] == "--version") return {.text = fmt::format("shieldline {}\n", version())};
  if (words[0] == "help" && words.size() > 1) return parse_command_line({words[1], "--help"});
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") return {.text = overview()};

  const Command& command = command_named(words[0], all_commands());
  CLI::App parser(std::string(command.summary), fmt::format("shieldline {}", command.name));
  parser.allow_extras()->get_formatter()->column_width(32);
  parser.get_help_ptr()->group(std::string(Option{}.group));
  std::vector<std::pair<std::string, CLI::Option*>> declared;
  for (const Option& option : all_options(command)) declared.emplace_back(option.name, declare(parser, option));

  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend() - 1));
  } catch (const CLI::CallForHelp&) {
    return {.text = help_of(parser, command)};
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see `shieldline {} --help`", one_line(error.what()), command.name));
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") refuse_extra(word, command);
  }
  Invocation invocation{&command};
  for (const auto& [name, option] : declared) {
    if (option->count() > 0) invocation.request.arguments[name] = option->results();
  }
  return invocation;
}

}  // namespace shieldline::cli
