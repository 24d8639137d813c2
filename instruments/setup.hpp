#pragma once

// A bench and its sweep, as a set-up file gives them.

#include "core/warnings.hpp"
#include "instruments/levelling.hpp"
#include "instruments/profiles/profile.hpp"
#include "instruments/transports/transport.hpp"

namespace shieldline {

struct InstrumentSetup {
  Role role = Role::generator;
  /// Its own socket or port, or that of its GPIB adapter. None only if it is simulated.
  std::optional<Address> port;
  std::optional<GpibAddress> gpib;
  SerialSettings serial;
  double timeout_s = 0;
  Profile profile;
};

struct GeneratorSetup {
  InstrumentSetup instrument;
  double max_level_dbm = 0;
  /// The level throughout, or else that from which the levelling comes up. It is one that the generator has.
  double level_dbm = 0;
  double settling_s = 0;
};

struct PowerMeterSetup {
  InstrumentSetup instrument;
  double coupling_db = 0;
  /// None, if it only watches.
  std::optional<ForwardPower> forward;
};

struct ReceiverSetup {
  InstrumentSetup instrument;
  double bandwidth_hz = 0;
  double span_hz = 0;
  std::optional<double> reference_level_dbm;
};

struct BenchSetup {
  std::string title;
  /// In whole millihertz, and no two alike.
  std::vector<double> frequencies_hz;
  GeneratorSetup generator;
  std::optional<PowerMeterSetup> power_meter;
  ReceiverSetup receiver;
  Warnings warnings;
};

/// Null, if nothing levels the generator.
[[nodiscard]] inline const ForwardPower* power_to_hold(const BenchSetup& setup) {
  return setup.power_meter && setup.power_meter->forward ? &*setup.power_meter->forward : nullptr;
}

/// The most that a swept filter needs for one sweep.
[[nodiscard]] inline double sweep_time_s(const ReceiverSetup& receiver) {
  return 3 * receiver.span_hz / square(receiver.bandwidth_hz);
}

/// Checks it whole, with its profiles. Throws InputError. One that is only simulated may lack its addresses.
[[nodiscard]] BenchSetup read_setup(const Node& root, bool is_simulated);

/// Those that the generator may be given.
[[nodiscard]] GeneratorLevels levels_of(const GeneratorSetup& generator);

/// "GPIB::18::INSTR behind ASRL/dev/ttyUSB0::INSTR".
[[nodiscard]] std::string whereabouts(const InstrumentSetup& instrument);

}  // namespace shieldline
