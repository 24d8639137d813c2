#pragma once

// Runs code that may crash, hang or read stray files, at arm's length.

#include <filesystem>
#include <string>

#include <shieldline/core/control.hpp>

namespace shieldline {

/// A private folder that is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder(ScratchFolder&&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ScratchFolder& operator=(ScratchFolder&&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Throws EngineError if the file cannot be written whole.
  void write(const std::string& name, std::string_view bytes) const;
  /// Empty if there is no such file.
  [[nodiscard]] std::string read(const std::string& name) const;

 private:
  std::filesystem::path path_;
};

struct ChildJob {
  /// For messages: "ngspice".
  std::string name;
  /// Runs in the child, and returns its exit status. What it writes to standard error explains a failure.
  std::function<int()> body;
  double time_limit_s = 60;
  /// How much more memory than its parent it may take. 0 is no limit.
  std::size_t memory_limit_mb = 0;
};

/// Runs the job in a child process, inside `folder` and in the C locale. Throws EngineError if it fails, crashes or
/// passes its time limit. No process is left behind in any case.
void run_child(const ChildJob& job, const ScratchFolder& folder, const Control& control);

/// The start of what the last child in `folder` wrote to standard error, on one line.
[[nodiscard]] std::string child_complaint(const ScratchFolder& folder);

}  // namespace shieldline
