#include "solver/cavities/best_model.hpp"

#include "core/each_of.hpp"
#include "models/scene.hpp"
#include "models/theory/cavities.hpp"
#include "models/theory/field_pairs.hpp"
#include "solver/cavities/power_balance.hpp"
#include "solver/cavities/resonances.hpp"
#include "solver/cavities/small_openings.hpp"
#include "solver/cavities/small_shells.hpp"
#include "solver/exact_engines.hpp"

namespace shieldline {
namespace {

// Multiples of the first resonance, between which the field at rest gives way to the modes, and those to the balance.
constexpr double modes_from_ratio = 0.3;
constexpr double modes_alone_ratio = 0.5;
constexpr double balance_from_ratio = 2;

FieldPair in_db(const FieldPowers& powers) { return {-power_db(powers.e), -power_db(powers.h)}; }

FieldPair less_by(const FieldPair& se, const FieldPowers& gain) {
  return {se.e_db - power_db(gain.e), se.h_db - power_db(gain.h)};
}

/// What comes through the wall itself.
struct WallLeak {
  FieldPair se;
  EnclosureModel model;
  /// The share of its H that is uniform, with the phase that a sphere gives it.
  double coherence = 0;
};

class BestModel {
 public:
  BestModel(Enclosure enclosure, Stack wall)
      : enclosure_(std::move(enclosure)),
        wall_(std::move(wall)),
        cavity_(std::isinf(volume_m3(enclosure_)) ? closed_part_of(enclosure_) : enclosure_),
        first_hz_(first_resonance_hz(cavity_)),
        placed_(placed_patches(enclosure_, total_thickness_m(wall_))) {}

  EnclosureResponse operator()(double frequency_hz) {
    hz_ = frequency_hz;
    const auto [eps, mu] = filling_at(enclosure_, hz_);
    index_ = std::sqrt(eps * mu);
    balance_.reset();
    const WallLeak leak = wall_leak();
    EnclosureResponse row{leak.se, leak.model, false, no_value, {leak.se}};
    row.paths.resize(1 + enclosure_.openings.size(), {infinity, infinity});
    if (has_openings(enclosure_)) add_openings(leak, row);
    if (balance_ && ratio() >= 1 && std::isfinite(volume_m3(enclosure_))) row.q = balance_->q;
    return row;
  }

 private:
  [[nodiscard]] double ratio() const { return std::abs(index_) * hz_ / first_hz_; }

  /// Its wall has an exact solution among the resonances too.
  [[nodiscard]] bool is_empty_sphere() const {
    return enclosure_.shape == Enclosure::Shape::sphere && !is_loaded(enclosure_);
  }

  const EnclosureResponse& balance() {
    if (!balance_) balance_ = by_power_balance(cavity_, wall_, placed_, hz_);
    return *balance_;
  }

  /// The mean square of the field over that of the power balance, if each mode takes its share of the power that
  /// comes in. `at_rest` is how many such shares go into the H that has no resonance.
  FieldPowers modal_gain(double at_rest) {
    if (!modes_) modes_ = mode_sum(cavity_);
    const double k = wavenumber_per_m(hz_) * index_.real();
    const double per_mode = 2 * pi * k / (volume_m3(cavity_) * balance().q);
    const double gain = *modes_ ? per_mode * (*modes_)(k, balance().q) : 1;
    return {gain, gain + per_mode * at_rest / std::pow(k, 4)};
  }

  FieldPair resonant_shell_db() {
    if (is_empty_sphere())
      return (enclosure_.probe == Probe::point ? sphere_centre_db : sphere_rms_db)(wall_, enclosure_.radius_m, hz_);
    // A wall that lets all through has no modes.
    const double held = 1 - power_after(by_cascade({wall_, plane_wave()}, {&hz_, 1}, Wanted::levels).se_db[0]);
    const FieldPowers gain = modal_gain(1);
    return less_by(balance().paths[0], {std::pow(gain.e, held), std::pow(gain.h, held)});
  }

  WallLeak wall_leak() {
    using enum EnclosureModel;
    const bool mean = enclosure_.probe == Probe::mean;
    const double outer_m =
        sphere_radius_m(cavity_) + (enclosure_.shape == Enclosure::Shape::sphere ? 0 : total_thickness_m(wall_));
    const double small_hz = std::min(first_hz_, sphere_resonance_hz(outer_m));
    const double modal_share = handover(std::abs(index_) * hz_ / small_hz, modes_from_ratio, modes_alone_ratio);
    if (std::isinf(volume_m3(enclosure_))) {
      return {open_ended_shell_db(enclosure_, wall_, hz_), mean ? rms : centre, 1 - modal_share};
    }
    const double balanced = handover(ratio(), balance_from_ratio, overmoded_ratio);
    FieldPair se;
    if (modal_share < 1) se = small_shell_db(enclosure_, wall_, hz_);
    if (modal_share > 0 && balanced < 1) se = mixed_db(se, resonant_shell_db(), modal_share);
    if (balanced > 0) se = mixed_db(se, balance().paths[0], balanced);
    const EnclosureModel resonant = !is_empty_sphere() ? modal : enclosure_.probe == Probe::point ? centre : rms;
    return {se, balanced >= 0.5 ? power_balance : modal_share >= 0.5 ? resonant : mean ? rms : centre, 1 - modal_share};
  }

  [[nodiscard]] WallEffect wall_effect(const WallLeak& leak) const {
    WallEffect effect{
        .held = {std::max(1 - power_after(leak.se.e_db), 0.0), std::max(1 - power_after(leak.se.h_db), 0.0)}};
    if (leak.coherence > 0) {
      effect.uniform_h = std::polar(leak.coherence * std::sqrt(power_after(leak.se.h_db)),
                                    sphere_centre_h_phase_rad(wall_, sphere_radius_m(cavity_), hz_));
    }
    // Z / (1 + Z), which is Z for any metal, and stays finite for a wall that is none.
    effect.surface_impedance = (1.0 + from_behind({wall_, plane_wave()}, {&hz_, 1}).s11[0]) / 2.0;
    return effect;
  }

  /// Those of a round shell: their dipoles, and each mode's share of their cross-sections.
  OpeningLeaks round_shell_leaks(const WallEffect& effect) {
    OpeningLeaks leaks = small_opening_leaks(cavity_, hz_, effect);
    const double modal_share = handover(ratio(), modes_from_ratio / 2, modes_from_ratio);
    if (modal_share == 0) return leaks;
    const double gain = modal_share * modal_gain(0).e;
    for (std::size_t i = 0; i < leaks.each.size(); ++i) {
      const FieldPair balanced = balance().paths[i + 1];
      for (FieldPowers* sum : {&leaks.each[i], &leaks.total}) {
        sum->e += gain * effect.held.e * power_after(balanced.e_db);
        sum->h += gain * effect.held.h * power_after(balanced.h_db);
      }
    }
    return leaks;
  }

  void add_openings(const WallLeak& leak, EnclosureResponse& row) {
    const bool box = is_network(enclosure_);
    const double balanced = handover(ratio(), box ? network_ratio : balance_from_ratio, balanced_ratio(enclosure_));
    if (balanced < 1) {
      if (box && !network_) network_ = box_network(enclosure_, total_thickness_m(wall_));
      const WallEffect effect = wall_effect(leak);
      const OpeningLeaks leaks = box ? network_(hz_, effect) : round_shell_leaks(effect);
      // A leak too small for a double is still there, and so is that much of the wall's.
      const double rest = std::norm(effect.uniform_h) > 0 ? 1 - square(leak.coherence) : 1;
      row.se = both_db(in_db(leaks.total), less_by(leak.se, {1, rest}));
      std::ranges::transform(leaks.each, row.paths.begin() + 1, in_db);
    }
    if (balanced > 0) {
      FieldPair all = leak.se;
      for (std::size_t i = 1; i < row.paths.size(); ++i) {
        all = both_db(all, balance().paths[i]);
        row.paths[i] = mixed_db(row.paths[i], balance().paths[i], balanced);
      }
      row.se = mixed_db(row.se, all, balanced);
    }
    row.by_opening = std::ranges::min_element(row.paths, {}, least_db) != row.paths.begin();
    row.model = balanced >= 0.5 ? EnclosureModel::power_balance : box ? EnclosureModel::network : EnclosureModel::modal;
  }

  Enclosure enclosure_;
  Stack wall_;
  /// The enclosure, or the part of an endless one that its openings see.
  Enclosure cavity_;
  double first_hz_;
  std::vector<Patch> placed_;
  BoxNetwork network_;
  std::optional<ModeSum> modes_;

  // Of the frequency at hand.
  double hz_ = 0;
  Complex index_;
  std::optional<EnclosureResponse> balance_;
};

}  // namespace

OverFrequency<EnclosureResponse> best_model(const Enclosure& enclosure, const Stack& wall) {
  return BestModel(enclosure, wall);
}

bool is_network(const Enclosure& enclosure) {
  return enclosure.model == EnclosureModel::automatic && enclosure.shape == Enclosure::Shape::box &&
         has_openings(enclosure);
}

double balanced_ratio(const Enclosure& enclosure) {
  return is_network(enclosure) ? network_end_ratio : overmoded_ratio;
}

}  // namespace shieldline
