// Writes those parts of the manual that come from the program's own descriptions.
//   shieldline_manual MAN_PAGE COMPLETION    the man page and the completion for bash, as part of the build
//   shieldline_manual --keys FOLDER          the tables of keys, within that folder's pages

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <map>

#include "app/cli/options.hpp"
#include "app/manual/key_tables.hpp"
#include "formats/cases/read_case.hpp"
#include "formats/pending_file.hpp"
#include "formats/tables/writer.hpp"
#include "formats/text_file.hpp"

namespace shieldline::cli {
namespace {

/// A long list of choices may break after a bar.
std::string roff(std::string_view text) {
  return "\\&" + replace_all(replace_all(std::string(text), "-", "\\-"), "|", "|\\:");
}

std::string entry_of(const Option& option) {
  const std::string name = is_positional(option)
                               ? std::string(option.name)
                               : fmt::format("{}--{}", option.name == "output" ? "-o, " : "", option.name);
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(name), roff(option.value), roff(option.help));
}

std::string man_page() {
  std::string commands;
  // Options that several commands share are listed once, under their group.
  std::map<std::string_view, std::vector<std::string>> groups;
  for (const Command& command : all_commands()) {
    commands += fmt::format(".SS {}\n{}\n", command.name, roff(command.summary));
    for (const Option& option : all_options(command)) {
      if (option.group == Option().group) {
        commands += entry_of(option);
        continue;
      }
      std::vector<std::string>& entries = groups[option.group];
      if (std::ranges::count(entries, entry_of(option)) == 0) entries.push_back(entry_of(option));
    }
    for (const std::string_view example : command.examples)
      commands += fmt::format(".PP\n$ shieldline {}\n", roff(example));
  }
  std::string shared;
  for (const auto& [group, entries] : groups) shared += fmt::format(".SS {}\n{}", group, fmt::join(entries, ""));
  return fmt::format(R"(.TH SHIELDLINE 1 "" "Shieldline {}"
.nh
.ad l
.SH NAME
shieldline \- {}
.SH SYNOPSIS
\fBshieldline\fR \fICOMMAND\fR [\fICASE\fR] [\fIOPTIONS\fR]
.SH COMMANDS
{}.SH SHARED OPTIONS
\fBshieldline\fR \fICOMMAND\fR \fB\-\-help\fR says which of these a command takes.
{}.SH EXIT STATUS
{}
.SH FILES
The manual, the lessons and the examples are in share/shieldline, under the prefix of the installation.
)",
                     version(), purpose, commands, shared, exit_statuses);
}

/// The words that may follow an option. None, for a file or a number.
std::string words_after(const Option& option) {
  if (option.value.starts_with("MATERIAL")) return "$materials";
  return option.value.find('|') == std::string_view::npos ? "" : replace_all(std::string(option.value), "|", " ");
}

std::string completion() {
  std::string names;
  std::string flags;
  std::string values;
  for (const Command& command : all_commands()) {
    names += fmt::format(" {}", command.name);
    flags += fmt::format("    {}) flags=\"--help", command.name);
    for (const Option& option : all_options(command)) {
      if (!is_positional(option)) flags += fmt::format(" --{}", option.name);
      if (!words_after(option).empty())
        values += fmt::format("    '{} --{}') words=\"{}\" ;;\n", command.name, option.name, words_after(option));
    }
    flags += "\" ;;\n";
  }
  const auto materials =
      each_of(library_entries({}), [](const LibraryEntry& entry) { return entry.material.model().name; });
  return fmt::format(R"(# Completion for shieldline. Where it offers no word, bash offers files.
_shieldline() {{
  local flags='' words='' materials='{}'
  case ${{COMP_WORDS[1]}} in
{}  esac
  case "${{COMP_WORDS[1]}} $3" in
{}    'materials materials') words=$materials ;;
  esac
  [[ $2 != -* ]] || words=$flags
  ((COMP_CWORD > 1)) || words='--help --version{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _shieldline shieldline
)",
                     fmt::join(materials, " "), flags, values, names);
}

void refresh_pages(const std::filesystem::path& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() != ".md") continue;
    PendingFile page(entry.path());
    page.write(with_key_tables(read_text_file(entry.path(), case_limit)));
    page.close();
    page.commit();
  }
}

}  // namespace
}  // namespace shieldline::cli

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): that fails the build, as it should.
  if (argc == 3 && std::string_view(argv[1]) == "--keys") {
    shieldline::cli::refresh_pages(argv[2]);
    return 0;
  }
  const bool written = argc == 3 && (std::ofstream(argv[1]) << shieldline::cli::man_page()).flush() &&
                       (std::ofstream(argv[2]) << shieldline::cli::completion()).flush();
  return written ? 0 : 1;
}
