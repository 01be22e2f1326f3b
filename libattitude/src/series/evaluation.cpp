// The batch path. Rows go through in blocks that fit the first-level cache: a scalar pass finds
// each row's sample and arc, and the vector kernels do the rest.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "series/piece.hpp"
#include "series/track_data.hpp"
#include "series/view.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t block_rows = most_kernel_rows;
constexpr double pole_dec = 90.0 - 1.0 / 3600.0;

// Left uninitialised on purpose: a call for one time must not pay for clearing it.
struct alignas(64) Scratch {
  std::array<double, 4 * block_rows> base;
  std::array<double, 4 * block_rows> arc;
  std::array<double, 4 * block_rows> quaternions;
  std::array<double, 9 * block_rows> matrices;
  std::array<double, block_rows> ra;
  std::array<double, block_rows> dec;
  std::array<double, block_rows> roll;
  std::array<float, block_rows> errors;
  std::array<Flags, block_rows> flags;
};

// Where a kernel writes one result: straight into the caller's array, unless the caller does not
// want it or the padding of a last block would not fit.
class Destination {
 public:
  Destination(std::span<double> wanted, std::size_t width, std::size_t first, std::size_t rows,
              double* scratch)
      : final_(wanted.empty() ? nullptr : wanted.data() + width * first),
        data_(final_ != nullptr && rows % kernel_lanes == 0 ? final_ : scratch),
        size_(width * rows) {}

  double* data() const { return data_; }
  void deliver() const {
    if (final_ != nullptr && final_ != data_) std::copy_n(data_, size_, final_);
  }

 private:
  double* final_;
  double* data_;
  std::size_t size_;
};

// Times in no order touch memory all over the track. Asking for it early overlaps the waits.
void prefetch_if_scattered(const TrackData& track, std::span<const double> times) {
  const auto sample = times.first(std::min<std::size_t>(times.size(), 6));
  if (std::is_sorted(sample.begin(), sample.end())) return;
  for (const double time : times) __builtin_prefetch(&track.index.start_of(time));
  for (const double time : times) {
    const std::size_t i = std::max<std::size_t>(track.index.start_of(time), 1) - 1;
    __builtin_prefetch(track.series.times().data() + i);
    __builtin_prefetch(track.series.quaternions().data() + i);
    __builtin_prefetch(track.series.quaternions().data() + i + 1);
    __builtin_prefetch(track.steps.data() + i);
    __builtin_prefetch(track.steps.data() + i + 1);
  }
}

// Each result would otherwise wait for its line of memory to be fetched before it is overwritten.
void prefetch_output(std::span<double> values, std::size_t width, std::size_t first) {
  const std::size_t end = std::min(values.size(), width * (first + block_rows));
  for (std::size_t i = width * first; i < end; i += 8) __builtin_prefetch(&values[i], 1);
}

template <bool cubic>
void gather_block(PieceFinder& finder, std::span<const double> times, bool with_errors,
                  double* rates, Scratch& scratch) {
  const auto holds = [&finder](double time) {
    return time > finder.piece().after && time < finder.piece().before;
  };
  for (std::size_t row = 0; row < times.size();) {
    if (!holds(times[row])) finder.move_to(times[row]);
    // A copy, which the compiler can keep in registers while the rows are stored.
    const Piece piece = finder.piece();
    const std::size_t first = row;
    do {
      const double u = (times[row] - piece.origin) * piece.per_second;
      Eigen::Map<Eigen::Vector3d> arc(&scratch.arc[4 * row]);
      if constexpr (cubic) {
        arc = u * (piece.arc[0] + u * (piece.arc[1] + u * piece.arc[2]));
      } else {
        arc = u * piece.arc[0];
      }
      scratch.arc[4 * row + 3] = 0.0;
      std::memcpy(&scratch.base[4 * row], &piece.base, sizeof piece.base);
      scratch.flags[row] = piece.flags;
      if (with_errors) {
        const double error = piece.error[0] + std::abs(u * (piece.error[1] + u * piece.error[2]));
        scratch.errors[row] = static_cast<float>(error);
      }
      ++row;
    } while (row < times.size() && times[row] > piece.after && times[row] < piece.before);
    for (std::size_t i = first; rates != nullptr && i < row; ++i) {
      Eigen::Map<Eigen::Vector3d>(rates + 3 * i) = finder.angular_velocity(times[i]);
    }
  }
}

void finish_block(const TrackData& track, const View& view, const TrackOutput& output,
                  std::size_t first, std::span<const double> times, Scratch& scratch) {
  const std::size_t rows = times.size();
  const Kernels& kernels = *track.kernels;
  const std::size_t padded = (rows + kernel_lanes - 1) / kernel_lanes * kernel_lanes;
  std::fill_n(scratch.base.data() + 4 * rows, 4 * (padded - rows), 0.5);
  std::fill_n(scratch.arc.data() + 4 * rows, 4 * (padded - rows), 0.0);

  const Destination quaternions(output.quaternions, 4, first, rows, scratch.quaternions.data());
  prefetch_output(output.matrices, 9, first);
  kernels.advance(scratch.base.data(), scratch.arc.data(), padded, quaternions.data());
  quaternions.deliver();
  if (!output.matrices.empty()) {
    const Destination matrices(output.matrices, 9, first, rows, scratch.matrices.data());
    kernels.matrices(quaternions.data(), padded, matrices.data());
    matrices.deliver();
  }
  const bool no_angles = output.ra.empty() && output.dec.empty() && output.roll.empty();
  if (view.recipe && !(no_angles && output.flags.empty())) {
    const Destination ra(output.ra, 1, first, rows, scratch.ra.data());
    const Destination dec(output.dec, 1, first, rows, scratch.dec.data());
    const Destination roll(output.roll, 1, first, rows, scratch.roll.data());
    view.angles(kernels, times, quaternions.data(), padded, ra.data(), dec.data(), roll.data());
    for (const Destination& angle : {ra, dec, roll}) angle.deliver();
    for (std::size_t row = 0; !output.flags.empty() && row < rows; ++row) {
      if (std::abs(dec.data()[row]) >= pole_dec) scratch.flags[row] |= flag::near_pole;
    }
  }
  for (std::size_t row = 0; view.options.instrument && !view.recipe && row < rows; ++row)
    scratch.flags[row] |= flag::no_sky;
  if (!output.errors.empty()) std::copy_n(scratch.errors.data(), rows, &output.errors[first]);
  if (!output.flags.empty()) std::copy_n(scratch.flags.data(), rows, &output.flags[first]);
}

}  // namespace

void evaluate_rows(const TrackData& track, const View& view, std::span<const double> times,
                   const TrackOutput& output, std::size_t begin, std::size_t end) {
  const bool with_errors = !output.errors.empty();
  const auto gather = track.method == Method::spline || track.method == Method::hermite
                          ? gather_block<true>
                          : gather_block<false>;
  PieceFinder finder(track, with_errors);
  Scratch scratch;
  for (std::size_t first = begin; first < end; first += block_rows) {
    const auto block = times.subspan(first, std::min(block_rows, end - first));
    double* const rates =
        output.angular_velocities.empty() ? nullptr : &output.angular_velocities[3 * first];
    prefetch_if_scattered(track, block);
    prefetch_output(output.quaternions, 4, first);
    gather(finder, block, with_errors, rates, scratch);
    finish_block(track, view, output, first, block, scratch);
  }
}

}  // namespace attitude::detail
