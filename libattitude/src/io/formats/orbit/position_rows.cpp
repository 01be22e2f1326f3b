#include "io/formats/orbit/position_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/orbit/position_columns.hpp"
#include "io/formats/table/frame_keywords.hpp"
#include "io/formats/table/header_facts.hpp"

namespace attitude::detail {
namespace {

// Three fields, with the factor of each to km or km/s. It is empty if the table has no such
// columns.
struct StateColumns {
  Names names;
  std::vector<Field> fields;
  Eigen::Vector3d factors = Eigen::Vector3d::Ones();
  std::string unit;   // As it was stated.
  std::string frame;  // As the headings name it.
};

std::string frame_of_heading(const Table& table, const std::string& name) {
  return PositionHeading(table.columns[table.find_column(name).value()]).frame;
}

[[noreturn]] void refuse_missing_columns(const Table& table, const Setting<Names>& setting) {
  throw InputError(fmt::format(
      "{}: {} names {}, but the table has {}.\nName others with --set orbit.{}=X,Y,Z.", table.place,
      setting.key(), join(setting.peek()), table.list_columns(), setting.key()));
}

Names position_names(const Table& table, const Setting<Names>& setting) {
  if (setting && !has_columns(table, *setting)) refuse_missing_columns(table, setting);
  if (setting) return *setting;
  const std::vector<Names> found = obvious_columns(table, StatePart::position);
  if (found.size() == 1) return found[0];
  throw ConventionError(fmt::format(
      "{}: {}. It has {}.\nName them with --set orbit.position_columns={}.", table.place,
      found.empty() ? "no columns are plainly positions"
                    : "several sets of columns may be the positions",
      table.list_columns(), found.empty() ? "X,Y,Z" : join(found[0], ",")));
}

// Velocities only refine the orbit, so a profile's may be missing, and those in doubt are left out.
Names velocity_names(const Table& table, const SettingValues& settings, const std::string& frame) {
  const Setting<Names>& setting = settings.velocity_columns;
  if (setting && has_columns(table, setting.peek())) return *setting;
  if (setting && setting.is_forced()) refuse_missing_columns(table, setting);
  if (setting.is_forced() || settings.position_columns.origin() == Origin::profile) return {};
  std::vector<Names> found = obvious_columns(table, StatePart::velocity);
  std::erase_if(found, [&](const Names& names) {
    const std::string own = frame_of_heading(table, names[0]);
    return !own.empty() && own != frame;
  });
  return found.size() == 1 ? found[0] : Names();
}

// The unit is the user's, or else the column's own, or else the profile's.
StateColumns state_columns(const Table& table, const Names& names, const SettingValues& settings,
                           StatePart part) {
  const bool is_position = part == StatePart::position;
  const Setting<double>& setting = is_position ? settings.position_unit : settings.velocity_unit;
  const std::string cure = is_position
                               ? "State it with --set orbit.position_unit=km or m."
                               : "State it with --set orbit.velocity_unit=km/s or m/s, or leave "
                                 "the velocities out with --set orbit.velocity_columns=none.";
  StateColumns found{names, find_fields(table, names, 3)};
  for (Eigen::Index k = 0; k < std::ssize(found.fields); ++k) {
    const Column& column = table.columns[found.fields[k].column];
    const PositionHeading heading(column);
    if (k > 0 && heading.frame != found.frame)
      throw ConventionError(
          fmt::format("{}: the headings {} name different frames; choose three of one", table.place,
                      join(names)));
    found.frame = heading.frame;
    if (setting && (setting.is_forced() || heading.unit.empty())) {
      found.factors[k] = *setting;
      found.unit = settings.profile().get(std::string(setting.key())).value();
      continue;
    }
    if (heading.unit.empty())
      throw ConventionError(fmt::format("{}: column {} has no unit, and it is never guessed.\n{}",
                                        table.place, column.name, cure));
    try {
      found.factors[k] =
          is_position ? kilometres_in(heading.unit) : kilometres_per_second_in(heading.unit);
      found.unit = heading.unit;
    } catch (const UsageError& error) {
      throw ConventionError(
          fmt::format("{}: column {}: {}.\n{}", table.place, column.name, error.what(), cure));
    }
  }
  return found;
}

std::string one_frame_name(const std::string& name) {
  return moving_frame_named(name) == MovingFrame::itrf ? std::string(to_string(MovingFrame::itrf))
                                                       : frame_name(name);
}

std::string position_frame_in_header(const Table& table, const StateColumns& positions,
                                     Diagnostics& found) {
  if (!positions.frame.empty()) return positions.frame;
  for (const char* const key : {"FRAME", "COORDSYS", "COORD_SYS"}) {
    const auto value = table.keyword(key);
    if (value && (moving_frame_named(*value) || std::string_view(key) == "FRAME"))
      return one_frame_name(*value);
  }
  // RADESYS cannot speak for positions whose own keyword is not understood.
  Diagnostics doubts;
  const std::optional<std::string> frame = frame_in_header(table, positions.fields, doubts);
  append(found, doubts);
  return frame && doubts.empty() ? one_frame_name(*frame) : "";
}

// A header's keywords are usually about its sky coordinates, and a profile knows the columns
// themselves. So here, unlike for an attitude, the profile outranks the header.
std::string frame_of_positions(const Table& table, const SettingValues& settings,
                               const StateColumns& positions, Diagnostics& found) {
  const Setting<std::string>& setting = settings.position_frame;
  if (setting && setting.is_forced()) return one_frame_name(*setting);
  Diagnostics doubts;
  std::string stated = position_frame_in_header(table, positions, doubts);
  if (!setting && !stated.empty()) return stated;
  if (!setting) {
    throw ConventionError(fmt::format(
        "{}.\nState it with --set orbit.frame=ICRS, TEME, TOD, MOD or ITRF.",
        doubts.empty()
            ? table.place + ": the frame of the positions is not stated, and it is never guessed"
            : doubts[0].text));
  }
  std::string frame = one_frame_name(*setting);
  // The mission's name vouches for its own files, but not for one that was rewritten in another
  // frame.
  if (stated.empty() || stated == frame || settings.profile().name() == "product") return frame;
  if (stated != Frame().name()) return stated;
  found.push_back(
      {"position_frame_overridden",
       fmt::format("{}: {} is read as {}, as the profile {} knows it to be, which overrides the "
                   "header's {}",
                   table.place, join(positions.names), frame, settings.profile().name(),
                   table.keyword("RADESYS").value_or(table.keyword("RADECSYS").value_or(stated))),
       "To follow the header, give {}.",
       {{"position_frame", stated}}});
  return frame;
}

void check_table_centre(const Table& table) {
  const std::string centre =
      table.keyword("CENTER_NAME").value_or(table.keyword("CENTER").value_or("EARTH"));
  if (equals_ignoring_case(centre.substr(0, 5), "EARTH") &&
      to_upper(centre).find("BARY") == std::string::npos)
    return;
  throw InputError(
      fmt::format("{}: its centre is {}, and only orbits about the Earth can be used. Give "
                  "positions from the centre of the Earth.",
                  table.place, excerpt(centre)));
}

class PositionReader {
 public:
  PositionReader(const Table& table, const SettingValues& settings, const PositionTimes& times,
                 const StateColumns& positions, const StateColumns& velocities)
      : table_(table),
        times_(times),
        positions_(positions),
        velocities_(velocities),
        fills_(settings.fill_values.value_or({}).numbers),
        rules_(settings.valid.value_or({})),
        fields_(times.fields) {
    append(fields_, positions.fields);
    append(fields_, velocities.fields);
    for (const RowRule& rule : rules_) fields_.push_back(field_of_rule(table, rule));
  }

  // Rows that fail a rule are left out. A fill value becomes NaN, so that the Orbit counts its row.
  Diagnostics read(OrbitRows& rows) const {
    const std::size_t first = times_.fields.size();
    rows.times.reserve(table_.rows);
    rows.positions.reserve(table_.rows);
    rows.velocities.reserve(velocities_.fields.empty() ? 0 : table_.rows);
    std::vector<double> seconds;
    return table_.read(fields_, {}, [&](const Block& block) {
      times_.convert(block, seconds);
      for (std::size_t i = 0; i < block.rows; ++i) {
        if (!passes(block, i)) continue;
        rows.times.push_back(is_fill(block, 0, i) ? std::nan("") : seconds[i]);
        rows.positions.emplace_back(vector_at(block, first, i).cwiseProduct(positions_.factors));
        if (!velocities_.fields.empty())
          rows.velocities.emplace_back(
              vector_at(block, first + 3, i).cwiseProduct(velocities_.factors));
      }
    });
  }

 private:
  bool passes(const Block& block, std::size_t i) const {
    std::size_t field = fields_.size() - rules_.size();
    return std::ranges::all_of(
        rules_, [&](const RowRule& rule) { return rule.passes(block.field(field++)[i]); });
  }

  bool is_fill(const Block& block, std::size_t field, std::size_t i) const {
    const bool is_single = table_.columns[fields_[field].column].type == Column::Type::float32;
    return std::ranges::any_of(fills_, [&](double fill) {
      return block.field(field)[i] == (is_single ? static_cast<float>(fill) : fill);
    });
  }

  // One component may well equal a fill value such as 0 or -999, so all three must.
  Eigen::Vector3d vector_at(const Block& block, std::size_t first, std::size_t i) const {
    if (is_fill(block, first, i) && is_fill(block, first + 1, i) && is_fill(block, first + 2, i))
      return Eigen::Vector3d::Constant(std::nan(""));
    return {block.field(first)[i], block.field(first + 1)[i], block.field(first + 2)[i]};
  }

  const Table& table_;
  const PositionTimes& times_;
  const StateColumns& positions_;
  const StateColumns& velocities_;
  std::vector<double> fills_;
  std::vector<RowRule> rules_;
  std::vector<Field> fields_;  // In this order: the time, position, velocity and rules.
};

}  // namespace

std::optional<Profile> orbit_profile_of(const Table& table, const std::string& name) {
  const std::string telescope = table.keyword("TELESCOP").value_or("");
  for (const Profile& profile : orbit_profiles()) {
    const bool is_of_mission = std::ranges::any_of(
        profile.list("telescope"),
        [&telescope](const std::string& one) { return equals_ignoring_case(one, telescope); });
    const bool is_recognised =
        is_of_mission && equals_ignoring_case(table.name, profile.get("hdu").value_or(""));
    if ((is_recognised || profile.name() == name) &&
        has_columns(table, profile.list("position_columns")))
      return profile;
  }
  return std::nullopt;
}

Profile profile_for_columns(Profile profile, const Settings& given) {
  const Profile users = Profile().set(given);
  const auto names_others = [&](const std::string& key) {
    return given.contains(key) &&
           !std::ranges::equal(users.list(key), profile.list(key), equals_ignoring_case);
  };
  if (names_others("velocity_columns")) profile.set("velocity_unit", "none");
  if (!names_others("position_columns")) return profile;
  for (const char* const key :
       {"velocity_columns", "position_unit", "velocity_unit", "position_frame"})
    profile.set(key, "none");
  return profile;
}

Profile product_positions(const Table& table) {
  return Profile().set(
      {{"name", "product"},
       {"time_format", "seconds"},
       {"position_columns", table.is_text ? "position_x,position_y,position_z" : "POSITION"},
       {"velocity_columns", table.is_text ? "velocity_x,velocity_y,velocity_z" : "VELOCITY"},
       {"position_unit", "km"},
       {"velocity_unit", "km/s"},
       {"position_frame", "ICRS"}});
}

OrbitContribution read_positions(const Table& table, const SettingValues& settings,
                                 const PositionTimes& times) {
  check_table_centre(table);
  OrbitContribution found{.spacecraft = {.id = facts_in_header(table).object_id}};
  const StateColumns positions = state_columns(
      table, position_names(table, settings.position_columns), settings, StatePart::position);
  const std::string frame = frame_of_positions(table, settings, positions, found.diagnostics);
  const StateColumns velocities =
      state_columns(table, velocity_names(table, settings, frame), settings, StatePart::velocity);
  OrbitRows& rows = found.rows.emplace_back(OrbitRows{.clock = times.clock,
                                                      .frame = frame,
                                                      .source = table.place,
                                                      .max_gap = settings.position_max_gap.get()});
  append(found.diagnostics,
         PositionReader(table, settings, times, positions, velocities).read(rows));

  found.file = {
      .hdu = table.name.empty() && !table.is_text ? std::to_string(table.hdu) : table.name,
      .format = "table",
      .rows = table.rows,
      .settings = {{"profile", settings.name.value_or("")},
                   {"position_columns", join(positions.names, ",")},
                   {"position_unit", positions.unit},
                   {"velocity_columns", join(velocities.names, ",")},
                   {"velocity_unit", velocities.unit},
                   {"position_frame", frame},
                   {"position_max_gap", settings.profile().get("position_max_gap").value_or("")}}};
  return found;
}

}  // namespace attitude::detail
