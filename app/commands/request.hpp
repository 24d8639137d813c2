#pragma once

// What a front end asks for, in a form that the command line, the lab and Python all share.

#include <map>
#include <optional>

#include <shieldline/core/control.hpp>
#include <shieldline/studies/shielding.hpp>

#include "core/documents/variable.hpp"
#include "core/text.hpp"
#include "formats/text_file.hpp"

namespace shieldline {

/// The person at the bench.
struct Console {
  /// A line on how far a run is. It may be empty.
  std::function<void(const std::string&)> status;
  /// What must be seen at once, whatever becomes of the answer.
  std::function<void(const std::string&)> alarm;
  /// Whether the rows so far reach them even if the run fails, with no file.
  bool keeps_rows = false;
};

struct Request {
  /// The case, if the front end holds it. Otherwise it is the file that the argument "case" names, if any.
  std::optional<Node> document;
  /// Flags and positional arguments by name, without dashes. A switch has the value "true".
  std::map<std::string, std::vector<std::string>, std::less<>> arguments;
  /// Whether a Touchstone file will be written.
  bool for_touchstone = false;
  Control control;
  /// If set, the files that the arguments name are these, and none is read from the disk.
  std::shared_ptr<const Attachments> attachments;
  /// A limit that is lower than the studies' own.
  std::optional<std::size_t> most_rows;
  /// Whether a plain number is in SI units even where a person must write the unit, as it is from Python.
  bool bare_is_si = false;
  /// Only a front end that has one may drive real instruments.
  std::optional<Console> console;
};

/// Reads a request's arguments. A fault is an InputError that names the flag.
class Arguments {
 public:
  explicit Arguments(const Request& request) : request_(&request) {}

  [[nodiscard]] bool has(std::string_view name) const { return request_->arguments.contains(name); }
  /// Each value given, as a text node that carries the flag as its place.
  [[nodiscard]] std::vector<Node> all(std::string_view name) const;
  /// The last value given.
  [[nodiscard]] std::optional<Node> node(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(const Quantity& quantity) const;
  [[nodiscard]] std::optional<std::size_t> count(std::string_view name, const Range& range) const;

  /// The data file that an argument names.
  [[nodiscard]] TextFile file(const Node& name) const;
  /// The same as it is on the disk, for a file that may be binary.
  [[nodiscard]] std::string bytes(const Node& name) const;

  /// The enumerator at the position of the word among `words`; the first if the flag is not given.
  template <class Enum>
  [[nodiscard]] Enum word(std::string_view name, const Names& words) const {
    return static_cast<Enum>(word_index(name, words));
  }

  /// Throws InputError if `name` is given, since it would have no effect: "applies only with --engine ngspice".
  void forbid(std::string_view name, std::string_view why) const;

 private:
  [[nodiscard]] std::size_t word_index(std::string_view name, const Names& words) const;

  const Request* request_;
};

/// The document of the request's case, with its flags written over it.
[[nodiscard]] Node document_of(const Request& request);

}  // namespace shieldline
