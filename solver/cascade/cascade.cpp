#include "solver/cascade/cascade.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/cascade/cascade.cpp"
#include <hwy/foreach_target.h>
#include "solver/cascade/tapers-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace shieldline::HWY_NAMESPACE {

/// One block of frequencies on its way from the load to the source.
struct Block {
  Frequencies band;
  Complexes source_ohm;
  /// At the load.
  Complexes load_v;
  Reals load_power;
  States states;
};

template <class Frequency>
void start_block(const NetworkModel& network, std::span<const Frequency> from_here, Block& block) {
  heed_stop();
  set_frequencies(from_here.first(std::min(block_size, from_here.size())), block.band);
  evaluate_block(network.source_ohm, 1, block.band, block.source_ohm);
  start_at_load(network.load, block.source_ohm, block.band, block.states);
  for (std::size_t k = 0; k < block.band.size; k += lanes) {
    block.load_v.set(k, block.states.v.at(k));
    block.load_power.set(k, block.states.power.at(k));
  }
}

void evaluate_segments(const Line& line, Frequencies& band, Segments& segments) {
  evaluate_block(line.series, line.length_m, band, segments.z);
  evaluate_block(line.shunt, line.length_m, band, segments.y);
}

/// Carries the block from one face to another in front of it.
template <bool All>
void carry(const NetworkModel& network, std::size_t from, std::size_t to, Block& block) {
  Segments segments;
  for (std::size_t index = from; index-- > to;) {
    const auto* line = std::get_if<Line>(&network.sections[index].part);
    if (line == nullptr) {
      step_back_block(std::get<Taper>(network.sections[index].part), block.band, block.states);
      continue;
    }
    evaluate_segments(*line, block.band, segments);
    step_back_block<All>(block.band.size, segments, block.states);
    if constexpr (All) {
      settle_block(block.band.size, segments, block.states);
    } else if (index % 4 == 0 || line->is_lumped) {
      // No four layers can overflow between them, but one sheet can come close.
      rescale_block<false>(block.band.size, block.states);
    }
  }
}

/// Twice the voltages of the two waves at the lit face.
struct LitFace {
  Pair incident;
  Pair reflected;
};

HWY_INLINE LitFace lit_face(const Block& block, std::size_t k) {
  const Pair drop = times(block.source_ohm.at(k), block.states.i.at(k));
  return {plus(block.states.v.at(k), drop), minus(block.states.v.at(k), drop)};
}

HWY_INLINE Vec source_size_ohm(const Block& block, std::size_t k) {
  return size_of(dot(block.source_ohm.at(k), block.source_ohm.at(k)));
}

/// The SE in nepers but for `states.nepers`, which in a thick wall would swamp its digits.
HWY_INLINE Vec rest_of_se(const Block& block, std::size_t k) {
  const Pair incident = lit_face(block, k).incident;
  const Vec taken = all(4) * source_size_ohm(block, k) * block.load_power.at(k);
  if (hn::AllFalse(Doubles(), taken > all(0))) return all(infinity);
  const Vec nepers = hn::MulAdd(all(0.5), hn::Log(Doubles(), dot(incident, incident) / taken),
                                all(std::numbers::ln2) * block.states.doublings.at(k));
  return hn::IfThenElse(taken > all(0), nepers, all(infinity));
}

void add_levels(const Block& block, Response& response) {
  Reals se_db;
  Reals reflectance;
  for (std::size_t k = 0; k < block.band.size; k += lanes) {
    const auto [incident, reflected] = lit_face(block, k);
    reflectance.set(k, dot(reflected, reflected) / dot(incident, incident));
    se_db.set(k, all(db_per_neper) * (block.states.nepers.at(k) + rest_of_se(block, k)));
  }
  se_db.append_to(response.se_db, block.band.count);
  reflectance.append_to(response.reflectance, block.band.count);
}

void add_phases_and_absorptance(const Block& block, Response& response) {
  const States& front = block.states;
  Complexes s11;
  Reals s21_rad;
  Reals absorptance;
  for (std::size_t k = 0; k < block.band.size; k += lanes) {
    const auto [incident, reflected] = lit_face(block, k);
    s11.set(k, quotient(reflected, incident));
    const Pair through = times(sign_after(front.half_turns.at(k)), times_conjugate(block.load_v.at(k), incident));
    s21_rad.set(k, hn::IfThenElse(rough_size(block.load_v.at(k)) > all(0), phase_of(through), all(no_value)));
    const Vec kept = hn::NegMulAdd(block.load_power.at(k), exp_of(all(-2) * front.gain_nepers(k)), front.power.at(k));
    absorptance.set(k, hn::IfThenElseZero(front.loss.at(k) > all(0),
                                          all(4) * source_size_ohm(block, k) * kept / dot(incident, incident)));
  }
  const std::size_t first = response.s11.size();
  response.s11.resize(first + block.band.count);
  for (std::size_t k = 0; k < block.band.count; ++k) response.s11[first + k] = s11.lane(k);
  s21_rad.append_to(response.s21_rad, block.band.count);
  absorptance.append_to(response.absorptance, block.band.count);
}

/// Schulz's R, added up from the back: the loss of each interface, with any sheets on it, between unbounded media.
struct Interfaces {
  Complexes behind_siemens;
  /// The power ratio so far is `ratio` 2^doublings.
  Reals ratio;
  Reals doublings;
  /// NaN once a layer has had no wave impedance, and otherwise 0.
  Reals undefined;
};

HWY_INLINE void cross_interface(std::size_t k, const Pair& medium_ohm, Interfaces& interfaces) {
  const Pair mismatch = times_plus(medium_ohm, interfaces.behind_siemens.at(k), {all(1), all(0)});
  const Vec ratio = all(0.25) * dot(mismatch, mismatch) * interfaces.ratio.at(k);
  const auto [factor, exponent] = scaling_for(ratio);
  interfaces.ratio.set(k, ratio * factor);
  interfaces.doublings.add(k, exponent);
}

void enter(const Line& line, const Segments& segments, const Frequencies& band, Interfaces& interfaces) {
  for (std::size_t k = 0; k < band.size; k += lanes) {
    if (line.is_lumped) {
      interfaces.behind_siemens.set(k, plus(interfaces.behind_siemens.at(k), segments.y.at(k)));
      continue;
    }
    // With no loss, the sign of a zero must not choose the wave.
    const Pair theta{
        segments.theta.re.at(k),
        hn::IfThenElse(segments.theta.re.at(k) == all(0), hn::Abs(segments.theta.im.at(k)), segments.theta.im.at(k))};
    const Pair over_theta = times(segments.inverse_norm.at(k), {theta.re, hn::Neg(theta.im)});
    cross_interface(k, times(segments.z.at(k), over_theta), interfaces);
    interfaces.behind_siemens.set(k, times(segments.y.at(k), over_theta));
    // At cut-off or a critical angle; or so thin that `root` has lost it.
    const Vec least = hn::MulAdd(all(1e-7 * wavenumber_per_m(1) * line.length_m), band.hz.at(k), all(1e-67));
    interfaces.undefined.add(k, hn::IfThenElseZero(rough_size(theta) < least, all(no_value)));
  }
}

/// Every layer is taken by its root, so that the nepers which come out of the states are A.
void carry_with_terms(const NetworkModel& network, Block& block, Response& response) {
  const std::size_t size = block.band.size;
  Interfaces interfaces;
  for (std::size_t k = 0; k < size; k += lanes) {
    const Pair v = block.load_v.at(k);
    interfaces.behind_siemens.set(k, quotient(block.states.i.at(k), v));
    // The step from the field behind the wall to the power there.
    interfaces.ratio.set(k, dot(v, v) / (source_size_ohm(block, k) * block.load_power.at(k)));
    interfaces.doublings.set(k, all(0));
    interfaces.undefined.set(k, hn::IfThenZeroElse(block.load_power.at(k) > all(0), all(no_value)));
  }
  Segments segments;
  for (std::size_t index = network.sections.size(); index-- > 0;) {
    const Line& line = line_at(network, index);
    evaluate_segments(line, block.band, segments);
    if (line.is_lumped) {
      step_back_block<true>(size, segments, block.states);
    } else {
      step_by_roots<true>(size, segments, block.states);
    }
    settle_block(size, segments, block.states);
    enter(line, segments, block.band, interfaces);
  }
  std::array<Reals, 3> terms_db;
  for (std::size_t k = 0; k < size; k += lanes) {
    cross_interface(k, block.source_ohm.at(k), interfaces);
    const Vec log_ratio =
        hn::MulAdd(all(std::numbers::ln2), interfaces.doublings.at(k), log_of(interfaces.ratio.at(k)));
    const Vec reflection = hn::MulAdd(all(0.5), log_ratio, interfaces.undefined.at(k));
    terms_db[0].set(k, all(db_per_neper) * block.states.nepers.at(k));
    terms_db[1].set(k, all(db_per_neper) * reflection);
    terms_db[2].set(k, all(db_per_neper) * (rest_of_se(block, k) - reflection));
  }
  terms_db[0].append_to(response.absorption_db, block.band.count);
  terms_db[1].append_to(response.reflection_db, block.band.count);
  terms_db[2].append_to(response.rereflection_db, block.band.count);
}

void find_response(const NetworkModel& network, std::span<const double> frequencies_hz, Wanted wanted,
                   Response& response) {
  Block block;
  for (std::size_t first = 0; first < frequencies_hz.size(); first += block_size) {
    start_block(network, frequencies_hz.subspan(first), block);
    if (wanted == Wanted::levels) carry<false>(network, network.sections.size(), 0, block);
    if (wanted == Wanted::all) carry<true>(network, network.sections.size(), 0, block);
    if (wanted == Wanted::terms) carry_with_terms(network, block, response);
    add_levels(block, response);
    if (wanted != Wanted::levels) add_phases_and_absorptance(block, response);
  }
}

void take_states(Block& block, std::vector<LineState>& taken) {
  States& states = block.states;
  Complexes log_gain;
  for (std::size_t k = 0; k < block.band.size; k += lanes) {
    const Vec sign = sign_after(states.half_turns.at(k));
    log_gain.set(k, {states.gain_nepers(k), hn::IfThenElseZero(sign < all(0), all(pi))});
  }
  for (std::size_t k = 0; k < block.band.count; ++k) {
    taken.push_back(
        {states.v.lane(k), states.i.lane(k), log_gain.lane(k), states.power.values[k], states.loss.values[k] == 0});
  }
  states.loss.values.fill(0);
}

void find_states(const NetworkModel& network, std::span<const Complex> s, std::span<const std::size_t> faces,
                 std::vector<std::vector<LineState>>& states) {
  Block block;
  for (std::size_t first = 0; first < s.size(); first += block_size) {
    start_block(network, s.subspan(first), block);
    for (std::size_t i = faces.size(); i-- > 0;) {
      carry<true>(network, i + 1 < faces.size() ? faces[i + 1] : network.sections.size(), faces[i], block);
      take_states(block, states[i]);
    }
  }
}

}  // namespace shieldline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace shieldline {

HWY_EXPORT(find_response);
HWY_EXPORT(find_states);

Response cascade(const NetworkModel& network, std::span<const double> frequencies_hz, Wanted wanted) {
  Response response;
  const auto reserve = [&](auto&... arrays) { (arrays.reserve(frequencies_hz.size()), ...); };
  reserve(response.se_db, response.reflectance);
  if (wanted != Wanted::levels) reserve(response.absorptance, response.s21_rad, response.s11);
  if (wanted == Wanted::terms) reserve(response.absorption_db, response.reflection_db, response.rereflection_db);
  HWY_DYNAMIC_DISPATCH(find_response)(network, frequencies_hz, wanted, response);
  return response;
}

std::vector<std::vector<LineState>> line_states(const NetworkModel& network, std::span<const Complex> s,
                                                std::span<const std::size_t> faces) {
  std::vector<std::vector<LineState>> states(faces.size());
  for (std::vector<LineState>& at_face : states) at_face.reserve(s.size());
  HWY_DYNAMIC_DISPATCH(find_states)(network, s, faces, states);
  return states;
}

}  // namespace shieldline
#endif
