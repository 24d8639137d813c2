#pragma once

// Carries bytes to an instrument and back, and never waits beyond a deadline.

#include <chrono>
#include <memory>

#include "instruments/transports/address.hpp"

namespace shieldline {

using Deadline = std::chrono::steady_clock::time_point;

[[nodiscard]] inline Deadline seconds_from_now(double seconds) {
  return Deadline::clock::now() +
         std::chrono::duration_cast<Deadline::duration>(std::chrono::duration<double>(seconds));
}

/// A fault is an EngineError, whose message lacks only the name of the instrument.
class Transport {
 public:
  Transport() = default;
  virtual ~Transport() = default;
  Transport(const Transport&) = delete;
  Transport(Transport&&) = delete;
  Transport& operator=(const Transport&) = delete;
  Transport& operator=(Transport&&) = delete;

  /// Closes it first, if it is open. It heeds a stop.
  virtual void open(Deadline deadline) = 0;
  /// It heeds no stop, since half a command may be another command: POW -3 for POW -30.
  virtual void write(std::string_view bytes, Deadline deadline) = 0;
  /// The next bytes that come, or none by the deadline. It heeds a stop.
  [[nodiscard]] virtual std::string read(Deadline deadline) = 0;
};

struct SerialSettings {
  enum class Parity { none, even, odd };
  enum class Handshake { none, rts_cts, xon_xoff };

  unsigned baud = 9600;
  unsigned data_bits = 8;
  Parity parity = Parity::none;
  unsigned stop_bits = 1;
  Handshake handshake = Handshake::none;

  bool operator==(const SerialSettings&) const = default;
};

/// Of a socket or a serial port. It is not yet open.
[[nodiscard]] std::unique_ptr<Transport> transport_to(const Address& address, const SerialSettings& settings);

}  // namespace shieldline
