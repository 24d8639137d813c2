#include "netlist/synthesis/macromodel/figures.hpp"

#include <fmt/format.h>

#include "core/system/stop.hpp"
#include "core/units/quantity.hpp"
#include "netlist/synthesis/reference_response.hpp"

namespace shieldline {
namespace {

/// A chain's ABCD matrix, as what it makes of an open end and of a shorted one.
struct Chain {
  LineState open{.v = 1, .i = 0};
  LineState shorted{.v = 0, .i = 1};
};

template <class SegmentAt>
Chain chain_of(std::size_t sections, SegmentAt segment_at) {
  Chain chain;
  while (sections-- > 0) {
    heed_stop();
    const LineSegment segment = segment_at(sections);
    step_back(chain.open, segment);
    step_back(chain.shorted, segment);
  }
  return chain;
}

Scattering between(const Chain& chain, Complex source_ohm, const LineState& load) {
  // The two have one phase, and differ by a power of two.
  const Complex of_shorted = load.i * std::exp((chain.shorted.log_gain - chain.open.log_gain).real());
  const LineState front{load.v * chain.open.v + of_shorted * chain.shorted.v,
                        load.v * chain.open.i + of_shorted * chain.shorted.i, chain.open.log_gain};
  return scattering_of(front, load, source_ohm);
}

/// The reference and the model at one frequency.
struct Comparison {
  Chain exact;
  Chain model;
};

Comparison compared_at(const Macromodel& wall, const NetworkModel& reference, double frequency_hz) {
  const Complex s = s_at(frequency_hz);
  return {chain_of(reference.sections.size(), [&](std::size_t i) { return segment_of(line_at(reference, i), s); }),
          chain_of(wall.models.size(), [&](std::size_t i) { return segment_of(wall, i, s); })};
}

/// The true SE and the model's.
std::pair<double, double> levels_db(const Comparison& both, double source_ohm, double load_ohm) {
  const LineState load{.v = load_ohm, .i = 1, .power = load_ohm};
  return {between(both.exact, source_ohm, load).se_db, between(both.model, source_ohm, load).se_db};
}

bool is_of_metal(const Macromodel& wall, std::size_t section) {
  return std::holds_alternative<MetalModel>(wall.models[section]) ||
         (std::holds_alternative<WaveModel>(wall.models[section]) &&
          is_dispersive_metal(line_at(wall.network, section)));
}

std::vector<double> port_values_ohm(const Macromodel& wall) {
  std::vector<double> ohms{least_port_ohm, 10, 50, eta0_ohm, most_port_ohm};
  bool all_metal = !wall.models.empty();
  for (std::size_t i = 0; i < wall.models.size(); ++i) all_metal = all_metal && is_of_metal(wall, i);
  if (all_metal) ohms.insert(ohms.begin(), {least_metal_port_ohm, 0.03});
  return ohms;
}

void raise_to(double& worst, double value) { worst = std::isnan(value) ? infinity : std::max(worst, value); }

double any_ports_error_db(const Comparison& both, const std::vector<double>& ports_ohm) {
  double worst_db = 0;
  for (const double source_ohm : ports_ohm) {
    for (const double load_ohm : ports_ohm) {
      const auto [exact_db, model_db] = levels_db(both, source_ohm, load_ohm);
      if (exact_db <= circuit_range_db) raise_to(worst_db, std::abs(model_db - exact_db));
    }
  }
  return worst_db;
}

bool is_beyond_depth(const Macromodel& wall, double frequency_hz) {
  for (std::size_t i = 0; i < wall.models.size(); ++i) {
    if (std::isinf(wall.depths_nepers[i])) continue;
    if (theta_of(segment_of(line_at(wall.network, i), s_at(frequency_hz))).real() > wall.depths_nepers[i]) return true;
  }
  return false;
}

std::string band_text(const Band& band) {
  return fmt::format("{} to {}", with_unit(band.from_hz, "Hz"), with_unit(band.to_hz, "Hz"));
}

}  // namespace

bool is_beyond_range(const NetworkModel& network, double frequency_hz, double range_db) {
  return std::ranges::any_of(network.sections, [&](const Section& section) {
    const auto* line = std::get_if<Line>(&section.part);
    return line != nullptr && db_per_neper * theta_of(segment_of(*line, s_at(frequency_hz))).real() > range_db;
  });
}

double excess_gain_of(const Macromodel& wall, std::size_t section) {
  if (std::holds_alternative<Discretization>(wall.models[section])) return 0;
  const double least_ohm = is_of_metal(wall, section) ? least_metal_port_ohm : least_port_ohm;
  double worst = 0;
  for (const double frequency_hz : log_spaced(wall.span.from_hz / 100, 1e4 * wall.span.to_hz, 200)) {
    const LineSegment whole = segment_of(wall, section, s_at(frequency_hz));
    const auto [cosh, sinc] = scaled_hyperbolics(theta_of(whole) / 2.0);
    // A symmetric two-port is passive if its even and its odd half each reflect no more than they are sent.
    for (const auto& [v, i] :
         {std::pair(cosh, whole.shunt_siemens / 2.0 * sinc), std::pair(whole.series_ohm / 2.0 * sinc, cosh)}) {
      const double ohm = std::clamp(std::abs(v) / std::abs(i), least_ohm, most_port_ohm);
      raise_to(worst, std::abs(v - ohm * i) / std::abs(v + ohm * i) - 1);
    }
  }
  return worst;
}

BandErrors band_errors(const Macromodel& wall, const NetworkModel& reference, const Grid& sweep) {
  const std::vector<double> ports_ohm = port_values_ohm(wall);
  BandErrors errors{.band = sweep.band()};
  for (const double frequency_hz : probe_frequencies(reference, sweep)) {
    const Complex s = s_at(frequency_hz);
    const Comparison both = compared_at(wall, reference, frequency_hz);
    const Complex source_ohm = evaluate(reference.source_ohm, s);
    const LineState load = at_load(reference.load, source_ohm, s);
    const Scattering exact = between(both.exact, source_ohm, load);
    const bool too_deep = is_beyond_depth(wall, frequency_hz);
    // On metal only the reflection counts, and that comes from the surface.
    if (std::isfinite(exact.se_db) && (too_deep || exact.se_db > circuit_range_db)) continue;
    errors.band = {errors.bound.points++ == 0 ? frequency_hz : errors.band.from_hz, frequency_hz};
    raise_to(errors.bound.error_db, level_distance_db(exact, between(both.model, source_ohm, load)));
    if (too_deep) continue;
    raise_to(errors.bound.error_db, any_ports_error_db(both, {eta0_ohm}));
    raise_to(errors.any_ports_db, any_ports_error_db(both, ports_ohm));
  }
  return errors;
}

MacromodelFigures figures_of(const Macromodel& wall, const NetworkModel& reference, const Grid& sweep,
                             std::optional<double> range_db) {
  MacromodelFigures figures{.in_band = band_errors(wall, reference, sweep),
                            .floor_db = std::min(range_db.value_or(infinity), least_depth_db)};
  for (std::size_t i = 0; i < wall.models.size(); ++i) raise_to(figures.excess_gain, excess_gain_of(wall, i));
  figures.in_band.bound.error_db += wall.slicing_error_db;
  figures.in_band.any_ports_db += wall.slicing_error_db;
  figures.error_db = figures.in_band.any_ports_db;
  const std::vector<double> ports_ohm = port_values_ohm(wall);
  const double own_ohm = is_first_order(reference.source_ohm) ? reference.source_ohm.constant : eta0_ohm;
  for (const double frequency_hz :
       probe_frequencies(reference, {wall.span.from_hz, wall.span.to_hz, 400, Spacing::log})) {
    const Comparison both = compared_at(wall, reference, frequency_hz);
    const auto leak_db = [&](double source_ohm, double load_ohm) {
      const auto [exact_db, model_db] = levels_db(both, source_ohm, load_ohm);
      return std::min(exact_db, figures.floor_db) - model_db;
    };
    raise_to(figures.own_leak_db, leak_db(own_ohm, own_ohm));
    for (const double source_ohm : ports_ohm) {
      for (const double load_ohm : ports_ohm) raise_to(figures.leak_db, leak_db(source_ohm, load_ohm));
    }
    if (!is_beyond_depth(wall, frequency_hz)) raise_to(figures.error_db, any_ports_error_db(both, ports_ohm));
  }
  return figures;
}

std::vector<std::string> validity_comments(const Macromodel& wall, const MacromodelFigures& figures,
                                           const MacromodelAim& aim) {
  const std::vector<double> ports_ohm = port_values_ohm(wall);
  std::vector<std::string> comments{"It holds in .op, .ac and .tran, and needs no options."};
  const BandErrors& in_band = figures.in_band;
  if (in_band.bound.points > 0)
    comments.push_back(bound_comment(in_band.band, wall.network.load, in_band.bound, aim.tolerance_db));
  if (aim.range_db) comments.push_back(fmt::format("{}{:g} dB.", range_heading, *aim.range_db));
  const std::string depth = fmt::format("{:g} dB", aim.range_db.value_or(least_depth_db));
  comments.push_back(fmt::format(
      "Between any ports of {} to {} it errs by {} dB in that band, and by {} dB from {} until a layer absorbs {}{}. "
      "Beyond that depth its SE is a floor and no estimate.",
      with_unit(ports_ohm.front(), "ohm"), with_unit(ports_ohm.back(), "ohm"), bound_text(in_band.any_ports_db),
      bound_text(figures.error_db), band_text(wall.span), depth, aim.range_db ? "" : " or what it does in the band"));
  comments.push_back(
      fmt::format("Leak: from {} its SE is at most {} dB below the true one or {:g} dB, whichever is less{}.",
                  band_text(wall.span), bound_text(figures.leak_db), figures.floor_db,
                  figures.leak_db > most_leak_db
                      ? fmt::format(" ({} dB between the wave's own ports)", bound_text(figures.own_leak_db))
                      : ""));
  comments.push_back(fmt::format("Passive: between those ports, no layer has a gain above 1 + {:.0e}.",
                                 std::max(1.5 * figures.excess_gain, 1e-8)));
  double shortest_s = infinity;
  for (const SectionModel& model : wall.models) {
    const auto* waves = std::get_if<WaveModel>(&model);
    if (waves != nullptr && !waves->lumped_delay) shortest_s = std::min(shortest_s, waves->delay_s);
  }
  if (std::isfinite(shortest_s) && aim.duration_s == 0) {
    comments.push_back(
        fmt::format("A delay line holds a transient's step to {}. If that is too slow, export the wall for your pulse, "
                    "as with --shape step --rise 1us --duration 1ms.",
                    with_unit(shortest_s, "s", 2)));
  }
  return comments;
}

}  // namespace shieldline
