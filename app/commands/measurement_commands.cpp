#include <shieldline/core/error.hpp>

#include "app/commands/commands.hpp"
#include "formats/cases/case_text.hpp"
#include "formats/cases/flags.hpp"
#include "formats/cases/read_test_sheet.hpp"
#include "formats/cases/toml.hpp"
#include "formats/data/measurement/read_measurement.hpp"
#include "formats/text_file.hpp"
#include "models/sources/waveguide.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

constexpr Option data_option{"file", "FILE", "An analyser's, a receiver's or a field solver's file, or a workbook",
                             Option::Kind::required_positional};
constexpr Option columns_option{
    "columns", "NAMES", "All of a table's columns, where it does not make them clear: frequency_mhz,level_dbm,skip"};
constexpr Option trace_option{"trace", "N|NAME", "Which of a file's traces, runs or sheets (default: the first)"};
constexpr Option ports_option{"ports", "FRONT,BACK",
                              "The two that matter, in a file of more: 1,3; or with modes, 1:2,2:2"};
constexpr Option reference_option{"reference", "FILE", "The same set-up without the sample"};
constexpr Option noise_option{"noise", "FILE",
                              "The same with the source off; readings within 6 dB of it are lower bounds"};
constexpr Option offsets_option{"offsets", "BEFORE,AFTER", "The empty line between each port and the sample"};

Node required_flag(const Arguments& arguments, const std::string& name, const std::string& example) {
  if (!arguments.has(name)) throw InputError(example + " is missing");
  return *arguments.node(name);
}

Selection selection_of(const Arguments& arguments) {
  const auto list_of = [&](std::string_view flag) {
    const std::optional<Node> names = arguments.node(flag);
    return names ? each_of(split(names->text, ','), [](std::string_view name) { return std::string(trim(name)); })
                 : std::vector<std::string>();
  };
  return {list_of("columns"), arguments.node("trace").value_or(Node()).text, list_of("ports")};
}

Measurement measurement_of(const Arguments& arguments, TextFile text) {
  const Selection selection = selection_of(arguments);
  DataFile file = read_data_file(std::move(text), selection);
  if (file.is_network && !arguments.has("reference") && !arguments.has("noise"))
    arguments.forbid("columns", "a Touchstone file has no columns to name");
  return Measurement({read_measurement(std::move(file), selection)});
}

Measurement sample_of(const Arguments& arguments) {
  return measurement_of(arguments, arguments.file(required_flag(arguments, "file", "the measurement's file")));
}

/// The flags are about the sample's file. --columns holds for another too, unless that has other headings which are
/// clear.
std::optional<Measurement> beside(const Measurement& sample, const Arguments& arguments, std::string_view name) {
  if (!arguments.has(name)) return std::nullopt;
  Selection selection = selection_of(arguments);
  selection.is_borrowed = true;
  selection.like = sample.model().trace_label;
  DataFile file = read_data_file(arguments.file(*arguments.node(name)), selection);
  if (selection.columns.empty()) return Measurement({read_measurement(std::move(file), selection)});
  try {
    MeasuredData own = read_measurement(file, {{}, selection.trace, selection.ports, true, selection.like});
    const bool clear = !own.headings.empty() && (own.levels_db.empty() || own.level_kind != LevelKind::unknown);
    if (clear && own.headings != sample.model().headings) return Measurement({std::move(own)});
  } catch (const InputError&) {
    // The flag may settle it.
  }
  return Measurement({read_measurement(std::move(file), selection)});
}

MeasureOptions traces_of(const Measurement& sample, const Arguments& arguments) {
  return {beside(sample, arguments, "reference"), beside(sample, arguments, "noise")};
}

std::array<double, 2> offsets_of(const Arguments& arguments) {
  const std::optional<Node> flag = arguments.node("offsets");
  if (!flag) return {};
  const Vector3 both = read_point(numbers_from_flag(flag->text, "", dimension::length, flag->place), 2, {-1e3, 1e3});
  return {both[0], both[1]};
}

Answer sheet_answer(Node document, const Arguments& arguments) {
  for (const char* name : {"reference", "noise", "columns", "trace", "ports", "antenna-size", "distance", "frequency"})
    arguments.forbid(name, "does not apply to a test sheet");
  Node test =
      find(document, "test") != nullptr ? *find(document, "test") : Node{.key = "test", .place = document.place};
  if (const auto flag = arguments.node("size"))
    set(test, numbers_from_flag(flag->text, "size", dimension::length, flag->place));
  if (const auto flag = arguments.node("standard")) set(test, text_node("standard", flag->place, flag->text));
  set(document, std::move(test));
  const TestSheet sheet = read_test_sheet(document);
  if (!sheet.room) arguments.forbid("plan", "a plan needs the room's size");
  const bool plan = sheet.readings.empty() || arguments.has("plan");
  if (!plan) arguments.forbid("standard", "applies only with --plan");
  return {.table = plan ? test_plan(sheet) : test_results(sheet), .sheet = toml_text(document)};
}

Answer run_measure(const Request& request) {
  const Arguments arguments(request);
  if (request.document) return sheet_answer(*request.document, arguments);
  if (!arguments.has("file") && arguments.has("size")) return sheet_answer({.place = place_named("")}, arguments);
  const Node file = required_flag(arguments, "file", "a file, or the --size of a room for its test plan,");
  TextFile data = arguments.file(file);
  if (lower(file.text).ends_with(".toml") || lower(data.text.substr(0, 4096)).find("[test]") != std::string::npos) {
    return sheet_answer(parse_toml(data.text, data.place), arguments);
  }
  for (const char* name : {"size", "standard", "plan"}) arguments.forbid(name, "applies only to a test sheet");
  const Measurement sample = measurement_of(arguments, std::move(data));
  TableModel table = measure(sample, traces_of(sample, arguments)).model();

  const std::optional<double> size_m = arguments.number({"antenna-size", dimension::length, size_range});
  const std::optional<double> distance_m = arguments.number({"distance", dimension::length, size_range});
  const std::optional<double> given_hz = arguments.number({"frequency", dimension::frequency, frequency_range});
  if (size_m && distance_m && (given_hz || !sample.model().over_angle)) {
    remark_on_far_field(*size_m, *distance_m, given_hz.value_or(sample.model().xs.back()), table.remarks);
  } else if (size_m || distance_m || given_hz) {
    throw InputError("the far-field check needs --antenna-size and --distance, and for a scan over angle --frequency");
  } else if (sample.model().over_angle) {
    table.remarks.notes.emplace_back("the far field is not checked; add --antenna-size, --distance and --frequency");
  }
  return {.table = Table(std::move(table))};
}

Answer run_extract(const Request& request) {
  const Arguments arguments(request);
  const Node fixture = required_flag(arguments, "fixture", "--fixture, such as coax or WR-90,");
  ExtractOptions options{
      .thickness_m = read_length(required_flag(arguments, "thickness", "--thickness, of the sample,")),
      .offsets_m = offsets_of(arguments),
      .method = arguments.word<Extraction>("method", {"nonmagnetic", "nrw"})};
  if (!same_name(fixture.text, "coax"))
    options.guide_width_m = is_digit(fixture.text[0]) ? read_length(fixture) : read_guide(fixture).width_m;
  if (const std::optional<std::size_t> branch = arguments.count("branch", {0, 1e6}))
    options.branch = static_cast<int>(*branch);
  return {.table = extract(sample_of(arguments), options)};
}

Answer run_fit(const Request& request) {
  const Arguments arguments(request);
  const Case question = case_of(request);
  const Measurement sample = sample_of(arguments);
  const FitOptions options{traces_of(sample, arguments), offsets_of(arguments), arguments.has("levels-only"),
                           search_options(arguments)};
  if (std::ranges::none_of(question.model().variables, is_free)) {
    arguments.forbid("save", "no value is free, so this is a comparison");
    return {question, compare(question, sample, options.traces, request.control), [=] { return netlist(question); }};
  }
  const Solution solution = fit(question, sample, options, request.control);
  Answer answer = answer_of(solution);
  answer.picture = [=] { return compare(solution.settled, sample, options.traces); };
  return answer;
}

}  // namespace

Command measure_command() {
  const Schema& test = *schema_in(find_key(test_sheet_schema(), "test")->type);
  static const std::string standards = choices_of(words_in(find_key(test, "standard")->type));
  return {"measure",
          "SE, with SE_R and SE_A, from an instrument's file; or from a test sheet",
          {{"file", "FILE", "An analyser's, a receiver's or a field solver's file, a workbook, or a test sheet (TOML)",
            Option::Kind::positional},
           reference_option,
           noise_option,
           columns_option,
           trace_option,
           ports_option,
           {"antenna-size", "LENGTH", "With --distance, checks that the antennas are in the far field"},
           {"distance", "LENGTH", "Between the antennas"},
           {"frequency", "FREQUENCY", "Of a scan over angle"},
           {"plan", "", "Give the sheet's test plan in place of its results"},
           {"size", "X,Y,Z", "Of a room; alone, it gives the plan"},
           {"standard", standards, "Of the plan (default 1961)"}},
          {"measure examples/room-test.toml", "measure --size 5m,4m,2.5m --standard ieee-299"},
          run_measure};
}

Command extract_command() {
  return {
      "extract",
      "Permittivity and permeability of a sample, from its S-parameters",
      {data_option,
       {"fixture", "NAME", "coax, a waveguide such as WR-90, or the length of its broad side"},
       {"thickness", "LENGTH", "Of the sample"},
       offsets_option,
       {"method", "nonmagnetic|nrw", "Takes mu as 1 (default), or finds both by Nicolson-Ross-Weir"},
       {"branch", "N", "The whole wavelengths in the sample at the lowest frequency (default: found from the data)"},
       columns_option,
       trace_option,
       ports_option},
      {"extract examples/sample.s2p --fixture WR-90 --thickness 3mm -o material.csv"},
      run_extract};
}

Command fit_command() {
  return {"fit",
          "Which values explain this measurement? A least-squares fit",
          without_sweep(with_case_options(with_search_options(
              {{"case", "FILE", "A case whose free values are to be fitted; with none it is compared",
                Option::Kind::required_positional},
               data_option,
               reference_option,
               noise_option,
               columns_option,
               trace_option,
               ports_option,
               offsets_option,
               {"levels-only", "", "Leave out the phases"}}))),
          {"fit examples/fit-sample.toml examples/sample.s2p -o fit.svg"},
          run_fit};
}

}  // namespace shieldline
