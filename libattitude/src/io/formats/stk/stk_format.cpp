// Writes an STK attitude file, and makes a Format of that and the reader.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_notes.hpp"
#include "io/formats/ephemeris.hpp"
#include "io/formats/stk/stk_header.hpp"
#include "io/formats/stk/stk_reader.hpp"
#include "io/formats/text_output.hpp"

namespace attitude::detail {
namespace {

constexpr std::string_view stk_in_words = "an STK attitude file";

struct StkAxes {
  std::string_view name;
  std::optional<Quaternion> axes_from_ours;
};

StkAxes stk_axes(const ProductJob& job, ProductReport& report) {
  const Frame ours(job.dataset.track.series().frame());
  if (ours.is_icrs()) return {"ICRF"};
  const std::optional<MovingFrame> moving = moving_frame_named(unambiguous_frame(job.dataset));
  if (moving == MovingFrame::itrf) return {"Fixed"};
  if (moving == MovingFrame::vvlh) return {"VVLH"};
  if (moving == MovingFrame::rsw) return {"LVLH"};
  if (ours.kind() == Frame::Kind::other) {
    throw ConventionError(fmt::format(
        "{}: the attitude is given against {}, which is not fixed to the sky, and for which no "
        "axes of STK's are known.\nTurn it to the sky with --output-frame ICRS, or write FITS or "
        "an AEM.",
        job.file.name(), excerpt(ours.name())));
  }
  report.diagnostics.push_back(
      {"frame_replaced",
       fmt::format("{}: no axes of STK's are exactly {}, so the attitude is turned into ICRF",
                   job.file.name(), ours.name())});
  return {"ICRF", ours.icrs_from_frame({}).as_quaternion()};
}

// The notes are those of an AEM, as comments of this format.
std::string stk_notes(const Dataset& dataset, const Clock& clock, const TimeSpan& extent) {
  std::string text;
  for (const std::string& line : split(aem_note_lines(dataset), '\n')) {
    if (!line.empty()) text += fmt::format("# {}\n", line.substr(line.find(aem_note_prefix)));
  }
  return text + fmt::format("# {0}first_date = {1}\n# {0}last_date = {2}\n", aem_note_prefix,
                            clock.to_iso(extent.start, clock.scale, 9),
                            clock.to_iso(extent.stop, clock.scale, 9));
}

void write_stk_gaps(const ProductJob& job, const ClockConverter& to_epoch, TextSink& sink,
                    ProductReport& report) {
  constexpr std::size_t lines_held = 1024;
  const std::vector<TimeSpan>& spans = job.rows.spans;
  const TimeSpan& extent = job.rows.extent.value();
  std::size_t gaps = 0;
  double longest = 0.0;
  for (std::size_t k = 1; k < spans.size(); ++k) {
    const TimeSpan gap{spans[k - 1].stop, spans[k].start};
    if (gap.start < extent.start || gap.stop > extent.stop) continue;
    sink.put(fmt::format("# {} {} {}\n", stk_gap_note, to_epoch(gap.start), to_epoch(gap.stop)));
    longest = std::max(longest, gap.duration());
    if (++gaps % lines_held == 0) sink.flush();
  }
  if (gaps == 0) return;
  report.diagnostics.push_back(
      {.code = "not_written",
       .text = fmt::format("{} has no place for gaps, so STK will interpolate across {} of up to "
                           "{:.6g} s. Its comments list them; to keep them, write an AEM or a CK.",
                           stk_in_words, counted(gaps, "gap"), longest),
       .size = longest,
       .unit = "s"});
}

// Without rates, STK turns steadily and the shorter way from one row to the next.
void check_stk_steps(const ProductJob& job, ProductReport& report) {
  constexpr std::size_t steps_at_once = 4096;
  if (!job.options.step && job.dataset.track.options().method == Method::slerp) return;
  SlerpStep worst;
  std::vector<double> times;
  for (std::size_t first = 0; first + 1 < job.rows.count; first += steps_at_once) {
    times.resize(std::min(steps_at_once + 1, job.rows.count - first));
    job.rows.fill(first, times);
    for (const SlerpStep& step : slerp_steps(job, times))
      worst = {std::max(worst.turn, step.turn), std::max(worst.stray_arcsec, step.stray_arcsec)};
    if (job.options.progress) job.options.progress("checking", first, job.rows.count);
  }
  report_stray(job, report, "STK", worst.stray_arcsec);
  if (worst.turn < std::numbers::pi) return;
  report.diagnostics.push_back(
      {"not_written",
       fmt::format("{}: the body turns by about {:.0f} degrees between some rows, and a reader "
                   "will go the shorter way",
                   job.file.name(), worst.turn * degrees_per_radian),
       "Add {}, or give a shorter {}.",
       {{"columns", "angular_velocity"}, {"step"}}});
}

void write_stk(const ProductJob& job, ProductReport& report) {
  const Clock& clock = check_ephemeris(job, stk_in_words, true);
  const TimeSpan& extent = job.rows.extent.value();
  const StkAxes axes = stk_axes(job, report);
  const OutputColumn& rates = job.columns.back();
  const bool with_rates = rates.content == Content::rate;
  // The epoch is the midnight before the first row, which no rounding of its text can move.
  const std::int64_t day = clock.to_calendar(extent.start, TimeScale::utc).mjd;
  const ClockConverter to_epoch(
      clock, {.epoch = {day, 0.0}, .scale = TimeScale::utc, .leap_seconds = clock.leap_seconds});

  TextSink sink(job.file);
  sink.put(fmt::format(
      "stk.v.11.0\n# {}{}\nBEGIN Attitude\nNumberOfAttitudePoints {}\nScenarioEpoch {}\n"
      "CentralBody Earth\nCoordinateAxes {}\nInterpolationOrder 1\n{}",
      aem_signature, version(), job.rows.count, stk_midnight(day), axes.name,
      stk_notes(job.dataset, clock, extent)));
  write_stk_gaps(job, to_epoch, sink, report);
  sink.put(with_rates ? "AttitudeTimeQuatAngVels\n" : "AttitudeTimeQuaternions\n");

  std::atomic<std::size_t> unknown_rates = 0;
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    const std::span<const double> v = values_in_row(block, job.columns[1], row);
    Quaternion q = Quaternion::from_xyzw(v[0], v[1], v[2], v[3]);
    if (axes.axes_from_ours) q = *axes.axes_from_ours * q;
    fmt::format_to(fmt::appender(text), "{} {} {} {} {}",
                   to_epoch(block.values(job.columns[0])[row]), q.x(), q.y(), q.z(), q.w());
    if (with_rates) {
      Eigen::Vector3d rate(values_in_row(block, rates, row).data());
      if (!rate.allFinite()) {
        rate.setZero();
        ++unknown_rates;
      }
      rate *= degrees_per_radian;
      fmt::format_to(fmt::appender(text), " {} {} {}", rate.x(), rate.y(), rate.z());
    }
    text.push_back('\n');
  };
  for_each_block(job, report, format, [&sink](std::size_t /*first*/, std::string_view text) {
    sink.put(text);
    sink.flush();
  });
  sink.put("END Attitude\n");
  sink.flush();
  report_lost_flags(report, stk_in_words);
  if (!with_rates) check_stk_steps(job, report);
  if (unknown_rates == 0) return;
  report.diagnostics.push_back(
      {"not_written",
       fmt::format("{}: the angular velocity is not known in {}, and is written there as 0",
                   job.file.name(), counted(unknown_rates, "row"))});
}

}  // namespace

Format stk_format() {
  return {.name = "stk",
          .description = stk_in_words,
          .recognise = is_stk,
          .read = read_stk,
          .roles = role::clock,
          .output = OutputFormat::stk,
          .ending = ".a",
          .write = write_stk,
          .add_columns = add_ephemeris_columns,
          .is_ephemeris = true,
          .is_text = true};
}

}  // namespace attitude::detail
