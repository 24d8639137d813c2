#include "instruments/drivers/instrument.hpp"

#include <fmt/format.h>

#include <thread>

#include "core/system/stop.hpp"
#include "instruments/drivers/replies.hpp"

namespace shieldline {

Instrument::Instrument(const Profile& profile, Connection connection)
    : profile_(&profile), connection_(std::move(connection)) {}

void Instrument::identify() {
  send(profile_->clear);
  // Some greet a new connection, or have a reply left from the last.
  connection_.discard_input();
  const std::string reply(trim(connection_.ask(profile_->identify)));
  if (reply.empty()) fail_on_rubbish(profile_->identify, reply);
  static_cast<void>(errors());
  identity_ = reply;
}

void Instrument::send(const CommandPatterns& commands, double value) {
  for (const CommandPattern& pattern : commands) {
    const std::string command = command_for(pattern, value);
    if (mentions(command, {"?"})) {
      static_cast<void>(connection_.ask(command));
    } else {
      connection_.send(command);
    }
  }
}

void Instrument::wait() {
  const std::string& query = profile_->wait;
  const Deadline deadline = seconds_from_now(connection_.timeout_s());
  // Some answer 0 at once while they are busy.
  for (; !query.empty(); pause_for(0.02)) {
    const std::string reply = connection_.ask(query);
    const std::optional<double> done = number_in_reply(reply, profile_->reply_headers);
    if (done == 1) return;
    if (done != 0) fail_on_rubbish(query, reply);
    if (Deadline::clock::now() >= deadline)
      connection_.fail(
          fmt::format("it is still busy after {}; give it a longer timeout", with_unit(connection_.timeout_s(), "s")));
  }
}

std::vector<QueuedError> Instrument::errors() {
  // Longer than any queue, so one that has no end is a fault that lasts.
  constexpr std::size_t most = 120;
  std::vector<QueuedError> found;
  while (!profile_->errors.empty() && found.size() < most) {
    const std::string reply = connection_.ask(profile_->errors);
    const double code = understood(error_code_in(reply, *profile_), profile_->errors, reply);
    if (code == 0) break;
    const bool is_again = !found.empty() && found.back().reply == reply;
    found.push_back({code, reply});
    // An older instrument has one error at a time, and gives it for as long as its cause is there.
    if (is_again && !mentions(reply, {"\""})) break;
  }
  return found;
}

void Instrument::require_done(std::string_view what, std::string_view advice) {
  wait();
  if (const std::vector<QueuedError> found = errors(); !found.empty()) fail_on_error(found[0], what, advice);
}

std::optional<std::string> Instrument::try_to_ask(const std::string& query) {
  if (query.empty()) return std::nullopt;
  connection_.send(query);
  std::optional<std::string> reply = connection_.reply(seconds_from_now(std::min(connection_.timeout_s(), 1.0)));
  if (!reply) reply = resynchronise();
  return errors().empty() ? reply : std::nullopt;
}

std::optional<std::string> Instrument::resynchronise() {
  connection_.send(profile_->identify);
  // The late reply and this one may each take their time.
  const Deadline deadline = seconds_from_now(2 * connection_.timeout_s());
  for (std::optional<std::string> late;;) {
    std::optional<std::string> reply = connection_.reply(std::min(deadline, seconds_from_now(connection_.timeout_s())));
    if (!reply || Deadline::clock::now() >= deadline) connection_.fail_in_silence(profile_->identify);
    if (trim(*reply).ends_with(identity_)) return late;
    late = std::move(reply);
  }
}

void Instrument::fail_on_error(const QueuedError& error, std::string_view what, std::string_view advice) const {
  connection_.fail(fmt::format("on {} it reports '{}'; {}", what, printable(error.reply.substr(0, 200)), advice));
}

void Instrument::fail_on_rubbish(std::string_view query, std::string_view reply) const {
  connection_.fail(fmt::format("it answers {} with '{}', which makes no sense; check the line, and its profile", query,
                               printable(reply.substr(0, 60))));
}

void pause_for(double seconds) {
  for (const Deadline end = seconds_from_now(seconds); Deadline::clock::now() < end; heed_stop())
    std::this_thread::sleep_until(std::min(end, seconds_from_now(0.02)));
}

}  // namespace shieldline
