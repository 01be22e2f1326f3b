#include "attitude/series/flags.hpp"

#include <array>

#include "core/text.hpp"

namespace attitude {

std::span<const FlagInfo> all_flags() {
  // A meaning must fit the comment of a FITS card.
  static constexpr auto table = std::to_array<FlagInfo>({
      {flag::in_gap, "in_gap", "no answer: the time is in a gap"},
      {flag::out_of_range, "out_of_range", "no answer: before or after all samples"},
      {flag::bad_time, "bad_time", "no answer: the time is not finite"},
      {flag::extrapolated, "extrapolated", "extrapolated, on request"},
      {flag::bridged, "bridged", "interpolated across a gap, on request"},
      {flag::near_pole, "near_pole", "within 1 arcsec of a pole: RA and roll mix"},
      {flag::stuck, "stuck", "in a long or frozen run of equal quaternions"},
      {flag::angles_disagree, "angles_disagree", "the input's angles and quaternion differ"},
      {flag::conflict, "conflict", "inputs gave different attitudes at one time"},
      {flag::ambiguous_turn, "ambiguous_turn", "may have turned over 180 deg between samples"},
      {flag::no_sky, "no_sky", "no angles: the frame is not fixed to the sky"},
      {flag::not_usable, "not_usable", "outside the span its source calls usable"},
      {flag::spike, "spike", "a few samples leave the path of the others"},
      {flag::jump, "jump", "the attitude steps, and then moves as before"},
      {flag::isolated, "isolated", "far from all other samples: a wrong time?"},
      {flag::no_orbit, "no_orbit", "no position: what needs the orbit is NaN"},
      {flag::gyro_only, "gyro_only", "solved far from any star: it rests on the gyro"},
      {flag::offset_assumed, "offset_assumed", "corrected, but no offset was measured here"},
  });
  return table;
}

Flags parse_flag(std::string_view name) {
  std::vector<std::string> names;
  for (const FlagInfo& info : all_flags()) names.emplace_back(info.name);
  return all_flags()[detail::choose(name, names, "a flag")].bit;
}

std::vector<std::string_view> flag_names(Flags flags) {
  std::vector<std::string_view> names;
  for (const FlagInfo& info : all_flags()) {
    if ((flags & info.bit) != 0) names.push_back(info.name);
  }
  return names;
}

}  // namespace attitude
