#include "models/enclosures/read_enclosure.hpp"

#include <fmt/format.h>

#include "core/each_of.hpp"
#include "models/enclosures/read_openings.hpp"
#include "models/kinds.hpp"

namespace shieldline {
namespace {

ValueType direction_type() {
  const auto part = [](std::string_view axis) { return takes::fixed(dimension::number, {-1e6, 1e6}, axis); };
  return takes::tuple({part("x"), part("y"), part("z")});
}

/// In the order of Enclosure::Shape.
std::vector<Kind> enclosure_shapes() {
  const Key radius{"radius", takes::size(), no_default, "Inside", {"50 cm", Range{1e-2, 10}}};
  return {{"sphere", "A spherical shell", {radius}},
          {"cylinder",
           "A tube, or a closed can",
           {radius,
            {"length", takes::size(), {.text = "no ends"}, "Of a closed one", {.slider = Range{1e-3, 1}}},
            {"field",
             takes::word({"across", "along"}),
             {.text = "across"},
             "The outer H against its axis: transverse, or axial"}}},
          {"plates",
           "Two parallel plates without end",
           {{"spacing", takes::size(), {}, "Between them. This or the next is needed", {"1 m", Range{1e-2, 10}}},
            {"radius", takes::size(), {}, "Or half of that"}}},
          {"box",
           "A rectangular cavity",
           {{"size", takes::varying_point(size_range), no_default, "Inside", {"30 cm, 30 cm, 12 cm", Range{1e-2, 10}}},
            {"probe_depth", takes::size(), {.text = "the centre"}, "In place of probe: along y, on the box's axis"},
            {"direction",
             takes::either(takes::word({"worst"}), direction_type()),
             {.text = "[0, 1, 0]"},
             "In which the wave runs; or at each frequency the worst direction and polarization"},
            {"e_direction", direction_type(), {.text = "the nearest to [0, 0, 1]"}, "Of the wave's E"}}}};
}

std::vector<Key> enclosure_keys() {
  const Names models(enclosure_model_names.begin(), enclosure_model_names.begin() + named_enclosure_models);
  std::vector<Key> keys{
      {"model",
       takes::word(models, {{"center", "centre"}, {"network", "auto"}, {"modal", "auto"}}),
       {.text = "auto"},
       "How the field inside is computed"},
      {"probe",
       takes::either(takes::word({"centre", "mean"}, {{"center", "centre"}}), takes::varying_point()),
       {.text = "the centre"},
       "Where the field is taken: the rms over the volume, or in a box any point"},
      {"filling", name_or_material(), {.text = "air"}, "The material inside"},
      {"q",
       takes::number(dimension::number, {0.5, 1e12}),
       {},
       "Or the loaded Q, with every loss in it",
       {.slider = Range{1, 1e4}}},
      {"absorber_area",
       takes::number(dimension::area, {0, 1e12}),
       {0},
       "Of perfect absorber inside: its absorption cross-section, which lowers the Q"},
      {"antennas", takes::number(dimension::number, {0, 1e6}), {0}, "How many matched antennas are inside"},
      {"applied",
       takes::number(dimension::applied_field, {1e-9, 1e8}),
       {.text = "a weak field"},
       "The peak of the outer field, as H or as B, for a wall that may saturate",
       {.slider = Range{1, 1e5}}}};
  std::ranges::move(opening_keys(), std::back_inserter(keys));
  return keys;
}

Vector3 read_direction(const Keys& keys, std::string_view name) {
  const Node& node = keys.required(name);
  if (node.type != Node::Type::list || node.items.size() != 3) refuse(node, "must be three numbers, as in [0, 1, 0]");
  Vector3 vector{};
  for (std::size_t i = 0; i < 3; ++i) vector.at(i) = read_number(node.items[i], keys.quantity(name));
  if (length_of(vector) < 1e-9) refuse(node, "has no direction; one of its three numbers must not be 0");
  return unit_vector(vector);
}

/// None stands for the worst.
std::optional<PlaneWave> read_wave(const Keys& keys) {
  PlaneWave wave;
  if (keys.has("direction") && keys.required("direction").type == Node::Type::text) {
    (void)keys.word("direction");
    if (keys.has("e_direction")) refuse(keys.location("e_direction"), "the worst direction has its own; remove it");
    return std::nullopt;
  }
  if (keys.has("direction")) wave.direction = read_direction(keys, "direction");
  if (keys.has("e_direction")) {
    wave.e = read_direction(keys, "e_direction");
    // Within three degrees it has only been rounded.
    if (std::abs(dot(wave.e, wave.direction)) > 0.05)
      refuse(keys.location("e_direction"), "must be at right angles to the direction of the wave");
  } else if (std::abs(wave.direction[2]) > 1 - 1e-9) {
    wave.e = {1, 0, 0};
  }
  wave.e = unit_vector(wave.e - dot(wave.e, wave.direction) * wave.direction);
  return wave;
}

/// Sets one more part of an enclosure, from those that are set already.
using EnclosureStep = std::function<void(Values, Enclosure&)>;

EnclosureStep read_sizes(const Keys& keys, Enclosure::Shape shape) {
  if (shape == Enclosure::Shape::box) {
    return [size_m = keys.numbers("size")](Values values, Enclosure& box) {
      box.size = point_at(size_m, values);
      box.radius_m = std::cbrt(3 * box.size[0] * box.size[1] * box.size[2] / (4 * pi));
    };
  }
  const bool by_spacing = shape == Enclosure::Shape::plates && !keys.has("radius");
  const Param radius_m = keys.number(by_spacing ? "spacing" : "radius");
  return [=, length_m = keys.number("length", 0)](Values values, Enclosure& made) {
    made.radius_m = radius_m(values) / (by_spacing ? 2 : 1);
    made.size[2] = length_m(values);
  };
}

EnclosureStep read_probe(const Keys& keys, Enclosure::Shape shape) {
  const bool by_depth = keys.has("probe_depth");
  if (by_depth && keys.has("probe")) refuse(keys.location("probe_depth"), "give the probe or its depth, not both");
  const bool by_word = keys.has("probe") && keys.required("probe").type == Node::Type::text;
  const bool by_point = keys.has("probe") && !by_word;
  if (by_point && shape != Enclosure::Shape::box)
    refuse(keys.location("probe"), R"(only a box takes a point; use "centre" or "mean")");
  const Probe probe = by_word && keys.word("probe") == 1 ? Probe::mean
                      : by_depth || keys.has("probe")    ? Probe::point
                                                         : Probe::usual;
  const std::vector<Param> point_m = by_point ? keys.numbers("probe") : std::vector<Param>();
  return [=, depth_m = keys.number("probe_depth", 0), of_probe = keys.location(by_depth ? "probe_depth" : "probe")](
             Values values, Enclosure& made) {
    made.probe = probe;
    made.probe_at = by_point ? point_at(point_m, values) : 0.5 * made.size;
    if (by_depth) made.probe_at[1] = depth_m(values);
    for (std::size_t axis = 0; axis < 3 && (by_point || by_depth); ++axis) {
      if (made.probe_at.at(axis) > 0 && made.probe_at.at(axis) < made.size.at(axis)) continue;
      refuse(of_probe, fmt::format("the probe is outside the box; its {} must be above 0 and below {}", "xyz"[axis],
                                   with_unit(made.size.at(axis), "m")));
    }
  };
}

EnclosureStep read_contents(const Keys& keys) {
  for (const char* loss : {"filling", "absorber_area", "antennas"}) {
    if (keys.has("q") && keys.has(loss))
      refuse(keys.location(loss), "the loaded q has every loss in it already; give one of the two");
  }
  const Param absorber_m2 = keys.number("absorber_area");
  const Param antennas = keys.number("antennas");
  const Param q = keys.number("q", infinity);
  const Recipe<Material> filling = keys.has("filling") ? read_material_at(keys, "filling") : nullptr;
  return [=, of_filling = keys.location("filling")](Values values, Enclosure& made) {
    std::tie(made.absorber_m2, made.antennas, made.q) = std::tuple(absorber_m2(values), antennas(values), q(values));
    if (filling) made.filling = filling(values);
    if (filling && made.filling->permittivity(1e9).real() <= 0)
      refuse(of_filling, "must have a positive eps_r; a cavity cannot be filled with metal or plasma");
  };
}

}  // namespace

const Schema& enclosure_schema() {
  static const Schema schema{"enclosure",
                             "an enclosure",
                             enclosure_keys(),
                             {"shape", no_default, "The form of the closed volume"},
                             enclosure_shapes()};
  return schema;
}

Recipe<Enclosure> read_enclosure(const Keys& root, const Recipe<Scene>& scene) {
  using enum Enclosure::Shape;
  const Keys keys = root.section("enclosure");
  Enclosure fixed{static_cast<EnclosureModel>(keys.word("model")), static_cast<Enclosure::Shape>(keys.kind())};
  if (fixed.shape == plates) fixed.kind = ShellKind::plates;
  if (fixed.shape == cylinder)
    fixed.kind = keys.word("field") == 0 ? ShellKind::cylinder_across : ShellKind::cylinder_along;
  if (fixed.shape == box) fixed.wave = read_wave(keys);
  const std::vector<EnclosureStep> steps{read_sizes(keys, fixed.shape), read_probe(keys, fixed.shape),
                                         read_contents(keys)};
  const Param applied_a_per_m = keys.number("applied", 0);
  return [=, add_openings = read_openings(keys, root)](Values values) {
    Enclosure made = fixed;
    made.applied_a_per_m = applied_a_per_m(values);
    for (const EnclosureStep& step : steps) step(values, made);
    add_openings(values, scene(values).stack, made);
    return made;
  };
}

}  // namespace shieldline
