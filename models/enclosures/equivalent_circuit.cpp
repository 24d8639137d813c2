#include "models/enclosures/equivalent_circuit.hpp"

#include <shieldline/core/error.hpp>

#include "models/enclosures/thin_shells.hpp"
#include "models/enclosures/validity.hpp"
#include "models/scene.hpp"
#include "studies/sections.hpp"

namespace shieldline {
namespace {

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
  return {
      std::move(circuit),
      Source({.description = model == slot ? "a plane wave on a slotted box, for E at the probe"
                                           : "a uniform field round thin shells, for H inside",
              .illumination = {.impedance = std::move(source_ohm), .near_field = true, .open_end = true},
              .closed_form_db =
                  [=](double hz) {
                    return model == slot ? slotted_box_db(enclosure, wall, hz).e_db
                                         : thin_shell_db(enclosure, wall, hz);
                  },
              .check_validity = [=](const Stack&, const Band& band,
                                    Warnings& warnings) { check_enclosure(model, enclosure, wall, band, warnings); }})};
}

}  // namespace

double effective_width_m(double width_m, double wall_m) {
  return wall_m > 0 ? width_m - 5 * wall_m / (4 * pi) * (1 + std::log(4 * pi * width_m / wall_m)) : width_m;
}

double slot_line_ohm(double effective_m, double height_m) {
  const double q = std::pow(1 - square(effective_m / height_m), 0.25);
  return 120 * pi * pi / std::log(2 * square(1 + q) * (1 + q * q) / square(effective_m / height_m));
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

}  // namespace shieldline
