// Electric and magnetic sources close to the wall, as ports with the wave impedance of their near field.

#include <fmt/format.h>

#include "models/kinds.hpp"

namespace shieldline {
namespace {

enum class NearField { electric, magnetic };

/// q = (x^2 + x) / (x^2 + x + 1) with x = s r / c, written as the network 1 / (1/x + 1 / (1 + 1/x)).
Immittance dipole_ratio(double distance_m) {
  const Immittance over_x{.over_s = c0_m_per_s / distance_m};
  return reciprocal(over_x + reciprocal(over_x + Immittance{.constant = 1}));
}

Immittance textbook_impedance(NearField field, double distance_m) {
  return curve("the textbook near-field impedance", [=](double frequency_hz) {
    const double q = std::min(wavenumber_per_m(frequency_hz) * distance_m, 1.0);
    return Complex(field == NearField::magnetic ? eta0_ohm * q : eta0_ohm / q);
  });
}

void note_magnetic_arrangement(const Stack& /*stack*/, const Band& /*band*/, Warnings& warnings) {
  warnings.note(
      "the magnetic source stands for a small loop with a receiver as far behind the wall as it is in front, to about "
      "4 dB; for a larger loop, or a nearer or farther receiver, use the source loops with its diameter and "
      "receiver_distance");
}

Source near_field_source(NearField field, double distance_m, bool textbook) {
  require_in("distance_m", distance_m, size_range);
  const bool magnetic = field == NearField::magnetic;
  const Immittance dipole = eta0_ohm * (magnetic ? dipole_ratio(distance_m) : reciprocal(dipole_ratio(distance_m)));
  return Source(
      {.description = fmt::format("{} source at {}, {} impedance", magnetic ? "magnetic" : "electric",
                                  with_unit(distance_m, "m"), textbook ? "textbook" : "dipole"),
       .illumination = {.impedance = textbook ? textbook_impedance(field, distance_m) : dipole, .near_field = true},
       .handbook_reflection_db =
           [=](const MetalSheet& sheet, double frequency_hz) {
             return (magnetic ? rule_magnetic_reflection_db : rule_electric_reflection_db)(sheet, frequency_hz,
                                                                                           distance_m);
           },
       .check_validity = magnetic ? note_magnetic_arrangement : nullptr});
}

template <NearField Field>
Recipe<Source> read_near_field(const Keys& keys) {
  const Param distance_m = keys.number("distance");
  const bool textbook = keys.word("impedance") == 1;
  return [=](Values values) { return near_field_source(Field, distance_m(values), textbook); };
}

}  // namespace

void register_near_field_sources(Kinds& all) {
  const std::vector<Key> keys{distance_key("From the source to the wall", "30 cm"),
                              {"impedance",
                               takes::word({"dipole", "textbook"}),
                               {.text = "dipole"},
                               "The wave impedance: that of a small dipole, or the textbooks' straight lines"}};
  all.sources.add({"electric", "The near field of a short rod: a high-impedance E field", keys},
                  read_near_field<NearField::electric>);
  all.sources.add({"magnetic", "The near field of a small loop: a low-impedance H field", keys},
                  read_near_field<NearField::magnetic>);
}

Source electric_dipole(double distance_m) { return near_field_source(NearField::electric, distance_m, false); }

Source magnetic_dipole(double distance_m) { return near_field_source(NearField::magnetic, distance_m, false); }

}  // namespace shieldline
