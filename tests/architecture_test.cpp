// The order of the folders, as docs/architecture.md gives it.

#include "core/text.hpp"
#include "formats/text_file.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

/// Each may use those before it.
const Names folders_in_order{"core",    "models",  "netlist",     "solver", "spice",
                             "studies", "formats", "instruments", "app"};

struct SourceFile {
  /// From the root of the project.
  std::string path;
  std::string text;
};

std::vector<SourceFile> sources_in(const std::string& folder) {
  std::vector<SourceFile> files;
  for (auto entry = std::filesystem::recursive_directory_iterator(in_project(folder)); entry != end(entry); ++entry) {
    const std::filesystem::path& path = entry->path();
    if (path.filename() == "node_modules") entry.disable_recursion_pending();
    if (path.extension() == ".cpp" || path.extension() == ".hpp")
      files.push_back({path.lexically_relative(in_project("")), read_text_file(path, case_limit)});
  }
  return files;
}

/// As they are written, with their quotes or brackets.
std::vector<std::string> includes_of(const SourceFile& file) {
  std::vector<std::string> names;
  for (const std::string_view line : split(file.text, '\n')) {
    if (line.starts_with("#include ")) names.emplace_back(split(line, ' ')[1]);
  }
  return names;
}

/// The includes that reach a later folder, or that do not run from the root.
std::vector<std::string> includes_out_of_order(const SourceFile& file, std::size_t rank) {
  std::vector<std::string> found;
  for (const std::string& name : includes_of(file)) {
    const bool is_public = name.starts_with("<shieldline/");
    if (!is_public && (!name.starts_with('"') || name.ends_with(".inc\""))) continue;
    const std::string path = name.substr(is_public ? name.find('/') + 1 : 1);
    if (index_of(folders_in_order, split(path, '/')[0]) > rank || path.find("..") != std::string::npos)
      found.push_back(name);
  }
  return found;
}

TEST(Architecture, EachFolderUsesOnlyThoseAboveIt) {
  for (std::size_t rank = 0; rank < folders_in_order.size(); ++rank) {
    const std::string folder(folders_in_order[rank]);
    std::vector<SourceFile> files = sources_in(folder);
    EXPECT_THAT(files, Not(IsEmpty())) << folder;
    if (const std::string headers = "include/shieldline/" + folder; std::filesystem::exists(in_project(headers)))
      std::ranges::move(sources_in(headers), std::back_inserter(files));
    for (const SourceFile& file : files) EXPECT_THAT(includes_out_of_order(file, rank), IsEmpty()) << file.path;
  }
}

TEST(Architecture, AnIncludeOutOfOrderIsSeen) {
  const SourceFile file{"models/x.cpp", R"(#include <vector>
#include <shieldline/core/error.hpp>
#include <shieldline/spice/deck.hpp>
#include "models/model.hpp"
#include "netlist/devices.hpp"
#include "models/../solver/nodal.hpp"
#include "beside.hpp")"};
  EXPECT_THAT(includes_out_of_order(file, 1), ElementsAre("<shieldline/spice/deck.hpp>", "\"netlist/devices.hpp\"",
                                                          "\"models/../solver/nodal.hpp\"", "\"beside.hpp\""));
}

TEST(Architecture, APublicHeaderNeedsOnlyOthersAndTheStandardLibrary) {
  for (const SourceFile& file : sources_in("include"))
    EXPECT_THAT(includes_of(file), Each(testing::MatchesRegex("<([a-z_]+|shieldline/.*)>"))) << file.path;
}

TEST(Architecture, NothingIsCalledDetail) {
  for (const std::string_view folder : folders_in_order) {
    for (const SourceFile& file : sources_in(std::string(folder))) {
      EXPECT_THAT(file.path, Not(HasSubstr("detail")));
      EXPECT_FALSE(file.text.find("namespace detail") != std::string::npos ||
                   file.text.find("::detail") != std::string::npos)
          << file.path;
    }
  }
}

}  // namespace
}  // namespace shieldline::test
