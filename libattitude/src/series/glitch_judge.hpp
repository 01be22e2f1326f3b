// The tests that a suspicious step must pass to be a glitch. They share one idea: the motion after
// a glitch resumes that before it, and the samples in between are far from where both lead.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/series/telemetry.hpp"
#include "series/flank.hpp"

namespace attitude::detail {

/// The most samples that can leave the path together and be found.
inline constexpr std::size_t longest_excursion = 16;
/// The same at the end of a span, where they are not seen to come back.
inline constexpr std::size_t longest_excursion_at_end = 10;

/// The samples beside a glitch that judge it are among this many on each side. They stop at a gap
/// within `flank_gap_reach`; one further away spoils a single measure of the noise, of which the
/// median is taken.
inline constexpr std::size_t flank_reach = 80;
inline constexpr std::size_t flank_gap_reach = 10;

struct Glitch {
  std::size_t row = 0;  ///< A sample of an excursion, or the first sample after a jump.
  Flags kind = 0;       ///< flag::spike or flag::jump.
  double arcsec = 0.0;
};

/// Judges steps within one span without a gap.
class GlitchJudge {
 public:
  /// The span is the rows [begin, end). `least` is the smallest glitch, in radians.
  GlitchJudge(const Telemetry& rows, std::size_t begin, std::size_t end, double least)
      : rows_(rows), first_(begin), last_(end - 1), least_(least) {}

  /// Adds what starts with the step after row `from`: an excursion, or else a jump.
  void judge_step_after(std::size_t from, std::vector<Glitch>& found) const;
  /// Adds the rows before `to`, if the span starts with an excursion that ends there.
  void judge_start(std::size_t to, std::vector<Glitch>& found) const;

 private:
  /// How far each row is from a path, as a rotation vector. The first is the row that it starts at.
  using Offsets = std::array<Eigen::Vector3d, longest_excursion + 2>;
  struct Crossing {
    Offsets offsets;
    double closure = 0.0;   ///< How far the path misses the row that it should end at.
    double mismatch = 0.0;  ///< How far the rates of the two flanks differ, in rad/s.
  };

  struct Excursion {
    std::vector<Glitch> rows;
    double doubt = 0.0;  ///< By how much the path across it may be wrong.
    bool is_whole =
        false;  ///< The path ends within the noise of the next row, so that row is good.
  };

  Flank flank(std::size_t anchor, bool is_after) const;
  double miss(const Flank& side, std::size_t step) const;
  double noise_between(const Flank& before, const Flank& after) const;
  bool stands_out(double size, double noise, double over_noise, std::size_t row) const;
  Crossing cross(const RateCurve& before, const RateCurve& after, std::size_t from,
                 std::size_t to) const;
  std::optional<Excursion> excursion_between(const Flank& before, std::size_t from,
                                             std::size_t to) const;
  std::optional<double> jump_after(const Flank& before, std::size_t from) const;
  bool find_return(std::size_t from, double size, std::vector<Glitch>& found) const;
  bool find_open_excursion(const Flank& side, std::size_t anchor, std::size_t end,
                           std::vector<Glitch>& found) const;

  const Telemetry& rows_;
  std::size_t first_;
  std::size_t last_;
  double least_;
};

}  // namespace attitude::detail
