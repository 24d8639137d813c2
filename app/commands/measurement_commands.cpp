#include <shieldline/core/error.hpp>

#include "app/commands/sample_files.hpp"
#include "app/commands/search_options.hpp"
#include "formats/cases/case_text.hpp"
#include "formats/cases/flags.hpp"
#include "formats/cases/read_test_sheet.hpp"
#include "formats/cases/toml.hpp"
#include "formats/data/zt_table.hpp"
#include "formats/text_file.hpp"
#include "studies/cables/cable_studies.hpp"
#include "studies/measurements/band_means.hpp"

namespace shieldline {
namespace {

constexpr Option data_option{"file", "FILE", "An analyser's, a receiver's or a field solver's file, or a workbook",
                             Option::Kind::required_positional};
constexpr Option reference_option{"reference", "FILE", "The same set-up without the sample"};
constexpr Option noise_option{"noise", "FILE",
                              "The same with the source off; readings within 6 dB of it are lower bounds"};
constexpr Option offsets_option{"offsets", "BEFORE,AFTER", "The empty line between each port and the sample"};

Answer sheet_answer(Node document, const Arguments& arguments) {
  for (const char* name : {"reference", "noise", "columns", "trace", "ports", "antenna-size", "distance", "frequency",
                           "freq", "summary", "thickness", "density", "label"})
    arguments.forbid(name, "does not apply to a test sheet");
  Node test =
      find(document, "test") != nullptr ? *find(document, "test") : Node{.key = "test", .place = document.place};
  if (const auto flag = arguments.node("size"))
    set(test, numbers_from_flag(flag->text, "size", dimension::length, flag->place));
  if (const auto flag = arguments.node("standard")) set(test, text_node("standard", flag->place, flag->text));
  set(document, std::move(test));
  if (const auto flag = arguments.node("title"))
    set(document, text_node("title", flag->place, decode_text(flag->text, "--title")));
  const TestSheet sheet = read_test_sheet(document);
  if (!sheet.room) arguments.forbid("plan", "a plan needs the room's size");
  const bool plan = sheet.readings.empty() || arguments.has("plan");
  if (!plan) arguments.forbid("standard", "applies only with --plan");
  return {.table = plan ? test_plan(sheet) : test_results(sheet), .sheet = toml_text(document)};
}

void remark_on_antennas(const MeasuredData& sample, const Arguments& arguments, Remarks& remarks) {
  const std::optional<double> size_m = arguments.number({"antenna-size", dimension::length, size_range});
  const std::optional<double> distance_m = arguments.number({"distance", dimension::length, size_range});
  const std::optional<double> given_hz = arguments.number({"frequency", dimension::frequency, frequency_range});
  if (size_m && distance_m && (given_hz || !sample.over_angle)) {
    remark_on_far_field(*size_m, *distance_m, given_hz.value_or(sample.xs.back()), remarks);
  } else if (size_m || distance_m || given_hz) {
    throw InputError("the far-field check needs --antenna-size and --distance, and for a scan over angle --frequency");
  } else if (sample.over_angle) {
    remarks.notes.emplace_back("the far field is not checked; add --antenna-size, --distance and --frequency");
  }
}

Answer samples_answer(const Request& request, std::optional<TextFile> first) {
  const Arguments arguments(request);
  for (const char* name : {"size", "standard", "plan"}) arguments.forbid(name, "applies only to a test sheet");
  const bool summary = arguments.has("summary");
  for (const char* name : {"thickness", "density"}) {
    if (!summary) arguments.forbid(name, "applies only with --summary");
  }
  std::vector<SampleTable> samples = named_samples(arguments);
  Remarks remarks;
  const std::vector<double> thicknesses_m =
      for_each_file(arguments, {"thickness", dimension::length, size_range}, samples.size(), remarks);
  const std::vector<double> densities_kg_per_m3 =
      for_each_file(arguments, {"density", dimension::density, {1e-3, 1e5}}, samples.size(), remarks);
  const FilesBeside beside = files_beside(arguments);
  read_samples(request, std::move(first), [&](std::size_t i, const Measurement& sample) {
    samples[i].table = measure(sample, traces_of(sample, beside, arguments)).model();
    remark_on_antennas(sample.model(), arguments, samples[i].table.remarks);
    const auto own = [&](const std::vector<double>& all) { return all.empty() ? std::nullopt : std::optional(all[i]); };
    if (summary) samples[i].table = band_means(samples[i], {own(thicknesses_m), own(densities_kg_per_m3)});
  });
  const auto is_scan = [](const SampleTable& sample) { return sample.table.chart.polar; };
  if (const auto scan = std::ranges::find_if(samples, is_scan);
      scan != samples.end() && !std::ranges::all_of(samples, is_scan))
    throw InputError(one_line(scan->file, 1000) +
                     ": a scan over angle cannot share a table with sweeps; give it apart");
  TableModel table = table_of_samples(samples, arguments);
  if (!table.samples.empty()) table.chart = chart_of_measured_samples(table.columns);
  merge(table.remarks, remarks);
  return {.table = Table(std::move(table))};
}

Answer run_measure(const Request& request) {
  const Arguments arguments(request);
  if (request.document) return sheet_answer(*request.document, arguments);
  if (!arguments.has("file") && arguments.has("size")) return sheet_answer({.place = place_named("")}, arguments);
  const Node file = required_flag(arguments, "file", "a file, or the --size of a room for its test plan,");
  if (const std::vector<Node> files = arguments.all("file"); files.size() > 1) {
    const auto sheet =
        std::ranges::find_if(files, [](const Node& each) { return lower(each.text).ends_with(".toml"); });
    if (sheet != files.end())
      throw InputError(one_line(sheet->text, 1000) + ": a test sheet is read alone; give it apart");
    return samples_answer(request, std::nullopt);
  }
  TextFile data = arguments.file(file);
  if (lower(file.text).ends_with(".toml") || lower(data.text.substr(0, 4096)).find("[test]") != std::string::npos) {
    return sheet_answer(parse_toml(data.text, data.place), arguments);
  }
  return samples_answer(request, std::move(data));
}

Answer fit_to_transfer_impedance(const Request& request, const Case& question) {
  const Arguments arguments(request);
  for (const char* flag : {"reference", "noise", "ports", "offsets"})
    arguments.forbid(flag, "a cable is set against a table of its transfer impedance");
  const Selection selection = selection_of(arguments);
  Warnings warnings;
  MeasuredShield table = read_zt_table(
      read_data_file(arguments.file(required_flag(arguments, "file", "the measurement's file")), selection), selection,
      warnings);
  if (arguments.has("levels-only")) table.phases_rad.clear();
  if (std::ranges::none_of(question.model().variables, is_free))
    return {question, compare_cable(question, table, warnings), [=] { return netlist(question); }};
  const Solution solution = fit_cable(question, table, warnings, search_options(arguments), request.control);
  Answer answer = answer_of(solution);
  answer.picture = [=] { return compare_cable(solution.settled, table, {}); };
  return answer;
}

Answer run_fit(const Request& request) {
  const Arguments arguments(request);
  const Case question = case_of(request);
  const bool compares = std::ranges::none_of(question.model().variables, is_free);
  if (compares) arguments.forbid("save", "no value is free, so this is a comparison");
  if (question.model().cable) return fit_to_transfer_impedance(request, question);
  const Measurement sample =
      measurement_of(arguments, arguments.file(required_flag(arguments, "file", "the measurement's file")));
  const FitOptions options{traces_of(sample, files_beside(arguments), arguments), offsets_of(arguments, 1)[0],
                           arguments.has("levels-only"), search_options(arguments)};
  if (compares) {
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
  return {
      "measure",
      "SE, with SE_R and SE_A, from instruments' files; or from a test sheet",
      {{"file", "FILE...",
        "For each sample: an instrument's or a field solver's file, or a workbook. Or one test sheet (TOML)",
        Option::Kind::positionals},
       band_option,
       {"summary", "", "One row for each sample: the means of SE_T, SE_R and SE_A over the band"},
       {"thickness", "LENGTH", "With --summary, for SE per thickness: one for all, or a list with one for each file"},
       {"density", "DENSITY", "Likewise, for specific SE (SSE/t): 1.2g/cm3"},
       label_option,
       title_option,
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
      {"measure examples/samples/*.s2p --summary --thickness 2mm --density 1.1g/cm3 -o means.png",
       "measure examples/room-test.toml", "measure --size 5m,4m,2.5m --standard ieee-299"},
      run_measure,
      writes::touchstone};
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
          run_fit,
          writes::circuits};
}

}  // namespace shieldline
