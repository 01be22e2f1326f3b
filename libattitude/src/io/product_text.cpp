// The outputs that are text. Numbers have the fewest digits that give back the same double.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "core/text.hpp"
#include "io/product_formats.hpp"
#include "io/product_header.hpp"

namespace attitude::detail {
namespace {

// Text that goes to a file in large pieces.
class TextSink {
 public:
  explicit TextSink(const File& file) : file_(file) {}

  std::uint64_t position() const { return written_ + buffer_.size(); }
  void put(std::string_view text) { buffer_.append(text); }
  // Leaves NaN out.
  template <class T>
  void put_number(char separator, T value) {
    if (separator != '\0') buffer_.push_back(separator);
    if (!std::isnan(value)) fmt::format_to(std::back_inserter(buffer_), FMT_COMPILE("{}"), value);
  }
  void flush() {
    file_.write(written_, buffer_);
    written_ += buffer_.size();
    buffer_.clear();
  }

 private:
  const File& file_;
  fmt::memory_buffer buffer_;
  std::uint64_t written_ = 0;
};

// Calls `write` for each row, in order.
template <class Write>
void for_each_row(const ProductJob& job, TextSink& sink, ProductReport& report, Write write) {
  const std::vector<double> signs = ProductRows::span_signs(job.dataset.track, job.rows);
  ProductRows block(job.dataset.track, job.rows, signs, job.columns, job.options.target);
  for_each_chunk(job.rows.count, 2048, 1, [&](const Chunk& chunk) {
    block.compute(chunk.begin, chunk.size());
    for (std::size_t row = 0; row < chunk.size(); ++row) write(block, row);
    sink.flush();
    if (job.options.progress) job.options.progress("writing", chunk.end, job.rows.count);
  });
  block.add_counts_to(report);
}

std::span<const double> values_in_row(const ProductRows& block, const OutputColumn& column,
                                      std::size_t row) {
  return block.values(column).subspan(row * column.fits.width, column.fits.width);
}

std::string aem_value(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

std::string aem_metadata(const Dataset& dataset, std::string_view start, bool with_rates) {
  const Series& series = dataset.track.series();
  const bool is_named = !dataset.inputs.empty() && dataset.inputs[0].keywords.contains("TELESCOP");
  return fmt::format(
      "\nMETA_START\nOBJECT_NAME = {0}\nOBJECT_ID = UNKNOWN\nREF_FRAME_A = {1}\nREF_FRAME_B = "
      "SC_BODY_1\nTIME_SYSTEM = {2}\n"
      "START_TIME = {3}\nSTOP_TIME = {3}\nATTITUDE_TYPE = {4}\nMETA_STOP\n\nDATA_START\n",
      is_named ? aem_value(dataset.inputs[0].keywords.at("TELESCOP")) : "UNKNOWN",
      series.frame() == "ICRS" ? "ICRF" : aem_value(series.frame()),
      to_string(series.clock()->scale), start,
      with_rates ? "QUATERNION/ANGVEL\nANGVEL_FRAME = SC_BODY_1" : "QUATERNION");
}

}  // namespace

void write_csv(const ProductJob& job, ProductReport& report) {
  const auto& clock = job.dataset.track.series().clock();
  std::vector<std::string> names;
  for (const OutputColumn& column : job.columns) {
    names.insert(names.end(), column.csv_names.begin(), column.csv_names.end());
    if (column.quantity == Quantity::time && clock) names.emplace_back("utc");
  }
  TextSink sink(job.file);
  sink.put(join(names, ",") + "\n");
  for_each_row(job, sink, report, [&](const ProductRows& block, std::size_t row) {
    for (const OutputColumn& column : job.columns) {
      if (column.quantity == Quantity::time) {
        const double time = block.values(column)[row];
        sink.put_number('\0', time);
        if (clock) sink.put(clock->has_utc(time) ? fmt::format(",{}", clock->to_utc(time)) : ",");
      } else if (column.quantity == Quantity::flags) {
        sink.put_number(',', block.flags()[row]);
      } else if (column.quantity == Quantity::error) {
        sink.put_number(',', block.errors()[row]);
      } else {
        for (const double value : values_in_row(block, column, row)) sink.put_number(',', value);
      }
    }
    sink.put("\n");
  });
  sink.flush();
}

// Version 2, with a segment for each GTI.
void write_aem(const ProductJob& job, ProductReport& report) {
  const auto& clock = job.dataset.track.series().clock();
  if (!clock || !job.rows.extent || !clock->has_utc(job.rows.extent->start) ||
      !clock->has_utc(job.rows.extent->stop)) {
    throw InputError(
        fmt::format("{}: an AEM needs rows with dates, and these have none; state the clock with "
                    "--mjdref and --time-scale",
                    job.file.name()));
  }
  const OutputColumn& rates = job.columns.back();
  TextSink sink(job.file);
  sink.put(
      fmt::format("CCSDS_AEM_VERS = 2.0\nCOMMENT Written by attitude {}\nCREATION_DATE = "
                  "{}\nORIGINATOR = UNKNOWN\n",
                  version(), utc_now()));
  SpanFinder span_of(job.rows.spans);
  std::optional<std::size_t> span;
  bool with_rates = false;
  std::string date;
  std::uint64_t stop_time_at = 0;
  // STOP_TIME stands before the rows, so it is filled in once they are known.
  const auto close_segment = [&] {
    sink.put("DATA_STOP\n");
    sink.flush();
    job.file.write(stop_time_at, date);
  };
  for_each_row(job, sink, report, [&](const ProductRows& block, std::size_t row) {
    const double time = block.values(job.columns[0])[row];
    const bool is_new = span != span_of(time);
    if (is_new && span) close_segment();
    date = clock->to_iso(time, clock->scale, 9);
    if (is_new) {
      span = span_of(time);
      with_rates =
          rates.quantity == Quantity::rate && !std::isnan(values_in_row(block, rates, row)[0]);
      const std::string metadata = aem_metadata(job.dataset, date, with_rates);
      stop_time_at = sink.position() + metadata.rfind(date);
      sink.put(metadata);
    }
    sink.put(date);
    // The standard allows 16 digits.
    for (const double value : values_in_row(block, job.columns[1], row))
      sink.put(fmt::format(" {:.15e}", value));
    for (const double value :
         with_rates ? values_in_row(block, rates, row) : std::span<const double>()) {
      sink.put(fmt::format(" {:.15e}", value * degrees_per_radian));
    }
    sink.put("\n");
  });
  close_segment();
  if (std::any_of(report.rows_with_bit.begin(), report.rows_with_bit.end(),
                  [](std::size_t rows) { return rows > 0; })) {
    report.warnings.emplace_back("some rows are flagged, and an AEM has no place for flags");
  }
}

}  // namespace attitude::detail
