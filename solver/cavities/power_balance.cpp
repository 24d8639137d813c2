#include "solver/cavities/power_balance.hpp"

#include <numeric>

#include "core/each_of.hpp"
#include "models/sources/diffuse.hpp"
#include "solver/cascade/cascade.hpp"

namespace shieldline {
namespace {

CrossSection cross_section_of(const Opening& opening, EnclosureModel model, double frequency_hz) {
  if (model != EnclosureModel::power_balance || !opening.plain_radius_m) return opening.cross_section(frequency_hz);
  return hole_cross_section(*opening.plain_radius_m, 0, wavenumber_per_m(frequency_hz));
}

/// Only small openings add in phase, since one that nears resonance loads its neighbour as much as it helps it. None
/// is counted as cancelling another.
double in_phase_m2(const Patch& a, const CrossSection& of_a, const Patch& b, CrossSection of_b, double k) {
  if (a.along != b.along) std::swap(of_b.along_m2, of_b.across_m2);
  const Vector3 apart = a.centre - b.centre;
  const double resonant_m2 = pi / (2 * k * k);
  return std::max(cross_term_m2(of_a, of_b, apart.at(a.along), apart.at(across_axis(a)), k), 0.0) /
         (1 + 4 * std::max(total_m2(of_a), total_m2(of_b)) / resonant_m2);
}

/// Of each opening, with its share of what its neighbours among `placed` add in phase.
std::vector<double> cross_sections_m2(const Enclosure& enclosure, const std::vector<Patch>& placed,
                                      double frequency_hz) {
  const std::vector<CrossSection> of_one = each_of(enclosure.openings, [&](const Opening& opening) {
    return cross_section_of(opening, enclosure.model, frequency_hz);
  });
  std::vector<double> areas_m2;
  for (const Opening& opening : enclosure.openings)
    areas_m2.push_back(opening.count * total_m2(of_one[areas_m2.size()]));
  for (const Patch& a : placed) {
    for (const Patch& b : placed) {
      if (&a != &b && a.face == b.face)
        areas_m2[a.opening] += in_phase_m2(a, of_one[a.opening], b, of_one[b.opening], wavenumber_per_m(frequency_hz));
    }
  }
  return areas_m2;
}

/// What the wall does to the diffuse field inside.
Scattering diffuse_wall(const Stack& wall, double frequency_hz) {
  const WallSolver from_inside = [&](const Illumination& wave, std::span<const double> at_hz) {
    return cascade(reversed(network_of(wall, wave)), at_hz);
  };
  const Response mean = diffuse_field().model().integral(wall, from_inside, {&frequency_hz, 1});
  return {.se_db = mean.se_db[0], .absorptance = mean.absorptance[0]};
}

}  // namespace

EnclosureResponse by_power_balance(const Enclosure& enclosure, const Stack& stack, const std::vector<Patch>& placed,
                                   double frequency_hz) {
  const Scattering wall = diffuse_wall(stack, frequency_hz);
  const auto [eps, mu] = filling_at(enclosure, frequency_hz);
  const Complex inner_k = wavenumber_per_m(frequency_hz) * std::sqrt(eps * mu);
  const double index = inner_k.real() / wavenumber_per_m(frequency_hz);
  // Of the filling, over that of free space. The same field in the wall sends that much more power into it.
  const double admittance = std::sqrt(std::abs(eps / mu));

  std::vector<double> openings_m2 = cross_sections_m2(enclosure, placed, frequency_hz);
  if (index > 1 + 1e-3) {
    // A small opening radiates better into a dense filling, and a large one does not.
    const std::vector<double> denser_m2 = cross_sections_m2(enclosure, placed, index * frequency_hz);
    for (std::size_t i = 0; i < openings_m2.size(); ++i)
      openings_m2[i] = std::clamp(denser_m2[i] * 4 * admittance / square(1 + admittance), openings_m2[i],
                                  std::max(index * index * admittance, 1.0) * openings_m2[i]);
  }
  const double open_m2 = std::accumulate(openings_m2.begin(), openings_m2.end(), 0.0);
  // A filling that conducts better than the wall also shorts that field.
  const double shorting = 1 + std::sqrt(power_after(wall.se_db)) * (admittance - 1) / 2;
  const double wall_m2 = admittance / square(shorting) * wall_area_m2(enclosure) / 4;
  const double through_m2 = wall_m2 * power_after(wall.se_db);
  const double out_m2 = (through_m2 + open_m2) / square(index);
  const double stored_m2 = inner_k.real() * volume_m3(enclosure);
  const double lost_m2 = std::isfinite(enclosure.q) ? std::max(stored_m2 / enclosure.q, out_m2)
                                                    : out_m2 + wall_m2 * wall.absorptance +
                                                          contents_cross_section_m2(enclosure, inner_k.real()) +
                                                          2 * std::abs(inner_k.imag()) * volume_m3(enclosure);
  const auto fields = [&](double se_db) {
    return FieldPair{se_db + power_db(admittance), se_db - power_db(admittance)};
  };

  const FieldPair through_wall = fields(wall.se_db + power_db(lost_m2 / wall_m2));
  EnclosureResponse response{open_m2 > 0 ? fields(power_db(lost_m2 / (through_m2 + open_m2))) : through_wall,
                             EnclosureModel::power_balance,
                             open_m2 > through_m2,
                             stored_m2 / lost_m2,
                             {through_wall}};
  for (const double area_m2 : openings_m2) response.paths.push_back(fields(power_db(lost_m2 / area_m2)));
  return response;
}

}  // namespace shieldline
