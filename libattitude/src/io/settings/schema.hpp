// Every setting, one row each. A new row here is at once a key of profiles and configurations, a
// flag, a keyword argument in Python and an entry in the provenance.
#pragma once

#include <span>
#include <string_view>

#include "attitude/core/euler.hpp"
#include "core/text.hpp"
#include "io/settings/parsers.hpp"
#include "io/settings/setting.hpp"
#include "io/table/units.hpp"

namespace attitude::detail {

enum class TimeFormat { seconds, iso, mjd, jd };
enum class UtcSeconds { elapsed, calendar };
enum class ClockDrift { ignore, apply };
enum class RowTime { instant, centre };
enum class Aberration { annual, orbital };
enum class SeenFrom { earth, spacecraft };

/// The settings that hold for one input, each parsed once into its type.
class SettingValues {
  SettingSource from_;  // It is declared first, because every row below is initialised from it.

  using Text = std::string_view;
  static std::string any_text(Text text) { return std::string(text); }
  template <std::size_t count>
  static Names columns(Text text) {
    return parse_column_names(text, count);
  }
  template <int least>
  static std::size_t row_count(Text text) {
    return parse_row_count(text, least);
  }
  /// A parser for one of some words, which gives the enumerator at the word's position.
  template <class Enum>
  static std::function<Enum(Text)> one_of(Text words, Text what) {
    return [=](Text text) { return static_cast<Enum>(choose(text, split(words, '|'), what)); };
  }

 public:
  /// `overrides` are the user's, and outrank both `profile` and a file's header.
  explicit SettingValues(const Profile& profile, const Settings& overrides = {},
                         UsedSettings used = {});
  explicit SettingValues(SettingSource source);

  /// With the overrides.
  const Profile& profile() const { return from_.profile; }
  /// Empty unless the roll sense is stated, with an alignment or a boresight and a roll axis; or an
  /// azimuth and a zenith angle are.
  std::optional<Instrument> instrument() const;
  CleaningOptions cleaning() const;

  // clang-format off
  Setting<std::string> name = from_.row(role::identity, any_text,
      {"name", "TEXT", "The profile's name"});
  Setting<std::string> description = from_.row(role::identity, any_text,
      {"description", "TEXT", "What it is for"});
  Setting<int> verified = from_.row(role::identity, one_of<int>("flight|source", "a way of checking"),
      {"verified", "flight|source", "What it was checked against"});
  Setting<Names> telescope = from_.row(role::identity, parse_names,
      {"telescope", "NAME,...", "The TELESCOP values that it is recognised by"});
  Setting<std::string> caveat = from_.row(role::identity, any_text,
      {"caveat", "TEXT", "A warning that goes with its angles, unless another alignment is given"});

  Setting<std::string> hdu = from_.row(role::table, any_text,
      {"hdu", "NAME|NUMBER", "The table to read"});
  Setting<std::string> time_column = from_.row(role::table, any_text,
      {"time_column", "COLUMN[,COLUMN]", "The column of times (default TIME), or two to be added"});
  Setting<std::string> stop_column = from_.row(role::table, any_text,
      {"stop_column", "COLUMN", "Each row holds from its time up to the time in this column"});
  Setting<Names> quaternion = from_.row(role::table, columns<4>,
      {"quaternion", "COLUMN[,...]", "One column of four values, or four columns"});
  Setting<double> quaternion_scale = from_.row(role::numbers, parse_positive,
      {.key = "quaternion_scale", .value = "NUMBER", .help = "What one stored count of a quaternion or a matrix is",
       .default_value = "1"});
  Setting<Names> matrix_columns = from_.row(role::table, columns<9>,
      {"matrix_columns", "COLUMN[,...]", "In place of a quaternion: a rotation matrix, row by row"});
  Setting<QuaternionOrder> order = from_.row(role::numbers, parse_quaternion_order,
      {"order", "xyzw|wxyz", "Whether the scalar part comes last or first"});
  Setting<QuaternionDirection> direction = from_.row(role::numbers, parse_quaternion_direction,
      {"direction", "body-to-sky|sky-to-body", "Which way the quaternion's matrix takes a vector"});
  Setting<std::string> frame = from_.row(role::numbers, any_text,
      {.key = "frame", .value = "NAME", .help = "What the attitude is given against: ICRS, TEME, "
       "TOD, MOD, CIRS, GALACTIC, ECLIPJ2000, B1950, VVLH, RSW, TNW, ITRF or another", .outranks_header = true});
  Setting<Frame> output_frame = from_.row(role::treatment, parse_output_frame,
      {"output_frame", "NAME", "What to give the attitude against: ICRS, which turns it to the sky; or "
       "GALACTIC, ECLIPJ2000, B1950, VVLH, RSW, TNW or ITRF"});
  Setting<Names> rate_columns = from_.row(role::table, columns<3>,
      {"rate_columns", "COLUMN[,...]", "The angular velocity in the body frame"});
  Setting<double> rate_unit = from_.row(role::table, degrees_per_second_in,
      {.key = "rate_unit", .value = "deg/s|rad/s", .help = "Its unit, where the table states none",
       .outranks_header = true});

  Setting<BodyAxis> boresight = from_.row(role::instrument, parse_body_axis,
      {"boresight", "AXIS", "The body axis whose RA and Dec are given: +X, -X, +Y, ..."});
  Setting<BodyAxis> roll_axis = from_.row(role::instrument, parse_body_axis,
      {"roll_axis", "AXIS", "The body axis whose position angle gives the roll"});
  Setting<RollSense> roll_sense = from_.row(role::instrument, parse_roll_sense,
      {"roll_sense", "east|west", "Roll grows from north through east (PA) or west (-PA)"});
  Setting<double> roll_offset = from_.row(role::instrument, parse_real,
      {.key = "roll_offset", .value = "DEGREES", .help = "Added to the roll", .unit = "deg",
       .default_value = "0"});
  Setting<Rotation> alignment = from_.row(role::instrument, parse_alignment,
      {"alignment", "M11,...,M33",
       "The matrix instrument from body, whose rows 3 and 2 replace boresight and roll axis"});
  Setting<Rotation> azimuth_zenith = from_.row(role::instrument, parse_azimuth_zenith,
      {.key = "azimuth_zenith", .value = "AZIMUTH,ZENITH",
       .help = "In their place, the boresight in degrees: from +X towards +Y, and from +Z"});
  Setting<std::vector<DatedAlignment>> realignments = from_.row(role::instrument, parse_realignments,
      {"realignments", "TIME@M11:...:M33,...",
       "The alignment from each time on; nothing is interpolated across one"});
  Setting<Aberration> aberration = from_.row(role::treatment, one_of<Aberration>("annual|orbital", "a kind of aberration"),
      {"aberration", "annual|orbital", "Correct the angles for the Earth's motion about the Sun, or for the spacecraft's about the Earth too"});
  Setting<SeenFrom> seen_from = from_.row(role::treatment, one_of<SeenFrom>("earth|spacecraft", "a place to see from"),
      {.key = "seen_from", .value = "earth|spacecraft", .help = "Where the Sun and the Moon are seen from", .default_value = "earth"});

  Setting<Names> pointing_columns = from_.row(role::table, columns<3>,
      {"pointing_columns", "COLUMN[,...]", "The file's own RA, Dec and roll, to check against"});
  Setting<Names> euler_columns = from_.row(role::table, columns<3>,
      {"euler_columns", "COLUMN[,...]", "The file's own Euler angles of the body"});
  Setting<EulerConvention> euler_convention = from_.row(role::table, EulerConvention::parse,
      {"euler_convention", "NAME", "What those are, such as intrinsic-zyz"});
  Setting<std::vector<AxisColumns>> axis_columns = from_.row(role::table, parse_axis_columns,
      {"axis_columns", "AXIS:RA:DEC,...", "The file's own directions of one or two body axes"});
  Setting<std::string> axis_time = from_.row(role::table, any_text,
      {"axis_time", "KEYWORD",
       "The axis columns are header keywords, which hold at this keyword's time"});
  Setting<double> angle_unit = from_.row(role::table, degrees_in,
      {.key = "angle_unit", .value = "deg|rad|...",
       .help = "The unit of all these angles, where the table states none", .outranks_header = true});
  Setting<double> check_tolerance = from_.row(role::table, parse_positive,
      {.key = "check_tolerance", .value = "ARCSEC", .help = "How far those may be from the quaternions",
       .unit = "arcsec", .default_value = "1"});

  Setting<TimeFormat> time_format = from_.row(role::table,
      one_of<TimeFormat>("seconds|iso|mjd|jd", "a format of times"),
      {"time_format", "seconds|iso|mjd|jd", "What the time column holds"});
  Setting<CalendarTime> mjdref = from_.row(role::clock, CalendarTime::from_mjd,
      {.key = "mjdref", .value = "MJD", .help = "The epoch of the times, such as 51910+7.4287037e-4",
       .outranks_header = true});
  Setting<NamedScale> time_scale = from_.row(role::clock, parse_named_scale,
      {.key = "time_scale", .value = "TT|TAI|GPS|UTC|TDB",
       .help = "The time scale of the epoch, or of dates", .outranks_header = true});
  Setting<std::vector<double>> time_unit = from_.row(role::numbers, parse_time_units,
      {.key = "time_unit", .value = "s|ms|d|...[,UNIT]", .help = "The unit of the times (default s), or of each of two columns",
       .outranks_header = true});
  Setting<UtcSeconds> utc_seconds = from_.row(role::clock,
      one_of<UtcSeconds>("elapsed|calendar", "a way to count UTC"),
      {"utc_seconds", "elapsed|calendar", "A UTC clock counts leap seconds, or days of 86400 s"});
  Setting<ClockDrift> clock_drift = from_.row(role::clock,
      one_of<ClockDrift>("ignore|apply", "a way to treat the drift"),
      {.key = "clock_drift", .value = "ignore|apply",
       .help = "Whether dates allow for the header's UTCFINIT", .default_value = "ignore"});
  Setting<RowTime> row_time = from_.row(role::table, one_of<RowTime>("instant|centre", "a meaning of a row's time"),
      {"row_time", "instant|centre", "With TIMEPIXR and TIMEDEL: a row holds at its time, or at the centre of its bin"});
  Setting<double> max_instant_bin = from_.row(role::table, parse_positive,
      {.key = "max_instant_bin", .value = "SECONDS", .help = "Rows whose TIMEDEL is no longer are known to be instants",
       .unit = "s"});

  Setting<double> norm_tolerance = from_.row(role::treatment, parse_fraction,
      {.key = "norm_tolerance", .value = "NUMBER",
       .help = "Drop quaternions whose norm is further from 1", .default_value = "0.01"});
  Setting<FillValues> fill_values = from_.row(role::numbers, parse_fill_values,
      {"fill_values", "VALUE,...", "Times, quaternions or rates that mean no data, such as -999 or 1:0:0:0"});
  Setting<std::vector<RowRule>> valid = from_.row(role::table, parse_row_rules,
      {"valid", "RULE,...", "Keep only the rows that pass, such as DATA_QUAL>0"});
  Setting<std::size_t> stuck_run = from_.row(role::treatment, row_count<2>,
      {.key = "stuck_run", .value = "ROWS", .help = "Flag runs of this many identical quaternions",
       .default_value = "50"});
  Setting<std::size_t> max_stuck_run = from_.row(role::treatment, row_count<1>,
      {"max_stuck_run", "ROWS", "Drop runs of more than this many"});
  Setting<double> min_glitch = from_.row(role::treatment, parse_positive,
      {.key = "min_glitch", .value = "ARCSEC", .help = "Flag no spike, jump or freeze that is smaller",
       .unit = "arcsec", .default_value = "2"});
  Setting<Glitches> remove_glitches = from_.row(role::treatment, parse_glitches,
      {"remove_glitches", "spikes,jumps", "Drop spikes; make each jump a gap"});
  Setting<double> fastest_turn = from_.row(role::treatment, parse_positive,
      {.key = "fastest_turn", .value = "DEG/S", .help = "The fastest that the spacecraft turns",
       .unit = "deg/s"});
  Setting<Names> unapplied_columns = from_.row(role::table, parse_names,
      {"unapplied_columns", "COLUMN,...", "Corrections that are not applied, and are warned of unless 0"});
  Setting<Names> polar_columns = from_.row(role::events, columns<2>,
      {"polar_columns", "THETA,PHI", "In event tables, the direction in the instrument"});

  Setting<std::string> body_frame = from_.row(role::names, any_text,
      {.key = "body_frame", .value = "NAME",
       .help = "The frame whose attitude is given, such as SC_BODY_1", .outranks_header = true});
  Setting<std::string> object_name = from_.row(role::names, any_text,
      {.key = "object_name", .value = "NAME", .help = "The spacecraft's name", .outranks_header = true});
  Setting<std::string> object_id = from_.row(role::names, any_text,
      {.key = "object_id", .value = "TEXT", .help = "The spacecraft's designator, such as 2004-047A",
       .outranks_header = true});

  Setting<std::string> body = from_.row(role::spice, any_text,
      {"body", "NAME|ID", "The SPICE frame whose attitude is wanted; needless if the kernels hold one"});
  Setting<double> sampling_tolerance = from_.row(role::spice, parse_positive,
      {.key = "sampling_tolerance", .value = "ARCSEC", .help = "How closely the samples follow SPICE kernels or a moving frame",
       .unit = "arcsec", .default_value = "0.001"});

  Setting<Names> position_columns = from_.row(role::orbit, columns<3>,
      {"position_columns", "COLUMN[,...]", "The spacecraft's position from the Earth's centre"});
  Setting<Names> velocity_columns = from_.row(role::orbit, columns<3>,
      {"velocity_columns", "COLUMN[,...]", "Its velocity, in the same frame"});
  Setting<double> position_unit = from_.row(role::orbit, kilometres_in,
      {.key = "position_unit", .value = "km|m", .help = "The unit of the positions, where the table states none",
       .outranks_header = true});
  Setting<double> velocity_unit = from_.row(role::orbit, kilometres_per_second_in,
      {.key = "velocity_unit", .value = "km/s|m/s", .help = "The unit of the velocities, likewise",
       .outranks_header = true});
  Setting<std::string> position_frame = from_.row(role::orbit, any_text,
      {"position_frame", "NAME", "The frame of the positions: ICRS, TEME, TOD, MOD, ITRF or another"});
  Setting<double> position_max_gap = from_.row(role::orbit, parse_positive,
      {.key = "position_max_gap", .value = "SECONDS", .help = "The longest step between positions that is interpolated across",
       .unit = "s"});
  // clang-format on
};

/// The rows above, in their order.
std::span<const SettingRow> setting_rows();
/// Throws a UsageError that names the nearest key.
const SettingRow& setting_row(std::string_view key);
/// Throws UsageError unless `key` is a setting and `value` suits it, or is "none".
void check_setting(const std::string& key, const std::string& value);
/// Those of the settings that have one of these roles.
Settings with_roles(Settings settings, Roles roles);

/// The built-in profiles that name positions: those of config/missions and of config/orbits.
/// Profile::built_in() leaves out the settings of role::orbit, so that they enter no product and no
/// record of an archive that does not use them.
const std::vector<Profile>& orbit_profiles();

}  // namespace attitude::detail
