#pragma once

// A case as a function of its free values, for an optimiser, a sampler or a training set.

#include <shieldline/core/control.hpp>
#include <shieldline/studies/case.hpp>
#include <shieldline/studies/table.hpp>

namespace shieldline {

/// A value that the case leaves free.
struct ModelParameter {
  /// Ends in its unit, as a column's does: "layer1_thickness_m".
  std::string name;
  double lowest = 0;
  double highest = 0;
  /// The values that a choice may take. Empty if any between the bounds will do.
  std::vector<double> options;
  /// What the options stand for, if they are indices into names, such as those of materials.
  std::vector<std::string> words;
};

/// Its columns are those of `enclosure`, `room` or `building` if the case has that section, and otherwise those of
/// `se`. Immutable, cheap to copy, and safe to share among threads.
class Model {
 public:
  /// Throws InputError for a case that its study cannot answer.
  explicit Model(const Case& question);

  [[nodiscard]] const std::vector<ModelParameter>& parameters() const;
  [[nodiscard]] const std::vector<Column>& columns() const;
  /// The study's notes and warnings at the middle and the ends of the bounds, and for each named option.
  [[nodiscard]] const Remarks& remarks() const;

  /// A column of the study's table, with one value for each parameter. Throws InputError for a wrong number of values,
  /// one that is out of range, or an unknown column.
  [[nodiscard]] std::vector<double> evaluate(const std::vector<double>& values, std::string_view column) const;
  /// The same for each row of values, on several threads.
  [[nodiscard]] std::vector<std::vector<double>> evaluate_each(const std::vector<std::vector<double>>& rows,
                                                               std::string_view column,
                                                               const Control& control = {}) const;

  // For the library's own use.
  struct Parts;
  [[nodiscard]] const Parts& parts() const { return *parts_; }

 private:
  std::shared_ptr<const Parts> parts_;
};

}  // namespace shieldline
