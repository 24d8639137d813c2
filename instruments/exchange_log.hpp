#pragma once

#include <optional>

#include "formats/growing_file.hpp"
#include "instruments/profiles/profile.hpp"
#include "instruments/transports/connection.hpp"

namespace shieldline {

/// "2026-12-25T14:02:11Z".
[[nodiscard]] std::string time_stamp();

/// "receiver    > INIT:IMM", for bytes that went to it.
[[nodiscard]] std::string exchange_line(Role role, Direction direction, std::string_view bytes);

/// Adds a line to a file for all bytes that go or come, after the seconds since it was opened.
class ExchangeLog {
 public:
  /// Throws InputError if it cannot be written.
  explicit ExchangeLog(const std::filesystem::path& path);

  /// It throws nothing, since no log may keep an output from being switched off.
  void add(Role role, Direction direction, std::string_view bytes);

  /// Why it has ended early, if it has.
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }

 private:
  void write(const std::string& line);

  GrowingFile file_;
  Deadline start_ = Deadline::clock::now();
  std::optional<std::string> fault_;
};

}  // namespace shieldline
