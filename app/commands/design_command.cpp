#include <shieldline/studies/volumes.hpp>

#include "app/commands/commands.hpp"
#include "app/commands/search_options.hpp"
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

Command design_command() {
  return {"design",
          "Which stack or enclosure is best? Optimisation of its free values",
          with_case_options(with_search_options(
              {{"case", "FILE", "A case with a [goal], and values that are free", Option::Kind::required_positional}})),
          {"design examples/lightest-shield.toml --save best.toml", "design examples/longest-slot.toml -o slot.svg"},
          run_design,
          writes::circuits};
}

}  // namespace shieldline
