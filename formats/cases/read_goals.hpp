#pragma once

#include <shieldline/studies/detail/requirement.hpp>

namespace shieldline::detail {

[[nodiscard]] Requirement read_requirement(const Node& table);

[[nodiscard]] Goal read_goal(const Node& table);

}  // namespace shieldline::detail
