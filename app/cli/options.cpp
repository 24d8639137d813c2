#include <shieldline/app/cli/options.hpp>
#include <shieldline/app/lab/server.hpp>

namespace shieldline::cli {

const std::vector<detail::Command>& all_commands() {
  static const std::vector<detail::Command> all = [] {
    std::vector<detail::Command> commands = detail::commands();
    commands.push_back(lab::command());
    return commands;
  }();
  return all;
}

detail::Options all_options(const detail::Command& command) {
  detail::Options options = command.options;
  if (command.gives == detail::Command::Gives::deck) {
    options.push_back(detail::output_option);
    options.back().help = "Write the deck here, and not to standard output; .html makes it a report";
    options.back().group = detail::Option().group;
  } else if (command.gives == detail::Command::Gives::table) {
    options.push_back({.name = "format",
                       .value = "table|csv|json",
                       .help = "Of standard output; csv and json give every row at full precision",
                       .group = "Output"});
    options.insert(options.end(), {detail::output_option, detail::threads_option});
  }
  return options;
}

}  // namespace shieldline::cli
