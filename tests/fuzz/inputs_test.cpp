// inputs/TARGET holds what the fuzzer starts from, and each input that it has found a fault with.

#include <fstream>

#include "tests/fuzz/targets.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Fuzzing, EachKeptInputIsTakenOrRefusedAsItsNameSays) {
  for (const auto& [target, function] : fuzz_targets()) {
    for (const auto& entry : std::filesystem::directory_iterator(in_project("tests/fuzz/inputs/" + target))) {
      std::ifstream file(entry.path(), std::ios::binary);
      const std::string bytes(std::istreambuf_iterator<char>(file), {});
      EXPECT_EQ(takes(target, bytes), !entry.path().filename().string().starts_with("bad-")) << entry.path();
    }
  }
}

}  // namespace
}  // namespace shieldline::test
