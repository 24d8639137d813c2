#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <shieldline/formats/case_file.hpp>
#include <shieldline/formats/measurement_file.hpp>
#include <shieldline/formats/output.hpp>

#include "core/system/process.hpp"
#include "formats/data/material_table.hpp"

namespace shieldline::bench {
namespace {

/// From the file to the values, with semicolons and decimal commas, which take the slower path.
void load_table_of_100000_rows(benchmark::State& state) {
  std::string text = "Frequency (GHz);ε′;ε″;μ′;μ″\r\n";
  for (int row = 1; row <= 100'000; ++row) text += fmt::format("{0},5;10,{0};3,1{0};1,4{0};0,5{0}\r\n", row);
  const shieldline::ScratchFolder folder;
  folder.write("table.csv", text);
  for ([[maybe_unused]] const auto step : state) {
    shieldline::Warnings warnings;
    benchmark::DoNotOptimize(shieldline::read_material_table(
        read_data_file(file_at(text_node("table", {}, (folder.path() / "table.csv").string()), data_limit)), {},
        warnings));
  }
}

/// A long sample of Rexolite in a coaxial line, as a Touchstone file.
std::filesystem::path rexolite_file(const shieldline::ScratchFolder& folder, int points) {
  const Case sample = parse_case(
      fmt::format("layer = [{{eps_r = 2.474, tan_delta = 0.001, thickness = '149.89 mm'}}]\n"
                  "source = {{kind = 'coax'}}\nsweep = {{from = 3e5, to = 8.5e9, points = {}, spacing = 'linear'}}",
                  points));
  save(se(sample, {.both_sides = true}), folder.path() / "sample.s2p");
  return folder.path() / "sample.s2p";
}

void load_touchstone_of_100000_points(benchmark::State& state) {
  const shieldline::ScratchFolder folder;
  const std::filesystem::path file = rexolite_file(folder, 100'000);
  for ([[maybe_unused]] const auto step : state) benchmark::DoNotOptimize(load_measurement(file));
}

void fit_rexolite(benchmark::State& state) {
  const shieldline::ScratchFolder folder;
  const Measurement sample = load_measurement(rexolite_file(folder, 601));
  const Case question =
      parse_case("layer = [{eps_r = {min = 1, max = 20}, tan_delta = 0.001, thickness = '149.89 mm'}]");
  for ([[maybe_unused]] const auto step : state) benchmark::DoNotOptimize(fit(question, sample));
}

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): that is how the library registers them.
BENCHMARK(load_table_of_100000_rows)->Unit(benchmark::kMillisecond);
BENCHMARK(load_touchstone_of_100000_points)->Unit(benchmark::kMillisecond);
BENCHMARK(fit_rexolite)->Unit(benchmark::kMillisecond)->UseRealTime();
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

}  // namespace
}  // namespace shieldline::bench
