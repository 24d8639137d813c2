#pragma once

// From an instrument's data to SE, to a material's values, and to a fitted model.

#include <array>
#include <optional>

#include <shieldline/studies/exploring.hpp>

namespace shieldline {

/// S-parameters, or one trace of levels, as a file held them. Immutable, and cheap to copy.
class Measurement {
 public:
  // For the library's own use.
  struct Model;
  explicit Measurement(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

struct MeasureOptions {
  /// The same set-up without the sample. A trace of levels needs it.
  std::optional<Measurement> reference;
  /// The same with the source off.
  std::optional<Measurement> noise;
};

/// SE, and whatever else the data give. Of two scans over angle, it is the difference between their peaks.
[[nodiscard]] Table measure(const Measurement& sample, const MeasureOptions& options = {});

enum class Extraction { nonmagnetic, nrw };

struct ExtractOptions {
  double thickness_m = 0;
  /// The broad side of the waveguide. None, for a coaxial line.
  std::optional<double> guide_width_m;
  /// The empty line before and after the sample.
  std::array<double, 2> offsets_m{};
  Extraction method = Extraction::nonmagnetic;
  /// The whole wavelengths in the sample at the lowest frequency, if they are not to be found from the data.
  std::optional<int> branch;
};

/// eps and mu of a sample that fills a line.
[[nodiscard]] Table extract(const Measurement& sample, const ExtractOptions& options);

struct FitOptions {
  MeasureOptions traces;
  std::array<double, 2> offsets_m{};
  /// Leaves out the phases, as for a sample whose position is not known.
  bool levels_only = false;
  DesignOptions search;
};

/// The case's free values that explain the measurement best, with their standard errors.
[[nodiscard]] Solution fit(const Case& question, const Measurement& sample, const FitOptions& options = {},
                           const Control& control = {});

/// The measured levels beside the model's and ngspice's, with the residual.
[[nodiscard]] Table compare(const Case& question, const Measurement& sample, const MeasureOptions& traces = {},
                            const Control& control = {});

}  // namespace shieldline
