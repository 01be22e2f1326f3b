#include "io/sensors/sensor_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/bodies.hpp"
#include "attitude/sky/direction.hpp"
#include "io/formats/table/frame_keywords.hpp"
#include "io/load/formats.hpp"
#include "io/load/harmonise.hpp"
#include "io/sensors/number_table.hpp"
#include "series/merge_facts.hpp"

namespace attitude::detail {
namespace {

// What a column's stated unit is in the measure of `in`, if it is of that kind.
std::optional<double> known_unit(const std::string& unit, double (*in)(std::string_view)) try {
  return unit.empty() ? std::nullopt : std::optional(in(unit));
} catch (const UsageError&) {
  return std::nullopt;
}

// The factor for a column that holds angles in `usual` degrees unless it states another unit.
double degrees_of_column(const NumberTable& table, const Field& field, double usual) {
  const std::string& unit = table.unit_of(field);
  if (const auto degrees = known_unit(unit, degrees_in)) return *degrees;
  if (unit.empty()) return usual;
  throw InputError(fmt::format("{}: column {} is in {}, which is no unit of angle; correct it",
                               table.table().place, table.table().columns[field.column].name,
                               excerpt(unit)));
}

void settle_gyro_unit(const NumberTable& table, const std::vector<Field>& fields, SensorsFile& file,
                      Diagnostics& found) {
  Gyro& gyro = file.sensors.gyro;
  const std::string& place = table.table().place;
  const std::string& unit = table.unit_of(fields[0]);
  const bool is_rate = gyro.measures == GyroOutput::rate;
  const std::optional<double> degrees =
      known_unit(unit, is_rate ? degrees_per_second_in : degrees_in);
  const bool are_alike =
      std::ranges::all_of(fields, [&](const Field& field) { return table.unit_of(field) == unit; });
  if (!file.states_gyro_unit) {
    if (!degrees || !are_alike) {
      throw ConventionError(
          fmt::format("{}: its columns do not state one unit of {}, and a unit is never "
                      "guessed.\nCheck measures, or add radians_per_unit to {}.",
                      place, is_rate ? "rate" : "angle", file.gyro.place));
    }
    gyro.radians_per_unit = *degrees * radians_per_degree;
    return;
  }
  // A calibration moves the scale by a few per cent at most.
  constexpr double most_calibration = 0.1;
  const bool is_other_kind =
      known_unit(unit, is_rate ? degrees_in : degrees_per_second_in).has_value();
  if (is_other_kind ||
      (degrees && std::abs(std::abs(gyro.radians_per_unit) / (*degrees * radians_per_degree) -
                           1.0) > most_calibration)) {
    found.push_back(
        {"gyro_suspect", fmt::format("{}: its columns are in {}, but they are read as {} has it: "
                                     "measures = \"{}\" and radians_per_unit = {}",
                                     place, unit, file.gyro.place, to_string(gyro.measures),
                                     gyro.radians_per_unit)});
  }
}

// Turns the attitudes into ICRS, unless their frame is one that we do not know.
void bring_to_sky(Telemetry& part) {
  require_inertial_frame(part.frame, part.source);
  if (Frame(part.frame).kind() != Frame::Kind::other) bring_to_frame(part, Frame());
}

// The advice of the code that reads tables names flags, which would hold for every sensor.
template <class Read>
void with_entry_advice(const SensorTable& entry, const Read& read) {
  const auto advised = [&entry](const InputError& error) {
    std::string text = error.what();
    if (text.find(" --") == std::string::npos || text.find("attitude process") != std::string::npos)
      return text;
    return fmt::format(
        "{}\nFor this sensor, write a flag such as --time-scale TT as time_scale = \"TT\" in its "
        "entry: {}.",
        text, entry.place);
  };
  try {
    read();
  } catch (const ConventionError& error) {
    throw ConventionError(advised(error));
  } catch (const InputError& error) {
    throw InputError(advised(error));
  }
}

class SensorReading {
 public:
  SensorReading(SensorsFile& file, const LoadOptions& options) : file_(file), options_(options) {}

  void read_gyro() {
    const NumberTable table(file_.gyro, options_);
    const std::vector<Field> fields =
        table.fields(file_.gyro.columns, file_.sensors.gyro.axes.size(), "for its axes, columns");
    settle_gyro_unit(table, fields, file_, account_.diagnostics);
    NumberTable::Rows rows = table.read(fields);
    file_.sensors.gyro.values = std::move(rows.values);
    keep(file_.gyro, rows);
  }

  void read_tracker(const SensorTable& entry, Tracker& tracker) {
    LoadOptions own = options_;
    own.window.reset();
    for (const auto& [key, value] : entry.input.settings) own.settings[key] = value;
    Input input = entry.input;
    input.settings.clear();
    const auto [source, format] = open_input(input, own);
    Contribution found = read_input(source, *format, own);
    // All the parts are then on one clock, which is that of the first.
    append(found.diagnostics, bring_to_one_clock(found.parts));
    NumberTable::Rows rows{{.clock = found.parts[0].clock,
                            .source = found.parts[0].source,
                            .facts = found.parts[0].facts},
                           {},
                           0,
                           std::move(found.report),
                           std::move(found.diagnostics)};
    for (Telemetry& part : found.parts) {
      bring_to_sky(part);
      note_frame(part);
      for (std::size_t i = 0; i < part.times.size(); ++i) {
        if (!part.rejections.empty() && part.rejections[i] != Rejection::none) {
          ++rows.left_out;
          continue;
        }
        rows.head.times.push_back(part.times[i]);
        tracker.quaternions.push_back(part.quaternions[i]);
      }
      part = {};
    }
    keep(entry, rows);
  }

  void read_directions(const DirectionTable& entry, DirectionSensor& sensor) {
    const NumberTable table(entry, options_);
    std::vector<Field> fields = table.fields(entry.columns, 3, "columns");
    const bool has_angles = entry.reference_columns.size() == 2;
    if (!entry.reference_columns.empty())
      append(fields,
             table.fields(entry.reference_columns, has_angles ? 2 : 3, "reference_columns"));
    if (!entry.noise_column.empty())
      append(fields, table.fields({entry.noise_column}, 1, "noise_column"));
    const double usual_degrees = has_angles ? table.settings().angle_unit.value_or(1.0) : 1.0;
    const auto unit = [&](std::size_t k) {
      return has_angles ? degrees_of_column(table, fields[k], usual_degrees) : 1.0;
    };
    const std::array degrees = {unit(3), unit(4)};
    const double arcsec = entry.noise_column.empty()
                              ? 1.0
                              : 3600.0 * degrees_of_column(table, fields.back(), 1.0 / 3600.0);
    const auto in_header = [&] {
      return has_angles ? frame_in_header(table.table(), std::span(fields).subspan(3, 2),
                                          account_.diagnostics)
                        : std::nullopt;
    };
    const std::string frame =
        entry.sees_sun ? "ICRS"
                       : frame_name(table.settings().frame.or_header(in_header).value_or("ICRS"));

    NumberTable::Rows rows = table.read(fields);
    for (std::size_t first = 0; first < rows.values.size(); first += fields.size()) {
      const double* const row = &rows.values[first];
      sensor.measured.emplace_back(row);
      if (has_angles) {
        sensor.reference.push_back(Direction{Angle::from_degrees(row[3] * degrees[0]),
                                             Angle::from_degrees(row[4] * degrees[1])}
                                       .as_vector());
      } else if (!entry.reference_columns.empty()) {
        sensor.reference.emplace_back(row + 3);
      }
      if (!entry.noise_column.empty()) sensor.noise.push_back(arcsec * row[fields.size() - 1]);
    }
    rows.head.frame = frame;
    if (entry.sees_sun) {
      if (!rows.head.clock)
        throw InputError(
            fmt::format("{}: the Sun's direction needs dates.\nState the clock with mjdref and "
                        "time_scale in {}.",
                        rows.head.source, entry.place));
      sensor.reference =
          apparent_directions(SolarSystemBody::sun, *rows.head.clock, rows.head.times);
    }
    turn_references(rows.head, sensor);
    keep(entry, rows);
  }

  SensorsAccount finish() {
    // A sensor's own frame is not that of the solution, and only a tracker's rows are corrected.
    for (std::size_t k = 0; k < heads_.size(); ++k) {
      SourceFacts& facts = heads_[k].facts;
      facts.body.clear();
      if (file_.trackers.empty() || (k >= 1 && k <= file_.trackers.size())) continue;
      facts.has_aberration = heads_[1].facts.has_aberration;
      facts.processing = heads_[1].facts.processing;
      facts.keywords.insert(heads_[1].facts.keywords.begin(), heads_[1].facts.keywords.end());
    }
    account_.facts = merge_facts(heads_);
    settle_clock();
    Sensors& sensors = file_.sensors;
    auto head = heads_.begin();
    sensors.gyro.times = std::move((head++)->times);
    for (Tracker& tracker : sensors.trackers) tracker.times = std::move((head++)->times);
    for (DirectionSensor& sensor : sensors.directions) sensor.times = std::move((head++)->times);
    return std::move(account_);
  }

 private:
  void keep(const SensorTable& entry, NumberTable::Rows& rows) {
    heads_.push_back(std::move(rows.head));
    account_.inputs.push_back(std::move(rows.report));
    account_.stated.push_back(entry.stated);
    if (rows.left_out > 0) account_.stated.back()["rows_left_out"] = std::to_string(rows.left_out);
    append(account_.diagnostics, std::move(rows.diagnostics));
  }

  void note_frame(const Telemetry& part) {
    if (first_with_frame_.empty()) {
      first_with_frame_ = part.source;
      account_.frame = part.frame;
    }
    if (Frame(part.frame) == Frame(account_.frame)) return;
    throw ConventionError(
        fmt::format("{} is given against {}, but {} against {}.\nState the right frame for each.",
                    part.source, part.frame, first_with_frame_, account_.frame));
  }

  // An attitude that is the identity in the references' frame becomes ICRS from that frame.
  void turn_references(const Telemetry& head, DirectionSensor& sensor) {
    Telemetry frames{.clock = head.clock, .frame = head.frame, .source = head.source};
    const Frame::Kind kind = Frame(head.frame).kind();
    if (kind == Frame::Kind::of_date || kind == Frame::Kind::fixed) {
      frames.times = head.times;
      frames.quaternions.resize(head.times.size());
      if (sensor.reference.size() == 1)
        sensor.reference.assign(head.times.size(), Eigen::Vector3d(sensor.reference[0]));
    }
    bring_to_sky(frames);
    note_frame(frames);
    for (std::size_t i = 0; i < frames.times.size(); ++i)
      sensor.reference[i] =
          Rotation::from_quaternion(frames.quaternions[i]).apply(sensor.reference[i]);
  }

  void settle_clock() {
    const auto dated =
        std::ranges::find_if(heads_, [](const Telemetry& head) { return head.clock.has_value(); });
    if (dated == heads_.end()) return;
    for (Telemetry& head : heads_) {
      if (head.clock) continue;
      head.clock = dated->clock;
      account_.diagnostics.push_back(
          {"clock_assumed",
           fmt::format("{}: its times have no known epoch, and are taken to be on the clock of {}",
                       head.source, dated->source),
           "To state their clock, give {} and {}.",
           {{"mjdref"}, {"time_scale"}}});
    }
    append(account_.diagnostics, bring_to_one_clock(heads_));
    account_.clock = heads_[0].clock;
  }

  SensorsFile& file_;
  const LoadOptions& options_;
  SensorsAccount account_;
  std::vector<Telemetry>
      heads_;  // Each sensor's times and facts: the gyro's, the trackers', the others'.
  std::string first_with_frame_;
};

}  // namespace

void require_inertial_frame(const std::string& frame, const std::string& place) {
  if (!moving_frame_named(frame) && Frame(frame).name() != "LVLH") return;
  throw ConventionError(
      fmt::format("{}: it is given against {}, which turns, but a gyro measures against the "
                  "sky.\nTurn it to ICRS first, with attitude process --output-frame ICRS.",
                  place, frame));
}

SensorsAccount read_sensor_tables(SensorsFile& file, const LoadOptions& options) {
  SensorReading reading(file, options);
  with_entry_advice(file.gyro, [&] { reading.read_gyro(); });
  for (std::size_t k = 0; k < file.trackers.size(); ++k)
    with_entry_advice(file.trackers[k],
                      [&] { reading.read_tracker(file.trackers[k], file.sensors.trackers[k]); });
  for (std::size_t k = 0; k < file.directions.size(); ++k)
    with_entry_advice(file.directions[k], [&] {
      reading.read_directions(file.directions[k], file.sensors.directions[k]);
    });
  return reading.finish();
}

}  // namespace attitude::detail
