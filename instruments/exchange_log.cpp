#include "instruments/exchange_log.hpp"

#include <fmt/chrono.h>

namespace shieldline {

std::string time_stamp() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  gmtime_r(&now, &utc);
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", utc);
}

std::string exchange_line(Role role, Direction direction, std::string_view bytes) {
  return fmt::format("{:<11} {} {}\n", noun_of(role), direction == Direction::sent ? '>' : '<', printable(bytes));
}

ExchangeLog::ExchangeLog(const std::filesystem::path& path) : file_(path) { write("# " + time_stamp() + "\n"); }

void ExchangeLog::add(Role role, Direction direction, std::string_view bytes) {
  const std::chrono::duration<double> elapsed = Deadline::clock::now() - start_;
  write(fmt::format("{:9.3f} {}", elapsed.count(), exchange_line(role, direction, bytes)));
}

void ExchangeLog::write(const std::string& line) {
  try {
    if (!fault_) file_.append(line);
  } catch (const std::exception& error) {
    fault_ = error.what();
  }
}

}  // namespace shieldline
