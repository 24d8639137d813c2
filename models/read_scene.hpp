#pragma once

// Each reader takes the keys of the whole case.

#include "core/documents/keys.hpp"
#include "models/model.hpp"

namespace shieldline {

inline constexpr std::size_t max_layers = 10000;

[[nodiscard]] const Schema& backing_schema();

/// Of a [stack.NAME].
[[nodiscard]] const Schema& stack_schema();

/// Reads the [source], [[layer]] and [backing].
[[nodiscard]] Recipe<Scene> read_scene(const Keys& root);

/// Reads the [stack.NAME] that `name` holds the name of, or bare metal for "metal".
[[nodiscard]] Recipe<Stack> read_stack(const Keys& root, const Node& name);

/// Checks every [stack.NAME], whether it is used or not.
void check_stacks(const Keys& root);

}  // namespace shieldline
