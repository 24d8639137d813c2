#pragma once

#include <string>

#include <shieldline/models/source.hpp>
#include <shieldline/models/stack.hpp>

namespace shieldline {

/// A question: a wall, what lights it and at which frequencies. One that was read from a file may also sweep its
/// values, and hold the sections that other studies need. Immutable, and cheap to copy.
class Case {
 public:
  /// Throws InputError if there is no frequency, or one that is not above zero.
  Case(const Stack& stack, const Source& source, std::vector<double> frequencies_hz, std::string title = "");

  // For the library's own use.
  struct Model;
  explicit Case(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

}  // namespace shieldline
