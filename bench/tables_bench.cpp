#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <shieldline/formats/detail/input/material_table.hpp>
#include <shieldline/spice/detail/process.hpp>

namespace shieldline::bench {
namespace {

/// From the file to the values, with semicolons and decimal commas, which take the slower path.
void load_table_of_100000_rows(benchmark::State& state) {
  std::string text = "Frequency (GHz);ε′;ε″;μ′;μ″\r\n";
  for (int row = 1; row <= 100'000; ++row) text += fmt::format("{0},5;10,{0};3,1{0};1,4{0};0,5{0}\r\n", row);
  const detail::ScratchFolder folder;
  folder.write("table.csv", text);
  for ([[maybe_unused]] const auto step : state) {
    detail::Warnings warnings;
    benchmark::DoNotOptimize(
        detail::read_material_table(detail::load_data_table(folder.path() / "table.csv"), warnings));
  }
}

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): that is how the library registers it.
BENCHMARK(load_table_of_100000_rows)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace shieldline::bench
