#include "models/layers/patterns/validity.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "models/layers/patterns/pattern.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

/// Of the frequency at which the first harmonic runs in the neighbours. Above the first, errors grow; above the second,
/// a film with less resistance than `damping_film_ohm` has sharp resonances that no sheet has.
constexpr double accurate_share = 0.55;
constexpr double resonant_share = 0.8;
constexpr double damping_film_ohm = 20;

const Pattern* pattern_of(const Layer& layer) {
  const auto* sheet = std::get_if<Sheet>(&layer.model().shape);
  return sheet != nullptr ? sheet->pattern.get() : nullptr;
}

double index_squared(const Material& material, double frequency_hz) {
  if (is_good_conductor(material, frequency_hz)) return 1;
  return std::max(1.0, material.permittivity(frequency_hz).real() * material.permeability(frequency_hz).real());
}

/// The refractive index on the two sides, in the mean over the energy of the first harmonic.
double neighbours_index(const Stack& stack, std::size_t index, double pitch_m) {
  const double frequency_hz = c0_m_per_s / (2 * pitch_m);
  double sum = 0;
  for (const bool behind : {false, true}) {
    const Surroundings side = surroundings_of(stack, index, behind, pitch_m / (2 * pi));
    double beyond = 1;
    for (const Layer& layer : side.layers) {
      const double share = -beyond * std::expm1(-4 * pi * line_length_m(layer.model()) / pitch_m);
      const std::vector<const Material*> materials = materials_of(layer.model());
      if (!materials.empty())
        sum += share * index_squared(behind ? *materials.front() : *materials.back(), frequency_hz);
      beyond -= share;
    }
    const auto* end = std::get_if<Material>(&side.end);
    sum += beyond * (end != nullptr ? index_squared(*end, frequency_hz) : 1);
  }
  return std::sqrt(sum / 2);
}

/// At which the first harmonic has `share` of the wavenumber that it needs to run in a medium of this index.
double lobe_hz(double pitch_m, double index, const Incidence& incidence, double share = 1) {
  return c0_m_per_s * (share / pitch_m - std::sqrt(incidence.transverse2_per_m2) / (2 * pi)) /
         (index + std::sqrt(incidence.sin2));
}

struct GratingLimit {
  double hz = infinity;
  /// Of the lobe itself, which is the limit unless the pattern resonates below it.
  double lobe_hz = infinity;
  std::size_t layer = 0;
};

Incidence steepest(const Incidence& incidence, bool many_angles) {
  return many_angles ? Incidence{.sin2 = 1} : incidence;
}

GratingLimit grating_limit(const Scene& scene) {
  const Stack& stack = scene.stack;
  const SourceModel& source = scene.source.model();
  GratingLimit limit;
  for (std::size_t i = 0; i < stack.layers.size(); ++i) {
    const Pattern* pattern = pattern_of(stack.layers[i]);
    if (pattern == nullptr) continue;
    const Incidence incidence = steepest(source.illumination.incidence, source.integral != nullptr);
    const double pitch_m = pattern->pitch_m;
    GratingLimit own{.lobe_hz = lobe_hz(pitch_m, 1, incidence), .layer = i};
    const double index = neighbours_index(stack, i, pitch_m);
    // A half-space that the harmonic reaches takes a lobe of its own.
    const Surroundings behind = surroundings_of(stack, i, true, pitch_m / (40 * pi));
    if (const auto* end = std::get_if<Material>(&behind.end))
      own.lobe_hz = lobe_hz(pitch_m, std::sqrt(index_squared(*end, c0_m_per_s / (2 * pitch_m))), incidence);
    own.hz =
        std::min(own.lobe_hz * (1 - 1e-6),
                 pattern->film_ohm < damping_film_ohm ? lobe_hz(pitch_m, index, incidence, resonant_share) : infinity);
    if (own.hz < limit.hz) limit = own;
  }
  return limit;
}

/// To the next pattern behind this layer, as a share of the larger pitch.
double spacing_behind(const Stack& stack, std::size_t index) {
  double distance_m = 0;
  for (std::size_t i = index + 1; i < stack.layers.size(); ++i) {
    if (const Pattern* other = pattern_of(stack.layers[i]))
      return distance_m / std::max(other->pitch_m, pattern_of(stack.layers[index])->pitch_m);
    distance_m += line_length_m(stack.layers[i].model());
  }
  return infinity;
}

/// Whether a film, or a conductor as thin as one, all but touches the pattern on this side.
bool touches_film(const Surroundings& side, double pitch_m) {
  double depth_m = 0;
  for (const Layer& layer : side.layers) {
    if (depth_m >= 0.005 * pitch_m * (1 - 1e-9)) break;
    const double own_m = line_length_m(layer.model());
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    const bool conducts =
        uniform != nullptr && uniform->material.model().medium.shunt.constant * own_m * eta0_ohm > 0.01;
    if (own_m == 0 || (conducts && own_m < 0.1 * pitch_m)) return true;
    depth_m += own_m;
  }
  return false;
}

bool lies_on_film(const Stack& stack, std::size_t index) {
  const double pitch_m = pattern_of(stack.layers[index])->pitch_m;
  return touches_film(surroundings_of(stack, index, false, 0.001 * pitch_m), pitch_m) ||
         touches_film(surroundings_of(stack, index, true, 0.001 * pitch_m), pitch_m);
}

void require_room_for_pattern(const Stack& stack, std::size_t index) {
  if (spacing_behind(stack, index) < 0.1 * (1 - 1e-9)) {
    throw InputError(layer_label(stack, index) +
                     ": the next pattern is within a tenth of the pitch, so the two act as one, which is not modelled; "
                     "move them apart, or give their joint circuit as an rlc sheet");
  }
  const Pattern& pattern = *pattern_of(stack.layers[index]);
  if (!pattern.has_islands || !lies_on_film(stack, index)) return;
  throw InputError(
      fmt::format("{}: a conducting film joins its pieces, which is not modelled; put {} or more of a "
                  "dielectric between them, or give their joint circuit as an rlc sheet",
                  layer_label(stack, index), with_unit(0.005 * pattern.pitch_m, "m")));
}

}  // namespace

bool has_pattern(const Stack& stack) { return std::ranges::any_of(stack.layers, pattern_of); }

double grating_limit_hz(const Scene& scene) { return grating_limit(scene).hz; }

void require_valid_patterns(const Scene& scene, double highest_hz) {
  for (std::size_t i = 0; i < scene.stack.layers.size(); ++i) {
    if (pattern_of(scene.stack.layers[i]) != nullptr) require_room_for_pattern(scene.stack, i);
  }
  const GratingLimit limit = grating_limit(scene);
  if (highest_hz <= limit.hz) return;
  const std::string label = layer_label(scene.stack, limit.layer);
  if (limit.hz <= 0)
    throw InputError(label + ": it has a grating lobe at every frequency in this guide; use a smaller pitch");
  const std::string why = highest_hz >= limit.lobe_hz * (1 - 1e-6)
                              ? "is past its grating lobe at {}, where it scatters in other directions and is no sheet"
                              : "is so near its grating lobe at {} that it has resonances which the model lacks";
  throw InputError(fmt::format("{}: {} {}; stay below {}, or use a smaller pitch", label, with_unit(highest_hz, "Hz"),
                               replace_all(why, "{}", with_unit(limit.lobe_hz, "Hz")),
                               with_unit(0.999 * limit.hz, "Hz")));
}

void review_pattern(const Stack& stack, std::size_t index, const OperatingConditions& conditions, Warnings& warnings) {
  const Pattern* pattern = pattern_of(stack.layers[index]);
  if (pattern == nullptr) return;
  const std::string label = layer_label(stack, index);
  if (lies_on_film(stack, index))
    warnings.add(
        label +
        ": it lies on a conducting film, and where that does most of the shielding the SE may be 2 to 4 dB too high");
  if (spacing_behind(stack, index) < 0.3)
    warnings.add(label + ": the next pattern is within 0.3 of the pitch, and the near field between them is left out");
  const Incidence incidence = steepest(conditions.incidence, conditions.many_angles);
  const double accurate_hz =
      lobe_hz(pattern->pitch_m, neighbours_index(stack, index, pattern->pitch_m), incidence, accurate_share);
  if (conditions.band.to_hz > accurate_hz) {
    warnings.add(fmt::format(
        "{}: above {} it nears its grating lobe, and the model is less exact and may miss a narrow resonance", label,
        with_unit(std::max(accurate_hz, 0.0), "Hz", 3)));
  }
}

}  // namespace shieldline
