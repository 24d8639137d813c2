// An .xlsx file, as ECMA-376 has it: a sheet of results, and one of remarks.

#include <fmt/format.h>

#include <cmath>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "formats/markup.hpp"
#include "formats/tables/number_text.hpp"
#include "formats/tables/writer.hpp"
#include "formats/zip_writer.hpp"

namespace shieldline {
namespace {

constexpr std::string_view xml_head = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
                                      "\n";
constexpr std::string_view sheet_namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

/// The names of the parts, and the templates of their XML. {0} is the root of the format's namespaces.
constexpr auto fixed_parts = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"[Content_Types].xml", R"(<Types xmlns="{0}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="{1}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="{1}.styles+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{1}.worksheet+xml"/>
<Override PartName="/xl/worksheets/sheet2.xml" ContentType="{1}.worksheet+xml"/>
</Types>)"},
    {"_rels/.rels", R"(<Relationships xmlns="{0}/package/2006/relationships">
<Relationship Id="rId1" Type="{0}/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/>
</Relationships>)"},
    {"xl/_rels/workbook.xml.rels", R"(<Relationships xmlns="{0}/package/2006/relationships">
<Relationship Id="rId1" Type="{0}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/>
<Relationship Id="rId2" Type="{0}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet2.xml"/>
<Relationship Id="rId3" Type="{0}/officeDocument/2006/relationships/styles" Target="styles.xml"/>
</Relationships>)"},
    {"xl/workbook.xml", R"(<workbook xmlns="{0}/spreadsheetml/2006/main"
 xmlns:r="{0}/officeDocument/2006/relationships"><bookViews><workbookView/></bookViews><sheets>
<sheet name="Results" sheetId="1" r:id="rId1"/><sheet name="Remarks" sheetId="2" r:id="rId2"/>
</sheets></workbook>)"},
    // The second style is bold.
    {"xl/styles.xml", R"(<styleSheet xmlns="{0}/spreadsheetml/2006/main">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font>
</fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>)"},
});

/// "A1" for the first.
std::string cell_reference(std::size_t column, std::size_t row) {
  std::string letters;
  for (std::size_t left = column + 1; left > 0; left = (left - 1) / 26)
    letters.insert(0, 1, static_cast<char>('A' + (left - 1) % 26));
  return letters + std::to_string(row + 1);
}

/// A string is never run as a formula, whatever it starts with.
std::string text_cell(std::size_t column, std::size_t row, std::string_view text, bool bold = false) {
  // A spreadsheet reads _x0041_ as A, and XML has no room for the last two codes of the first plane.
  std::string safe = replace_all(escaped(one_line(text, 30'000)), "_x0", "_x005F_x0");
  for (const char* code : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) safe = replace_all(safe, code, " ");
  return fmt::format(R"(<c r="{}" s="{:d}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                     cell_reference(column, row), bold, safe);
}

std::string sheet_row(std::size_t row, std::string_view cells) {
  return fmt::format(R"(<row r="{}">{}</row>)", row + 1, cells);
}

class WorkbookDraft {
 public:
  explicit WorkbookDraft(const TableModel& table) : title_(table.title), columns_(table.columns) {
    for (const auto& [name, text] : fixed_parts) {
      start_part(name, fmt::format(fmt::runtime(text), "http://schemas.openxmlformats.org",
                                   "application/vnd.openxmlformats-officedocument.spreadsheetml"));
    }
    std::string widths;
    std::string headings;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto [label, unit] = name_parts(columns_[i].name);
      const std::string heading = unit.empty() ? label : fmt::format("{} ({})", label, unit);
      widths += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", i + 1,
                            std::clamp<std::size_t>(heading.size() + 3, 15, 255));
      headings += text_cell(i, 0, heading, true);
    }
    start_part("xl/worksheets/sheet1.xml",
               fmt::format(R"(<worksheet xmlns="{}"><sheetViews><sheetView workbookViewId="0">)"
                           R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                           "</sheetView></sheetViews><cols>{}</cols><sheetData>{}",
                           sheet_namespace, widths, sheet_row(0, headings)));
  }

  void add(const Chunk& chunk) {
    for (std::size_t row = 0; row < row_count(chunk); ++row) {
      heed_stop();
      ++last_row_;
      std::string cells;
      for (std::size_t i = 0; i < chunk.size(); ++i) append_cell(cells, i, chunk[i][row]);
      archive_.write(sheet_row(last_row_, cells));
    }
  }

  std::string finish(const Remarks& remarks) {
    constexpr std::string_view sheet_end = "</sheetData></worksheet>";
    archive_.write(sheet_end);
    start_part("xl/worksheets/sheet2.xml", fmt::format(R"(<worksheet xmlns="{}"><sheetData>)", sheet_namespace));
    const std::vector<std::string> titles{title_};
    std::size_t row = 0;
    for (const auto& [kind, texts] : {std::pair("title", &titles),
                                      {"finding", &remarks.findings},
                                      {"note", &remarks.notes},
                                      {"warning", &remarks.warnings},
                                      {"missed", &remarks.misses}}) {
      for (const std::string& text : *texts) {
        archive_.write(sheet_row(row, text_cell(0, row, kind) + text_cell(1, row, text)));
        ++row;
      }
    }
    archive_.write(sheet_end);
    return archive_.finish();
  }

 private:
  void start_part(std::string_view name, std::string_view text) {
    archive_.start_part(std::string(name));
    archive_.write(xml_head);
    archive_.write(text);
  }

  void append_cell(std::string& cells, std::size_t column, double value) const {
    const std::vector<std::string>& words = columns_[column].words;
    if (std::isnan(value)) return;
    if (!words.empty()) {
      cells += text_cell(column, last_row_, words[static_cast<std::size_t>(value)]);
    } else if (std::isinf(value)) {
      cells += text_cell(column, last_row_, value > 0 ? "inf" : "-inf");
    } else {
      cells.append(R"(<c r=")").append(cell_reference(column, last_row_)).append(R"("><v>)");
      append_number(cells, value);
      cells += "</v></c>";
    }
  }

  std::string title_;
  std::vector<Column> columns_;
  ZipWriter archive_;
  std::size_t last_row_ = 0;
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
  const auto draft = std::make_shared<WorkbookDraft>(table);
  return {[draft](const Chunk& chunk) { draft->add(chunk); },
          [draft, out](const Remarks& remarks) { out(draft->finish(remarks)); }};
}

}  // namespace shieldline
