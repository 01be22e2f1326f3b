#include "attitude/geometry/movement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

class MovementReader {
 public:
  explicit MovementReader(std::string_view text) : text_(text) { next(); }

  Displacement read_all() {
    Displacement total = read_one();
    while (!word_.empty()) {
      if (!take({",", ";"})) fail("a comma");
      ++number_;
      total = total * read_one();
    }
    return total;
  }

 private:
  using Words = std::vector<std::string>;

  Displacement read_one() {
    // Each pair is the negative and the positive way along one axis.
    const std::size_t verb = expect(
        {"forward", "back", "left", "right", "down", "up", "backward", "turn", "pitch", "roll"});
    if (verb <= 6) {
      const std::size_t way = verb == 6 ? 1 : verb;
      Eigen::Vector3d step = Eigen::Vector3d::Zero();
      step[static_cast<Eigen::Index>(way / 2)] = (way % 2 == 0 ? -1.0 : 1.0) * number("a distance");
      return {step, {}};
    }
    if (verb == 7) return turn(Axis::z, expect({"left", "right"}) == 0, "an angle");
    if (verb == 8) return turn(Axis::y, take({"up", "down"}) != 1U, "up, down or an angle");
    return turn(Axis::x, take({"left", "right"}) == 0U, "left, right or an angle");
  }

  Displacement turn(Axis axis, bool positive, std::string_view wanted) {
    const double value = number(wanted) * (positive ? 1.0 : -1.0);
    const std::size_t unit =
        expect({"degrees", "degree", "deg", "radians", "radian", "rad", "arcmin", "arcsec"});
    const Angle angle = unit < 3    ? Angle::from_degrees(value)
                        : unit < 6  ? Angle::from_radians(value)
                        : unit == 6 ? Angle::from_degrees(value / 60.0)
                                    : Angle::from_arcsec(value);
    return {Eigen::Vector3d::Zero(), Rotation::about(axis, angle)};
  }

  double number(std::string_view wanted) {
    const std::optional<double> value = detail::parse_number(word_);
    if (!value || !std::isfinite(*value)) fail(wanted);
    next();
    return *value;
  }

  std::optional<std::size_t> take(const Words& words) {
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!detail::equals_ignoring_case(word_, words[i])) continue;
      next();
      return i;
    }
    return {};
  }

  std::size_t expect(const Words& words) {
    if (const auto found = take(words)) return *found;
    fail("one of " + detail::join(words));
  }

  // A word is a separator, or runs up to a blank or a separator. At the end it is empty.
  void next() {
    start_ = std::min(text_.find_first_not_of(" \t\r\n", start_ + word_.size()), text_.size());
    const std::size_t end = text_.find_first_of(" \t\r\n,;", start_);
    word_ = text_.substr(start_, std::max<std::size_t>(end - start_, 1));
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    throw UsageError(fmt::format("movement {}, column {}: found {}; expected {}", number_,
                                 start_ + 1, word_.empty() ? "the end" : detail::excerpt(word_),
                                 wanted));
  }

  std::string_view text_;
  std::string_view word_;
  std::size_t start_ = 0;
  int number_ = 1;
};

}  // namespace

Displacement parse_movements(std::string_view text) { return MovementReader(text).read_all(); }

}  // namespace attitude
