// libFuzzer's way in. SHIELDLINE_FUZZ_TARGET names the parser.

#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): the library chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("SHIELDLINE_FUZZ_TARGET");
  shieldline::test::takes(target != nullptr ? target : "case", {reinterpret_cast<const char*>(data), size});
  return 0;
}
