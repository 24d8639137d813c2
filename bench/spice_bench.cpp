// What a SPICE user waits for: the export, and then the ngspice program.

#include <benchmark/benchmark.h>

#include "bench/process.hpp"
#include "core/system/process.hpp"

namespace shieldline::bench {
namespace {

/// Exports to wall.lib, and runs `deck` beside it. The time is ngspice's; the export's is a counter.
void through_ngspice(benchmark::State& state, const std::string& flags, const std::string& deck) {
  const ScratchFolder folder;
  const std::string library = folder.path() / "wall.lib";
  state.counters["export_s"] = run_process(SHIELDLINE_PROGRAM, "netlist " + flags + " -o " + library);
  std::filesystem::copy(SHIELDLINE_SOURCE_DIR "/examples/own-circuit.cir", folder.path() / "own.cir");
  for ([[maybe_unused]] const auto step : state)
    state.SetIterationTime(run_process("ngspice", "-n -b " + deck, folder.path()));
}

constexpr auto in_seconds = [](auto* each) { each->UseManualTime()->Unit(benchmark::kSecond); };

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): that is how the library registers them.
BENCHMARK_CAPTURE(through_ngspice, three_layers, "examples/laminate.toml --subckt", "own.cir")->Apply(in_seconds);
BENCHMARK_CAPTURE(through_ngspice, concrete, "examples/hemp.toml", "wall.lib")->Apply(in_seconds);
BENCHMARK_CAPTURE(through_ngspice, concrete_ladder, "examples/hemp.toml --form ladder", "wall.lib")->Apply(in_seconds);
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

}  // namespace
}  // namespace shieldline::bench
