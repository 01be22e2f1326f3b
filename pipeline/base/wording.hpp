// Values worded for a person, for the summaries and the pages alike.
#pragma once

#include <optional>
#include <string>

#include "attitude/io/load.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

using detail::counted;
using detail::size_text;

void replace_all(std::string& text, const std::string& from, const std::string& to);

/// In seconds, minutes, hours or days.
std::string duration_text(double seconds);
/// So many significant figures, but a large number without an exponent.
std::string figure_text(double value, int figures);
/// An angle that rounds to 360 or to -0 is shown as 0.
std::string degrees_text(Angle angle, int decimals);
/// The time as UTC, if the clock is known and the time has a date.
std::optional<std::string> utc_of(const Track& track, double time);
/// What the comparison of a file's quaternions with its own angles found.
std::string self_check_text(const InputReport& input);
/// One of Dataset::sensors or of Dataset::corrections, in a line. A product may lack any key.
std::string sensor_text(Settings record);
std::string correction_text(Settings record);

}  // namespace attitude::pipeline
