#include <cmath>
#include <numeric>

#include "attitude/aspect/dwell.hpp"
#include "attitude/aspect/good_times.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

using Spans = std::vector<TimeSpan>;

TEST(Spans, AreUnitedIntersectedAndSubtractedInAnyOrder) {
  const Spans a = {{20, 30}, {0, 10}, {5, 12}};
  const Spans b = {{30, 40}, {8, 22}};
  EXPECT_EQ(unite(a), (Spans{{0, 12}, {20, 30}}));
  EXPECT_EQ(unite(a, b), (Spans{{0, 40}}));
  EXPECT_EQ(intersect(a, b), (Spans{{8, 12}, {20, 22}, {30, 30}}));
  EXPECT_EQ(subtract(a, b), (Spans{{0, 8}, {22, 30}}));
  EXPECT_EQ(total_duration(a), 22.0);
  EXPECT_THAT([] { unite(Spans{{2, 1}}); }, throws<UsageError>("no span"));
  EXPECT_THAT([] { unite(Spans{{0, std::nan("")}}); }, throws<UsageError>("no span"));
}

TEST(MeanPointing, OfAnExposureWithNoSampleInIt) {
  const Track track =
      track_of(telemetry_of({{0, chandra_quaternion(10)}, {10, chandra_quaternion(10.01)}}));
  const MeanPointing mean = mean_pointing(track, Spans{{2, 3}});
  EXPECT_NEAR(mean.pointing.value().ra.degrees(), 10.0025, 1e-12);
  EXPECT_EQ(mean.exposure, 1.0);
  EXPECT_NEAR(mean.drift_arcsec_per_s.z(), 3.6, 1e-8);
  EXPECT_NEAR(mean.scatter_arcsec.z(), 3.6 / std::sqrt(12.0), 1e-6);
  EXPECT_NEAR(mean.offset_worst_arcsec, 1.8, 1e-8);
}

TEST(MeanPointing, AcrossRaZero) {
  const Track track =
      track_of(telemetry_of({{0, chandra_quaternion(359.8)}, {2, chandra_quaternion(0.4)}}));
  EXPECT_NEAR(mean_pointing(track).pointing.value().ra.degrees(), 0.1, 1e-12);
}

TEST(MeanPointing, OfACircleAboutThePole) {
  const Track track =
      track_of(sampled(evenly(0, 360), [](double t) { return chandra_quaternion(t, 89.99, -t); }));
  const MeanPointing mean = mean_pointing(track);
  EXPECT_NEAR(mean.pointing.value().dec.degrees(), 90.0, 1e-9);
  EXPECT_NEAR(mean.offset_worst_arcsec, 36.0, 1e-6);
}

TEST(MeanPointing, IsWeightedByTimeAndNotBySamples) {
  std::vector<double> times = evenly(0, 10, 0.01);
  for (const double time : evenly(11, 100)) times.push_back(time);
  const Track track = track_of(sampled(times, drifting));
  const double middle = ra_at(track, 50.0);
  EXPECT_NEAR(mean_pointing(track).pointing.value().ra.degrees(), middle, 1e-10);
  // Overlaps count once, and time without an attitude not at all.
  const MeanPointing mean = mean_pointing(track, Spans{{90, 200}, {-5, 10}, {2, 8}});
  EXPECT_EQ(mean.exposure, 20.0);
  EXPECT_NEAR(mean.pointing.value().ra.degrees(), middle, 1e-10);
  EXPECT_THAT([&] { mean_pointing(track, Spans{{200, 300}}); }, throws<UsageError>("no time"));
}

TEST(MeanPointing, SurvivesARollButNotAWholeGreatCircle) {
  const auto rolling = [](double t) { return chandra_quaternion(40, 20, 10 * t); };
  const Pointing mean = mean_pointing(track_of(sampled(evenly(0, 72), rolling))).pointing.value();
  EXPECT_NEAR(mean.ra.degrees(), 40.0, 1e-10);
  EXPECT_NEAR(mean.dec.degrees(), 20.0, 1e-10);
  const auto scanning = [](double t) { return chandra_quaternion(10 * t); };
  EXPECT_FALSE(mean_pointing(track_of(sampled(evenly(0, 72), scanning))).pointing);
}

TEST(Spin, HasItsAxisAndRate) {
  const auto rolling = [](double t) { return chandra_quaternion(40, 20, -12 * t); };
  const Spin spin = find_spin(track_of(sampled(evenly(0, 100, 2.5), rolling))).value();
  EXPECT_NEAR(spin.axis.ra.degrees(), 220.0, 1e-9);
  EXPECT_NEAR(spin.axis.dec.degrees(), -20.0, 1e-9);
  EXPECT_NEAR(spin.body_axis.x(), -1.0, 1e-12);
  EXPECT_NEAR(spin.period(), 30.0, 1e-10);
  EXPECT_FALSE(find_spin(track_of(sampled(evenly(0, 100), drifting))));
}

// It creeps by 0.036 arcsec a second, and slews by 1 degree a second from 100 s to 120 s.
Quaternion two_pointings(double t) {
  return chandra_quaternion(1e-5 * t + std::clamp(t - 100, 0.0, 20.0));
}

TEST(Segments, DivideSteadyPointingsFromSlews) {
  const auto segments = find_segments(track_of(sampled(evenly(0, 300), two_pointings)));
  ASSERT_EQ(segments.size(), 3U);
  EXPECT_EQ(segments[0].motion, Motion::steady);
  EXPECT_EQ(segments[1].motion, Motion::slew);
  EXPECT_EQ(segments[1].span, (TimeSpan{95, 125}));
  EXPECT_NEAR(segments[1].peak_rate.degrees(), 1.00001, 1e-9);
  EXPECT_NEAR(segments[1].turn.degrees(), 20.0003, 1e-9);
  EXPECT_NEAR(segments[2].mean.pointing.value().ra.degrees(), 20.002125, 1e-9);
  EXPECT_NEAR(segments[2].mean.drift_arcsec_per_s.z(), 0.036, 1e-9);
  EXPECT_NEAR(segments[2].mean.jitter_arcsec.norm(), 0.0, 1e-5);
}

TEST(Segments, StuckTelemetryIsNoSteadyPointing) {
  const auto stuck = [](double t) {
    return chandra_quaternion(1e-5 * (t >= 100 && t < 600 ? 100 : t));
  };
  const Track track = track_of(sampled(evenly(0, 700), stuck));
  EXPECT_EQ(total_duration(intersect(steady_spans(track), Spans{{100, 599}})), 0.0);
  EXPECT_EQ(find_segments(track).at(1).motion, Motion::stuck);
}

TEST(Segments, ASpinThatFitsTheWindowIsNoRest) {
  const auto spinning = [](double t) { return chandra_quaternion(0, 0, 36 * t); };
  EXPECT_EQ(steady_spans(track_of(sampled(evenly(0, 100, 0.1), spinning))), Spans());
}

// Ten samples from `first` on are far off, and flagged.
Track with_ten_spikes(Telemetry rows, std::size_t first) {
  rows.flags.resize(rows.times.size());
  for (std::size_t i = first; i < first + 10; ++i) {
    rows.quaternions[i] = chandra_quaternion(200 + 7.0 * static_cast<double>(i % 3), -40);
    rows.flags[i] = flag::spike;
  }
  return track_of(std::move(rows));
}

TEST(Segments, ARunOfSpikesEndsAPointingOnlyAtTheEndOfASpan) {
  const auto creeping = [](double t) { return chandra_quaternion(1e-5 * t); };
  for (const double step : {0.25, 1.0, 30.0}) {
    const Telemetry rows = sampled(evenly(0, 200 * step, step), creeping);
    EXPECT_EQ(steady_spans(with_ten_spikes(rows, 90)), (Spans{{0, 200 * step}}));
    EXPECT_EQ(steady_spans(with_ten_spikes(rows, 0)), (Spans{{10 * step, 200 * step}}));
    EXPECT_EQ(steady_spans(with_ten_spikes(rows, 191)), (Spans{{0, 190 * step}}));
  }
}

TEST(Segments, AWholeTurnDuringARunOfSpikesIsPartOfTheSpin) {
  const auto spinning = [](double t) { return chandra_quaternion(40, 20, 360 * t / 110); };
  for (const std::size_t first : {0, 90, 191}) {
    const auto segments =
        find_segments(with_ten_spikes(sampled(evenly(0, 2000, 10), spinning), first));
    ASSERT_EQ(segments.size(), 1U);
    EXPECT_EQ(segments[0].motion, Motion::spin);
    EXPECT_NEAR(segments[0].spin.value().period(), 110.0, 1e-9);
    EXPECT_NEAR(segments[0].spin.value().axis.ra.degrees(), 40.0, 1e-9);
    EXPECT_NEAR(segments[0].path.degrees(), 360.0 * 2000 / 110, 1e-8);
  }
}

TEST(Segments, ASpinnerThatRepointsHasNoOneAxis) {
  const auto repointing = [](double t) {
    return chandra_quaternion(10 + std::clamp((t - 1000) / 200, 0.0, 1.0), 20, 24 * t);
  };
  const Track track = track_of(sampled(evenly(0, 3000), repointing));
  const auto segments = find_segments(track);
  ASSERT_EQ(segments.size(), 3U);
  EXPECT_NEAR(segments[0].spin.value().axis.ra.degrees(), 10.0, 1e-9);
  EXPECT_EQ(segments[1].motion, Motion::slew);
  EXPECT_NEAR(segments[1].span.duration(), 200.0, 2.0);
  EXPECT_NEAR(segments[2].spin.value().axis.ra.degrees(), 11.0, 1e-9);
  EXPECT_FALSE(find_spin(track));
}

TEST(GoodTimes, EndWhereTheLimitIsCrossed) {
  const Track track = track_of(sampled(evenly(0, 300, 10), two_pointings));
  // The slew crosses this field in 5.6 ms, between two samples.
  const Spans brief =
      good_times(track, {.target = Direction{7.3_deg, 0.0_deg}, .max_off_axis = 10.0_arcsec});
  ASSERT_EQ(brief.size(), 1U);
  EXPECT_NEAR(brief[0].start, (107.3 - 10.0 / 3600) / 1.00001, 1e-6);
  EXPECT_NEAR(brief[0].stop, (107.3 + 10.0 / 3600) / 1.00001, 1e-6);
  EXPECT_EQ(good_times(track, {.max_turn_rate = 60.0_arcsec}), (Spans{{0, 100}, {120, 300}}));
  EXPECT_THAT([&] { good_times(track, {.max_off_axis = 1.0_deg}); }, throws<UsageError>("target"));
  EXPECT_THAT([&] { good_times(track, {.min_sun_angle = 1.0_deg}); }, throws<UsageError>("dates"));
}

TEST(DwellMap, SharesADriftEvenlyAmongItsPixels) {
  const Track track =
      track_of(telemetry_of({{0, chandra_quaternion(0)}, {90, chandra_quaternion(9.0 / 3600)}}));
  const DwellMap map = dwell_map(track, track.spans(), {.pixel = 1.0_arcsec});
  ASSERT_EQ(map.size, 13U);
  EXPECT_NEAR(std::accumulate(map.seconds.begin(), map.seconds.end(), 0.0), 90.0, 1e-10);
  for (std::size_t x = 2; x <= 10; ++x) EXPECT_NEAR(map.seconds[6 * map.size + x], 10.0, 0.65);
  EXPECT_THAT([&] { dwell_map(track, track.spans(), {.pixel = 0.001_arcsec}); },
              throws<UsageError>("larger pixels"));
}

}  // namespace
}  // namespace attitude::test
