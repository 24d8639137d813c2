#include "app/cli/options.hpp"

#include "app/commands/picture_options.hpp"
#include "app/lab/server/server.hpp"

namespace shieldline::cli {
namespace {

Command lab_command() {
  return {"lab",
          "Play with a wall in a browser",
          {{"case", "FILE", "The case to open with (default: an example)", Option::Kind::positional},
           {"port", "N", "On 127.0.0.1 (default 8377, or any free one if that is in use; 0 is any)"},
           {"no-browser", "", "Only print the address"}},
          {"lab", "lab examples/laminate.toml"},
          lab::serve,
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
    options.push_back(output_option);
    options.back().help =
        "Write the deck here, and not to standard output. Also .asy or .asc for LTspice, .kicad_sym, or .html for a "
        "report";
    options.back().group = Option().group;
  } else if (command.gives == Command::Gives::table) {
    options.push_back({.name = "format",
                       .value = "table|csv|json",
                       .help = "Of standard output; csv and json give every row at full precision",
                       .group = "Output"});
    options.insert(options.end(), {output_option, threads_option});
    std::ranges::copy(picture_options(command), std::back_inserter(options));
  }
  return options;
}

}  // namespace shieldline::cli
