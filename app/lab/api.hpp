#pragma once

// The lab's JSON interface, apart from HTTP. docs/lab.md describes it.

#include <optional>
#include <string>

namespace shieldline::lab {

inline constexpr std::size_t most_result_rows = 100'000;

struct Reply {
  int status = 200;
  std::string type = "application/json";
  std::string body;
};

[[nodiscard]] Reply error_reply(int status, std::string_view message);

/// The reply to a POST to /api/`route`. It reads no file, and turns every failure into a reply.
[[nodiscard]] Reply answer(std::string_view route, const std::string& body, std::size_t most_rows);

/// What the page opens with: this case file with the tables that it names, or else the first example. Throws
/// InputError.
[[nodiscard]] Reply opening(const std::optional<std::string>& case_path);

}  // namespace shieldline::lab
