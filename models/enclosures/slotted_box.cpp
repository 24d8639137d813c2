#include "models/enclosures/slotted_box.hpp"

#include <shieldline/core/error.hpp>

#include "models/scene.hpp"

namespace shieldline {
namespace {

const Opening& the_slot(const Enclosure& box) { return *std::ranges::find(box.openings, "slot", &Opening::kind); }

bool suits_slot_model(const Enclosure& box, double wall_m) {
  const double effective_m = effective_width_m(the_slot(box).width_m, wall_m);
  return effective_m > 0 && wall_m <= the_slot(box).width_m && effective_m < box.size[2] / std::numbers::sqrt2;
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
  const GuideRun probe = from_the_back(box, box.size[1] - box.probe_at[1], frequency_hz);
  const double common_db = db_per_neper * (front.theta - probe.theta).real() -
                           field_db(std::abs(2.0 * share / (eta0_ohm * share * front.current + front.voltage)));
  return {common_db - field_db(std::abs(probe.voltage)), common_db - field_db(eta0_ohm * std::abs(probe.current))};
}

double slot_model_limit_hz(const Enclosure& box) {
  return c0_m_per_s / 2 * std::min(3 / box.size[0], std::hypot(1 / box.size[0], 2 / box.size[2]));
}

bool is_slotted_box(const Enclosure& box) {
  if (box.shape != Enclosure::Shape::box || std::ranges::count(box.openings, "slot", &Opening::kind) != 1) return false;
  const auto on_axis = [&](const Vector3& point) {
    return std::hypot(point[0] - box.size[0] / 2, point[2] - box.size[2] / 2) < 1e-6 * box.size[0];
  };
  const Opening& slot = the_slot(box);
  return slot.count == 1 && slot.along.value_or(0) == 0 && slot.length_m <= box.size[0] &&
         (!slot.at || (on_axis(*slot.at) && slot.at->at(1) < box.size[1] / 2)) && box.probe != Probe::mean &&
         on_axis(box.probe_at) && box.wave == PlaneWave();
}

void require_slotted_box(const Enclosure& box) {
  if (is_slotted_box(box)) return;
  throw InputError(
      "model: slot takes a box with one [[enclosure.slot]], along x at the centre of the y = 0 wall, with the wave and "
      "the probe on its axis; auto takes any other");
}

Complex slot_ohm(const Enclosure& box, double wall_m, double frequency_hz) {
  if (!suits_slot_model(box, wall_m)) {
    throw InputError(
        "slot: the model needs a width of more than 1.6 times the wall's thickness, and less than 0.7 of the box's "
        "height");
  }
  const double length_m = the_slot(box).length_m;
  const double line_ohm = slot_line_ohm(effective_width_m(the_slot(box).width_m, wall_m), box.size[2]);
  return {0, length_m / box.size[0] * line_ohm * std::tan(wavenumber_per_m(frequency_hz) * length_m / 2) / 2};
}

Complex beyond_probe_ohm(const Enclosure& box, double frequency_hz) {
  const GuideRun run = from_the_back(box, box.size[1] - box.probe_at[1], frequency_hz);
  return run.voltage / run.current;
}

}  // namespace shieldline
