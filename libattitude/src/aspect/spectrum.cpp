// Welch (1967), IEEE Trans. Audio Electroacoust. 15, 70, with the defaults of SciPy's welch.
#include "aspect/spectrum.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <unsupported/Eigen/FFT>

#include "core/watch.hpp"

namespace attitude::detail {

JitterSpectrum welch_spectrum(const PointingErrors& errors, std::size_t length) {
  const auto size = static_cast<double>(length);
  std::vector<double> window(length);
  double power = 0.0;
  for (std::size_t i = 0; i < length; ++i) {
    window[i] = 0.5 - 0.5 * std::cos(2.0 * std::numbers::pi * static_cast<double>(i) / size);
    power += window[i] * window[i];
  }
  const std::size_t count = length / 2 + 1;
  JitterSpectrum found{0, std::vector<double>(count),
                       std::vector<Eigen::Vector3d>(count, Eigen::Vector3d::Zero())};
  Eigen::FFT<double> transform;
  std::vector<double> segment(length);
  std::vector<std::complex<double>> amplitudes(length);
  for (const Run& run : errors.runs) {
    for (std::size_t first = run.begin; first + length <= run.end; first += length - length / 2) {
      check_in();
      Eigen::Vector3d mean = Eigen::Vector3d::Zero();
      for (std::size_t i = 0; i < length; ++i) mean += errors.arcsec[first + i] / size;
      for (int axis = 0; axis < 3; ++axis) {
        for (std::size_t i = 0; i < length; ++i)
          segment[i] = window[i] * (errors.arcsec[first + i][axis] - mean[axis]);
        transform.fwd(amplitudes.data(), segment.data(), std::ssize(segment));
        for (std::size_t k = 0; k < count; ++k)
          found.densities[k][axis] += std::norm(amplitudes[k]);
      }
      ++found.segments;
    }
  }
  if (found.segments == 0) return {};
  for (std::size_t k = 0; k < count; ++k) {
    const double sides = k == 0 || 2 * k == length ? 1.0 : 2.0;
    found.frequencies[k] = static_cast<double>(k) / (size * errors.step);
    found.densities[k] *= sides * errors.step / (power * static_cast<double>(found.segments));
  }
  return found;
}

}  // namespace attitude::detail
