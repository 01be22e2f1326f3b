#pragma once

#include <optional>

#include "archive/store/ledger.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

/// The settings that affect how one file is read, and the number of known leap seconds. When any of
/// these changes, every delivery is surveyed again.
Settings reading_settings(const Settings& settings);

/// Reads one file alone. A fault of the file becomes the survey's problem. Empty if the file no
/// longer has this hash.
std::optional<Survey> survey_file(const fs::path& path, const std::string& hash,
                                  const Settings& reading, int threads);

/// Whether a survey of version 0.1.0 must be made again: because it may hide strays, a drift, a
/// delivery that can now be read, or damage that its ledger had no digest to show.
bool needs_detail(const Survey& survey, const Settings& reading);

/// The frame that Survey::kind names.
std::string frame_in_kind(const std::string& kind);

/// The spans, joined across gaps of up to `longest` seconds.
std::vector<TimeSpan> with_gaps_closed(std::span<const TimeSpan> spans, double longest);

std::string clock_as_text(const Clock& clock);
/// Reads Survey::clock. Empty text gives no clock.
std::optional<Clock> clock_from_text(const std::string& text);

}  // namespace attitude::pipeline
