// The manual and the examples say only what runs.

#include "app/commands/commands.hpp"
#include "app/manual/key_tables.hpp"
#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

std::vector<std::string> files_in(const std::string& folder, std::string_view ending) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(in_project(folder))) {
    if (entry.path().extension() == ending) names.push_back(entry.path().lexically_relative(in_project("")));
  }
  std::ranges::sort(names);
  return names;
}

std::vector<std::string> pages() {
  std::vector<std::string> names = files_in("examples", ".toml");
  std::ranges::copy(files_in("docs", ".md"), std::back_inserter(names));
  names.emplace_back("README.md");
  return names;
}

/// Each line that starts with the program's name, in a page or in an example's comments.
std::vector<std::string> commands_in(const std::string& page) {
  std::vector<std::string> lines;
  const std::string text = replace_all(read_text_file(in_project(page), case_limit), "\\\n", "");
  for (std::string_view line : split(text, '\n')) {
    if (page.ends_with(".toml") && line.starts_with('#')) line = trim(line.substr(1));
    if (line.starts_with("shieldline ") || line.starts_with("ngspice -b")) lines.emplace_back(line);
    if (line.starts_with("scripts/run ")) lines.push_back(replace_all(std::string(line), "scripts/run", "shieldline"));
  }
  return lines;
}

using Manual = testing::TestWithParam<std::string>;

TEST_P(Manual, EveryCommandRuns) {
  const Sandbox sandbox;
  std::filesystem::copy(in_project("examples"), sandbox.file("examples"), std::filesystem::copy_options::recursive);
  std::filesystem::copy(in_project("docs"), sandbox.file("docs"), std::filesystem::copy_options::recursive);
  const std::vector<std::string> lines = commands_in(GetParam());
  EXPECT_TRUE(!lines.empty() || GetParam().ends_with(".md")) << "an example says how to run it";
  for (const std::string& line : lines) {
    const Outcome outcome = sandbox.shell(until_it_serves(line));
    EXPECT_EQ(outcome.status, line.ends_with("# exits 1") ? 1 : 0) << line << "\n" << outcome.err;
  }
}

TEST(KeyTables, TheManualHasEachSectionAndNoneIsStale) {
  std::string manual;
  for (const std::string& name : files_in("docs", ".md")) {
    const std::string page = read_text_file(in_project(name), case_limit);
    EXPECT_EQ(page, cli::with_key_tables(page)) << name << " is stale: cmake --build build --target shieldline_docs";
    manual += page;
  }
  for (const Schema* schema : documented_schemas())
    EXPECT_THAT(manual, HasSubstr(fmt::format("\n<!-- keys {} -->", split(schema->name, '.')[0])));
}

TEST(KeyTables, AStaleOneIsWrittenAnewAndTheRestStays) {
  const std::string fresh = cli::with_key_tables("before\n<!-- keys goal -->\n| old |\n<!-- end -->\nafter\n");
  EXPECT_THAT(fresh, testing::AllOf(testing::StartsWith("before\n"), HasSubstr("| `max_mass` |"), Not(HasSubstr("old")),
                                    testing::EndsWith("<!-- end -->\nafter\n")));
  EXPECT_THAT(refusal([] { return cli::with_key_tables("\n<!-- keys goal -->\ntext"); }), HasSubstr("no line"));
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, testing::ValuesIn(pages()), [](const auto& each) {
  std::string name = each.param;
  std::ranges::replace_if(
      name, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  return name;
});

}  // namespace
}  // namespace shieldline::test
