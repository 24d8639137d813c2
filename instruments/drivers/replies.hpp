#pragma once

// What an instrument's reply says. Each gives nothing for one that is not wholly of its form.

#include <optional>

#include "instruments/profiles/profile.hpp"

namespace shieldline {

/// "-4.52E+01", "-45.2 dBm", or "LEVEL -45.2" if that is one of the headers. It may be infinite, or NaN.
[[nodiscard]] std::optional<double> number_in_reply(std::string_view reply,
                                                    const std::vector<std::string>& headers = {});

/// In dBm. It is infinite for one beyond the instrument's range, on either side, and NaN for its "not a number".
[[nodiscard]] std::optional<double> level_in_reply(std::string_view reply, const Profile& profile);

/// The code that `-222,"Data out of range"` starts with; 0 if there is no error.
[[nodiscard]] std::optional<double> error_code_in(std::string_view reply, const Profile& profile);

/// Whether a register's value has any of these bits.
[[nodiscard]] std::optional<bool> has_bits(std::string_view reply, const Profile& profile, std::size_t bits);

/// Of a reply to `output_state`: false if it is one of those for off, and true for any other number, or ON.
[[nodiscard]] std::optional<bool> says_on(std::string_view reply, const Profile& profile);

}  // namespace shieldline
