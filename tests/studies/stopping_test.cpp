// Each of these jobs would take many minutes, deep inside one piece of work.

#include <thread>

#include <shieldline/studies/exploring.hpp>
#include <shieldline/studies/fields.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/parallel.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

std::string slow_taper(std::string_view thickness, std::string_view rest) {
  return fmt::format(
      "layer = [{{kind = 'graded', front = {{eps_r = 1}}, back = {{eps_r = 9, sigma = 0.1}}, thickness = {}}}]\nsweep "
      "= "
      "{{from = 1e10, to = 4e10, points = 2000}}\n{}",
      thickness, rest);
}

std::string thousands_of_layers(std::string_view rest) {
  std::string layers;
  for (int i = 0; i < 3000; ++i)
    layers += fmt::format("{{eps_r = {}, sigma = 0.01, thickness = '1 mm'}},\n", 1 + i * i % 7);
  return fmt::format("layer = [{}]\nsweep = {{from = 1e9, to = 4e10, points = 2000}}\n{}", layers, rest);
}

/// Runs the job, and stops it once it is under way.
template <class Job>
void run_and_stop(const std::string& toml, Job job) {
  const Case question = parse_case(toml);
  std::atomic<bool> stop = false;
  const std::jthread user([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    stop = true;
  });
  job(question, Control{.threads = 2, .stop = &stop});
}

TEST(Stopping, ItReachesIntoOnePieceOfWork) {
  const auto sweep = [](const Case& question, const Control& control) {
    static_cast<void>(se(question, {}, control).collect());
  };
  EXPECT_THROW(run_and_stop(slow_taper("'1 m'", "source.kind = 'diffuse'"), sweep), Interrupted);
  EXPECT_THROW(run_and_stop(thousands_of_layers("source.kind = 'diffuse'"), sweep), Interrupted);
  EXPECT_THROW(run_and_stop(slow_taper("'1 m'", "enclosure = {shape = 'sphere', radius = '3 m'}"),
                            [](const Case& question, const Control& control) {
                              static_cast<void>(enclosure(question, control).collect());
                            }),
               Interrupted);
  EXPECT_THROW(run_and_stop(thousands_of_layers("pulse.shape = 'hemp-e1'"),
                            [](const Case& question, const Control& control) {
                              static_cast<void>(netlist(question, {}, control));
                            }),
               Interrupted);
}

TEST(Stopping, ADesignThatIsTooSlowToJudgeIsNotCalledMet) {
  const std::string toml = slow_taper("{min = '1 mm', max = '2 mm'}",
                                      "source.kind = 'diffuse'\nrequirement.se = 0\ngoal.minimize = 'thickness'");
  try {
    run_and_stop(toml, [](const Case& question, const Control& control) {
      const Remarks remarks = design(question, {}, control).table.collect().remarks;
      EXPECT_THAT(remarks.warnings, Contains(HasSubstr("best design so far")));
      EXPECT_THAT(remarks.misses, ElementsAre(HasSubstr("before it was judged")));
    });
  } catch (const Interrupted&) {
    // On a busy machine, not one wall has been tried by then.
  }
}

TEST(Stopping, AScopeHoldsOnOtherThreadsAndEndsWithItsBlock) {
  const std::atomic<bool> stop = true;
  {
    const StopScope scope(Control{.stop = &stop});
    EXPECT_THROW(parallel_for(8, {.threads = 4}, [](std::size_t) { ADD_FAILURE(); }), Interrupted);
    const StopScope rounding_off(Control{.stop = &stop}, std::chrono::hours(1));
    EXPECT_FALSE(stop_is_due());
  }
  EXPECT_FALSE(stop_is_due());
}

}  // namespace
}  // namespace shieldline::test
