#include "models/theory/shells.hpp"

#include <array>

#include "core/numerics/bessel.hpp"
#include "core/system/stop.hpp"
#include "models/scene.hpp"
#include "models/theory/radial_layers.hpp"

namespace shieldline {
namespace {

/// The first order's matrix in closed form, arranged so that neither a thin nor a thick layer loses its digits.
void cross_exactly(RadialWave& wave, const RadialLayer& layer, double a, double k) {
  const double t = layer.thickness_m;
  const double b = a + t;
  const double m = a * b;
  const Complex g = std::sqrt(-k * k * layer.eps * layer.mu);
  const Complex z = g * t;
  const Complex z2 = z * z;
  const Complex even = 1.0 + expm1(-2.0 * z) / 2.0;
  const Complex odd = -expm1(-2.0 * z) / (2.0 * g);
  const Complex q = std::abs(z) < 0.1
                        ? t * t * t * std::exp(-z) * (1.0 / 3 + z2 * (1.0 / 30 + z2 * (1.0 / 840 + z2 / 45360.0)))
                        : (even * t - odd) / (g * g);
  advance(wave, layer,
          {even + odd * t / m + q / (a * m), odd + q / m,
           g * g * odd + even * t / m + odd * (1 / (a * a) + 1 / (b * b) - 1 / m) - q / (m * m),
           even + odd * t / m - q / (b * m)},
          z, k);
}

void cross_in_slices(RadialWave& wave, const RadialLayer& layer, double radius_m, double k, double order) {
  const double count = std::min(std::ceil(layer.thickness_m / (0.002 * radius_m)), 5000.0);
  const double t = layer.thickness_m / count;
  for (int slice = 0; slice < count; ++slice) {
    const double inner_m = radius_m + slice * t;
    const Complex g = std::sqrt(order * (order + 1) / (inner_m * (inner_m + t)) - k * k * layer.eps * layer.mu);
    advance(wave, layer, flat_matrix(g, t), g * t, k);
  }
}

/// The logarithm of the incident field over that inside, for each kind of one order.
std::array<Complex, 2> order_loss(const std::vector<RadialLayer>& layers, const std::vector<double>& psi,
                                  const std::vector<Complex>& xi, std::size_t n, double radius_m, double k) {
  const auto order = static_cast<double>(n);
  std::array<Complex, 2> losses{};
  for (const bool te : {true, false}) {
    RadialWave wave{te, psi[n], k * psi[n - 1] - order * psi[n] / radius_m};
    double outer_m = radius_m;
    for (const RadialLayer& layer : layers) {
      heed_stop();
      if (layer.sheet_ohm) {
        cross_sheet(wave, layer, order * (order + 1) / square(k * outer_m), k);
      } else if (n == 1) {
        cross_exactly(wave, layer, outer_m, k);
      } else {
        cross_in_slices(wave, layer, outer_m, k, order);
      }
      outer_m += layer.thickness_m;
    }
    // The Wronskian with the outgoing wave. That of psi is -j.
    const Complex wronskian = wave.u * (xi[n - 1] - order * xi[n] / (k * outer_m)) - wave.v / k * xi[n];
    losses.at(te ? 0 : 1) = wave.log_scale + Complex(std::log(std::abs(wronskian)), std::arg(wronskian) + pi / 2);
  }
  return losses;
}

std::array<Complex, 2> centre_loss(const Stack& wall, double radius_m, double frequency_hz) {
  const double k = wavenumber_per_m(frequency_hz);
  return order_loss(layers_outward(wall, frequency_hz), riccati_bessel(k * radius_m, 1),
                    riccati_hankel(k * (radius_m + total_line_length_m(wall)), 1), 1, radius_m, k);
}

}  // namespace

FieldPair sphere_centre_db(const Stack& wall, double radius_m, double frequency_hz) {
  const auto [te, tm] = centre_loss(wall, radius_m, frequency_hz);
  return {db_per_neper * tm.real(), db_per_neper * te.real()};
}

double sphere_centre_h_phase_rad(const Stack& wall, double radius_m, double frequency_hz) {
  return wrapped_rad(-centre_loss(wall, radius_m, frequency_hz)[0].imag());
}

FieldPair sphere_rms_db(const Stack& wall, double radius_m, double frequency_hz) {
  const double k = wavenumber_per_m(frequency_hz);
  const double x = k * radius_m;
  const auto top = static_cast<std::size_t>(x + 4 * std::cbrt(x) + 3);
  const std::vector<RadialLayer> layers = layers_outward(wall, frequency_hz);
  const std::vector<double> psi = riccati_bessel(x, top + 2);
  const std::vector<Complex> xi = riccati_hankel(k * (radius_m + total_line_length_m(wall)), top);
  // The mean of j_n^2 over the volume.
  const auto mean = [&](std::size_t n) {
    return 1.5 * (square(psi[n]) - (n == 0 ? std::cos(x) : psi[n - 1]) * psi[n + 1]) / square(x);
  };
  double first_nepers = 0;
  double e = 0;
  double h = 0;
  for (std::size_t n = 1; n <= top; ++n) {
    const std::array<Complex, 2> losses = order_loss(layers, psi, xi, n, radius_m, k);
    const double te = losses[0].real();
    const double tm = losses[1].real();
    if (n == 1) first_nepers = std::min(te, tm);
    const auto order = static_cast<double>(n);
    const double own = (order + 0.5) * mean(n);
    const double other = ((order + 1) * mean(n - 1) + order * mean(n + 1)) / 2;
    e += std::exp(2 * (first_nepers - te)) * own + std::exp(2 * (first_nepers - tm)) * other;
    h += std::exp(2 * (first_nepers - te)) * other + std::exp(2 * (first_nepers - tm)) * own;
  }
  return {db_per_neper * first_nepers - power_db(e), db_per_neper * first_nepers - power_db(h)};
}

double closed_directions(ShellKind kind) { return kind == ShellKind::sphere ? 3 : kind == ShellKind::plates ? 1 : 2; }

double kaden_db(ShellKind kind, const Material& material, double thickness_m, double radius_m, double frequency_hz) {
  const auto [series, shunt] = evaluate(material.model().medium, s_at(frequency_hz));
  const Complex g = std::sqrt(series * shunt);
  const Complex ratio = g * radius_m / material.permeability(frequency_hz);
  // Only a field that must go round the shell is also led past by its permeability.
  const double ducting = kind == ShellKind::sphere ? 2 : kind == ShellKind::cylinder_across ? 1 : 0;
  const Complex h = -expm1(-2.0 * g * thickness_m) / 2.0;
  return db_per_neper * g.real() * thickness_m +
         field_db(std::abs(1.0 - h + (ratio + ducting / ratio) / closed_directions(kind) * h));
}

double static_shell_db(ShellKind kind, double mu_r, double thickness_m, double radius_m) {
  const double factor = kind == ShellKind::sphere ? 2.0 / 9 : kind == ShellKind::cylinder_across ? 0.25 : 0;
  return field_db(1 + factor * square(mu_r - 1) / mu_r *
                          (1 - std::pow(radius_m / (radius_m + thickness_m), closed_directions(kind))));
}

}  // namespace shieldline
