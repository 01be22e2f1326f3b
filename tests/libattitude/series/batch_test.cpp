// The batch path has several ways through, and a row's bytes must not show which it took.
#include <cstring>
#include <numeric>
#include <random>

#include "attitude/series/vector_target.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

// Uneven steps, with a gap, stuck rows, and a turn of nearly 180 degrees.
Telemetry eventful_telemetry() {
  std::mt19937_64 random(2);
  std::vector<double> times = {0.0};
  while (times.size() < 3000) {
    const double step = std::uniform_real_distribution(0.6, 1.4)(random);
    times.push_back(times.back() +
                    (times.size() == 1000 ? 50.0 : step * (times.size() > 2500 ? 0.01 : 1.0)));
  }
  return sampled(times, [](double t) {
    return t > 2000 && t < 2100 ? chandra_quaternion(179, 3) : tumbling(t);
  });
}

struct Columns {
  // The offset takes each array off the alignment that it would have.
  Columns(const Track& track, std::span<const double> times, bool with_errors, std::size_t offset)
      : values(offset + 16 * times.size()), flags(times.size()), rows(times.size()), start(offset) {
    std::vector<float> errors(with_errors ? rows : 0);
    const auto part = [this](std::size_t before, std::size_t width) {
      return std::span(values).subspan(start + before * rows, width * rows);
    };
    track.evaluate(
        times, {part(0, 4), part(4, 9), part(13, 1), part(14, 1), part(15, 1), {}, errors, flags});
  }

  bool same_row(std::size_t row, const Columns& other, std::size_t its_row) const {
    std::size_t before = 0;
    for (const std::size_t width : {4, 9, 1, 1, 1}) {
      const double* const mine = &values[start + before * rows + width * row];
      const double* const its = &other.values[other.start + before * other.rows + width * its_row];
      const bool has_answer = (flags[row] & flag::no_answer) == 0;
      if (has_answer ? std::memcmp(mine, its, 8 * width) != 0 : !std::isnan(*mine)) return false;
      before += width;
    }
    return flags[row] == other.flags[its_row];
  }

  std::vector<double> values;
  std::vector<Flags> flags;
  std::size_t rows;
  std::size_t start;
};

TEST(Batches, GiveEachRowTheBytesThatItHasAlone) {
  for (const std::string& target : vector_targets()) {
    const Track track = track_of(eventful_telemetry(), {.threads = 2, .vector_target = target});
    const auto samples = track.series().times();
    // Enough to go round the caches, and no multiple of a block.
    std::vector<double> dense = evenly(-3, samples.back() + 3, 0.009);
    dense.insert(dense.end(), samples.begin(), samples.end());
    std::ranges::sort(dense);
    ASSERT_GT(dense.size(), 1U << 18U);
    std::vector<double> nearly = dense;
    for (std::size_t i = 0; i + 200 < nearly.size(); i += 333)
      std::swap(nearly[i], nearly[i + i % 200]);
    for (std::size_t i = 0; i < nearly.size(); i += 4001)
      nearly[i] = i % 2 == 0 ? std::nan("") : HUGE_VAL;
    std::vector<double> shuffled = dense;
    std::erase_if(shuffled, [](double time) { return time < 0 || time > 900; });
    std::ranges::shuffle(shuffled, std::mt19937_64(3));

    std::size_t offset = 0;
    for (const auto& times :
         {dense, nearly, shuffled, std::vector(samples.begin(), samples.end())}) {
      const Columns plain(track, times, false, ++offset);
      const Columns by_pieces(track, times, true, 0);
      std::size_t differing = 0;
      for (std::size_t row = 0; row < times.size(); ++row) {
        differing += plain.same_row(row, by_pieces, row) ? 0 : 1;
        if (row % 101 == 0 || row + 9 > times.size())
          differing += plain.same_row(row, Columns(track, {&times[row], 1}, true, 0), 0) ? 0 : 1;
      }
      EXPECT_EQ(differing, 0U) << target << ", case " << offset;
    }
  }
}

}  // namespace
}  // namespace attitude::test
