#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace attitude {

/// The status of a sample or of an answer: a set of the bits below. 0 means nothing to report.
using Flags = std::uint32_t;

/// Products store these bits, so a bit never changes its meaning.
namespace flag {

inline constexpr Flags in_gap = 1U << 0U;
inline constexpr Flags out_of_range = 1U << 1U;
inline constexpr Flags bad_time = 1U << 2U;
inline constexpr Flags extrapolated = 1U << 3U;
inline constexpr Flags bridged = 1U << 4U;
inline constexpr Flags near_pole = 1U << 5U;
inline constexpr Flags stuck = 1U << 6U;
inline constexpr Flags angles_disagree = 1U << 7U;
inline constexpr Flags conflict = 1U << 8U;
inline constexpr Flags ambiguous_turn = 1U << 9U;
inline constexpr Flags no_sky = 1U << 10U;
inline constexpr Flags not_usable = 1U << 11U;
inline constexpr Flags spike = 1U << 12U;
inline constexpr Flags jump = 1U << 13U;
inline constexpr Flags isolated = 1U << 14U;
inline constexpr Flags no_orbit = 1U << 15U;
inline constexpr Flags gyro_only = 1U << 16U;
inline constexpr Flags offset_assumed = 1U << 17U;

/// With any of these there is no answer, and every value is NaN.
inline constexpr Flags no_answer = in_gap | out_of_range | bad_time;

}  // namespace flag

struct FlagInfo {
  Flags bit = 0;
  std::string_view name;
  std::string_view meaning;
};

/// Every flag, from the lowest bit up.
std::span<const FlagInfo> all_flags();

/// The bit with this name. Throws UsageError.
Flags parse_flag(std::string_view name);

/// The names of the flags that are set.
std::vector<std::string_view> flag_names(Flags flags);

}  // namespace attitude
