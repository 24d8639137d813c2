// How long a user waits: whole processes, from start to exit.

#include <benchmark/benchmark.h>

#include "bench/process.hpp"

namespace shieldline::bench {
namespace {

void command(benchmark::State& state, const char* arguments) {
  for ([[maybe_unused]] const auto step : state) state.SetIterationTime(run_process(SHIELDLINE_PROGRAM, arguments));
}

// The library has renamed the type.
constexpr auto in_milliseconds = [](auto* each) { each->UseManualTime()->Unit(benchmark::kMillisecond); };

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): that is how the library registers them.
BENCHMARK_CAPTURE(command, start_alone, "--version")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, se_three_layers, "se examples/laminate.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, check_three_layers, "check examples/laminate.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, check_three_layers_tm, "check examples/laminate.toml --angle 45 --pol TM")
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, pulse_through_concrete, "pulse examples/hemp.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, pulse_through_plate, "pulse --layer copper:1mm --shape hemp-e1")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, fit_two_values, "fit examples/fit-sample.toml examples/sample.s2p")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, simulated_bench, "acquire examples/bench/thesis.toml --simulate docs/lessons/7-bench.toml")
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, tent, "enclosure examples/tent.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, cast_box, "enclosure examples/cast-box.toml --paths")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, ten_openings, "enclosure bench/ten-openings.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, vent_of_10000_holes, "enclosure bench/large-vent.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, design_lid, "design examples/lid-screws.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, cable, "cable examples/coax.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, check_cable, "check examples/coax.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, cable_surge, "pulse examples/coax-surge.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, cable_surge_by_ngspice, "pulse examples/coax-surge.toml --engine ngspice")
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, saturating_pulse, "pulse examples/saturating-steel.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, saturating_pulse_by_ngspice, "pulse examples/saturating-steel.toml --engine ngspice")
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, saturating_shells, "enclosure examples/nested-shells.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, room_bare, "room examples/room-bare.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, room_lined, "room examples/room-lined.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, floors, "building examples/floor-to-floor.toml")->Apply(in_milliseconds);
BENCHMARK_CAPTURE(command, map_of_20_walls, "building bench/twenty-walls.toml --map")->Apply(in_milliseconds);
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

}  // namespace
}  // namespace shieldline::bench
