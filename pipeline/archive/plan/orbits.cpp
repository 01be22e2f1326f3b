#include "archive/plan/orbits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "archive/plan/survey.hpp"
#include "archive/store/load_options.hpp"
#include "archive/store/orbit_record.hpp"
#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "attitude/sky/frames.hpp"
#include "time/dates.hpp"

namespace attitude::pipeline {
namespace {

// A set in Survey::elements is two lines of 69 characters, each with its end.
constexpr std::size_t element_line_bytes = 70;

Clock orbit_survey_clock() {
  return detail::clock_for_dates(TimeScale::tt, default_leap_seconds());
}

Survey survey_of_orbit(const Orbit& found, const fs::path& path) {
  const Orbit orbit = found.clock() ? found.on_clock(orbit_survey_clock()) : found;
  Survey survey{.clock = orbit.clock() ? clock_as_text(*orbit.clock()) : "",
                .rows = static_cast<std::int64_t>(orbit.size() + orbit.elements().size()),
                .is_detailed = true};
  if (orbit.spans().empty())
    throw InputError(path.string() + ": no row has a date; check its clock");
  survey.coverage = with_gaps_closed(orbit.spans(), survey_bridge_seconds);
  if (!orbit.elements().empty()) {
    const auto epoch_of = [&orbit](const ElementSet& set) {
      return orbit.clock().value().from_calendar(set.epoch(), TimeScale::utc);
    };
    survey.coverage = {{epoch_of(orbit.elements().front()), epoch_of(orbit.elements().back())}};
  }
  for (const ElementSet& set : orbit.elements())
    survey.elements += set.line1() + '\n' + set.line2() + '\n';
  // For an orbit this is the mean step.
  survey.longest_step = total_duration(orbit.spans()) /
                        static_cast<double>(std::max<std::size_t>(orbit.size(), 2) - 1);
  survey.spans = survey.coverage;
  survey.pieces.push_back(
      {survey.rows, {survey.coverage.front().start, survey.coverage.back().stop}});
  return survey;
}

std::string setting_in_force(const Settings& settings, const std::string& key) {
  for (const char* const prefix : {"settings.", "profile."}) {
    if (const auto found = settings.find(prefix + key); found != settings.end())
      return found->second;
  }
  return "none";
}

// The frames from and to which the attitude is turned. Both are empty unless one is asked for.
std::array<std::optional<MovingFrame>, 2> turned_frames(const Settings& settings,
                                                        const Ledger& ledger) {
  const std::string wanted = setting_in_force(settings, "output_frame");
  if (wanted == "none") return {};
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (!delivery.is_telemetry()) continue;
    const std::string own = frame_in_kind(delivery.survey.kind);
    // Which orbital frame a bare LVLH is does not matter here.
    return {own == "LVLH" ? MovingFrame::vvlh : moving_frame_named(own),
            moving_frame_named(wanted)};
  }
  return {};
}

bool asks_for_orbit(const Settings& settings) {
  const std::vector<std::string> columns =
      detail::split(settings.contains("columns") ? settings.at("columns") : "", ',');
  const auto is_wanted = [&columns](const Quantity& quantity) {
    return quantity.has_need(Quantity::orbit) && std::ranges::count(columns, quantity.name) > 0;
  };
  return std::ranges::any_of(all_quantities(), is_wanted) || settings.contains("region1") ||
         detail::equals_ignoring_case(setting_in_force(settings, "aberration"), "orbital") ||
         detail::equals_ignoring_case(setting_in_force(settings, "seen_from"), "spacecraft");
}

// The IERS revises its recent values every day. This much moves a place on the ground by 0.3 m.
bool is_same_orientation(const EarthOrientation::Day& a, const EarthOrientation::Day& b) {
  constexpr double most_arcsec = 0.01;
  constexpr double arcsec_in_a_second = 15.04;
  return a.mjd == b.mjd &&
         std::hypot(a.x_arcsec - b.x_arcsec, a.y_arcsec - b.y_arcsec,
                    arcsec_in_a_second * (a.ut1_minus_utc - b.ut1_minus_utc)) <= most_arcsec;
}

}  // namespace

Settings orbit_survey_settings(const Config& config) {
  Settings stated = config.settings;
  for (const auto& [key, value] : config.orbit_settings)
    stated[orbit_settings_prefix + key] = value;
  Settings reading = {{"leap_seconds", std::to_string(default_leap_seconds().steps().size())},
                      {"spacecraft", setting_in_force(config.settings, "object_id")}};
  for (const auto& [key, value] : orbit_reading_settings(stated))
    reading[orbit_settings_prefix + key] = value;
  return reading;
}

std::optional<Survey> survey_orbit_file(const fs::path& path, const std::string& hash,
                                        const Settings& reading) {
  const std::string& spacecraft = reading.at("spacecraft");
  Survey survey{.is_detailed = true};
  try {
    const LoadedOrbit loaded =
        load_orbit({Input(path)}, {.settings = fields_under(reading, orbit_settings_prefix),
                                   .object_id = spacecraft == "none" ? "" : spacecraft});
    if (loaded.files[0].hash != hash) return {};
    survey = survey_of_orbit(loaded.orbit, path);
  } catch (const OutputError&) {
    throw;  // A full temporary folder is not the fault of this delivery.
  } catch (const Error& error) {
    if (!has_hash(path, hash)) return {};  // It is still being written.
    survey.problem = in_configuration_words(error.what());
  }
  survey.kind = orbit_kind;
  return survey;
}

OrbitChooser::OrbitChooser(const Config& config, const Ledger& ledger, const ArchiveClock& clock)
    : config_(config), clock_(clock), uses_orbit_(asks_for_orbit(config.settings)) {
  const auto frames = turned_frames(config.settings, ledger);
  for (const std::optional<MovingFrame>& frame : frames) {
    if (frame && frames[0] != frames[1])
      (frame == MovingFrame::itrf ? uses_earth_ : uses_orbit_) = true;
  }
  uses_earth_ = uses_earth_ || uses_orbit_;
  if (!uses_orbit_ || !config.has_orbit_source()) return;
  std::vector<const Delivery*> usable;
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (delivery.is_orbit && delivery.is_usable()) usable.push_back(&delivery);
  }
  // A later solution of an orbit is the better one, and two cannot be mixed row by row.
  std::ranges::sort(usable, {}, [](const Delivery* d) {
    return std::tie(d->input.priority, d->modified, d->input.path, d->input.hash);
  });
  for (const Delivery* delivery : usable) take(*delivery);
}

void OrbitChooser::take(const Delivery& delivery) {
  const Survey& survey = delivery.survey;
  // An orbit is taken to be on the attitude's clock if either has no epoch. If only the attitude
  // has none, the survey has not kept the numbers that would then count, so every product gets it.
  const std::optional<Clock> own = clock_from_text(survey.clock);
  const Clock plain = clock_.plain().value_or(own.value_or(Clock()));
  const std::string_view all = survey.elements;
  for (std::size_t at = 0; at + 2 * element_line_bytes <= all.size();
       at += 2 * element_line_bytes) {
    const std::string_view lines = all.substr(at, 2 * element_line_bytes - 1);
    const ElementSet set(lines.substr(0, element_line_bytes - 1), lines.substr(element_line_bytes));
    elements_[plain.from_calendar(set.epoch(), TimeScale::utc)] = {&delivery, lines};
  }
  if (!all.empty()) return;
  // Interpolation looks 8 rows ahead, and the rule for gaps 5. The least is for rows that are much
  // closer, and for a clock's drift.
  const double margin = std::max(600.0, 12.0 * survey.longest_step);
  const ClockConverter convert(own.value_or(plain), plain);
  Rows& rows = rows_.emplace_back(Rows{&delivery, survey.coverage});
  for (TimeSpan& span : rows.reach)
    span = {convert(span.start - margin), convert(span.stop + margin)};
  if (own && !clock_.plain()) rows.reach = {{-HUGE_VAL, HUGE_VAL}};
}

void OrbitChooser::add_to(Record& record) const {
  if (record.inputs.empty()) return;
  if (uses_earth_) add_earth(record);
  if (!uses_orbit_) return;
  record.settings[orbit_key] = config_.has_orbit_source() ? orbit_from_sources : orbit_from_inputs;
  for (const auto& [key, value] : config_.orbit_settings)
    record.settings[orbit_settings_prefix + key] = value;
  const auto touches = [&window = record.window](const TimeSpan& span) {
    return !(span.start > window.stop || span.stop < window.start);
  };
  for (const Rows& rows : rows_) {
    if (std::ranges::any_of(rows.reach, touches)) add_orbit_file(record, rows.delivery->input);
  }
  add_elements(record);
}

// Each set that is the nearest at some time in the window. The margin is for a clock's drift.
void OrbitChooser::add_elements(Record& record) const {
  constexpr double margin = 600.0;
  constexpr double reach = Orbit::most_days_from_epoch * 86400.0;
  auto at = elements_.lower_bound(record.window.start - margin);
  if (at != elements_.begin()) --at;
  for (; at != elements_.end(); ++at) {
    const double epoch = at->first;
    const double from = at == elements_.begin() ? -HUGE_VAL : (std::prev(at)->first + epoch) / 2.0;
    const double until =
        std::next(at) == elements_.end() ? HUGE_VAL : (std::next(at)->first + epoch) / 2.0;
    if (std::max(from, epoch - reach) > record.window.stop + margin) break;
    if (std::min(until, epoch + reach) >= record.window.start - margin)
      add_element_set(record, at->second.lines, at->second.delivery->input);
  }
}

void OrbitChooser::add_earth(Record& record) const {
  const auto& plain = clock_.plain();
  const TimeSpan& window = record.window;
  if (!config_.earth || !plain || !plain->has_utc(window.start) || !plain->has_utc(window.stop))
    return;
  const std::span<const EarthOrientation::Day> days = config_.earth->values.days();
  const auto first_from = [&days](std::int64_t mjd) {
    return std::ranges::lower_bound(days, static_cast<double>(mjd), {},
                                    &EarthOrientation::Day::mjd);
  };
  add_earth_orientation(
      record,
      {first_from(clock_.day_at(window.start) - 1), first_from(clock_.day_at(window.stop) + 2)},
      config_.earth->file);
}

void reconcile_orbits(Record& old, Record& next, const Config& config, const Ledger& ledger) {
  const bool uses_earth = next.settings.contains(orbit_key) ||
                          setting_in_force(next.settings, "output_frame") != "none";
  if (config.earth && uses_earth && old.window == next.window) {
    for (const auto& [day, values] : fields_under(old.settings, earth_prefix))
      next.settings.emplace(earth_prefix + day, values);
    if (std::ranges::equal(earth_days_of(old.settings), earth_days_of(next.settings),
                           is_same_orientation)) {
      for (const auto& [day, values] : fields_under(next.settings, earth_prefix))
        old.settings[earth_prefix + day] = values;
    }
  }
  // Making the product then fails, where leaving the file out would take its orbit away.
  const auto has_become_bad = [&ledger](const Ingredient& file) {
    const auto found = ledger.deliveries.find(file.hash);
    return found == ledger.deliveries.end() ||
           (found->second.exclusion.empty() && !found->second.problem.empty());
  };
  if (config.has_orbit_source() && next.settings.contains(orbit_key) &&
      std::ranges::any_of(orbit_files_of(old), has_become_bad))
    next.orbit = old.orbit;
}

}  // namespace attitude::pipeline
