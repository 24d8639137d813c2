#pragma once

#include <filesystem>
#include <string_view>

namespace shieldline {

/// A file that takes its name only once it is whole. Until `commit`, any older file of that name stays as it is.
class PendingFile {
 public:
  /// Throws InputError if no file can be made there.
  explicit PendingFile(const std::filesystem::path& path);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile(PendingFile&&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  PendingFile& operator=(PendingFile&&) = delete;

  // These throw EngineError, as on a full disk.
  void write(std::string_view bytes);
  /// Does all that can still fail, so that several files can then be committed together.
  void close();
  /// Waits until what was written is on the disk.
  void sync() const;
  void commit();

 private:
  std::filesystem::path path_;
  /// Empty for a device or a pipe, which is written to directly.
  std::filesystem::path draft_;
  int descriptor_ = -1;
};

// Each throws what errno stands for: after a file could not be opened, and after it could not be written to.
[[noreturn]] void refuse_to_write(const std::filesystem::path& path);
[[noreturn]] void fail_to_write(const std::filesystem::path& path);

/// Writes all of `bytes`, or returns false with errno set.
[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

}  // namespace shieldline
