#pragma once

#include <array>
#include <map>

#include "solver/cavities/enclosure_models.hpp"
#include "studies/compliance.hpp"

namespace shieldline {

/// A case's enclosure at one set of values, for one thread. It is costly, so no frequency is solved twice.
class TriedEnclosure {
 public:
  /// `count` is how many the job has, as for `limited_wall`. Throws InputError if it cannot be built, or its model
  /// cannot take it. The case must outlive it.
  TriedEnclosure(const CaseModel& question, Values values, std::size_t count);
  ~TriedEnclosure() = default;
  TriedEnclosure(const TriedEnclosure&) = delete;
  TriedEnclosure(TriedEnclosure&&) = delete;
  TriedEnclosure& operator=(const TriedEnclosure&) = delete;
  TriedEnclosure& operator=(TriedEnclosure&&) = delete;

  [[nodiscard]] const Stack& wall() const { return scene_.stack; }
  /// Under the case's requirement.
  [[nodiscard]] const LimitedCurves& curves() const { return curves_; }
  /// Under a line at 0 dB, so that the least margin is the least SE.
  [[nodiscard]] LimitedCurves se_curves() const;
  /// Whole rows, with what the model has to say of these frequencies. The curves then have their levels at no cost.
  std::vector<EnclosureResponse> solve(std::span<const double> frequencies_hz, Remarks& remarks);

 private:
  CurveLevels levels_db(std::span<const double> frequencies_hz);

  Scene scene_;
  Enclosure enclosure_;
  LimitedCurves curves_;
  EnclosureSolver solver_;
  std::map<double, std::array<double, 2>> known_db_;
};

/// The lesser of the electric and the magnetic SE, where a model may give only one.
[[nodiscard]] std::vector<double> lesser_se_db(const CurveLevels& levels_db);

/// Whether any of the enclosure's own variables is of this sort.
[[nodiscard]] bool enclosure_has(const CaseModel& question, bool (*is_sort)(const Variable&));

/// Whether `design` takes the enclosure. It does not if that is fixed, and the case asks what only a flat wall has.
[[nodiscard]] bool designs_enclosure(const CaseModel& question);

/// The case for a study that tries many walls. That of a flat wall has no enclosure any more. Throws InputError if the
/// case does not suit.
[[nodiscard]] Case explored_case(const Case& question, bool of_enclosure);

/// Throws InputError unless each combination's enclosure can be solved, and says which SE the table gives.
void review_enclosures(const Combinations& combinations, Remarks& remarks);

}  // namespace shieldline
