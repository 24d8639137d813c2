#pragma once

#include "core/numerics/array_math.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {

/// Runs a test in each instruction set that the processor has.
class EachTarget : public testing::TestWithParam<std::string> {
  void SetUp() override { use_vector_target(GetParam()); }
  void TearDown() override { use_vector_target(vector_targets().front()); }
};

inline std::string target_name(const testing::TestParamInfo<std::string>& each) { return each.param; }

}  // namespace shieldline::test
