#pragma once

// Where an instrument is, as VISA writes it.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace shieldline {

struct SocketAddress {
  /// In small letters.
  std::string host;
  std::uint16_t port = 0;

  bool operator==(const SocketAddress&) const = default;
};

struct SerialAddress {
  std::string device;

  bool operator==(const SerialAddress&) const = default;
};

struct GpibAddress {
  int primary = 0;
  std::optional<int> secondary;

  bool operator==(const GpibAddress&) const = default;
};

using Address = std::variant<SocketAddress, SerialAddress, GpibAddress>;

/// Reads "TCPIP::HOST::5025::SOCKET", "ASRL/dev/ttyUSB0::INSTR" or "GPIB::18::INSTR". Throws InputError, whose message
/// lacks only the place.
[[nodiscard]] Address parse_address(std::string_view text);

/// `parse_address` reads it back.
[[nodiscard]] std::string visa_name(const Address& address);

}  // namespace shieldline
