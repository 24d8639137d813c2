#include "instruments/run_file.hpp"

#include <fmt/format.h>

#include "formats/data/families/families.hpp"

namespace shieldline {
namespace {

bool has_contents(const std::filesystem::path& path) {
  std::error_code missing;
  return std::filesystem::is_regular_file(path, missing) && !std::filesystem::is_empty(path, missing);
}

/// A run that ended before its first row has none. Nothing, if it is not the file of a run.
std::optional<BenchRun> run_in_file(const std::filesystem::path& path, bool whole_lines_only) {
  std::string text = read_text_file(path, data_limit);
  // A loss of power may have cut the last line short, anywhere in a number.
  if (whole_lines_only) text.erase(text.rfind('\n') + 1);
  const Place place = place_in_file(path.string());
  if (const std::optional<DataFile> own = read_acquired(page_of(text, place)); own && own->tables[0].traces.empty())
    return BenchRun();
  const DataFile file = read_data_file({std::move(text), place});
  return file.tables.size() == 1 ? bench_run_in(file.tables[0]) : std::nullopt;
}

bool is_a_run_with_no_rows(const std::filesystem::path& path) {
  try {
    const std::optional<BenchRun> run = run_in_file(path, false);
    return run && run->rows.empty();
  } catch (const InputError&) {
    return false;
  }
}

BenchRun run_to_resume(const std::filesystem::path& path, bool has_power_meter) {
  const Place place = place_in_file(path.string());
  const std::optional<BenchRun> run = run_in_file(path, true);
  if (!run) refuse(place, "--resume", "this is not the file of a run; check its name");
  if (run->has_other_columns)
    refuse(place, "--resume", "it has columns of your own, which would be lost; resume a copy that lacks them");
  if (!run->rows.empty() && run->has_power_meter != has_power_meter) {
    refuse(place, "--resume",
           fmt::format("it was taken {} a power meter; use the set-up that it had, or start a new file",
                       run->has_power_meter ? "with" : "without"));
  }
  return *run;
}

void require_no_other_run(const std::filesystem::path& path) {
  if (is_growing(path))
    refuse(place_in_file(path.string()), "", "another run is writing it; wait for that, or choose another name");
}

}  // namespace

void require_nothing_lost(const std::filesystem::path& path) {
  if (!has_contents(path) || is_a_run_with_no_rows(path)) return;
  refuse(place_in_file(path.string()), "",
         fmt::format("it exists, and may be an earlier run's; choose another name, or add {}--overwrite to replace it",
                     lower(path.extension().string()) == ".csv" ? "--resume to go on with it, or " : ""));
}

RunFile::RunFile(std::filesystem::path path, IfItExists if_it_exists, bool has_power_meter)
    : path_(std::move(path)), has_power_meter_(has_power_meter) {
  if (std::error_code missing; std::filesystem::is_other(path_, missing))
    refuse(place_in_file(path_.string()), "", "a device or a pipe cannot keep a run; name a file");
  require_no_other_run(path_);
  if (if_it_exists == IfItExists::refuse) require_nothing_lost(path_);
  if (if_it_exists == IfItExists::resume && has_contents(path_)) earlier_ = run_to_resume(path_, has_power_meter);
  start_.emplace(path_);
}

void RunFile::begin(const std::vector<std::string>& remarks, const std::vector<BenchRow>& rows) {
  std::string text;
  for (const std::string& remark : earlier_.remarks) text += bench_remark_line(remark);
  for (const std::string& remark : remarks) text += bench_remark_line(remark);
  text += bench_heading_line(has_power_meter_);
  for (const BenchRow& row : rows) text += bench_row_line(row, has_power_meter_);
  PendingFile& start = start_.value();
  start.write(text);
  start.sync();
  require_no_other_run(path_);
  start.commit();
  end_.emplace(path_);
}

void RunFile::add(const BenchRow& row) { end_.value().append(bench_row_line(row, has_power_meter_)); }

void RunFile::remark(std::string_view text) { end_.value().append(bench_remark_line(text)); }

void RunFile::sync() { end_.value().sync(); }

}  // namespace shieldline
