// Each power fraction is averaged: <X> is the integral of (X_TE + X_TM) cos d(cos) from 0 to 1.

#include "models/sources/diffuse.hpp"

#include "core/numerics/array_math.hpp"
#include "core/numerics/quadrature.hpp"
#include "models/kinds.hpp"

namespace shieldline {
namespace {

Response average_over_directions(const Stack& /*stack*/, const WallSolver& solve,
                                 std::span<const double> frequencies_hz) {
  // The transmission is taken against that head on, since either alone may be less than the smallest double.
  const std::vector<double> head_on_db = solve({}, frequencies_hz).se_db;
  const auto integrand = [&](double log_cosine, std::size_t first, std::size_t count) {
    const double cosine = std::exp(log_cosine);
    const double sine = std::sqrt(-std::expm1(2 * log_cosine));
    std::vector<Complex> values(3 * count);
    for (const Polarization polarization : {Polarization::te, Polarization::tm}) {
      Response wave = solve(plane_illumination(sine, cosine, polarization), frequencies_hz.subspan(first, count));
      for (std::size_t i = 0; i < count; ++i) {
        if (std::isfinite(wave.se_db[i])) wave.se_db[i] -= head_on_db[first + i];
      }
      const std::vector<double> through = powers_after(std::move(wave.se_db));
      for (std::size_t i = 0; i < count; ++i) {
        values[3 * i] += square(cosine) * through[i];
        values[3 * i + 1] += square(cosine) * wave.reflectance[i];
        values[3 * i + 2] += square(cosine) * wave.absorptance[i];
      }
    }
    return values;
  };
  // A conductor passes TM best just short of grazing, where eta0 cos matches its own impedance: hence the logarithm.
  const std::vector<Complex> means =
      integrate({integrand, {-40, -32, -26, -22, -19, -16, -13, -10, -7, -4, -2, -1, -0.5, -0.2, 0}, {0, 1e-7, 1e-7}},
                frequencies_hz.size());

  Response response;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
    response.se_db.push_back(head_on_db[i] - power_db(means[3 * i].real()));
    response.reflectance.push_back(means[3 * i + 1].real());
    response.absorptance.push_back(means[3 * i + 2].real());
  }
  return response;
}

Recipe<Source> read_diffuse(const Keys& /*keys*/) {
  return [](Values) { return diffuse_field(); };
}

}  // namespace

Source diffuse_field() { return Source({.description = "diffuse field", .integral = average_over_directions}); }

void register_diffuse_source(Kinds& all) {
  all.sources.add({"diffuse", "Waves from all directions, as in a reverberation chamber"}, read_diffuse);
}

}  // namespace shieldline
