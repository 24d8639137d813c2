#include "models/enclosures/layout.hpp"

#include <fmt/format.h>

#include <numeric>

namespace shieldline {
namespace {

constexpr std::string_view axis_names = "xyz";

[[noreturn]] void refuse_opening(const Opening& opening, std::string_view fault) {
  refuse(opening.location, fmt::format("{} {}", in_quotes(opening.name), fault));
}

std::string describe(const Face& face, const Vector3& size) {
  return fmt::format("the {} = {} wall", axis_names[face.axis], face.is_far ? with_unit(size.at(face.axis), "m") : "0");
}

/// A point anywhere in the thickness of a wall is in it.
Face face_at(const Opening& opening, const Vector3& size, double wall_m) {
  std::vector<Face> faces;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double slack_m = 1e-6 * size.at(axis);
    const double beyond_m = std::max(-opening.at->at(axis), opening.at->at(axis) - size.at(axis));
    if (beyond_m > wall_m + slack_m) {
      refuse_opening(opening, fmt::format("is outside the box, which runs from 0 to {} along {}; check its at",
                                          with_unit(size.at(axis), "m"), axis_names[axis]));
    }
    if (beyond_m >= -slack_m) faces.push_back({axis, opening.at->at(axis) > size.at(axis) / 2});
  }
  if (faces.empty()) refuse_opening(opening, "is in no wall; one coordinate of its at must be 0, or the box's size");
  if (faces.size() > 1) refuse_opening(opening, "is on an edge of the box; move its at into one wall");
  return faces[0];
}

Patch patch_in(const Enclosure& box, std::size_t index, const Face& face) {
  const Opening& opening = box.openings[index];
  if (opening.along == face.axis) {
    refuse_opening(opening, fmt::format("cannot run along {} in {}; change its along, or its at", axis_names[face.axis],
                                        describe(face, box.size)));
  }
  Patch patch{index, opening.outline, face, opening.along.value_or(face.axis == 0 ? 1 : 0)};
  patch.centre = opening.at.value_or(0.5 * box.size);
  patch.centre.at(face.axis) = face.is_far ? box.size.at(face.axis) : 0;
  std::tie(patch.length_m, patch.width_m, patch.depth_m, patch.cover) =
      std::tie(opening.length_m, opening.width_m, opening.depth_m, opening.cover);
  return patch;
}

void require_few_enough(const Opening& opening, double patches) {
  if (patches <= most_openings) return;
  refuse_opening(opening, fmt::format("brings the openings to {}, and the limit is {}; give many small ones as a vent",
                                      patches, most_openings));
}

void require_room(const Enclosure& box, const Patch& patch, const std::vector<Patch>& others) {
  const Opening& opening = box.openings[patch.opening];
  const double edge_m = edge_clearance_m(patch, box.size);
  // A joint may run from one edge to the other.
  if (edge_m < (patch.outline == Outline::line ? -1e-9 : 1e-9) * patch.length_m) {
    refuse_opening(opening, fmt::format("{} the edge of {}; move it, or make it smaller",
                                        edge_m < -1e-9 * patch.length_m ? "reaches past" : "is on",
                                        describe(patch.face, box.size)));
  }
  for (const Patch& other : others) {
    const bool both_joints = patch.outline == Outline::line && other.outline == Outline::line;
    if (other.face != patch.face || clearance_m(patch, other) > 1e-9 * patch.length_m) continue;
    if (both_joints && (other.along != patch.along || clearance_m(patch, other) > -1e-9 * patch.length_m)) continue;
    refuse_opening(opening, fmt::format("lies over {}; move one of them", in_quotes(box.openings[other.opening].name)));
  }
}

/// Its leak is spread evenly over the four upright walls, just under the top.
void run_round_the_top(const Enclosure& box, std::size_t index, std::vector<Patch>& patches) {
  const Opening& joint = box.openings[index];
  if (joint.along) refuse_opening(joint, "runs round the top unless it is placed; add its at, or remove along");
  const double share = joint.length_m / (2 * (box.size[0] + box.size[1]));
  for (const Face& face : {Face{1, false}, Face{0, true}, Face{1, true}, Face{0, false}}) {
    Patch& side = patches.emplace_back(patch_in(box, index, face));
    side.length_m = box.size.at(side.along);
    side.centre[2] = 0.97 * box.size[2];
    side.cover = [=, cover = joint.cover](double hz) { return Cover{share * cover(hz).magnetic_m}; };
    side.is_spread = true;
  }
}

Patch scattered(const Enclosure& box, std::size_t index) {
  Patch patch = patch_in(box, index, {});
  std::tie(patch.outline, patch.length_m, patch.width_m, patch.is_spread) =
      std::tuple(Outline::rectangle, 0.9 * box.size[0], 0.9 * box.size[2], true);
  patch.cover = [hole = box.openings[index], area_m2 = patch.length_m * patch.width_m](double hz) {
    // Once a hole is no longer small, its cross-section says what dipole it acts as.
    const Polarisabilities alpha = hole.polarisabilities(hz);
    const double small_m2 = total_m2(dipole_cross_section(alpha, wavenumber_per_m(hz)));
    const double share = small_m2 > 0 ? std::sqrt(total_m2(hole.cross_section(hz)) / small_m2) : 1;
    return Cover{hole.count * share / area_m2 * alpha.along_m3, hole.count * share / area_m2 * alpha.electric_m3};
  };
  return patch;
}

/// Puts each of `loose`, in turn, at the first of the grid's `cells` points that has room. The outermost are `margin`
/// steps from the edges. Gives the least clearance.
double fill_cells(const Vector3& size, std::size_t cells, std::size_t columns, double margin,
                  const std::vector<Patch>& fixed, std::vector<Patch>& loose) {
  const std::size_t rows = (cells + columns - 1) / columns;
  double least_m = infinity;
  for (auto patch = loose.begin(); patch != loose.end(); ++patch) {
    double room_m = -infinity;
    for (std::size_t cell = 0; cell < cells && room_m < 0; ++cell) {
      const std::size_t row = cell / columns;
      const auto share = [&](std::size_t i, std::size_t of) {
        return (static_cast<double>(i) + margin) / (static_cast<double>(of - 1) + 2 * margin);
      };
      patch->centre = {size[0] * share(cell % columns, std::min(columns, cells - row * columns)), 0,
                       size[2] * share(row, rows)};
      // One that is as long as its wall still fits.
      room_m = 2 * edge_clearance_m(*patch, size) + 1e-9 * patch->length_m;
      const auto keep_off = [&](const Patch& other) {
        if (room_m >= 0) room_m = std::min(room_m, clearance_m(*patch, other) - 1e-9 * patch->length_m);
      };
      std::for_each(loose.begin(), patch, keep_off);
      std::ranges::for_each(fixed, keep_off);
    }
    least_m = std::min(least_m, room_m);
    if (least_m < 0) break;
  }
  return least_m;
}

/// On the grid with the fewest cells that has room, and of those the one with the most.
void spread_evenly(const Enclosure& box, std::vector<Patch> loose, std::vector<Patch>& patches) {
  std::ranges::stable_sort(loose, std::greater(), [](const Patch& patch) { return patch.length_m * patch.width_m; });
  for (std::size_t cells = loose.size(); cells <= loose.size() + 24; ++cells) {
    for (const double margin : {1.0, 0.5}) {
      std::vector<Patch> best;
      double most_m = 0;
      for (std::size_t columns = cells; columns > 0; --columns) {
        const double room_m = fill_cells(box.size, cells, columns, margin, patches, loose);
        if (room_m > most_m) std::tie(best, most_m) = std::tie(loose, room_m);
      }
      patches.insert(patches.end(), best.begin(), best.end());
      if (!best.empty()) return;
    }
  }
  refuse_opening(box.openings[loose[0].opening],
                 fmt::format("has no room in the y = 0 wall of {} by {}, where openings without a place go; give it "
                             "an at, or make it smaller",
                             with_unit(box.size[0], "m"), with_unit(box.size[2], "m")));
}

}  // namespace

Vector3 half_sizes_m(const Patch& patch) {
  Vector3 half{};
  half.at(patch.along) = patch.length_m / 2;
  half.at(across_axis(patch)) = patch.outline == Outline::line ? 0 : patch.width_m / 2;
  return half;
}

double clearance_m(const Patch& a, const Patch& b) {
  // A disc is a point with a rim.
  Vector3 reach{};
  double rim_m = 0;
  for (const Patch* patch : {&a, &b}) {
    const bool round = patch->outline == Outline::disc && a.face == b.face;
    rim_m += round ? patch->length_m / 2 : 0;
    reach = round ? reach : reach + half_sizes_m(*patch);
  }
  Vector3 apart{};
  double overlap_m = -infinity;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double gap_m = std::abs(a.centre.at(axis) - b.centre.at(axis)) - reach.at(axis);
    apart.at(axis) = std::max(gap_m, 0.0);
    if (reach.at(axis) > 0) overlap_m = std::max(overlap_m, gap_m);
  }
  return (length_of(apart) > 0 || std::isinf(overlap_m) ? length_of(apart) : overlap_m) - rim_m;
}

double edge_clearance_m(const Patch& patch, const Vector3& box_size) {
  double least_m = infinity;
  for (const std::size_t axis : {patch.along, across_axis(patch)}) {
    const double to_edge_m = std::min(patch.centre.at(axis), box_size.at(axis) - patch.centre.at(axis));
    least_m = std::min(least_m, to_edge_m - half_sizes_m(patch).at(axis));
  }
  return least_m;
}

std::vector<Patch> placed_patches(const Enclosure& box, double wall_m) {
  std::vector<Patch> patches;
  for (std::size_t index = 0; index < box.openings.size(); ++index) {
    const Opening& opening = box.openings[index];
    if (!opening.at) continue;
    require_few_enough(opening, static_cast<double>(patches.size()) + opening.count);
    const Patch middle = patch_in(box, index, face_at(opening, box.size, wall_m));
    for (int i = 0; i < opening.count; ++i) {
      Patch patch = middle;
      patch.centre.at(across_axis(patch)) += (i - (opening.count - 1) / 2) * opening.pitch_m;
      require_room(box, patch, patches);
      patches.push_back(std::move(patch));
    }
  }
  return patches;
}

std::vector<Patch> lay_out(const Enclosure& box, double wall_m) {
  std::vector<Patch> patches = placed_patches(box, wall_m);
  std::vector<Patch> loose;
  std::vector<Patch> spread;
  for (std::size_t index = 0; index < box.openings.size(); ++index) {
    const Opening& opening = box.openings[index];
    if (opening.at || opening.count == 0) continue;
    const double count = std::round(opening.count);
    const bool scatters = opening.outline == Outline::disc && (count > most_placed_holes || count == 0);
    require_few_enough(opening,
                       static_cast<double>(patches.size() + loose.size() + spread.size()) + (scatters ? 1 : count));
    if (opening.outline == Outline::line) {
      run_round_the_top(box, index, spread);
    } else if (scatters) {
      spread.push_back(scattered(box, index));
    } else {
      loose.insert(loose.end(), static_cast<std::size_t>(count), patch_in(box, index, {}));
    }
  }
  if (!loose.empty()) spread_evenly(box, std::move(loose), patches);
  patches.insert(patches.end(), spread.begin(), spread.end());
  return patches;
}

}  // namespace shieldline
