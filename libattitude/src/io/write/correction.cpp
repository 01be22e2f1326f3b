// Applies a correction to a dataset, and keeps the record of it.
#include "attitude/io/correction.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "io/bytes/hashes.hpp"
#include "io/bytes/output_file.hpp"
#include "io/bytes/text_file.hpp"
#include "io/formats/format.hpp"
#include "io/load/assemble.hpp"
#include "series/pages.hpp"

namespace attitude {
namespace {

std::string offsets_as_csv(const Offsets& offsets) {
  std::string text = offsets.axes == OffsetAxes::body
                         ? "time,offset_x [arcsec],offset_y [arcsec],offset_z [arcsec]\n"
                         : "time,offset_east [arcsec],offset_north [arcsec],offset_roll [arcsec]\n";
  for (std::size_t i = 0; i < std::min(offsets.times.size(), offsets.arcsec.size()); ++i)
    text += fmt::format("{},{}\n", offsets.times[i], fmt::join(offsets.arcsec[i], ","));
  return text;
}

// A correction is known by its values, and by the file that it came from.
detail::Names ids_of(const Correction& correction) {
  constexpr std::size_t digits = 12;
  detail::Names ids = {detail::hash_text(offsets_as_csv(correction.offsets)).substr(0, digits)};
  if (const auto file = correction.record.find("xxh3_128"); file != correction.record.end())
    detail::append_new(ids, {file->second.substr(0, digits)});
  return ids;
}

void refuse_second_correction(const Dataset& dataset, const detail::Names& earlier,
                              const detail::Names& ids, bool on_top) {
  const std::string name =
      dataset.inputs.empty() ? "this attitude" : dataset.inputs[0].path.string();
  if (std::ranges::find_first_of(earlier, ids) != earlier.end())
    throw InputError(
        fmt::format("{}: it has had this very correction (ATTCORR), which is never applied "
                    "twice.\nUse it as it is, or correct the attitude that it was made from.",
                    name));
  if (earlier.empty() || on_top) return;
  throw InputError(fmt::format(
      "{}: it has been corrected before (ATTCORR), and offsets or positions that were made for the "
      "attitude before that would count twice.\n"
      "Correct that attitude instead; or if these are for the corrected one, add --on-top.",
      name));
}

// The samples' times, and those of the offsets that a straight line between the samples would miss.
std::vector<double> rows_for_corrected(const Dataset& dataset, const Offsets& offsets) {
  constexpr double most_miss_arcsec = 0.01;
  const std::span<const TimeSpan> spans = dataset.track.spans();
  const std::span<const double> all =
      dataset.row_times ? *dataset.row_times : dataset.track.series().times();
  const std::span<const double> samples(std::ranges::lower_bound(all, spans.front().start),
                                        std::ranges::upper_bound(all, spans.back().stop));
  std::vector<double> times(samples.begin(), samples.end());
  for (std::size_t i = 0; i < offsets.times.size(); ++i) {
    const double time = offsets.times[i];
    const auto next = std::ranges::upper_bound(samples, time);
    const auto span = std::ranges::lower_bound(spans, time, {}, &TimeSpan::stop);
    if (next == samples.begin() || next == samples.end() || span == spans.end() ||
        time < span->start)
      continue;
    const double part = (time - *(next - 1)) / (*next - *(next - 1));
    const Eigen::Vector3d straight =
        (1.0 - part) * offsets.at(*(next - 1)) + part * offsets.at(*next);
    if ((straight - offsets.arcsec[i]).norm() > most_miss_arcsec) times.push_back(time);
  }
  std::ranges::sort(times);
  return times;
}

void warn_of_assumed_offsets(const Track& track, const Offsets& offsets,
                             detail::Diagnostics& found) {
  const std::vector<TimeSpan> assumed = subtract(track.spans(), offsets.measured_spans());
  const double seconds = total_duration(assumed);
  // The few rows before the first offset and after the last are flagged, and are no cause for
  // alarm.
  constexpr double most_share = 0.02;
  if (seconds <= most_share * total_duration(track.spans())) return;
  found.push_back(
      {.code = "offset_assumed",
       .text = fmt::format("no offset was measured for {:.1f} s of the attitude's {:.1f} s. The "
                           "nearest are held or joined there, with the flag offset_assumed",
                           seconds, total_duration(track.spans())),
       .span = TimeSpan{assumed.front().start, assumed.back().stop},
       .size = seconds,
       .unit = "s"});
}

}  // namespace

Dataset correct(const Dataset& dataset, const Correction& correction, bool on_top) {
  const Offsets& offsets = correction.offsets;
  const auto& processing = dataset.track.series().facts().processing;
  detail::Names applied = processing.contains("ATTCORR")
                              ? detail::split(processing.at("ATTCORR"), ',')
                              : detail::Names();
  const detail::Names ids = ids_of(correction);
  refuse_second_correction(dataset, applied, ids, on_top);
  detail::append(applied, ids);
  std::ranges::sort(applied);

  Dataset result = dataset;
  result.track = with_offsets(dataset.track, offsets);
  detail::TrackAccess::facts(result.track).processing["ATTCORR"] = detail::join(applied, ",");
  result.row_times =
      std::make_shared<const std::vector<double>>(rows_for_corrected(dataset, offsets));
  for (auto& further : result.further_instruments)
    further.second = result.track.with_instrument(further.second.options().instrument.value());

  Settings& record = result.corrections.emplace_back(correction.record);
  double largest = 0.0;
  for (const Eigen::Vector3d& offset : offsets.arcsec) largest = std::max(largest, offset.norm());
  record.insert({{"ids", detail::join(ids, ",")},
                 {"axes", std::string(to_string(offsets.axes))},
                 {"offsets", std::to_string(offsets.times.size())},
                 {"largest_arcsec", fmt::format("{:.6g}", largest)},
                 {"method", std::string(to_string(dataset.track.options().method))}});
  detail::append(result.diagnostics, correction.diagnostics);
  warn_of_assumed_offsets(dataset.track, offsets, result.diagnostics);
  detail::word_diagnostics(result);
  return result;
}

void write_offsets(const Dataset& dataset, const Correction& correction,
                   const std::filesystem::path& path, bool overwrite) {
  std::vector<std::filesystem::path> inputs = detail::files_read(dataset);
  if (correction.record.contains("path")) inputs.emplace_back(correction.record.at("path"));
  detail::check_output_path(path, overwrite, inputs);
  detail::write_text_file(path, offsets_as_csv(correction.offsets), overwrite);
}

}  // namespace attitude
