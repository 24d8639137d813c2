// shieldline._core: runs one command, given as JSON. The package around it holds all that users call.

#include <fmt/format.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <shieldline/core/error.hpp>

#include "app/commands/output_files.hpp"
#include "app/commands/picture_options.hpp"
#include "app/python/calls.hpp"
#include "formats/cases/case_text.hpp"
#include "models/kinds.hpp"

namespace shieldline::python {
namespace {

struct Outcome {
  std::shared_ptr<Results> results = std::make_shared<Results>();
  /// All that is not a column, as JSON.
  Json about;
};

/// So that writing it to files does not compute it again.
Table replay_of(const Table& table, const std::shared_ptr<Results>& results) {
  TableModel model = table.model();
  model.remarks = results->remarks;
  model.produce = [results](const Sink& sink, Remarks&) { sink(results->values); };
  return Table(std::move(model));
}

Options options_of(const Command& command) {
  Options options = command.options;
  options.insert(options.end(), {output_option_of(command), threads_option});
  std::ranges::copy(picture_options(command), std::back_inserter(options));
  return options;
}

/// A line for each, to end a docstring with.
std::string keywords(const std::string& name) {
  std::string text;
  for (const Option& option : options_of(command_named(name))) {
    if (is_positional(option)) continue;
    text += fmt::format("\n{}={}\n    {}", replace_all(std::string(option.name), "-", "_"),
                        option.value.empty() ? "True" : option.value, option.help);
  }
  return text;
}

/// An array of a material's values is a sweep. One as long as the frequencies was most likely meant as a spectrum.
Warnings arrays_like_spectra(const CaseModel& question) {
  Warnings warnings;
  for (const Variable& variable : question.variables) {
    const Node* node = variable.node;
    if (node == nullptr || node->type != Node::Type::list || node->place.in_file || !variable.words.empty() ||
        variable.grid.size() < 2 || variable.grid.size() != question.sweep.size())
      continue;
    const auto is = [&](const Names& keys) { return is_among(keys, node->key); };
    if (find_key(material_schema(), node->key) == nullptr && !is({"sheet_resistance", "delta"})) continue;
    warnings.add(fmt::format(
        "{} has {} values, as many as there are frequencies, but an array is a sweep: each value is used at every "
        "frequency. For values over frequency, give 'material': shieldline.Material(frequency_hz, {}) in place of "
        "those keys{}",
        variable.name, variable.grid.size(),
        is({"mu_r", "mu_loss"})     ? "mu_r=mu_r"
        : is({"eps_r", "eps_loss"}) ? "eps_r=eps_r"
        : is({"tan_delta"})         ? "eps_r=eps_r * (1 - 1j * tan_delta)"
                                    : "sigma=sigma",
        is({"sheet_resistance"}) ? ", with a thickness, and sigma = 1 / (sheet_resistance * thickness)" : ""));
  }
  return warnings;
}

/// A few such arrays make more rows than a table may have, and the refusal should say why.
Answer run_with_advice(const Command& command, const Request& request) {
  try {
    return command.run(request);
  } catch (const InputError& error) {
    const std::string message = error.what();
    if (!request.document || command.name == "measure" || command.drives_instruments) throw;
    Warnings advice;
    try {
      advice = arrays_like_spectra(case_of(request).model());
    } catch (const InputError&) {
      // The case itself is at fault.
    }
    throw InputError(advice.messages().empty() ? message : message + ". Note that " + advice.messages().front());
  }
}

Outcome compute(const Command& command, const std::string& request_text, const std::atomic<bool>& stop) {
  Request request = request_from(request_text, options_of(command));
  request.control.stop = &stop;
  // Ctrl-C takes the place of any error, so this cannot be one.
  request.console = {{}, [](const std::string& alarm) { fmt::print(stderr, "DANGER: {}\n", alarm); }};
  OutputFiles files(command, request);
  request.for_touchstone = files.has(Format::touchstone);

  Answer answer = run_with_advice(command, request);
  Outcome outcome;
  if (!answer.listing.empty())
    return {.about = {{"listing", answer.listing}, {"warnings", Json::array()}, {"misses", Json::array()}}};
  std::vector<Output> outputs = files.outputs();
  if (answer.table) {
    *outcome.results = answer.table->collect();
    answer.table = replay_of(*answer.table, outcome.results);
    outcome.about = {{"title", answer.table->title()}, {"columns", json_of_columns(answer.table->columns())}};
    if (const auto& ports = answer.table->model().ports) outcome.about["port_ohm"] = ports->ohm;
  } else if (!answer.json.empty()) {
    outcome.about["document"] = parse_json(answer.json);
  } else {
    outputs.push_back({as_deck, [&](std::string_view text) { outcome.about["deck"] = text; }});
  }
  if (answer.settles) outcome.about["case"] = json_of(settled_document(*answer.question, std::nullopt));
  Remarks remarks = outcome.results->remarks;
  if (answer.question) merge(remarks, arrays_like_spectra(answer.question->model()));
  merge(remarks, write_answer(command, request, answer, outputs));
  files.finish(answer, remarks);
  outcome.about.update(json_of(remarks));
  heed_stop();
  files.commit();
  if (answer.fault) std::rethrow_exception(answer.fault);
  return outcome;
}

py::tuple run(const std::string& name, const std::string& request_text) {
  const Outcome outcome =
      interruptibly([&](const std::atomic<bool>& stop) { return compute(command_named(name), request_text, stop); });
  // The arrays use the table's own memory, and keep it alive.
  using Owner = std::shared_ptr<Results>;
  const py::capsule owner(new Owner(outcome.results), [](void* held) { delete static_cast<Owner*>(held); });
  py::list arrays;
  for (const std::vector<double>& column : outcome.results->values)
    arrays.append(py::array_t<double>(static_cast<py::ssize_t>(column.size()), column.data(), owner));
  return py::make_tuple(json_text(outcome.about), arrays);
}

}  // namespace
}  // namespace shieldline::python

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): that is how the library defines a module.
PYBIND11_MODULE(_core, module) {
  pybind11::register_exception<shieldline::InputError>(module, "InputError", PyExc_ValueError);
  pybind11::register_exception<shieldline::EngineError>(module, "EngineError", PyExc_RuntimeError);
  module.attr("version") = shieldline::version();
  module.def("keywords", shieldline::python::keywords);
  module.def("run", shieldline::python::run);
  shieldline::python::define_model(module);
}
