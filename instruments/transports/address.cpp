#include "instruments/transports/address.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

constexpr std::string_view socket_form = "write TCPIP::HOST::PORT::SOCKET, where the port is most often 5025";
constexpr std::string_view serial_form = "write ASRL/dev/ttyUSB0::INSTR, or the like";
constexpr std::string_view gpib_form = "write GPIB::18::INSTR, with an address from 0 to 30";

[[noreturn]] void refuse_address(std::string_view text, std::string_view why, std::string_view form) {
  throw InputError(fmt::format("{} {}; {}", in_quotes(text), why, form));
}

/// The parts between "::". An IPv6 address has its own colons in brackets.
Names visa_fields(std::string_view text) {
  Names fields;
  while (true) {
    const std::size_t end = text.find("::", text.starts_with('[') ? text.find(']') : 0);
    fields.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return fields;
    text.remove_prefix(end + 2);
  }
}

std::optional<int> whole_number(std::string_view digits, int least, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  const bool fits = error == std::errc() && end == digits.data() + digits.size() && value >= least && value <= most;
  return fits ? std::optional(value) : std::nullopt;
}

/// Whether the field is this interface, with a board's number or none.
bool names_interface(std::string_view field, std::string_view name) {
  return lower(field).starts_with(name) && std::ranges::all_of(field.substr(name.size()), is_digit);
}

SocketAddress socket_address(std::string_view text, const Names& fields) {
  if (fields.size() != 4 || lower(fields[3]) != "socket")
    refuse_address(text, "is not a raw socket, and VXI-11 and HiSLIP are not spoken", socket_form);
  std::string_view host = fields[1];
  const bool is_ipv6 = host.starts_with('[') && host.ends_with(']');
  if (is_ipv6) host = host.substr(1, host.size() - 2);
  const auto is_of_a_host = [&](char c) {
    return is_letter(c) || is_digit(c) || std::string_view(is_ipv6 ? ".-_:%" : ".-_").find(c) != std::string_view::npos;
  };
  if (host.empty() || host.size() > 253 || !std::ranges::all_of(host, is_of_a_host))
    refuse_address(text, "has no name or IP address of a host", socket_form);
  const std::optional<int> port = whole_number(fields[2], 1, 65535);
  if (!port) refuse_address(text, "has no port from 1 to 65535", socket_form);
  return {lower(host), static_cast<std::uint16_t>(*port)};
}

SerialAddress serial_address(std::string_view text, const Names& fields) {
  const std::string_view board = fields[0].substr(std::string_view("ASRL").size());
  // VISA counts the ports from 1.
  if (const std::optional<int> number = whole_number(board, 1, 256); number && fields.size() == 1)
    return {fmt::format("/dev/ttyS{}", *number - 1)};
  if (fields.size() > 1 || !board.starts_with('/') || board.ends_with(':'))
    refuse_address(text, "names no serial device", serial_form);
  return {std::string(board)};
}

GpibAddress gpib_address(std::string_view text, const Names& fields) {
  const auto part = [&](std::size_t i) {
    const std::optional<int> number = i < fields.size() ? whole_number(fields[i], 0, 30) : std::nullopt;
    if (!number || fields.size() > 3) refuse_address(text, "is no address on the bus", gpib_form);
    return *number;
  };
  return {part(1), fields.size() > 2 ? std::optional(part(2)) : std::nullopt};
}

}  // namespace

Address parse_address(std::string_view text) {
  text = trim(text);
  if (text != one_line(text, 1000)) refuse_address(text, "is not one short line", "write the address alone");
  Names fields = visa_fields(text);
  if (names_interface(fields[0], "tcpip")) return socket_address(text, fields);
  if (fields.size() > 1 && lower(fields.back()) == "instr") fields.pop_back();
  if (lower(fields[0]).starts_with("asrl")) return serial_address(text, fields);
  if (names_interface(fields[0], "gpib")) return gpib_address(text, fields);
  refuse_address(text, "is no address of a socket, a serial port or GPIB",
                 "write TCPIP::HOST::5025::SOCKET, ASRL/dev/ttyUSB0::INSTR or GPIB::18::INSTR");
}

std::string visa_name(const Address& address) {
  if (const auto* socket = std::get_if<SocketAddress>(&address)) {
    const bool is_ipv6 = mentions(socket->host, {":", "%"});
    return fmt::format("TCPIP::{}::{}::SOCKET", is_ipv6 ? "[" + socket->host + "]" : socket->host, socket->port);
  }
  if (const auto* serial = std::get_if<SerialAddress>(&address)) return fmt::format("ASRL{}::INSTR", serial->device);
  const auto& gpib = std::get<GpibAddress>(address);
  return fmt::format("GPIB::{}{}::INSTR", gpib.primary, gpib.secondary ? fmt::format("::{}", *gpib.secondary) : "");
}

}  // namespace shieldline
