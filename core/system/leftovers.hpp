#pragma once

// The drafts and scratch folders that exist just now, for a program that must end without running its destructors.

#include <filesystem>
#include <functional>

namespace shieldline {

/// Runs `make`, and notes the path that it gives, unless that is empty.
std::filesystem::path make_leftover(const std::function<std::filesystem::path()>& make);

/// For one that has been removed, or has become a result.
void forget_leftover(const std::filesystem::path& path);

/// Removes them all, and ends the process before any thread can make another.
[[noreturn]] void exit_without_leftovers(int status);

}  // namespace shieldline
