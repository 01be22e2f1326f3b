#include "attitude/core/euler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {

EulerConvention::EulerConvention(const std::array<Axis, 3>& axes, bool intrinsic)
    : axes_(axes), intrinsic_(intrinsic) {
  if (axes[0] == axes[1] || axes[1] == axes[2]) {
    throw UsageError(fmt::format(
        "{} is no Euler convention: the second axis must differ from the other two", name()));
  }
}

EulerConvention EulerConvention::intrinsic(Axis first, Axis second, Axis third) {
  return {{first, second, third}, true};
}

EulerConvention EulerConvention::extrinsic(Axis first, Axis second, Axis third) {
  return {{first, second, third}, false};
}

EulerConvention EulerConvention::parse(std::string_view text) {
  const std::string word = detail::to_upper(detail::trim(text));
  if (word == "AEROSPACE") return aerospace();
  if (word == "GRAPHICS") return graphics();
  constexpr std::string_view letters = "XYZ123";
  const std::size_t start = word.size() - std::min<std::size_t>(word.size(), 3);
  if (word.size() >= 3 && word.find_first_not_of(letters, start) == std::string::npos) {
    const auto axis = [&](int i) { return static_cast<Axis>(letters.find(word[start + i]) % 3); };
    const std::string kind = word.substr(0, start);
    if (kind == "INTRINSIC-") return intrinsic(axis(0), axis(1), axis(2));
    if (kind == "EXTRINSIC-") return extrinsic(axis(0), axis(1), axis(2));
    if (kind.empty()) {
      throw UsageError(fmt::format(
          "{} does not say whether the axes move with the body.\nWrite {} if they do (SciPy's "
          "capitals), or {} if they are fixed.",
          detail::excerpt(text), intrinsic(axis(0), axis(1), axis(2)).name(),
          extrinsic(axis(0), axis(1), axis(2)).name()));
    }
  }
  throw UsageError(fmt::format(
      "{} is no Euler convention.\nWrite intrinsic- or extrinsic- and three axes, as in "
      "intrinsic-zyz, or aerospace, or graphics.",
      detail::excerpt(text)));
}

std::vector<EulerConvention> EulerConvention::all() {
  std::vector<EulerConvention> conventions;
  for (const bool moving : {true, false}) {
    for (int n = 0; n < 27; ++n) {
      const std::array axes = {static_cast<Axis>(n / 9), static_cast<Axis>(n / 3 % 3),
                               static_cast<Axis>(n % 3)};
      if (axes[0] != axes[1] && axes[1] != axes[2]) conventions.push_back({axes, moving});
    }
  }
  return conventions;
}

std::string EulerConvention::name() const {
  std::string text = intrinsic_ ? "intrinsic-" : "extrinsic-";
  for (const Axis axis : axes_) text += static_cast<char>('x' + static_cast<int>(axis));
  return text;
}

Rotation Rotation::from_euler(const EulerConvention& convention, const EulerAngles& angles) {
  const Rotation a = about(convention.axes()[0], angles.first);
  const Rotation b = about(convention.axes()[1], angles.second);
  const Rotation c = about(convention.axes()[2], angles.third);
  return convention.is_intrinsic() ? a * b * c : c * b * a;
}

// The quaternion splits into two complex numbers. The phase of one is half the sum of the outer
// angles, that of the other is half their difference, and their sizes give the middle angle. At
// gimbal lock one vanishes, so near it the error in its phase has no effect on the rotation.
EulerAngles Rotation::as_euler(const EulerConvention& convention) const {
  using Complex = std::complex<double>;
  const auto& axes = convention.axes();
  const int i = static_cast<int>(axes[0]);
  const int j = static_cast<int>(axes[1]);
  const bool repeats = axes[0] == axes[2];
  // Reversing the order of the product is the same as changing the hand of the axes.
  const double hand = ((i + 1) % 3 == j) == convention.is_intrinsic() ? 1.0 : -1.0;
  const std::array<double, 4> q = q_.as_xyzw();
  const double w = q[3];
  const double a = q[i];
  const double b = q[j];
  const double c = hand * q[3 - i - j];
  const Complex sum = repeats ? Complex(w, a) : Complex(w + b, a + c);
  const Complex difference = repeats ? Complex(b, c) : Complex(w - b, a - c);
  const double sum_size = std::abs(sum);
  const double difference_size = std::abs(difference);
  const double from_lock =
      2.0 * std::min(sum_size, difference_size) / std::max(sum_size, difference_size);

  if (from_lock < 1e-15) {
    const bool adds = sum_size > difference_size;
    const Complex left = adds ? sum : difference;
    const double second = repeats ? (adds ? 0.0 : 180.0) : (adds ? 90.0 : -90.0);
    return {Angle::from_radians(std::arg(left * left)), Angle::from_degrees(second), Angle(), true};
  }
  const double second = repeats ? 2.0 * std::atan2(difference_size, sum_size)
                                : std::atan2(2.0 * (w * b + a * c), sum_size * difference_size);
  const double third = std::arg(sum * std::conj(difference));
  return {Angle::from_radians(std::arg(sum * difference)), Angle::from_radians(second),
          Angle::from_radians(repeats ? third : hand * third), from_lock < 1e-7};
}

}  // namespace attitude
