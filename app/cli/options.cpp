#include "app/cli/options.hpp"

#include "app/commands/picture_options.hpp"
#include "app/lab/server/server.hpp"

namespace shieldline::cli {
namespace {

Command lab_command() {
  return {"lab",
          "Explore a wall, an enclosure, a cable or a measurement in a browser",
          {{"case", "FILE", "The case to open with (default: an example)", Option::Kind::positional},
           {"port", "N", "On 127.0.0.1 (default 8377, or any free one if that is in use; 0 is any)"},
           {"no-browser", "", "Only print the address"}},
          {"lab", "lab examples/laminate.toml"},
          lab::serve,
          "",
          Command::Gives::nothing};
}

}  // namespace

const std::vector<Command>& all_commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> offered = commands();
    offered.push_back(lab_command());
    return offered;
  }();
  return all;
}

Options all_options(const Command& command) {
  Options options = command.options;
  if (command.gives == Command::Gives::deck) {
    options.push_back(output_option_of(command));
  } else if (command.gives == Command::Gives::table) {
    options.push_back({.name = "format",
                       .value = "table|csv|json",
                       .help = "Of standard output; csv and json give every row at full precision",
                       .group = "Output"});
    options.insert(options.end(), {output_option_of(command), threads_option});
    std::ranges::copy(picture_options(command), std::back_inserter(options));
  }
  return options;
}

}  // namespace shieldline::cli
