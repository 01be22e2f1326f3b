// A product as CSV. Numbers have the fewest digits that give back the same double.
#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/text.hpp"
#include "io/formats/product/csv_reader.hpp"
#include "io/formats/text_output.hpp"
#include "series/gaps.hpp"

namespace attitude::detail {
namespace {

// NaN becomes an empty field.
template <class T>
void put_number(TextBuffer& text, T value) {
  std::array<char, 32> digits{};
  if (!std::isnan(value))
    text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value));
}

// How many of the gaps between the rows a reader could not tell from ordinary steps. `time_of`
// gives the times of `count` rows in order. A row inside a gap is flagged, and so shows it.
template <class TimeOf>
std::size_t count_hidden_gaps(std::span<const TimeSpan> spans, std::size_t count, TimeOf time_of) {
  constexpr std::size_t reach = gap_reach + 1;
  std::size_t hidden = 0;
  std::size_t after = 0;  // The first row after the span in hand.
  for (std::size_t i = 0; i + 1 < spans.size(); ++i) {
    const std::size_t previous = after;
    // The search widens from the last row, so that it asks for no row that is far away.
    std::size_t end = after;
    for (std::size_t stride = 1; end < count && time_of(end) <= spans[i].stop; stride *= 2) {
      after = end + 1;
      end = std::min(end + std::min<std::size_t>(stride, 16384), count);
    }
    while (after < end) {
      const std::size_t middle = after + (end - after) / 2;
      if (time_of(middle) <= spans[i].stop) {
        after = middle + 1;
      } else {
        end = middle;
      }
    }
    if (after == previous || after == count || time_of(after) < spans[i + 1].start) continue;
    const std::size_t first = after - std::min(after, reach);
    std::vector<double> near;
    for (std::size_t row = first; row < std::min(count, after + reach); ++row)
      near.push_back(time_of(row));
    hidden += std::ranges::count(find_gaps(near, {}, {}).open, after - 1 - first) == 0 ? 1U : 0U;
  }
  return hidden;
}

std::size_t count_hidden_gaps(const ProductJob& job) {
  const RowTimes& rows = job.rows;
  if (rows.spans.size() < 2) return 0;
  if (!job.options.times && !job.options.times_file) {
    return count_hidden_gaps(rows.spans, rows.count, [&rows](std::size_t row) {
      double time = 0.0;
      rows.fill(row, {&time, 1});
      return time;
    });
  }
  // A list is in any order. Memory must not grow with the rows, so only its start is judged.
  std::vector<double> times(std::min<std::size_t>(rows.count, 1U << 18U));
  rows.fill(0, times);
  std::erase_if(times, [](double time) { return !std::isfinite(time); });
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return count_hidden_gaps(rows.spans, times.size(),
                           [&times](std::size_t row) { return times[row]; });
}

Names names_and_keywords(const SourceFacts& facts) {
  Names keys;
  for (const auto& [key, value] : facts.keywords) keys.push_back(key);
  if (!facts.object_id.empty()) keys.emplace_back("COSPARID");
  if (!facts.body.empty()) keys.emplace_back("BODYFRM");
  for (const auto& [key, value] : facts.processing) {
    if (key != "TIMEZERO") keys.push_back(key);  // It has been added to the times.
  }
  return keys;
}

// Only what could change a pointing is a warning, or nearly every CSV would come with one.
void report_csv_losses(const ProductJob& job, ProductReport& report) {
  const Track& track = job.dataset.track;
  const Series& series = track.series();
  const TrackOptions& options = track.options();
  report.left_out = names_and_keywords(facts_to_write(job.dataset));
  if (series.clock() && series.clock()->is_corrected) report.left_out.emplace_back("CLOCKAPP");
  Names lost;
  if (const std::string& body = series.facts().body; !body.empty() && body != "SC_BODY_1")
    lost.push_back(fmt::format("the body frame {}", body));
  if (!Frame(series.frame()).is_icrs()) lost.push_back(fmt::format("the frame {}", series.frame()));
  if (series.clock() && series.clock()->utc_correction) lost.emplace_back("the drift of the clock");
  if (series.facts().has_aberration || series.facts().processing.contains("ABERORB"))
    lost.emplace_back("the fact that the attitude is corrected for aberration");
  if (series.facts().processing.contains("ATTCORR"))
    lost.emplace_back("the record of its correction");
  if (options.aberration)
    lost.emplace_back("the fact that the angles are corrected for aberration");
  if (!options.realignments.empty()) lost.emplace_back("the realignments");
  if (options.instrument && options.instrument->roll_offset().degrees() != 0.0)
    lost.emplace_back("the roll offset");
  const auto spin = track.unresolved_rate();
  if (spin && !(job.options.step && *job.options.step * spin->degrees() < 180.0) &&
      std::ranges::count(job.columns, Content::rate, &OutputColumn::content) == 0)
    lost.emplace_back(
        "turns of over 180 degrees between rows, without the column angular_velocity");
  if (const std::size_t gaps = count_hidden_gaps(job); gaps > 0)
    lost.push_back(fmt::format("{} too short to show in the rows' spacing", counted(gaps, "gap")));
  if (lost.empty()) return;
  report.diagnostics.push_back(
      {"not_written",
       fmt::format("CSV has no place for {}. If it is to be read again as an attitude, write FITS.",
                   join(lost, "; nor for "))});
}

void write_csv(const ProductJob& job, ProductReport& report) {
  const auto& clock = job.dataset.track.series().clock();
  std::vector<std::string> names;
  for (const OutputColumn& column : job.columns) {
    names.insert(names.end(), column.csv_names.begin(), column.csv_names.end());
    if (column.content == Content::time && clock) names.emplace_back("utc");
  }
  TextSink sink(job.file);
  sink.put(join(names, ",") + "\n");
  const auto& extent = job.rows.extent;
  const bool all_have_dates =
      clock && extent && clock->has_utc(extent->start) && clock->has_utc(extent->stop);
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    const auto put = [&text](auto value) {
      put_number(text, value);
      text.push_back(',');
    };
    for (const OutputColumn& column : job.columns) {
      if (column.content == Content::flags) {
        put(block.flags()[row]);
      } else if (column.content == Content::error) {
        put(block.errors()[row]);
      } else {
        for (const double value : values_in_row(block, column, row)) put(value);
      }
      if (column.content != Content::time || !clock) continue;
      const double time = block.values(column)[row];
      if (all_have_dates ? std::isfinite(time) : clock->has_utc(time))
        text.append(clock->to_iso(time, TimeScale::utc));
      text.push_back(',');
    }
    text[text.size() - 1] = '\n';
  };
  for_each_block(job, report, format, [&sink](std::size_t /*first*/, std::string_view text) {
    sink.put(text);
    sink.flush();
  });
  sink.flush();
  report_csv_losses(job, report);
}

}  // namespace

Format csv_format() {
  return {.name = "csv",
          .description = "an attitude product as CSV",
          .recognise = is_csv_product,
          .read = read_csv_product,
          .roles = role::reading,
          .output = OutputFormat::csv,
          .ending = ".csv",
          .write = write_csv,
          .is_text = true};
}

}  // namespace attitude::detail
