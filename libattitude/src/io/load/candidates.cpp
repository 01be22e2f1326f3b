#include "io/load/candidates.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/settings/parsers.hpp"
#include "io/table/units.hpp"

namespace attitude::detail {
namespace {

// Wrong readings miss by degrees. These leave room for an alignment or aberration, and for a
// pointing that is known only roughly.
constexpr double fitting_arcsec = 60.0;
constexpr double fitting_known_arcsec = 3600.0;

// A unit that is no angle, as on a quaternion, leaves the values as they are.
double degrees_or_one(const std::string& unit) try {
  return unit.empty() ? 1.0 : degrees_in(unit);
} catch (const UsageError&) {
  return 1.0;
}

bool mentions(std::string_view name, std::string_view parts) {
  const std::string upper = to_upper(name);
  return std::ranges::any_of(words(parts), [&upper](std::string_view part) {
    return upper.find(part) != std::string::npos;
  });
}

// Up to 200 rows, evenly spread, of every column that is asked for.
class RowSample {
 public:
  RowSample(const Table& table, const Names& names) : table_(table) {
    std::vector<Field> fields;
    for (const std::string& name : names) {
      const std::size_t index = table.find_column(name).value();
      if (!firsts_.emplace(name, fields.size()).second) continue;
      for (std::size_t k = 0; k < table.columns[index].width; ++k) fields.push_back({index, k});
    }
    const std::size_t stride = table.rows / 200 + 1;
    table.read(fields, {}, [&](const Block& block) {
      for (std::size_t i = (stride - block.first_row % stride) % stride; i < block.rows;
           i += stride) {
        std::vector<double>& row = rows_.emplace_back();
        for (std::size_t k = 0; k < fields.size(); ++k) row.push_back(block.field(k)[i]);
      }
    });
  }

  // Row by row, and in degrees where a column states another unit of angle.
  std::vector<double> values(const Names& names) const {
    std::vector<double> all;
    std::map<std::string, double> units;
    for (const std::string& name : names)
      units[name] = degrees_or_one(table_.columns[table_.find_column(name).value()].unit);
    for (const std::vector<double>& row : rows_) {
      for (const std::string& name : names) {
        const Column& column = table_.columns[table_.find_column(name).value()];
        const double unit = units.at(name);
        for (std::size_t k = 0; k < column.width; ++k)
          all.push_back(row[firsts_.at(name) + k] * unit);
      }
    }
    return all;
  }

  // A matrix becomes the quaternion that has it, in the order xyzw.
  Telemetry telemetry(const AttitudeColumns& attitude) const {
    std::vector<double> stored = values(attitude.names);
    for (double& value : stored) value *= attitude.scale;
    Telemetry rows{std::vector<double>(rows_.size())};
    for (std::size_t i = 0; i < stored.size(); i += attitude.is_matrix ? 9 : 4) {
      using RowByRow = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;
      const Eigen::Quaterniond q = attitude.is_matrix ? Eigen::Quaterniond(RowByRow(&stored[i]))
                                                      : Eigen::Quaterniond(&stored[i]);
      rows.quaternions.push_back(Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w()));
    }
    return rows;
  }

 private:
  const Table& table_;
  std::map<std::string, std::size_t> firsts_;
  std::vector<std::vector<double>> rows_;
};

struct AngleColumns {
  std::vector<Names> pairs;    // RA and Dec.
  std::vector<Names> triples;  // With a roll, or a column of three.
  Names all;
};

// By their names: ROLL_RA pairs with ROLL_DEC, and a roll has ROLL, ROT or PA in its name.
AngleColumns find_angle_columns(const Table& table) {
  AngleColumns found;
  Names rolls;
  for (const Column& column : table.columns) {
    if (!column.is_numeric()) continue;
    const std::string name = to_upper(column.name);
    // These are directions to other things than the spacecraft's axes.
    if (mentions(name, "SUN MOON EARTH ZENITH NADIR POLE")) continue;
    if (column.width == 3) found.triples.push_back({column.name});
    if (column.width != 1) continue;
    for (std::size_t at = name.find("RA"); at != std::string::npos; at = name.find("RA", at + 1)) {
      const auto dec = table.find_column(std::string(name).replace(at, 2, "DEC"));
      if (dec && table.columns[*dec].is_numeric() && table.columns[*dec].width == 1) {
        found.pairs.push_back({column.name, table.columns[*dec].name});
      }
    }
    const auto has = [&name](std::string_view part) {
      return name.find(part) != std::string::npos;
    };
    if (has("ROLL") || has("ROT") || name.starts_with("PA") || name.ends_with("PA"))
      rolls.push_back(column.name);
  }
  for (const Names& pair : found.pairs) {
    std::erase_if(rolls,
                  [&pair](const std::string& roll) { return roll == pair[0] || roll == pair[1]; });
  }
  for (const Names& pair : found.pairs) {
    for (const std::string& roll : rolls) found.triples.push_back({pair[0], pair[1], roll});
    found.all.insert(found.all.end(), pair.begin(), pair.end());
  }
  for (const Names& triple : found.triples) found.all.push_back(triple.back());
  return found;
}

Candidate candidate_of(const Reading& reading, double limit) {
  // Without a roll to check, any is as good as another, so it is counted as HEASoft does.
  const PointingConvention axes = reading.pointing.value_or(PointingConvention());
  return {{{"order", std::string(to_string(reading.quaternion.order))},
           {"direction", std::string(to_string(reading.quaternion.direction))},
           {"boresight", std::string(to_string(axes.boresight))},
           {"roll_axis", std::string(to_string(axes.roll_axis))},
           {"roll_sense", std::string(to_string(axes.roll_sense))}},
          reading.median_arcsec,
          reading.median_arcsec <= limit};
}

// Each reading with each body axis along the direction.
std::vector<Candidate> along_each_axis(const Telemetry& rows, const std::vector<double>& degrees,
                                       double limit) {
  std::vector<Candidate> found;
  for (int k = 0; k < 6; ++k) {
    const auto axis = static_cast<BodyAxis>(k);
    for (Reading& reading : rank_readings(rows, {OwnAngles::Kind::axes, {axis}, degrees}, {})) {
      reading.pointing = {axis, k % 3 == 2 ? BodyAxis::plus_y : BodyAxis::plus_z, RollSense::east};
      found.push_back(candidate_of(reading, limit));
      found.back().hint = "no roll was compared, so the roll axis and sense are a choice";
    }
  }
  return found;
}

// The median departure from 90 degrees between two directions, each given as RA and Dec in turn.
double arcsec_from_right_angle(const std::vector<double>& a, const std::vector<double>& b) {
  std::vector<double> misses;
  for (std::size_t i = 0; i < a.size(); i += 2) {
    const double dec_a = a[i + 1] * radians_per_degree;
    const double dec_b = b[i + 1] * radians_per_degree;
    const double cosine =
        std::sin(dec_a) * std::sin(dec_b) +
        std::cos(dec_a) * std::cos(dec_b) * std::cos((a[i] - b[i]) * radians_per_degree);
    if (std::isfinite(cosine))
      misses.push_back(std::asin(std::min(std::abs(cosine), 1.0)) * arcsec_per_radian);
  }
  std::ranges::sort(misses);
  return misses.empty() ? HUGE_VAL : misses[misses.size() / 2];
}

// +X for RA_SCX, X_RA or RA_XAXIS; empty if the name has no axis.
std::string axis_in_name(const std::string& ra) {
  std::string name = to_upper(ra);
  for (const std::string_view word : {"AXIS", "RA"}) {
    if (const std::size_t at = name.find(word); at != std::string::npos)
      name.erase(at, word.size());
  }
  std::erase(name, '_');
  if (name.empty()) return "";
  for (const char letter : {name.back(), name.front()}) {
    if (letter >= 'X' && letter <= 'Z') return {'+', letter};
  }
  return "";
}

// 0 if the names put the scalar last, as in qx qy qz qw, and 1 if first. Numbers say nothing: both
// Q0 and Q1 start either order.
std::optional<std::size_t> order_in_names(const Names& names) {
  if (names.size() != 4) return std::nullopt;
  std::size_t common = 0;
  while (std::ranges::all_of(names, [&](const std::string& name) {
    return common < name.size() && name[common] == names[0][common];
  }))
    ++common;
  std::string letters;
  for (const std::string& name : names) letters += to_upper(name.substr(common, 1));
  if (letters.starts_with("XYZ") || letters.starts_with("IJK")) return 0;
  if (letters.ends_with("XYZ") || letters.ends_with("IJK")) return 1;
  return std::nullopt;
}

void sort_by_miss(std::vector<Candidate>& candidates) {
  std::stable_sort(
      candidates.begin(), candidates.end(),
      [](const Candidate& a, const Candidate& b) { return a.miss_arcsec < b.miss_arcsec; });
}

bool same_quaternion_reading(const Candidate& a, const Candidate& b) {
  return a.settings.at("order") == b.settings.at("order") &&
         a.settings.at("direction") == b.settings.at("direction");
}

// Axes that fit under one reading are one candidate. +Z leads, as the boresight, and a second
// checks the roll.
void join_axes(std::vector<Candidate>& axes) {
  std::stable_partition(axes.begin(), axes.end(), [](const Candidate& c) {
    return c.fits && c.settings.at("boresight") == "+Z";
  });
  for (std::size_t i = 0; i < axes.size(); ++i) {
    for (std::size_t j = axes.size() - 1; axes[i].fits && j > i; --j) {
      if (!axes[j].fits || !same_quaternion_reading(axes[i], axes[j])) continue;
      std::string& columns = axes[i].settings["axis_columns"];
      const std::string& other = axes[j].settings["axis_columns"];
      if (columns.find(',') == std::string::npos && columns[1] != other[1]) {
        columns += "," + other;
        axes[i].miss_arcsec = std::max(axes[i].miss_arcsec, axes[j].miss_arcsec);
        axes[i].hint =
            "the table gives axes, so the boresight and the way to count roll are a choice";
      }
      axes.erase(axes.begin() + static_cast<std::ptrdiff_t>(j));
    }
  }
}

}  // namespace

std::vector<Candidate> candidates_from_angles(const Table& table, const AttitudeColumns& attitude) {
  AngleColumns columns = find_angle_columns(table);
  if (columns.all.empty()) return {};
  const Names& components = attitude.names;
  columns.all.insert(columns.all.end(), components.begin(), components.end());
  const RowSample sample(table, columns.all);
  const Telemetry rows = sample.telemetry(attitude);
  const EulerConvention zyz = EulerConvention::parse("intrinsic-zyz");

  std::vector<Candidate> whole;
  for (const Names& names : columns.triples) {
    const bool is_euler = to_upper(names[0]).find("EULER") != std::string::npos;
    const OwnAngles angles{is_euler ? OwnAngles::Kind::euler : OwnAngles::Kind::pointing,
                           {},
                           sample.values(names),
                           "",
                           zyz};
    // Any three numbers are tried, such as a position, but only angles can speak against a reading.
    const bool are_angles = names.size() == 3 || mentions(names[0], "POINT EULER RADEC ATT ANGLES");
    const std::vector<Reading> ranked =
        rank_readings(rows, angles, {.tolerance = Angle::from_arcsec(fitting_arcsec)});
    for (const Reading& reading : ranked) {
      if (!are_angles && !(reading.median_arcsec <= fitting_arcsec)) continue;
      // Two readings can agree at the attitude of most rows. The other rows then decide.
      constexpr double deciding_share = 0.02;
      if (reading.median_arcsec <= fitting_arcsec &&
          reading.fraction_agreeing < ranked[0].fraction_agreeing - deciding_share)
        continue;
      Settings& settings = whole.emplace_back(candidate_of(reading, fitting_arcsec)).settings;
      settings[is_euler ? "euler_columns" : "pointing_columns"] = join(names, ",");
      if (is_euler) settings["euler_convention"] = zyz.name();
    }
  }
  std::vector<Candidate> partial;
  for (const Names& pair : columns.pairs) {
    for (Candidate& candidate : along_each_axis(rows, sample.values(pair), fitting_arcsec)) {
      candidate.settings["axis_columns"] =
          fmt::format("{}:{}:{}", candidate.settings["boresight"], pair[0], pair[1]);
      partial.push_back(std::move(candidate));
    }
  }
  join_axes(partial);
  // A pointing that fits says all that axes or Euler angles do under the same reading, and more.
  whole.insert(whole.end(), partial.begin(), partial.end());
  const std::vector<Candidate> all = whole;
  std::erase_if(whole, [&all](const Candidate& lesser) {
    return lesser.fits && !lesser.settings.contains("pointing_columns") &&
           std::any_of(all.begin(), all.end(), [&](const Candidate& c) {
             return c.fits && c.settings.contains("pointing_columns") &&
                    same_quaternion_reading(c, lesser);
           });
  });
  sort_by_miss(whole);
  return whole;
}

std::vector<Candidate> candidates_without_rotation(const Table& table) {
  const AngleColumns columns = find_angle_columns(table);
  if (columns.pairs.empty()) return {};
  const RowSample sample(table, columns.all);
  std::vector<Candidate> found;
  for (std::size_t i = 0; i < columns.pairs.size(); ++i) {
    for (std::size_t j = i + 1; j < columns.pairs.size(); ++j) {
      const Names& first = columns.pairs[i];
      const Names& second = columns.pairs[j];
      const double miss = arcsec_from_right_angle(sample.values(first), sample.values(second));
      if (!(miss <= fitting_arcsec)) continue;
      std::array<std::string, 2> axes = {axis_in_name(first[0]), axis_in_name(second[0])};
      const bool are_named = !axes[0].empty() && !axes[1].empty() && axes[0] != axes[1];
      if (!are_named) axes = {"+Z", "+X"};
      found.push_back({{{"axis_columns", fmt::format("{}:{},{}:{}", axes[0], join(first, ":"),
                                                     axes[1], join(second, ":"))},
                        {"boresight", axes[0]},
                        {"roll_axis", axes[1]},
                        {"roll_sense", "east"}},
                       miss,
                       true,
                       fmt::format("two axes at right angles, so {}the boresight and the way to "
                                   "count roll are a choice",
                                   are_named ? "" : "their names, ")});
    }
  }
  if (!found.empty()) return found;
  for (const Names& triple : columns.triples) {
    if (triple.size() == 3) {
      found.push_back(
          {.settings = {{"pointing_columns", join(triple, ",")}},
           .hint = "angles alone cannot tell the boresight, the roll axis or the sense of roll"});
    }
  }
  return found;
}

std::vector<Candidate> candidates_from_rows(const Table& table, const AttitudeColumns& attitude) {
  if (attitude.is_matrix)
    return {{{{"direction", "body-to-sky"}}}, {{{"direction", "sky-to-body"}}}};
  // A spacecraft that has no estimate often sends the identity, which shows where the scalar is.
  std::array<std::size_t, 2> identities{};  // With the 1 last, and first.
  table.read(find_fields(table, attitude.names, 4), {}, [&](const Block& block) {
    for (std::size_t i = 0; i < block.rows; ++i) {
      const double middle = std::abs(block.field(1)[i]) + std::abs(block.field(2)[i]);
      const double first = std::abs(block.field(0)[i]) * attitude.scale;
      const double last = std::abs(block.field(3)[i]) * attitude.scale;
      identities[0] += std::abs(last - 1.0) + middle + first < 1e-6 ? 1 : 0;
      identities[1] += std::abs(first - 1.0) + middle + last < 1e-6 ? 1 : 0;
    }
  });
  std::vector<Candidate> found;
  const std::optional<std::size_t> named = order_in_names(attitude.names);
  const std::size_t likelier = named.value_or(identities[1] > identities[0] ? 1 : 0);
  for (const std::size_t k : {likelier, 1 - likelier}) {
    for (const char* direction : {"body-to-sky", "sky-to-body"}) {
      Candidate& candidate = found.emplace_back(
          Candidate{{{"order", k == 0 ? "xyzw" : "wxyz"}, {"direction", direction}}});
      if (named == k)
        candidate.hint = fmt::format("the names put the scalar {}", k == 0 ? "last" : "first");
      if (identities.at(k) == 0) continue;
      candidate.hint =
          fmt::format("{} of {}, which is the identity in this order",
                      counted(identities.at(k), "row"), k == 0 ? "(0, 0, 0, 1)" : "(1, 0, 0, 0)");
    }
  }
  return found;
}

std::vector<Candidate> candidates_from_pointing(const Quaternion& stored,
                                                const KnownPointing& known) {
  const Telemetry row{{0.0}, {stored}};
  std::vector<double> degrees = {known.boresight.ra.degrees(), known.boresight.dec.degrees()};
  std::vector<Candidate> found;
  if (known.roll) {
    degrees.push_back(known.roll->degrees());
    for (const Reading& reading :
         rank_readings(row, {OwnAngles::Kind::pointing, {}, degrees}, {})) {
      found.push_back(candidate_of(reading, fitting_known_arcsec));
    }
  } else {
    found = along_each_axis(row, degrees, fitting_known_arcsec);
  }
  sort_by_miss(found);
  return found;
}

}  // namespace attitude::detail
