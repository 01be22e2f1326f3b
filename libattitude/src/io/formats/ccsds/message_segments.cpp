#include <utility>

#include "io/formats/ccsds/message.hpp"

namespace attitude::detail {
namespace {

// They take about 4 MiB with our own notes, and few messages have more.
constexpr std::size_t ccsds_segments_held = 1024;

using CcsdsEntries = std::map<std::string, CcsdsSegment::Entry>;

// A number takes seven bits a byte, lowest first. The top bit says that more follow.
constexpr unsigned packed_bits = 7;
constexpr std::size_t more_follow = 1U << packed_bits;

void pack(std::size_t number, std::string& bytes) {
  for (; number >= more_follow; number >>= packed_bits)
    bytes += static_cast<char>(number % more_follow + more_follow);
  bytes += static_cast<char>(number);
}

void pack(const std::string& text, std::string& bytes) {
  pack(text.size(), bytes);
  bytes += text;
}

void pack(const CcsdsEntries& entries, std::string& bytes) {
  pack(entries.size(), bytes);
  for (const auto& [key, entry] : entries) {
    pack(key, bytes);
    pack(entry.value, bytes);
    pack(entry.line, bytes);
  }
}

// Each of these takes its value off the front of `bytes`.
std::size_t unpack_number(std::string_view& bytes) {
  std::size_t number = 0;
  for (unsigned shift = 0;; shift += packed_bits) {
    const std::size_t byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    number |= (byte % more_follow) << shift;
    if (byte < more_follow) return number;
  }
}

std::string unpack_text(std::string_view& bytes) {
  const std::size_t size = unpack_number(bytes);
  std::string text(bytes.substr(0, size));
  bytes.remove_prefix(size);
  return text;
}

CcsdsEntries unpack_entries(std::string_view& bytes) {
  CcsdsEntries entries;
  for (std::size_t count = unpack_number(bytes); count > 0; --count) {
    std::string key = unpack_text(bytes);
    entries.emplace_hint(entries.end(), std::move(key),
                         CcsdsSegment::Entry{unpack_text(bytes), unpack_number(bytes)});
  }
  return entries;
}

}  // namespace

void CcsdsSegments::push_back(CcsdsSegment segment) {
  if (latest_.size() == ccsds_segments_held) {
    if (!scratch_) {
      scratch_ = File::scratch();
      first_ = latest_.front();
    }
    std::string bytes;
    for (const CcsdsSegment& held : latest_) {
      pack(held.line, bytes);
      pack(held.metadata, bytes);
      pack(held.first_row, bytes);
      pack(held.row_count, bytes);
      pack(held.notes, bytes);
    }
    const std::size_t start = block_ends_.empty() ? 0 : block_ends_.back();
    scratch_->write(start, bytes);
    block_ends_.push_back(start + bytes.size());
    latest_.clear();
  }
  latest_.push_back(std::move(segment));
}

void CcsdsSegments::for_each(const std::function<void(const CcsdsSegment&)>& visit) const {
  std::size_t start = 0;
  for (const std::size_t end : block_ends_) {
    std::string block(end - start, '\0');
    scratch_->read(start, {block.data(), block.size()});
    // The values in braces are unpacked in their order.
    for (std::string_view bytes = block; !bytes.empty();) {
      visit({unpack_number(bytes), unpack_entries(bytes), unpack_number(bytes),
             unpack_number(bytes), unpack_entries(bytes)});
    }
    start = end;
  }
  for (const CcsdsSegment& segment : latest_) visit(segment);
}

}  // namespace attitude::detail
