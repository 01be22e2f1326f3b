#include "attitude/core/spline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/checks.hpp"
#include "core/cubic.hpp"

namespace attitude {

Rotation cardinal_spline(std::span<const Rotation> keys, double position, double tension) {
  if (keys.size() < 2) {
    throw UsageError(fmt::format("a spline needs two keys or more, and has {}", keys.size()));
  }
  const std::size_t last = keys.size() - 1;
  if (!(position >= 0.0 && position <= static_cast<double>(last))) {
    throw UsageError(
        fmt::format("the position {} is outside the keys, which are at 0 to {}", position, last));
  }
  detail::require_finite(tension, "the tension");
  const auto k = static_cast<std::size_t>(position);
  const double t = position - static_cast<double>(k);
  if (t == 0.0) return keys[k];
  const auto step = [keys](std::size_t i) { return keys[i].inverse() * keys[i + 1]; };
  const double leaving = (1.0 - tension) / 2.0 * t * (1.0 - t) * (1.0 - t);
  const double arriving = (1.0 - tension) / 2.0 * t * t * (t - 1.0);
  return keys[k] * step(k == 0 ? 0 : k - 1).pow(leaving) *
         step(k).pow(t * t * (3.0 - 2.0 * t) + leaving + arriving) *
         step(std::min(k + 1, last - 1)).pow(arriving);
}

Rotation cubic_through(const std::array<Rotation, 4>& keys, double t) {
  detail::require_finite(t, "the fraction of the curve");
  const std::array<double, 3> shares = detail::cubic_step_shares(t);
  Rotation result = keys[0];
  for (int i = 0; i < 3; ++i) result = result * (keys[i].inverse() * keys[i + 1]).pow(shares[i]);
  return result;
}

}  // namespace attitude
