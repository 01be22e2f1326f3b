#include "io/formats/ccsds/aem_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "attitude/core/rotation.hpp"
#include "attitude/sky/frames.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

std::string quoted_keyword(const CcsdsMetadata& metadata, const std::string& key) {
  const CcsdsSegment::Entry& entry = metadata.segment.metadata.at(key);
  return fmt::format("{}, line {}: {} is {}", metadata.message.file, entry.line, key,
                     excerpt(entry.value));
}

void check_version_2(const CcsdsMetadata& metadata, Diagnostics& found) {
  if (metadata.message.version != 2) return;
  for (const auto& [key, value] :
       {std::pair("ATTITUDE_DIR", "B2A"), std::pair("QUATERNION_TYPE", "FIRST")}) {
    if (!metadata.has(key) || metadata.get(key) != value) continue;
    found.push_back({"nonstandard_keyword",
                     fmt::format("{}, but version 2 has no such keyword. It is followed here, and "
                                 "another program may read another attitude. If it is left over "
                                 "from version 1, remove it.",
                                 quoted_keyword(metadata, key))});
  }
}

void check_stated_span(const Telemetry& rows, const TimeSpan& stated, Diagnostics& found) {
  constexpr double rounding = 1.0;  // Writers give the two keywords fewer decimals than the rows.
  if (rows.times.empty()) return;
  const auto [first, last] = std::ranges::minmax(rows.times);
  const double beyond = std::max(stated.start - first, last - stated.stop);
  if (beyond <= rounding) return;
  found.push_back(
      {.code = "outside_stated_span",
       .text = fmt::format("{}: its rows reach {:.6g} s beyond START_TIME or STOP_TIME. "
                           "All are used; check that their dates are right.",
                           rows.source, beyond),
       .size = beyond,
       .unit = "s"});
}

void check_interpolation(const CcsdsMetadata& metadata, const Telemetry& rows, Method method,
                         Diagnostics& found) {
  if (method != Method::slerp || !metadata.has("INTERPOLATION_METHOD")) return;
  const std::string advised = metadata.get("INTERPOLATION_METHOD");
  const bool is_first_degree = metadata.has("INTERPOLATION_DEGREE") &&
                               parse_number(metadata.get("INTERPOLATION_DEGREE")) == 1.0;
  if (advised == "LINEAR" || advised == "SLERP" || is_first_degree) return;
  const double bend = bend_of(rows);
  if (bend <= 1.0) return;
  found.push_back({.code = "interpolation_differs",
                   .text = fmt::format(
                       "{}, but slerp is used, which may differ from that by {} between samples",
                       quoted_keyword(metadata, "INTERPOLATION_METHOD"), size_text(bend)),
                   .advice = "For a curve through them, give {}.",
                   .cures = {{"method", rows.rates.empty() ? "spline" : "hermite"}},
                   .size = bend,
                   .unit = "arcsec"});
}

// The origin of a frame does not turn it, but it tells where the spacecraft is.
void check_center(const CcsdsMetadata& metadata, const Telemetry& rows, const Profile& profile,
                  Diagnostics& found) {
  if (!metadata.has("CENTER_NAME")) return;
  const std::string center = metadata.get("CENTER_NAME");
  if (center.starts_with("EARTH") || center == "UNKNOWN" || center == "399") return;
  const bool is_of_date = Frame(rows.frame).kind() == Frame::Kind::of_date;
  // This is the origin of ICRF, which a message may name wherever the spacecraft is.
  const bool tells_no_place = center.starts_with("SOLAR") || center == "SSB";
  if (tells_no_place && !is_of_date && !profile.get("aberration")) return;
  found.push_back(
      {"earth_assumed",
       fmt::format("{}, but {}any aberration, Sun angle or Moon angle is as seen from the Earth",
                   quoted_keyword(metadata, "CENTER_NAME"),
                   is_of_date ? fmt::format("{} is taken to be the Earth's frame, and ", rows.frame)
                              : "")});
}

}  // namespace

// A parabola strays a quarter as far over one step as over two.
double bend_of(const Telemetry& rows) {
  const auto is_usable = [&rows](std::size_t i) {
    return std::abs(rows.quaternions[i].norm() - 1.0) < 0.1;
  };
  const auto at = [&rows](std::size_t i) { return Rotation::from_quaternion(rows.quaternions[i]); };
  const std::size_t stride = rows.times.size() / 10'000 + 1;
  double worst = 0.0;
  for (std::size_t i = 1; i + 1 < rows.times.size(); i += stride) {
    const double part =
        (rows.times[i] - rows.times[i - 1]) / (rows.times[i + 1] - rows.times[i - 1]);
    if (!(part > 0.0 && part < 1.0) || !is_usable(i - 1) || !is_usable(i) || !is_usable(i + 1))
      continue;
    worst =
        std::max(worst, angular_distance(slerp(at(i - 1), at(i + 1), part), at(i)).arcsec() / 4.0);
  }
  return worst;
}

AemChecks::AemChecks(const CcsdsMessage& message, Method method) : method_(method) {
  found_.reserve(message.misplaced.size());
  for (const auto& [key, entry] : message.misplaced) {
    found_.push_back(
        {"nonstandard_keyword",
         fmt::format("{}, line {}: {} has no effect in the header; move it into the metadata",
                     message.file, entry.line, key)});
  }
}

void AemChecks::check(const CcsdsMetadata& metadata, const Telemetry& rows, const TimeSpan& stated,
                      const Profile& profile) {
  Diagnostics more;
  check_version_2(metadata, more);
  check_stated_span(rows, stated, more);
  if (!said_.contains("interpolation_differs")) check_interpolation(metadata, rows, method_, more);
  check_center(metadata, rows, profile, more);
  std::erase_if(more, [this](const Diagnostic& one) { return said_.contains(one.code); });
  for (const Diagnostic& one : more) said_.insert(one.code);
  append(found_, std::move(more));
}

}  // namespace attitude::detail
