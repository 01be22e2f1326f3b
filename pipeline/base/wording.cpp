#include "base/wording.hpp"

#include <fmt/format.h>

#include <cmath>

namespace attitude::pipeline {

std::string duration_text(double seconds) {
  if (seconds < 100.0) return fmt::format("{:.3g} s", seconds);
  if (seconds < 6000.0) return fmt::format("{:.1f} min", seconds / 60.0);
  if (seconds < 172800.0) return fmt::format("{:.1f} h", seconds / 3600.0);
  return fmt::format("{:.1f} d", seconds / 86400.0);
}

std::string degrees_text(Angle angle, int decimals) {
  const double scale = std::pow(10.0, decimals);
  const double rounded = std::round(angle.degrees() * scale) / scale;
  return fmt::format("{:.{}f}", rounded == 360.0 ? 0.0 : rounded + 0.0, decimals);
}

}  // namespace attitude::pipeline
