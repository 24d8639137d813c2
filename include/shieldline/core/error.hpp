#pragma once

#include <stdexcept>

namespace shieldline {

/// The question cannot be answered as asked. The message names the place and the likely fix.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An engine, a helper program or the system failed on a valid question.
class EngineError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The caller raised `Control::stop`.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

}  // namespace shieldline
