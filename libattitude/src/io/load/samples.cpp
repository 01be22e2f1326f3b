#include "attitude/io/samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "core/text.hpp"
#include "io/load/warnings.hpp"
#include "io/settings/schema.hpp"
#include "io/table/source.hpp"

namespace attitude {
namespace {

Profile stated_profile(const LoadOptions& options) {
  return options.profile.value_or(Profile()).set(options.settings);
}

// A profile may describe a file too, but what is asked for by name must not be ignored.
void refuse_settings_for_files(const LoadOptions& options) {
  const std::vector<std::string> usable = detail::split(
      "name,order,direction,frame,boresight,roll_axis,roll_sense,roll_offset,alignment,"
      "realignments,aberration,mjdref,time_scale,time_unit,utc_seconds,norm_tolerance,fill_values,"
      "stuck_run,max_stuck_run,fastest_turn,polar_columns",
      ',');
  for (const auto& [key, value] : options.settings) {
    if (value == "none" || std::find(usable.begin(), usable.end(), key) != usable.end()) continue;
    throw UsageError(fmt::format("the setting {} is for files; samples in memory take {}", key,
                                 detail::join(usable)));
  }
  if (options.trust) throw UsageError("samples in memory have no angles to trust; leave it out");
}

QuaternionConvention stated_convention(const Profile& profile) {
  const auto order = profile.get("order");
  const auto direction = profile.get("direction");
  if (!order || !direction) {
    throw ConventionError(
        "the samples: what the quaternions mean is not stated, and it is never guessed.\n"
        "Give a profile, or both the order (xyzw or wxyz) and the direction (body-to-sky or "
        "sky-to-body).");
  }
  return {parse_quaternion_order(*order), parse_quaternion_direction(*direction)};
}

Telemetry telemetry_of(const Samples& samples, const Profile& profile) {
  const std::size_t count = samples.times.size();
  if (samples.quaternions.size() != 4 * count ||
      (!samples.rates.empty() && samples.rates.size() != 3 * count)) {
    throw UsageError(
        fmt::format("there are {} times, {} numbers for quaternions and {} for rates; give 4 for "
                    "each time, and 3 or none",
                    count, samples.quaternions.size(), samples.rates.size()));
  }
  const QuaternionConvention convention = stated_convention(profile);
  const detail::FillValues fills =
      detail::parse_fill_values(profile.get("fill_values").value_or(""));
  const double seconds = detail::seconds_in(profile.get("time_unit").value_or("s"));
  Telemetry rows{.frame = frame_name(profile.get("frame").value_or("ICRS")),
                 .source = "the samples"};
  rows.times.resize(count);
  rows.quaternions.resize(count);
  rows.rates.resize(samples.rates.size() / 3);
  if (profile.get("fill_values")) rows.rejections.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::array<double, 4> stored{};
    std::copy_n(&samples.quaternions[4 * i], 4, stored.begin());
    rows.times[i] = samples.times[i] * seconds;
    rows.quaternions[i] = convention.read(stored);
    if (!rows.rates.empty()) rows.rates[i] = Eigen::Vector3d(&samples.rates[3 * i]);
    bool filled = std::count(fills.quaternions.begin(), fills.quaternions.end(), stored) > 0;
    for (const double fill : fills.numbers) {
      filled |= std::count(stored.begin(), stored.end(), fill) == 4 || samples.times[i] == fill;
      if (samples.times[i] == fill) rows.times[i] = std::nan("");
    }
    if (filled) rows.rejections[i] = Rejection::fill_value;
  }
  return rows;
}

}  // namespace

std::optional<Clock> stated_clock(const LoadOptions& options) {
  const Profile profile = stated_profile(options);
  const auto epoch = profile.get("mjdref");
  if (!epoch) return std::nullopt;
  const auto scale = profile.get("time_scale");
  if (!scale) {
    throw ConventionError(
        "the times have an epoch but no time scale, and the scales differ by over a minute.\n"
        "State time_scale: TT, TAI, GPS or UTC.");
  }
  Clock clock{CalendarTime::from_mjd(*epoch), parse_time_scale(*scale)};
  const auto counting = profile.get("utc_seconds");
  if (clock.scale == TimeScale::utc && !counting) {
    throw ConventionError(
        "the clock is UTC, which may or may not count leap seconds.\n"
        "State utc_seconds: elapsed if it does, or calendar for days of 86400 s.");
  }
  clock.skips_leap_seconds =
      clock.scale == TimeScale::utc && detail::equals_ignoring_case(*counting, "calendar");
  clock.leap_seconds = options.leap_seconds ? *options.leap_seconds : default_leap_seconds();
  return clock;
}

Dataset load_samples(const Samples& samples, const LoadOptions& options) {
  const LoadOptions resolved = detail::resolved(options);
  refuse_settings_for_files(resolved);
  std::vector<detail::Delivery> deliveries(1);
  detail::Delivery& delivery = deliveries[0];
  delivery.report.profile = stated_profile(resolved);
  Telemetry& rows = delivery.parts.emplace_back(telemetry_of(samples, delivery.report.profile));
  rows.clock = stated_clock(resolved);
  detail::warn_of_rates(rows, resolved.method, delivery.warnings);
  detail::bring_to_icrs(rows);
  Dataset dataset = detail::assemble(std::move(deliveries), resolved);
  dataset.inputs.clear();
  return dataset;
}

}  // namespace attitude
