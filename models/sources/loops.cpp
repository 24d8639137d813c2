// Two equal loops, one on each side of the wall (Moser 1967). Their coupling is a sum of TE waves, most of which
// decay toward the wall as exp(-q z). SE compares it with the coupling when air takes the wall's place.

#include <boost/math/quadrature/gauss.hpp>
#include <fmt/format.h>

#include "core/numerics/array_math.hpp"
#include "core/numerics/bessel.hpp"
#include "core/numerics/quadrature.hpp"
#include "models/kinds.hpp"
#include "models/scene.hpp"

namespace shieldline {
namespace {

struct LoopPair {
  bool coaxial;
  double radius_m;
  /// From each loop's nearest wire to the face on its side.
  double source_m;
  double receiver_m;
};

/// The mean of I1(x sin phi)^2 exp(-2 x) round the loop, but for a constant factor. It peaks at the nearest wire.
double coplanar_weight(double x) {
  const auto at = [x](double away_rad) {
    return square(scaled_bessel_i1(x * std::cos(away_rad)) * std::exp(x * (std::cos(away_rad) - 1)));
  };
  return boost::math::quadrature::gauss<double, 30>::integrate(at, 0.0, std::min(pi / 2, 7 / std::sqrt(x)));
}

double coaxial_weight(double x) { return square(bessel_j(1, x)); }

Response couple(const LoopPair& loops, const Stack& stack, const WallSolver& solve,
                std::span<const double> frequencies_hz) {
  // Each wave decays alike on both sides, so only the sum of the distances counts.
  const double gap_m = loops.source_m + loops.receiver_m;
  // The transmission is taken against that of one typical wave, since either alone may underflow.
  const auto decaying = [](double q_per_m) {
    return Illumination{{Polarization::te, 1, 0, square(q_per_m)}, {.times_s = mu0_h_per_m / q_per_m}, true};
  };
  const std::vector<double> typical_db = solve(decaying(1 / gap_m), frequencies_hz).se_db;
  const double thickness_m = total_line_length_m(stack);

  // Above 0, x is q times the gap. Below 0 it is minus the cosine of a wave that propagates, with q = j k cos.
  const auto integrand = [&](double x, std::size_t first, std::size_t count) {
    const double sine = x < 0 ? std::sqrt(1 - x * x) : 1;
    const double decay_per_m = std::max(x, 0.0) / gap_m;
    const Response wall = solve(x < 0 ? plane_illumination(sine, -x, Polarization::te) : decaying(decay_per_m),
                                frequencies_hz.subspan(first, count));
    const double static_weight = loops.coaxial ? 0 : coplanar_weight(decay_per_m * loops.radius_m);
    std::vector<Complex> weights(count);
    std::vector<Complex> values(2 * count);
    for (std::size_t i = 0; i < count; ++i) {
      const double k = wavenumber_per_m(frequencies_hz[first + i]);
      const Complex q = x < 0 ? Complex(0, -x * k) : decay_per_m;
      const double shape =
          loops.coaxial ? coaxial_weight(std::hypot(k * sine, decay_per_m) * loops.radius_m) : static_weight;
      weights[i] = q / x * shape;
      values[2 * i] = Complex((typical_db[first + i] - wall.se_db[i]) / db_per_neper, wall.s21_rad[i]) - q * gap_m;
      values[2 * i + 1] = -q * (gap_m + thickness_m);
    }
    values = exponentials(std::move(values));
    for (std::size_t i = 0; i < values.size(); ++i) values[i] *= weights[i / 2];
    return values;
  };
  std::vector<double> breaks{0, 1e-4, 1e-3, 0.01, 0.1, 0.4, 1, 2, 4, 8, 16, 32, 60};
  if (loops.coaxial) breaks.insert(breaks.begin(), {-1, -0.1});
  const std::vector<Complex> couplings = integrate({integrand, breaks, {0, 0}}, frequencies_hz.size());

  Response response;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
    response.se_db.push_back(typical_db[i] + field_db(std::abs(couplings[2 * i + 1] / couplings[2 * i])));
  }
  return response;
}

Source loop_source(const LoopPair& loops) {
  const double to_centre_m = (loops.source_m + loops.receiver_m) / 2 + (loops.coaxial ? 0 : loops.radius_m);
  const auto check_validity = [=](const Stack&, const Band& band, Warnings& warnings) {
    // Coplanar loops are taken as quasi-static. Either kind is taken to have one current all round.
    const double limit_hz = c0_m_per_s / (2 * pi) * (loops.coaxial ? 0.1 / loops.radius_m : 0.15 / to_centre_m);
    if (band.to_hz <= limit_hz) return;
    warnings.add(fmt::format("loops: the model needs {} small against the wavelength, and is only indicative above {}",
                             loops.coaxial ? "loops that are" : "a spacing that is", with_unit(limit_hz, "Hz")));
  };
  const std::string places =
      loops.source_m == loops.receiver_m
          ? fmt::format("each {} from", with_unit(loops.source_m, "m"))
          : fmt::format("{} before and {} behind", with_unit(loops.source_m, "m"), with_unit(loops.receiver_m, "m"));
  return Source({.description = fmt::format("{} loops of {}, {} the wall", loops.coaxial ? "coaxial" : "coplanar",
                                            with_unit(2 * loops.radius_m, "m"), places),
                 .illumination = magnetic_dipole(to_centre_m).model().illumination,
                 .integral = std::bind_front(couple, loops),
                 .shows_estimate = true,
                 .default_sweep = Grid(10, 1e7, 121, Spacing::log),
                 .check_validity = check_validity});
}

Recipe<Source> read_loops(const Keys& keys) {
  const bool coaxial = keys.word("arrangement") == 0;
  const Param diameter_m = keys.number("diameter");
  const Param distance_m = keys.number("distance");
  const Param receiver_m = keys.has("receiver_distance") ? keys.number("receiver_distance") : distance_m;
  return [=](Values values) {
    return loop_source({coaxial, diameter_m(values) / 2, distance_m(values), receiver_m(values)});
  };
}

}  // namespace

void register_loop_source(Kinds& all) {
  all.sources.add(
      {"loops",
       "Two equal loop antennas, one on each side of the wall: the magnetic test of MIL-STD-285 and IEEE 299",
       {{"arrangement", takes::word({"coaxial", "coplanar"}), {.text = "coaxial"}, "On one axis, or in one plane"},
        {"diameter", takes::size(), no_default, "Of each loop", {"30 cm"}},
        distance_key("From the sending loop's nearest wire to the front face", "30 cm"),
        {"receiver_distance",
         takes::size(),
         {.text = "distance"},
         "From the back face to the receiving loop's nearest wire"}}},
      read_loops);
}

}  // namespace shieldline
