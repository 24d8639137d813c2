#include <fmt/core.h>

#include <shieldline/models/detail/scene.hpp>
#include <shieldline/models/error.hpp>
#include <shieldline/studies/detail/sections.hpp>
#include <shieldline/studies/detail/volumes/enclosure_circuits.hpp>
#include <shieldline/studies/detail/volumes/resonances.hpp>

namespace shieldline::detail {
namespace {

struct ThinShell {
  double radius_m;
  Immittance admittance;
  double thickness_m = 0;
};

/// Up to here an enclosure is small against the wavelength.
double small_up_to_hz(const Enclosure& enclosure) { return 0.1 * c0_m_per_s / (2 * pi * enclosure.radius_m); }

/// Of one square, without the displacement current. Nothing, for a spacer.
Immittance shell_admittance(const Enclosure& enclosure, const LayerModel& layer, double least_siemens) {
  if (const auto* sheet = std::get_if<Sheet>(&layer.shape)) return reciprocal(sheet->impedance);
  const auto* uniform = std::get_if<Slab>(&layer.shape);
  if (uniform == nullptr) throw InputError("model: thin-shell takes no graded layer; use uniform layers");
  Immittance admittance = layer.thickness_m * uniform->material.model().medium.shunt;
  admittance.times_s = 0;
  return evaluate(admittance, s_at(small_up_to_hz(enclosure))).real() < least_siemens ? Immittance() : admittance;
}

/// The outermost first. Conductors that touch are one shell. A layer of under 1 mS would give under 0.01 dB, so beside
/// a better one it is a spacer.
std::vector<ThinShell> thin_shells(const Enclosure& enclosure, const Stack& wall, double least_siemens = 1e-3) {
  std::vector<ThinShell> shells;
  double radius_m = enclosure.radius_m;
  bool touching = false;
  for (auto layer = wall.layers.rbegin(); layer != wall.layers.rend(); ++layer) {
    const LayerModel& model = layer->model();
    const Immittance admittance = shell_admittance(enclosure, model, least_siemens);
    if (!is_zero(admittance)) {
      if (!touching) shells.insert(shells.begin(), {radius_m});
      shells.front().admittance += admittance;
      shells.front().thickness_m += line_length_m(model);
    }
    if (std::holds_alternative<Sheet>(model.shape) || model.thickness_m > 0) touching = !is_zero(admittance);
    radius_m += line_length_m(model);
  }
  if (shells.empty() && least_siemens > 0) return thin_shells(enclosure, wall, 0);
  if (shells.empty() || shells.size() > 2)
    throw InputError(
        "model: thin-shell takes one or two conducting shells; use plateau, or centre for a closed volume");
  return shells;
}

double shell_inductance_h(const Enclosure& enclosure, const ThinShell& shell) {
  return mu0_h_per_m * shell.radius_m / closed_directions(enclosure.kind);
}

/// The share of the outer shell's flux that the inner one holds.
double shell_coupling(const Enclosure& enclosure, const std::vector<ThinShell>& shells) {
  return std::pow(shells.back().radius_m / shells.front().radius_m, closed_directions(enclosure.kind));
}

bool suits_slot_model(const Enclosure& box, double wall_m) {
  const double effective_m = effective_width_m(box.slots[0].width_m, wall_m);
  return effective_m > 0 && wall_m <= box.slots[0].width_m && effective_m < box.size[2] / std::numbers::sqrt2;
}

/// Of the slot, as a coplanar strip line that is shorted at both ends.
Complex slot_ohm(const Enclosure& box, double wall_m, double frequency_hz) {
  if (!suits_slot_model(box, wall_m)) {
    throw InputError(
        "slot: the model needs a width of more than 1.6 times the wall's thickness, and less than 0.7 of the box's "
        "height");
  }
  const double length_m = box.slots[0].length_m;
  const double line_ohm = slot_line_ohm(effective_width_m(box.slots[0].width_m, wall_m), box.size[2]);
  return {0, length_m / box.size[0] * line_ohm * std::tan(wavenumber_per_m(frequency_hz) * length_m / 2) / 2};
}

/// cosh(gamma z) and Z sinh(gamma z) of the box as a waveguide, each without its factor exp(gamma z).
struct GuideRun {
  Complex theta;
  Complex current;
  Complex voltage;
};

GuideRun from_the_back(const Enclosure& box, double distance_m, double frequency_hz) {
  const Complex theta =
      distance_m * std::sqrt(Complex(square(pi / box.size[0]) - square(wavenumber_per_m(frequency_hz))));
  const Complex h = -expm1(-2.0 * theta) / 2.0;
  return {theta, 1.0 - h, s_at(frequency_hz) * mu0_h_per_m * distance_m * (theta == 0.0 ? 1.0 : h / theta)};
}

void require_slotted_box(const Enclosure& box) {
  if (box.shape != Enclosure::Shape::box || box.slots.size() != 1)
    throw InputError("model: slot takes a box with one [[enclosure.slot]]");
}

Layer part_across(std::string name, Immittance impedance) {
  return Layer({std::move(name), Sheet{std::move(impedance)}});
}

Layer part_along(std::string name, Medium medium, double length_m) {
  return Layer({std::move(name), Slab{Material(MaterialModel{.medium = std::move(medium)})}, length_m});
}

/// The source sees twice the outer shell's inductance, and as much again lies across it, which halves its 2 V.
std::pair<Stack, Immittance> thin_shell_circuit(const Enclosure& enclosure, const Stack& wall) {
  const std::vector<ThinShell> shells = thin_shells(enclosure, wall);
  const double outer_h = shell_inductance_h(enclosure, shells[0]);
  Stack circuit{{part_across("the space inside", {.times_s = 2 * outer_h}),
                 part_across("the outer shell", reciprocal(shells[0].admittance))}};
  if (shells.size() == 2) {
    const double coupling = shell_coupling(enclosure, shells);
    const double gap_m = shells[0].radius_m - shells[1].radius_m;
    circuit.layers.push_back(
        part_along("the gap", {.series = {.times_s = outer_h * (1 - coupling) / coupling / gap_m}}, gap_m));
    circuit.layers.push_back(
        part_across("the inner shell",
                    reciprocal(coupling * shell_inductance_h(enclosure, shells[1]) / outer_h * shells[1].admittance)));
  }
  return {circuit, {.times_s = 2 * outer_h}};
}

std::pair<Stack, Immittance> slotted_box_circuit(const Enclosure& box, const Stack& wall) {
  require_slotted_box(box);
  Medium guide = constant_medium({});
  guide.shunt.over_s = square(pi / box.size[0]) / mu0_h_per_m;
  const auto beyond_ohm = [=](double hz) {
    const GuideRun run = from_the_back(box, box.size[1] - box.probe_depth_m, hz);
    return run.voltage / run.current;
  };
  return {{{part_across("the slot", curve("a shorted line", std::bind_front(slot_ohm, box, total_thickness_m(wall)))),
            part_along("the box up to the probe", guide, box.probe_depth_m),
            part_across("the box beyond the probe", curve("a shorted waveguide", beyond_ohm))}},
          {eta0_ohm}};
}

Scene circuit_scene(const Enclosure& enclosure, const Stack& wall) {
  using enum EnclosureModel;
  const EnclosureModel model = enclosure.model != automatic ? enclosure.model
                               : enclosure.slots.empty()    ? thin_shell
                                                            : slot;
  if (model != thin_shell && model != slot)
    throw InputError(
        "model: only thin-shell and slot are circuits; choose one, or remove [enclosure] to take the wall alone");
  auto [circuit, source_ohm] =
      model == slot ? slotted_box_circuit(enclosure, wall) : thin_shell_circuit(enclosure, wall);
  return {std::move(circuit),
          Source({.description = model == slot ? "a plane wave on a slotted box, for E at the probe"
                                               : "a uniform field round thin shells, for H inside",
                  .illumination = {.impedance = std::move(source_ohm), .near_field = true, .open_end = true},
                  .closed_form_db =
                      [=](double hz) {
                        return model == slot ? slotted_box_db(enclosure, wall, hz).e_db
                                             : thin_shell_db(enclosure, wall, hz);
                      },
                  .advice = [=](const Stack&, const Band& band,
                                Warnings& warnings) { advise_on_enclosure(model, enclosure, wall, band, warnings); }})};
}

/// The frequency above which a model no longer holds, and why.
std::pair<double, std::string_view> upper_limit(EnclosureModel model, const Enclosure& enclosure, const Stack& wall) {
  if (model == EnclosureModel::slot) return {slot_model_limit_hz(enclosure), "only the lowest mode in the box"};
  if (model != EnclosureModel::thin_shell && model != EnclosureModel::kaden) return {infinity, ""};
  std::pair<double, std::string_view> limit(small_up_to_hz(enclosure), "a shell that is small against the wavelength");
  if (model == EnclosureModel::kaden) return limit;
  for (const Layer& layer : wall.layers) {
    const auto* uniform = std::get_if<Slab>(&layer.model().shape);
    if (uniform != nullptr && layer.model().thickness_m > 0 && std::abs(uniform->material.permeability(1) - 1.0) > 0.1)
      return {0, "a wall that is not magnetic"};
  }
  for (const ThinShell& shell : thin_shells(enclosure, wall)) {
    // Half its break frequency. Of several layers, that is as if all their conduction were spread through it.
    const double siemens = std::abs(evaluate(shell.admittance, s_at(small_up_to_hz(enclosure))));
    limit = std::min(limit,
                     {1 / (2 * pi * mu0_h_per_m * siemens * shell.thickness_m), "a wall thinner than its skin depth"});
  }
  return limit;
}

void advise_on_shape(std::string_view model, const Enclosure& enclosure, Warnings& warnings) {
  const bool cylinder = enclosure.shape == Enclosure::Shape::cylinder;
  const auto [least_m, most_m] = std::ranges::minmax(
      cylinder ? Vector3{2 * enclosure.radius_m, 2 * enclosure.radius_m, enclosure.size[2]} : enclosure.size);
  if (most_m <= 3 * least_m && enclosure.kind != ShellKind::cylinder_along) return;
  warnings.add(
      fmt::format("{}: the model takes the sphere of equal volume, whichever way the field points, and this shape is "
                  "far from one{}",
                  model, cylinder ? "; kaden takes an endless cylinder" : ""));
}

/// A screen's model is made for a wave that meets it head on, and may lack what matters in a cavity.
void advise_on_screens(EnclosureModel model, const Stack& wall, const Band& band, Warnings& warnings) {
  for (const Layer& layer : wall.layers) {
    const auto* sheet = std::get_if<Sheet>(&layer.model().shape);
    if (sheet == nullptr || !layer.model().advice) continue;
    const bool exact = model == EnclosureModel::centre || model == EnclosureModel::rms;
    layer.model().advice({.band = band,
                          .many_angles = model == EnclosureModel::power_balance,
                          .electric = exact && is_zero(sheet->tm_correction)},
                         warnings);
    if (model == EnclosureModel::power_balance && evaluate(sheet->impedance, s_at(band.from_hz)).real() == 0) {
      warnings.add("power-balance: " + layer.model().name +
                   " absorbs nothing in this model, so Q may be far too high and SE far too low; give the solid metal, "
                   "and its holes as [[enclosure.hole]]");
    }
  }
}

}  // namespace

double effective_width_m(double width_m, double wall_m) {
  return wall_m > 0 ? width_m - 5 * wall_m / (4 * pi) * (1 + std::log(4 * pi * width_m / wall_m)) : width_m;
}

double slot_line_ohm(double effective_m, double height_m) {
  const double q = std::pow(1 - square(effective_m / height_m), 0.25);
  return 120 * pi * pi / std::log(2 * square(1 + q) * (1 + q * q) / square(effective_m / height_m));
}

double thin_shell_db(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  const std::vector<ThinShell> shells = thin_shells(enclosure, wall);
  const Complex s = s_at(frequency_hz);
  const auto lag = [&](const ThinShell& shell) {
    return s * shell_inductance_h(enclosure, shell) * evaluate(shell.admittance, s);
  };
  const Complex inner = shells.size() == 2 ? lag(shells[1]) : 0;
  return field_db(
      std::abs(1.0 + lag(shells[0]) + inner + lag(shells[0]) * inner * (1 - shell_coupling(enclosure, shells))));
}

FieldPair slotted_box_db(const Enclosure& box, const Stack& wall, double frequency_hz) {
  require_slotted_box(box);
  const Complex slot = slot_ohm(box, total_thickness_m(wall), frequency_hz);
  const Complex share = slot / (eta0_ohm + slot);
  const GuideRun front = from_the_back(box, box.size[1], frequency_hz);
  const GuideRun probe = from_the_back(box, box.size[1] - box.probe_depth_m, frequency_hz);
  const double common_db = db_per_neper * (front.theta - probe.theta).real() -
                           field_db(std::abs(2.0 * share / (eta0_ohm * share * front.current + front.voltage)));
  return {common_db - field_db(std::abs(probe.voltage)), common_db - field_db(eta0_ohm * std::abs(probe.current))};
}

bool slot_model_applies(const Enclosure& enclosure, const Stack& wall, double frequency_hz) {
  return enclosure.shape == Enclosure::Shape::box && enclosure.slots.size() == 1 &&
         suits_slot_model(enclosure, total_thickness_m(wall)) && frequency_hz <= slot_model_limit_hz(enclosure);
}

double slot_model_limit_hz(const Enclosure& box) {
  return c0_m_per_s / 2 * std::min(3 / box.size[0], std::hypot(1 / box.size[0], 2 / box.size[2]));
}

void advise_on_enclosure(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, const Band& band,
                         Warnings& warnings) {
  using enum EnclosureModel;
  const std::string_view name = enclosure_model_names.at(static_cast<std::size_t>(model));
  if (const auto [limit_hz, need] = upper_limit(model, enclosure, wall); band.to_hz > limit_hz) {
    warnings.add(fmt::format("{}: the model needs {}, and does not hold{}", name, need,
                             limit_hz > 0 ? " above " + with_unit(limit_hz, "Hz", 3) : ""));
  }
  if (model == kaden && total_thickness_m(wall) > 0.02 * enclosure.radius_m)
    warnings.add("kaden: the model needs a wall that is thin against the radius; centre does not");
  if (model != power_balance && (!enclosure.holes.empty() || (!enclosure.slots.empty() && model != slot))) {
    warnings.add(fmt::format("{}: the model leaves out the {}, so the real SE may be far lower in its rows", name,
                             enclosure.holes.empty()                    ? "slots"
                             : model == slot || enclosure.slots.empty() ? "holes"
                                                                        : "holes and slots"));
  }
  if (model == power_balance && !enclosure.slots.empty())
    warnings.add(
        "power-balance: a slot is taken as a round hole as wide as it is long, which mostly overstates its leak");
  advise_on_screens(model, wall, band, warnings);
  const bool takes_a_sphere = (model == kaden || model == thin_shell) && enclosure.shape == Enclosure::Shape::box;
  if (model == centre || model == rms || takes_a_sphere) advise_on_shape(name, enclosure, warnings);
  // Well below the first resonance, what is inside hardly matters.
  const bool damps = enclosure.model != automatic || (model == slot && band.to_hz > first_resonance_hz(enclosure) / 2);
  if (damps && model != power_balance && enclosure.absorber_m2 + enclosure.antennas > 0)
    warnings.add(fmt::format("{}: the model leaves out the absorber and the antennas", name));
}

void require_free_standing(const Scene& scene) {
  static const std::string head_on = plane_wave().model().description;
  if (scene.source.model().description == head_on && std::holds_alternative<AirBacking>(scene.stack.backing)) return;
  throw InputError(
      "an enclosure stands in a uniform field or a plane wave, with air inside; remove the [source] and the [backing]");
}

Case as_circuit(const Case& question) {
  CaseModel model = enclosure_case(question).model();
  model.scene = [scene = model.scene, enclosure = model.enclosure](Values values) {
    const Scene given = scene(values);
    require_free_standing(given);
    return circuit_scene(enclosure(values), given.stack);
  };
  model.enclosure = nullptr;
  model.pulse = nullptr;
  if (model.title.empty()) model.title = "An enclosure as a circuit";
  return Case(std::move(model));
}

}  // namespace shieldline::detail
