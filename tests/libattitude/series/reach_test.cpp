#include "attitude/series/reach.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>
#include <random>

#include "support.hpp"

namespace attitude::test {
namespace {

// Stretches of steady turning, each of which ends in a fault.
Telemetry faulty_series(unsigned seed, bool with_rates) {
  std::mt19937 random(seed);
  const auto below = [&random](unsigned end) { return static_cast<int>(random() % end); };
  Telemetry rows;
  double time = 7e8;
  double ra = 0.0;
  double dec = 0.0;
  const auto add = [&](int count, double step, double rate, double noise = 1e-7) {
    for (int i = 0; i < count; ++i) {
      rows.times.push_back(time += step);
      const Quaternion q = chandra_quaternion(ra += rate * step, dec + noise * below(100));
      rows.quaternions.push_back(below(20) == 0 ? -q : q);
      if (with_rates) rows.rates.emplace_back(0.0, 0.0, Angle::from_degrees(rate).radians());
    }
  };
  for (int stretch = 0; stretch < 24; ++stretch) {
    add(12 + below(40), 1.0, 0.01);
    switch (stretch < 8 ? stretch : below(8)) {
      case 0:  // A gap.
        time += 5 + below(500);
        break;
      case 1:  // A stuck run.
        add(20 + below(300), 1.0, 0.0, 0.0);
        break;
      case 2:  // A spike.
        rows.quaternions.back() = chandra_quaternion(ra, dec + 0.1);
        break;
      case 3:  // A jump.
        dec += 0.1;
        break;
      case 4:  // A fast turn, and then steps that are too long to follow it.
        add(12, 1.0, 100.0);
        add(60 + below(80), 2.5, 0.01);
        break;
      case 5:  // Rows that cleaning drops.
        for (int i = below(200); i > 0; --i) {
          add(1, 0.01, 0.01);
          rows.quaternions.back() = Quaternion::from_xyzw(0, 0, 0, 0);
        }
        break;
      case 6:  // One time, repeated.
        add(below(200), 0.0, 0.01);
        break;
      default:  // A lone sample between gaps of over a day.
        add(1, 1e5, 0.0);
        time += 1e5;
    }
  }
  return rows;
}

Telemetry rows_in(const Telemetry& all, const RowRange& range) {
  const auto part = [&range](const auto& column) {
    return column.empty() ? column
                          : std::vector(column.data() + range.begin, column.data() + range.end);
  };
  Telemetry rows;
  rows.times = part(all.times);
  rows.quaternions = part(all.quaternions);
  rows.rates = part(all.rates);
  return rows;
}

// Every result at these times. A matrix stands for the quaternion, whose sign may differ.
std::vector<double> answers(const Track& track, const std::vector<double>& times) {
  const std::size_t n = times.size();
  std::vector<double> all(15 * n);
  std::vector<float> errors(n);
  std::vector<Flags> flags(n);
  const std::span out(all);
  track.evaluate(times, {.matrices = out.first(9 * n),
                         .ra = out.subspan(9 * n, n),
                         .dec = out.subspan(10 * n, n),
                         .roll = out.subspan(11 * n, n),
                         .angular_velocities = out.last(3 * n),
                         .errors = errors,
                         .flags = flags});
  all.insert(all.end(), errors.begin(), errors.end());
  all.insert(all.end(), flags.begin(), flags.end());
  return all;
}

// The row that is `count` usable rows after row i, or before it if that is negative.
std::size_t beyond(const Telemetry& rows, std::size_t i, int count) {
  const int direction = count < 0 ? -1 : 1;
  for (; count != 0 && i + direction < rows.times.size(); i += direction) {
    if (rows.quaternions[i].norm() > 0.0 && rows.times[i] != rows.times[i + direction])
      count -= direction;
  }
  return i;
}

// Whether both flag the same steps as ambiguous, at these times and as far beside them as a curve
// looks. That flag may rest on a step beyond the reach.
bool agree_on_turns(const Track& whole, const Track& part, const std::vector<double>& times) {
  constexpr std::ptrdiff_t stencil = 9;
  const auto samples = part.series().times();
  const auto first = std::ranges::lower_bound(samples, times.front()) - samples.begin() - stencil;
  const auto end = std::ranges::lower_bound(samples, times.back()) - samples.begin() + stencil;
  for (auto i = std::max<std::ptrdiff_t>(first, 0); i < std::min(end, std::ssize(samples) - 1);
       ++i) {
    const double middle = std::midpoint(samples[i], samples[i + 1]);
    if (((whole.at(middle).flags ^ part.at(middle).flags) & flag::ambiguous_turn) != 0)
      return false;
  }
  return true;
}

struct WindowTrials {
  int windows = 0;
  int differing = 0;
  int with_other_turns = 0;
  int shorter_than_half = 0;
  Flags seen = 0;
};

// With `padding`, that many usable rows on each side take the place of the reach.
WindowTrials try_windows(const CleaningOptions& cleaning, TrackOptions options,
                         std::optional<int> padding = {}) {
  WindowTrials trials;
  options.instrument = chandra();
  for (unsigned seed = 0; seed < 12; ++seed) {
    options.method = static_cast<Method>(seed % 5);
    const Telemetry all = faulty_series(seed, seed >= 8);
    const Track whole(clean(all, cleaning), options);
    const std::size_t count = all.times.size();
    for (std::size_t first = 0; first + 10 < count; first += 23) {
      std::vector<double> times;
      for (std::size_t i = first; i < first + 10; ++i) {
        for (const double part : {0.0, 0.01, 0.6})
          times.push_back(std::lerp(all.times[i], all.times[i + 1], part));
      }
      RowRange range = Reach(cleaning, options).padded_window(all, {times.front(), times.back()});
      if (padding) range = {beyond(all, first, -*padding), beyond(all, first + 10, *padding) + 1};
      const auto expected = answers(whole, times);
      const Track part(clean(rows_in(all, range), cleaning), options);
      const auto found = answers(part, times);
      for (const double time : times) trials.seen |= whole.at(time).flags;
      if (!agree_on_turns(whole, part, times)) {
        ++trials.with_other_turns;
        continue;
      }
      // Bytes are compared, so NaN equals only the NaN of a time that has no answer in either.
      trials.differing += std::memcmp(found.data(), expected.data(), 8 * found.size()) != 0 ? 1 : 0;
      trials.shorter_than_half += 2 * (range.end - range.begin) < count ? 1 : 0;
      ++trials.windows;
    }
  }
  return trials;
}

TEST(Reach, APaddedWindowGivesTheAnswersOfTheWhole) {
  const std::vector<std::pair<CleaningOptions, TrackOptions>> cases = {
      {{}, {}},
      {{.stuck_run = 200}, {.extrapolate = 3.0}},
      {{.max_stuck_run = 60}, {.max_gap = 100.0}},
      {{.remove_spikes = true, .remove_jumps = true}, {.fastest_turn = 80.0_deg}}};
  Flags seen = 0;
  for (const auto& [cleaning, options] : cases) {
    const WindowTrials trials = try_windows(cleaning, options);
    EXPECT_EQ(trials.differing, 0);
    EXPECT_LT(50 * trials.with_other_turns, trials.windows);
    EXPECT_GT(2 * trials.shorter_than_half, trials.windows);
    seen |= trials.seen;
  }
  using namespace flag;
  for (const Flags bit :
       {in_gap, extrapolated, bridged, stuck, conflict, ambiguous_turn, spike, jump, isolated})
    EXPECT_NE(seen & bit, 0U) << flag_names(bit)[0];
}

TEST(Reach, TheTrialsNoticeAReachThatIsTooShort) {
  EXPECT_GT(try_windows({}, {}, 20).differing, 0);  // It does not hold a stuck run.
  EXPECT_EQ(try_windows({}, {}, 116).differing, 0);
  EXPECT_GT(try_windows({.stuck_run = 200}, {}, 116).differing, 0);
}

// An archive chooses a product's inputs by these, and its stored keys hold that choice.
TEST(Reach, IsWhatStoredArchivesWereMadeWith) {
  EXPECT_EQ(Reach().samples(), 116U);
  EXPECT_EQ(Reach({.stuck_run = 200}).samples(), 216U);
  EXPECT_EQ(Reach({.max_stuck_run = 300}).samples(), 316U);
  EXPECT_EQ(Reach({}, {.extrapolate = 5.0}).interpolation_seconds(2.0), 23.0);
  EXPECT_EQ(Reach({}, {.max_gap = 10.0}).interpolation_seconds(2.0), 90.0);
}

TEST(Reach, AWindowEndsWithTheRows) {
  const Telemetry rows = sampled(evenly(0, 999), drifting);
  const auto window = [&rows](double start, double stop) {
    const auto [begin, end] = Reach().padded_window(rows, {start, stop});
    return std::vector{begin, end};
  };
  EXPECT_THAT(window(500, 510), ElementsAre(500 - 116, 511 + 116));
  EXPECT_THAT(window(-9, -8), ElementsAre(0, 116));
  EXPECT_THAT(window(2000, HUGE_VAL), ElementsAre(1000 - 116, 1000));
  EXPECT_EQ(Reach().padded_window({}, {0, 1}).end, 0U);
  EXPECT_THAT([&] { window(1, std::nan("")); }, throws<UsageError>("span"));
}

}  // namespace
}  // namespace attitude::test
