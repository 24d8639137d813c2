#pragma once

// A power meter or a receiver: it is tuned, and then gives a level.

#include "instruments/drivers/instrument.hpp"
#include "instruments/setup.hpp"

namespace shieldline {

class Detector {
 public:
  Detector(const Profile& profile, Connection connection);

  [[nodiscard]] const std::string& identity() const { return instrument_.identity(); }

  /// Connects and resets it. A receiver is given its settings too, and a power meter null.
  void take_over(const ReceiverSetup* receiver, Warnings& warnings);

  void tune(double frequency_hz);

  /// A fresh reading in dBm, from one whole sweep if it sweeps. It is infinite for an overload, minus that below its
  /// range, and NaN if it has given no number three times.
  [[nodiscard]] double read_dbm();

 private:
  [[nodiscard]] double read_once();
  /// What its error queue makes of a level.
  [[nodiscard]] double judged_by_errors(double level_dbm);

  Instrument instrument_;
  bool tells_overload_ = false;
  double clips_above_dbm_ = infinity;
};

}  // namespace shieldline
