#include "formats/data/workbook.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <map>
#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "formats/data/page.hpp"
#include "formats/zip_archive.hpp"

namespace shieldline {
namespace {

constexpr std::string_view sheet_mark = "\f[sheet] ";

[[noreturn]] void refuse_workbook() {
  throw InputError("its XML is damaged; open it in a spreadsheet, and save it again");
}

/// Some programs put a prefix before every name.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Parses one such element at a time, since the tree of a whole sheet would take many times the memory of its text.
void for_each_element(std::string_view xml, std::string_view name, const std::function<void(pugi::xml_node)>& take) {
  constexpr std::size_t longest = 4U << 20U;
  pugi::xml_document document;
  for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at + 1)) {
    const std::string_view rest = xml.substr(at, longest);
    const std::string_view tag = rest.substr(1, rest.substr(0, 100).find_first_of(" \t\r\n/>") - 1).substr(0, 100);
    if (local_name(tag) != name) continue;
    heed_stop();
    std::size_t end = rest.find('>');
    if (end != std::string_view::npos && rest[end - 1] != '/')
      end = rest.find('>', rest.find(fmt::format("</{}>", tag)));
    if (end == std::string_view::npos ||
        !document.load_buffer(rest.data(), end + 1, pugi::parse_default, pugi::encoding_utf8))
      refuse_workbook();
    take(document.first_child());
    at += end;
  }
}

/// Of a string, which may be in runs of several fonts.
std::string string_in(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item) {
    if (local_name(child.name()) == "t") text += child.text().get();
    for (const pugi::xml_node part : child) {
      if (local_name(child.name()) == "r" && local_name(part.name()) == "t") text += part.text().get();
    }
  }
  return one_line(text, 1000);
}

/// What the cells of every sheet refer to.
struct SharedParts {
  /// Run together, each from its start to the next one's.
  std::string strings;
  std::vector<std::size_t> starts{0};
  /// For each style, which of the `units` it shows after a number.
  std::vector<std::uint8_t> unit_of_style;
  std::vector<std::string> units{"", "%"};
};

/// "%" for 0.0%, and " MHz" for 0" MHz". A comma before the unit divides the number, which is then not in that unit.
std::string unit_in_format(std::string_view code) {
  const std::vector<std::string_view> parts = split(code.substr(0, code.find(';')), '"');
  if (mentions(parts[0], {"%"})) return "%";
  return parts.size() == 3 && !trim(parts[0]).ends_with(',') && is_unit(parts[1]) ? " " + one_line(trim(parts[1]), 12)
                                                                                  : "";
}

SharedParts shared_parts(const PartReader& read_part) {
  SharedParts shared;
  for_each_element(read_part("xl/sharedStrings.xml"), "si", [&](pugi::xml_node item) {
    shared.strings += string_in(item);
    shared.starts.push_back(shared.strings.size());
  });
  const std::string styles = read_part("xl/styles.xml");
  std::map<int, std::uint8_t> formats{{9, 1}, {10, 1}};
  for_each_element(styles, "numFmt", [&](pugi::xml_node format) {
    const std::string unit = unit_in_format(format.attribute("formatCode").value());
    if (unit.empty() || shared.units.size() > 250) return;
    formats[format.attribute("numFmtId").as_int()] = static_cast<std::uint8_t>(shared.units.size());
    shared.units.push_back(unit);
  });
  for_each_element(std::string_view(styles).substr(std::min(styles.find("cellXfs"), styles.size())), "xf",
                   [&](pugi::xml_node style) {
                     const auto found = formats.find(style.attribute("numFmtId").as_int());
                     shared.unit_of_style.push_back(found == formats.end() ? 0 : found->second);
                   });
  return shared;
}

std::string cell_text(pugi::xml_node cell, const SharedParts& shared) {
  const std::string_view type = cell.attribute("t").value();
  const pugi::xml_node value = cell.find_child(
      [&](pugi::xml_node child) { return local_name(child.name()) == (type == "inlineStr" ? "is" : "v"); });
  if (value.empty()) return "";
  if (type == "inlineStr") return string_in(value);
  if (type == "b") return value.text().as_bool() ? "TRUE" : "FALSE";
  if (type == "s") {
    const std::size_t index = value.text().as_uint();
    if (index + 1 >= shared.starts.size()) refuse_workbook();
    return shared.strings.substr(shared.starts[index], shared.starts[index + 1] - shared.starts[index]);
  }
  std::string text = one_line(value.text().get(), 1000);
  if ((!type.empty() && type != "n") || text.empty()) return text;
  const std::size_t style = cell.attribute("s").as_uint();
  const std::string& unit = shared.units[style < shared.unit_of_style.size() ? shared.unit_of_style[style] : 0];
  if (unit == "%") text = fmt::format("{}", 100 * value.text().as_double());
  // "1.234" could pass for a thousand and more, among numbers that were kept as text with decimal commas.
  const bool has_three_decimals = text.size() > 4 && text[text.size() - 4] == '.' && !mentions(text, {"e", "E"});
  return text + (has_three_decimals ? "0" : "") + unit;
}

/// From 0, of a reference such as "AB12"; or `next` if there is none.
std::size_t column_of_cell(std::string_view reference, std::size_t next) {
  std::size_t column = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(reference.size(), 4) && is_letter(reference[i]); ++i)
    column = 26 * column + (static_cast<unsigned>(reference[i]) & 0x1FU);
  return column == 0 ? next : column - 1;
}

void append_row(pugi::xml_node row, const SharedParts& shared, std::string& text) {
  std::size_t next = 0;
  std::size_t tabs = 0;
  for (const pugi::xml_node cell : row) {
    if (local_name(cell.name()) != "c") continue;
    const std::size_t column = column_of_cell(cell.attribute("r").value(), next);
    if (column < next) refuse_workbook();
    next = column + 1;
    const std::string content = cell_text(cell, shared);
    if (content.empty()) continue;
    if (column >= max_columns) throw InputError(fmt::format("a table may have {} columns at most", max_columns));
    text.append(column - std::exchange(tabs, column), '\t');
    text += content.starts_with('"') ? '"' + replace_all(content, "\"", "\"\"") + '"' : content;
  }
}

/// Each row on the line of its own number, so that a message can name it.
void append_sheet(std::string_view xml, const SharedParts& shared, const SizeLimit& limit, std::string& text) {
  std::size_t line = 1;
  std::size_t last = 0;
  for_each_element(xml, "row", [&](pugi::xml_node row) {
    const std::size_t number = row.attribute("r").as_uint(static_cast<unsigned>(last + 1));
    if (number <= last || number > (1U << 20U)) refuse_workbook();
    last = number;
    std::string cells;
    append_row(row, shared, cells);
    if (cells.empty()) return;
    text.append(number - std::exchange(line, number), '\n').append(cells);
    // A string that many cells share takes no room in the file.
    if (text.size() > limit.megabytes << 20U)
      throw InputError(fmt::format("too large; the limit is {} MB unpacked, so save only the sheet that is needed",
                                   limit.megabytes));
  });
  text += '\n';
}

}  // namespace

std::string sheets_text(const PartReader& read_part, const SizeLimit& limit) {
  const std::string workbook = read_part("xl/workbook.xml");
  if (workbook.empty()) throw InputError("this is no .xlsx workbook; save it as one, or as CSV");
  std::map<std::string, std::string> parts;
  for_each_element(read_part("xl/_rels/workbook.xml.rels"), "Relationship", [&](pugi::xml_node link) {
    const std::string target = link.attribute("Target").value();
    if (parts.size() < max_tables)
      parts[link.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
  });
  const SharedParts shared = shared_parts(read_part);
  std::string text;
  for_each_element(workbook, "sheet", [&](pugi::xml_node sheet) {
    const pugi::xml_attribute link =
        sheet.find_attribute([](pugi::xml_attribute each) { return local_name(each.name()) == "id"; });
    if (mentions(lower(sheet.attribute("state").value()), {"hidden"})) return;
    // Each part is read once, however often it is named.
    const auto part = parts.extract(link.value());
    if (part.empty()) refuse_workbook();
    text += fmt::format("{}{}\n", sheet_mark, one_line(sheet.attribute("name").value(), 100));
    append_sheet(read_part(part.mapped()), shared, limit, text);
  });
  return text;
}

bool is_zip_archive(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

std::string workbook_text(std::string_view bytes, const SizeLimit& limit, std::string_view name) {
  try {
    ZipArchive archive(bytes, limit.megabytes);
    return sheets_text(std::bind_front(&ZipArchive::read, &archive), limit);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", one_line(name, 1000), error.what()));
  }
}

std::vector<Worksheet> sheets_in(std::string_view text) {
  std::vector<Worksheet> sheets;
  while (text.starts_with(sheet_mark) && sheets.size() < max_tables) {
    text.remove_prefix(sheet_mark.size());
    const std::string_view sheet = text.substr(0, text.find(sheet_mark));
    const std::size_t end = std::min(sheet.find('\n'), sheet.size());
    sheets.push_back({std::string(sheet.substr(0, end)), std::string(sheet.substr(std::min(end + 1, sheet.size())))});
    text.remove_prefix(sheet.size());
  }
  return sheets;
}

}  // namespace shieldline
