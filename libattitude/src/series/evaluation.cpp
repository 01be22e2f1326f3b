// The batch path. Rows go through in blocks that fit the first-level cache: a scalar pass finds
// each row's sample and arc, and the vector kernels do the rest.
#include <algorithm>
#include <array>
#include <cmath>

#include "series/gathering.hpp"
#include "series/view.hpp"

namespace attitude::detail {
namespace {

constexpr double pole_dec = 90.0 - 1.0 / 3600.0;

// Takes one result from the kernels to the caller's array. A kernel writes straight into that,
// unless the result is not wanted or the block is padded.
template <std::size_t width>
class Outlet {
 public:
  Outlet(std::span<double> wanted, std::size_t first)
      : next_(wanted.empty() ? nullptr : wanted.data() + width * first) {}

  double* place_for(std::size_t rows) { return is_direct(rows) ? next_ : buffer_.data(); }

  void deliver(std::size_t rows) {
    if (next_ == nullptr) return;
    if (!is_direct(rows)) std::copy_n(buffer_.data(), width * rows, next_);
    next_ += width * rows;
  }

 private:
  bool is_direct(std::size_t rows) const { return next_ != nullptr && rows % kernel_lanes == 0; }

  // Left uninitialised on purpose: a call for one time must not pay for clearing it.
  alignas(64) std::array<double, width * most_kernel_rows> buffer_;
  double* next_;
};

void refuse_outside(const TimeSpan& window, std::span<const double> times,
                    const TrackOutput& output, std::size_t begin, std::size_t end) {
  for (std::size_t row = begin; row < end; ++row) {
    if (!std::isfinite(times[row]) || (times[row] >= window.start && times[row] <= window.stop))
      continue;
    for (const std::span<double> values : {output.quaternions, output.matrices, output.ra,
                                           output.dec, output.roll, output.angular_velocities}) {
      const std::size_t width = values.size() / times.size();
      std::ranges::fill(values.subspan(width * row, width), std::nan(""));
    }
    if (!output.errors.empty()) output.errors[row] = std::nanf("");
    if (!output.flags.empty()) output.flags[row] = flag::out_of_range;
  }
}

}  // namespace

void evaluate_rows(const TrackData& track, const View& view, std::span<const double> times,
                   const TrackOutput& output, std::size_t begin, std::size_t end) {
  const Kernels& kernels = *track.kernels;
  Outlet<4> quaternions(output.quaternions, begin);
  Outlet<9> matrices(output.matrices, begin);
  Outlet<1> ra(output.ra, begin);
  Outlet<1> dec(output.dec, begin);
  Outlet<1> roll(output.roll, begin);
  const bool with_angles = view.recipe && !(output.ra.empty() && output.dec.empty() &&
                                            output.roll.empty() && output.flags.empty());
  Gatherer gatherer(track, !output.errors.empty());
  for (std::size_t first = begin; first < end; first += most_kernel_rows) {
    const std::size_t rows = std::min(most_kernel_rows, end - first);
    const std::size_t padded = padded_rows(rows);
    double* const q = quaternions.place_for(rows);
    gatherer.answer(
        times.subspan(first, end - first), q,
        output.angular_velocities.empty() ? nullptr : &output.angular_velocities[3 * first]);
    if (!output.matrices.empty()) kernels.matrices(q, padded, matrices.place_for(rows));
    quaternions.deliver(rows);
    if (with_angles) {
      double* const latitudes = dec.place_for(rows);
      view.angles(kernels, times.subspan(first, rows), q, padded, ra.place_for(rows), latitudes,
                  roll.place_for(rows));
      const bool flags_poles =
          !output.flags.empty() && kernels.any_reaches(latitudes, padded, pole_dec);
      for (std::size_t row = 0; flags_poles && row < rows; ++row) {
        if (std::abs(latitudes[row]) >= pole_dec) gatherer.flags[row] |= flag::near_pole;
      }
    }
    matrices.deliver(rows);
    for (Outlet<1>* const angle : {&ra, &dec, &roll}) angle->deliver(rows);
    for (std::size_t row = 0; view.options.instrument && !view.recipe && row < rows; ++row)
      gatherer.flags[row] |= flag::no_sky;
    if (!output.errors.empty()) std::copy_n(gatherer.errors.data(), rows, &output.errors[first]);
    if (!output.flags.empty()) std::copy_n(gatherer.flags.data(), rows, &output.flags[first]);
  }
  if (track.cut) refuse_outside(*track.cut, times, output, begin, end);
  if (!output.flags.empty())
    view.flag_missing_orbit(times.subspan(begin, end - begin),
                            output.flags.subspan(begin, end - begin));
}

}  // namespace attitude::detail
