#include "io/formats/spice/ck_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::detail {
namespace {

using Words = std::span<const double>;

// Each list of times is followed by a directory with every hundredth of them, which we do not need.
constexpr std::size_t ck_directory_step = 100;

std::size_t with_directory(std::size_t count) { return count + (count - 1) / ck_directory_step; }

class CkSegmentReader {
 public:
  CkSegmentReader(const CkSegment& segment, CkRecords& records)
      : segment_(segment), records_(records) {}

  void read(Words words) {
    require(std::ranges::all_of(words, [](double value) { return std::abs(value) < 1e30; }),
            "it holds a number that is not finite, or is far too large");
    if (segment_.type == 1) read_points(words);
    if (segment_.type == 2) read_spins(words);
    if (segment_.type == 3) read_lines(words);
    if (segment_.type == 5) read_polynomials(words);
    if (segment_.type == 6) read_mini_segments(words);
  }

 private:
  void require(bool holds, std::string_view fault) const {
    if (holds) return;
    throw InputError(fmt::format("{} (type {}): {}. The kernel is damaged; fetch it again.",
                                 segment_.place, segment_.type, fault));
  }

  // A whole number that stands so many words from the end, which is 1.
  std::size_t count_at(Words words, std::size_t from_end, double least = 1.0) const {
    require(words.size() >= from_end, "it is too short");
    const double value = words[words.size() - from_end];
    require(value >= least && value <= static_cast<double>(segment_.words) + 100.0 &&
                value == std::floor(value),
            "a count in it is impossible");
    return static_cast<std::size_t>(value);
  }

  void require_size(Words words, std::size_t size) const {
    require(words.size() == size, "its size does not match its counts");
  }

  // The packets, and after them the epochs.
  CkStretch records_in(Words words, std::size_t count, std::size_t packet_size,
                       CkStretch shape) const {
    shape.packets = words.first(count * packet_size);
    shape.epochs = words.subspan(count * packet_size, count);
    require(std::ranges::adjacent_find(shape.epochs, std::greater_equal()) == shape.epochs.end(),
            "its times do not increase");
    for (std::size_t i = 0; i < count; ++i) {
      if (Eigen::Vector4d(&shape.packets[i * packet_size]).squaredNorm() < 1e-6)
        require(false, fmt::format("the quaternion of record {} is zero", i + 1));
    }
    return shape;
  }

  // Some of the records, as far as the bounds and the segment's own allow.
  void add(CkStretch all, std::size_t first, std::size_t count, double from, double to) {
    const std::size_t size = all.packets.size() / all.epochs.size();
    all.packets = all.packets.subspan(first * size, count * size);
    all.epochs = all.epochs.subspan(first, count);
    all.first_tick = std::max({from, all.epochs.front(), segment_.first_tick});
    all.last_tick = std::min(to, segment_.last_tick);
    if (all.first_tick <= all.last_tick) records_.stretches.push_back(all);
  }

  // An interval ends with the last record before the next begins.
  void add_intervals(const CkStretch& all, Words starts) {
    require(std::ranges::is_sorted(starts), "its intervals are out of order");
    const auto record_from = [&](std::size_t k) -> std::size_t {
      return k == starts.size()
                 ? all.epochs.size()
                 : std::ranges::lower_bound(all.epochs, starts[k]) - all.epochs.begin();
    };
    for (std::size_t k = 0; k < starts.size(); ++k) {
      const std::size_t first = record_from(k);
      const std::size_t end = record_from(k + 1);
      if (first < end) add(all, first, end - first, starts[k], all.epochs[end - 1]);
    }
  }

  std::size_t plain_packet() const { return segment_.has_rates ? 7 : 4; }
  CkStretch plain_shape() const { return {.rate_at = segment_.has_rates ? 4U : 0U}; }

  void read_points(Words words) {
    const std::size_t count = count_at(words, 1);
    require_size(words, count * plain_packet() + with_directory(count) + 1);
    const CkStretch all = records_in(words, count, plain_packet(), plain_shape());
    for (std::size_t i = 0; i < count; ++i) add(all, i, 1, all.epochs[i], all.epochs[i]);
  }

  void read_spins(Words words) {
    constexpr std::size_t packet = 8;
    // Nothing states the count: each record has 10 words, and each hundredth one more.
    const std::size_t count =
        (ck_directory_step * words.size() + ck_directory_step) / (10 * ck_directory_step + 1);
    require(count > 0, "it is too short");
    require_size(words, count * (packet + 1) + with_directory(count));
    CkStretch all =
        records_in(words, count, packet, {.curve = CkStretch::Curve::spin, .rate_at = 4});
    const Words stops = words.subspan(count * (packet + 1), count);
    for (std::size_t i = 0; i < count; ++i) {
      all.seconds_in_tick = all.packets[i * packet + 7];
      constexpr double most_radians = 1e8;
      require(all.seconds_in_tick >= 0.0 && stops[i] >= all.epochs[i] &&
                  Eigen::Vector3d(&all.packets[i * packet + 4]).norm() * all.seconds_in_tick *
                          (stops[i] - all.epochs[i]) <
                      most_radians,
              "a record stops before it starts, or spins impossibly");
      add(all, i, 1, all.epochs[i],
          i + 1 < count ? std::min(stops[i], all.epochs[i + 1]) : stops[i]);
    }
  }

  void read_lines(Words words) {
    const std::size_t count = count_at(words, 1);
    const std::size_t intervals = count_at(words, 2);
    const std::size_t starts_at = count * plain_packet() + with_directory(count);
    require_size(words, starts_at + with_directory(intervals) + 2);
    add_intervals(records_in(words, count, plain_packet(), plain_shape()),
                  words.subspan(starts_at, intervals));
  }

  // The seconds in a tick, the subtype and the window stand before the last `beyond` words, of
  // which the very last is the count. `size` gets the words of the records, with their directory.
  CkStretch polynomial_records(Words words, std::size_t beyond, std::size_t& size) const {
    struct Subtype {
      CkStretch::Curve curve;
      std::size_t packet;
      std::size_t rate_at;
    };
    using enum CkStretch::Curve;
    constexpr std::array<Subtype, 4> subtypes = {
        {{hermite, 8, 0}, {lagrange, 4, 0}, {hermite, 14, 8}, {lagrange, 7, 4}}};
    const std::size_t count = count_at(words, 1);
    const std::size_t window = count_at(words, beyond + 1);
    const std::size_t subtype = count_at(words, beyond + 2, 0.0);
    constexpr std::size_t largest_window = 24;
    require(subtype < subtypes.size(), "its subtype is not 0, 1, 2 or 3");
    require(window % 2 == 0 && window <= largest_window,
            "its window is odd, or holds over 24 records");
    const auto [curve, packet, rate_at] = subtypes.at(subtype);
    size = count * packet + with_directory(count);
    require(words.size() >= size + beyond + 3, "its size does not match its counts");
    const double seconds_in_tick = words[words.size() - beyond - 3];
    require(seconds_in_tick > 1e-20, "its clock has no rate");
    return records_in(
        words, count, packet,
        {.curve = curve, .rate_at = rate_at, .window = window, .seconds_in_tick = seconds_in_tick});
  }

  void read_polynomials(Words words) {
    std::size_t size = 0;
    const CkStretch all = polynomial_records(words, 2, size);
    const std::size_t intervals = count_at(words, 2);
    require_size(words, size + with_directory(intervals) + 5);
    add_intervals(all, words.subspan(size, intervals));
  }

  // A mini-segment holds from its bound to the next, or to its last record if that comes sooner.
  void read_mini_segments(Words words) {
    const std::size_t count = count_at(words, 1);
    const std::size_t tail = with_directory(count + 1) + (count + 1) + 2;
    require(words.size() > tail, "its size does not match its counts");
    records_.earlier_wins = words[words.size() - 2] != 1.0;
    const Words bounds = words.subspan(words.size() - tail, count + 1);
    require(std::ranges::is_sorted(bounds), "its intervals are out of order");
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t first = count_at(words, count + 3 - k) - 1;
      const std::size_t end = count_at(words, count + 2 - k) - 1;
      require(first < end && end <= words.size() - tail, "a pointer in it leads outside it");
      std::size_t size = 0;
      CkStretch all = polynomial_records(words.subspan(first, end - first), 1, size);
      // The bound belongs to the earlier mini-segment then, even if that has ended.
      all.excludes_first_tick = records_.earlier_wins && k > 0 && bounds[k] >= segment_.first_tick;
      require_size(words.subspan(first, end - first), size + 4);
      add(all, 0, all.epochs.size(), bounds[k], std::min(bounds[k + 1], all.epochs.back()));
    }
  }

  const CkSegment& segment_;
  CkRecords& records_;
};

}  // namespace

CkRecords read_ck_records(const CkSegment& segment) {
  if (segment.type == 4) {
    throw InputError(
        fmt::format("{}: it is of type 4, with Chebyshev polynomials, which is not read. Sample it "
                    "with SPICE, and write type 3 with NAIF's msopck.",
                    segment.place));
  }
  if (segment.type < 1 || segment.type > 6) {
    throw InputError(fmt::format(
        "{}: it is of type {}, and a CK has 1 to 6. It may be another kind of kernel, or damaged.",
        segment.place, segment.type));
  }
  CkRecords records{std::make_shared<const std::vector<double>>(segment.read())};
  CkSegmentReader(segment, records).read(*records.words);
  return records;
}

}  // namespace attitude::detail
