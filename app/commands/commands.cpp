#include "app/commands/commands.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

namespace shieldline {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{se_command(),      check_command(),   netlist_command(),  materials_command(),
                                        design_command(),  fields_command(),  pulse_command(),    acquire_command(),
                                        measure_command(), extract_command(), fit_command(),      enclosure_command(),
                                        cable_command(),   room_command(),    building_command(), keys_command()};
  return all;
}

const Command& command_named(std::string_view name, const std::vector<Command>& among) {
  Names names;
  for (const Command& command : among) names.push_back(command.name);
  const std::size_t index = index_of(names, name);
  if (index < names.size()) return among[index];
  throw InputError(
      fmt::format("{} is not a command; {}", in_quotes(name), suggestion(name, names, "start with " + listing(names))));
}

Option output_option_of(const Command& command) {
  Option option = output_option;
  option.help = command.output_help;
  // A deck has no other options of its output.
  if (command.gives == Command::Gives::deck) option.group = Option().group;
  return option;
}

}  // namespace shieldline
