#include "app/commands/commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <shieldline/core/error.hpp>

#include "formats/cases/read_case.hpp"
#include "models/kinds.hpp"

namespace shieldline {

const std::vector<Command>& commands() {
  static const std::vector<Command> all{se_command(),      check_command(),   netlist_command(),  materials_command(),
                                        design_command(),  fields_command(),  pulse_command(),    acquire_command(),
                                        measure_command(), extract_command(), fit_command(),      enclosure_command(),
                                        cable_command(),   room_command(),    building_command(), keys_command()};
  return all;
}

std::string choices_of(const Names& words) { return fmt::format("{}", fmt::join(words, "|")); }

const Command& command_named(std::string_view name, const std::vector<Command>& among) {
  Names names;
  for (const Command& command : among) names.push_back(command.name);
  const std::size_t index = index_of(names, name);
  if (index < names.size()) return among[index];
  throw InputError(
      fmt::format("{} is not a command; {}", in_quotes(name), suggestion(name, names, "start with " + listing(names))));
}

Options with_case_options(const Options& own) {
  using enum Option::Kind;
  const auto words_of = [](std::string_view key) { return choices_of(words_in(find_key(source_schema(), key)->type)); };
  static const std::string sources = choices_of(selector_key(source_schema()).type.words);
  static const std::string polarizations = words_of("polarization");
  static const std::string impedances = words_of("impedance");
  static const std::string arrangements = words_of("arrangement");
  Options options{
      {"layer", "MATERIAL:THICKNESS", "A layer, lit side first: copper:35um or eps_r=4.3,tan_delta=0.02:1.6mm",
       repeated_flag},
      {"backing", "MATERIAL", "What lies behind the wall: air (default), metal, or a material as in --layer"},
      {"freq", "FROM:TO[:POINTS]", "A logarithmic sweep (default 1kHz:10GHz:201), or a list F1,F2,..."},
      {"source", sources, "What lights the wall (default plane)"},
      {"angle", "DEGREES", "Of a plane wave, from the normal: 45, a list 0,30,60 or a range 0:80:9"},
      {"pol", polarizations, "Of an oblique plane wave (default both)"},
      {"distance", "LENGTH", "From a near-field source, or a loop's nearest wire, to the wall"},
      {"receiver-distance", "LENGTH", "From the wall to the receiving loop's nearest wire (default: --distance)"},
      {"impedance", impedances, "The wave impedance of a near-field source (default dipole)"},
      {"guide", "NAME", "A standard waveguide, such as WR-90"},
      {"width", "LENGTH", "The broad side of any other waveguide"},
      {"arrangement", arrangements, "Of the two loops (default coaxial)"},
      {"diameter", "LENGTH", "Of each loop"},
      {"library", "FILE", "A file of further materials", repeated_flag},
      {"title", "TEXT", "The title of plots and decks"},
  };
  for (Option& option : options) option.group = "The case (these override the file)";
  options.insert(options.begin(), own.begin(), own.end());
  if (std::ranges::none_of(own, [](const Option& option) { return option.name == "case"; })) {
    options.insert(options.begin(), {"case", "FILE", "A case file (TOML); quick questions need none", positional});
  }
  return options;
}

Options without_sweep(Options options) {
  std::erase_if(options, [](const Option& option) { return option.name == "freq"; });
  return options;
}

unsigned threads_of(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("threads", {1, 1024}).value_or(0));
}

double time_limit_s(const Arguments& arguments) {
  return arguments.number({"time-limit", dimension::duration, {1e-3, 1e6}}).value_or(CircuitOptions().time_limit_s);
}

void require_few_enough_rows(double rows, const Request& request) {
  if (!request.most_rows || rows <= static_cast<double>(*request.most_rows)) return;
  throw InputError(fmt::format(
      "the result would have {:.0f} rows, and the lab gives {} at most; use fewer points, or the command line", rows,
      *request.most_rows));
}

Case case_of(const Request& request) {
  Case question = read_case(document_of(request));
  auto rows = static_cast<double>(question.model().sweep.size());
  for (const Variable& variable : question.model().variables) {
    if (variable.kind == Variable::Kind::swept) rows *= static_cast<double>(variable.grid.size());
  }
  require_few_enough_rows(rows, request);
  return question;
}

}  // namespace shieldline
