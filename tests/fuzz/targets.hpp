#pragma once

// One function for each parser. Given any bytes, it may refuse them with an InputError, and do nothing worse.

#include <map>
#include <string>

namespace shieldline::test {

[[nodiscard]] const std::map<std::string, void (*)(const std::string&)>& fuzz_targets();

/// Runs a target, and returns whether it took the bytes.
bool takes(const std::string& target, const std::string& bytes);

}  // namespace shieldline::test
