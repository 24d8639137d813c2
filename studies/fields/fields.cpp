#include <fmt/format.h>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/fields.hpp>

#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "models/sources/one_wave.hpp"
#include "solver/cascade/total_fields.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

std::vector<Region> layer_regions(const Stack& stack) {
  std::vector<Region> regions;
  double depth_m = 0;
  for (const Layer& layer : stack.layers) {
    const double length_m = line_length_m(layer.model());
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    if (length_m > 0)
      regions.push_back(
          {depth_m, depth_m + length_m,
           layer.model().name.empty() && uniform != nullptr ? describe(uniform->material) : layer.model().name});
    depth_m += length_m;
  }
  return regions;
}

/// The layers, and what lies between them and these two depths.
std::vector<Region> all_regions(const Stack& stack, double from_m, double to_m) {
  std::vector<Region> regions = layer_regions(stack);
  const double back_m = total_line_length_m(stack);
  if (from_m < 0) regions.insert(regions.begin(), {from_m, 0, "in front"});
  if (to_m > back_m * (1 + 1e-12))
    regions.push_back(
        {back_m, to_m, std::holds_alternative<AirBacking>(stack.backing) ? "behind" : describe(stack.backing)});
  return regions;
}

std::vector<double> default_depths_m(const Scene& scene, double highest_hz) {
  const double back_m = total_line_length_m(scene.stack);
  const double margin_m =
      scene.source.model().illumination.near_field ? 0 : std::min(c0_m_per_s / (2 * highest_hz), 1e5);
  const auto* backing = std::get_if<Material>(&scene.stack.backing);
  const double behind_m = on_metal(scene.stack) ? 0
                          : backing != nullptr  ? std::min(margin_m, 3 * skin_depth_m(*backing, highest_hz))
                                                : margin_m;
  const std::vector<Region> regions = all_regions(scene.stack, -margin_m, back_m + behind_m);
  // No plot could show each of so many layers.
  if (regions.size() > 500) return Grid(0, back_m, 1001, Spacing::linear).all();
  const std::size_t count = std::clamp<std::size_t>(1000 / (regions.size() + 1), 2, 100);
  std::vector<double> depths_m;
  for (const Region& region : regions) {
    // The fields jump at an interface, so each region ends just short of its own.
    const double end_m = &region == &regions.back() ? region.to : std::lerp(region.from, region.to, 1 - 1e-6);
    std::ranges::copy(Grid(region.from, end_m, count + 1, Spacing::linear).all(), std::back_inserter(depths_m));
  }
  return depths_m.empty() ? std::vector{0.0} : depths_m;
}

std::vector<std::string> absorption_findings(const Scene& scene, double frequency_hz) {
  std::vector<std::string> findings;
  const std::vector<double> shares = absorbed_by_layer(scene, 0, scene.stack.layers.size(), {&frequency_hz, 1});
  for (std::size_t i = 0; i < shares.size() && findings.size() < 12; ++i) {
    if (shares[i] != 0)
      findings.push_back(
          fmt::format("{} absorbs {:.4g} % of the incident power", layer_label(scene.stack, i), 100 * shares[i]));
  }
  return findings;
}

}  // namespace

Table fields(const Case& question, std::vector<double> depths_m, const Control& control) {
  const StopScope scope(control);
  const Combinations combinations(wall_case(question, {"requirement"}));
  const Grid& sweep = question.model().sweep;
  const Scene first = combinations.scene(0);
  const bool given = !depths_m.empty();
  if (!given) depths_m = default_depths_m(first, sweep.highest());
  const auto [from_m, to_m] = std::ranges::minmax(depths_m);
  bool layers_stay = true;
  for (std::size_t i = 0; i < combinations.size(); ++i) {
    const Scene scene = combinations.scene(i);
    require_one_wave(scene, "fields");
    layers_stay = layers_stay && std::ranges::equal(layer_regions(scene.stack), layer_regions(first.stack), {},
                                                    &Region::to, &Region::to);
    if (!layers_stay && !given)
      throw InputError("depth: a thickness is swept, so the layers have no one set of depths; give --depth");
    for (const double depth_m : {from_m, to_m}) require_depth(scene, depth_m);
  }

  const Grid depths(std::move(depths_m));
  const auto fill = [question](Values values, std::span<const double> some_m, std::span<const double> frequencies_hz) {
    const std::vector<FieldLevels> levels = total_fields(question.model().scene(values), some_m, frequencies_hz);
    return Chunk{each_of(levels, std::mem_fn(&FieldLevels::e_db)), each_of(levels, std::mem_fn(&FieldLevels::h_db))};
  };
  TableModel table = table_in_batches(combinations, {"depth_m"}, depths, control, fill, 1U << 14U);
  table.columns.insert(table.columns.end(), {{"e_db"}, {"h_db"}});
  table.chart = {
      .panels = {{"E against the incident wave", {{"e_db", ""}}}, {"H against the incident wave", {{"h_db", ""}}}},
      .along = "depth_m",
      .regions = layers_stay ? all_regions(first.stack, from_m, to_m) : std::vector<Region>()};
  Warnings warnings;
  check_depths(first.stack, warnings);
  merge(table.remarks, warnings);
  if (combinations.size() * sweep.size() == 1 && !first.source.model().illumination.near_field) {
    table.remarks.findings = absorption_findings(first, sweep[0]);
  }
  return Table(std::move(table));
}

Table absorption_by_layer(const Case& question, const Control& control) {
  const Combinations combinations(wall_case(question, {"requirement"}));
  const Scene first = combinations.scene(0);
  for (std::size_t i = 0; i < combinations.size(); ++i) require_one_wave(combinations.scene(i), "fields");
  if (first.source.model().illumination.near_field)
    throw InputError("source: a near field has no incident power to share out; use a plane wave");
  const std::size_t count = first.stack.layers.size();
  if (count == 0) throw InputError("layer: the wall has none to absorb anything");

  const auto fill = [question](Values values, std::span<const double> layers, std::span<const double> frequencies_hz) {
    const std::size_t from = static_cast<std::size_t>(layers.front()) - 1;
    return Chunk{absorbed_by_layer(question.model().scene(values), from, layers.size(), frequencies_hz)};
  };
  TableModel table = table_in_batches(combinations, {"layer"}, counting(1, count), control, fill);
  table.columns.push_back({"absorptance"});
  table.chart = {{{"Share of the incident power absorbed", {{"absorptance", ""}}}}};
  return Table(std::move(table));
}

}  // namespace shieldline
