#include "io/bytes/lines.hpp"

#include <fmt/format.h>

#include <cstring>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

LineReader::LineReader(const File& file) : file_(file) {
  if (file.read_some(0, utf8_byte_order_mark.size()) == utf8_byte_order_mark)
    offset_ = utf8_byte_order_mark.size();
}

std::string LineReader::place() const {
  return fmt::format("{}, line {}", file_.name(), line_number_);
}

void LineReader::go_back(const Position& to) {
  line_number_ = to.lines;
  if (offset_ - to.offset > buffer_.size()) {
    buffer_.clear();
    offset_ = to.offset;
    at_end_ = false;
  }
  start_ = buffer_.size() - (offset_ - to.offset);
}

std::optional<std::string_view> LineReader::next() {
  for (std::size_t end = start_;;) {
    if (end < buffer_.size())
      end += std::strcspn(&buffer_[end], "\n\r");  // A zero byte stops it too.
    // The byte after the line end must be in the buffer too, to tell CR from CR LF.
    if (end + 1 < buffer_.size() || at_end_) {
      if (start_ >= buffer_.size()) return std::nullopt;
      ++line_number_;
      if (end < buffer_.size() && buffer_[end] == '\0') {
        throw InputError(fmt::format(
            "{}: there is a zero byte, so this is not plain text. Save it as UTF-8.", place()));
      }
      const std::string_view line(buffer_.data() + start_, end - start_);
      start_ = end + (buffer_.compare(end, 2, "\r\n") == 0 ? 2 : 1);
      return line;
    }
    if (end - start_ > longest_line) {
      ++line_number_;
      throw InputError(
          fmt::format("{}: the line is longer than 1 MiB; is this the right file?", place()));
    }
    constexpr std::size_t bytes_per_read = 65536;
    const std::string more = file_.read_some(offset_, bytes_per_read);
    offset_ += more.size();
    at_end_ = more.empty();
    buffer_.erase(0, start_).append(more);
    end -= start_;
    start_ = 0;
  }
}

}  // namespace attitude::detail
