#pragma once

#include <filesystem>
#include <string_view>

namespace shieldline {

/// A file that is added to at its end, and so holds all that it was given however the program ends.
class GrowingFile {
 public:
  /// Throws InputError if there can be no file there.
  explicit GrowingFile(std::filesystem::path path);
  ~GrowingFile();
  GrowingFile(const GrowingFile&) = delete;
  GrowingFile(GrowingFile&&) = delete;
  GrowingFile& operator=(const GrowingFile&) = delete;
  GrowingFile& operator=(GrowingFile&&) = delete;

  /// All of them or none. Throws EngineError, as on a full disk; or for a full pipe, which it never waits for.
  void append(std::string_view bytes) const;
  /// Waits until they are on the disk.
  void sync() const;

 private:
  std::filesystem::path path_;
  int descriptor_;
};

/// Whether any program has it as a GrowingFile just now.
[[nodiscard]] bool is_growing(const std::filesystem::path& path);

}  // namespace shieldline
