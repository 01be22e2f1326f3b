#include "base/wording.hpp"

#include <fmt/format.h>

#include <cmath>

namespace attitude::pipeline {

void replace_all(std::string& text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
}

std::string duration_text(double seconds) {
  // Each unit is used until its number would reach 100, and hours until two days.
  if (seconds < 100.0) return fmt::format("{:.3g} s", seconds);
  if (seconds < 100 * 60.0) return fmt::format("{:.1f} min", seconds / 60.0);
  if (seconds < 2 * 86400.0) return fmt::format("{:.1f} h", seconds / 3600.0);
  return fmt::format("{:.1f} d", seconds / 86400.0);
}

std::string figure_text(double value, int figures) {
  return std::abs(value) + 0.5 < std::pow(10.0, figures) ? fmt::format("{:.{}g}", value, figures)
                                                         : fmt::format("{:.0f}", value);
}

std::string degrees_text(Angle angle, int decimals) {
  const double scale = std::pow(10.0, decimals);
  const double rounded = std::round(angle.degrees() * scale) / scale;
  // Adding 0 turns -0 into 0.
  return fmt::format("{:.{}f}", rounded == 360.0 ? 0.0 : rounded + 0.0, decimals);
}

std::optional<std::string> utc_of(const Track& track, double time) {
  const auto& clock = track.series().clock();
  return clock && clock->has_utc(time) ? std::optional(clock->to_utc(time)) : std::nullopt;
}

std::string self_check_text(const InputReport& input) {
  if (input.is_product) {
    return input.convention_checked ? "the convention was confirmed when this product was made"
                                    : "the convention was not checked when this product was made";
  }
  const auto& check = input.self_check;
  if (!check) return "none: the file does not give the attitude a second time";
  if (check->rows_compared == 0)
    return fmt::format("none: no row in this time has both a quaternion and {}", check->columns);
  if (check->disagreements.rows == 0) {
    return fmt::format("agrees with {} to {:.2g} arcsec", check->columns, check->worst_arcsec);
  }
  return fmt::format("{} of {} rows differ from {}, by up to {} (median {}); flagged",
                     check->disagreements.rows, check->rows_compared, check->columns,
                     size_text(check->worst_arcsec), size_text(check->median_arcsec));
}

std::string sensor_text(Settings record) {
  if (record["kind"] == "gyro") {
    std::string text = fmt::format("{}: {} rows", record["name"], record["rows"]);
    if (record.contains("wraps_at"))
      text += fmt::format(", {} wraps at {}", record["wraps"], record["wraps_at"]);
    if (record["motion_between_rows"] != "0,0,0")
      text += fmt::format("; {} arcsec of motion between them",
                          detail::join(detail::split(record["motion_between_rows"], ',')));
    return text;
  }
  return fmt::format(
      "{}: {} of {} rows used, {} rejected; residuals {} arcsec; normalised innovations {}",
      record["name"], record["used"], record["rows"], record["rejected"],
      detail::join(detail::split(record["residual_arcsec"], ',')), record["normalized_innovation"]);
}

std::string correction_text(Settings record) {
  return fmt::format("{} offsets of up to {} arcsec, from {}", record["offsets"],
                     record["largest_arcsec"], record.contains("path") ? record["path"] : "memory");
}

}  // namespace attitude::pipeline
