#include "io/formats/ccsds/oem_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/message.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

constexpr std::array<std::string_view, 10> oem_elements = {
    "EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT", "X_DDOT", "Y_DDOT", "Z_DDOT"};
constexpr std::size_t state_values = 6;
constexpr std::size_t values_with_acceleration = 9;

void add_oem_value(const CcsdsMessage& message, XmlValue value, std::vector<XmlValue>& state) {
  value.place = std::ranges::find(oem_elements, value.name) - oem_elements.begin();
  if (value.place == oem_elements.size())
    message.fail(value.line,
                 fmt::format("{} is no element of an OEM's data; correct it", excerpt(value.name)));
  if (std::ranges::count(state, value.place, &XmlValue::place) > 0)
    message.fail(value.line, fmt::format("this state has a {} too many; remove it", value.name));
  const auto before = std::ranges::upper_bound(state, value.place, {}, &XmlValue::place);
  state.insert(before, std::move(value));
}

void finish_oem_state(const CcsdsMessage& message, std::vector<XmlValue>& state, std::size_t line,
                      bool /*follows_metadata*/) {
  for (std::size_t place = 1; place <= state_values; ++place) {
    if (place >= state.size() || state[place].place != place)
      message.fail(line, fmt::format("this state has no <{}>; add it, or remove the state",
                                     oem_elements.at(place)));
  }
  state.resize(1 + state_values);
}

const CcsdsKind& oem_kind() {
  static const CcsdsKind kind{
      .name = "OEM",
      .last_version = 3,
      .versions = "1.0 to 3.0",
      .keywords = split("OBJECT_NAME, OBJECT_ID, CENTER_NAME, REF_FRAME, REF_FRAME_EPOCH, "
                        "TIME_SYSTEM, START_TIME, USEABLE_START_TIME, USEABLE_STOP_TIME, "
                        "STOP_TIME, INTERPOLATION, INTERPOLATION_DEGREE",
                        ','),
      .units = {"km", "km/s", "km/s**2"},
      .usual_units = "km and km/s",
      .add_xml_value = add_oem_value,
      .finish_xml_state = finish_oem_state};
  return kind;
}

void check_oem_segment(const CcsdsMetadata& metadata, const CcsdsMetadata& first) {
  if (metadata.get("CENTER_NAME") != "EARTH")
    metadata.fail(
        "CENTER_NAME",
        "only orbits about the Earth can be used. Give states from the centre of the Earth.");
  if (metadata.get("TIME_SYSTEM") != first.get("TIME_SYSTEM"))
    metadata.fail("TIME_SYSTEM",
                  fmt::format("the first segment has {}, and an OEM must keep to one. Correct it, "
                              "or put the segments in separate files.",
                              excerpt(first.get("TIME_SYSTEM"))));
  const std::string key =
      metadata.has("OBJECT_ID") && first.has("OBJECT_ID") && first.get("OBJECT_ID") != "UNKNOWN"
          ? "OBJECT_ID"
          : "OBJECT_NAME";
  if (metadata.has(key) && first.has(key) && metadata.get(key) != first.get(key) &&
      !SpacecraftNames{first.get(key)}.has(metadata.get(key)))
    metadata.fail(key, "the first segment is of another object; put them in separate files");
}

void read_oem_states(const CcsdsMetadata& metadata, const SegmentTimes& times, OrbitRows& rows) {
  rows.times.reserve(metadata.segment.row_count);
  rows.positions.reserve(metadata.segment.row_count);
  rows.velocities.reserve(metadata.segment.row_count);
  metadata.for_each_row([&](const CcsdsRow& row) {
    if (row.count != state_values && row.count != values_with_acceleration) {
      metadata.message.fail(
          row.line, fmt::format("this row has {}, and must have 6, or 9 with an acceleration. "
                                "Correct it, or if the file was cut short, fetch it again.",
                                counted(row.count, "number")));
    }
    rows.times.push_back(times.seconds(row.epoch, row.line));
    rows.positions.emplace_back(row.values[0], row.values[1], row.values[2]);
    rows.velocities.emplace_back(row.values[3], row.values[4], row.values[5]);
  });
}

// With REF_FRAME_EPOCH, an equator of date stands still as it was at that epoch. Any other frame
// has its epoch in its definition.
void settle_oem_frame(const CcsdsMetadata& metadata, const SettingValues& settings,
                      const SegmentTimes& times, OrbitRows& rows) {
  rows.frame = settings.position_frame ? *settings.position_frame : metadata.get("REF_FRAME");
  if (settings.position_frame) return;
  static const Settings of_epoch = {{"TOE", "TOD"},
                                    {"TOE_EARTH", "TOD"},
                                    {"MOE", "MOD"},
                                    {"MOE_EARTH", "MOD"},
                                    {"TEMEOFEPOCH", "TEME"}};
  const bool needs_epoch = of_epoch.contains(rows.frame);
  if (needs_epoch && !metadata.has("REF_FRAME_EPOCH"))
    metadata.fail("REF_FRAME", "that needs a REF_FRAME_EPOCH; add it to the metadata");
  const Frame frame(needs_epoch ? of_epoch.at(rows.frame) : rows.frame);
  if (frame.kind() != Frame::Kind::of_date || !metadata.has("REF_FRAME_EPOCH")) return;
  const CalendarTime epoch =
      times.clock().to_calendar(times.keyword("REF_FRAME_EPOCH", 0.0), TimeScale::tt);
  const Eigen::Matrix3d icrs_from_frame = frame.icrs_from_frame(epoch).as_matrix();
  for (Eigen::Vector3d& position : rows.positions) position = icrs_from_frame * position;
  for (Eigen::Vector3d& velocity : rows.velocities) velocity = icrs_from_frame * velocity;
  rows.frame = Frame().name();
}

// The text form has no mark at its end, so only STOP_TIME shows that rows were lost.
void check_oem_end(const CcsdsMetadata& metadata, const SegmentTimes& times, const OrbitRows& rows,
                   Diagnostics& found) {
  constexpr double slack = 1e-3;
  const std::size_t count = rows.times.size();
  const double step = count > 1 ? rows.times[count - 1] - rows.times[count - 2] : 0.0;
  const double missing = times.keyword_if_valid("STOP_TIME", -HUGE_VAL) - rows.times.back();
  if (metadata.message.has_covariances || !(missing > slack && missing > step - slack)) return;
  found.push_back({.code = "cut_short",
                   .text = fmt::format("{}: its rows end {:.0f} s before its STOP_TIME. If the "
                                       "file was cut short, fetch it again.",
                                       rows.source, missing),
                   .size = missing,
                   .unit = "s"});
}

// A value that differs between the segments is listed once for each spelling.
void record_oem_keywords(const CcsdsMetadata& metadata, Settings& stated) {
  static const Settings keys = {{"REF_FRAME", "position_frame"},
                                {"REF_FRAME_EPOCH", "frame_epoch"},
                                {"TIME_SYSTEM", "time_scale"},
                                {"INTERPOLATION", "interpolation"},
                                {"INTERPOLATION_DEGREE", "interpolation_degree"}};
  constexpr std::size_t most_listed = 10;
  for (const auto& [keyword, key] : keys) {
    if (!metadata.has(keyword)) continue;
    Names values = split(stated[key], ',');
    const std::string value = readable_text(metadata.get(keyword));
    if (std::ranges::count(values, value) == 0 && values.size() < most_listed)
      values.push_back(value);
    stated[key] = join(values, ",");
  }
}

}  // namespace

bool is_oem(const Source& source) {
  return source.tables.empty() &&
         (looks_like_xml(source.start) || looks_like_ccsds_text(source.start, "OEM"));
}

OrbitContribution read_oem(const OrbitJob& job) {
  const File& file = *job.source.file;
  const bool is_xml = looks_like_xml(job.source.start);
  const CcsdsMessage message =
      is_xml ? parse_ccsds_xml(file, oem_kind()) : parse_ccsds_text(file, oem_kind());
  if (!message.misplaced.empty()) {
    const auto& [key, entry] = *message.misplaced.begin();
    message.fail(
        entry.line,
        fmt::format(
            "{} stands before META_START, where it has no effect; move it into the metadata", key));
  }
  const SettingValues settings = job.settings();
  const CcsdsMetadata first{message, message.segments.front()};
  OrbitContribution found{.file = {.format = "oem", .rows = message.rows.size()}};
  const auto stated = [&first](const std::string& key) {
    return first.has(key) && first.get(key) != "UNKNOWN"
               ? readable_text(first.segment.metadata.at(key).value)
               : "";
  };
  found.spacecraft = {.id = stated("OBJECT_ID"), .name = stated("OBJECT_NAME")};
  message.segments.for_each([&](const CcsdsSegment& segment) {
    const CcsdsMetadata metadata{message, segment};
    check_oem_segment(metadata, first);
    const SegmentTimes times(metadata, nullptr, job.leap_seconds);
    if (segment.row_count == 0)
      message.fail(segment.line,
                   "the segment that starts here has no rows. Remove it, or if the file was cut "
                   "short, fetch it again.");
    OrbitRows& rows = found.rows.emplace_back();
    rows.source = fmt::format("{}, segment at line {}", message.file, segment.line);
    rows.clock = times.clock();
    rows.max_gap = settings.position_max_gap.get();
    read_oem_states(metadata, times, rows);
    settle_oem_frame(metadata, settings, times, rows);
    const TimeSpan usable{times.keyword("USEABLE_START_TIME", -HUGE_VAL),
                          times.keyword("USEABLE_STOP_TIME", HUGE_VAL)};
    if (usable.stop < usable.start)
      metadata.fail("USEABLE_STOP_TIME", "that is before USEABLE_START_TIME");
    const auto [earliest, latest] = std::ranges::minmax(rows.times);
    rows.usable = {std::max(usable.start, earliest), std::min(usable.stop, latest)};
    if (usable.start > latest || usable.stop < earliest)
      metadata.fail(usable.start > latest ? "USEABLE_START_TIME" : "USEABLE_STOP_TIME",
                    "that leaves none of the segment's rows; correct it, or remove the segment");
    if (!is_xml && segment.line == message.segments.back().line)
      check_oem_end(metadata, times, rows, found.diagnostics);
    record_oem_keywords(metadata, found.file.settings);
  });
  return found;
}

}  // namespace attitude::detail
