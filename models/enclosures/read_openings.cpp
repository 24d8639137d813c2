#include "models/enclosures/read_openings.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "models/enclosures/layout.hpp"
#include "models/kinds.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// Plastic, glass and air make no tunnel, and neither does a layer that is too poor a conductor to guide a wave.
Surround surround_of(const Enclosure& enclosure, const Stack& wall) {
  Surround surround{.perimeter_m = enclosure.shape == Enclosure::Shape::box
                                       ? 2 * (enclosure.size[0] + enclosure.size[1])
                                       : 2 * pi * enclosure.radius_m,
                    .penetration_m = [](double) { return Complex(); }};
  double thickest_m = 0;
  for (const Layer& layer : wall.layers) {
    const auto* slab = std::get_if<Slab>(&layer.model().shape);
    if (slab == nullptr || !is_good_conductor(slab->material, 1e10)) continue;
    surround.thickness_m += layer.model().thickness_m;
    if (layer.model().thickness_m <= thickest_m) continue;
    thickest_m = layer.model().thickness_m;
    surround.penetration_m = [metal = slab->material](double hz) {
      const auto [series, shunt] = evaluate(metal.model().medium, s_at(hz));
      return std::sqrt(series / shunt) / (s_at(hz) * mu0_h_per_m);
    };
  }
  return surround;
}

/// One entry of the [enclosure], with what every kind has.
struct OpeningEntry {
  std::string_view kind;
  std::string name;
  KeyLocation location;
  OpeningRecipe recipe;
  std::vector<Param> at;
  std::optional<std::size_t> along;
};

OpeningEntry read_entry(const OpeningKind& kind, const Keys& keys, const Keys& root, const std::string& usual_name) {
  OpeningEntry entry{kind.kind.name, one_line(keys.text("name", usual_name), 60)};
  if (trim(entry.name).empty()) entry.name = usual_name;
  entry.location = {keys.table().place, std::string(kind.kind.name)};
  entry.recipe = kind.read(keys, root);
  if (keys.has("at")) entry.at = keys.numbers("at");
  if (keys.has("along")) entry.along = keys.word("along");
  return entry;
}

Opening opening_of(const OpeningEntry& entry, Values values, const Surround& surround) {
  Opening opening = entry.recipe(values, surround);
  std::tie(opening.kind, opening.name, opening.location, opening.along) =
      std::tie(entry.kind, entry.name, entry.location, entry.along);
  if (!entry.at.empty()) opening.at = point_at(entry.at, values);
  return opening;
}

/// What holds wherever the openings lie.
void require_sound_sizes(const Enclosure& enclosure) {
  const bool box = enclosure.shape == Enclosure::Shape::box;
  const double longest_m = std::max(box ? 0 : 2 * enclosure.radius_m, std::ranges::max(enclosure.size));
  double open_m2 = 0;
  for (const Opening& opening : enclosure.openings) {
    const auto fault = [&](std::string_view what) {
      refuse(opening.location, fmt::format("{} {}", in_quotes(opening.name), what));
    };
    if (!box && opening.at) fault("has a place, which only a box has walls for; remove its at");
    if (opening.outline == Outline::line) continue;
    const bool round = opening.outline == Outline::disc;
    if (round ? opening.length_m >= 2 * enclosure.radius_m && !opening.at
              : std::max(opening.length_m, opening.width_m) > longest_m)
      fault("is larger than its wall; check its size and its unit");
    open_m2 += opening.count * area_m2(opening);
    if (std::isfinite(volume_m3(enclosure)) && open_m2 > wall_area_m2(enclosure))
      fault("brings the openings to more area than the wall has; check their count and size");
  }
}

}  // namespace

std::vector<Key> opening_keys() {
  static const std::vector<std::pair<std::string, std::string>> titles =
      each_of(kinds().openings, [](const OpeningKind& opening) {
        return std::pair(fmt::format("enclosure.{}", opening.kind.name), fmt::format("a {}", opening.kind.name));
      });
  std::vector<Key> keys;
  for (const auto& [kind, read] : kinds().openings) {
    Schema schema{titles[keys.size()].first, titles[keys.size()].second, kind.keys};
    schema.keys.push_back({"at", takes::varying_point(), {.text = "spread evenly"}, "Its centre, in a wall of a box"});
    schema.keys.push_back({"name", takes::text(), {}, "What the leak budget and messages call it"});
    keys.push_back({kind.name, takes::one_or_more(takes::table(std::move(schema))), {}, kind.help});
  }
  return keys;
}

AddOpenings read_openings(const Keys& enclosure, const Keys& root) {
  std::vector<OpeningEntry> entries;
  for (const OpeningKind& kind : kinds().openings) {
    const std::size_t count = enclosure.items(kind.kind.name).size();
    if (entries.size() + count > most_openings) {
      refuse(
          enclosure.location(kind.kind.name),
          fmt::format("there are {} openings, and the limit is {}; give many small ones as a vent, or by their count",
                      entries.size() + count, most_openings));
    }
    std::size_t number = 0;
    for (const Keys& keys : enclosure.each(kind.kind.name)) {
      const std::string usual_name = fmt::format("{} {}", kind.kind.name, ++number);
      OpeningEntry entry = read_entry(kind, keys, root, count > 1 ? usual_name : std::string(kind.kind.name));
      if (entry.name == wall_path_name || std::ranges::count(entries, entry.name, &OpeningEntry::name) > 0)
        refuse(keys.location("name"), fmt::format("another path is called {}; rename one", in_quotes(entry.name)));
      entries.push_back(std::move(entry));
    }
  }
  return [entries](Values values, const Stack& wall, Enclosure& made) {
    if (entries.empty()) return;
    const Surround surround = surround_of(made, wall);
    made.openings = each_of(entries, [&](const OpeningEntry& entry) { return opening_of(entry, values, surround); });
    if (made.shape == Enclosure::Shape::box) (void)placed_patches(made, total_thickness_m(wall));
    require_sound_sizes(made);
  };
}

}  // namespace shieldline
