#include "io/formats/spice/daf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <set>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t daf_record_bytes = 1024;

template <class T>
T daf_value(const char* bytes, bool is_swapped) {
  std::array<char, sizeof(T)> copy{};
  std::memcpy(copy.data(), bytes, sizeof(T));
  if (is_swapped) std::ranges::reverse(copy);
  return std::bit_cast<T>(copy);
}

[[noreturn]] void refuse_daf(const File& file, std::string_view why) {
  throw InputError(fmt::format("{}: {}. The kernel is damaged; fetch it again.", file.name(), why));
}

// Returns whether its bytes must be swapped.
bool check_file_record(const File& file, std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("DAFETF") || head.starts_with("'NAIF/DAF'")) {
    throw InputError(
        fmt::format("{}: this is a SPICE transfer file. Make it a binary kernel with NAIF's tobin.",
                    file.name()));
  }
  if (!may_be_ck(head)) {
    throw InputError(
        fmt::format("{}: this is a SPICE kernel of the kind {}, which holds no attitude of a "
                    "spacecraft. Give a CK, or a meta-kernel that lists one.",
                    file.name(), excerpt(trim(head.substr(0, 8)))));
  }
  if (head.size() < daf_record_bytes) refuse_daf(file, "it is cut short in its first record");
  if (head.substr(88, 3) == "VAX") {
    throw InputError(
        fmt::format("{}: its numbers are a VAX's. Convert it with NAIF's bingo.", file.name()));
  }
  // These bytes are there to be spoilt by a transfer as text.
  if (const std::size_t at = head.find("FTPSTR:");
      at != std::string_view::npos &&
      !head.substr(at).starts_with("FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:"sv))
    refuse_daf(file, "it was transferred as text, which has changed its bytes");
  // Old files do not state their byte order, but every CK has summaries of 2 reals and 6 integers.
  for (const bool is_swapped : {false, true}) {
    if (daf_value<std::int32_t>(&head[8], is_swapped) == 2 &&
        daf_value<std::int32_t>(&head[12], is_swapped) == 6)
      return is_swapped;
  }
  refuse_daf(file, "its summaries do not have the form of a CK's");
}

}  // namespace

bool looks_like_daf(std::string_view start) {
  return start.starts_with("DAF/") || start.starts_with("DAS/") || start.starts_with("NAIF/DA") ||
         start.starts_with("DAFETF") || start.starts_with("'NAIF/DAF'");
}

bool may_be_ck(std::string_view start) {
  return start.starts_with("DAF/CK") || start.starts_with("NAIF/DAF");
}

std::vector<double> CkSegment::read() const {
  std::vector<double> values(words);
  char* const bytes = reinterpret_cast<char*>(values.data());
  file->read(first_word * sizeof(double), {bytes, words * sizeof(double)});
  for (std::size_t i = 0; is_swapped && i < words; ++i)
    values[i] = daf_value<double>(bytes + i * sizeof(double), true);
  return values;
}

std::vector<CkSegment> read_ck_summaries(const std::shared_ptr<const File>& file) {
  const std::string head = file->read_some(0, daf_record_bytes);
  const bool is_swapped = check_file_record(*file, head);
  const auto file_words = static_cast<std::int64_t>(file->size() / sizeof(double));
  const auto records = std::floor(static_cast<double>(file->size()) / daf_record_bytes);
  std::vector<CkSegment> segments;
  std::set<double> seen;
  for (double next = daf_value<std::int32_t>(&head[76], is_swapped); next != 0.0 || seen.empty();) {
    if (!(next >= 2.0 && next <= records) || next != std::floor(next)) {
      refuse_daf(*file, fmt::format("it has {} records, but points to record {} for its summaries, "
                                    "so it may be cut short",
                                    records, next));
    }
    if (!seen.insert(next).second) refuse_daf(*file, "its records of summaries form a circle");
    const std::string record = file->read_some(
        static_cast<std::uint64_t>(next - 1.0) * daf_record_bytes, daf_record_bytes);
    const auto real = [&](std::size_t at) { return daf_value<double>(&record.at(at), is_swapped); };
    const double count = real(16);
    constexpr double most_in_record = 25.0;
    if (!(count >= 0.0 && count <= most_in_record))
      refuse_daf(*file, fmt::format("record {} claims to hold {} summaries", next, count));
    for (std::size_t k = 0; k < static_cast<std::size_t>(count); ++k) {
      const std::size_t at = 24 + 40 * k;
      const auto whole = [&](std::size_t i) {
        return daf_value<std::int32_t>(&record.at(at + 16 + 4 * i), is_swapped);
      };
      const std::size_t number = segments.size() + 1;
      if (whole(4) < 1 || whole(5) < whole(4) || whole(5) > file_words) {
        refuse_daf(
            *file,
            fmt::format(
                "segment {} lies from word {} to {}, but the file has {}, so it may be cut short",
                number, whole(4), whole(5), file_words));
      }
      if (!(real(at) <= real(at + 8)) || !std::isfinite(real(at + 8) - real(at)))
        refuse_daf(*file, fmt::format("segment {} does not start before it stops", number));
      segments.push_back({real(at), real(at + 8), whole(0), whole(1), whole(2), whole(3) != 0,
                          fmt::format("{}, segment {}", file->name(), number), file, is_swapped,
                          static_cast<std::size_t>(whole(4) - 1),
                          static_cast<std::size_t>(whole(5) - whole(4)) + 1});
    }
    next = real(0);
  }
  return segments;
}

}  // namespace attitude::detail
