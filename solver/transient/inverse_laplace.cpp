// A pulse of nanoseconds may take milliseconds to cross a plate. So the duration is cut into windows that each end
// eight times later than the last, and each has a transform of its own, only as fine as it needs.

#include "solver/transient/inverse_laplace.hpp"

#include <unsupported/Eigen/FFT>

#include <array>

#include "core/system/parallel.hpp"

namespace shieldline {
namespace {

/// A transform's period, against the end of its window.
constexpr double period_ratio = 4;
/// The damping over one period, in nepers. What wraps round is exp(-23) = 1e-10 of itself.
constexpr double usual_damping = 23;
constexpr std::size_t fewest_samples = 1024;

/// The damped input, spread over the samples by a cubic B-spline. Unlike sampling, this keeps the area and the
/// timing of a pulse that is far shorter than a step.
std::vector<double> deposited(const Waveform& input, double step_s, std::size_t count, double damping_per_s) {
  constexpr auto gauss = std::to_array<std::pair<double, double>>(
      {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}});
  std::vector<double> samples(count);
  std::size_t next = 1;
  for (std::size_t cell = 0; cell < count && (next < input.values.size() || input.values.back() != 0); ++cell) {
    const double start_s = static_cast<double>(cell) * step_s;
    for (double from_s = start_s; from_s < start_s + step_s;) {
      while (next < input.values.size() && input.times_s[next] <= from_s) ++next;
      const bool ended = next == input.values.size();
      const double to_s = ended ? start_s + step_s : std::min(start_s + step_s, input.times_s[next]);
      const double slope =
          ended ? 0 : (input.values[next] - input.values[next - 1]) / (input.times_s[next] - input.times_s[next - 1]);
      for (const auto& [node, weight] : gauss) {
        const double time_s = std::lerp(from_s, to_s, node);
        const double amount = weight * (to_s - from_s) / step_s * std::exp(-damping_per_s * time_s) *
                              (input.values[next - 1] + slope * (time_s - input.times_s[next - 1])) / 6;
        const double u = (time_s - start_s) / step_s;
        const double v = 1 - u;
        samples[(cell + count - 1) % count] += amount * v * v * v;
        samples[cell] += amount * (4 - 3 * u * u * (1 + v));
        samples[(cell + 1) % count] += amount * (4 - 3 * v * v * (1 + u));
        samples[(cell + 2) % count] += amount * u * u * u;
      }
      from_s = to_s;
    }
  }
  return samples;
}

struct TimeWindow {
  double from_s;
  double to_s;
  std::size_t samples = fewest_samples;
  Waveform response;
};

/// Adds the transfer function at further harmonics of the period, until there are `count`.
void extend_harmonics(std::vector<Complex>& harmonics, std::size_t count, const TransferFunction& transfer,
                      double period_s, double damping, const Control& control) {
  constexpr std::size_t batch = 2048;
  const std::size_t known = harmonics.size();
  harmonics.resize(count);
  parallel_for((count - known + batch - 1) / batch, {control.threads, control.stop}, [&](std::size_t index) {
    const std::size_t first = known + index * batch;
    std::vector<Complex> s(std::min(batch, count - first));
    for (std::size_t i = 0; i < s.size(); ++i)
      s[i] = Complex(damping, 2 * pi * static_cast<double>(first + i)) / period_s;
    std::ranges::copy(transfer.values(s), &harmonics[first]);
  });
}

/// Takes the spline's own response out of a spectrum, and cuts it off smoothly, which keeps the error of a sharp corner
/// near that corner, and not ringing through the window.
void filter(std::vector<Complex>& spectrum) {
  for (std::size_t k = 1; k < spectrum.size(); ++k) {
    const double share = static_cast<double>(k) / static_cast<double>(spectrum.size() - 1);
    const double spline = square(square(std::sin(pi / 2 * share) / (pi / 2 * share)));
    spectrum[k] *= std::exp(-36 * square(square(square(share)))) / spline;
  }
}

/// `harmonics` are those of the transfer function that a coarser step has found for this window and damping.
Waveform transformed(const Waveform& input, const TransferFunction& transfer, const TimeWindow& window, double damping,
                     std::vector<Complex>& harmonics, const Control& control) {
  const double period_s = period_ratio * window.to_s;
  const double step_s = period_s / static_cast<double>(window.samples);
  Eigen::FFT<double> fft;
  fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  std::vector<Complex> spectrum;
  fft.fwd(spectrum, deposited(input, step_s, window.samples, damping / period_s));
  filter(spectrum);
  extend_harmonics(harmonics, spectrum.size(), transfer, period_s, damping, control);
  std::ranges::transform(spectrum, harmonics, spectrum.begin(), std::multiplies());
  std::vector<double> damped;
  fft.inv(damped, spectrum);

  Waveform response;
  const auto end = static_cast<std::size_t>(std::llround(window.to_s / step_s));
  for (auto i = static_cast<std::size_t>(std::llround(0.75 * window.from_s / step_s)); i <= end; ++i) {
    response.times_s.push_back(static_cast<double>(i) * step_s);
    response.values.push_back(damped[i] *
                              std::exp(damping * static_cast<double>(i) / static_cast<double>(window.samples)));
  }
  return response;
}

Waveform transformed(const Waveform& input, const TransferFunction& transfer, const TimeWindow& window, double damping,
                     const Control& control) {
  std::vector<Complex> harmonics;
  return transformed(input, transfer, window, damping, harmonics, control);
}

/// The largest difference of `fine` from `coarse`, which has every other one of its times.
double change_on_halving(const Waveform& coarse, const Waveform& fine) {
  double largest = 0;
  for (std::size_t i = 0; i < fine.values.size(); ++i) {
    const double change = std::abs(fine.values[i] - (coarse.values[i / 2] + coarse.values[(i + 1) / 2]) / 2);
    largest = std::isnan(change) ? infinity : std::max(largest, change);
  }
  return largest;
}

/// The largest difference where a window's response overlaps the end of the one before. Ringing that is too fast for a
/// window's step averages out and looks converged, and this is what shows it.
double change_from(const Waveform& earlier, const Waveform& later) {
  double largest = 0;
  for (std::size_t i = earlier.values.size(); i-- > 0 && earlier.times_s[i] >= later.times_s[0];) {
    largest = std::max(largest, std::abs(earlier.values[i] - value_at(later, earlier.times_s[i])));
  }
  return largest;
}

/// A corner's error only halves with each doubling, so the last few doublings are spent only where they gain much.
double allowed_share(const Accuracy& accuracy, std::size_t samples) {
  if (samples >= accuracy.most_samples) return accuracy.least_share;
  return 2 * samples >= accuracy.most_samples ? std::min(accuracy.least_share, 4 * accuracy.share) : accuracy.share;
}

/// Adds what the window has beyond the waveform's end.
void extend(Waveform& waveform, const TimeWindow& window, double delay_s) {
  if (delay_s > 0 && window.from_s == 0) waveform = {{0, delay_s}, {0, 0}};
  for (std::size_t i = 1; i < window.response.values.size(); ++i) {
    if (delay_s + window.response.times_s[i] <= waveform.times_s.back()) continue;
    waveform.times_s.push_back(delay_s + window.response.times_s[i]);
    waveform.values.push_back(window.response.values[i]);
  }
}

/// The first is as short as the pulse's rise, or shorter while the response still starts with a jump. A thin wall's
/// echo does, since it is the pulse's slope.
std::vector<TimeWindow> windows_for(const Waveform& input, const TransferFunction& transfer, double end_s,
                                    const Control& control) {
  std::vector<TimeWindow> windows{{0, end_s}};
  const auto starts_with_a_jump = [&] {
    const Waveform first = transformed(input, transfer, windows[0], usual_damping, control);
    return std::abs(first.values[0]) > 0.02 * peak_size(first);
  };
  const double rise_s = steepness_s(input);
  while (windows[0].to_s > 2 * rise_s || (windows[0].to_s > 1e-7 * rise_s && starts_with_a_jump())) {
    windows[0].from_s = windows[0].to_s / 8;
    windows.insert(windows.begin(), {0, windows[0].from_s});
  }
  return windows;
}

}  // namespace

Transient inverse_laplace(const Waveform& input, const TransferFunction& transfer, double duration_s,
                          const Accuracy& accuracy, const Control& control) {
  Transient result{{{0}, {0}}};
  if (duration_s <= transfer.delay_s) return {until(result.waveform, duration_s), Resolution::too_short};
  std::vector<TimeWindow> windows = windows_for(input, transfer, duration_s - transfer.delay_s, control);
  double peak = 0;
  for (TimeWindow& window : windows) {
    window.response = transformed(input, transfer, window, usual_damping, control);
    peak = std::max(peak, peak_size(window.response));
  }
  // Early enough, thick metal lets through less than the smallest double, and zeros would pass every test below.
  if (peak < 1e-250 * peak_size(input) && transfer.at(1e-6) != 0.0) return {result.waveform, Resolution::too_short};

  for (TimeWindow& window : windows) {
    const bool in_input = window.response.times_s[0] < input.times_s.back();
    double change = infinity;
    std::vector<Complex> harmonics;
    while (change > allowed_share(accuracy, window.samples) * peak) {
      if (window.samples >= accuracy.most_samples && change <= accuracy.negligible_share * peak_size(input)) break;
      if (window.samples >= (in_input ? accuracy.most_samples_in_input : accuracy.most_samples))
        return {result.waveform, Resolution::too_long, transfer.delay_s + window.from_s};
      window.samples *= 2;
      Waveform finer = transformed(input, transfer, window, usual_damping, harmonics, control);
      change = change_on_halving(window.response, finer);
      if (&window != &windows.front()) change = std::max(change, change_from((&window - 1)->response, finer) / 3);
      window.response = std::move(finer);
      peak = std::max(peak, peak_size(window.response));
      // More damping must change nothing, or else it is what wrapped round that was seen.
      if (&window == &windows.back() && window.samples == 2 * fewest_samples) {
        const double wrapped =
            largest_difference(window.response, transformed(input, transfer, window, 1.2 * usual_damping, control));
        if (wrapped > std::max(accuracy.share * peak, 3 * change)) return {result.waveform, Resolution::too_short};
      }
    }
    if (peak > 0) result.error = std::max(result.error, change / peak);
    extend(result.waveform, window, transfer.delay_s);
  }
  result.waveform = until(result.waveform, duration_s);
  return result;
}

}  // namespace shieldline
