// The commands that ask about a flat wall in the steady state.

#include "app/commands/commands.hpp"
#include "app/commands/included_files.hpp"
#include "app/commands/search_options.hpp"
#include "core/each_of.hpp"
#include "formats/cases/read_case.hpp"
#include "models/materials/sheet_gauge.hpp"
#include "spice/bench_results.hpp"
#include "spice/deck_plan.hpp"
#include "spice/dialect.hpp"
#include "studies/table_model.hpp"
#include "studies/walls/line_values.hpp"

namespace shieldline {
namespace {

constexpr Option form_option{
    "form", "auto|line|pade|ladder",
    "A layer as a model for every analysis (default), SPICE's lossy line, Pade cells or a plain ladder"};
constexpr Option range_option{
    "range", "DB", "Trade depth for size: each layer is right until it absorbs this much, and never less beyond"};
constexpr Option ac_option{"ac", "", "Take the steady state, even of a case that has a pulse"};

Form form_of(const Arguments& arguments) { return arguments.word<Form>("form", {"auto", "line", "pade", "ladder"}); }

std::optional<double> range_of(const Arguments& arguments) {
  return arguments.number({"range", dimension::level, depth_range});
}

CircuitOptions circuit_options(const Arguments& arguments, const Range& tolerances) {
  CircuitOptions options{.form = form_of(arguments)};
  options.tolerance_db = arguments.number({"tolerance", dimension::level, tolerances}).value_or(options.tolerance_db);
  options.time_limit_s = time_limit_s(arguments);
  options.range_db = range_of(arguments);
  return options;
}

std::function<Netlist()> deck_of(const Case& question, const CircuitOptions& options, bool ac = true) {
  return [=] {
    return netlist(question, {.form = options.form,
                              .tolerance_db = std::max(options.tolerance_db, tolerance_range.low),
                              .ac = ac,
                              .range_db = options.range_db});
  };
}

Answer run_se(const Request& request) {
  const Arguments arguments(request);
  const SeOptions options{.engine = arguments.word<Engine>("engine", {"abcd", "analytic", "nodal", "ngspice"}),
                          .circuit = circuit_options(arguments, tolerance_range),
                          .both_sides = arguments.has("both-sides") || request.for_touchstone,
                          .abcd = arguments.has("abcd")};
  if (options.engine == Engine::abcd || options.engine == Engine::analytic) {
    for (const char* name : {"form", "tolerance", "time-limit"})
      arguments.forbid(name, "applies only with --engine nodal or ngspice");
  }
  if (!arguments.has("summary")) arguments.forbid("level", "applies only with --summary");
  if (!arguments.has("samples")) arguments.forbid("seed", "applies only with --samples");
  const auto only = [&](std::string_view mode, const Names& others) {
    for (const std::string_view name : arguments.has(mode) ? others : Names())
      arguments.forbid(name, "does not go with --" + std::string(mode));
    return arguments.has(mode);
  };
  const Case question = case_of(request);
  if (only("lines", {"engine", "both-sides", "abcd", "summary", "samples", "handbook"})) {
    return {question, line_values(question, request.control), deck_of(question, options.circuit)};
  }
  if (only("handbook", {"engine", "both-sides", "abcd", "summary", "samples"})) {
    return {question, handbook_rules(question, request.control), deck_of(question, options.circuit)};
  }
  if (only("samples", {"engine", "both-sides", "abcd", "summary"})) {
    return {question, tolerances(question, tolerance_options(arguments, false), request.control),
            deck_of(question, options.circuit)};
  }
  if (only("summary", {"both-sides", "abcd"})) {
    const double level_db =
        arguments.number({"level", dimension::level, {-1000, 0}}).value_or(SummaryOptions().level_db);
    return {question, summary(question, {options.engine, options.circuit, level_db}, request.control),
            deck_of(question, options.circuit)};
  }
  return {question, se(question, options, request.control), deck_of(question, options.circuit)};
}

/// Whether the circuit is made for the case's pulse, and not for its sweep.
bool is_transient(const Case& question, const Arguments& arguments) {
  if (!question.model().pulse || question.model().enclosure || arguments.has("ac")) return false;
  arguments.forbid("freq", "the case has a pulse, so a sweep applies only with --ac");
  return true;
}

Answer run_check(const Request& request) {
  const Arguments arguments(request);
  const Case question = case_of(request);
  CheckOptions options{.ac = !is_transient(question, arguments)};
  if (options.ac) {
    options.circuit = circuit_options(arguments, above_zero(tolerance_range));
  } else {
    options.circuit = {
        .form = form_of(arguments), .time_limit_s = time_limit_s(arguments), .range_db = range_of(arguments)};
    const std::optional<Node> given = arguments.node("tolerance");
    if (given)
      options.pulse_tolerance =
          trim(given->text).ends_with('%')
              ? *arguments.number({"tolerance", dimension::fraction, {1e-6, 1}})
              : std::expm1(*arguments.number({"tolerance", dimension::level, {1e-5, 6}}) / db_per_neper);
  }
  if (const std::optional<Node> file = arguments.node("deck")) {
    options.deck_text = arguments.file(*file).text;
    if (trim(options.deck_text).empty()) refuse(*file, "the file is empty; export one with `shieldline netlist`");
    const std::filesystem::path folder = std::filesystem::absolute(file->text).parent_path();
    // They are inputs too, and once they have been read no output may replace them.
    static_cast<void>(included_files(options.deck_text, folder));
    options.deck_text = with_full_paths(options.deck_text, folder);
  }
  if (const std::optional<Node> file = arguments.node("raw")) {
    options.raw_bytes = arguments.bytes(*file);
    options.raw_name = file->text;
  }
  return {question, check(question, options, request.control), deck_of(question, options.circuit, options.ac)};
}

Names dialect_names() {
  return each_of(dialects(), [](const DialectSyntax& syntax) { return syntax.name; });
}

Answer run_netlist(const Request& request) {
  const Arguments arguments(request);
  NetlistOptions options{.dialect = dialect_of(arguments),
                         .form = form_of(arguments),
                         .tolerance_db = circuit_options(arguments, tolerance_range).tolerance_db,
                         .subcircuit = arguments.has("subckt"),
                         .ac = arguments.has("ac"),
                         .range_db = range_of(arguments)};
  const Case question = case_of(request);
  if (is_transient(question, arguments))
    arguments.forbid("tolerance", "the circuit for a pulse is made to 0.5 % of the peak");
  if (const std::optional<Node> name = arguments.node("name")) options.name = name->text;
  const auto library = [=](Dialect dialect) {
    NetlistOptions of_library = options;
    of_library.dialect = dialect;
    of_library.subcircuit = true;
    return exported_part(question, of_library);
  };
  return {.question = question, .deck = [=] { return netlist(question, options); }, .library = library};
}

Answer run_materials(const Request& request) {
  const Arguments arguments(request);
  const Node document = document_of(request);
  const auto titled = [&](const Table& table) {
    TableModel model = table.model();
    if (arguments.has("title")) model.title = read_text(*find(document, "title"));
    return Table(std::move(model));
  };
  std::optional<Node> name = arguments.node("name");
  if (!name) {
    for (const char* flag : {"freq", "thickness"}) arguments.forbid(flag, "applies only to one named material");
    return {.table = titled(catalogue(library_entries(document)))};
  }
  name->place = place_named("");
  const Node* sweep = find(document, "sweep");
  const LibraryEntry entry = library_entry(document, *name);
  const Quantity thickness{"thickness", dimension::length, above_zero(thickness_range),
                           std::bind_front(gauge_thickness_m, entry.material)};
  return {.table = titled(material_sheet(entry, sweep != nullptr ? read_sweep(*sweep, default_sweep()) : Grid(),
                                         arguments.number(thickness)))};
}

}  // namespace

Dialect dialect_of(const Arguments& arguments) {
  return dialects()[arguments.word<std::size_t>("dialect", dialect_names())].dialect;
}

Command se_command() {
  return {
      "se",
      "How well does this wall shield? SE, with absorption and reflection loss",
      with_case_options({
          {"engine", "abcd|analytic|nodal|ngspice",
           "The ABCD cascade (default), Schelkunoff's theory, or the circuit by nodal analysis or SPICE"},
          {"summary", "",
           "One row for each swept combination: the extremes, the bandwidth, and on metal Rozanov's bound"},
          {"level", "DB", "The reflection (S11, minus the return loss) that the bandwidth is taken at (default -10)"},
          samples_option,
          seed_option,
          {"handbook", "", "Give the rules of thumb for one metal sheet, each with its error"},
          {"lines", "", "Give the equivalent circuit: each layer's R, L, G and C, and the impedances"},
          {"both-sides", "", "Add the reflection from behind, S22, for all S-parameters"},
          {"abcd", "", "Add the wall's ABCD (chain) matrix, each entry as a level and a phase"},
          form_option,
          {"tolerance", "DB", "Of the circuit that nodal and ngspice solve (default 0.01)"},
          time_limit_option,
      }),
      {"se --layer copper:35um --layer fr4:1.6mm --freq 1kHz:10GHz",
       "se --layer steel:1mm --source magnetic --distance 30cm --freq 50Hz:10kHz -o se.csv -o se.svg"},
      run_se,
      writes::everything};
}

Command check_command() {
  return {"check",
          "Do theory, the solvers and SPICE agree?",
          with_pulse_options({
              {"tolerance", "DB", "The most by which they may differ (default 0.01; for a pulse 1%)"},
              ac_option,
              form_option,
              range_option,
              {"deck", "FILE", "Run this exported deck in ngspice, perhaps edited, in place of a fresh one"},
              {"raw", "FILE", "Or judge the raw file that LTspice, ngspice or Xyce made from such a deck"},
              time_limit_option,
          }),
          {"check --layer copper:35um -o check.png"},
          run_check,
          writes::circuits};
}

Command netlist_command() {
  static const std::string choices = choices_of(dialect_names());
  return {"netlist",
          "A wall, an enclosure or a cable for SPICE, as a deck or a subcircuit",
          with_pulse_options({
              {"dialect", choices, "The simulator (default ngspice); generic is plain R, L and C"},
              form_option,
              {"tolerance", "DB", "The most by which the circuit may err in the band (default 0.01)"},
              range_option,
              {"subckt", "", "Give only the subcircuit, with pins front, back and ref; or a cable's five"},
              {"name", "NAME", "Of the subcircuit (default shield)"},
              ac_option,
          }),
          {"netlist --layer copper:35um -o wall.cir",
           "netlist --layer graphite:3mm --freq 1kHz:1GHz --subckt --dialect ltspice -o wall.lib",
           "netlist --layer steel:1mm --range 200dB -o wall.lib -o wall.asy -o bench.asc"},
          run_netlist,
          writes::decks,
          Command::Gives::deck};
}

Command materials_command() {
  return {"materials",
          "What is in the library, from which source, over which band?",
          {{"name", "NAME", "One material, over frequency; without it, all are listed", Option::Kind::positional},
           {"freq", "FROM:TO[:POINTS]", "Its frequencies, or a list F1,F2,... (default: its own band)"},
           {"thickness", "LENGTH", "Add the sheet resistance and the break frequency of this thickness"},
           library_option,
           title_option},
          {"materials", "materials copper --freq 1MHz --thickness 35um"},
          run_materials};
}

}  // namespace shieldline
