#pragma once

// The commands, described once for every front end.

#include <exception>

#include "app/commands/case_options.hpp"
#include "studies/walls/export.hpp"

namespace shieldline {

struct Answer {
  /// The case that it answers. A measurement has none.
  std::optional<Case> question;
  std::optional<Table> table;
  /// The circuit that goes with it, made only if it is asked for.
  std::function<Netlist()> deck;
  /// What is drawn in place of the table, if that is only a list.
  std::function<Table()> picture;
  /// Whether `question` is the outcome of a search.
  bool settles = false;
  /// The test sheet that it answers, as TOML.
  std::string sheet;
  /// A document that is given as it stands, in place of a table.
  std::string json;
  /// The subcircuit that a symbol is tied to, in the dialect of the symbol's tool.
  std::function<ExportedPart(Dialect)> library;
  /// Text that is printed in place of all else, so that no file is written.
  std::string listing;
  /// What ended the job before its table was whole. It is thrown once that has been given.
  std::exception_ptr fault;
};

/// The help of -o, by what a command has to write.
namespace writes {
inline constexpr std::string_view tables = "Also write a file, by its ending: .csv .xlsx .json .txt .html";
inline constexpr std::string_view pictures =
    "Also write a file, by its ending: .csv .xlsx .json .txt .html .svg .png .pdf";
inline constexpr std::string_view circuits =
    "Also write a file, by its ending: .csv .xlsx .json .txt .html .svg .png .pdf .cir";
inline constexpr std::string_view touchstone =
    "Also write a file, by its ending: .csv .xlsx .json .txt .html .svg .png .pdf .s1p .s2p";
inline constexpr std::string_view everything =
    "Also write a file, by its ending: .csv .xlsx .json .txt .html .svg .png .pdf .s1p .s2p .cir";
inline constexpr std::string_view decks =
    "Write the deck here, and not to standard output. Also .asy or .asc for LTspice, .kicad_sym, or .html for a report";
}  // namespace writes

inline constexpr Option output_option{"output", "FILE", writes::everything, Option::Kind::repeated_flag, "Output"};

struct Command {
  enum class Gives { table, deck, nothing };

  std::string_view name;
  std::string_view summary;
  Options options;
  /// Command lines, without the program's name.
  std::vector<std::string_view> examples;
  Answer (*run)(const Request& request);
  std::string_view output_help = writes::pictures;
  Gives gives = Gives::table;
  /// Then nothing may end it from outside, and it writes its `file_of_the_run` itself.
  bool drives_instruments = false;
};

/// Those that answer a question.
[[nodiscard]] const std::vector<Command>& commands();

/// Throws InputError, with the likely fix, if there is none of this name.
[[nodiscard]] const Command& command_named(std::string_view name, const std::vector<Command>& among = commands());

/// -o, with the endings that this command takes.
[[nodiscard]] Option output_option_of(const Command& command);

/// All that `keys` and the manual list: those of cases and test sheets, and those of a bench.
[[nodiscard]] std::vector<const Schema*> documented_schemas();

/// The first .csv file among the outputs.
[[nodiscard]] std::optional<Node> file_of_the_run(const Arguments& arguments);

[[nodiscard]] Command se_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command netlist_command();
[[nodiscard]] Command materials_command();
[[nodiscard]] Command keys_command();
[[nodiscard]] Command design_command();
[[nodiscard]] Command fields_command();
[[nodiscard]] Command pulse_command();
[[nodiscard]] Command acquire_command();
[[nodiscard]] Command measure_command();
[[nodiscard]] Command extract_command();
[[nodiscard]] Command fit_command();
[[nodiscard]] Command enclosure_command();
[[nodiscard]] Command cable_command();
[[nodiscard]] Command room_command();
[[nodiscard]] Command building_command();

}  // namespace shieldline
