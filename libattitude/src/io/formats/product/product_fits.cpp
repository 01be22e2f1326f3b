#include "io/formats/product/product_fits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product/product_reader.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/formats/table/header_facts.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

void write_rows(FitsWriter& writer, const ProductJob& job, const std::string& name,
                const Track& track, const std::vector<OutputColumn>& columns,
                const FitsHeader& header, double time_zero, ProductReport& report) {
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
                       if (time_zero == 0.0) return;
                       // The time is the first column, and is put there again without its offset.
                       const std::span<const double> whole = block.values(columns[0]);
                       std::vector<double> times(whole.begin(), whole.end());
                       for (double& time : times) time -= time_zero;
                       RowPacker(bytes, chunk.size()).put<double>(times);
                     });
  for (const ProductRows& worker : workers) worker.add_counts_to(report);
}

void write_further_instruments(FitsWriter& writer, const ProductJob& job, const FitsHeader& common,
                               double time_zero) {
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
    write_rows(writer, job, extname, track, columns, header, time_zero, uncounted);
  }
}

// Our reader gives such a name back, but no other program does.
void report_encoded_names(const Dataset& dataset, ProductReport& report) {
  Names encoded;
  for (const auto& [key, value] : facts_to_write(dataset).keywords) {
    if (const std::string name = readable_text(value); !is_ascii(name))
      encoded.push_back(fmt::format("{} \"{}\" as {}", key, name, percent_encoded(name)));
  }
  if (encoded.empty()) return;
  report.diagnostics.push_back(
      {"not_written", fmt::format("a FITS header holds only ASCII, so other programs will see {}",
                                  join(encoded, " and "))});
}

void write_fits(const ProductJob& job, double time_zero, ProductReport& report) {
  const FitsHeader common = common_keywords(job.dataset, job.rows.extent, time_zero);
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
  write_rows(writer, job, "ATTITUDE", job.dataset.track, job.columns, header, time_zero, report);
  std::vector<TimeSpan> spans = job.rows.spans;
  for (TimeSpan& span : spans) span = {span.start - time_zero, span.stop - time_zero};
  write_gti_table(writer, spans, common);
  write_further_instruments(writer, job, common, time_zero);
  Sections provenance = job.options.provenance;
  provenance["settings"].insert(job.rows.provenance.begin(), job.rows.provenance.end());
  write_provenance(writer, job.dataset, provenance, common);
  report_encoded_names(job.dataset, report);
}

// HEASoft compares the TIME of an attitude file with that of the events, and adds TIMEZERO to
// neither (attfile.c of version 6.20), so the column must be as the source had it.
void write_for_heasoft(const ProductJob& job, ProductReport& report) {
  write_fits(job, source_time_zero(job.dataset.track.series().facts()), report);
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
  return {
      .name = "fits",
      .description = "an attitude product, with its gaps, flags and errors",
      .recognise = is_product,
      .read = read_product,
      .roles = role::clock,
      .output = OutputFormat::fits,
      .write = [](const ProductJob& job, ProductReport& report) { write_fits(job, 0.0, report); },
      .holds_further_instruments = true};
}

Format heasoft_format() {
  return {.name = "heasoft",
          .output = OutputFormat::heasoft,
          .write = write_for_heasoft,
          .add_columns =
              [](const Track&, Names& columns) {
                append(columns, {"quaternion", "pointing"});
              },
          .is_ephemeris = true,
          .holds_further_instruments = true};
}

}  // namespace attitude::detail
