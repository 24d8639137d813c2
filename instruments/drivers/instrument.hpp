#pragma once

// What every instrument does, in the words of its profile. A fault is an EngineError that names it.

#include "instruments/profiles/profile.hpp"
#include "instruments/transports/connection.hpp"

namespace shieldline {

struct QueuedError {
  double code = 0;
  std::string reply;
};

class Instrument {
 public:
  /// The profile must outlive it.
  Instrument(const Profile& profile, Connection connection);

  [[nodiscard]] const Profile& profile() const { return *profile_; }
  [[nodiscard]] Connection& connection() { return connection_; }
  /// Empty until it is known.
  [[nodiscard]] const std::string& identity() const { return identity_; }

  /// Asks who it is, and forgets the errors that it had.
  void identify();

  /// The reply to any query among them is waited for, and dropped.
  void send(const CommandPatterns& commands, double value = 0);

  /// Until all that it was sent is done.
  void wait();

  /// Empties its error queue.
  [[nodiscard]] std::vector<QueuedError> errors();

  /// Waits, and fails if it reports an error "on `what`".
  void require_done(std::string_view what, std::string_view advice);

  /// Nothing, if it lacks the query: it is silent, though it answers the next. The errors that this raises are dropped.
  [[nodiscard]] std::optional<std::string> try_to_ask(const std::string& query);

  /// Brings replies into step with queries again, and gives the last one that was late.
  std::optional<std::string> resynchronise();

  /// What the reply means, unless it is rubbish.
  template <class Value>
  [[nodiscard]] Value understood(const std::optional<Value>& meaning, std::string_view query,
                                 std::string_view reply) const {
    if (!meaning) fail_on_rubbish(query, reply);
    return *meaning;
  }

  [[noreturn]] void fail_on_error(const QueuedError& error, std::string_view what, std::string_view advice) const;

 private:
  [[noreturn]] void fail_on_rubbish(std::string_view query, std::string_view reply) const;

  const Profile* profile_;
  Connection connection_;
  std::string identity_;
};

/// Heeds a stop.
void pause_for(double seconds);

}  // namespace shieldline
