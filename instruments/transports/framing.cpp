#include "instruments/transports/framing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

void require_short_reply(std::size_t bytes) {
  if (bytes > longest_reply) throw EngineError(fmt::format("its reply is longer than {} MB", longest_reply >> 20U));
}

std::string cut_reply(std::string& received, std::size_t start, std::size_t length) {
  std::string reply = received.substr(start, length);
  received.erase(0, start + length);
  return reply;
}

}  // namespace

std::string_view characters_of(LineEnd end) { return end == LineEnd::crlf ? "\r\n" : end == LineEnd::cr ? "\r" : "\n"; }

std::optional<std::string> take_reply(std::string& received) {
  received.erase(0, received.find_first_not_of(between_replies));
  const bool is_block = received.size() >= 2 && received[0] == '#' && is_digit(received[1]);
  const std::size_t digits = is_block ? received[1] - '0' : 0;
  const std::string count = is_block ? received.substr(2, digits) : "";
  if (digits > 0 && std::ranges::all_of(count, is_digit)) {
    if (count.size() < digits) return std::nullopt;
    const std::size_t length = std::stoul(count);
    require_short_reply(length);
    if (received.size() < 2 + digits + length) return std::nullopt;
    return cut_reply(received, 2 + digits, length);
  }
  const std::size_t end = received.find_first_of("\r\n");
  require_short_reply(std::min(end, received.size()));
  if (end == std::string::npos) return std::nullopt;
  // A block that starts with #0 runs to the end of its line.
  const std::size_t start = is_block && digits == 0 ? 2 : 0;
  return cut_reply(received, start, end - start);
}

std::string printable(std::string_view bytes) {
  std::string text;
  for (const char c : bytes) {
    if (c == '\n' || c == '\r') {
      text += c == '\n' ? "\\n" : "\\r";
    } else if (c < ' ' || c > '~') {
      text += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace shieldline
