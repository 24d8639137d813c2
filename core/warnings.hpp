#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace shieldline {

/// Warnings in the order that they arose, each said once however many layers or sweep steps raise it.
class Warnings {
 public:
  void add(std::string message) {
    if (messages_.size() > most || std::ranges::find(messages_, message) != messages_.end()) return;
    messages_.push_back(messages_.size() < most ? std::move(message) : "there are more warnings than these");
  }

  void add(const Warnings& others) {
    for (const std::string& message : others.messages_) add(message);
  }

  [[nodiscard]] const std::vector<std::string>& messages() const { return messages_; }

 private:
  static constexpr std::size_t most = 30;
  std::vector<std::string> messages_;
};

}  // namespace shieldline
