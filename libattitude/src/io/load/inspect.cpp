#include "attitude/io/inspect.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/spice/spice_reader.hpp"
#include "io/formats/table/column_survey.hpp"
#include "io/formats/table/guidance.hpp"
#include "io/formats/table/table_reader.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/load/assemble.hpp"
#include "io/load/candidates.hpp"
#include "io/load/formats.hpp"
#include "io/load/inspect_windows.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/paging.hpp"

namespace attitude {
namespace {

using detail::Column;
using detail::Table;

// The columns that the settings name, or else all that hold a rotation.
std::vector<detail::AttitudeColumns> attitudes_to_try(const Table& table, const Profile& profile,
                                                      const detail::ColumnSurvey& survey) {
  std::vector<detail::AttitudeColumns> found = survey.attitudes();
  for (const bool is_matrix : {true, false}) {
    detail::AttitudeColumns named{profile.list(is_matrix ? "matrix_columns" : "quaternion"),
                                  is_matrix};
    if (detail::find_fields(table, named.names, is_matrix ? 9 : 4).empty()) continue;
    for (const detail::AttitudeColumns& one : found) {
      if (table.find_column(one.names[0]) == table.find_column(named.names[0]))
        named.scale = one.scale;
    }
    if (const auto stated = profile.get("quaternion_scale"))
      named.scale = detail::parse_real(*stated);
    return {named};
  }
  return found;
}

// What names the times of a table that has no TIME, and what its values cannot tell about them.
detail::TimeSuggestion suggest_times(const Table& table, const Profile& profile,
                                     const detail::ColumnSurvey& survey,
                                     const std::vector<detail::AttitudeColumns>& attitudes) {
  const std::vector<std::size_t> known = find_time_columns(table, detail::SettingValues(profile));
  detail::TimeSuggestion times;
  if (known.empty()) times = survey.times(attitudes.empty() ? detail::Names() : attitudes[0].names);
  if ((known.empty() && times.settings.empty()) || profile.get("stop_column")) return times;
  const std::string start =
      known.empty() ? times.settings.at("time_column") : table.columns[known[0]].name;
  const std::string stop = survey.stop_column(start);
  if (stop.empty()) return times;
  if (attitudes.empty() && survey.has_pauses(start, stop)) {
    times.settings["stop_column"] = stop;
    times.doubt = fmt::format(
        "Its rows end before the next begin, so each is taken to hold from {} to {}.", start, stop);
  } else {
    times.doubt = fmt::format(
        "The values cannot tell whether a row holds at {0}, at {1} (--time-column {1}) or from one "
        "to the other (--stop-column {1}).",
        start, stop);
  }
  return times;
}

// The four stored numbers at a time. Interpolating them gives the same numbers whatever they mean,
// so any convention will do for reading them here.
Quaternion stored_quaternion_at(const Table& table, Profile profile, const std::string& time,
                                LoadOptions options) {
  profile.set({{"order", "xyzw"},
               {"direction", "body-to-sky"},
               {"boresight", "+Z"},
               {"roll_axis", "+Y"},
               {"roll_sense", "east"},
               {"frame", "ICRS"},
               {"pointing_columns", "none"},
               {"euler_columns", "none"},
               {"axis_columns", "none"},
               {"rate_columns", "none"}});
  options.trust.reset();
  const Track track =
      assemble(read_table(layout_of(table, detail::SettingValues(
                                               detail::SettingSource{profile, options.settings})),
                          options),
               options)
          .track;
  const Attitude then = track.at(track.parse_time(time));
  if (!then.sky_from_body) {
    throw UsageError(fmt::format(
        "{}: there is no attitude at the known pointing's time, {} ({}); it runs from {} to {} s",
        table.place, time, flag_names(then.flags)[0], track.spans().front().start,
        track.spans().back().stop));
  }
  return then.sky_from_body->as_quaternion();
}

std::vector<Candidate> find_candidates(const Table& table, const Profile& profile,
                                       const std::vector<detail::AttitudeColumns>& attitudes,
                                       const LoadOptions& options,
                                       const std::optional<KnownPointing>& known) {
  if (attitudes.empty() && !known) return detail::candidates_without_rotation(table);
  std::vector<Candidate> judged;
  std::vector<Candidate> unjudged;
  for (const detail::AttitudeColumns& attitude : attitudes) {
    const Settings columns = attitude.settings();
    std::vector<Candidate> found =
        known
            ? detail::candidates_from_pointing(
                  stored_quaternion_at(table, Profile(profile).set(columns), known->time, options),
                  *known)
            : detail::candidates_from_angles(table, attitude);
    const bool is_judged = !found.empty();
    if (!is_judged) found = detail::candidates_from_rows(table, attitude);
    for (Candidate& candidate : found) {
      // A matrix has no order. It was tried as a quaternion with the scalar last.
      const auto order =
          attitude.is_matrix ? candidate.settings.extract("order") : Settings::node_type();
      if (order && order.mapped() != "xyzw") continue;
      candidate.settings.insert(columns.begin(), columns.end());
      (is_judged ? judged : unjudged).push_back(std::move(candidate));
    }
  }
  std::stable_sort(judged.begin(), judged.end(), [](const Candidate& a, const Candidate& b) {
    return a.miss_arcsec < b.miss_arcsec;
  });
  const auto fitting =
      std::count_if(judged.begin(), judged.end(), [](const Candidate& c) { return c.fits; });
  judged.resize(std::min<std::size_t>(judged.size(), fitting + 3));
  return judged.empty() ? unjudged : judged;
}

// If several tables hold rotations and nothing chooses, the longest is tried.
detail::Source& with_table_chosen(detail::Source& source, const LoadOptions& options,
                                  Settings& chosen) try {
  detail::choose_table_and_settings({source, options});
  return source;
} catch (const ConventionError&) {
  std::vector<const Table*> tables;
  for (const auto& table : source.tables) tables.push_back(table.get());
  const Table* likely = detail::likeliest_table(tables);
  for (const Table* table : tables) {
    if (likely == nullptr && !detail::candidates_without_rotation(*table).empty()) likely = table;
  }
  if (likely == nullptr) throw;
  source.input.hdu = chosen["hdu"] = std::to_string(likely->hdu);
  return source;
}

bool states_reading(const Table& table, const Profile& profile) {
  const auto has = [&](const char* key, std::size_t values) {
    return !detail::find_fields(table, profile.list(key), values).empty();
  };
  return profile.get("direction") &&
         (has("matrix_columns", 9) || (has("quaternion", 4) && profile.get("order")));
}

void search_convention(detail::Source& source, const LoadOptions& options,
                       const std::optional<KnownPointing>& known, Inspection& inspection) {
  Settings shared;
  const auto [table, settings] =
      detail::choose_table_and_settings({with_table_chosen(source, options, shared), options});
  const Profile& profile = settings.profile();
  const detail::ColumnSurvey survey(*table);
  const std::vector<detail::AttitudeColumns> attitudes = attitudes_to_try(*table, profile, survey);
  const detail::TimeSuggestion times = suggest_times(*table, profile, survey, attitudes);
  shared.insert(times.settings.begin(), times.settings.end());
  std::vector<Candidate>& all = inspection.candidates =
      find_candidates(*table, Profile(profile).set(times.settings), attitudes, options, known);
  for (Candidate& candidate : all) candidate.settings.insert(shared.begin(), shared.end());
  if (all.empty()) {
    if (attitudes.empty())
      inspection.conclusion =
          "No columns have the values of a quaternion or a matrix, or the names of RA and Dec. If "
          "some hold angles, their values cannot tell which angles.";
    return;
  }
  // Readings that nothing can judge are no help to a user who has already stated one.
  if (!all[0].miss_arcsec && shared.empty() && states_reading(*table, profile)) {
    all.clear();
    return;
  }
  const auto fitting =
      std::count_if(all.begin(), all.end(), [](const Candidate& c) { return c.fits; });
  const std::string_view against = known ? "the known pointing" : "the table's own angles";
  if (!all[0].miss_arcsec && attitudes.empty()) {
    inspection.conclusion = "The table has angles, but nothing to judge a reading of them by.";
  } else if (!all[0].miss_arcsec) {
    inspection.conclusion =
        "The table has no angles to judge a reading by, so its values cannot tell which of these "
        "is right, nor the boresight. A pointing that you know can: --known TIME,RA,DEC,ROLL.";
  } else if (fitting == 0) {
    inspection.conclusion = fmt::format("No reading fits {}. These come nearest.", against);
  } else if (fitting > 1) {
    inspection.conclusion = fmt::format(
        "Several readings ({}) fit {}, so they cannot decide. Data with other attitudes can.",
        fitting, against);
  } else {
    inspection.conclusion = fmt::format("One reading fits {}.", against);
    Profile& fitted = inspection.profile.emplace().set(
        detail::with_roles(profile.settings(), ~detail::role::identity));
    for (const std::string key :
         {"roll_offset", "pointing_columns", "euler_columns", "axis_columns"})
      fitted.set(key, "none");
    fitted.set(all[0].settings);
    if (!table->is_text)
      fitted.set("hdu", table->name.empty() ? std::to_string(table->hdu) : table->name);
    // It was against RA and Dec that the reading fitted.
    if (table->is_text && !fitted.get("frame")) fitted.set("frame", "ICRS");
  }
  if (!times.doubt.empty()) inspection.conclusion += "\n" + times.doubt;
}

Inspection inspect_input(const Input& input, const LoadOptions& options,
                         const std::optional<KnownPointing>& known, bool may_page) {
  const auto opened = std::make_shared<detail::OpenInputs>(std::vector{input}, options);
  const LoadOptions& resolved = opened->options();
  detail::Source& source = opened->source(0);
  const detail::Format* const format = &opened->format(0);
  Inspection inspection;
  for (const auto& table : source.tables) {
    TableInfo& info =
        inspection.tables.emplace_back(TableInfo{table->hdu, table->name, table->rows});
    for (const Column& column : table->columns)
      info.columns.push_back({column.name, column.format, column.unit});
  }
  const bool has_open_convention = (format->roles & detail::role::table) != 0;
  if (known && !has_open_convention) {
    throw UsageError(fmt::format(
        "{}: it states its own convention, so there is no reading to rank against a known pointing",
        source.file->name()));
  }
  bool search = known.has_value();
  try {
    if (format->roles == detail::role::spice) {
      inspection.bodies = detail::kernel_bodies(source, resolved);
      const bool is_chosen =
          resolved.settings.contains("body") || (resolved.profile && resolved.profile->get("body"));
      if (inspection.bodies.size() > 1 && !is_chosen) {
        inspection.problem =
            "It holds several bodies. Choose one, or a frame that is fixed to one, with --body.";
        return inspection;
      }
    }
    if (may_page) inspection.dataset = detail::try_windows(opened);
    if (!inspection.dataset)
      inspection.dataset = detail::with_orbit_and_frame(
          assemble(read_input(source, *format, resolved), resolved), resolved);
    if (!known) inspection.profile = inspection.dataset->profile;
  } catch (const ConventionError& error) {
    inspection.problem = error.what();
    if (inspection.problem.ends_with(detail::advice_to_inspect))
      inspection.problem.resize(inspection.problem.size() - detail::advice_to_inspect.size());
    search = has_open_convention;
  } catch (const InputError& error) {
    inspection.problem = error.what();
  }
  try {
    if (search) search_convention(source, resolved, known, inspection);
  } catch (const InputError& error) {
    if (inspection.problem.empty() ||
        !std::string_view(error.what()).starts_with(inspection.problem))
      inspection.conclusion = fmt::format("No reading could be tried: {}", error.what());
  }
  return inspection;
}

}  // namespace

std::string Candidate::as_options() const { return detail::options_for(settings); }

Inspection inspect(const Input& input, const LoadOptions& options,
                   const std::optional<KnownPointing>& known) {
  return inspect_input(input, options, known, false);
}

Inspection detail::inspect_in_windows(const Input& input, const LoadOptions& options,
                                      const std::optional<KnownPointing>& known) {
  return inspect_input(input, options, known, true);
}

}  // namespace attitude
