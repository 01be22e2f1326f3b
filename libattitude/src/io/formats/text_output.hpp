// What the writers of text formats share.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/parallel.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

using TextBuffer = fmt::memory_buffer;

/// Collects text, and writes it to a file in large pieces.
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

/// Several threads turn blocks of rows into text, by calling `format` on each row. `take` is then
/// given each block's first row and its text, in order and on the calling thread.
template <class FormatRow, class Take>
void for_each_block(const ProductJob& job, ProductReport& report, FormatRow format, Take take) {
  constexpr std::size_t block_rows = 1024;
  const std::vector<double> signs = ProductRows::span_signs(job.dataset.track, job.rows);
  std::vector workers(
      worker_count(job.options.threads),
      ProductRows(job.dataset.track, job.rows, signs, job.columns, job.extras.inputs));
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

inline std::span<const double> values_in_row(const ProductRows& block, const OutputColumn& column,
                                             std::size_t row) {
  return block.values(column).subspan(row * column.fits.width, column.fits.width);
}

}  // namespace attitude::detail
