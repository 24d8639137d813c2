// Square rings, and ring slots in a film, by Galerkin's method. A few standing waves run round the ring: electric
// currents in a ring, and magnetic ones in a slot. They are coupled through their Floquet harmonics.

#include <fmt/format.h>

#include <mutex>

#include "models/layers/patterns/pattern.hpp"
#include "models/layers/patterns/ring_spectrum.hpp"
#include "models/layers/screen.hpp"

namespace shieldline {
namespace {

/// No trace or gap may be a smaller share of the pitch, since the harmonics grow as the square of its reciprocal.
constexpr double least_ring_detail = 0.002;

enum class RingKind { trace, slot };

/// The mean of the waves that a unit field drives: mean' matrix^-1 mean, by elimination.
Complex driven_mean(WaveMatrix<Complex> matrix, const RingSpectrum& spectrum) {
  std::array<Complex, most_ring_waves> mean{};
  std::ranges::copy(spectrum.mean, mean.begin());
  Complex sum = 0;
  for (std::size_t pivot = spectrum.waves; pivot-- > 0;) {
    const Complex inverse = 1.0 / matrix[pivot][pivot];
    sum += mean[pivot] * mean[pivot] * inverse;
    for (std::size_t a = 0; a < pivot; ++a) {
      const Complex factor = matrix[pivot][a] * inverse;
      mean[a] -= factor * mean[pivot];
      for (std::size_t b = 0; b <= a; ++b) matrix[a][b] -= factor * matrix[pivot][b];
    }
  }
  return sum;
}

/// Adds each harmonic's coupling, times the two values that `kernel` gives for its index.
template <class Kernel>
WaveMatrix<Complex> summed(WaveMatrix<Complex> matrix, const RingSpectrum& spectrum, Kernel kernel) {
  for (std::size_t i = 0; i < spectrum.couplings.size(); ++i) {
    const auto [of_along, of_across] = kernel(i);
    const WaveCoupling& coupling = spectrum.couplings[i];
    for (std::size_t a = 0; a < spectrum.waves; ++a) {
      for (std::size_t b = 0; b <= a; ++b)
        matrix[a][b] += coupling.along[a][b] * of_along + coupling.across[a][b] * of_across;
    }
  }
  return matrix;
}

class Ring {
 public:
  Ring(RingKind kind, double pitch_m, const RingShape& shape, double film_ohm)
      : kind_(kind),
        pitch_m_(pitch_m),
        shape_(shape),
        film_ohm_(film_ohm),
        head_on_(ring_spectrum(shape, RingWaves::head_on, far_harmonics(shape, RingWaves::head_on), 0)) {
    // At DC a slotted film is a grid, whose resistance is known, and two waves alone give too little of it.
    const double waves_squares =
        driven_mean(summed({}, head_on_, [](std::size_t) { return std::pair(1.0, 0.0); }), head_on_).real();
    around_slot_ohm_ = film_ohm * std::max(1.0, (grid_squares(1 - shape.size) - 1) / waves_squares);
  }

  [[nodiscard]] Complex admittance(const Neighbours& neighbours, const Incidence& incidence,
                                   double frequency_hz) const {
    if (is_normal(incidence)) return admittance(neighbours, RingWaves::head_on, head_on_, frequency_hz);
    // A slot's magnetic current lies at right angles to its E.
    const bool is_across = (incidence.polarization == Polarization::te) == (kind_ == RingKind::trace);
    const RingWaves waves = is_across ? RingWaves::across_plane : RingWaves::in_plane;
    Oblique& oblique = oblique_.at(is_across ? 1 : 0);
    std::call_once(oblique.once, [&] { oblique.far = far_harmonics(shape_, waves); });
    // Only the near field of a loop has more than half a turn, and hardly any of that reaches a wall.
    const double shift =
        std::min(0.5, std::sqrt(sin2_at(incidence, frequency_hz)) * frequency_hz * pitch_m_ / c0_m_per_s);
    return admittance(neighbours, waves, ring_spectrum(shape_, waves, oblique.far, shift), frequency_hz);
  }

 private:
  [[nodiscard]] Complex admittance(const Neighbours& neighbours, RingWaves waves, const RingSpectrum& spectrum,
                                   double frequency_hz) const {
    const std::vector<HarmonicAdmittance> met =
        harmonic_admittances(neighbours, pitch_m_, frequency_hz, spectrum.orders, Regime::dynamic);
    if (kind_ == RingKind::slot) {
      // The slot drives each harmonic through the film around it.
      const auto kernel = [&](std::size_t i) {
        return std::pair(1.0 / (1.0 / met[i].te_siemens + around_slot_ohm_),
                         1.0 / (1.0 / met[i].tm_siemens + around_slot_ohm_));
      };
      return 1.0 / (driven_mean(summed({}, spectrum, kernel), spectrum) + film_ohm_);
    }
    WaveMatrix<Complex> loss_ohm{};
    const WaveMatrix<double> squares = film_ohm_ > 0 ? squares_between(shape_, waves) : WaveMatrix<double>();
    for (std::size_t a = 0; a < spectrum.waves; ++a)
      std::ranges::transform(squares[a], loss_ohm[a].begin(), [&](double count) { return count * film_ohm_; });
    const auto kernel = [&](std::size_t i) { return std::pair(1.0 / met[i].tm_siemens, 1.0 / met[i].te_siemens); };
    return driven_mean(summed(loss_ohm, spectrum, kernel), spectrum);
  }

  /// Found when it is first needed, since it costs ten times as much as all else.
  struct Oblique {
    std::once_flag once;
    FarHarmonics far;
  };

  RingKind kind_;
  double pitch_m_;
  RingShape shape_;
  double film_ohm_;
  RingSpectrum head_on_;
  double around_slot_ohm_ = 0;
  mutable std::array<Oblique, 2> oblique_;
};

Pattern ring_pattern(RingKind kind, double pitch_m, const RingShape& shape, double film_ohm) {
  const auto between =
      [ring = std::make_shared<const Ring>(kind, pitch_m, shape, film_ohm)](const Neighbours& neighbours) {
        const auto impedance = [=](const Incidence& incidence) {
          return reciprocal(
              curve("the harmonics of a ring", [=](double hz) { return ring->admittance(neighbours, incidence, hz); }));
        };
        return Sheet{.impedance = impedance({}), .oblique_impedance = impedance};
      };
  return {.pitch_m = pitch_m, .film_ohm = film_ohm, .has_islands = kind == RingKind::trace, .between = between};
}

template <RingKind Sort>
Recipe<LayerModel> read_rings(const Keys& keys) {
  return [pitch_m = keys.number("pitch"), size_m = keys.number("size"), width_m = keys.number("width"),
          film_ohm = keys.number("sheet_resistance"), of_size = keys.location("size"),
          of_width = keys.location("width")](Values values) {
    const double size = share_of_pitch(size_m(values), pitch_m(values), of_size);
    const double trace = width_m(values) / pitch_m(values);
    if (trace > size / 3 * (1 + 1e-9)) {
      refuse(of_width, fmt::format("may be a third of the size at most, which is {}; a wider ring is nearly a {}",
                                   with_unit(size_m(values) / 3, "m"), Sort == RingKind::trace ? "patch" : "grid"));
    }
    const std::string least = with_unit(least_ring_detail * pitch_m(values), "m");
    if (trace < least_ring_detail * (1 - 1e-9))
      refuse(of_width, fmt::format("must be at least {} at this pitch", least));
    if (1 - size < least_ring_detail * (1 - 1e-9))
      refuse(of_size, fmt::format("must be less than the pitch by at least {}", least));
    LayerModel layer = pattern_layer(fmt::format("{} of {} by {}", Sort == RingKind::trace ? "rings" : "ring slots",
                                                 with_unit(size_m(values), "m"), with_unit(width_m(values), "m")),
                                     ring_pattern(Sort, pitch_m(values), {size, trace}, film_ohm(values)));
    if (Sort == RingKind::slot) layer.check_validity = std::bind_front(check_electric_leak, layer.name);
    return layer;
  };
}

}  // namespace

void register_ring_layers(Kinds& all) {
  const auto keys_of_ring = [](std::string_view width) {
    return pattern_keys({{"size", takes::size(), no_default, "The outer side", {"9 mm"}},
                         {"width", takes::size(), no_default, width, {"0.5 mm"}}});
  };
  all.layers.add({"rings", "Square loops of a film, which stop a band", keys_of_ring("Of the trace")},
                 read_rings<RingKind::trace>);
  all.layers.add({"ring-slots", "Square loops cut out of a film, which pass a band", keys_of_ring("Of the slot")},
                 read_rings<RingKind::slot>);
}

}  // namespace shieldline
