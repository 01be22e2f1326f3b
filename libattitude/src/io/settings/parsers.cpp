#include "io/settings/parsers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "attitude/core/error.hpp"
#include "attitude/orbit/orbit.hpp"
#include "attitude/sky/clock.hpp"
#include "core/text.hpp"
#include "io/table/units.hpp"
#include "time/dates.hpp"

namespace attitude::detail {

double parse_fraction(std::string_view text) {
  const double value = parse_real(text);
  if (value < 0.0 || value >= 1.0)
    throw UsageError(fmt::format("{} is not from 0 to below 1", text));
  return value;
}

std::size_t parse_row_count(std::string_view text, int least) {
  const double value = parse_real(text);
  if (value < least || value > 1e15 || value != std::floor(value))
    throw UsageError(fmt::format("{} is not a whole number of {} or more", text, least));
  return static_cast<std::size_t>(value);
}

Names parse_names(std::string_view text) { return split(text, ','); }

Names parse_column_names(std::string_view text, std::size_t count) {
  Names names = split(text, ',');
  const std::set<std::string> different(names.begin(), names.end());
  if ((names.size() != 1 && names.size() != count) || different.contains("") ||
      different.size() != names.size()) {
    throw UsageError(fmt::format("{} is not one vector column or {} different scalar ones",
                                 excerpt(text), count));
  }
  return names;
}

std::vector<RowRule> parse_row_rules(std::string_view text) {
  std::vector<RowRule> rules;
  for (const std::string& rule : split(text, ',')) {
    for (const std::string& condition : conditions_in(rule))
      rules.push_back(RowRule::parse(condition));
  }
  return rules;
}

NamedScale parse_named_scale(std::string_view text) {
  const std::string name = to_upper(trim(text.substr(0, text.find('('))));
  return is_relativistic_scale(name) ? NamedScale{TimeScale::tt, name}
                                     : NamedScale{parse_time_scale(text)};
}

std::vector<double> parse_time_units(std::string_view text) {
  std::vector<double> units;
  for (const std::string& unit : split(text, ',')) units.push_back(seconds_in(unit));
  if (units.size() > 2) throw UsageError("give one unit, or two for times in two columns");
  return units;
}

Frame parse_output_frame(std::string_view text) {
  Frame frame(text);
  if (frame.is_icrs() || frame.kind() == Frame::Kind::fixed || moving_frame_named(text))
    return frame;
  if (frame.name() == "LVLH")
    throw UsageError(
        "LVLH has two meanings; use VVLH for that of CCSDS, with Z towards the Earth, or RSW for "
        "that of STK");
  throw UsageError(
      fmt::format("{} is not a frame that is fixed to the sky, the orbit or the Earth; use ICRS, "
                  "GALACTIC, ECLIPJ2000, B1950, VVLH, RSW, TNW or ITRF",
                  excerpt(text)));
}

Glitches parse_glitches(std::string_view text) {
  Glitches chosen;
  for (const std::string& kind : split(text, ','))
    (choose(kind, {"spikes", "jumps"}, "a kind of glitch") == 0 ? chosen.spikes : chosen.jumps) =
        true;
  return chosen;
}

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
                     parse_real);
    } else {
      fills.numbers.push_back(parse_real(item));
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
  std::transform(numbers.begin(), numbers.end(), transposed.data(), parse_real);
  // Teldef files give their matrices to about six decimals.
  return Rotation::from_matrix(transposed, 1e-5);
}

Rotation parse_azimuth_zenith(std::string_view text) {
  const std::vector<std::string> numbers = split(text, ',');
  if (numbers.size() != 2)
    throw UsageError("give an azimuth and a zenith angle, as in 45.89,20.58");
  const Angle azimuth = Angle::from_degrees(parse_real(numbers[0]));
  const Angle zenith = Angle::from_degrees(parse_real(numbers[1]));
  if (zenith.degrees() < 0.0 || zenith.degrees() > 180.0) {
    throw UsageError(
        fmt::format("the zenith angle, which comes second, is {}; it must be from 0 to 180 degrees",
                    numbers[1]));
  }
  return Rotation::from_axis_angle(Eigen::Vector3d::UnitZ(), azimuth) *
         Rotation::from_axis_angle(Eigen::Vector3d::UnitY(), zenith);
}

std::vector<DatedAlignment> parse_realignments(std::string_view text) {
  std::vector<DatedAlignment> changes;
  for (const std::string& item : split(text, ',')) {
    const std::vector<std::string> parts = split(item, '@');
    if (parts.size() != 2) {
      throw UsageError(fmt::format(
          "{} is not a time and a matrix, like 2020-01-06@1:0:0:0:1:0:0:0:1", excerpt(item)));
    }
    parse_time(parts[0], Clock());
    changes.push_back({parts[0], parse_alignment(join(split(parts[1], ':'), ",")), item});
  }
  return changes;
}

}  // namespace attitude::detail
