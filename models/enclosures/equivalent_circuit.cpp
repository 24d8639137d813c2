#include "models/enclosures/equivalent_circuit.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "models/enclosures/slotted_box.hpp"
#include "models/enclosures/thin_shells.hpp"
#include "models/enclosures/validity.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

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
  return {
      {{part_across("the slot", curve("a shorted line", std::bind_front(slot_ohm, box, total_thickness_m(wall)))),
        part_along("the box up to the probe", guide, box.probe_at[1]),
        part_across("the box beyond the probe", curve("a shorted waveguide", std::bind_front(beyond_probe_ohm, box)))}},
      {eta0_ohm}};
}

}  // namespace

Scene circuit_scene(const Enclosure& enclosure, const Stack& wall) {
  using enum EnclosureModel;
  if (enclosure.applied_a_per_m > 0) {
    throw InputError(
        "applied: an enclosure's circuit is linear; remove it, or remove [enclosure] to export the wall as one that "
        "saturates");
  }
  const EnclosureModel model = enclosure.model != automatic ? enclosure.model
                               : is_slotted_box(enclosure)  ? slot
                                                            : thin_shell;
  if (enclosure.model == automatic && !left_out_by(model, enclosure).empty()) {
    throw InputError(
        fmt::format("model: no circuit takes {}; name thin-shell or slot to export one without, or remove "
                    "[enclosure] to take the wall alone",
                    left_out_names(model, enclosure)));
  }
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

}  // namespace shieldline
