#include <fmt/format.h>
#include <xlsxwriter.h>

#include <clocale>
#include <cmath>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

/// The library prints numbers by the locale, which a host program may have set to decimal commas.
class PlainLocale {
 public:
  PlainLocale() = default;
  ~PlainLocale() { freelocale(uselocale(outer_)); }
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale(PlainLocale&&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  PlainLocale& operator=(PlainLocale&&) = delete;

 private:
  locale_t outer_ = uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
};

void require_written(lxw_error error) {
  if (error != LXW_NO_ERROR)
    throw EngineError(fmt::format("the workbook could not be written ({})", lxw_strerror(error)));
}

/// Its rows go to a file as they come, so that a long table takes little memory.
class WorkbookDraft {
 public:
  explicit WorkbookDraft(const TableModel& table) : title_(table.title), columns_(table.columns) {
    lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder_name_.data()};
    workbook_.reset(workbook_new_opt((folder_.path() / name).c_str(), &options));
    if (workbook_) sheet_ = workbook_add_worksheet(workbook_.get(), "Results");
    if (sheet_ == nullptr) require_written(LXW_ERROR_CREATING_TMPFILE);
    lxw_format* bold = workbook_add_format(workbook_.get());
    format_set_bold(bold);
    worksheet_freeze_panes(sheet_, 1, 0);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto [label, unit] = name_parts(columns_[i].name);
      const std::string heading = unit.empty() ? label : fmt::format("{} ({})", label, unit);
      const auto column = static_cast<lxw_col_t>(i);
      worksheet_set_column(sheet_, column, column, std::max(14.0, static_cast<double>(heading.size()) + 2), nullptr);
      write_text(sheet_, 0, column, heading, bold);
    }
  }

  void add(const Chunk& chunk) {
    const PlainLocale plain;
    for (std::size_t row = 0; row < row_count(chunk); ++row) {
      heed_stop();
      ++last_row_;
      for (std::size_t i = 0; i < chunk.size(); ++i) write_cell(static_cast<lxw_col_t>(i), chunk[i][row]);
    }
  }

  std::string finish(const Remarks& remarks) {
    const PlainLocale plain;
    lxw_worksheet* sheet = workbook_add_worksheet(workbook_.get(), "Remarks");
    if (sheet == nullptr) require_written(LXW_ERROR_CREATING_TMPFILE);
    const std::vector<std::string> titles{title_};
    lxw_row_t row = 0;
    for (const auto& [kind, texts] : {std::pair("title", &titles),
                                      {"finding", &remarks.findings},
                                      {"note", &remarks.notes},
                                      {"warning", &remarks.warnings},
                                      {"missed", &remarks.misses}}) {
      for (const std::string& text : *texts) {
        write_text(sheet, row, 0, kind);
        write_text(sheet, row++, 1, text);
      }
    }
    require_written(workbook_close(workbook_.release()));
    return folder_.read(name);
  }

 private:
  static constexpr const char* name = "table.xlsx";

  /// A string is never run as a formula, whatever it starts with.
  static void write_text(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, std::string_view text,
                         lxw_format* format = nullptr) {
    require_written(worksheet_write_string(sheet, row, column, one_line(text, 30'000).c_str(), format));
  }

  void write_cell(lxw_col_t column, double value) {
    const std::vector<std::string>& words = columns_[column].words;
    if (std::isnan(value)) return;
    if (!words.empty()) return write_text(sheet_, last_row_, column, words[static_cast<std::size_t>(value)]);
    if (std::isinf(value)) return write_text(sheet_, last_row_, column, value > 0 ? "inf" : "-inf");
    require_written(worksheet_write_number(sheet_, last_row_, column, value, nullptr));
  }

  std::string title_;
  std::vector<Column> columns_;
  ScratchFolder folder_;
  std::string folder_name_ = folder_.path();
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> workbook_{nullptr, lxw_workbook_free};
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t last_row_ = 0;
};

}  // namespace

Writer workbook_writer(const TableModel& table, const ByteSink& out) {
  constexpr std::size_t most_rows = (1U << 20U) - 1;
  constexpr std::size_t most_columns = 1U << 14U;
  if (table.rows > most_rows || table.columns.size() > most_columns) {
    throw InputError(
        fmt::format("a workbook holds {} rows of {} columns at most, and this table has {} of {}; use fewer points, or "
                    "write a .csv file",
                    most_rows, most_columns, table.rows, table.columns.size()));
  }
  const PlainLocale plain;
  const auto draft = std::make_shared<WorkbookDraft>(table);
  return {[draft](const Chunk& chunk) { draft->add(chunk); },
          [draft, out](const Remarks& remarks) { out(draft->finish(remarks)); }};
}

}  // namespace shieldline
