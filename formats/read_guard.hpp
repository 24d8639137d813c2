#pragma once

#include <filesystem>
#include <vector>

#include "core/documents/document.hpp"

namespace shieldline {

/// While it lives, this thread may read none of the files that are about to be written. That holds whatever names a
/// file: a flag, a case, or a library that a case names.
class ReadGuard {
 public:
  /// Each node holds a path, and is the place of the error.
  explicit ReadGuard(std::vector<Node> outputs);
  ~ReadGuard();
  ReadGuard(const ReadGuard&) = delete;
  ReadGuard(ReadGuard&&) = delete;
  ReadGuard& operator=(const ReadGuard&) = delete;
  ReadGuard& operator=(ReadGuard&&) = delete;

  /// Throws InputError if `input` is one of them, by any path or link.
  static void check(const std::filesystem::path& input);

 private:
  std::vector<Node> outputs_;
  const ReadGuard* outer_;
};

}  // namespace shieldline
