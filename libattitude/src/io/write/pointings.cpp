#include "attitude/io/pointings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/text.hpp"
#include "core/watch.hpp"
#include "io/bytes/output_file.hpp"
#include "io/bytes/text_file.hpp"
#include "io/formats/format.hpp"
#include "io/formats/product/product_fits.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/write/selection_files.hpp"

namespace attitude {
namespace {

struct PointingPart {
  std::vector<TimeSpan> spans;
  MeanPointing mean;
};

std::vector<PointingPart> pointing_parts(const Track& track, std::span<const TimeSpan> good,
                                         const SteadyOptions& steady) {
  std::vector<PointingPart> parts;
  for (const TimeSpan& pointing : steady_spans(track, steady)) {
    detail::check_in();
    const auto first = std::ranges::upper_bound(good, pointing.start, {}, &TimeSpan::stop);
    const auto end =
        std::ranges::lower_bound(first, good.end(), pointing.stop, {}, &TimeSpan::start);
    std::vector<TimeSpan> spans = intersect({first, end}, {&pointing, 1});
    if (total_duration(spans) == 0.0) continue;
    const MeanPointing mean = mean_pointing(track, spans);
    parts.push_back({std::move(spans), mean});
  }
  return parts;
}

// The flags come last, and alone are integers.
const std::vector<detail::FitsColumn>& pointing_columns() {
  static const std::vector<detail::FitsColumn> all = {
      {"START", 'D', 1, "s", "of its first good time"},
      {"STOP", 'D', 1, "s", "of its last"},
      {"EXPOSURE", 'D', 1, "s", "the good time between them"},
      {"RA", 'D', 1, "deg", "of the mean pointing, ICRS"},
      {"DEC", 'D', 1, "deg", "of the mean pointing, ICRS"},
      {"ROLL", 'D', 1, "deg", "of the mean pointing"},
      {"OFFSET_RMS", 'D', 1, "arcsec", "of the boresight from its mean"},
      {"DRIFT", 'D', 1, "arcsec/s", "about all axes together"},
      {"JITTER", 'D', 1, "arcsec", "about all axes together"},
      {"FLAGS", 'J', 1, "", "all that are set in it, as in a product"}};
  return all;
}

std::vector<double> pointing_values(const PointingPart& part) {
  const MeanPointing& mean = part.mean;
  const Angle none = Angle::from_degrees(std::nan(""));
  const Pointing pointing = mean.pointing.value_or(Pointing{none, none, none});
  return {part.spans.front().start, part.spans.back().stop,         total_duration(part.spans),
          pointing.ra.degrees(),    pointing.dec.degrees(),         pointing.roll.degrees(),
          mean.offset_rms_arcsec,   mean.drift_arcsec_per_s.norm(), mean.jitter_arcsec.norm()};
}

std::string pointings_csv(std::span<const PointingPart> parts, const std::optional<Clock>& clock) {
  std::string text =
      "start,stop,exposure,ra,dec,roll,offset_rms,drift,jitter,flags,start_utc,stop_utc\n";
  for (const PointingPart& part : parts) {
    for (const double value : pointing_values(part))
      text += std::isnan(value) ? "," : fmt::format("{},", value);
    text += std::to_string(part.mean.flags);
    for (const double time : {part.spans.front().start, part.spans.back().stop})
      text += clock && clock->has_utc(time) ? "," + clock->to_utc(time) : ",";
    text += '\n';
  }
  return text;
}

}  // namespace

std::vector<GoodTimes> split_by_pointing(const Dataset& dataset, const GoodTimes& good,
                                         const SteadyOptions& steady) {
  std::vector<PointingPart> parts = pointing_parts(dataset.track, good.spans, steady);
  GoodTimes common = good;
  common.spans = common.allowed = std::vector<TimeSpan>();
  common.limits = {};
  std::vector<GoodTimes> all(parts.size(), common);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    std::string text = fmt::format("in steady pointing {} of {}", k + 1, parts.size());
    if (const auto& at = parts[k].mean.pointing)
      text += fmt::format(", at RA {:.5f}, Dec {:.5f}", at->ra.degrees(), at->dec.degrees());
    all[k].spans = all[k].allowed = parts[k].spans;
    all[k].criteria.push_back({text, all[k].exposure()});
  }
  return all;
}

std::size_t write_pointings(const Dataset& dataset, const GoodTimes& good,
                            const std::filesystem::path& path, const SteadyOptions& steady,
                            bool overwrite) {
  std::vector<std::filesystem::path> inputs = good.files;
  detail::append(inputs, detail::files_read(dataset));
  detail::check_output_path(path, overwrite, inputs);
  const std::vector<PointingPart> parts = pointing_parts(dataset.track, good.spans, steady);
  if (detail::equals_ignoring_case(path.extension().string(), ".csv")) {
    detail::write_text_file(path, pointings_csv(parts, dataset.track.series().clock()), overwrite);
    return parts.size();
  }
  GoodTimes used = good;
  used.spans.clear();
  for (const PointingPart& part : parts) detail::append(used.spans, part.spans);
  used.criteria.push_back(
      {fmt::format("steady to {:g} arcsec/s", steady.rate.arcsec()), used.exposure()});
  detail::FitsHeader common;
  common.add_integer("PNTFMT", pointings_format,
                     "version of the format of this table of pointings");
  common.append(detail::selection_keywords(dataset, used));
  detail::FitsHeader primary = common;
  primary.append(detail::primary_keywords());

  detail::OutputFile output(path, overwrite);
  detail::FitsWriter writer(output.file(), 1, {});
  writer.write_primary(primary);
  const std::size_t row_bytes = detail::row_bytes(pointing_columns());
  writer.write_table("POINTINGS", pointing_columns(), parts.size(), common,
                     [&](const detail::Chunk& chunk, std::span<char> bytes) {
                       for (std::size_t row = 0; row < chunk.size(); ++row) {
                         const PointingPart& part = parts[chunk.begin + row];
                         detail::RowPacker packer(bytes.subspan(row * row_bytes, row_bytes), 1);
                         packer.put<double>(pointing_values(part));
                         packer.put<Flags>({&part.mean.flags, 1});
                       }
                     });
  detail::write_gti_table(writer, used.spans, common);
  detail::write_provenance(writer, dataset, {}, common);
  output.commit();
  return parts.size();
}

}  // namespace attitude
