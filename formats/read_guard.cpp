#include "formats/read_guard.hpp"

#include <utility>

#include "core/text.hpp"

namespace shieldline {
namespace {

const ReadGuard*& innermost_guard() {
  thread_local const ReadGuard* guard = nullptr;
  return guard;
}

}  // namespace

ReadGuard::ReadGuard(std::vector<Node> outputs)
    : outputs_(std::move(outputs)), outer_(std::exchange(innermost_guard(), this)) {}

ReadGuard::~ReadGuard() { innermost_guard() = outer_; }

void ReadGuard::check(const std::filesystem::path& input) {
  if (innermost_guard() == nullptr) return;
  for (const Node& output : innermost_guard()->outputs_) {
    std::error_code missing;
    if (!std::filesystem::equivalent(input, output.text, missing)) continue;
    refuse(output, in_quotes(output.text) + " is also an input, which would be lost; choose another name");
  }
}

}  // namespace shieldline
