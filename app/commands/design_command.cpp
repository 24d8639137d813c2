#include <shieldline/studies/volumes.hpp>

#include "app/commands/commands.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

Answer run_design(const Request& request) {
  const Solution solution = design(case_of(request), search_options(Arguments(request)), request.control);
  Answer answer = answer_of(solution);
  answer.picture = [=] {
    if (solution.settled.model().cable) return cable(solution.settled);
    return designs_enclosure(solution.settled.model()) ? enclosure(solution.settled) : se(solution.settled);
  };
  return answer;
}

}  // namespace

std::uint64_t seed_of(const Arguments& arguments) {
  // Not as a count, which has 32 bits in WebAssembly.
  const std::optional<Node> given = arguments.node("seed");
  return given ? static_cast<std::uint64_t>(read_whole_number(*given, {0, 9e15})) : 1;
}

ToleranceOptions tolerance_options(const Arguments& arguments, bool of_enclosure) {
  return {*arguments.count("samples", {2, 2e6}), seed_of(arguments), of_enclosure};
}

Options with_search_options(Options own) {
  own.insert(own.end(),
             {{"save", "FILE", "Write the best design as a complete case"},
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

Command design_command() {
  return {"design",
          "Which stack or enclosure is best? Optimisation of its free values",
          with_case_options(with_search_options(
              {{"case", "FILE", "A case with a [goal], and values that are free", Option::Kind::required_positional}})),
          {"design examples/lightest-shield.toml --save best.toml", "design examples/longest-slot.toml -o slot.svg"},
          run_design};
}

}  // namespace shieldline
