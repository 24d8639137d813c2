#include "instruments/bench.hpp"

#include <fmt/format.h>

#include "instruments/power_level.hpp"

namespace shieldline {
namespace {

PointFault fault_of_reading(Role role, double level_dbm) {
  const std::string_view what = std::isnan(level_dbm) ? "gave no number"
                                : level_dbm > 0       ? "was overloaded"
                                                      : "was below its range";
  return {fmt::format("the {} {}", noun_of(role), what)};
}

}  // namespace

Bench::Bench(const BenchSetup& setup, const Wiring& wiring, bool source_is_on)
    : setup_(&setup),
      source_is_on_(source_is_on),
      settling_s_(wiring.is_real ? setup.generator.settling_s : 0),
      start_dbm_(setup.generator.level_dbm),
      generator_(setup.generator, connection_to(setup.generator.instrument, wiring)),
      receiver_(setup.receiver.instrument.profile, connection_to(setup.receiver.instrument, wiring)) {
  if (!setup.power_meter || !source_is_on) return;
  const InstrumentSetup& meter = setup.power_meter->instrument;
  meter_.emplace(meter.profile, connection_to(meter, wiring));
}

Connection Bench::connection_to(const InstrumentSetup& instrument, const Wiring& wiring) {
  std::shared_ptr<SharedTransport> shared;
  for (const auto& [address, transport] : adapters_) shared = address == instrument.port ? transport : shared;
  if (!shared) {
    shared = std::make_shared<SharedTransport>(SharedTransport{wiring.transport(instrument)});
    if (instrument.port && instrument.gpib) adapters_.emplace_back(*instrument.port, shared);
  }
  const std::string noun = noun_of(instrument.role);
  return {shared,
          {wiring.is_real ? fmt::format("the {} at {}", noun, whereabouts(instrument)) : "the simulated " + noun,
           instrument.gpib, instrument.profile.line_end, instrument.timeout_s,
           std::bind_front(wiring.log, instrument.role)}};
}

std::vector<std::string> Bench::take_over() {
  std::vector<std::string> lines;
  const auto describe = [&](const InstrumentSetup& instrument, const std::string& identity) {
    lines.push_back(fmt::format("{}: {} (at {} with the profile {})", noun_of(instrument.role),
                                printable(identity.substr(0, 200)), whereabouts(instrument), instrument.profile.name));
  };
  generator_.take_over(warnings_);
  describe(setup_->generator.instrument, generator_.identity());
  if (meter_ && setup_->power_meter) {
    meter_->take_over(nullptr, warnings_);
    describe(setup_->power_meter->instrument, meter_->identity());
  }
  receiver_.take_over(&setup_->receiver, warnings_);
  describe(setup_->receiver.instrument, receiver_.identity());
  return lines;
}

double Bench::forward_at(double level_dbm) {
  generator_.set_level(level_dbm);
  pause_for(settling_s_);
  return meter_ && setup_->power_meter ? meter_->read_dbm() + setup_->power_meter->coupling_db : no_value;
}

void Bench::level_at(BenchPoint& point) {
  const ForwardPower* wanted = power_to_hold(*setup_);
  const GeneratorLevels levels = levels_of(setup_->generator);
  const LevellingResult result =
      wanted != nullptr ? level_forward_power(*wanted, levels, start_dbm_, std::bind_front(&Bench::forward_at, this))
                        : LevellingResult{start_dbm_, forward_at(start_dbm_)};
  if (result.meter_is_stuck) generator_.require_level_taken();
  point.row.levelled = result.is_levelled ? 1 : 0;
  if (std::isfinite(result.forward_dbm)) {
    point.row.forward_dbm = tidied(result.forward_dbm);
  } else if (meter_) {
    point.faults.push_back(result.meter_is_stuck ? PointFault{"the power meter did not follow the generator"}
                                                 : fault_of_reading(Role::power_meter, result.forward_dbm));
  }
  if (wanted != nullptr && !result.is_levelled) {
    const bool is_weak = result.generator_dbm == levels.highest_dbm && result.forward_dbm < wanted->dbm;
    point.faults.push_back({is_weak ? "max_level did not give the forward power" : "the forward power was not held",
                            PointFault::Effect::not_levelled});
  }
  if (!result.started_above) return;
  warnings_.add(
      fmt::format("the forward power was too high already at {}, so the levelling started lower from then "
                  "on; lower the generator's start_level",
                  dbm_text(setup_->generator.level_dbm)));
  start_dbm_ = nearest_level(levels, std::min(start_dbm_, result.generator_dbm - 10));
}

BenchPoint Bench::measure_at(double frequency_hz) {
  BenchPoint point{{.frequency_hz = frequency_hz}};
  if (source_is_on_) {
    // Down before it is tuned, since the gain there may be any amount higher.
    generator_.set_level(start_dbm_);
    generator_.tune(frequency_hz);
  }
  if (meter_) meter_->tune(frequency_hz);
  receiver_.tune(frequency_hz);
  if (source_is_on_) {
    generator_.switch_on();
    level_at(point);
    point.row.generator_dbm = generator_.level_in_force();
  }
  const double level_dbm = receiver_.read_dbm();
  if (source_is_on_) generator_.require_unchanged(point.row.generator_dbm);
  if (std::isfinite(level_dbm)) {
    point.row.level_dbm = level_dbm;
  } else {
    point.faults.push_back(fault_of_reading(Role::receiver, level_dbm));
  }
  return point;
}

}  // namespace shieldline
