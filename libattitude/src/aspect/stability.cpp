// The indices of ECSS-E-ST-60-10C (2008), section 3.2 and annex A, in their temporal
// interpretation. That of the relative error is as the ECSS glossary has it, and the others are
// from memory.
#include "attitude/aspect/stability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "aspect/pointing_errors.hpp"
#include "aspect/spectrum.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"

namespace attitude {
namespace {

using detail::PointingErrors;
using detail::Run;
using Eigen::Vector3d;

void check_stability_options(const StabilityOptions& options) {
  if (!(options.confidence > 0.0 && options.confidence <= 1.0))
    throw UsageError(
        fmt::format("the confidence is {}; it must be above 0 and at most 1, such as 0.997",
                    options.confidence));
  const auto is_time = [](double seconds) { return seconds > 0.0 && std::isfinite(seconds); };
  if (!std::ranges::all_of(options.windows, is_time) ||
      !is_time(options.separation.value_or(1.0)) || !is_time(options.step.value_or(1.0)) ||
      !is_time(options.segment.value_or(1.0)))
    throw UsageError(
        "a window, a separation, a step and a segment must each be a finite time above 0");
}

class StabilityMeter {
 public:
  StabilityMeter(const PointingErrors& errors, double confidence)
      : errors_(errors), confidence_(confidence) {
    for (const Run& run : errors.runs) longest_ = std::max(longest_, run.size());
  }

  std::size_t longest() const { return longest_; }

  // A time as a whole number of steps, or as more than any span has.
  std::size_t steps_for(double seconds, std::size_t least, std::string_view what) const {
    const double steps = std::round(seconds / errors_.step);
    if (steps >= static_cast<double>(least)) return static_cast<std::size_t>(std::min(steps, 1e15));
    throw UsageError(
        fmt::format("a {} of {:g} s is too short for samples that are {:.4g} s apart; it must be "
                    "at least {:.4g} s",
                    what, seconds, errors_.step, static_cast<double>(least) * errors_.step));
  }

  ErrorSizes absolute() const {
    return sizes([this](const auto& take) { std::ranges::for_each(errors_.arcsec, take); });
  }

  WindowErrors in_windows(std::size_t length, std::size_t apart) const {
    const std::vector<Vector3d> means = window_means(length);
    // Calls `visit` with the start of each stretch of `steps` that lies between the gaps.
    const auto each_start = [this](std::size_t steps, std::size_t stride, const auto& visit) {
      for (const Run& run : errors_.runs) {
        if (run.size() < steps) continue;
        for (std::size_t first = run.begin; first + steps < run.end; first += stride) visit(first);
        visit(run.end - steps);
      }
    };
    // Every window at every time would be too many values. With the golden ratio as the longest
    // stride, no period that is near the window's length is always met at one phase.
    constexpr double enough_values = 4e6;
    const auto window = static_cast<double>(length);
    const auto stride = static_cast<std::size_t>(
        std::ceil(std::min(static_cast<double>(means.size()) / enough_values, 0.618) * window));
    return {window * errors_.step, static_cast<double>(apart) * errors_.step,
            sizes([&](const auto& take) {
              each_start(length, 1, [&](std::size_t first) { take(means[first]); });
            }),
            sizes([&](const auto& take) {
              each_start(length, stride, [&](std::size_t first) {
                for (std::size_t i = first; i < first + length; ++i)
                  take(errors_.arcsec[i] - means[first]);
              });
            }),
            sizes([&](const auto& take) {
              each_start(length + apart, 1,
                         [&](std::size_t first) { take(means[first + apart] - means[first]); });
            })};
  }

 private:
  // Of the window that starts at each error, where one fits.
  std::vector<Vector3d> window_means(std::size_t length) const {
    const std::vector<Vector3d>& all = errors_.arcsec;
    std::vector<Vector3d> means(all.size());
    for (const Run& run : errors_.runs) {
      Vector3d sum = Vector3d::Zero();
      for (std::size_t i = run.begin; i < run.end; ++i) {
        sum += all[i];
        if (i + 1 < run.begin + length) continue;
        means[i + 1 - length] = sum / static_cast<double>(length);
        sum -= all[i + 1 - length];
      }
    }
    return means;
  }

  // `each` calls its argument with every error. One part is held at a time, to save memory.
  template <class Each>
  ErrorSizes sizes(const Each& each) const {
    Eigen::Vector4d levels = Eigen::Vector4d::Constant(std::nan(""));
    Eigen::Vector4d rms = levels;
    const Vector3d boresight = errors_.boresight.value_or(Vector3d::Zero());
    std::vector<double> values;
    for (int part = 0; part < (errors_.boresight ? 4 : 3); ++part) {
      detail::check_in();
      values.clear();
      each([&](const Vector3d& error) {
        values.push_back(part < 3 ? std::abs(error[part])
                                  : (error - error.dot(boresight) * boresight).norm());
      });
      if (values.empty()) break;
      const auto count = static_cast<double>(values.size());
      rms[part] = Eigen::VectorXd::Map(values.data(), std::ssize(values)).norm() / std::sqrt(count);
      const auto level =
          values.begin() +
          std::max(static_cast<std::ptrdiff_t>(std::ceil(confidence_ * count)), std::ptrdiff_t{1}) -
          1;
      std::ranges::nth_element(values, level);
      levels[part] = *level;
    }
    return {values.size(), levels.head<3>(), levels[3], rms.head<3>(), rms[3]};
  }

  const PointingErrors& errors_;
  double confidence_;
  std::size_t longest_ = 0;
};

std::vector<double> usual_windows(const PointingErrors& errors, std::size_t longest) {
  std::vector<double> windows = {1.0, 10.0, 100.0, 1000.0};
  std::erase_if(windows, [&](double seconds) {
    return std::round(seconds / errors.step) < 2.0 ||
           2.0 * seconds / errors.step > static_cast<double>(longest);
  });
  return windows;
}

void warn_of_large_errors(const PointingErrors& errors, std::vector<Diagnostic>& found) {
  // Over a degree, the time is more likely to hold a slew than the pointing to be so poor.
  constexpr double most_arcsec = 3600.0;
  double worst = 0.0;
  for (const Eigen::Vector3d& error : errors.arcsec) worst = std::max(worst, error.norm());
  if (worst <= most_arcsec) return;
  found.push_back(
      {.code = "not_one_pointing",
       .text = fmt::format("the attitude is up to {} from {}, so the figures include a slew, a "
                           "spin or another pointing. Choose the time of one pointing",
                           detail::size_text(worst), errors.reference),
       .size = worst,
       .unit = "arcsec"});
}

}  // namespace

Stability measure_stability(const Track& track, std::span<const TimeSpan> spans,
                            const StabilityOptions& options) {
  const detail::Stage stage("measuring stability");
  check_stability_options(options);
  const PointingErrors errors(track, spans, options);
  const StabilityMeter meter(errors, options.confidence);
  Stability found{.reference = errors.reference,
                  .confidence = options.confidence,
                  .step = errors.step,
                  .absolute = meter.absolute(),
                  .spans = errors.spans};
  warn_of_large_errors(errors, found.diagnostics);
  const auto warn_of_length = [&](std::string_view what, double seconds) {
    found.diagnostics.push_back(
        {.code = "window_too_long",
         .text = fmt::format(
             "there is no {}: it needs {:g} s without a gap, and the longest such time is {:g} s",
             what, seconds, static_cast<double>(meter.longest()) * errors.step),
         .size = seconds,
         .unit = "s"});
  };
  for (const double seconds :
       options.windows.empty() ? usual_windows(errors, meter.longest()) : options.windows) {
    const std::size_t length = meter.steps_for(seconds, 2, "window");
    const WindowErrors& own = found.windows.emplace_back(meter.in_windows(
        length, meter.steps_for(options.separation.value_or(seconds), 1, "separation")));
    if (own.mean.values == 0) {
      warn_of_length(fmt::format("figure for the window of {:g} s", seconds), seconds);
    } else if (own.drift.values == 0) {
      warn_of_length(fmt::format("drift for the window of {:g} s", seconds),
                     own.window + own.separation);
    }
  }
  constexpr std::size_t shortest_segment = 8;
  constexpr std::size_t longest_usual_segment = 4096;
  const std::size_t length = options.segment
                                 ? meter.steps_for(*options.segment, shortest_segment, "segment")
                                 : std::clamp(std::bit_floor(meter.longest() / 4), shortest_segment,
                                              longest_usual_segment);
  if (length <= meter.longest()) {
    found.spectrum = detail::welch_spectrum(errors, length);
  } else {
    warn_of_length("spectrum", static_cast<double>(length) * errors.step);
  }
  return found;
}

}  // namespace attitude
