#pragma once

#include "studies/requirement.hpp"

namespace shieldline {

[[nodiscard]] Requirement read_requirement(const Node& table);

[[nodiscard]] Goal read_goal(const Node& table);

}  // namespace shieldline
