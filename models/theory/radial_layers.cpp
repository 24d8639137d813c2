#include "models/theory/radial_layers.hpp"

#include "models/layers/neighbours.hpp"
#include "models/scene.hpp"

namespace shieldline {

std::vector<RadialLayer> layers_outward(const Stack& wall, double frequency_hz) {
  // Both are divided by. The limit at 0 is finite, and this is as near to it as any digit shows.
  const auto nonzero = [](Complex value) { return value == 0.0 ? 1e-40 : value; };
  std::vector<RadialLayer> layers;
  for (auto layer = wall.layers.rbegin(); layer != wall.layers.rend(); ++layer) {
    if (std::holds_alternative<Sheet>(layer->model().shape)) {
      const Sheet sheet = sheet_in(wall, static_cast<std::size_t>(wall.layers.rend() - layer) - 1);
      layers.push_back({.sheet_ohm = evaluate(sheet.impedance, s_at(frequency_hz)),
                        .tm_correction_ohm = evaluate(sheet.tm_correction, s_at(frequency_hz))});
    } else if (layer->model().thickness_m > 0) {
      const Material& material = std::get<Slab>(layer->model().shape).material;
      layers.push_back({layer->model().thickness_m, nonzero(material.permittivity(frequency_hz)),
                        nonzero(material.permeability(frequency_hz))});
    }
  }
  return layers;
}

Complex quasi_static_gamma(const RadialLayer& layer, double k) {
  return std::sqrt(k * k * (1.0 - layer.eps) * layer.mu);
}

LayerMatrix flat_matrix(Complex g, double thickness_m) {
  const Complex h = -expm1(-2.0 * g * thickness_m) / 2.0;
  return {1.0 - h, g == 0.0 ? thickness_m : h / g, h * g, 1.0 - h};
}

void advance(RadialWave& wave, const RadialLayer& layer, const LayerMatrix& matrix, Complex z, double k) {
  const Complex p = wave.te ? layer.mu : layer.eps;
  const Complex u = matrix[0] * wave.u + p * matrix[1] * wave.v;
  const Complex v = matrix[2] * wave.u / p + matrix[3] * wave.v;
  const double size = std::sqrt(std::norm(u) + std::norm(v / k));
  wave = {wave.te, u / size, v / size, wave.log_scale + z + std::log(size)};
}

void cross_sheet(RadialWave& wave, const RadialLayer& sheet, double sin2, double k) {
  const Complex jk(0, k);
  const Complex sheet_ohm = sheet.sheet_ohm.value_or(infinity);
  if (wave.te) {
    wave.v += jk * eta0_ohm * wave.u / sheet_ohm;
  } else {
    wave.u += eta0_ohm * wave.v / (jk * (sheet_ohm + sin2 * sheet.tm_correction_ohm));
  }
}

}  // namespace shieldline
