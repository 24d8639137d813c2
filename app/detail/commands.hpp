#pragma once

// The commands, described once for every front end.

#include <filesystem>

#include <shieldline/app/detail/request.hpp>
#include <shieldline/studies/exploring.hpp>

namespace shieldline::detail {

struct Option {
  enum class Kind { flag, repeated_flag, positional, required_positional };

  std::string_view name;
  /// What stands for its value in the help. Empty for a switch.
  std::string_view value;
  std::string_view help;
  Kind kind = Kind::flag;
  /// The heading that the help lists it under.
  std::string_view group = "Options";
};
using Options = std::vector<Option>;

struct Answer {
  std::optional<Table> table;
  /// The circuit that goes with it, made only if it is asked for.
  std::function<Netlist()> deck;
  /// The text of the case that it has settled, for a file in this folder.
  std::function<std::string(const std::filesystem::path&)> settled_case;
  /// What is drawn in place of the table, if that is only a list.
  std::function<Table()> picture;
};

struct Command {
  std::string_view name;
  std::string_view summary;
  Options options;
  /// Command lines, without the program's name.
  std::vector<std::string_view> examples;
  Answer (*run)(const Request& request);
};

[[nodiscard]] const std::vector<Command>& commands();

/// The case argument and the flags that override a case, followed by `own`.
[[nodiscard]] Options with_case_options(const Options& own);

/// The same, with the flags that override a [pulse] too.
[[nodiscard]] Options with_pulse_options(Options own);

inline constexpr Option time_limit_option{"time-limit", "TIME", "For each run of ngspice (default 120s)"};
[[nodiscard]] double time_limit_s(const Arguments& arguments);

/// The request's case, with its flags written over it.
[[nodiscard]] Case case_of(const Request& request);

[[nodiscard]] std::uint64_t seed_of(const Arguments& arguments);
[[nodiscard]] Options with_search_options(Options own);
[[nodiscard]] DesignOptions search_options(const Arguments& arguments);
[[nodiscard]] Answer answer_of(const Solution& solution);

[[nodiscard]] Command se_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command netlist_command();
[[nodiscard]] Command materials_command();
[[nodiscard]] Command design_command();
[[nodiscard]] Command fields_command();
[[nodiscard]] Command pulse_command();
[[nodiscard]] Command measure_command();
[[nodiscard]] Command extract_command();
[[nodiscard]] Command fit_command();
[[nodiscard]] Command enclosure_command();
[[nodiscard]] Command room_command();
[[nodiscard]] Command building_command();

}  // namespace shieldline::detail
