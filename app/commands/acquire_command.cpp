#include <shieldline/core/error.hpp>

#include "app/commands/sample_files.hpp"
#include "core/system/platform.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/cases/toml.hpp"
#include "formats/read_guard.hpp"
#include "instruments/acquire.hpp"

namespace shieldline {
namespace {

Node document_named(const Node& argument) {
  return argument.place.attachments ? toml_at(argument) : load_toml(argument.text);
}

bool has_ending(const Node& name, const Names& endings) {
  return std::ranges::any_of(endings, [&](std::string_view ending) { return lower(name.text).ends_with(ending); });
}

void forbid_what_does_not_apply(const Request& request) {
  const Arguments arguments(request);
  if (!request.console) {
    if (!arguments.has("simulate"))
      throw InputError("only the command line and Python drive real instruments; add the option simulate, with a case");
    for (const char* name : {"dry-run", "log", "resume", "overwrite"})
      arguments.forbid(name, "applies only on the command line, and in Python");
  }
  if (is_webassembly && !arguments.has("simulate") && !arguments.has("dry-run"))
    throw InputError("the npm package drives no real instruments; add --simulate or --dry-run, or use the Linux build");
  if (!arguments.has("simulate"))
    arguments.forbid("without-wall", "applies only with --simulate, since a real wall is taken away by hand");
  if (arguments.has("resume")) arguments.forbid("overwrite", "--resume keeps the rows that this would replace");
  if (arguments.has("dry-run")) arguments.forbid("log", "a dry run has no exchange to log");
}

void choose_files(const Arguments& arguments, AcquireOptions& options) {
  options.if_it_exists = arguments.has("resume")      ? IfItExists::resume
                         : arguments.has("overwrite") ? IfItExists::overwrite
                                                      : IfItExists::refuse;
  const std::vector<Node> outputs = arguments.all("output");
  const std::optional<Node> kept = file_of_the_run(arguments);
  if (kept) options.file = kept->text;
  if (!kept) arguments.forbid("resume", "it goes on from the .csv file that -o names");
  if (!kept && !outputs.empty() && !options.simulated_wall)
    refuse(outputs[0], "it is written only at the end; add -o run.csv, which gets each row as it is read");
  const std::optional<Node> log = arguments.node("log");
  if (log && has_ending(*log, {".csv", ".xlsx", ".json", ".toml"}))
    refuse(*log, "a log is plain text, and would spoil such a file; name it bench.log, or the like");
  if (log) options.log = log->text;
  const auto real_path = [](const Node& name) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name.text, ignored), ignored);
  };
  for (const Node& output : outputs) {
    if (log && real_path(*log) == real_path(output)) refuse(*log, "it is an output too; choose another name");
    if (kept && output.text != kept->text && real_path(*kept) == real_path(output))
      refuse(output, "it is the file of the run again; name that once");
    const bool is_of_this_run = kept && real_path(output).stem() == real_path(*kept).stem();
    const bool is_asked = arguments.has("overwrite") || (arguments.has("resume") && is_of_this_run);
    if (!is_asked && has_ending(output, {".csv", ".xlsx", ".json", ".txt"})) require_nothing_lost(output.text);
  }
}

Answer run_acquire(const Request& request) {
  const Arguments arguments(request);
  forbid_what_does_not_apply(request);
  AcquireOptions options{.source_off = arguments.has("source-off")};
  Remarks remarks;
  const BenchSetup setup = [&] {
    std::vector<Node> written = arguments.all("output");
    std::ranges::copy(arguments.all("log"), std::back_inserter(written));
    const ReadGuard guard(std::move(written));
    BenchSetup read = read_setup(
        request.document ? *request.document : document_named(required_flag(arguments, "setup", "the set-up's file")),
        arguments.has("simulate"));
    require_few_enough_rows(static_cast<double>(read.frequencies_hz.size()), request);
    if (const std::optional<Node> wall = arguments.node("simulate"))
      options.simulated_wall = wall_losses(read_case(document_named(*wall)), read.frequencies_hz, remarks);
    return read;
  }();
  if (arguments.has("without-wall")) options.simulated_wall = WallLosses();
  choose_files(arguments, options);
  if (arguments.has("dry-run")) return {.listing = dry_run(setup, options)};
  if (!options.file && !options.simulated_wall && !request.console.value().keeps_rows)
    throw InputError("output: a fault would lose the rows so far; name a .csv file, which gets each as it is read");

  if (request.console) options.status = request.console->status;
  const Acquired run = acquire(setup, options, request.control);
  if (run.output_may_be_on && request.console) request.console->alarm(std::string(switch_off_by_hand));
  // Without a file, the rows so far have still to be given.
  if (run.fault && (options.file || run.table.row_count() == 0)) std::rethrow_exception(run.fault);
  TableModel table = run.table.model();
  merge(table.remarks, remarks);
  return {.table = Table(std::move(table)), .fault = run.fault};
}

}  // namespace

std::optional<Node> file_of_the_run(const Arguments& arguments) {
  for (const Node& output : arguments.all("output")) {
    if (has_ending(output, {".csv"})) return output;
  }
  return std::nullopt;
}

Command acquire_command() {
  return {
      .name = "acquire",
      .summary = "Drives a generator, a power meter and a receiver through a levelled sweep",
      .options = {{"setup", "FILE", "The instruments and the sweep (TOML). The .csv file of -o gets each row at once",
                   Option::Kind::required_positional},
                  {"source-off", "", "Leave the generator's output off, to take the noise floor"},
                  {"resume", "", "Go on from the rows in the file that -o names"},
                  {"overwrite", "", "Replace the files of an earlier run"},
                  {"dry-run", "", "Print every command, and connect to nothing"},
                  {"log", "FILE", "Add all that is sent and received to this file"},
                  {"simulate", "CASE", "Use simulated instruments, with this case's wall between them"},
                  {"without-wall", "", "With --simulate: leave the wall out, for the reference"}},
      .examples = {"acquire examples/bench/thesis.toml --dry-run",
                   "acquire examples/bench/thesis.toml --simulate examples/mesh.toml -o run.csv -o run.png"},
      .run = run_acquire,
      .drives_instruments = true};
}

}  // namespace shieldline
