#include "instruments/drivers/detector.hpp"

#include <fmt/format.h>

#include "instruments/drivers/replies.hpp"

namespace shieldline {
namespace {

bool tells_of_overload(const QueuedError& error) {
  return mentions(folded(error.reply), {"overload", "overrange", "overdriv", "ovld"});
}

bool spoils_one_reading(const QueuedError& error, const Profile& profile) {
  return tells_of_overload(error) || std::ranges::count(profile.overload_errors, error.code) > 0;
}

}  // namespace

Detector::Detector(const Profile& profile, Connection connection) : instrument_(profile, std::move(connection)) {}

void Detector::take_over(const ReceiverSetup* receiver, Warnings& warnings) {
  const Profile& profile = instrument_.profile();
  Connection& connection = instrument_.connection();
  connection.open();
  instrument_.identify();
  instrument_.send(profile.setup);
  instrument_.require_done("being set up", "check that its profile is the right one");
  if (receiver != nullptr) {
    instrument_.send(profile.span, receiver->span_hz);
    instrument_.send(profile.bandwidth, receiver->bandwidth_hz);
    if (receiver->reference_level_dbm) instrument_.send(profile.reference_level, *receiver->reference_level_dbm);
    instrument_.require_done("its settings", "check that it has this bandwidth, span and reference_level");
    clips_above_dbm_ = receiver->reference_level_dbm.value_or(infinity) + profile.headroom_db.value_or(infinity);
  }
  const std::optional<std::string> status = instrument_.try_to_ask(profile.overload);
  tells_overload_ = status && has_bits(*status, profile, profile.overload_bits).has_value();
  if (!tells_overload_ && !profile.overload.empty()) {
    warnings.note(fmt::format("the {} does not answer {}, so only its errors and its readings can show an overload",
                              receiver != nullptr ? "receiver" : "power meter", profile.overload));
  }
  if (receiver != nullptr) connection.set_timeout(connection.timeout_s() + sweep_time_s(*receiver));
}

void Detector::tune(double frequency_hz) {
  instrument_.send(instrument_.profile().frequency, frequency_hz);
  instrument_.wait();
  // An overload from before says nothing of the reading to come.
  for (const QueuedError& error : instrument_.errors()) {
    if (spoils_one_reading(error, instrument_.profile())) continue;
    instrument_.fail_on_error(error, "a frequency of " + with_unit(frequency_hz, "Hz", 10),
                              "check that the sweep is in its range");
  }
}

double Detector::judged_by_errors(double level_dbm) {
  for (const QueuedError& error : instrument_.errors()) {
    if (!spoils_one_reading(error, instrument_.profile()))
      instrument_.fail_on_error(error, "a reading", "check its front panel");
    if (level_dbm != infinity) level_dbm = tells_of_overload(error) ? infinity : no_value;
  }
  return level_dbm;
}

double Detector::read_once() {
  const Profile& profile = instrument_.profile();
  instrument_.send(profile.sweep);
  if (!profile.sweep.empty()) instrument_.wait();
  instrument_.send(profile.peak);
  const std::string reply = instrument_.connection().ask(profile.read);
  const double level_dbm =
      judged_by_errors(instrument_.understood(level_in_reply(reply, profile), profile.read, reply));
  if (tells_overload_) {
    const std::string status = instrument_.connection().ask(profile.overload);
    if (instrument_.understood(has_bits(status, profile, profile.overload_bits), profile.overload, status)) {
      // The bit may be latched.
      instrument_.send(profile.clear);
      return infinity;
    }
  }
  return level_dbm > clips_above_dbm_ ? infinity : level_dbm;
}

double Detector::read_dbm() {
  double level_dbm = read_once();
  for (int again = 0; again < 2 && std::isnan(level_dbm); ++again) level_dbm = read_once();
  return level_dbm;
}

}  // namespace shieldline
