#include "models/materials/inheritance.hpp"

#include <fmt/format.h>

#include "models/materials/constant.hpp"
#include "models/materials/table_law.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

/// The properties that a nearer table has given.
struct Tabulated {
  bool eps = false;
  bool mu = false;
};

Tabulated with_table(Tabulated before, const MeasuredMaterial& table) {
  return {before.eps || !table.eps.empty(), before.mu || !table.mu.empty()};
}

/// Adds to `keys` what `base` says and they do not. Returns whether any of that gives eps or mu.
bool inherit_laws(Keys& keys, const Node& base, std::size_t depth, Tabulated tabulated) {
  const Keys own = keys;
  bool gave = false;
  for (const MaterialLaw& law : kinds().laws) {
    if (law.overridden_together && applies(law, own)) continue;
    if (law.gives && (*law.gives == Property::eps ? tabulated.eps : tabulated.mu)) continue;
    for (const std::string_view key : names_of(law.keys)) {
      const Node* entry = find(base, key);
      if (entry == nullptr || own.has(key) || is_among({"table", "trace", "band"}, key)) continue;
      keys.inherit({entry, lower(base.key) + "_", depth});
      gave = gave || law.gives;
      if (law.adds_to.empty() || !own.has(law.adds_to)) continue;
      keys.reading().warnings.add(fmt::format("{}: {} is only the constant part: the {} of {} is added to it",
                                              describe(own.location(law.adds_to).place), law.adds_to, key,
                                              one_line(base.key)));
    }
  }
  return gave;
}

/// What nearer keys and tables leave of the table of `base`. A conductivity replaces a conductivity, and a loss tangent
/// any other loss, as they would if `base` had them as keys.
TableParts parts_left(const MeasuredMaterial& table, const Node& base, const Keys& nearer, Tabulated tabulated) {
  TableParts parts{.mu = !table.mu.empty() && !tabulated.mu && !nearer.has("mu_r")};
  const auto require = [&](std::string_view value, const Names& qualifiers) {
    for (const std::string_view key : qualifiers) {
      if (!nearer.has(key) || nearer.has(value)) continue;
      refuse(nearer.location(key),
             fmt::format("acts on {0}, and {1} has a table in its place; give {0} too", value, one_line(base.key)));
    }
  };
  if (parts.mu) require("mu_r", {"mu_loss"});
  if (table.eps.empty() || tabulated.eps) return parts;
  require("eps_r", {"tan_delta", "eps_loss", "wideband"});
  const std::string_view sigma = nearer.nearest(conductivity_keys());
  parts.eps_real = !nearer.has("eps_r");
  parts.eps_loss = (table.conducts ? sigma : nearest_loss_key(nearer, Property::eps)).empty();
  if (table.conducts || !parts.eps_loss) return parts;
  for (const std::string_view key : {std::string_view("eps_r"), sigma}) {
    if (!nearer.has(key)) continue;
    nearer.reading().warnings.add(
        fmt::format("{}: the loss in the table of {} is added to {}; to replace it, give eps_r and tan_delta",
                    describe(nearer.location(key).place), one_line(base.key), key));
  }
  return parts;
}

}  // namespace

bool applies(const MaterialLaw& law, const Keys& keys) {
  return std::ranges::any_of(law.keys, [&](const Key& key) { return keys.has(key.name); });
}

std::vector<MaterialStep> inherit(Keys& keys, std::span<const Node* const> bases) {
  Reading& reading = keys.reading();
  Tabulated tabulated;
  if (const Node* file = keys.find("table"))
    tabulated = with_table({}, *reading.resources->material_table(*file, keys.find("trace"), reading.warnings));
  std::vector<MaterialStep> steps;
  const Node* band = nullptr;
  std::size_t depth = 0;
  for (const Node* base : bases) {
    const Tabulated before = tabulated;
    const std::size_t steps_before = steps.size();
    if (const Node* file = find(*base, "table")) {
      Warnings raised;
      const std::shared_ptr<const MeasuredMaterial> table =
          reading.resources->material_table(*file, find(*base, "trace"), raised);
      const TableParts parts = parts_left(*table, *base, keys, before);
      if (parts.eps_real || parts.eps_loss || parts.mu) {
        steps.push_back(table_step(std::string(file_name_in(file->text)), table, parts));
        reading.warnings.add(raised);
      }
      tabulated = with_table(before, *table);
    }
    const bool gave = inherit_laws(keys, *base, ++depth, before) || steps.size() > steps_before;
    // A band is about the values beside and beneath it, so it goes when tables have replaced them all.
    if (band == nullptr) band = find(*base, "band");
    if (band != nullptr && !keys.has("band") && (gave || (!before.eps && !before.mu))) keys.inherit({band, ""});
  }
  return steps;
}

}  // namespace shieldline
