// An oblique view of a box that can be seen through: x runs to the right, z up, and y away from the reader.

#include "formats/plots/box_drawing.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "core/text.hpp"
#include "formats/markup.hpp"
#include "models/enclosures/layout.hpp"
#include "models/scene.hpp"
#include "studies/case_model.hpp"
#include "studies/chart.hpp"

namespace shieldline {
namespace {

constexpr double sheet_width = 360;
/// What the box may take of the sheet. The rest is for the names and the sizes.
constexpr Point box_room{272, 160};
constexpr double box_margin = 20;
constexpr double key_indent = 76;
/// Where a unit of y leads.
constexpr Point receding{0.5, -0.42};
constexpr double name_height = 15;
constexpr std::size_t most_named_openings = 16;

struct Oblique {
  Point origin;
  double per_m = 1;

  Point operator()(const Vector3& at) const {
    return {origin.x + per_m * (at[0] + receding.x * at[1]), origin.y + per_m * (receding.y * at[1] - at[2])};
  }
};

Oblique oblique_view(const Vector3& size) {
  const Point extent{size[0] + receding.x * size[1], size[2] - receding.y * size[1]};
  const double per_m = std::min(box_room.x / extent.x, box_room.y / extent.y);
  return {{(sheet_width - per_m * extent.x) / 2 + 16, box_margin + per_m * extent.y}, per_m};
}

/// The front, the top and the right are.
bool is_in_sight(const Face& face) { return face.is_far == (face.axis != 1); }

std::string path_through(const std::vector<Point>& points, std::string_view ending, std::string_view pen) {
  std::string steps;
  for (const Point& point : points)
    steps += fmt::format("{}{:.1f} {:.1f}", steps.empty() ? 'M' : 'L', point.x, point.y);
  return fmt::format(R"(<path d="{}{}" {}/>)", steps, ending, pen);
}

/// With a white rim, so that it can be read over lines.
std::string lettering(const Point& at, std::string_view anchor, std::string_view colour, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}" stroke="#fff" stroke-width="3" )"
                     R"(stroke-linejoin="round" paint-order="stroke">{}</text>)",
                     at.x, at.y + 4, anchor, colour, escaped(text));
}

std::vector<Point> outline_of(const Patch& patch, const Oblique& view) {
  const Vector3 half = half_sizes_m(patch);
  const auto at = [&](double along, double across) {
    Vector3 point = patch.centre;
    point.at(patch.along) += along * half.at(patch.along);
    point.at(across_axis(patch)) += across * half.at(across_axis(patch));
    return view(point);
  };
  if (patch.outline == Outline::line) return {at(-1, 0), at(1, 0)};
  if (patch.outline == Outline::rectangle) return {at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)};
  constexpr int corners = 36;
  std::vector<Point> rim;
  rim.reserve(corners);
  for (int i = 0; i < corners; ++i) rim.push_back(at(std::cos(2 * pi * i / corners), std::sin(2 * pi * i / corners)));
  return rim;
}

struct PatchLook {
  std::string_view name;
  std::string_view pen;
};

constexpr auto patch_looks =
    std::to_array<PatchLook>({{"open", R"(fill="#1c2430" stroke="#1c2430" stroke-width="1.2")"},
                              {"covered", R"svg(fill="url(#mesh)" stroke="#00795a" stroke-width="1.2")svg"},
                              {"joint", R"(stroke="#d55e00" stroke-width="3")"},
                              {"scattered", R"svg(fill="url(#dots)" stroke="#8a8f98" stroke-width="0.5")svg"}});

constexpr std::string_view patch_patterns =
    R"(<defs><pattern id="mesh" width="4" height="4" patternUnits="userSpaceOnUse">)"
    R"(<path d="M0 0h4v4h-4z" fill="#c8ecdf"/><path d="M0 2h4M2 0v4" stroke="#00795a" stroke-width="0.6"/></pattern>)"
    R"(<pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse">)"
    R"(<circle cx="4" cy="4" r="1" fill="#1c2430"/></pattern></defs>)";

const PatchLook& look_of(const Patch& patch) {
  if (patch.outline == Outline::line) return patch_looks[2];
  if (patch.is_spread) return patch_looks[3];
  return patch_looks.at(patch.cover ? 1 : 0);
}

/// The three walls that are in sight, or the three that are not, with what lies in them.
std::string walls_of(const Enclosure& box, const std::vector<Patch>& patches, const Oblique& view, bool in_sight) {
  std::string body;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Patch wall{.face = {axis, in_sight == (axis != 1)}, .along = (axis + 1) % 3, .centre = 0.5 * box.size};
    wall.centre.at(axis) = wall.face.is_far ? box.size.at(axis) : 0;
    std::tie(wall.length_m, wall.width_m) = std::tie(box.size.at(wall.along), box.size.at(across_axis(wall)));
    body += path_through(outline_of(wall, view), "z",
                         in_sight ? R"(stroke="#444" fill="#8a9bb0" fill-opacity="0.12")" : R"(stroke="#8a8f98")");
  }
  for (const Patch& patch : patches) {
    if (is_in_sight(patch.face) != in_sight) continue;
    body += path_through(outline_of(patch, view), patch.outline == Outline::line ? "" : "z",
                         fmt::format(R"(class="{}" {})", look_of(patch).name, look_of(patch).pen));
  }
  return fmt::format("<g {}>{}</g>",
                     in_sight ? R"(class="near")" : R"(class="far" stroke-dasharray="4 3" fill-opacity="0.35")", body);
}

/// A part of the sheet that no name should be written over.
struct Taken {
  Point middle;
  Point half;
};

Taken bounds_of(const std::vector<Point>& points) {
  const auto [left, right] = std::ranges::minmax(each_of(points, [](const Point& point) { return point.x; }));
  const auto [top, bottom] = std::ranges::minmax(each_of(points, [](const Point& point) { return point.y; }));
  return {{(left + right) / 2, (top + bottom) / 2}, {(right - left) / 2 + 1, (bottom - top) / 2 + 1}};
}

/// Writes a name in the free place that is nearest to `target`, with a line from one to the other.
std::string name_near(const Point& target, const std::string& name, std::string_view colour, double bottom,
                      std::vector<Taken>& taken) {
  const Point half{3.7 * static_cast<double>(name.size()) + 2, name_height / 2};
  Point best = target;
  double least = infinity;
  for (int row = -24; row <= 24; ++row) {
    for (int column = -6; column <= 6; ++column) {
      const Point at{std::clamp(target.x + std::max(16.0, half.x / 4) * column, half.x, sheet_width - half.x),
                     std::clamp(target.y + 4 * row, half.y, bottom - half.y)};
      const auto is_under = [&](const Taken& other) {
        return std::abs(at.x - other.middle.x) < half.x + other.half.x &&
               std::abs(at.y - other.middle.y) < half.y + other.half.y;
      };
      const double cost = std::hypot(at.x - target.x, at.y - target.y) +
                          1000 * static_cast<double>(std::ranges::count_if(taken, is_under));
      if (cost < least) std::tie(best, least) = std::tie(at, cost);
    }
  }
  taken.push_back({best, half});
  const Point edge{std::clamp(target.x, best.x - half.x, best.x + half.x),
                   std::clamp(target.y, best.y - half.y + 2, best.y + half.y - 2)};
  return path_through({target, edge}, "", R"(stroke="#566070" stroke-width="0.7")") +
         lettering(best, "middle", colour, name);
}

std::string box_sizes(const Vector3& size, const Oblique& view, std::vector<Taken>& taken) {
  std::string body;
  const auto write = [&](const Vector3& beside, const Point& shift, const std::string& text) {
    const Point half{3.9 * static_cast<double>(text.size()), name_height / 2};
    const Point at{std::clamp(view(beside).x + shift.x * (half.x + 5), half.x, sheet_width - half.x),
                   view(beside).y + shift.y};
    taken.push_back({at, half});
    body += lettering(at, "middle", "#566070", text);
  };
  if (view.per_m * size[0] > 80 && view.per_m * size[2] > 30) write({}, {-1, 8}, "0");
  write({size[0] / 2, 0, 0}, {0, 12}, "x " + with_unit(size[0], "m", 4));
  write({size[0], size[1] / 4, 0}, {1, 8}, "y " + with_unit(size[1], "m", 4));
  write({0, 0, size[2] / 2}, {-1, -8}, "z");
  write({0, 0, size[2] / 2}, {-1, 6}, with_unit(size[2], "m", 4));
  return body;
}

/// Of a unit vector.
std::string wave_arrow(const Point& tail, const Vector3& way, double length, std::string_view name,
                       std::string_view colour) {
  const Point tip = Oblique{tail, length}(way);
  const double angle = std::atan2(tip.y - tail.y, tip.x - tail.x);
  const auto beyond = [&](double by, double turn) {
    return Point{tip.x + by * std::cos(angle + turn), tip.y + by * std::sin(angle + turn)};
  };
  const std::string pen = fmt::format(R"(stroke="{}" stroke-width="2")", colour);
  return path_through({tail, tip}, "", pen) + path_through({beyond(-7, 0.5), tip, beyond(-7, -0.5)}, "", pen) +
         lettering(beyond(8, 0), "middle", colour, name);
}

/// The wave on the left, and beside it what the marks mean.
std::string box_key(const Enclosure& box, const std::vector<Patch>& patches, const std::string& remark, double top) {
  std::string body;
  double x = key_indent;
  for (const PatchLook& look : patch_looks) {
    if (std::ranges::none_of(patches, [&](const Patch& patch) { return &look_of(patch) == &look; })) continue;
    body += path_through({{x, top + 19}}, look.name == "joint" ? "m0 5h16" : "h16v10h-16z", look.pen) +
            lettering({x + 20, top + 24}, "start", "#566070", look.name);
    x += 32 + 6.4 * static_cast<double>(look.name.size());
  }
  const bool any_far = std::ranges::any_of(patches, [](const Patch& patch) { return !is_in_sight(patch.face); });
  const std::string wave = box.wave ? "The wave runs along k." : "For the worst wave.";
  body += lettering({key_indent, top + 42}, "start", "#566070", wave + (any_far ? " Dashed: far walls." : ""));
  if (!remark.empty()) body += lettering({key_indent, top + 58}, "start", "#566070", remark);
  if (!box.wave) return body;
  // The two arrows are centred together, whichever way they point.
  const Point reach = Oblique{{}, 32}(box.wave->direction + 0.7 * box.wave->e);
  const Point tail{36 - reach.x / 2, top + 34 - reach.y / 2};
  return body + fmt::format(R"(<g class="wave">{}{}</g>)", wave_arrow(tail, box.wave->direction, 32, "k", "#0072b2"),
                            wave_arrow(tail, box.wave->e, 22, "E", "#a0457c"));
}

}  // namespace

std::string box_drawing(const Case& question) {
  const CaseModel& model = question.model();
  if (!model.enclosure) return "";
  const Enclosure box = model.enclosure(usual_values(model));
  if (box.shape != Enclosure::Shape::box) return "";
  const double wall_m = total_thickness_m(model.scene(usual_values(model)).stack);
  std::vector<Patch> patches = placed_patches(box, wall_m);
  std::string remark = box.probe == Probe::mean ? "The probe is the mean of the volume." : "";
  try {
    patches = lay_out(box, wall_m);
  } catch (const InputError&) {
    // The power balance needs no places, so it is for the study to refuse this.
    remark = "Openings without a place are not drawn.";
  }

  const Oblique view = oblique_view(box.size);
  const double bottom = view.origin.y + 24;
  std::vector<Taken> taken;
  for (const Patch& patch : patches) {
    const Taken bounds = bounds_of(outline_of(patch, view));
    // A joint that recedes leaves most of its bounds free.
    if (patch.outline == Outline::line ? patch.along != 1 : !patch.is_spread) taken.push_back(bounds);
  }
  std::string body = walls_of(box, patches, view, false) + walls_of(box, patches, view, true);
  body += box_sizes(box.size, view, taken);
  if (box.probe != Probe::mean) {
    // The line down to the floor shows how deep it lies.
    const Point probe = view(box.probe_at);
    body += path_through({probe, view({box.probe_at[0], box.probe_at[1], 0})}, "m-3 0h6",
                         R"(stroke="#0072b2" stroke-width="0.8")");
    body += fmt::format(R"(<circle class="probe" cx="{:.1f}" cy="{:.1f}" r="3.5" fill="#0072b2" stroke="#fff"/>)",
                        probe.x, probe.y);
    taken.push_back({probe, {4, 4}});
    body += name_near(probe, "probe", "#0072b2", bottom, taken);
  }
  for (std::size_t i = 0; i < std::min(box.openings.size(), most_named_openings); ++i) {
    const auto first = std::ranges::find(patches, i, &Patch::opening);
    if (first != patches.end())
      body += name_near(view(first->centre), one_line(box.openings[i].name, 24), "#1c2430", bottom, taken);
  }
  if (box.openings.size() > most_named_openings && remark.empty())
    remark = fmt::format("The first {} openings are named.", most_named_openings);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}" role="img" )"
      R"(aria-label="The box and its openings, to scale" font-family="sans-serif" font-size="13" fill="none">)"
      R"({2}{3}{4}</svg>)",
      sheet_width, bottom + 64, patch_patterns, body, box_key(box, patches, remark, bottom - 4));
}

}  // namespace shieldline
