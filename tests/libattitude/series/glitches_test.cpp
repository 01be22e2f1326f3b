#include <random>

#include "support.hpp"

namespace attitude::test {
namespace {

// A slew with 0.3 arcsec of noise, and `extra` arcsec in Dec.
Telemetry noisy_slew(const std::vector<double>& times, const std::function<double(double)>& extra) {
  std::mt19937_64 random(7);
  std::normal_distribution<double> noise(0.0, 0.3 / 3600.0);
  return sampled(times, [&](double t) {
    const double ra = 0.5 * t + noise(random);
    const double dec = extra(t) / 3600.0 + noise(random);
    return chandra_quaternion(ra, dec, noise(random));
  });
}

std::vector<double> flagged(const Series& series, Flags bit) {
  std::vector<double> times;
  for (std::size_t i = 0; i < series.size(); ++i) {
    if ((series.flags()[i] & bit) != 0) times.push_back(series.times()[i]);
  }
  return times;
}

TEST(Glitches, NoiseAndTheStartOfASlewAreNone) {
  std::vector<double> uneven;
  for (double t = 0; uneven.size() < 200000;
       t += uneven.size() % 300 < 100 ? 0.2 : 1.0 + static_cast<double>(uneven.size() % 2))
    uneven.push_back(t);
  const Series series =
      clean(noisy_slew(uneven, [](double t) { return 500 * std::clamp(t - 1000, 0.0, 40.0); }));
  EXPECT_EQ(series.report().spikes.rows + series.report().jumps.rows, 0U);
}

TEST(Glitches, AreFlaggedAndKept) {
  // The first two are at the edges of the blocks that the search works in.
  const auto extra = [](double t) {
    return (t == 4095 || t == 8192 || t == 300 ? 15 : 0) + (t >= 500 ? 20 : 0);
  };
  const Series series = clean(noisy_slew(evenly(0, 9000), extra));
  EXPECT_THAT(flagged(series, flag::spike), ElementsAre(300, 4095, 8192));
  EXPECT_THAT(flagged(series, flag::jump), ElementsAre(500));
  EXPECT_NEAR(series.report().jumps.worst_arcsec, 20.0, 2.0);
  EXPECT_EQ(series.size(), 9001U);
  EXPECT_EQ(
      clean(noisy_slew(evenly(0, 9000), extra), {.min_glitch = 30.0_arcsec}).report().spikes.rows,
      0U);
}

TEST(Glitches, OfAnySizeAreRemovedOnRequest) {
  for (const double size : {30.0, 3600.0, 80 * 3600.0, 179 * 3600.0}) {
    const auto extra = [size](double t) { return (t == 30 ? size : 0) + (t >= 60 ? 40 : 0); };
    const Track track(
        clean(noisy_slew(evenly(0, 100), extra), {.remove_spikes = true, .remove_jumps = true}),
        {.instrument = chandra()});
    EXPECT_EQ(track.series().report().dropped_spike, 1U) << size;
    EXPECT_NEAR(track.at(30).pointing.value().dec.arcsec(), 0.0, 1.0) << size;
    EXPECT_THAT(track.spans(), ElementsAre(TimeSpan{0, 59}, TimeSpan{60, 100})) << size;
  }
}

}  // namespace
}  // namespace attitude::test
