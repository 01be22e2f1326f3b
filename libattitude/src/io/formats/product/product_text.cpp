// The outputs that are text. Numbers have the fewest digits that give back the same double.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "core/text.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product_formats.hpp"

namespace attitude::detail {
namespace {

using TextBuffer = fmt::memory_buffer;

// Leaves NaN out.
template <class T>
void put_number(TextBuffer& text, T value) {
  std::array<char, 32> digits{};
  if (!std::isnan(value))
    text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value));
}

// Text that goes to a file in large pieces.
class TextSink {
 public:
  explicit TextSink(const File& file) : file_(file) {}

  std::uint64_t position() const { return written_ + buffer_.size(); }
  void put(std::string_view text) { buffer_.append(text); }
  void flush() {
    file_.write(written_, buffer_);
    written_ += buffer_.size();
    buffer_.clear();
  }

 private:
  const File& file_;
  TextBuffer buffer_;
  std::uint64_t written_ = 0;
};

// Threads turn blocks of rows into text with `format`, a few each, and `take` then gets every
// block's first row and text in order.
template <class Format, class Take>
void for_each_block(const ProductJob& job, ProductReport& report, Format format, Take take) {
  constexpr std::size_t block_rows = 1024;
  const std::vector<double> signs = ProductRows::span_signs(job.dataset.track, job.rows);
  std::vector workers(
      worker_count(job.options.threads),
      ProductRows(job.dataset.track, job.rows, signs, job.columns, job.options.target));
  std::vector<TextBuffer> texts(std::min<std::size_t>(16 * workers.size(), 48));
  for (std::size_t first = 0; first < job.rows.count; first += texts.size() * block_rows) {
    const std::size_t count = std::min(texts.size() * block_rows, job.rows.count - first);
    for_each_chunk(count, block_rows, job.options.threads, [&](const Chunk& chunk) {
      ProductRows& block = workers[chunk.worker];
      TextBuffer& text = texts[chunk.begin / block_rows];
      block.compute(first + chunk.begin, chunk.size());
      text.clear();
      for (std::size_t row = 0; row < chunk.size(); ++row) format(block, row, text);
    });
    for (std::size_t at = 0; at < count; at += block_rows) {
      const TextBuffer& text = texts[at / block_rows];
      take(first + at, std::string_view(text.data(), text.size()));
    }
    if (job.options.progress) job.options.progress("writing", first + count, job.rows.count);
  }
  for (const ProductRows& worker : workers) worker.add_counts_to(report);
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
  const auto& extent = job.rows.extent;
  const bool all_have_dates =
      clock && extent && clock->has_utc(extent->start) && clock->has_utc(extent->stop);
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    const auto put = [&text](auto value) {
      put_number(text, value);
      text.push_back(',');
    };
    for (const OutputColumn& column : job.columns) {
      if (column.quantity == Quantity::flags) {
        put(block.flags()[row]);
      } else if (column.quantity == Quantity::error) {
        put(block.errors()[row]);
      } else {
        for (const double value : values_in_row(block, column, row)) put(value);
      }
      if (column.quantity != Quantity::time || !clock) continue;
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
  std::string date;
  std::uint64_t stop_time_at = 0;
  // STOP_TIME stands before the rows, so it is filled in once they are known.
  const auto close_segment = [&] {
    sink.put("DATA_STOP\n");
    sink.flush();
    job.file.write(stop_time_at, date);
  };
  const auto format = [&](const ProductRows& block, std::size_t row, TextBuffer& text) {
    text.append(clock->to_iso(block.values(job.columns[0])[row], clock->scale, 9));
    // The standard allows 16 digits.
    const auto put = [&text](double value) {
      std::array<char, 32> digits{' '};
      text.append(
          digits.data(),
          std::to_chars(&digits[1], &digits.back(), value, std::chars_format::scientific, 15).ptr);
    };
    for (const double value : values_in_row(block, job.columns[1], row)) put(value);
    if (rates.quantity == Quantity::rate && !std::isnan(values_in_row(block, rates, row)[0])) {
      for (const double value : values_in_row(block, rates, row)) put(value * degrees_per_radian);
    }
    text.push_back('\n');
  };
  for_each_block(job, report, format, [&](std::size_t first, std::string_view text) {
    std::vector<double> times(std::ranges::count(text, '\n'));
    job.rows.fill(first, times);
    for (const double time : times) {
      const std::string_view line = text.substr(0, text.find('\n') + 1);
      text.remove_prefix(line.size());
      const bool is_new = span != span_of(time);
      if (is_new && span) close_segment();
      date = line.substr(0, line.find(' '));
      if (is_new) {
        span = span_of(time);
        const std::string metadata = aem_metadata(job.dataset, date, words(line).size() > 5);
        stop_time_at = sink.position() + metadata.rfind(date);
        sink.put(metadata);
      }
      sink.put(line);
    }
    sink.flush();
  });
  close_segment();
  if (std::any_of(report.rows_with_bit.begin(), report.rows_with_bit.end(),
                  [](std::size_t rows) { return rows > 0; })) {
    report.warnings.emplace_back("some rows are flagged, and an AEM has no place for flags");
  }
}

}  // namespace attitude::detail
