#include "attitude/io/with_orbit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "io/formats/orbit_format.hpp"
#include "io/load/assemble.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/own_orbit.hpp"
#include "io/settings/table_settings.hpp"

namespace attitude {
namespace {

std::string extent_in_words(std::span<const TimeSpan> spans, const std::optional<Clock>& clock) {
  if (spans.empty()) return "at no time that the attitude's clock has";
  const double start = spans.front().start;
  const double stop = spans.back().stop;
  if (!clock || !clock->has_utc(start) || !clock->has_utc(stop))
    return fmt::format("from {} to {} s", start, stop);
  constexpr std::size_t to_the_second = 19;
  return fmt::format("from {} to {} UTC", clock->to_utc(start).substr(0, to_the_second),
                     clock->to_utc(stop).substr(0, to_the_second));
}

std::string name_of_orbit(const LoadedOrbit& loaded) {
  return loaded.files.empty() ? "the orbit" : loaded.files[0].path.string();
}

// An orbit that was loaded by itself could not be compared with the attitude then.
void check_same_spacecraft(const Track& track, const Orbit& orbit, const std::string& name) {
  const std::string& own = track.series().facts().object_id;
  if (orbit.elements().empty()) return;
  const std::string& other = orbit.elements()[0].object_id();
  if (!detail::SpacecraftNames{.id = other}.contradicts(own)) return;
  throw InputError(fmt::format(
      "{}: its elements are of {}, but the attitude is of {}.\nGive that spacecraft's orbit, "
      "or correct the attitude's --object-id.",
      name, other, own));
}

void warn_of_missing_orbit(const Track& track, std::span<const TimeSpan> wanted,
                           const std::string& name, detail::Diagnostics& found) {
  const std::vector<TimeSpan> missing = subtract(wanted, track.orbit().spans());
  const double seconds = total_duration(missing);
  constexpr double negligible_seconds = 1e-3;
  if (seconds <= negligible_seconds) return;
  found.push_back(
      {.code = "orbit_incomplete",
       .text = fmt::format(
           "{}: there is no orbit for {:.1f} s of the attitude's {:.1f} s. What needs one is "
           "NaN there, with the flag no_orbit",
           name, seconds, total_duration(wanted)),
       .span = TimeSpan{missing.front().start, missing.back().stop},
       .size = seconds,
       .unit = "s"});
}

}  // namespace

std::optional<Diagnostic> detail::earth_orientation_doubt(const EarthOrientation& earth,
                                                          const Track& track) {
  const std::optional<Clock>& clock = track.series().clock();
  const auto is_covered = [&](const TimeSpan& span) {
    constexpr double day = 86400.0;
    for (int days = 0; span.start + days * day < span.stop; ++days) {
      if (!earth.covers(*clock, span.start + days * day)) return false;
    }
    return earth.covers(*clock, span.stop);
  };
  if (!clock || std::ranges::all_of(track.spans(), is_covered)) return std::nullopt;
  constexpr double arcsec = EarthOrientation::worst_arcsec_without;
  return Diagnostic{
      .code = "no_earth_orientation",
      .text = fmt::format(
          "{} UT1 and polar motion, so the Earth-fixed frame can be off by up to {:g} arcsec, "
          "or {:.0f} m on the ground",
          earth.days().empty() ? "no IERS file gives"
                               : "the IERS file does not cover all the time with its",
          arcsec, 1e3 * earth_radius_km * arcsec / arcsec_per_radian),
      .advice = "Give an IERS file for these dates with {}.",
      .cures = {{"earth_orientation"}},
      .size = arcsec,
      .unit = "arcsec",
      .brief = fmt::format(
          "the Earth-fixed frame can be {:g} arcsec off {}", arcsec,
          earth.days().empty() ? "without an IERS file" : "outside the dates of the IERS file")};
}

void detail::take_orbit_settings(LoadOptions& options) {
  constexpr std::string_view prefix = "orbit.";
  Settings taken;
  for (auto entry = options.settings.begin(); entry != options.settings.end();) {
    const auto next = std::next(entry);
    if (entry->first.starts_with(prefix)) taken.insert(options.settings.extract(entry));
    entry = next;
  }
  if (options.orbit && !options.orbits.empty())
    throw UsageError("give the orbit as files or as an Orbit, not both");
  if (options.orbit && options.earth_orientation)
    throw UsageError("the orbit has been loaded already; give the IERS file to load_orbit");
  for (auto entry = taken.begin();
       options.orbits.empty() && !options.orbit && entry != taken.end();) {
    std::string key = entry->first.substr(prefix.size());
    std::ranges::replace(key, '-', '_');
    if (key == "frame") key = "position_frame";
    if (setting_row(key).role != role::orbit) {
      ++entry;
      continue;
    }
    options.settings[key] = entry->second;
    entry = taken.erase(entry);
  }
  give_table_settings(taken, {{"orbit", options.orbits}});
}

void detail::attach_orbit(Dataset& dataset, const LoadedOrbit& orbit,
                          const std::optional<TimeSpan>& window) {
  const std::string name = name_of_orbit(orbit);
  check_same_spacecraft(dataset.track, orbit.orbit, name);
  // What was said of an orbit that this one replaces no longer holds.
  if (dataset.track.options().orbit) {
    std::erase_if(dataset.diagnostics, [](const Diagnostic& one) {
      return one.code.starts_with("orbit") || one.code == "elements_far";
    });
  }
  dataset.track = dataset.track.with_orbit(orbit.orbit);
  for (auto& further : dataset.further_instruments)
    further.second = further.second.with_orbit(orbit.orbit);
  dataset.orbit_files = orbit.files;
  Diagnostics& found = dataset.diagnostics;
  append(found, orbit.diagnostics);
  const std::span<const TimeSpan> all = dataset.track.spans();
  const std::vector<TimeSpan> wanted =
      window ? intersect(all, {&*window, 1}) : std::vector(all.begin(), all.end());
  append(found, dataset.track.orbit().diagnostics(wanted));
  if (!orbit.orbit.clock() && dataset.track.series().clock() && !orbit.files.empty()) {
    found.push_back(
        {"clock_assumed",
         fmt::format(
             "{}: its times have no known epoch, and are taken to be on the attitude's clock",
             name),
         "To state their clock, give {} and {}.",
         {{"orbit.mjdref"}, {"orbit.time_scale"}}});
  }
  warn_of_missing_orbit(dataset.track, wanted, name, found);
  if (orbit.orbit.rests_on_earth_orientation()) {
    if (const auto doubt = earth_orientation_doubt(orbit.orbit.earth_orientation(), dataset.track))
      found.push_back(*doubt);
  }
  word_diagnostics(dataset);
}

Dataset with_orbit(Dataset dataset, const LoadedOrbit& orbit) {
  const Track track = dataset.track.with_orbit(orbit.orbit);
  if (intersect(track.spans(), track.orbit().spans()).empty()) {
    const std::optional<Clock>& clock = track.series().clock();
    const std::string reach =
        orbit.orbit.elements().empty()
            ? ""
            : fmt::format(" (a TLE is used for {:g} days on each side of its epoch)",
                          Orbit::most_days_from_epoch);
    throw InputError(
        fmt::format("{}: the orbit is of another time: it runs {}{}, and the attitude {}.\nGive "
                    "the orbit for the "
                    "attitude's time, or check the clocks of both.",
                    name_of_orbit(orbit), extent_in_words(track.orbit().spans(), clock), reach,
                    extent_in_words(track.spans(), clock)));
  }
  detail::attach_orbit(dataset, orbit);
  return dataset;
}

Dataset with_orbit(Dataset dataset) {
  if (dataset.track.options().orbit) return dataset;
  const std::optional<LoadedOrbit> own = detail::own_orbit(dataset);
  if (own) return with_orbit(std::move(dataset), *own);
  throw UsageError(
      fmt::format("{}this needs to know where the spacecraft is, and no positions of its own are "
                  "known.\nGive an "
                  "orbit with --orbit FILE, or name its columns with --position-columns.",
                  dataset.inputs.empty() ? "" : dataset.inputs[0].path.string() + ": "));
}

}  // namespace attitude
