#include <algorithm>
#include <random>

#include "support.hpp"

namespace attitude::test {
namespace {

template <class T>
std::vector<T> copied(std::span<const T> values) {
  return {values.begin(), values.end()};
}

std::vector<std::size_t> gaps_of(const std::vector<double>& times) {
  return copied(clean(sampled(times, drifting)).gaps());
}

}  // namespace

TEST(Cleaning, FollowsASignFlipTheShortWay) {
  const Track track =
      track_of(telemetry_of({{0, Quaternion::from_xyzw(0, 0, 0.3420201433, 0.9396926208)},
                             {2, Quaternion::from_xyzw(0, 0, -0.3583679495, -0.9335804265)}}));
  EXPECT_NEAR(ra_at(track, 1), 41, 1e-7);
  EXPECT_EQ(track.series().report().sign_flips, 1);
  EXPECT_GT(track.series().quaternions()[1].w(), 0);
}

TEST(Cleaning, DropsAndCountsEachKindOfBadRow) {
  const auto bad = [](double value) { return Quaternion::from_xyzw(value, 0, 0, 0); };
  const Track track = track_of(telemetry_of({{0, chandra_quaternion(50)},
                                             {1, bad(0)},
                                             {1.1, bad(NAN)},
                                             {1.2, bad(INFINITY)},
                                             {NAN, bad(1)},
                                             {1e300, bad(1)},
                                             {1.3, bad(1.02)},
                                             {1.4, bad(1e200)},
                                             {2, chandra_quaternion(52)}}));
  EXPECT_NEAR(ra_at(track, 1), 51, 1e-12);
  const CleaningReport& report = track.series().report();
  EXPECT_EQ(report.dropped_zero, 1);
  EXPECT_EQ(report.dropped_non_finite, 4);
  EXPECT_EQ(report.dropped_not_unit, 2);
  EXPECT_EQ(report.rows_kept + report.dropped(), report.rows_read);
}

TEST(Cleaning, NormalisesAndReportsTheNormError) {
  const Track track = track_of(telemetry_of({{0, 1.001 * chandra_quaternion(60, 30)}}));
  const Pointing pointing = track.at(0).pointing.value();
  EXPECT_NEAR(pointing.ra.degrees(), 60, 1e-12);
  EXPECT_NEAR(pointing.dec.degrees(), 30, 1e-12);
  EXPECT_NEAR(std::remainder(pointing.roll.degrees(), 360), 0, 1e-12);
  EXPECT_EQ(track.series().report().normalized, 1);
  EXPECT_NEAR(track.series().report().worst_norm_error, 0.001, 1e-12);
}

TEST(Cleaning, RefusesWhenNothingIsLeft) {
  EXPECT_THAT(
      [] {
        clean(telemetry_of({{0, Quaternion::from_xyzw(0, 0, 0, 0)}}));
      },
      throws<InputError>("1 dropped as zero"));
  EXPECT_THAT([] { clean(Telemetry()); }, throws<InputError>("no rows"));
  EXPECT_THAT(
      [] {
        clean(Telemetry{{1, 2}, {Quaternion()}});
      },
      throws<UsageError>("2 times but 1 quaternions"));
}

TEST(Cleaning, SortsEveryColumnTogether) {
  std::vector<double> times = evenly(0, 500);
  std::shuffle(times.begin(), times.end(), std::mt19937(1));
  Telemetry telemetry = sampled(times, drifting);
  for (const double time : times) telemetry.errors.push_back(static_cast<float>(time));
  const Series series = clean(telemetry);
  ASSERT_EQ(copied(series.times()), evenly(0, 500));
  for (std::size_t i = 0; i < series.size(); ++i) {
    EXPECT_LT(arcsec_between(series.quaternions()[i], drifting(series.times()[i])), 1e-9);
    EXPECT_EQ(series.errors()[i], series.times()[i]);
  }
  EXPECT_GT(series.report().out_of_order, 200);
}

TEST(Cleaning, FlagsStuckTelemetryAndDropsItOnRequest) {
  const Telemetry telemetry =
      sampled(evenly(0, 700), [](double t) { return drifting(t >= 100 && t < 600 ? 100 : t); });
  const Series flagged = clean(telemetry);
  EXPECT_EQ(std::count(flagged.flags().begin(), flagged.flags().end(), flag::stuck), 500);
  ASSERT_EQ(flagged.report().stuck.runs.size(), 1);
  EXPECT_EQ(flagged.report().stuck.runs[0].span, (TimeSpan{100, 599}));
  EXPECT_EQ(Track(flagged).at(300.5).flags, flag::stuck);
  EXPECT_EQ(Track(flagged).at(650.5).flags, 0);

  const Track dropped(clean(telemetry, {.max_stuck_run = 499}));
  EXPECT_EQ(dropped.series().report().dropped_stuck, 500);
  EXPECT_THAT(copied(dropped.spans()), ElementsAre(TimeSpan{0, 99}, TimeSpan{600, 700}));
}

TEST(Cleaning, ARejectedRowLeavesAGapUnlessAnotherSourceHasIt) {
  Telemetry telemetry = sampled(evenly(0, 10), drifting);
  telemetry.rejections.resize(11);
  telemetry.rejections[4] = Rejection::invalid;
  EXPECT_THAT(copied(Track(clean(telemetry)).spans()),
              ElementsAre(TimeSpan{0, 3}, TimeSpan{5, 10}));
  EXPECT_TRUE(clean({telemetry, sampled({4}, drifting)}).gaps().empty());
}

TEST(Merging, OverlappingFilesGiveEachTimeOnce) {
  const Series series = clean({sampled(evenly(90, 200), [](double t) { return -drifting(t); }),
                               sampled(evenly(0, 100), drifting)});
  EXPECT_EQ(copied(series.times()), evenly(0, 200));
  EXPECT_EQ(series.report().dropped_duplicate, 11);
  EXPECT_EQ(series.report().conflicts.rows, 0);
}

TEST(Merging, ReportsAConflictAndSettlesItInAnyOrder) {
  Telemetry early = sampled(evenly(0, 100), drifting);
  Telemetry late = sampled(evenly(90, 200), [](double t) { return drifting(t + 1); });
  const Series series = clean({early, late});
  EXPECT_EQ(copied(series.quaternions()), copied(clean({late, early}).quaternions()));
  EXPECT_EQ(series.report().dropped_conflict, 11);
  EXPECT_NEAR(series.report().conflicts.worst_arcsec, 36, 1e-6);
  EXPECT_EQ(series.report().conflicts.runs.at(0).span, (TimeSpan{90, 100}));
  EXPECT_EQ(series.flags()[95], flag::conflict);
  EXPECT_LT(arcsec_between(series.quaternions()[95], drifting(95)), 1e-9);  // The larger w.

  late.priority = 1;
  const Series decided = clean({early, late});
  EXPECT_LT(arcsec_between(decided.quaternions()[95], drifting(96)), 1e-9);
  EXPECT_EQ(decided.flags()[95], 0);
  EXPECT_EQ(decided.report().conflicts.rows, 11);
}

TEST(Merging, ALowerPriorityOnlyFillsTheGapsOfAHigher) {
  std::vector<double> times = evenly(20, 40);
  for (const double time : evenly(60, 80)) times.push_back(time);
  Telemetry definitive = sampled(times, drifting);
  definitive.priority = 1;
  Telemetry quick = sampled(evenly(0.5, 99.5), [](double t) { return drifting(t + 1); });
  quick.rejections.resize(100);
  quick.rejections[70] = Rejection::invalid;  // It must not break the definitive attitude.
  const Track track(clean({quick, definitive}), {.instrument = chandra()});
  EXPECT_THAT(copied(track.spans()), ElementsAre(TimeSpan{0.5, 99.5}));
  EXPECT_NEAR(ra_at(track, 30.5), 0.305, 1e-12);
  EXPECT_NEAR(ra_at(track, 50.5), 0.515, 1e-12);
  const CleaningReport& report = track.series().report();
  EXPECT_EQ(report.dropped_outranked, 39);
  EXPECT_EQ(report.rows_kept + report.dropped(), report.rows_read);
  EXPECT_NEAR(report.outranked.worst_arcsec, 36, 1e-4);
  EXPECT_EQ(report.outranked.runs.at(0).span, (TimeSpan{20.5, 39.5}));
}

TEST(Merging, ASparseHigherPriorityLeavesNoGap) {
  Telemetry definitive = sampled({30, 50, 70}, drifting);
  definitive.priority = 1;
  const Series series = clean({sampled(evenly(0, 100), drifting), definitive});
  EXPECT_EQ(series.report().dropped_outranked, 38);
  EXPECT_EQ(series.report().outranked.rows, 0);
  EXPECT_TRUE(series.gaps().empty());
}

TEST(Merging, LeavesNoSeamBetweenDeliveries) {
  const Track track(clean({sampled(evenly(101, 200), drifting), sampled(evenly(0, 100), drifting)}),
                    {.instrument = chandra()});
  EXPECT_THAT(copied(track.spans()), ElementsAre(TimeSpan{0, 200}));
  EXPECT_NEAR(ra_at(track, 100.5), 1.005, 1e-12);
}

TEST(Merging, TimesThatDifferByRoundingAreOneTime) {
  Telemetry again = sampled(evenly(7e8, 7e8 + 20), [](double t) { return drifting(t - 7e8); });
  const Telemetry first = again;
  for (double& time : again.times) time = std::nextafter(time, 1e9);
  EXPECT_EQ(copied(clean({again, first}).times()), first.times);
}

TEST(Merging, RefusesDifferentFrames) {
  Telemetry other = sampled({5}, drifting);
  other.frame = "LVLH";
  EXPECT_THAT([&] { clean({sampled({0}, drifting), other}); }, throws<InputError>("LVLH"));
}

TEST(Gaps, AChangeOfCadenceIsNoGap) {
  std::vector<double> times = evenly(0, 4, 0.2);
  for (const double time : evenly(5, 100, 5)) times.push_back(time);
  for (const double time : evenly(101, 120)) times.push_back(time);
  EXPECT_TRUE(gaps_of(times).empty());
}

TEST(Gaps, AreFoundAtTheEndsToo) {
  EXPECT_THAT(gaps_of({0, 30, 1230, 1260}), ElementsAre(1));
  EXPECT_THAT(gaps_of({-100, 0, 1, 2, 3, 100}), ElementsAre(0, 4));
  EXPECT_TRUE(gaps_of({0, 1000}).empty());
}

TEST(Gaps, TwoMissingSamplesAreNoGapWhateverTheRounding) {
  for (int missing = 6; missing < 60; ++missing) {
    std::vector<double> times = evenly(362912400, 362912420, 0.256);
    times.erase(times.begin() + missing, times.begin() + missing + 2);
    EXPECT_TRUE(gaps_of(times).empty()) << missing;
    times.erase(times.begin() + missing);
    EXPECT_THAT(gaps_of(times), ElementsAre(missing - 1));
  }
}

}  // namespace attitude::test
