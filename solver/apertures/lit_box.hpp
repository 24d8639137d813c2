#pragma once

// The fields on one closed box at even steps of the wavenumber. They do not depend on its openings, and so are shared
// by every design, sample and thread that has a box of this size.

#include <deque>
#include <memory>
#include <mutex>

#include "solver/apertures/aperture_basis.hpp"
#include "solver/apertures/closed_box.hpp"

namespace shieldline {

/// Those of the cubic through four points.
[[nodiscard]] std::array<double, 4> cubic_weights(const std::array<double, 4>& points, double at);

class LitBox {
 public:
  LitBox(const Vector3& size_m, const std::optional<PlaneWave>& wave, double top_k);

  /// One of the last few that were asked for, if it is the same. No wave stands for many from all round.
  [[nodiscard]] static std::shared_ptr<LitBox> of(const Vector3& size_m, const std::optional<PlaneWave>& wave,
                                                  double top_k);

  [[nodiscard]] const std::vector<PlaneWave>& waves() const { return waves_; }
  [[nodiscard]] double step_per_m() const { return step_per_m_; }
  [[nodiscard]] int last_step() const { return static_cast<int>(fields_.size()) - 1; }

  /// For each port and wave, the integral of H over its current; for a loop, that of E over its stream function. The
  /// points are from the box's centre.
  [[nodiscard]] Eigen::MatrixXcd field_over(const Currents& patch, int step);

 private:
  /// A wave as the mirror image of one that is solved.
  struct Image {
    Eigen::Index solved;
    unsigned mirrors;
  };
  struct Step {
    std::mutex guard;
    std::optional<SurfaceField> field;
  };

  [[nodiscard]] const SurfaceField& field_at(int step);

  Vector3 size_m_;
  std::optional<PlaneWave> asked_;
  double top_k_;
  double step_per_m_;
  std::vector<PlaneWave> solved_;
  std::vector<PlaneWave> waves_;
  std::vector<Image> images_;
  std::deque<Step> fields_;
};

}  // namespace shieldline
