#include "attitude/aspect/quality.hpp"

#include <cmath>

#include "support.hpp"

namespace attitude::test {
namespace {

TEST(Quality, AWindowHoldsItsStartButNotItsStop) {
  Telemetry rows = sampled(evenly(0, 100), drifting);
  rows.quaternions[50] = chandra_quaternion(0.5, 0.01);
  const Track track = track_of(rows);
  EXPECT_EQ(measure_quality(track, TimeSpan{0, 50}).at("glitch_arcsec"), 0.0);
  const QualityMeasures later = measure_quality(track, TimeSpan{50, 250});
  EXPECT_NEAR(later.at("glitch_arcsec"), 36.0, 1e-3);
  EXPECT_EQ(later.at("coverage"), 0.25);
  for (const double stop : {0.0, -1.0, HUGE_VAL, std::nan("")})
    EXPECT_THAT(([&] { measure_quality(track, TimeSpan{0, stop}); }), throws<UsageError>("window"));
}

TEST(Quality, ALimitIsExceededBeyondItsValueAndByNaN) {
  const auto verdict = [](double coverage) {
    return judge_quality({{"coverage", coverage}}, {{"min_coverage", 0.5}}).verdict();
  };
  EXPECT_EQ(verdict(0.5), Verdict::good);
  EXPECT_EQ(verdict(0.49), Verdict::attention);
  EXPECT_EQ(verdict(std::nan("")), Verdict::attention);
}

}  // namespace
}  // namespace attitude::test
