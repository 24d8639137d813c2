#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace shieldline {

/// Warnings in the order that they arose, each said once however many layers or sweep steps raise it.
class Warnings {
 public:
  void add(std::string message) { keep(messages_, std::move(message)); }

  /// What is no fault but should be known, such as which of a file's traces was taken.
  void note(std::string message) { keep(notes_, std::move(message)); }

  void add(const Warnings& others) {
    for (const std::string& message : others.messages_) add(message);
    for (const std::string& message : others.notes_) note(message);
  }

  [[nodiscard]] const std::vector<std::string>& messages() const { return messages_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  static void keep(std::vector<std::string>& kept, std::string message) {
    constexpr std::size_t most = 30;
    if (kept.size() > most || std::ranges::find(kept, message) != kept.end()) return;
    kept.push_back(kept.size() < most ? std::move(message) : "there are more warnings than these");
  }

  std::vector<std::string> messages_;
  std::vector<std::string> notes_;
};

}  // namespace shieldline
