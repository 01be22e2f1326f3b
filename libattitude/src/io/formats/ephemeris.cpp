#include "io/formats/ephemeris.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

void add_ephemeris_columns(const Track& track, Names& columns) {
  columns.emplace_back("quaternion");
  // Without the rates, a reader would go the wrong way round in the steps that only they resolve.
  if (track.unresolved_rate()) columns.emplace_back("angular_velocity");
}

const Clock& check_ephemeris(const ProductJob& job, std::string_view format, bool needs_utc) {
  for (const OutputColumn& column : job.columns) {
    using enum Content;
    if (std::ranges::count(std::array{time, quaternion, flags, rate}, column.content) > 0) continue;
    throw UsageError(
        fmt::format("{} holds quaternions and angular velocities only; choose other columns, or "
                    "another format",
                    format));
  }
  const auto& clock = job.dataset.track.series().clock();
  const auto& extent = job.rows.extent;
  if (!clock || !extent ||
      (needs_utc && !(clock->has_utc(extent->start) && clock->has_utc(extent->stop)))) {
    throw InputError(
        fmt::format("{}: {} needs rows with dates, and these have none; state the clock with "
                    "--mjdref and --time-scale",
                    job.file.name(), format));
  }
  return *clock;
}

void report_lost_flags(ProductReport& report, std::string_view format, Flags between) {
  Names lost;
  for (const FlagInfo& info : all_flags()) {
    // These follow from the attitude, its frame and the orbit, so a reader finds them for itself.
    if ((info.bit & (flag::near_pole | flag::no_sky | flag::no_orbit)) != 0) continue;
    const std::size_t rows =
        report.rows_with_bit.at(static_cast<std::size_t>(std::countr_zero(info.bit)));
    if (rows > 0) {
      lost.push_back(fmt::format("{} {}", rows, info.name));
    } else if ((between & info.bit) != 0) {
      lost.emplace_back(info.name);
    }
  }
  if (lost.empty()) return;
  report.diagnostics.push_back(
      {"not_written", fmt::format("some rows are flagged ({}), and {} has no place for flags. "
                                  "To keep them, write FITS or CSV.",
                                  join(lost), format)});
}

std::vector<SlerpStep> slerp_steps(const ProductJob& job, std::span<const double> times,
                                   const std::function<double(double)>& reader_time) {
  // A cubic may cross the slerp in the middle of a step, so the quarters are looked at too.
  constexpr std::size_t parts = 4;
  constexpr double microsecond = 1e-6;
  if (times.size() < 2) return {};
  std::vector<SlerpStep> steps(times.size() - 1);
  std::vector<double> probes(parts * steps.size() + 1, times.back());
  for (std::size_t i = 0; i + 1 < probes.size(); ++i) {
    probes[i] =
        std::lerp(times[i / parts], times[i / parts + 1], static_cast<double>(i % parts) / parts);
  }
  std::vector<double> quaternions(4 * probes.size());
  std::vector<double> rates(3 * probes.size());
  job.dataset.track.evaluate(probes, {.quaternions = quaternions, .angular_velocities = rates}, 1);
  if (reader_time) std::ranges::transform(probes, probes.begin(), reader_time);
  const auto attitude = [&quaternions](std::size_t i) {
    const double* q = &quaternions[4 * i];
    return Rotation::from_quaternion(Quaternion::from_xyzw(q[0], q[1], q[2], q[3]));
  };
  SpanFinder span_of(job.rows.spans);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const std::size_t first = parts * i;
    const std::size_t last = first + parts;
    if (span_of(times[i]) != span_of(times[i + 1]) || !(probes[last] > probes[first])) continue;
    const Rotation from = attitude(first);
    const Rotation to = attitude(last);
    for (std::size_t k = first + 1; k < last; ++k) {
      const double given = Eigen::Vector3d(&rates[3 * k]).norm();
      const double rate = std::isfinite(given) ? given : 0.0;
      const double part = (probes[k] - probes[first]) / (probes[last] - probes[first]);
      const double stray = angular_distance(slerp(from, to, part), attitude(k)).arcsec();
      steps[i].turn += rate * (times[i + 1] - times[i]) / (parts - 1);
      if (stray > same_slerp_arcsec + rate * microsecond * arcsec_per_radian)
        steps[i].stray_arcsec = std::max(steps[i].stray_arcsec, stray);
    }
  }
  return steps;
}

void report_stray(const ProductJob& job, ProductReport& report, std::string_view reader,
                  double arcsec) {
  const Method method = job.dataset.track.options().method;
  if (arcsec == 0.0 || (job.options.step && method == Method::slerp)) return;
  report.diagnostics.push_back(
      {.code = "interpolation_not_written",
       .text = fmt::format("{}: {} turns steadily from one row to the next, and so strays by up to "
                           "{} from what the method {} gives here",
                           job.file.name(), reader, size_text(arcsec), to_string(method)),
       .advice = "For rows that are closer together, give a short {}.",
       .cures = {{"step"}},
       .size = arcsec,
       .unit = "arcsec"});
}

}  // namespace attitude::detail
