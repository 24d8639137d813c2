#include "app/commands/part_files.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "spice/dialect.hpp"
#include "spice/symbols/bench.hpp"
#include "studies/table_model.hpp"

namespace shieldline {
namespace {

using PartKind = PartFile::Kind;
using Path = std::filesystem::path;

std::string ending_of(const Node& output) { return lower(Path(output.text).extension().string()); }

PartKind kind_of(const Node& output) {
  const std::string ending = ending_of(output);
  return ending == ".asy"         ? PartKind::ltspice_symbol
         : ending == ".asc"       ? PartKind::ltspice_schematic
         : ending == ".kicad_sym" ? PartKind::kicad_symbol
                                  : PartKind::library;
}

/// KiCad's simulator is ngspice.
Dialect own_dialect(PartKind kind) { return kind == PartKind::kicad_symbol ? Dialect::ngspice : Dialect::ltspice; }

/// LTspice would add loss to another dialect's inductors, and ngspice stops at the words that prevent it.
bool tool_reads(PartKind kind, Dialect dialect) {
  return dialect == own_dialect(kind) || (kind == PartKind::kicad_symbol && dialect == Dialect::generic);
}

/// The text of a file that was not named for output. Throws InputError unless it is absent, or one of ours.
std::string replaceable_text(const Path& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return "";
  std::string text = read_file_bytes(path, data_limit);
  if (text.starts_with("* Shieldline: ") || text.find("\nSYMATTR Description Shieldline: ") != std::string::npos)
    return text;
  throw InputError(
      fmt::format("--output: {} is needed beside it, but a file of that name is there already; choose another name, or "
                  "name that one with -o too",
                  in_quotes(path.string())));
}

Path in_other_dialect(const Path& library, Dialect dialect) {
  return library.parent_path() / fmt::format("{}-{}", syntax_of(dialect).name, library.filename().string());
}

PartFile first_library(const std::vector<Node>& outputs, const std::vector<PartFile>& symbols,
                       const Arguments& arguments) {
  PartFile library{.dialect = own_dialect(symbols.front().kind)};
  if (const std::optional<Node> given = arguments.node("dialect")) {
    const Dialect dialect = dialect_of(arguments);
    if (std::ranges::none_of(symbols, [&](const PartFile& file) { return tool_reads(file.kind, dialect); })) {
      refuse(*given, fmt::format("the tool that opens {} does not take this dialect; use {}, or leave it out",
                                 in_quotes(symbols.front().path.string()), syntax_of(library.dialect).name));
    }
    library.dialect = dialect;
  }
  const Names endings{".lib", ".sub", ".inc"};
  for (const Node& output : outputs) {
    const bool is_text = !names_a_symbol(output) && ending_of(output) != ".html";
    if (!is_among(endings, ending_of(output)) && !(is_text && arguments.has("subckt"))) continue;
    library.path = output.text;
    return library;
  }
  library.path = Path(symbols.front().path).replace_extension(".lib");
  library.is_companion = true;
  // One that serves the other tool's symbol stays.
  const std::string there = replaceable_text(library.path);
  if (!there.empty() && (there.find(" Rpar=0\n") != std::string::npos) != (library.dialect == Dialect::ltspice))
    library.path = in_other_dialect(library.path, library.dialect);
  return library;
}

/// The stem of the symbol beside a schematic, which is added to the files if there is none.
std::string symbol_beside(const PartFile& schematic, std::vector<PartFile>& files) {
  for (const PartFile& file : files) {
    if (file.kind == PartKind::ltspice_symbol && file.path.parent_path() == schematic.path.parent_path())
      return file.path.stem().string();
  }
  // LTspice takes a symbol that is named like a schematic for that schematic's block.
  std::string stem = schematic.path.stem().string() + "_wall";
  std::ranges::replace_if(
      stem, [](char c) { return !is_letter(c) && !is_digit(c) && c != '-'; }, '_');
  files.push_back({PartKind::ltspice_symbol, schematic.path.parent_path() / (stem + ".asy"), schematic.dialect,
                   schematic.library, "", true});
  return stem;
}

std::string part_text(const PartFile& file, const PartDeck& deck) {
  if (file.kind == PartKind::library) return text_of(deck, file.dialect, true);
  const auto whole = [](const Path& path) { return std::filesystem::absolute(path).lexically_normal(); };
  const LibraryPart part =
      part_of(deck.part, whole(file.library).lexically_relative(whole(file.path).parent_path()).generic_string());
  if (file.kind == PartKind::ltspice_schematic) return schematic_text(deck, part, file.symbol);
  return file.kind == PartKind::kicad_symbol ? kicad_symbol(part) : ltspice_symbol(part);
}

}  // namespace

bool names_a_symbol(const Node& output) { return kind_of(output) != PartKind::library; }

std::vector<PartFile> part_files(const std::vector<Node>& outputs, const Arguments& arguments) {
  std::vector<PartFile> symbols;
  for (const Node& output : outputs) {
    if (names_a_symbol(output)) symbols.push_back({kind_of(output), output.text});
  }
  if (symbols.empty()) return {};
  const PartFile library = first_library(outputs, symbols, arguments);
  std::vector<PartFile> files{library};
  for (PartFile& symbol : symbols) {
    const bool shares = tool_reads(symbol.kind, library.dialect);
    symbol.dialect = shares ? library.dialect : own_dialect(symbol.kind);
    symbol.library = shares ? library.path : in_other_dialect(library.path, symbol.dialect);
    if (std::ranges::count(files, symbol.library, &PartFile::path) == 0)
      files.push_back({.path = symbol.library, .dialect = symbol.dialect, .is_companion = true});
    if (symbol.kind != PartKind::ltspice_schematic) files.push_back(symbol);
  }
  for (PartFile& schematic : symbols) {
    if (schematic.kind != PartKind::ltspice_schematic) continue;
    schematic.symbol = symbol_beside(schematic, files);
    files.push_back(schematic);
  }
  for (const PartFile& file : files) {
    if (file.is_companion) static_cast<void>(replaceable_text(file.path));
  }
  return files;
}

std::vector<std::string> part_texts(const std::vector<PartFile>& files, const Answer& answer, Remarks& remarks) {
  std::map<Dialect, ExportedPart> walls;
  return each_of(files, [&](const PartFile& file) {
    if (!walls.contains(file.dialect))
      merge(remarks, walls.emplace(file.dialect, answer.library(file.dialect)).first->second.remarks);
    if (file.is_companion)
      remarks.notes.push_back(
          fmt::format("{} is written too, and must stay beside the others", one_line(file.path.string())));
    return part_text(file, walls.at(file.dialect).deck);
  });
}

}  // namespace shieldline
