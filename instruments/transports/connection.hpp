#pragma once

// Commands to one instrument and replies from it, whatever carries them.

#include <functional>

#include "instruments/transports/framing.hpp"
#include "instruments/transports/transport.hpp"

namespace shieldline {

/// A transport, which the instruments on one GPIB adapter share.
struct SharedTransport {
  std::unique_ptr<Transport> transport;
  bool is_open = false;
  /// What has come and is not yet a whole reply.
  std::string received;
  /// The one that the adapter is turned to.
  std::optional<GpibAddress> addressed;
};

enum class Direction { sent, received };

/// Each fault is an EngineError that starts with the instrument's name.
class Connection {
 public:
  struct Options {
    /// "the receiver at GPIB::18::INSTR".
    std::string name;
    /// If it is behind an adapter.
    std::optional<GpibAddress> gpib;
    LineEnd line_end = LineEnd::lf;
    double timeout_s = 10;
    /// Told all the bytes, once they have gone or come.
    std::function<void(Direction, std::string_view)> log;
  };

  Connection(std::shared_ptr<SharedTransport> shared, Options options);

  /// Unless it is open.
  void open();
  void reopen();
  void set_timeout(double timeout_s) { options_.timeout_s = timeout_s; }
  [[nodiscard]] double timeout_s() const { return options_.timeout_s; }

  void send(std::string_view command);
  /// Nothing, if no whole reply has come by then.
  [[nodiscard]] std::optional<std::string> reply(Deadline deadline);
  /// Drops what has come unasked, and gives it.
  std::string discard_input();
  /// The reply, which must come within the time-out. It fails if anything has come unasked: the reply before may then
  /// have been a stray line, and the true one is this.
  [[nodiscard]] std::string ask(std::string_view query);

  [[noreturn]] void fail(std::string_view what) const;
  [[noreturn]] void fail_in_silence(std::string_view query) const;

 private:
  void start_adapter();
  void write_line(std::string_view line);
  /// Whether anything came by then.
  bool receive(Deadline deadline);

  template <class Work>
  auto naming_faults(Work work) const;

  std::shared_ptr<SharedTransport> shared_;
  Options options_;
};

}  // namespace shieldline
