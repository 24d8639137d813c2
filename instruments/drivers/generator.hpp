#pragma once

#include "instruments/drivers/instrument.hpp"
#include "instruments/setup.hpp"

namespace shieldline {

/// The only code that sets a level or switches an output on.
class Generator {
 public:
  Generator(const GeneratorSetup& setup, Connection connection);

  [[nodiscard]] const std::string& identity() const { return instrument_.identity(); }
  [[nodiscard]] bool was_reached() const { return was_reached_; }

  /// Connects, switches the output off before all else, and resets it. It notes what this generator cannot confirm.
  void take_over(Warnings& warnings);

  void tune(double frequency_hz);
  /// Throws std::logic_error above max_level.
  void set_level(double level_dbm);
  /// Unless it is on. A level must have been set, and it is read back first.
  void switch_on();
  /// As the generator itself gives it, if it can. It fails above max_level.
  [[nodiscard]] double level_in_force();
  /// Fails if it has stayed well above the level that it was given, as some do at the end of their range.
  void require_level_taken();
  /// Fails unless the output is still on, at this level.
  void require_unchanged(double level_dbm);

  /// Whatever has happened, and whether or not a stop is due; if need be on a new connection. It takes a bounded time
  /// and throws nothing. It gives the reason if the output is not confirmed to be off.
  [[nodiscard]] std::optional<std::string> switch_off();

 private:
  void require_no_rounding_up();
  void require_off();
  void try_switching_off(bool on_a_new_connection);
  void turn_down();

  const GeneratorSetup* setup_;
  Instrument instrument_;
  bool was_reached_ = false;
  bool tells_state_;
  bool tells_level_ = false;
  bool is_on_ = false;
  std::optional<double> level_dbm_;
  /// The lowest that it is known to take, or else the first that it is to be given.
  double least_dbm_;
};

}  // namespace shieldline
