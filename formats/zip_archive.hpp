#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace shieldline {

/// Reads the parts of a ZIP file that is in memory, and no more of them than a budget allows.
class ZipArchive {
 public:
  /// `bytes` must outlive it. Throws InputError, whose message lacks only the place, if it is damaged or says that it
  /// unpacks to more than `megabytes`.
  ZipArchive(std::string_view bytes, std::size_t megabytes);

  /// Empty if there is no such part. Throws InputError as above, whatever the archive said of its size.
  [[nodiscard]] std::string read(const std::string& part);

 private:
  void spend(std::size_t& left, std::uint64_t bytes) const;

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t megabytes_;
  std::size_t bytes_left_;
};

}  // namespace shieldline
