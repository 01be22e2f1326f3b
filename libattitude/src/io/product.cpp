#include "attitude/io/product.hpp"

#include <fmt/format.h>

#include <bit>

#include "attitude/core/error.hpp"
#include "io/fits_writer.hpp"
#include "io/output_file.hpp"
#include "io/product_header.hpp"
#include "io/product_rows.hpp"
#include "io/provenance.hpp"

namespace attitude {
namespace {

using detail::Chunk;
using detail::FitsColumn;
using detail::FitsHeader;
using detail::FitsWriter;

std::vector<FitsColumn> attitude_columns() {
  return {{"TIME", 'D', 1, "s", "on the input's clock"},
          {"QPARAM", 'D', 4, "", "quaternion x y z w, body to sky"},
          {"RA", 'D', 1, "deg", "of the boresight"},
          {"DEC", 'D', 1, "deg", "of the boresight"},
          {"ROLL", 'D', 1, "deg", "as ROLLCONV says"},
          {"MATRIX", 'D', 9, "", "body to sky, row by row"},
          {"FLAGS", 'J', 1, "", "bits, named by FLAGn"},
          {"INTERP_ERR", 'E', 1, "arcsec", "estimated interpolation error"}};
}

void write_attitude(FitsWriter& writer, const Dataset& dataset, const detail::RowTimes& rows,
                    FitsHeader header, int threads, ProductReport& report) {
  header.append(detail::attitude_keywords(dataset));
  const std::vector<double> signs = detail::ProductRows::span_signs(dataset.track, rows);
  std::vector workers(detail::worker_count(threads),
                      detail::ProductRows(dataset.track, rows, signs));
  writer.write_table("ATTITUDE", attitude_columns(), rows.count, header,
                     [&](const Chunk& chunk, std::span<char> bytes) {
                       detail::ProductRows& block = workers[chunk.worker];
                       block.compute(chunk.begin, chunk.size());
                       detail::RowPacker packer(bytes, chunk.size());
                       for (const auto* column : {&block.times, &block.quaternions, &block.ra,
                                                  &block.dec, &block.roll, &block.matrices}) {
                         packer.put<double>(*column);
                       }
                       packer.put<Flags>(block.flags);
                       packer.put<float>(block.errors);
                     });
  for (const detail::ProductRows& worker : workers) worker.add_counts_to(report);
}

void write_gtis(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header) {
  header.add_text("HDUCLASS", "OGIP");
  header.add_text("HDUCLAS1", "GTI", "the spans that have an attitude");
  header.add_text("HDUCLAS2", "STANDARD");
  writer.write_table("GTI", {{"START", 'D', 1, "s"}, {"STOP", 'D', 1, "s"}}, spans.size(), header,
                     [spans](const Chunk& chunk, std::span<char> bytes) {
                       std::vector<double> ends;
                       for (const TimeSpan& span : spans.subspan(chunk.begin, chunk.size())) {
                         ends.insert(ends.end(), {span.start, span.stop});
                       }
                       detail::RowPacker(bytes, chunk.size()).put<double>(ends);
                     });
}

void warn_of_rows(const Track& track, ProductReport& report) {
  if (report.rows > 0 && report.rows_without_answer == report.rows) {
    report.warnings.push_back(
        fmt::format("none of the times has an answer: the attitude runs from {} to {} s. Are they "
                    "on its clock?",
                    track.spans().front().start, track.spans().back().stop));
  }
  if (const std::size_t rows = report.rows_with_bit[std::countr_zero(flag::ambiguous_turn)];
      rows > 0) {
    report.warnings.push_back(fmt::format(
        "{} rows are flagged ambiguous_turn: the spacecraft may have turned more than half a turn "
        "between their samples, and they follow the shorter way",
        rows));
  }
}

}  // namespace

void check_output(const std::filesystem::path& path, const std::vector<Input>& inputs,
                  bool overwrite) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(inputs.size());
  for (const Input& input : inputs) paths.push_back(input.path);
  detail::check_output_path(path, overwrite, paths);
}

ProductReport write_product(const Dataset& dataset, const std::filesystem::path& path,
                            const ProductOptions& options) {
  std::vector<Input> inputs;
  for (const InputReport& input : dataset.inputs) inputs.emplace_back(input.path);
  if (options.times_file) inputs.push_back(*options.times_file);
  check_output(path, inputs, options.overwrite);

  const detail::RowTimes rows = detail::row_times(dataset.track, options);
  detail::OutputFile output(path, options.overwrite);
  output.require_space(static_cast<double>(rows.count) *
                       static_cast<double>(row_bytes(attitude_columns())));
  ProductReport report{
      .path = path, .rows = rows.count, .span = rows.extent, .warnings = rows.warnings};

  const FitsHeader common = detail::common_keywords(dataset, rows.extent);
  FitsHeader primary = common;
  primary.append(detail::primary_keywords());
  FitsWriter writer(output.file(), options.threads, options.progress);
  writer.write_primary(primary);
  write_attitude(writer, dataset, rows, common, options.threads, report);
  write_gtis(writer, rows.spans, common);
  detail::Sections provenance = options.provenance;
  provenance["settings"].insert(rows.provenance.begin(), rows.provenance.end());
  detail::write_provenance(writer, dataset, provenance, common);
  output.commit();
  warn_of_rows(dataset.track, report);
  return report;
}

}  // namespace attitude
