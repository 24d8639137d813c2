#include "models/theory/apertures.hpp"

#include <algorithm>

#include "core/numerics/quadrature.hpp"

namespace shieldline {
namespace {

/// What a depth leaves of a dipole, by the mode with this cut-off. The factor 1.38 gives the 0.84 exp(-gamma t) that
/// mode matching finds for a deep round hole.
double depth_factor(double cut_off_per_m, double depth_m, double k) {
  const double nepers = std::min(depth_m * std::sqrt(std::max(square(cut_off_per_m) - k * k, 0.0)), most_tunnel_nepers);
  return 1 / (std::cosh(nepers) + 1.38 * std::sinh(nepers));
}

/// Through the slit's mode `n`, as a line between two mouths: the voltage behind over the drive, in metres.
Complex slit_transfer_m(const Slit& slit, int n, double k, double radiation_per_m) {
  const double q = n * pi / slit.length_m;
  const double g2 = q * q - k * k;
  // The field of a mouth reaches as far as the mode is long, or as the wave lets it.
  const double reach_m = 1 / std::max(q / 2.07, std::sqrt(std::abs(g2)) / 4.49);
  const Complex mouth(g2 * slit.width_m / pi * std::log1p(reach_m / slit.width_m), radiation_per_m);
  const Complex gamma2 = q * q - k * k * slit.widening;
  Complex theta = std::sqrt(gamma2) * slit.depth_m;
  theta.real(std::min(theta.real(), most_tunnel_nepers));
  const Complex run_m = theta == 0.0 ? slit.depth_m : std::sinh(theta) / theta * slit.depth_m;
  return 1.0 / ((gamma2 / slit.widening + mouth * mouth * slit.widening) * run_m + 2.0 * mouth * std::cosh(theta));
}

/// Into one half-space, in the measure of the mouth's admittance.
double slit_radiation_per_m(const Slit& slit, int n, double k) {
  static const std::vector<Abscissa> cosines = gauss_legendre(32);
  const double q = n * pi / slit.length_m;
  double sum = 0;
  for (const auto& [cosine, weight] : cosines) {
    const double detuning = (k * cosine - q) * slit.length_m / 2;
    const double spectrum = (detuning == 0 ? 1 : std::sin(detuning) / detuning) * q / (q + k * cosine);
    sum += weight * square(spectrum) * (1 - square(cosine));
  }
  return k * k * k * slit.width_m * slit.length_m / pi * sum / std::hypot(1, k * slit.width_m / 2);
}

/// The squared correlations of a diffuse field between two points of a wall.
struct Coherence {
  double along = 1;
  double across = 1;
  /// Of H along at one point with H across at the other.
  double turned = 0;
  double electric = 1;
  /// Of the normal E with either H.
  double electric_along = 0;
  double electric_across = 0;
};

Coherence coherence(double along_m, double across_m, double k) {
  const double distance_m = std::hypot(along_m, across_m);
  const double x = k * distance_m;
  if (x < 1e-3) return {};
  const double j0 = std::sin(x) / x;
  const double j1 = (j0 - std::cos(x)) / x;
  const double j2 = 3 * j1 / x - j0;
  const double cos2 = square(along_m / distance_m);
  const double broadside = j0 - j2 / 2;
  return {square(broadside + 1.5 * j2 * cos2),  square(broadside + 1.5 * j2 * (1 - cos2)),
          square(1.5 * j2) * cos2 * (1 - cos2), square(broadside),
          square(1.5 * j1) * (1 - cos2),        square(1.5 * j1) * cos2};
}

/// A row in as few cells as the wavelength needs. `openings` is how many a cell stands for, and `repeats` how many
/// such rows make the whole, beyond a length where the cross-section only grows in proportion.
struct Cells {
  double count;
  double step_m;
  double openings;
  double repeats;
};

Cells cells_of(const Row& row, double k) {
  constexpr double most = 96;
  const double count = std::min(row.count, std::max(8.0, std::ceil(k * row.length_m / 0.7)));
  return {std::min(count, most), row.length_m / count, row.count / count, std::max(count / most, 1.0)};
}

}  // namespace

CrossSection at_most(CrossSection leak, double most_m2) {
  if (total_m2(leak) <= most_m2) return leak;
  const double share = most_m2 / total_m2(leak);
  return {share * leak.along_m2, share * leak.across_m2, share * leak.electric_m2};
}

CrossSection dipole_cross_section(const Polarisabilities& alpha, double k) {
  const double factor = 2 * std::pow(k, 4) / (9 * pi);
  return {factor * std::norm(alpha.along_m3), factor * std::norm(alpha.across_m3),
          factor * std::norm(alpha.electric_m3)};
}

Polarisabilities hole_polarisabilities(double radius_m, double depth_m, double k) {
  const double thin_m3 = 4 * std::pow(radius_m, 3) / 3;
  const double magnetic_m3 = thin_m3 * depth_factor(1.841184 / radius_m, depth_m, k);
  return {magnetic_m3, magnetic_m3, thin_m3 / 2 * depth_factor(2.404826 / radius_m, depth_m, k)};
}

CrossSection hole_cross_section(double radius_m, double depth_m, double k) {
  return at_most(dipole_cross_section(hole_polarisabilities(radius_m, depth_m, k), k), pi * square(radius_m) / 4);
}

Complex slit_transfer_m2(const Slit& slit, int n, double k) { return slit.width_m * slit_transfer_m(slit, n, k, 0); }

Complex slit_polarisability_m3(const Slit& slit, double k) {
  return 8 * slit.length_m / (pi * pi) * slit_transfer_m2(slit, 1, k);
}

Polarisabilities slit_polarisabilities(const Slit& slit, double k) {
  const auto [length_m, width_m, depth_m, widening] = slit;
  const Complex thin_along = slit_polarisability_m3({length_m, width_m}, 0);
  const Complex thin_across = slit_polarisability_m3({width_m, length_m}, 0);
  // The electric one follows from the other two as it does for an ellipse.
  return {slit_polarisability_m3(slit, std::min(k, 0.8 * pi / length_m)),
          thin_across * depth_factor(pi / width_m, depth_m, k),
          thin_along * thin_across / (thin_along + thin_across) *
              depth_factor(pi * std::hypot(1 / length_m, 1 / width_m), depth_m, k)};
}

double slit_cross_section_m2(const Slit& slit, double k) {
  // Beyond ten wavelengths it only grows in proportion.
  Slit part = slit;
  part.length_m = std::min(slit.length_m, 20 * pi / k);
  double passed = 0;
  for (int n = 1; n <= k * part.length_m / pi + 4; ++n) {
    const double radiation = slit_radiation_per_m(part, n, k);
    passed += std::norm(2 * radiation * slit_transfer_m(part, n, k, radiation));
  }
  return pi / (2 * k * k) * passed * slit.length_m / part.length_m;
}

double cross_term_m2(const CrossSection& a, const CrossSection& b, double along_m, double across_m, double k) {
  const Coherence c = coherence(along_m, across_m, k);
  const auto both = [&](double CrossSection::*first, double CrossSection::*second) {
    return std::sqrt(a.*first) * std::sqrt(b.*second) + std::sqrt(a.*second) * std::sqrt(b.*first);
  };
  const auto along = &CrossSection::along_m2;
  const auto across = &CrossSection::across_m2;
  const auto electric = &CrossSection::electric_m2;
  return (c.along * both(along, along) + c.across * both(across, across) + c.electric * both(electric, electric)) / 2 +
         c.turned * both(along, across) - c.electric_along * both(along, electric) -
         c.electric_across * both(across, electric);
}

CrossSection array_cross_section(const CrossSection& each, Row along, Row across, double k) {
  if (total_m2(each) == 0) return each;
  const Cells u = cells_of(along, k);
  const Cells v = cells_of(across, k);
  double sum_m2 = 0;
  for (int i = 0; i < u.count; ++i) {
    for (int j = 0; j < v.count; ++j) {
      const double pairs = (u.count - i) * (i > 0 ? 2 : 1) * (v.count - j) * (j > 0 ? 2 : 1);
      sum_m2 += pairs * cross_term_m2(each, each, i * u.step_m, j * v.step_m, k);
    }
  }
  const double gain = sum_m2 / total_m2(each) * square(u.openings * v.openings) * u.repeats * v.repeats;
  return {gain * each.along_m2, gain * each.across_m2, gain * each.electric_m2};
}

}  // namespace shieldline
