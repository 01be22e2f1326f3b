#include "io/load/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/formats/spice/kernel_set.hpp"
#include "io/load/facts.hpp"
#include "io/load/harmonise.hpp"
#include "io/load/merge_estimates.hpp"
#include "io/load/segments.hpp"
#include "io/load/treatment.hpp"
#include "series/findings.hpp"
#include "series/given_rates.hpp"
#include "series/pages.hpp"
#include "series/turns.hpp"

namespace attitude::detail {
namespace {

void check_rates(const Telemetry& rows, Method method, Diagnostics& found) {
  if (rows.rates.empty() && method == Method::hermite)
    found.push_back(
        {"no_rates",
         fmt::format("{}: there are no rates, so hermite is the spline here", rows.source)});
  // No other method takes anything from the rates of a kernel.
  if (rows.is_prepared && method != Method::hermite) return;
  // Rates in the wrong unit or frame leave about all of each turn unexplained, and right ones
  // little.
  constexpr double largest_misfit = 0.5;
  if (const auto misfit = rate_misfit(rows.times, rows.quaternions, rows.rates, rows.breaks);
      misfit > largest_misfit) {
    found.push_back(
        {.code = "rates_disagree",
         .text = fmt::format(
             "{}: its rates do not match its samples: in a typical step they leave {:.0f}% "
             "of the turn unexplained. Check their unit and frame.",
             rows.source, 100.0 * *misfit),
         .size = misfit});
  }
}

// Quaternions that other software has corrected for aberration must not be corrected again.
void skip_second_aberration(Contribution& input) {
  const SourceFacts& facts = input.parts[0].facts;
  const std::optional<Aberration> asked = SettingValues(input.report.profile).aberration.get();
  const bool repeats_orbital = asked == Aberration::orbital && facts.processing.contains("ABERORB");
  if (!asked || !(facts.has_aberration || repeats_orbital)) return;
  const bool omits_orbital = asked == Aberration::orbital && !repeats_orbital;
  input.report.profile.set("aberration", facts.has_aberration ? "none" : "annual");
  input.diagnostics.push_back(
      {"aberration_skipped",
       fmt::format("{}: its attitude is corrected for aberration already ({} = T), so that is "
                   "not applied again{}",
                   input.report.path.string(), facts.has_aberration ? "ABERRAT" : "ABERORB",
                   omits_orbital
                       ? ". The orbital part, of up to 5 arcsec, cannot be applied by itself"
                       : "")});
}

TimeSpan extent_of(std::span<const Telemetry> parts) {
  TimeSpan extent{HUGE_VAL, -HUGE_VAL};
  for (const Telemetry& part : parts) {
    for (const double time : part.times)
      extent = {std::min(extent.start, time), std::max(extent.stop, time)};
  }
  return extent;
}

TrackOptions track_options(const Profile& profile, const Series& series,
                           const LoadOptions& options) {
  const SettingValues settings(profile);
  TrackOptions track{options.method, settings.instrument(), options.max_gap, options.extrapolate};
  if (!options.instruments.empty()) track.instrument = options.instruments[0].on(profile);
  if (settings.fastest_turn) track.fastest_turn = Angle::from_degrees(*settings.fastest_turn);
  track.threads = options.threads;
  track.aberration = settings.aberration.get().has_value();
  track.orbital_aberration = settings.aberration.get() == Aberration::orbital;
  track.sees_from_spacecraft = *settings.seen_from == SeenFrom::spacecraft;
  track.realignments = realignments_of(profile, series.clock());
  return track;
}

Track make_track(std::vector<Telemetry> parts, const Profile& profile, const LoadOptions& options) {
  CleaningOptions cleaning = profile.cleaning();
  cleaning.threads = options.threads;
  cleaning.window = options.window;
  Series series = clean(std::move(parts), cleaning);
  const TrackOptions for_track = track_options(profile, series, options);
  return Track(std::move(series), for_track);
}

void warn_of_lost_turn(const Track& track, Diagnostics& found) {
  const std::optional<LostTurn> lost = track.lost_turn();
  if (!lost) return;
  // With a margin, as the spin may not have been at its fastest.
  const std::string rate = fmt::format("{:.3g}", 1.1 * lost->rate.degrees());
  found.push_back(
      {.code = "spin_lost",
       .text = fmt::format(
           "a spin of {:.3g} deg/s turns more than half a turn between samples. That is flagged "
           "ambiguous_turn for {} steps, as far as {:.3f} s, but may go on beyond them",
           lost->rate.degrees(), turn_memory_steps, lost->time),
       .advice = "To flag every step that is too long for it, add {}.",
       .cures = {{"fastest_turn", rate}},
       .span = TimeSpan{lost->time, lost->time},
       .size = lost->rate.degrees(),
       .unit = "deg/s"});
}

void warn_of_replaced_angles(const Profile& profile, const LoadOptions& options,
                             Diagnostics& found) {
  const auto angles = profile.get("azimuth_zenith");
  const auto keeps_them = [&](const NamedInstrument& named) {
    return Profile(profile).set(named.settings).get("azimuth_zenith") == angles;
  };
  if (!angles || !options.settings.contains("azimuth_zenith") || options.instruments.empty() ||
      std::ranges::any_of(options.instruments, keeps_them))
    return;
  found.push_back({"setting_not_applied",
                   "each instrument that was named has a direction of its own",
                   "So {} gives no angles. To have them too, add {}.",
                   {{"azimuth_zenith", *angles}, {"instrument", *angles}}});
}

// A caveat is about the profile's own alignment, so it no longer holds once another is given.
void add_caveat(const Profile& profile, const LoadOptions& options, Diagnostics& found) {
  const auto caveat = profile.get("caveat");
  if (!caveat || !options.instruments.empty() || profile.get("alignment") ||
      profile.get("azimuth_zenith"))
    return;
  found.push_back({"profile_caveat",
                   fmt::format("profile {}: {}", profile.name(), *caveat),
                   "Give the alignment with {} or {}.",
                   {{"alignment"}, {"instrument"}}});
}

// A cure that is in force already is no advice.
void drop_advice_followed(const Profile& profile, Diagnostic& one) {
  if (one.cures.size() != 1) return;
  Diagnostic::Cure& cure = one.cures[0];
  const std::optional<std::string> stated = profile.get(cure.key);
  if (!stated) return;
  if (*stated != cure.value && std::ranges::count(split(*stated, ','), cure.value) == 0) {
    // What is removed already must stay so.
    if (cure.key == "remove_glitches") cure.value = "spikes,jumps";
    if (cure.key == "max_stuck_run") one.advice = "To remove them too, lower {}.";
    return;
  }
  one.advice.clear();
  one.cures.clear();
  for (const FindingKind& kind : finding_kinds()) {
    if (kind.name != one.code) continue;
    one.advice = kind.cured_advice;
    one.brief.insert(0, kind.cured_brief);
  }
}

}  // namespace

// Each kind of doubt about dates is said once, however many inputs raise it, and last.
void word_diagnostics(Dataset& dataset) {
  Diagnostics& all = dataset.diagnostics;
  std::set<std::string> said;
  std::erase_if(all, [&said](const Diagnostic& one) {
    return one.concerns_dates && !said.insert(one.code).second;
  });
  for (Diagnostic& one : all) {
    if (one.code != "setting_not_applied") drop_advice_followed(dataset.profile, one);
  }
  const auto doubts =
      std::stable_partition(all.begin(), all.end(), std::not_fn(&Diagnostic::concerns_dates));
  dataset.calendar_warning = join(messages_of({doubts, all.end()}), "\n");
  dataset.warnings = messages_of(all, false);
}

Dataset assemble_uncut(std::vector<Contribution> inputs, const LoadOptions& options,
                       const Track* prepared) {
  std::vector<Telemetry> parts;
  std::vector<std::size_t> first_parts;
  std::vector<InputReport> reports;
  Diagnostics diagnostics;
  settle_facts(inputs, options);
  const EstimatesMerger estimates(inputs);
  for (Contribution& input : inputs) {
    separate_segments(input, options);
    const SettingValues settings(input.report.profile);
    for (Telemetry& part : input.parts) {
      check_rates(part, options.method, input.diagnostics);
      bring_to_frame(part, settings.output_frame.get());
    }
    skip_second_aberration(input);
    first_parts.push_back(parts.size());
    append(parts, std::move(input.parts));
    append(diagnostics, std::move(input.diagnostics));
    reports.push_back(std::move(input.report));
  }
  first_parts.push_back(parts.size());
  append(diagnostics, bring_to_one_clock(parts));
  const KernelSet kernels(options.kernels);
  const auto counter = kernels.only_clock();
  for (Telemetry& part : parts) {
    if (part.clock && !part.clock->spacecraft) part.clock->spacecraft = counter;
  }

  // Only realignments need the extents, which cost a pass over the times.
  std::vector<TimeSpan> extents(inputs.size());
  const bool is_realigned = std::ranges::any_of(reports, [](const InputReport& report) {
    return report.profile.get("realignments").has_value();
  });
  for (std::size_t i = 0; is_realigned && i < extents.size(); ++i)
    extents[i] = extent_of(std::span(parts).first(first_parts[i + 1]).subspan(first_parts[i]));
  const Profile profile = common_profile(reports, extents, parts[0].clock, options);

  const Track track =
      prepared != nullptr ? *prepared : make_track(std::move(parts), profile, options);
  diagnose(track.series(), diagnostics);
  add_caveat(profile, options, diagnostics);
  warn_of_replaced_angles(profile, options, diagnostics);
  const bool had_a_choice = !std::ranges::all_of(reports, &InputReport::is_product);
  Dataset dataset{.track = track,
                  .profile = profile,
                  .inputs = std::move(reports),
                  .trust = had_a_choice ? options.trust : std::nullopt,
                  .overrides = options.settings,
                  .diagnostics = std::move(diagnostics),
                  .kernels = kernels.files};
  dataset.estimates = estimates.merged_for(track.series());
  for (Contribution& input : inputs) {
    append_new(dataset.sensors, input.sensors);
    append_new(dataset.corrections, input.corrections);
  }
  warn_of_lost_turn(dataset.track, dataset.diagnostics);
  word_diagnostics(dataset);
  dataset.instrument = options.instruments.empty() ? inputs[0].instrument : options.instruments[0];
  const std::span further = options.instruments.empty()
                                ? std::span<const NamedInstrument>(inputs[0].further_instruments)
                                : std::span(options.instruments).subspan(1);
  for (const NamedInstrument& named : further)
    dataset.further_instruments.emplace_back(named.name,
                                             dataset.track.with_instrument(named.on(profile)));
  return dataset;
}

Dataset assemble(std::vector<Contribution> inputs, const LoadOptions& options,
                 const Track* prepared) {
  Dataset dataset = assemble_uncut(std::move(inputs), options, prepared);
  if (options.window) TrackAccess::cut_to(dataset.track, *options.window);
  return dataset;
}

Dataset assemble(Contribution input, const LoadOptions& options) {
  std::vector<Contribution> inputs;
  inputs.push_back(std::move(input));
  return assemble(std::move(inputs), options);
}

}  // namespace attitude::detail
