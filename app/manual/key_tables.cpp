#include "app/manual/key_tables.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "app/commands/commands.hpp"
#include "formats/schema/key_list.hpp"

namespace shieldline::cli {
namespace {

std::string markdown_row(const KeyRow& row, std::string_view section) {
  if (row.names_the_kind) return fmt::format("| **`{} = \"{}\"`** | **{}** | | |\n", row.key, row.kind, row.meaning);
  const std::string within = row.section == section ? "" : row.section.substr(section.size() + 1) + ": ";
  return fmt::format("| {}`{}` | {} | {} | {} |\n", within, row.key, row.meaning, row.fallback, row.values);
}

std::string markdown_table(std::string_view section) {
  const std::vector<KeyRow> rows = key_rows(documented_schemas(), section);
  if (rows.empty()) throw InputError(fmt::format("there is no section {}", section));
  std::string table = "| Key | Meaning | Default | Values |\n|---|---|---|---|\n";
  for (const KeyRow& row : rows) table += markdown_row(row, section);
  return table;
}

}  // namespace

std::string with_key_tables(const std::string& page) {
  constexpr std::string_view opening = "\n<!-- keys ";
  std::string fresh;
  std::size_t done = 0;
  for (std::size_t at = page.find(opening); at != std::string::npos; at = page.find(opening, done)) {
    const std::size_t name = at + opening.size();
    const std::size_t table = page.find('\n', name) + 1;
    const std::size_t end = page.find("<!-- end -->", name);
    if (end >= page.find(opening, name)) throw InputError("a table of keys has no line <!-- end -->");
    fresh += fmt::format("{}\n{}\n", page.substr(done, table - done),
                         markdown_table(page.substr(name, page.find(' ', name) - name)));
    done = end;
  }
  return fresh + page.substr(done);
}

}  // namespace shieldline::cli
