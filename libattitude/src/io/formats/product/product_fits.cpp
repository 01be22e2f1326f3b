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

std::vector<FitsColumn> fits_columns(const std::vector<OutputColumn>& columns) {
  std::vector<FitsColumn> layout;
  layout.reserve(columns.size());
  for (const OutputColumn& column : columns) layout.push_back(column.fits);
  return layout;
}

FitsHeader with_more(FitsHeader header, const FitsHeader& more) {
  header.append(more);
  return header;
}

FitsHeader target_keywords(const ProductOptions& options) {
  FitsHeader header;
  if (const auto& target = options.target) {
    header.add_real("RA_OBJ", target->ra.wrapped().degrees(), "[deg] the target, ICRS");
    header.add_real("DEC_OBJ", target->dec.degrees(), "[deg] the target, ICRS");
  }
  if (options.moving_target)
    header.add_text("TGT_BODY", to_upper(to_string(*options.moving_target)), "the target");
  return header;
}

FitsHeader attitude_header(const Dataset& dataset, const ProductOptions& options,
                           const std::vector<OutputColumn>& columns, const FitsHeader& common) {
  FitsHeader header = with_more(common, attitude_keywords(dataset));
  header.append(target_keywords(options));
  if (std::ranges::count(columns, "euler", &OutputColumn::name) > 0)
    header.add_text("EULERSEQ", options.euler.value_or(EulerConvention::aerospace()).name(),
                    "the turns that EULER lists");
  return header;
}

void write_rows(FitsWriter& writer, const ProductJob& job, const std::string& name,
                const Track& track, const std::vector<OutputColumn>& columns,
                const FitsHeader& header, double time_zero, ProductReport& report) {
  const std::vector<FitsColumn> layout = fits_columns(columns);
  const std::vector<double> signs = ProductRows::span_signs(track, job.rows);
  std::vector workers(worker_count(job.options.threads),
                      ProductRows(track, job.rows, signs, columns, job.extras.inputs));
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
  Names names = {"ra", "dec", "roll"};
  for (const OutputColumn& column : job.columns) {
    if (column.needs(Quantity::pointings)) names.push_back(column.name);
  }
  std::vector<OutputColumn> columns = output_columns(names, job.options.coordinates);
  describe_for(job.dataset.track, job.extras.inputs, columns);
  std::set<std::string> taken = {"PRIMARY", "ATTITUDE", "GTI", "PROVENANCE"};
  for (const auto& [name, track] : job.dataset.further_instruments) {
    const std::string extname = distinct_fits_name(name, taken);
    FitsHeader header = common;
    header.append(angle_keywords(job.dataset, track));
    header.append(target_keywords(job.options));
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
  FitsWriter writer(job.file, job.options.threads, job.options.progress);
  writer.write_primary(with_more(common, primary_keywords()));
  const FitsHeader header = attitude_header(job.dataset, job.options, job.columns, common);
  if (job.early != nullptr &&
      writer.adopt_table("ATTITUDE", fits_columns(job.columns), job.rows.count, header,
                         job.early->start, job.early->sum)) {
    add_counts(job.early->counts, report);
  } else {
    write_rows(writer, job, "ATTITUDE", job.dataset.track, job.columns, header, time_zero, report);
  }
  write_gti_table(writer, job.rows.spans, common, time_zero);
  write_further_instruments(writer, job, common, time_zero);
  Sections provenance = job.extras.provenance;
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

std::string distinct_fits_name(const std::string& name, std::set<std::string>& taken) {
  std::string stem = to_upper(name.substr(0, 40));
  std::replace_if(
      stem.begin(), stem.end(), [](char c) { return (c < 'A' || c > 'Z') && (c < '0' || c > '9'); },
      '_');
  std::string distinct = stem;
  for (int number = 2; !taken.insert(distinct).second; ++number)
    distinct = fmt::format("{}_{}", stem, number);
  return distinct;
}

void write_gti_table(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header,
                     double time_zero) {
  header.add_text("HDUCLASS", "OGIP");
  header.add_text("HDUCLAS1", "GTI", "good time intervals");
  header.add_text("HDUCLAS2", "STANDARD");
  writer.write_table("GTI", {{"START", 'D', 1, "s"}, {"STOP", 'D', 1, "s"}}, spans.size(), header,
                     [spans, time_zero](const Chunk& chunk, std::span<char> bytes) {
                       std::vector<double> ends;
                       for (const TimeSpan& span : spans.subspan(chunk.begin, chunk.size())) {
                         ends.insert(ends.end(), {span.start - time_zero, span.stop - time_zero});
                       }
                       RowPacker(bytes, chunk.size()).put<double>(ends);
                     });
}

EarlyRowWriter::EarlyRowWriter(const Dataset& preview, const ProductOptions& options,
                               std::vector<OutputColumn> columns, const File& file)
    : columns_(std::move(columns)),
      inputs_{Target::of(options.target, options.moving_target), {}, options.euler},
      queue_(file) {
  const auto times = preview.track.series().times();
  const FitsHeader common = common_keywords(preview, TimeSpan{times.front(), times.back()}, 0.0);
  written_.start = FitsWriter::start_of_rows(with_more(common, primary_keywords()), "ATTITUDE",
                                             fits_columns(columns_),
                                             attitude_header(preview, options, columns_, common));
}

// The first sample of each span has w >= 0 already, so no sign changes.
void EarlyRowWriter::write(const Track& track, std::span<const double> samples,
                           std::size_t first_row) {
  const RowTimes rows{samples.size(), [samples](std::size_t first, std::span<double> times) {
                        std::copy_n(samples.data() + first, times.size(), times.data());
                      }};
  ProductRows block(track, rows, {}, columns_, inputs_);
  const std::size_t stride = row_bytes(fits_columns(columns_));
  std::vector<char> bytes;
  std::uint32_t sum = 0;
  for (std::size_t first = 0; first < rows.count; first += rows_in_block(stride)) {
    const std::size_t count = std::min(rows_in_block(stride), rows.count - first);
    block.compute(first, count);
    bytes.resize(count * stride);
    RowPacker packer(bytes, count);
    block.pack(packer);
    const std::uint64_t place = (first_row + first) * stride;
    sum = add_checksums(sum, fits_checksum(bytes, place));
    queue_.write(written_.start + place, bytes);
  }
  const std::scoped_lock lock(mutex_);
  written_.sum = add_checksums(written_.sum, sum);
  block.add_counts_to(written_.counts);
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
      .holds_further_instruments = true,
      .is_read_in_windows = true};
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
