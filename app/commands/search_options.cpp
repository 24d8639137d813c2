#include "app/commands/search_options.hpp"

namespace shieldline {
namespace {

std::uint64_t seed_of(const Arguments& arguments) {
  // Not as a count, which has 32 bits in WebAssembly.
  const std::optional<Node> given = arguments.node("seed");
  return given ? static_cast<std::uint64_t>(read_whole_number(*given, {0, 9e15})) : 1;
}

}  // namespace

ToleranceOptions tolerance_options(const Arguments& arguments, bool of_enclosure) {
  return {*arguments.count("samples", {2, 2e6}), seed_of(arguments), of_enclosure};
}

Options with_search_options(Options own) {
  own.insert(own.end(),
             {{"save", "FILE", "Write the case, complete with the values that were found"},
              {"seed", "N", "Of the search, which repeats exactly (default 1)"},
              {"effort", "FACTOR", "Makes the search longer or shorter (default 1). Ctrl-C keeps the best so far"}});
  return own;
}

DesignOptions search_options(const Arguments& arguments) {
  return {seed_of(arguments), arguments.number({"effort", dimension::number, {0.01, 1000}}).value_or(1)};
}

Answer answer_of(const Solution& solution) {
  return {solution.settled, solution.table, [=] { return netlist(solution.settled); }, nullptr, true};
}

}  // namespace shieldline
