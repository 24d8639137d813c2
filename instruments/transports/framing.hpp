#pragma once

// Where one message ends and the next begins.

#include <optional>
#include <string>
#include <string_view>

namespace shieldline {

/// In the order of the adapter's ++eos.
enum class LineEnd { crlf, cr, lf };

[[nodiscard]] std::string_view characters_of(LineEnd end);

/// The end of a reply may come late, or in two pieces, or with padding.
inline constexpr std::string_view between_replies("\r\n\t \0", 5);

inline constexpr std::size_t longest_reply = 4U << 20U;

/// Takes the first reply off the front of what has come: a line with any end, or the contents of an IEEE 488.2 block.
/// Nothing, while it is not whole. Throws EngineError if it is longer than any can be.
[[nodiscard]] std::optional<std::string> take_reply(std::string& received);

/// With \n, \r and \xNN for all but printable ASCII, so that it is one line whatever an instrument sent.
[[nodiscard]] std::string printable(std::string_view bytes);

}  // namespace shieldline
