// The batch path. Rows go through in blocks that fit the first-level cache: a scalar pass finds
// each row's sample and arc, and the vector kernels do the rest.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "series/gathering.hpp"
#include "series/view.hpp"

namespace attitude::detail {
namespace {

constexpr double pole_dec = 90.0 - 1.0 / 3600.0;

// Takes one result from the kernels to the caller's array. A kernel writes straight into that if it
// can. Large results go round the caches in whole lines, which spares reading each line before it
// is overwritten, and keeps the samples cached.
template <std::size_t width>
class Outlet {
 public:
  Outlet(std::span<double> wanted, std::size_t first, bool streams, const Kernels& kernels)
      : next_(wanted.empty() ? nullptr : wanted.data() + width * first),
        kernels_(kernels),
        streams_(streams) {}

  double* place_for(std::size_t rows) {
    return place_ =
               next_ != nullptr && !streams_ && rows % kernel_lanes == 0 ? next_ : &buffer_[line];
  }

  void deliver(std::size_t rows) {
    if (next_ == nullptr) return;
    std::size_t count = width * rows;
    if (!streams_) {
      next_ = place_ == next_ ? next_ + count : std::copy_n(place_, count, next_);
      return;
    }
    const double* from = place_ - held_;
    for (count += held_; count > 0 && reinterpret_cast<std::uintptr_t>(next_) % 64 != 0; --count)
      *next_++ = *from++;
    held_ = count % line;
    kernels_.stream(from, count - held_, next_);
    next_ += count - held_;
    std::array<double, line> last;
    std::memcpy(last.data(), place_ + width * rows - line, sizeof last);
    std::memcpy(place_ - line, last.data(), sizeof last);
  }

  void finish() const {
    if (next_ != nullptr) std::copy_n(&buffer_[line - held_], held_, next_);
  }

 private:
  static constexpr std::size_t line = 8;

  // Left uninitialised on purpose: a call for one time must not pay for clearing it.
  alignas(64) std::array<double, line + width * most_kernel_rows> buffer_;
  double* next_;
  double* place_ = nullptr;
  std::size_t held_ = 0;  // The start of a line, which waits before the block for its rest.
  const Kernels& kernels_;
  bool streams_;
};

}  // namespace

// Results that fit the caches gain nothing. Nor does a fresh array: the system clears each page as
// it is first touched, which leaves it cached.
bool is_worth_streaming(std::size_t rows, const TrackOutput& output) {
  if (rows < std::size_t{1} << 18U) return false;
  for (const std::span<double> values : {output.matrices, output.quaternions, output.ra}) {
    if (!values.empty()) return is_resident(&values[values.size() / 2]);
  }
  return false;
}

void evaluate_rows(const TrackData& track, const View& view, std::span<const double> times,
                   const TrackOutput& output, std::size_t begin, std::size_t end, bool streams) {
  const Kernels& kernels = *track.kernels;
  Outlet<4> quaternions(output.quaternions, begin, streams, kernels);
  Outlet<9> matrices(output.matrices, begin, streams, kernels);
  Outlet<1> ra(output.ra, begin, streams, kernels);
  Outlet<1> dec(output.dec, begin, streams, kernels);
  Outlet<1> roll(output.roll, begin, streams, kernels);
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
      for (std::size_t row = 0; !output.flags.empty() && row < rows; ++row) {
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
  if (!streams) return;
  quaternions.finish();
  matrices.finish();
  for (const Outlet<1>* const angle : {&ra, &dec, &roll}) angle->finish();
  finish_streaming();
}

}  // namespace attitude::detail
