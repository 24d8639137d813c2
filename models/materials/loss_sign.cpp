#include "models/materials/loss_sign.hpp"

namespace shieldline {

double mean_loss_share(const std::vector<Complex>& values) {
  double sum = 0;
  for (const Complex value : values)
    sum -= std::abs(value.imag()) > rounding_loss_share * std::abs(value) ? value.imag() / std::abs(value) : 0;
  return values.empty() ? 0 : sum / static_cast<double>(values.size());
}

double loss_sign_of(const std::vector<Complex>& eps, const std::vector<Complex>& mu) {
  const double of_eps = mean_loss_share(eps);
  const double of_mu = mean_loss_share(mu);
  // As in a ferrite, whose eps'' may come out on either side of 0.
  const bool is_noise = std::abs(of_mu) > std::max(large_loss_share, std::abs(of_eps) / noise_loss_share);
  return (of_eps == 0 || is_noise ? of_mu : of_eps) < 0 ? -1 : 1;
}

}  // namespace shieldline
