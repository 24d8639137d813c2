#pragma once

#include "core/documents/keys.hpp"
#include "studies/requirement.hpp"

namespace shieldline {

[[nodiscard]] const Schema& requirement_schema();
[[nodiscard]] Requirement read_requirement(const Keys& keys);

[[nodiscard]] const Schema& goal_schema();
[[nodiscard]] Goal read_goal(const Keys& keys);

}  // namespace shieldline
