// The scalar pass of the batch path: from times to quaternions, flags and errors.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "series/piece.hpp"

namespace attitude::detail {

class Gatherer {
 public:
  Gatherer(const TrackData& track, bool with_errors);

  /// Answers the first block of `times`. `quaternions` has room for its padding. Unless it is null,
  /// `rates` takes three a row.
  void answer(std::span<const double> times, double* quaternions, double* rates);

  KernelColumn<float> errors;
  KernelColumn<Flags> flags;

 private:
  bool spans_few_steps(std::span<const double> times);
  bool copy_samples(std::span<const double> times, double* quaternions);
  bool follow_steps(std::span<const double> times, double* quaternions);
  void locate(std::span<const double> times);
  bool copy_steps(std::span<const double> times);
  template <bool cubic>
  void follow_pieces(std::span<const double> times, double* rates);

  const TrackData& track_;
  std::span<const double> samples_;
  bool with_errors_;
  PieceFinder finder_;
  std::size_t step_ = 0;               // That of the block's first time.
  KernelColumn<std::uint32_t> steps_;  // For each row.
  ArcRows arcs_;
};

}  // namespace attitude::detail
