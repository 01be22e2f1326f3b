#include "attitude/aspect/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "aspect/compare_fit.hpp"
#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {
namespace {

// How much more B's clock reads than A's.
double offset_between_clocks(const Track& a, const Track& b) {
  const auto& from = a.series().clock();
  const auto& to = b.series().clock();
  if (!from || !to) return 0.0;
  const ClockConverter convert(*from, *to);
  const auto offset_at = [&convert](double time) { return convert(time) - time; };
  const double offset = offset_at(a.spans().front().start);
  if (!(std::abs(offset_at(a.spans().back().stop) - offset) < 1e-3)) {
    throw InputError(fmt::format(
        "A counts {} and B counts {}, and a leap second moves one against the other; compare the "
        "times before it and after it apart",
        from->describe(), to->describe()));
  }
  return std::round(offset * 1e6) / 1e6;
}

class SizeCollector {
 public:
  void add(double time, double arcsec) {
    values_.push_back(std::abs(arcsec));
    if (values_.size() == 1 || values_.back() > sizes_.worst_arcsec) {
      sizes_.worst_arcsec = values_.back();
      sizes_.worst_time = time;
    }
  }

  DifferenceSizes sizes() {
    if (values_.empty()) return sizes_;
    sizes_.median_arcsec = percentile(0.5);
    sizes_.p95_arcsec = percentile(0.95);
    return sizes_;
  }

 private:
  // Linear between the two nearest ranks.
  double percentile(double fraction) {
    const double rank = fraction * static_cast<double>(values_.size() - 1);
    const auto lower = values_.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values_.begin(), lower, values_.end());
    if (lower + 1 == values_.end()) return *lower;
    return std::lerp(*lower, *std::min_element(lower + 1, values_.end()), rank - std::floor(rank));
  }

  std::vector<double> values_;
  DifferenceSizes sizes_;
};

}  // namespace

double Comparison::worst_arcsec() const {
  if (times_compared == 0) return std::nan("");
  return std::max({attitude.worst_arcsec, boresight.value_or(attitude).worst_arcsec,
                   roll.value_or(attitude).worst_arcsec});
}

Comparison compare(const Track& a, const Track& b, const CompareOptions& options) {
  if (a.series().frame() != b.series().frame()) {
    throw InputError(fmt::format("A is given in {}, but B in {}, so they cannot be compared",
                                 a.series().frame(), b.series().frame()));
  }
  const double offset = offset_between_clocks(a, b);
  std::vector<TimeSpan> spans_of_b;
  for (const TimeSpan& span : b.spans()) {
    spans_of_b.push_back({span.start - offset, span.stop - offset});
  }
  Comparison result;
  result.in_both = intersect(a.spans(), spans_of_b);
  result.only_in_a = subtract(a.spans(), spans_of_b);
  result.only_in_b = subtract(spans_of_b, a.spans());

  std::vector<double> times;
  std::ranges::set_union(detail::sample_times_in(a, 0.0, result.in_both),
                         detail::sample_times_in(b, offset, result.in_both),
                         std::back_inserter(times));
  const bool on_sky = a.has_pointings() && b.has_pointings();
  const Track b_as_a = on_sky ? b.in_coordinates(a.options().coordinates) : b;
  // B's three angles are read as A's are, so another roll convention shows as a difference.
  const Instrument frame(Rotation(),
                         on_sky ? a.options().instrument->roll_sense() : RollSense::east);
  SizeCollector attitude;
  std::array<SizeCollector, 3> axes;
  SizeCollector boresight;
  SizeCollector roll;
  for (const double time : times) {
    const Attitude of_a = a.at(time);
    const Attitude of_b = b_as_a.at(time + offset);
    // The offset can round a time out of its span.
    if (!of_a.sky_from_body || !of_b.sky_from_body) continue;
    ++result.times_compared;
    const Eigen::Vector3d turn =
        (of_a.sky_from_body->inverse() * *of_b.sky_from_body).as_rotation_vector() *
        arcsec_per_radian;
    attitude.add(time, turn.norm());
    for (int k = 0; k < 3; ++k) axes.at(k).add(time, turn[k]);
    if (!on_sky) continue;
    const Pointing& from = of_a.pointing.value();
    const Pointing& to = of_b.pointing.value();
    boresight.add(time, separation({from.ra, from.dec}, {to.ra, to.dec}).arcsec());
    const Rotation between = frame.sky_from_body(from).inverse() * frame.sky_from_body(to);
    roll.add(time, between.as_rotation_vector().z() * arcsec_per_radian);
  }
  result.attitude = attitude.sizes();
  for (int k = 0; k < 3; ++k) result.body_axes.at(k) = axes.at(k).sizes();
  if (on_sky) {
    result.boresight = boresight.sizes();
    result.roll = roll.sizes();
  }
  if (options.explain) {
    result.explanation = detail::fit_constant_difference(a, b, offset, result.in_both);
  }
  return result;
}

}  // namespace attitude
