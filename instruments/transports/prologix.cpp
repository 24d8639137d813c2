#include "instruments/transports/prologix.hpp"

#include <fmt/format.h>

namespace shieldline::prologix {

std::array<std::string, 2> addressing(const GpibAddress& address, LineEnd end) {
  // On the bus, secondary addresses count from 96.
  return {
      fmt::format("++addr {}{}", address.primary, address.secondary ? fmt::format(" {}", 96 + *address.secondary) : ""),
      fmt::format("++eos {}", static_cast<int>(end))};
}

std::string escaped(std::string_view command) {
  std::string text;
  for (const char c : command) {
    if (std::string_view("\r\n\x1b+").find(c) != std::string_view::npos) text += '\x1b';
    text += c;
  }
  return text;
}

}  // namespace shieldline::prologix
