#pragma once

// The instruments of a set-up, working together.

#include "formats/data/bench_run.hpp"
#include "instruments/drivers/detector.hpp"
#include "instruments/drivers/generator.hpp"

namespace shieldline {

/// What stands between the code and the instruments.
struct Wiring {
  /// It is asked once for each port.
  std::function<std::unique_ptr<Transport>(const InstrumentSetup&)> transport;
  std::function<void(Role, Direction, std::string_view)> log;
  /// Simulated instruments need no time to settle.
  bool is_real = true;
};

struct PointFault {
  enum class Effect { empty_cell, not_levelled };

  std::string cause;
  Effect effect = Effect::empty_cell;
};

struct BenchPoint {
  BenchRow row;
  std::vector<PointFault> faults;
};

/// Nothing is sent before `take_over`. After that, `switch_off` must be called on every way out.
class Bench {
 public:
  /// The set-up must outlive it.
  Bench(const BenchSetup& setup, const Wiring& wiring, bool source_is_on);

  /// Connects and resets each, the generator first, and gives a line on each. Throws EngineError.
  [[nodiscard]] std::vector<std::string> take_over();

  /// Tunes, levels, sweeps once and reads. Throws EngineError.
  [[nodiscard]] BenchPoint measure_at(double frequency_hz);

  /// As that of the generator.
  [[nodiscard]] std::optional<std::string> switch_off() { return generator_.switch_off(); }

  [[nodiscard]] bool has_generator() const { return generator_.was_reached(); }
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

 private:
  [[nodiscard]] Connection connection_to(const InstrumentSetup& instrument, const Wiring& wiring);
  [[nodiscard]] double forward_at(double level_dbm);
  void level_at(BenchPoint& point);

  const BenchSetup* setup_;
  bool source_is_on_;
  double settling_s_;
  double start_dbm_;
  std::vector<std::pair<Address, std::shared_ptr<SharedTransport>>> adapters_;
  Generator generator_;
  Detector receiver_;
  std::optional<Detector> meter_;
  Warnings warnings_;
};

}  // namespace shieldline
