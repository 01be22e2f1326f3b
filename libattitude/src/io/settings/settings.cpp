#include "io/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/io/profile.hpp"
#include "core/text.hpp"
#include "io/table/row_rule.hpp"

namespace attitude {
namespace detail {
namespace {

using Text = std::string_view;

double finite_number(Text text) {
  const auto value = parse_number(text);
  if (!value || !std::isfinite(*value))
    throw UsageError(fmt::format("{} is not a number", excerpt(text)));
  return *value;
}

void any_text(Text /*text*/) {}

void positive_number(Text text) {
  if (finite_number(text) <= 0.0) throw UsageError(fmt::format("{} is not above 0", text));
}

template <int least>
void row_count(Text text) {
  const double value = finite_number(text);
  if (value < least || value > 1e15 || value != std::floor(value)) {
    throw UsageError(fmt::format("{} is not a whole number of {} or more", text, least));
  }
}

void norm_distance(Text text) {
  const double value = finite_number(text);
  if (value < 0.0 || value >= 1.0)
    throw UsageError(fmt::format("{} is not from 0 to below 1", text));
}

template <std::size_t count>
void column_names(Text text) {
  std::vector<std::string> names = split(text, ',');
  std::sort(names.begin(), names.end());
  if ((names.size() != 1 && names.size() != count) || names[0].empty() ||
      std::adjacent_find(names.begin(), names.end()) != names.end()) {
    throw UsageError(fmt::format("{} is not one vector column or {} different scalar ones",
                                 excerpt(text), count));
  }
}

template <auto parse>
void parsed_by(Text text) {
  parse(text);
}

void row_rules(Text text) {
  for (const std::string& rule : split(text, ',')) RowRule::parse(rule);
}

struct Setting {
  SettingInfo info;
  void (*check)(Text);
  bool is_list = false;
};

constexpr bool list = true;
constexpr bool no_flag = false;

const std::vector<Setting>& all_settings() {
  static const std::vector<Setting> settings = {
      {{"name", "TEXT", "The profile's name", no_flag}, any_text},
      {{"description", "TEXT", "What it is for", no_flag}, any_text},
      {{"verified", "flight|source", "What it was checked against", no_flag},
       [](Text text) {
         choose(text, {"flight", "source"}, "a way of checking");
       }},
      {{"telescope", "NAME,...", "The TELESCOP values that it is recognised by", no_flag},
       any_text,
       list},

      {{"hdu", "NAME|NUMBER", "The table to read"}, any_text},
      {{"time_column", "COLUMN", "The column of times (default TIME)"}, any_text},
      {{"quaternion", "COLUMN[,...]", "One column of four values, or four columns"},
       column_names<4>,
       list},
      {{"order", "xyzw|wxyz", "Whether the scalar part comes last or first"},
       parsed_by<parse_quaternion_order>},
      {{"direction", "body-to-sky|sky-to-body", "Which way the quaternion's matrix takes a vector"},
       parsed_by<parse_quaternion_direction>},

      {{"frame", "NAME",
        "What the attitude is given against: ICRS, TEME, TOD, MOD, CIRS or another"},
       any_text},
      {{"rate_columns", "COLUMN[,...]", "The angular velocity in the body frame"},
       column_names<3>,
       list},
      {{"rate_unit", "deg/s|rad/s", "Its unit, where the table states none"},
       parsed_by<degrees_per_second_in>},

      {{"boresight", "AXIS", "The body axis whose RA and Dec are given: +X, -X, +Y, ..."},
       parsed_by<parse_body_axis>},
      {{"roll_axis", "AXIS", "The body axis whose position angle gives the roll"},
       parsed_by<parse_body_axis>},
      {{"roll_sense", "east|west", "Roll grows from north through east (PA) or west (-PA)"},
       parsed_by<parse_roll_sense>},
      {{"roll_offset", "DEGREES", "Added to the roll (default 0)"}, parsed_by<finite_number>},
      {{"alignment", "M11,...,M33",
        "The matrix instrument from body, whose rows 3 and 2 replace boresight and roll axis"},
       parsed_by<parse_alignment>,
       list},

      {{"realignments", "TIME@M11:...:M33,...",
        "The alignment from each time on; nothing is interpolated across one"},
       parsed_by<parse_realignments>,
       list},
      {{"aberration", "annual", "Correct the angles for the Earth's motion about the Sun"},
       [](Text text) { choose(text, {"annual"}, "a kind of aberration"); }},

      {{"pointing_columns", "COLUMN[,...]", "The file's own RA, Dec and roll, to check against"},
       column_names<3>,
       list},
      {{"euler_columns", "COLUMN[,...]", "The file's own Euler angles of the body"},
       column_names<3>,
       list},
      {{"euler_convention", "NAME", "What those are, such as intrinsic-zyz"},
       parsed_by<EulerConvention::parse>},
      {{"axis_columns", "AXIS:RA:DEC,...", "The file's own directions of one or two body axes"},
       parsed_by<parse_axis_columns>,
       list},
      {{"axis_time", "KEYWORD",
        "The axis columns are header keywords, which hold at this keyword's time"},
       any_text},
      {{"angle_unit", "deg|rad|...", "The unit of all these angles, where the table states none"},
       parsed_by<degrees_in>},
      {{"check_tolerance", "ARCSEC", "How far those may be from the quaternions (default 1)"},
       positive_number},

      {{"time_format", "seconds|iso|mjd|jd", "What the time column holds"},
       [](Text text) {
         choose(text, {"seconds", "iso", "mjd", "jd"}, "a format of times");
       }},
      {{"mjdref", "MJD", "The epoch of the times, such as 51910+7.4287037e-4"},
       parsed_by<CalendarTime::from_mjd>},
      {{"time_scale", "TT|TAI|GPS|UTC", "The time scale of the epoch, or of dates"},
       parsed_by<parse_time_scale>},
      {{"time_unit", "s|ms|d|...", "The unit of the times (default s)"}, parsed_by<seconds_in>},
      {{"utc_seconds", "elapsed|calendar", "A UTC clock counts leap seconds, or days of 86400 s"},
       [](Text text) {
         choose(text, {"elapsed", "calendar"}, "a way to count UTC");
       }},
      {{"clock_drift", "ignore|apply",
        "Whether dates allow for the header's UTCFINIT (default ignore)"},
       [](Text text) {
         choose(text, {"ignore", "apply"}, "a way to treat the drift");
       }},

      {{"norm_tolerance", "NUMBER", "Drop quaternions whose norm is further from 1 (default 0.01)"},
       norm_distance},
      {{"fill_values", "VALUE,...",
        "Times or quaternions that mean no data, such as -999 or 1:0:0:0"},
       parsed_by<parse_fill_values>,
       list},
      {{"valid", "RULE,...", "Keep only the rows that pass, such as DATA_QUAL>0"}, row_rules, list},
      {{"stuck_run", "ROWS", "Flag runs of this many identical quaternions (default 50)"},
       row_count<2>},
      {{"max_stuck_run", "ROWS", "Drop runs of more than this many"}, row_count<1>},
      {{"min_glitch", "ARCSEC", "Flag no spike or jump that is smaller (default 2)"},
       positive_number},
      {{"remove_glitches", "spikes,jumps", "Drop spikes; make each jump a gap"},
       [](Text text) {
         for (const std::string& kind : split(text, ','))
           choose(kind, {"spikes", "jumps"}, "a kind of glitch");
       },
       list},
      {{"fastest_turn", "DEG/S", "The fastest that the spacecraft turns"}, positive_number},
      {{"unapplied_columns", "COLUMN,...",
        "Corrections that are not applied, and are warned of unless 0"},
       any_text,
       list},
      {{"polar_columns", "THETA,PHI", "In event tables, the direction in the instrument"},
       column_names<2>,
       list},
  };
  return settings;
}

const Setting& setting_named(std::string_view key) {
  std::vector<std::string> keys;
  for (const Setting& setting : all_settings()) {
    if (setting.info.key == key) return setting;
  }
  for (const Setting& setting : all_settings()) keys.emplace_back(setting.info.key);
  throw UsageError(fmt::format("there is no setting {}; did you mean \"{}\"?", excerpt(key),
                               nearest_word(key, keys)));
}

}  // namespace

void check_setting(const std::string& key, const std::string& value) {
  const Setting& setting = setting_named(key);
  if (value == "none") return;
  try {
    if (value.empty())
      throw UsageError(fmt::format("it is empty; give {}, or none", setting.info.value));
    setting.check(value);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", key, error.what()));
  }
}

bool is_list_setting(std::string_view key) { return setting_named(key).is_list; }

std::vector<AxisColumns> parse_axis_columns(std::string_view text) {
  std::vector<AxisColumns> axes;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> parts = split(item, ':');
    if (parts.size() != 3) {
      throw UsageError(
          fmt::format("{} is not an axis with its columns, like +Z:RA_SCZ:DEC_SCZ", excerpt(item)));
    }
    axes.push_back({parse_body_axis(parts[0]), parts[1], parts[2]});
  }
  if (axes.size() > 2 ||
      (axes.size() == 2 && unit_vector(axes[0].axis).dot(unit_vector(axes[1].axis)) != 0.0)) {
    throw UsageError("give one axis, or two at right angles");
  }
  return axes;
}

FillValues parse_fill_values(std::string_view text) {
  FillValues fills;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> parts = split(item, ':');
    if (parts.size() == 4) {
      std::transform(parts.begin(), parts.end(), fills.quaternions.emplace_back().begin(),
                     finite_number);
    } else {
      fills.numbers.push_back(finite_number(item));
    }
  }
  return fills;
}

Rotation parse_alignment(std::string_view text) {
  const std::vector<std::string> numbers = split(text, ',');
  if (numbers.size() != 9) {
    throw UsageError(fmt::format("a matrix has 9 numbers, not {}", numbers.size()));
  }
  Eigen::Matrix3d transposed;
  std::transform(numbers.begin(), numbers.end(), transposed.data(), finite_number);
  return Rotation::from_matrix(transposed, 1e-5);
}

std::vector<std::pair<std::string, Rotation>> parse_realignments(std::string_view text) {
  std::vector<std::pair<std::string, Rotation>> changes;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> parts = split(item, '@');
    if (parts.size() != 2) {
      throw UsageError(fmt::format(
          "{} is not a time and a matrix, like 2020-01-06@1:0:0:0:1:0:0:0:1", excerpt(item)));
    }
    parse_time(parts[0], Clock());
    changes.emplace_back(parts[0], parse_alignment(join(split(parts[1], ':'), ",")));
  }
  return changes;
}

double degrees_in(std::string_view unit) {
  const std::string name = to_upper(trim(unit));
  if (name.find('/') == std::string::npos) {
    if (name.starts_with("DEG")) return 1.0;
    if (name.starts_with("RAD")) return degrees_per_radian;
    if (name.starts_with("ARCMIN")) return 1.0 / 60.0;
    if (name.starts_with("ARCSEC")) return 1.0 / 3600.0;
  }
  throw UsageError(
      fmt::format("{} is not a unit of angle; use deg, rad, arcmin or arcsec", excerpt(unit)));
}

double degrees_per_second_in(std::string_view unit) {
  const std::vector<std::string> parts = split(unit, '/');
  if (parts.size() != 2)
    throw UsageError(fmt::format("{} is not a unit of rate; use deg/s or rad/s", excerpt(unit)));
  return degrees_in(parts[0]) / seconds_in(parts[1]);
}

double seconds_in(std::string_view unit) {
  const std::vector<std::pair<std::string_view, double>> units = {
      {"S", 1.0},          {"SEC", 1.0},         {"SECOND", 1.0},
      {"MS", 1e-3},        {"MSEC", 1e-3},       {"MILLISECOND", 1e-3},
      {"US", 1e-6},        {"USEC", 1e-6},       {"MICROSECOND", 1e-6},
      {"NS", 1e-9},        {"NANOSECOND", 1e-9}, {"KS", 1e3},
      {"MIN", 60.0},       {"MINUTE", 60.0},     {"H", 3600.0},
      {"HR", 3600.0},      {"HOUR", 3600.0},     {"D", 86400.0},
      {"DAY", 86400.0},    {"A", 31557600.0},    {"YR", 31557600.0},
      {"CY", 3155760000.0}};
  std::string name = to_upper(trim(unit));
  if (name.size() > 3 && name.ends_with('S')) name.pop_back();
  for (const auto& [known, seconds] : units) {
    if (name == known) return seconds;
  }
  throw UsageError(
      fmt::format("{} is not a unit of time; use s, ms, us, ns, min, h or d", excerpt(unit)));
}

}  // namespace detail

std::span<const SettingInfo> profile_settings() {
  static const std::vector<SettingInfo> infos = [] {
    std::vector<SettingInfo> all;
    for (const detail::Setting& setting : detail::all_settings()) all.push_back(setting.info);
    return all;
  }();
  return infos;
}

}  // namespace attitude
