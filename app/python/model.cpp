// shieldline._core.Model. One call takes microseconds, so nothing here goes through JSON once the case has been read.

#include <fmt/format.h>
#include <pybind11/numpy.h>

#include <shieldline/core/error.hpp>

#include "app/python/calls.hpp"
#include "studies/case_model.hpp"
#include "studies/exploring/model_parts.hpp"

namespace shieldline::python {
namespace {

struct BoundModel {
  Model model;
  unsigned threads = 0;
};

BoundModel read_model(const std::string& request_text) {
  return interruptibly([&](const std::atomic<bool>& /*stop*/) {
    const Request request = request_from(request_text, with_case_options({threads_option}));
    const Case question = case_of(request);
    if (question.model().cable)
      throw InputError("a Model cannot hold a [cable]; call shieldline.cable, with a list for each value to sweep");
    return BoundModel{Model(question), request.control.threads};
  });
}

std::string about_model(const BoundModel& bound) {
  Json about = json_of(bound.model.remarks());
  about["columns"] = json_of_columns(bound.model.columns());
  about["parameters"] = each_of(bound.model.parameters(), [](const ModelParameter& one) {
    return Json{{"name", one.name},
                {"lowest", one.lowest},
                {"highest", one.highest},
                {"options", one.options},
                {"words", one.words}};
  });
  return json_text(about);
}

py::array_t<double> evaluate(const BoundModel& bound, const py::array_t<double, py::array::c_style>& values,
                             std::string_view name) {
  const Model::Parts& model = bound.model.parts();
  if (values.ndim() != 1 && values.ndim() != 2) {
    throw InputError(fmt::format("values: this has {} dimensions; give one row of {}, or a 2-D array of such rows",
                                 values.ndim(), model.free.size()));
  }
  const bool one_row = values.ndim() == 1;
  const std::size_t count = one_row ? 1 : values.shape(0);
  const std::size_t width = values.shape(values.ndim() - 1);
  require_width(model, width);
  const std::size_t column = checked_column(model, name, count);
  py::array_t<double> result =
      one_row ? py::array_t<double>(static_cast<py::ssize_t>(model.rows)) : py::array_t<double>({count, model.rows});
  const Values given(values.data(), count * width);
  const std::span<double> out(result.mutable_data(), count * model.rows);

  const auto fill = [&](const Control& control) {
    if (one_row) return evaluate_row(model, given, column, out, control);
    evaluate_rows(
        model, count, [&](std::size_t row) { return given.subspan(row * width, width); }, column,
        [&](std::size_t row) { return out.subspan(row * model.rows, model.rows); }, control);
  };
  if (model.is_quick && (one_row || out.size() <= 65536)) {
    // Starting a thread to watch for Ctrl-C would take longer than the work.
    const py::gil_scoped_release unlocked;
    fill({bound.threads});
  } else {
    interruptibly([&](const std::atomic<bool>& stop) { fill({bound.threads, &stop}); });
  }
  return result;
}

}  // namespace

void define_model(py::module_& module) {
  py::class_<BoundModel>(module, "Model")
      .def(py::init(&read_model))
      .def("about", about_model)
      .def("evaluate", evaluate);
}

}  // namespace shieldline::python
