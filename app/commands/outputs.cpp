#include "app/commands/outputs.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

std::string shell_word(const std::string& text) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("_-+=.,:/%").find(c) != std::string_view::npos;
  };
  return !text.empty() && std::ranges::all_of(text, is_plain) ? text : "'" + replace_all(text, "'", R"('\'')") + "'";
}

/// Without the options that only say where the answer goes.
std::string command_line_of(const Command& command, const Request& request) {
  std::string line = fmt::format("shieldline {}", command.name);
  if (request.document) line += " CASE";
  for (const Option& option : command.options) {
    for (const Node& given : Arguments(request).all(option.name)) {
      if (!is_positional(option)) line += fmt::format(" --{}", option.name);
      if (!option.value.empty()) line += " " + shell_word(given.text);
    }
  }
  return line;
}

bool is_picture(const Output& output) {
  return output.format == Format::svg || output.format == Format::png || output.format == Format::pdf;
}

Remarks write_deck(const Command& command, const Answer& answer, const std::vector<Output>& outputs,
                   const Report& report) {
  if (outputs.empty()) return {};
  if (!answer.deck) throw InputError(fmt::format("--output: {} has no circuit to write", command.name));
  const Netlist deck = answer.deck();
  for (const Output& output : outputs) {
    if (output.format && output.format != Format::html)
      throw InputError("format: a netlist is no table; use cir or html");
    output.out(output.format ? deck_report(deck, report) : deck.text);
  }
  return deck.remarks;
}

Remarks write_json(const std::string& document, const std::vector<Output>& outputs) {
  for (const Output& output : outputs) {
    if (output.format != Format::json && output.format != Format::table)
      throw InputError("format: a schema is no table; use json");
    output.out(document);
  }
  return {};
}

}  // namespace

bool is_drawn(const Output& output) { return is_picture(output) || output.format == Format::html; }

Remarks write_answer(const Command& command, const Request& request, const Answer& answer,
                     const std::vector<Output>& outputs) {
  if (!answer.json.empty()) return write_json(answer.json, outputs);
  Report report{command_line_of(command, request), answer.question, answer.sheet};
  if (answer.picture && std::ranges::any_of(outputs, is_drawn)) report.picture = answer.picture();

  std::vector<Output> of_deck;
  std::vector<Destination> of_picture;
  std::vector<Destination> of_table;
  for (const Output& output : outputs) {
    if (!output.format || !answer.table) {
      of_deck.push_back(output);
    } else {
      (report.picture && is_picture(output) ? of_picture : of_table)
          .push_back({*output.format, output.out, report, output.plot});
    }
  }
  Remarks remarks = write_deck(command, answer, of_deck, report);
  if (!of_picture.empty()) deliver(*report.picture, of_picture, request.control);
  if (!of_table.empty()) merge(remarks, deliver(*answer.table, of_table, request.control));
  return remarks;
}

}  // namespace shieldline
