#include "attitude/io/load.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "io/load/warnings.hpp"
#include "io/settings/schema.hpp"
#include "io/table/source.hpp"

namespace attitude {
namespace {

// Inputs are merged only if their profiles would make the same product of the same rows.
void check_same_treatment(const InputReport& a, const InputReport& b) {
  const auto refuse = [&](std::string_view what, const std::string& first,
                          const std::string& second) {
    throw ConventionError(fmt::format(
        "{} (profile {}) and {} (profile {}) differ in {}: {} against {}.\n"
        "Process them apart, or give one --profile for both.",
        a.path.string(), a.profile.name(), b.path.string(), b.profile.name(), what, first, second));
  };
  const auto first = a.profile.instrument();
  const auto second = b.profile.instrument();
  if (first && second ? !first->same_as(*second) : first.has_value() != second.has_value()) {
    refuse("their angles", first ? first->describe() : "none",
           second ? second->describe() : "none");
  }
  for (const std::string key : {"norm_tolerance", "stuck_run", "max_stuck_run", "min_glitch",
                                "remove_glitches", "fastest_turn", "realignments", "aberration"}) {
    const std::string one = a.profile.get(key).value_or("none");
    const std::string other = b.profile.get(key).value_or("none");
    if (one != other &&
        !(a.profile.number(key) && a.profile.number(key) == b.profile.number(key))) {
      refuse(detail::flag_of(key), one, other);
    }
  }
}

TrackOptions track_options(const Profile& profile, const Series& series,
                           const LoadOptions& options) {
  TrackOptions track{options.method, profile.instrument(), options.max_gap, options.extrapolate};
  if (!options.instruments.empty()) track.instrument = options.instruments[0].on(profile);
  if (const auto rate = profile.number("fastest_turn"))
    track.fastest_turn = Angle::from_degrees(*rate);
  track.threads = options.threads;
  track.aberration = profile.get("aberration").has_value();
  for (const auto& [time, alignment, text] :
       detail::parse_realignments(profile.get("realignments").value_or(""))) {
    track.realignments.push_back({parse_time(time, series.clock()), alignment});
  }
  return track;
}

// Quaternions that other software has corrected for aberration must not be corrected again.
void skip_second_aberration(detail::Delivery& delivery) {
  if (!delivery.has_aberration || !delivery.report.profile.get("aberration")) return;
  delivery.report.profile.set("aberration", "none");
  delivery.warnings.push_back(
      fmt::format("{}: its attitude is corrected for aberration already (ABERRAT = T), so that is "
                  "not applied again",
                  delivery.report.path.string()));
}

}  // namespace

LoadOptions detail::resolved(LoadOptions options) {
  Profile().set(options.settings);
  if (!options.leap_seconds) options.leap_seconds = default_leap_seconds();
  return options;
}

Dataset detail::assemble(std::vector<Delivery> deliveries, const LoadOptions& options) {
  std::vector<Telemetry> parts;
  std::vector<InputReport> reports;
  std::vector<std::string> warnings;
  std::string calendar_warning;
  for (Delivery& delivery : deliveries) {
    skip_second_aberration(delivery);
    if (!reports.empty()) check_same_treatment(reports[0], delivery.report);
    std::move(delivery.parts.begin(), delivery.parts.end(), std::back_inserter(parts));
    std::move(delivery.warnings.begin(), delivery.warnings.end(), std::back_inserter(warnings));
    if (calendar_warning.empty()) calendar_warning = delivery.calendar_warning;
    reports.push_back(std::move(delivery.report));
  }
  Profile profile = reports.at(0).profile;
  for (std::string& note : bring_to_one_clock(parts)) warnings.push_back(std::move(note));
  CleaningOptions cleaning = profile.cleaning();
  cleaning.threads = options.threads;
  Series series = clean(std::move(parts), cleaning);
  warn_of_cleaning(series, warnings);
  const TrackOptions for_track = track_options(profile, series, options);
  Dataset dataset{Track(std::move(series), for_track),
                  std::move(profile),
                  std::move(reports),
                  options.trust,
                  std::move(warnings),
                  std::move(calendar_warning)};
  dataset.overrides = options.settings;
  const std::span further =
      options.instruments.empty()
          ? std::span<const NamedInstrument>(deliveries[0].further_instruments)
          : std::span(options.instruments).subspan(1);
  for (const NamedInstrument& named : further) {
    dataset.further_instruments.emplace_back(
        named.name, dataset.track.with_instrument(named.on(dataset.profile)));
  }
  return dataset;
}

bool Dataset::convention_checked() const {
  return !inputs.empty() && std::all_of(inputs.begin(), inputs.end(), [](const InputReport& input) {
    return input.convention_checked;
  });
}

Dataset load(std::vector<Input> inputs, const LoadOptions& options) {
  if (inputs.empty()) throw UsageError("there is no input to load");
  const LoadOptions resolved = detail::resolved(options);
  std::sort(inputs.begin(), inputs.end(), [](const Input& a, const Input& b) {
    return std::tie(a.path, a.hdu) < std::tie(b.path, b.hdu);
  });
  std::vector<detail::Delivery> deliveries;
  deliveries.reserve(inputs.size());
  for (const Input& input : inputs) {
    deliveries.push_back(detail::read_source(detail::Source::open_any(input), resolved));
  }
  return detail::assemble(std::move(deliveries), resolved);
}

Dataset load(const Input& input, const LoadOptions& options) {
  return load(std::vector<Input>{input}, options);
}

}  // namespace attitude
