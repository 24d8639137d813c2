#pragma once

#include <filesystem>

#include "formats/data/bench_run.hpp"
#include "formats/growing_file.hpp"
#include "formats/pending_file.hpp"

namespace shieldline {

enum class IfItExists { refuse, resume, overwrite };

/// Throws InputError if the file has anything in it.
void require_nothing_lost(const std::filesystem::path& path);

/// The file of a run, which holds each row from the moment that it is read.
class RunFile {
 public:
  /// Throws InputError if the file cannot be written, or holds what may not be replaced or resumed. It changes nothing.
  RunFile(std::filesystem::path path, IfItExists if_it_exists, bool has_power_meter);

  /// What there is to resume. It is empty for a new run.
  [[nodiscard]] const BenchRun& earlier() const { return earlier_; }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] bool has_begun() const { return end_.has_value(); }

  // These throw EngineError, as on a full disk.
  /// Puts the earlier remarks, these, the headings and these rows in place of the file, all at once.
  void begin(const std::vector<std::string>& remarks, const std::vector<BenchRow>& rows);
  void add(const BenchRow& row);
  void remark(std::string_view text);
  /// So that a loss of power costs no row.
  void sync();

 private:
  std::filesystem::path path_;
  bool has_power_meter_;
  BenchRun earlier_;
  std::optional<PendingFile> start_;
  std::optional<GrowingFile> end_;
};

}  // namespace shieldline
