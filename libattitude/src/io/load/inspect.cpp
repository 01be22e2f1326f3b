#include "attitude/io/inspect.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/guidance.hpp"
#include "io/formats/table/table_reader.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/load/assemble.hpp"
#include "io/load/candidates.hpp"
#include "io/load/formats.hpp"

namespace attitude {
namespace {

using detail::Column;
using detail::Table;

// The first column in seconds, for a table that has no TIME.
std::optional<std::string> likely_time_column(const Table& table, const Profile& profile) {
  if (!find_time_columns(table, detail::SettingValues(profile)).empty()) return std::nullopt;
  const auto found =
      std::find_if(table.columns.begin(), table.columns.end(), [](const Column& column) {
        return column.is_numeric() && column.width == 1 &&
               detail::equals_ignoring_case(column.unit, "s");
      });
  return found == table.columns.end() ? std::nullopt : std::optional(found->name);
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
                                       const LoadOptions& options,
                                       const std::optional<KnownPointing>& known) {
  std::vector<std::string> quaternions = detail::quaternion_candidates(table);
  if (!detail::find_fields(table, profile.list("quaternion"), 4).empty())
    quaternions = {profile.get("quaternion").value_or("")};
  std::vector<Candidate> judged;
  std::vector<Candidate> unjudged;
  for (const std::string& quaternion : quaternions) {
    Settings columns = {{"quaternion", quaternion}};
    if (const auto time = likely_time_column(table, profile)) columns["time_column"] = *time;
    std::vector<Candidate> found =
        known
            ? detail::candidates_from_pointing(
                  stored_quaternion_at(table, Profile(profile).set(columns), known->time, options),
                  *known)
            : detail::candidates_from_angles(table, quaternion);
    const bool is_judged = !found.empty();
    if (!is_judged) found = detail::candidates_from_rows(table, quaternion);
    for (Candidate& candidate : found) {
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

void search_convention(const detail::Source& source, const LoadOptions& options,
                       const std::optional<KnownPointing>& known, Inspection& inspection) {
  const auto [table, settings] = detail::choose_table_and_settings({source, options});
  const Profile& profile = settings.profile();
  const std::vector<Candidate>& all = inspection.candidates =
      find_candidates(*table, profile, options, known);
  if (all.empty()) return;
  const auto fitting =
      std::count_if(all.begin(), all.end(), [](const Candidate& c) { return c.fits; });
  const std::string_view against = known ? "the known pointing" : "the table's own angles";
  if (!all[0].miss_arcsec) {
    inspection.conclusion =
        "The table has no angles to judge a reading by. A pointing that you know can: --known "
        "TIME,RA,DEC,ROLL.";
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
}

}  // namespace

std::string Candidate::as_options() const {
  std::vector<std::string> flags;
  for (const SettingInfo& info : profile_settings()) {
    const auto found = settings.find(std::string(info.key));
    if (found == settings.end()) continue;
    const bool is_plain = found->second.find_first_of(" []()*?$&;|<>\"") == std::string::npos;
    flags.push_back(fmt::format("{0} {1}{2}{1}", detail::flag_of(info.key), is_plain ? "" : "'",
                                found->second));
  }
  return detail::join(flags, " ");
}

Inspection inspect(const Input& input, const LoadOptions& options,
                   const std::optional<KnownPointing>& known) {
  const LoadOptions resolved = detail::resolved(options);
  const auto [source, format] = detail::open_input(input);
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
    inspection.dataset = assemble(read_input(source, *format, resolved), resolved);
    if (!known) inspection.profile = inspection.dataset->profile;
  } catch (const ConventionError& error) {
    inspection.problem = error.what();
    search = has_open_convention;
  } catch (const InputError& error) {
    inspection.problem = error.what();
  }
  try {
    if (search) search_convention(source, resolved, known, inspection);
  } catch (const InputError& error) {
    if (error.what() != inspection.problem)
      inspection.conclusion = fmt::format("No reading could be tried: {}", error.what());
  }
  return inspection;
}

}  // namespace attitude
