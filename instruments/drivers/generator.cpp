#include "instruments/drivers/generator.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "instruments/drivers/replies.hpp"
#include "instruments/power_level.hpp"

namespace shieldline {

Generator::Generator(const GeneratorSetup& setup, Connection connection)
    : setup_(&setup),
      instrument_(setup.instrument.profile, std::move(connection)),
      tells_state_(!setup.instrument.profile.output_state.empty()),
      least_dbm_(setup.level_dbm) {}

void Generator::take_over(Warnings& warnings) {
  const Profile& profile = instrument_.profile();
  instrument_.connection().open();
  was_reached_ = true;
  instrument_.send(profile.output_off);
  instrument_.identify();
  instrument_.send(profile.setup);
  instrument_.send(profile.output_off);
  instrument_.require_done("being set up", "check that its profile is the right one");
  tells_state_ = instrument_.try_to_ask(profile.output_state).has_value();
  require_off();
  tells_level_ = instrument_.try_to_ask(profile.level_query).has_value();
  if (!tells_state_)
    warnings.add("the generator does not say whether its output is off, only that it took the command");
  if (!tells_level_ && !profile.level_query.empty()) warnings.note("the generator does not read its level back");
  require_no_rounding_up();
}

/// With the output off, it tries a low level that has the decimals of the highest.
void Generator::require_no_rounding_up() {
  const double highest_dbm = levels_of(*setup_).highest_dbm;
  if (!tells_level_ || highest_dbm == std::round(highest_dbm)) return;
  const double trial_dbm = tidied(highest_dbm - std::floor(highest_dbm - setup_->level_dbm));
  set_level(trial_dbm);
  const double more_db = level_in_force() - trial_dbm;
  if (more_db < 0.005 || more_db > 1) return;
  instrument_.connection().fail(fmt::format("it rounds {} up to {}, and so would pass max_level; give that in whole dB",
                                            dbm_text(trial_dbm), dbm_text(trial_dbm + more_db)));
}

void Generator::tune(double frequency_hz) {
  instrument_.send(instrument_.profile().frequency, frequency_hz);
  instrument_.require_done("a frequency of " + with_unit(frequency_hz, "Hz", 10),
                           "check that the sweep is in its range");
}

void Generator::set_level(double level_dbm) {
  if (!(level_dbm <= setup_->max_level_dbm)) throw std::logic_error("a level above max_level was asked for");
  if (level_dbm == level_dbm_) return;
  level_dbm_.reset();
  instrument_.send(instrument_.profile().level, level_dbm);
  instrument_.require_done("a level of " + dbm_text(level_dbm),
                           "check that its start_level, level and max_level are in its range");
  level_dbm_ = level_dbm;
  least_dbm_ = std::min(least_dbm_, level_dbm);
}

double Generator::level_in_force() {
  const Profile& profile = instrument_.profile();
  if (!tells_level_) return level_dbm_.value();
  const std::string reply = instrument_.connection().ask(profile.level_query);
  const double level_dbm =
      instrument_.understood(number_in_reply(reply, profile.reply_headers), profile.level_query, reply);
  if (std::isfinite(level_dbm) && level_dbm <= setup_->max_level_dbm + 1e-4) return level_dbm;
  instrument_.connection().fail(
      fmt::format("it was set to {} and says that it has {}, which max_level does not allow; check its range, its unit "
                  "and any offset",
                  dbm_text(level_dbm_.value()), dbm_text(level_dbm)));
}

void Generator::switch_on() {
  if (is_on_) return;
  static_cast<void>(level_in_force());
  is_on_ = true;
  instrument_.send(instrument_.profile().output_on);
  instrument_.require_done("switching its output on", "check its front panel");
}

void Generator::require_level_taken() {
  const double level_dbm = level_in_force();
  if (level_dbm < level_dbm_.value() + 1) return;
  instrument_.connection().fail(
      fmt::format("it was set to {} and stays at {}; put an attenuator before the amplifier, or raise start_level",
                  dbm_text(level_dbm_.value()), dbm_text(level_dbm)));
}

void Generator::require_unchanged(double level_dbm) {
  const Profile& profile = instrument_.profile();
  Connection& connection = instrument_.connection();
  // A reading with the output off would pass for a perfect wall.
  if (tells_state_) {
    const std::string reply = connection.ask(profile.output_state);
    if (!instrument_.understood(says_on(reply, profile), profile.output_state, reply))
      connection.fail("its output has gone off; check its reverse power protection, and any interlock");
  }
  if (const double now_dbm = level_in_force(); now_dbm != level_dbm) {
    connection.fail(fmt::format("its level has gone from {} to {} during a reading; check its front panel",
                                dbm_text(level_dbm), dbm_text(now_dbm)));
  }
  if (const std::vector<QueuedError> found = instrument_.errors(); !found.empty())
    instrument_.fail_on_error(found[0], "holding its level", "check its front panel");
}

void Generator::require_off() {
  const Profile& profile = instrument_.profile();
  if (!tells_state_) return instrument_.require_done("switching its output off", "check its front panel");
  const std::string reply = instrument_.connection().ask(profile.output_state);
  if (says_on(reply, profile) == false) return;
  instrument_.connection().fail(fmt::format("it was told to switch its output off, and answers {} with '{}'",
                                            profile.output_state, printable(reply.substr(0, 60))));
}

void Generator::try_switching_off(bool on_a_new_connection) {
  const Profile& profile = instrument_.profile();
  if (on_a_new_connection) instrument_.connection().reopen();
  instrument_.send(profile.output_off);
  // A reply that is still on its way must not pass for the confirmation.
  instrument_.connection().discard_input();
  if (!identity().empty()) instrument_.resynchronise();
  if (!tells_state_) {
    static_cast<void>(instrument_.errors());
    instrument_.send(profile.output_off);
  }
  require_off();
}

/// If it will not go off, it may still go down.
void Generator::turn_down() {
  const Profile& profile = instrument_.profile();
  try {
    // The second may be beyond its range.
    for (const double level_dbm : {least_dbm_, levels_of(*setup_).lowest_dbm})
      instrument_.send(profile.level, level_dbm);
    // With some, a level switches the output on.
    instrument_.send(profile.output_off);
  } catch (const std::exception&) {
    // The next try has a new connection.
  }
}

std::optional<std::string> Generator::switch_off() {
  if (!was_reached_) return std::nullopt;
  const StopScope whatever_happens(nullptr);
  // The first try is brief, since the old connection may be dead and not know it.
  const double timeout_s = setup_->instrument.timeout_s;
  const double brief_s = std::min(timeout_s, 1.5);
  const Deadline give_up = seconds_from_now(brief_s + timeout_s / 2);
  for (int attempt = 0;; ++attempt) {
    try {
      instrument_.connection().set_timeout(attempt == 0 || identity().empty() ? brief_s : timeout_s);
      try_switching_off(attempt > 0);
      return std::nullopt;
    } catch (const std::exception& error) {
      turn_down();
      if (attempt > 0 && (identity().empty() || Deadline::clock::now() >= give_up)) return error.what();
    }
    if (attempt > 0) pause_for(0.25);
  }
}

}  // namespace shieldline
