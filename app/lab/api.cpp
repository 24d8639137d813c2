#include "app/lab/api.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>
#include <shieldline/formats/case_file.hpp>

#include "app/commands/json_request.hpp"
#include "app/commands/outputs.hpp"
#include "app/lab/assets.hpp"
#include "app/lab/forms.hpp"
#include "app/lab/free_values.hpp"
#include "formats/cases/case_text.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/cases/toml.hpp"
#include "formats/plots/box_drawing.hpp"
#include "formats/plots/cable_drawing.hpp"
#include "formats/plots/stack_drawing.hpp"
#include "formats/schema/sections.hpp"
#include "studies/exploring/tried_enclosure.hpp"

namespace shieldline::lab {
namespace {

Reply json_reply(const Json& value) { return {.body = json_text(value)}; }

Json fields_of(const std::string& body, const Names& known) {
  Json fields = parse_json(body);
  if (!fields.is_object()) throw InputError("the request must be a JSON object");
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    if (std::ranges::count(known, field.key()) == 0)
      throw InputError(fmt::format("the request has no field {}; use {}", in_quotes(field.key()), listing(known)));
  }
  return fields;
}

/// Never null, which is what keeps a request from the disk.
std::shared_ptr<const Attachments> attachments_of(const Json& fields) {
  const Json files = fields.value("files", Json::object());
  if (!files.is_object() ||
      !std::all_of(files.begin(), files.end(), [](const Json& text) { return text.is_string(); })) {
    throw InputError("files: must be a table of names and texts");
  }
  const auto attachments = std::make_shared<Attachments>();
  for (auto file = files.begin(); file != files.end(); ++file)
    attachments->emplace(file.key(), file->get<std::string>());
  return attachments;
}

/// "case" and "save" are paths, and a deck can run shell commands.
Options offered_options(const Command& command) {
  Options options = command.options;
  std::erase_if(options, [](const Option& option) {
    return option.name == "case" || option.name == "save" || option.name == "deck";
  });
  return options;
}

/// Draws the columns in `series` in one panel, or else those that the study would.
Json plot_of(const Answer& answer, const Json& series) {
  if (!answer.table)
    throw InputError(answer.deck ? "format: a netlist has no plot; use cir or html"
                                 : "format: a schema has no plot; use json");
  if (!series.is_object()) throw InputError("series: must be a table of columns and their labels");
  TableModel table = (answer.picture ? answer.picture() : *answer.table).model();
  table.chart.may_be_a_map = false;
  if (!series.empty()) table.chart.panels = {{}};
  for (auto entry = series.begin(); entry != series.end(); ++entry) {
    if (column_index(table.columns, entry.key()) == table.columns.size() || !entry->is_string()) {
      throw InputError(
          fmt::format("series: {} needs a label, and must be a column that this case has", in_quotes(entry.key())));
    }
    std::vector<Series>& drawn = table.chart.panels[0].series;
    drawn.push_back({entry.key(), entry->get<std::string>(), drawn.empty() ? Stroke::line : Stroke::dashed});
  }
  const Drawn drawn = figure_of(Table(std::move(table)));
  Json plot = json_of(drawn.figure);
  plot.update(json_of(drawn.remarks));
  return plot;
}

Reply written_reply(const Command& command, const Request& request, const Answer& answer, const std::string& format) {
  Reply reply{.type = media_type("." + format)};
  write_answer(command, request, answer,
               {{format == "cir" ? as_deck : format_of("answer." + format),
                 [&](std::string_view bytes) { reply.body += bytes; }}});
  return reply;
}

Answer bounded_answer(const Command& command, const Request& request) {
  Answer answer = command.run(request);
  if (answer.table) require_few_enough_rows(static_cast<double>(answer.table->row_count()), request);
  return answer;
}

/// The table of the same case under other options. The requirement is the plot's to judge, over its whole band.
Json readout_of(const Command& command, Request request, const Json& options) {
  request.arguments.clear();
  add_options(request, options, offered_options(command));
  if (request.document)
    std::erase_if(request.document->items, [](const Node& item) { return same_name(item.key, "requirement"); });
  return Json::parse(written_reply(command, request, bounded_answer(command, request), "json").body);
}

/// What a search has found, beside its picture, so that it need not run again.
Json found_by(const Command& command, const Request& request, const Answer& answer) {
  const CaseModel& settled = answer.question.value().model();
  return {{"table", Json::parse(written_reply(command, request, answer, "json").body)},
          {"values", free_values(settled)},
          {"ofEnclosure", command.name == "design" && designs_enclosure(settled)}};
}

Reply run(const Command& command, const std::string& body, std::size_t most_rows) {
  const Json fields = fields_of(body, {"case", "options", "files", "format", "series", "readout"});
  Request request;
  request.control.threads = 1;
  request.attachments = attachments_of(fields);
  request.most_rows = most_rows;
  if (fields.contains("case")) request.document = document_from(fields["case"], request.attachments);
  add_options(request, fields.value("options", Json::object()), offered_options(command));
  const Json asked = fields.value("format", Json(command.gives == Command::Gives::deck ? "cir" : "json"));
  const Names formats{"json", "plot", "csv", "s2p", "cir", "html", "svg"};
  const std::string format(formats[read_word(
      text_node("format", place_named(""), asked.is_string() ? asked.get<std::string>() : json_text(asked)), formats)]);
  request.for_touchstone = format == "s2p";
  if (fields.contains("readout") && (format != "plot" || !fields["readout"].is_object()))
    throw InputError("readout: must be a table of options, and goes only with the format plot");

  const Answer answer = bounded_answer(command, request);
  if (format != "plot") return written_reply(command, request, answer, format);
  Json plot = plot_of(answer, fields.value("series", Json::object()));
  if (fields.contains("readout")) plot["readout"] = readout_of(command, request, fields["readout"]);
  if (answer.settles) plot["found"] = found_by(command, request, answer);
  return json_reply(plot);
}

/// A case with a fault still converts, so that the page can show the fault beside its field.
Reply convert(const std::string& body) {
  const Json fields = fields_of(body, {"case", "files"});
  const Node document = document_from(fields.value("case", Json()), attachments_of(fields));
  Json forms{
      {"case", json_of(document)}, {"toml", std::string(trim(toml_text(document))) + "\n"}, {"drawing", nullptr}};
  try {
    const Case question = read_case(document);
    forms["drawing"] = question.model().cable ? cable_drawing(question) : stack_drawing(question);
    forms["band"] = {question.model().sweep.lowest(), question.model().sweep.highest()};
    forms["free"] = free_values(question.model());
    if (const std::string box = box_drawing(question); !box.empty()) forms["box"] = box;
  } catch (const InputError& error) {
    forms["fault"] = error.what();
  }
  return json_reply(forms);
}

void attach_tables(const Node& node, Json& files) {
  if (names_a_table(node) && !holds_its_file(node.text)) files[node.text] = file_at(node, data_limit).text;
  for (const Node& item : node.items) attach_tables(item, files);
}

}  // namespace

Reply error_reply(int status, std::string_view message) {
  return {.status = status, .body = json_text({{"error", message}})};
}

Reply answer(std::string_view route, const std::string& body, std::size_t most_rows) {
  try {
    if (route == "case") return convert(body);
    if (route == "text") return json_reply({{"text", decode_text(body, "the file")}});
    if (route.starts_with("run/")) return run(command_named(route.substr(4)), body, most_rows);
    return error_reply(404, "there is no such route; use /api/run/COMMAND, /api/case or /api/text");
  } catch (const InputError& error) {
    return error_reply(400, error.what());
  } catch (const EngineError& error) {
    return error_reply(500, error.what());
  } catch (const std::bad_alloc&) {
    return error_reply(500,
                       "this takes more memory than the lab allows; use fewer points or layers, or the command line");
  }
}

Reply opening(const std::optional<std::string>& case_path) {
  Json examples = Json::array();
  Json library;
  for (const Asset& lesson : lesson_files()) {
    library.emplace(lesson.name, lesson.text);
    if (is_digit(lesson.name.front()) && lesson.name.ends_with(".toml"))
      examples.push_back(json_of(parse_toml(lesson.text, place_named(std::string(lesson.name)))));
  }
  Json start{{"version", version()}, {"case", examples.front()}, {"files", Json::object()}, {"examples", examples}};
  start["materials"] =
      each_of(library_entries({}), [](const LibraryEntry& entry) { return entry.material.model().name; });
  start["sections"] = form_sections();
  start["lessonFiles"] = library;
  if (case_path) {
    // Written out again, it has its libraries' materials among its own.
    const Node document =
        parse_toml(toml_text(settled_document(load_case(*case_path), std::filesystem::path(*case_path).parent_path())),
                   place_in_file(*case_path));
    start["case"] = json_of(document);
    attach_tables(document, start["files"]);
  }
  return json_reply(start);
}

}  // namespace shieldline::lab
