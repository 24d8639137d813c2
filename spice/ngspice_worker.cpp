// The library keeps state between runs, exits or crashes on some decks, hangs on others and is not thread-safe. So
// each run has a worker of its own.

#include "spice/ngspice_worker.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

std::vector<Complex> take_values(std::string_view& bytes, std::size_t count) {
  std::vector<Complex> values(std::min(count, bytes.size() / sizeof(Complex)));
  bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(Complex)));
  return values;
}

}  // namespace

std::vector<std::vector<Complex>> run_ngspice(const std::string& deck, const std::vector<std::string>& vector_names,
                                              double time_limit_s, const Control& control) {
  const HelperOutput reply =
      ask_ngspice(fmt::format("{}\n{}", fmt::join(vector_names, "\t"), deck), time_limit_s, control);
  std::string_view bytes = reply.bytes;
  std::vector<std::vector<Complex>> vectors;
  for (const std::string& name : vector_names) {
    const std::vector<Complex> count = take_values(bytes, 1);
    const std::vector<Complex>& values =
        vectors.emplace_back(take_values(bytes, count.empty() ? 0 : static_cast<std::size_t>(count[0].real())));
    const auto is_finite = [](Complex value) { return std::isfinite(value.real()) && std::isfinite(value.imag()); };
    if (values.empty() || values.size() != vectors.front().size() || !std::ranges::all_of(values, is_finite))
      throw EngineError(fmt::format("ngspice gave no usable {}: {}", name, reply.complaint));
  }
  return vectors;
}

}  // namespace shieldline
