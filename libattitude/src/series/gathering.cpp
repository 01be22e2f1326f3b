// A block goes the first of three ways that suits it, and all give the same bytes.
//   1. Slerp at many times in each step: the kernel walks the steps itself.
//   2. Slerp at scattered times, or the samples themselves: each row's step is copied.
//   3. Anything else goes piece by piece.
#include "series/gathering.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "core/memory.hpp"

namespace attitude::detail {

Gatherer::Gatherer(const TrackData& track, bool with_errors)
    : track_(track),
      samples_(track.series.times()),
      with_errors_(with_errors),
      finder_(track, with_errors) {}

void Gatherer::answer(std::span<const double> times, double* quaternions, double* rates) {
  const auto block = times.first(std::min(times.size(), most_kernel_rows));
  const bool is_plain = track_.method == Method::slerp && !with_errors_ && rates == nullptr;
  bool is_copied = false;
  if (samples_.size() > 1 && spans_few_steps(block)) {
    if (is_plain && block.size() == most_kernel_rows && follow_steps(block, quaternions)) return;
  } else if (samples_.size() > 1) {
    if (rates == nullptr && copy_samples(block, quaternions)) return;
    locate(block);
    is_copied = rates == nullptr && copy_steps(block);
  }
  if (!is_copied) {
    is_curved(track_.method) ? follow_pieces<true>(times, rates)
                             : follow_pieces<false>(times, rates);
  }
  for (std::size_t row = block.size(); row < padded_rows(block.size()); ++row) {
    arcs_.base[row] = {0.0, 0.0, 0.0, 1.0};
    arcs_.arc[row] = {};
    arcs_.since[row] = arcs_.length[row] = 1.0;
  }
  track_.kernels->advance(arcs_, padded_rows(block.size()), quaternions);
}

bool Gatherer::spans_few_steps(std::span<const double> times) {
  constexpr std::size_t few = most_kernel_rows / 2;
  // A block often starts in the step after the last one, and the index is seldom in the cache.
  if (step_ + 2 < samples_.size() && times.front() >= samples_[step_ + 1]) ++step_;
  if (!(times.front() >= samples_[step_] && times.front() < samples_[step_ + 1]))
    step_ = track_.index.find_step(times.front());
  return times.back() >= times.front() &&
         (step_ + few >= samples_.size() || times.back() < samples_[step_ + few]);
}

// False unless the times are a whole block of the samples' own. The kernel may change the sign of a
// zero, so a block that has one goes through it.
bool Gatherer::copy_samples(std::span<const double> times, double* quaternions) {
  if (times.size() != most_kernel_rows || step_ + times.size() >= samples_.size() ||
      std::memcmp(times.data(), &samples_[step_], times.size_bytes()) != 0)
    return false;
  const auto* const samples = reinterpret_cast<const double*>(&track_.series.quaternions()[step_]);
  if (std::find(samples, samples + 4 * most_kernel_rows, 0.0) != samples + 4 * most_kernel_rows)
    return false;
  std::copy_n(samples, 4 * most_kernel_rows, quaternions);
  std::copy_n(&track_.series.flags()[step_], most_kernel_rows, flags.begin());
  if (const auto carried = track_.series.errors(); carried.empty()) {
    errors.fill(0.0F);
  } else {
    std::copy_n(&carried[step_], most_kernel_rows, errors.begin());
  }
  step_ += most_kernel_rows - 1;
  return true;
}

// False unless the steps and their samples all have an answer, and the same flags.
bool Gatherer::follow_steps(std::span<const double> times, double* quaternions) {
  static_assert(sizeof(Step) == 4 * sizeof(double));
  const std::size_t first = step_;
  const Flags shared = track_.steps[first].flags;
  if ((shared & flag::no_answer) != 0) return false;
  for (;; ++step_) {
    const Step& step = track_.steps[step_];
    if (step.flags != shared || step.wound ||
        (shared != 0 && track_.series.flags()[step_] != shared))
      return false;
    if (step_ + 2 == samples_.size() || times.back() < samples_[step_ + 1]) break;
  }
  flags.fill(shared);
  return track_.kernels->advance_along(
      {&samples_[first], reinterpret_cast<const double*>(&track_.series.quaternions()[first]),
       reinterpret_cast<const double*>(&track_.steps[first]), step_ + 1 - first},
      times.data(), quaternions);
}

// Times in no order touch memory all over the track. Each loop asks for what a later one needs, so
// that the waits overlap.
void Gatherer::locate(std::span<const double> times) {
  if (step_ + times.size() < samples_.size() &&
      std::memcmp(times.data(), &samples_[step_], times.size_bytes()) == 0) {
    std::iota(steps_.begin(), steps_.end(), static_cast<std::uint32_t>(step_));
    return;
  }
  const TimeIndex& index = track_.index;
  for (std::size_t row = 0; row < times.size(); ++row) {
    steps_[row] = index.earliest_step(times[row]);
    __builtin_prefetch(&samples_[steps_[row]]);
    __builtin_prefetch(&samples_[steps_[row] + 1] + 1);
  }
  for (std::size_t row = 0; row < times.size(); ++row) {
    const std::size_t i = steps_[row] = index.step_from(steps_[row], times[row]);
    const char* const sample = reinterpret_cast<const char*>(&track_.series.quaternions()[i]);
    __builtin_prefetch(sample);
    __builtin_prefetch(sample + sizeof(Quaternion) - 1);
    __builtin_prefetch(&track_.steps[i]);
    __builtin_prefetch(&track_.steps[i].flags);
  }
}

// False if some row is not in its step, or needs more than slerp.
bool Gatherer::copy_steps(std::span<const double> times) {
  const double* const samples = samples_.data();
  const Quaternion* const quaternions = track_.series.quaternions().data();
  const Step* const steps = track_.steps.data();
  const auto carried = track_.series.errors();
  const bool samples_only = track_.method != Method::slerp || with_errors_;
  for (std::size_t row = 0; row < times.size(); ++row) {
    const std::size_t i = steps_[row];
    const double time = times[row];
    Flags bits = steps[i].flags;
    if (time > samples[i] && time < samples[i + 1]) {
      if (samples_only || (bits & flag::no_answer) != 0 || steps[i].wound) return false;
    } else {
      if (time != samples[i]) return false;
      fetch_ahead(&quaternions[i]);
      fetch_ahead(&steps[i]);
      bits = track_.series.flags()[i];
      errors[row] = carried.empty() ? 0.0F : carried[i];
    }
    flags[row] = bits;
    arcs_.since[row] = time - samples[i];
    arcs_.length[row] = samples[i + 1] - samples[i];
    std::memcpy(arcs_.base[row].data(), &quaternions[i], sizeof(Quaternion));
    std::memcpy(arcs_.arc[row].data(), steps[i].arc.data(), 3 * sizeof(double));
    arcs_.arc[row][3] = 0.0;
  }
  return true;
}

template <bool cubic>
void Gatherer::follow_pieces(std::span<const double> times, double* rates) {
  arcs_.since.fill(1.0);
  arcs_.length.fill(1.0);
  const std::size_t rows = std::min(times.size(), most_kernel_rows);
  for (std::size_t row = 0; row < rows;) {
    if (!(times[row] > finder_.piece().after && times[row] < finder_.piece().before))
      finder_.move_to(times[row], times.subspan(row + 1));
    const Piece& piece = finder_.piece();
    // Copies, which the compiler can keep in registers while the rows are stored. A copy of the
    // whole piece would have to wait for the stores that have just filled it.
    const double after = piece.after, before = piece.before;
    const double origin = piece.origin, per_second = piece.per_second;
    const std::size_t first = row;
    do {
      const double u = (times[row] - origin) * per_second;
      for (int axis = 0; axis < 3; ++axis) {
        double arc = piece.arc[0][axis];
        if constexpr (cubic) arc += u * (piece.arc[1][axis] + u * piece.arc[2][axis]);
        arcs_.arc[row][axis] = u * arc;
      }
      arcs_.arc[row][3] = 0.0;
      std::memcpy(arcs_.base[row].data(), &piece.base, sizeof piece.base);
      flags[row] = piece.flags;
      if (with_errors_) errors[row] = static_cast<float>(piece.error.at(u));
      ++row;
    } while (row < rows && times[row] > after && times[row] < before);
    for (std::size_t i = first; rates != nullptr && i < row; ++i)
      Eigen::Map<Eigen::Vector3d>(rates + 3 * i) = finder_.angular_velocity(times[i]);
  }
}

}  // namespace attitude::detail
