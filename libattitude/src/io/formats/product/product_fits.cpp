#include "io/formats/product/product_fits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product/product_reader.hpp"
#include "io/formats/product/provenance.hpp"

namespace attitude::detail {
namespace {

void write_rows(FitsWriter& writer, const ProductJob& job, const std::string& name,
                const Track& track, const std::vector<OutputColumn>& columns,
                const FitsHeader& header, ProductReport& report) {
  std::vector<FitsColumn> layout;
  layout.reserve(columns.size());
  for (const OutputColumn& column : columns) layout.push_back(column.fits);
  const std::vector<double> signs = ProductRows::span_signs(track, job.rows);
  std::vector workers(worker_count(job.options.threads),
                      ProductRows(track, job.rows, signs, columns, {job.options.target}));
  writer.write_table(name, layout, job.rows.count, header,
                     [&](const Chunk& chunk, std::span<char> bytes) {
                       ProductRows& block = workers[chunk.worker];
                       block.compute(chunk.begin, chunk.size());
                       RowPacker packer(bytes, chunk.size());
                       block.pack(packer);
                     });
  for (const ProductRows& worker : workers) worker.add_counts_to(report);
}

void write_further_instruments(FitsWriter& writer, const ProductJob& job,
                               const FitsHeader& common) {
  const std::vector<OutputColumn> columns =
      output_columns({"ra", "dec", "roll"}, job.options.coordinates);
  std::set<std::string> taken = {"PRIMARY", "ATTITUDE", "GTI", "PROVENANCE"};
  for (const auto& [name, track] : job.dataset.further_instruments) {
    std::string stem = to_upper(name.substr(0, 40));
    std::replace_if(
        stem.begin(), stem.end(),
        [](char c) { return (c < 'A' || c > 'Z') && (c < '0' || c > '9'); }, '_');
    std::string extname = stem;
    for (int number = 2; !taken.insert(extname).second; ++number)
      extname = fmt::format("{}_{}", stem, number);
    FitsHeader header = common;
    header.append(angle_keywords(track));
    ProductReport uncounted;
    write_rows(writer, job, extname, track, columns, header, uncounted);
  }
}

void write_fits(const ProductJob& job, ProductReport& report) {
  const FitsHeader common = common_keywords(job.dataset, job.rows.extent);
  const auto with_common = [&common](const FitsHeader& own) {
    FitsHeader header = common;
    header.append(own);
    return header;
  };
  FitsWriter writer(job.file, job.options.threads, job.options.progress);
  writer.write_primary(with_common(primary_keywords()));
  FitsHeader header = with_common(attitude_keywords(job.dataset));
  if (const auto& target = job.options.target) {
    header.add_real("RA_OBJ", target->ra.wrapped().degrees(), "[deg] the target, ICRS");
    header.add_real("DEC_OBJ", target->dec.degrees(), "[deg] the target, ICRS");
  }
  write_rows(writer, job, "ATTITUDE", job.dataset.track, job.columns, header, report);
  write_gti_table(writer, job.rows.spans, common);
  write_further_instruments(writer, job, common);
  Sections provenance = job.options.provenance;
  provenance["settings"].insert(job.rows.provenance.begin(), job.rows.provenance.end());
  write_provenance(writer, job.dataset, provenance, common);
}

}  // namespace

void write_gti_table(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header) {
  header.add_text("HDUCLASS", "OGIP");
  header.add_text("HDUCLAS1", "GTI", "good time intervals");
  header.add_text("HDUCLAS2", "STANDARD");
  writer.write_table("GTI", {{"START", 'D', 1, "s"}, {"STOP", 'D', 1, "s"}}, spans.size(), header,
                     [spans](const Chunk& chunk, std::span<char> bytes) {
                       std::vector<double> ends;
                       for (const TimeSpan& span : spans.subspan(chunk.begin, chunk.size())) {
                         ends.insert(ends.end(), {span.start, span.stop});
                       }
                       RowPacker(bytes, chunk.size()).put<double>(ends);
                     });
}

Format product_file_format() {
  return {.name = "fits",
          .description = "an attitude product, with its gaps, flags and errors",
          .recognise = is_product,
          .read = read_product,
          .roles = role::clock,
          .output = OutputFormat::fits,
          .write = write_fits,
          .holds_further_instruments = true};
}

Format heasoft_format() {
  return {.name = "heasoft",
          .output = OutputFormat::heasoft,
          .write = write_fits,
          .add_columns =
              [](const Track&, Names& columns) {
                append(columns, {"quaternion", "pointing"});
              },
          .is_ephemeris = true,
          .holds_further_instruments = true};
}

}  // namespace attitude::detail
