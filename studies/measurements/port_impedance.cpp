#include "studies/measurements/port_impedance.hpp"

#include <fmt/format.h>

#include "core/units/quantity.hpp"
#include "solver/extraction/deembedding.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

/// As 377 and 120 pi are to eta0.
bool same_ohm(double a, double b) { return std::abs(a / b - 1) < 2e-3; }

/// An analyser writes 50 ohm whatever line it was calibrated in, and 1 ohm stands for normalised data.
bool is_label(double ohm) { return same_ohm(ohm, 50) || same_ohm(ohm, 1); }

double first_frequency_hz(const MeasuredData& data) {
  const auto first = std::ranges::upper_bound(data.xs, 0.0);
  return first != data.xs.end() ? *first : 1;
}

double wave_ohm(const MeasuredData& data, const Scene& scene) {
  return std::abs(evaluate(scene.source.model().illumination.impedance, s_at(first_frequency_hz(data))));
}

std::string stated_ports(const MeasuredData& data, double ohm) {
  return fmt::format("{} has a port impedance of {}", one_line(title_of(data)), with_unit(ohm, "ohm"));
}

/// The flags for the plane wave that has this impedance.
std::string wave_with(double ohm) {
  if (same_ohm(ohm, eta0_ohm)) return "--angle 0";
  return fmt::format("--angle {:.4g} --pol {}",
                     degrees_per_radian * std::acos(std::min(ohm / eta0_ohm, eta0_ohm / ohm)),
                     ohm > eta0_ohm ? "TE" : "TM");
}

}  // namespace

void remark_on_fixture_ports(const MeasuredData& data, double transverse2_per_m2, Remarks& remarks) {
  if (!data.port_ohm || is_label(*data.port_ohm)) return;
  // scikit-rf gives a guide's impedance at each frequency, and the first stands for them all.
  const double first_hz = first_frequency_hz(data);
  const double own_ohm = eta0_ohm / std::sqrt(1 - transverse2_per_m2 / square(wavenumber_per_m(first_hz)));
  if (same_ohm(*data.port_ohm, own_ohm)) return;
  merge(remarks,
        {.warnings = {fmt::format(
             "{}, which is neither an analyser's 50 ohm nor the fixture's wave impedance, {}{}. It is taken as that of "
             "the empty line; if it is not, the values are wrong: renormalize the file, or for an oblique wave use "
             "`fit` with {}",
             stated_ports(data, *data.port_ohm), with_unit(own_ohm, "ohm"),
             transverse2_per_m2 > 0 ? " at " + with_unit(first_hz, "Hz") : "", wave_with(*data.port_ohm))}});
}

bool can_renormalize(const MeasuredData& data, const Scene& scene) {
  const SourceModel& source = scene.source.model();
  if (source.fixture || source.integral || source.illumination.near_field ||
      is_grazing(source.illumination.incidence) || std::holds_alternative<Material>(scene.stack.backing))
    return false;
  // 75 ohm is far more often a line's own impedance than one that free space was referred to.
  if (!data.port_ohm || is_label(*data.port_ohm) || same_ohm(*data.port_ohm, 75) ||
      same_ohm(*data.port_ohm, wave_ohm(data, scene)))
    return false;
  return !data.s11.rad.empty() && (on_metal(scene.stack) || (!data.s21.rad.empty() && has_far_end(data)));
}

MeasuredData at_wave_impedance(MeasuredData data, const Scene& scene) {
  if (!data.port_ohm || !can_renormalize(data, scene)) return data;
  const double from_ohm = *data.port_ohm;
  const double to_ohm = wave_ohm(data, scene);
  if (on_metal(scene.stack)) data.s21 = data.s12 = data.s22 = {};
  return renormalized(std::move(data), from_ohm, to_ohm);
}

void remark_on_ports(const MeasuredData& data, const Scene& scene, bool renormalized, Remarks& remarks) {
  const SourceModel& source = scene.source.model();
  if (source.fixture) return remark_on_fixture_ports(data, source.illumination.incidence.transverse2_per_m2, remarks);
  if (!data.port_ohm || same_ohm(*data.port_ohm, wave_ohm(data, scene))) return;
  const std::string both = fmt::format("{}, and the case's wave has {}", stated_ports(data, *data.port_ohm),
                                       with_unit(wave_ohm(data, scene), "ohm"));
  if (is_label(*data.port_ohm)) {
    merge(remarks, {.notes = {both + "; the first is taken as an analyser's label for the second"}});
    return;
  }
  merge(remarks, {.warnings = {fmt::format(
                      "{}; {}. If they were taken under another wave, the result is wrong: give that wave, as by {}",
                      both, renormalized ? "the data are renormalized to that" : "the data are used as they stand",
                      wave_with(*data.port_ohm))}});
}

}  // namespace shieldline
