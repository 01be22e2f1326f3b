#include <algorithm>
#include <numeric>
#include <random>
#include <thread>

#include "attitude/series/vector_target.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

const std::vector<Method> every_method = {Method::slerp, Method::spline, Method::nearest,
                                          Method::adaptive};

std::vector<double> unevenly(int count, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::vector<double> times = {0};
  while (std::ssize(times) < count)
    times.push_back(times.back() + std::uniform_real_distribution(0.6, 1.4)(random));
  return times;
}

// Every result for each time, as bytes, so that NaN compares too.
std::vector<std::string> all_results(const Track& track, const std::vector<double>& times,
                                     int threads = 1) {
  const std::size_t n = times.size();
  std::vector<double> values(19 * n);
  std::vector<float> errors(n);
  std::vector<Flags> flags(n);
  const auto part = [&](std::size_t first, std::size_t width) {
    return std::span(values).subspan(first * n, width * n);
  };
  track.evaluate(
      times,
      {part(0, 4), part(4, 9), part(13, 1), part(14, 1), part(15, 1), part(16, 3), errors, flags},
      threads);
  std::vector<std::string> rows(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto& [first, width] :
         {std::pair(0, 4), {4, 9}, {13, 1}, {14, 1}, {15, 1}, {16, 3}}) {
      rows[i].append(reinterpret_cast<const char*>(&part(first, width)[i * width]),
                     width * sizeof(double));
    }
    rows[i] += std::to_string(errors[i]) + std::to_string(flags[i]);
  }
  return rows;
}

}  // namespace

TEST(Track, HasNoAnswerInAGap) {
  const Track track = track_of(sampled({0, 30, 1230, 1260}, drifting));
  EXPECT_EQ(track.at(600).flags, flag::in_gap);
  EXPECT_FALSE(track.at(600).sky_from_body);
  EXPECT_EQ(track.spans().size(), 2);
  const Pointings pointings = track.pointing(std::vector<double>{600, 30, 1230});
  EXPECT_THAT(pointings.ra, ElementsAre(testing::IsNan(), testing::DoubleNear(0.3, 1e-12),
                                        testing::DoubleNear(12.3, 1e-12)));
  EXPECT_THAT(pointings.flags, ElementsAre(flag::in_gap, 0, 0));
}

TEST(Track, EndsExactlyAtItsLastSample) {
  const Track track = track_of(sampled(evenly(0, 10), drifting));
  EXPECT_NEAR(ra_at(track, 10), 0.1, 1e-12);
  EXPECT_THAT(track
                  .pointing(std::vector<double>{10.5, INFINITY, std::nextafter(10.0, 11.0), -1e-9,
                                                -HUGE_VAL, NAN, 10})
                  .flags,
              ElementsAre(flag::out_of_range, flag::bad_time, flag::out_of_range,
                          flag::out_of_range, flag::bad_time, flag::bad_time, 0));
}

TEST(Track, GivesItsSamplesBackUnchanged) {
  for (const Method method : every_method) {
    const Track track = track_of(sampled(unevenly(50), tumbling), {method});
    EXPECT_THAT(track.quaternions(track.series().times()),
                testing::ElementsAreArray(track.series().quaternions()));
  }
}

TEST(Track, CrossesRaZero) {
  EXPECT_NEAR(
      ra_at(track_of(telemetry_of({{0, chandra_quaternion(359.8)}, {2, chandra_quaternion(0.4)}})),
            1),
      0.1, 1e-12);
  for (const double ra : {0.0, -1e-15, -1e-14, 360.0}) {
    const Pointing pointing =
        track_of(telemetry_of({{0, chandra_quaternion(ra, 0, ra)}})).at(0).pointing.value();
    for (const Angle angle : {pointing.ra, pointing.roll}) {
      EXPECT_GE(angle.degrees(), 0);
      EXPECT_LT(angle.degrees(), 360);
    }
  }
}

TEST(Track, FlagsThePoleAndKeepsTheRotation) {
  const Attitude answer = track_of(telemetry_of({{0, chandra_quaternion(25, 90, 40)}})).at(0);
  const auto [ra, dec, roll] = answer.pointing.value();
  EXPECT_EQ(answer.flags, flag::near_pole);
  EXPECT_NEAR(dec.degrees(), 90, 1e-12);
  EXPECT_NEAR((ra + roll).wrapped().degrees(), 65, 1e-12);
  EXPECT_LT(arcsec_between(chandra_quaternion(ra.degrees(), dec.degrees(), roll.degrees()),
                           chandra_quaternion(25, 90, 40)),
            1e-9);
}

TEST(Track, NearestTakesTheNearerSample) {
  const Track track = track_of(sampled({0, 10, 20}, drifting), {Method::nearest});
  EXPECT_THAT(track.pointing(std::vector<double>{14.9, 15, 15.1, 15, 19}).ra,
              testing::Pointwise(testing::DoubleNear(1e-12), {0.1, 0.1, 0.2, 0.1, 0.2}));
  EXPECT_NEAR(track.at(12).error_arcsec, 72, 1e-3);
  EXPECT_NEAR(track.at(19).error_arcsec, 36, 1e-3);
}

TEST(Track, BridgesAGapOnlyWhenAsked) {
  const Telemetry telemetry = sampled({0, 30, 1230, 1260}, drifting);
  for (const Method method : {Method::slerp, Method::spline, Method::adaptive}) {
    const Track bridged = track_of(telemetry, {.method = method, .max_gap = 1200});
    EXPECT_EQ(bridged.spans().size(), 1);
    EXPECT_EQ(bridged.at(600).flags, flag::bridged);
    EXPECT_EQ(bridged.at(15).flags, 0);
    EXPECT_NEAR(ra_at(bridged, 600), 6, 1e-12);
  }
  EXPECT_EQ(track_of(telemetry, {.max_gap = 1199}).at(600).flags, flag::in_gap);
  EXPECT_EQ(track_of(telemetry, {.max_gap = 29}).at(15).flags, flag::in_gap);
}

TEST(Track, ExtrapolatesOnlyAsFarAsAsked) {
  for (const Method method : {Method::slerp, Method::spline, Method::adaptive}) {
    const Track track =
        track_of(sampled({100, 110, 1000, 1010}, drifting), {.method = method, .extrapolate = 5});
    EXPECT_THAT(std::vector(track.spans().begin(), track.spans().end()),
                ElementsAre(TimeSpan{95, 115}, TimeSpan{995, 1015}));
    for (const double time : {95.0, 99.0, 115.0, 995.0, 1015.0}) {
      EXPECT_NEAR(ra_at(track, time), 0.01 * time, 1e-12) << time;
      EXPECT_EQ(track.at(time).flags, flag::extrapolated) << time;
    }
    EXPECT_EQ(track.at(115.1).flags, flag::in_gap);
    EXPECT_EQ(track.at(94.9).flags, flag::out_of_range);
  }
}

TEST(Track, ExtrapolationsMeetInTheMiddleOfAGap) {
  const auto jumping = [](double t) { return chandra_quaternion(t < 50 ? 10 : 20); };
  const Track track = track_of(sampled({0, 1, 99, 100}, jumping), {.extrapolate = 1000});
  EXPECT_NEAR(ra_at(track, 50), 10, 1e-12);
  EXPECT_NEAR(ra_at(track, 50.001), 20, 1e-12);
  EXPECT_LT(track.spans()[0].stop, track.spans()[1].start);
}

TEST(Track, ALoneSampleHasNoRate) {
  const Track track = track_of(sampled({5}, drifting), {.extrapolate = 1});
  EXPECT_NEAR(ra_at(track, 4), 0.05, 1e-12);
  EXPECT_NEAR(ra_at(track, 6), 0.05, 1e-12);
  EXPECT_TRUE(std::isnan(track.at(6).error_arcsec));
  EXPECT_TRUE(track.at(5).angular_velocity.hasNaN());
}

TEST(Track, FlagsStepsTooLongForTheLastTrustedRate) {
  // 20 degrees a second: first sampled each second, then each 10 s, which is 200 degrees.
  std::vector<double> times = evenly(0, 10);
  for (const double time : evenly(20, 15000, 10)) times.push_back(time);
  const Track track = track_of(sampled(times, [](double t) { return chandra_quaternion(20 * t); }));
  EXPECT_EQ(track.at(9.5).flags, 0);
  EXPECT_EQ(track.at(15).flags, flag::ambiguous_turn);
  EXPECT_NEAR(ra_at(track, 15), 120, 1e-9);  // Its value stays: the shorter way.
  EXPECT_EQ(track.at(20).flags, 0);
  EXPECT_EQ(track.at(10005).flags, flag::ambiguous_turn);  // The 1,000th long step.
  EXPECT_EQ(track.at(10015).flags, 0);
  EXPECT_NEAR(track.lost_turn().value().rate.degrees(), 20, 1e-6);
}

TEST(Track, FlagsStepsTooLongForAStatedRate) {
  const Telemetry telemetry = sampled(evenly(0, 100, 10), drifting);
  EXPECT_EQ(track_of(telemetry, {.fastest_turn = 18.1_deg}).at(5).flags, flag::ambiguous_turn);
  EXPECT_EQ(track_of(telemetry, {.fastest_turn = 17.9_deg}).at(5).flags, 0);
}

TEST(Track, AngularVelocityIsInTheBodyFrame) {
  const auto rolling = [](double t) { return chandra_quaternion(70, 30, 2 * t); };
  for (const Method method : every_method) {
    const Track track = track_of(sampled(unevenly(10), rolling), {method});
    for (const double time : {0.0, 3.3, track.spans()[0].stop}) {
      EXPECT_LT((track.at(time).angular_velocity - Eigen::Vector3d(M_PI / 90, 0, 0)).norm(), 1e-14);
    }
  }
}

TEST(Track, NeedsAnInstrumentAndASkyFrameForPointings) {
  Telemetry telemetry = sampled({0, 1}, drifting);
  const std::vector<double> times = {0.5};
  const Track bare(clean(telemetry));
  EXPECT_LT(arcsec_between(bare.quaternions(times)[0], drifting(0.5)), 1e-9);
  EXPECT_THAT([&] { bare.pointing(times); }, throws<ConventionError>("no instrument"));
  telemetry.frame = "ITRF";
  EXPECT_THAT([&] { track_of(telemetry).pointing(times); }, throws<ConventionError>("ITRF"));
}

TEST(Track, RefusesWrongOptionsAndArrays) {
  const Telemetry telemetry = sampled({0, 1}, drifting);
  EXPECT_THROW(track_of(telemetry, {.max_gap = NAN}), UsageError);
  EXPECT_THROW(track_of(telemetry, {.extrapolate = -1}), UsageError);
  EXPECT_THROW(track_of(telemetry, {.vector_target = "MMX"}), UsageError);
  std::vector<double> three(3);
  EXPECT_THAT([&] { track_of(telemetry).evaluate(three, {.quaternions = three}); },
              throws<UsageError>("need 12"));
}

TEST(Spline, FollowsASignFlip) {
  const Track track =
      track_of(sampled(evenly(0, 4),
                       [](double t) { return (t == 2 ? -1 : 1) * chandra_quaternion(10 * t); }),
               {Method::spline});
  EXPECT_NEAR(ra_at(track, 1.5), 15, 1e-12);
}

TEST(Spline, IsExactForASteadyAccelerationAtUnevenTimes) {
  const auto speeding = [](double t) { return chandra_quaternion(0.3 * t * t + 1); };
  const Track track = track_of(sampled(unevenly(12), speeding), {Method::spline});
  for (const double time : evenly(0, 9, 0.37))
    EXPECT_NEAR(ra_at(track, time), 0.3 * time * time + 1, 1e-11);
}

TEST(Spline, HasAContinuousAngularVelocityThatIsItsDerivative) {
  for (const double speed : {1.0, 15.0}) {
    const auto times = unevenly(20);
    const Track track = track_of(sampled(times, [speed](double t) { return tumbling(speed * t); }),
                                 {Method::spline});
    for (std::size_t i = 1; i + 1 < times.size(); ++i) {
      const Eigen::Vector3d at_sample = track.at(times[i]).angular_velocity;
      EXPECT_LT((track.at(times[i] - 1e-9).angular_velocity - at_sample).norm(), 1e-8);
      EXPECT_LT((track.at(times[i] + 1e-9).angular_velocity - at_sample).norm(), 1e-8);
      const double time = times[i] + 0.3;
      const Rotation change = track.at(time - 1e-5).sky_from_body.value().inverse() *
                              track.at(time + 1e-5).sky_from_body.value();
      EXPECT_LT((change.as_rotation_vector() / 2e-5 - track.at(time).angular_velocity).norm(),
                1e-8);
    }
  }
}

TEST(Spline, StopsAtGapsAndIsLocal) {
  const std::vector<double> times = evenly(0, 30);
  Telemetry with_more = sampled(times, tumbling);
  for (const double time : evenly(60, 70)) {
    with_more.times.push_back(time);
    with_more.quaternions.push_back(drifting(time));
  }
  const Track whole = track_of(sampled(times, tumbling), {Method::spline});
  const auto queries = evenly(0, 30, 0.25);
  EXPECT_EQ(all_results(track_of(with_more, {Method::spline}), queries),
            all_results(whole, queries));
  // The curve takes one step on each side, and its error estimate four.
  const auto inner = evenly(12, 18, 0.25);
  EXPECT_EQ(track_of(sampled(evenly(11, 19), tumbling), {Method::spline}).pointing(inner).ra,
            whole.pointing(inner).ra);
  EXPECT_EQ(all_results(track_of(sampled(evenly(8, 22), tumbling), {Method::spline}), inner),
            all_results(whole, inner));
}

TEST(Batch, AnAnswerDoesNotDependOnItsNeighboursOrItsThread) {
  std::vector<double> samples = unevenly(400);
  samples.erase(samples.begin() + 100, samples.begin() + 130);
  std::vector<double> queries = evenly(-10, 410, 0.02);
  queries.insert(queries.end(), samples.begin(), samples.end());
  std::sort(queries.begin(), queries.end());
  std::vector<std::size_t> order(queries.size());
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), std::mt19937(3));
  std::vector<double> shuffled(order.size());
  std::transform(order.begin(), order.end(), shuffled.begin(),
                 [&](std::size_t i) { return queries[i]; });

  for (const std::string& target : vector_targets()) {
    for (const Method method : every_method) {
      const Track track = track_of(sampled(samples, tumbling),
                                   {.method = method, .extrapolate = 3, .vector_target = target});
      const auto sorted = all_results(track, queries);
      const auto scattered = all_results(track, shuffled, 3);
      for (std::size_t k = 0; k < order.size(); ++k)
        ASSERT_EQ(scattered[k], sorted[order[k]]) << target << shuffled[k];
      for (std::size_t i = 0; i < queries.size(); i += 97)
        ASSERT_EQ(all_results(track, {queries[i]})[0], sorted[i]);
    }
  }
}

TEST(Batch, ATrackCanBeSharedBetweenThreads) {
  const Track track = track_of(sampled(unevenly(200), tumbling), {Method::spline});
  const auto queries = evenly(0, 190, 0.05);
  std::vector<std::vector<std::string>> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (auto& result : results) threads.emplace_back([&] { result = all_results(track, queries); });
  for (std::thread& thread : threads) thread.join();
  EXPECT_THAT(results, testing::Each(all_results(track, queries)));
}

TEST(Batch, AnglesDoNotDependOnTheSign) {
  // Each track starts with w >= 0, so after half a turn they hold opposite quaternions.
  const Track early = track_of(sampled(evenly(0, 100), tumbling));
  const Track late = track_of(sampled(evenly(80, 100), tumbling));
  const auto queries = evenly(85, 95, 0.1);
  ASSERT_LT(early.quaternions(queries)[0].dot(late.quaternions(queries)[0]), 0);
  EXPECT_EQ(early.pointing(queries).ra, late.pointing(queries).ra);
  EXPECT_EQ(early.pointing(queries).roll, late.pointing(queries).roll);
}

}  // namespace attitude::test
