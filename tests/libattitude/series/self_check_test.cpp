#include "attitude/series/self_check.hpp"

#include "support.hpp"

namespace attitude::test {
namespace {

struct Checked {
  Telemetry telemetry;
  OwnAngles angles;
};

// 100 rows whose angles are right in Chandra's convention. `stored` says what became of each
// quaternion.
Checked with_angles(const std::function<Quaternion(const Quaternion&, double)>& stored,
                    double still_until = 0) {
  Checked file;
  for (const double t : evenly(0, 99)) {
    const double k = std::max(t - still_until, 0.0);
    file.telemetry.times.push_back(t);
    file.telemetry.quaternions.push_back(stored(chandra_quaternion(3 * k, 0.7 * k, 2 * k), t));
    file.angles.degrees.insert(file.angles.degrees.end(), {3 * k, 0.7 * k, 2 * k});
  }
  return file;
}

SelfCheckReport checked(Checked& file, std::optional<Trust> trust = {}) {
  return self_check(file.telemetry, file.angles, {.instrument = chandra(), .trust = trust});
}

}  // namespace

TEST(SelfCheck, FlagsTheSpansThatDisagree) {
  const auto shifted = [](const Quaternion& q, double t) {
    return t >= 20 && t < 30 ? q * chandra_quaternion(0.01) : q;
  };
  Checked file = with_angles(shifted);
  const SelfCheckReport report = checked(file);
  EXPECT_EQ(report.disagreements.rows, 10);
  EXPECT_EQ(report.disagreements.runs.at(0).span, (TimeSpan{20, 29}));
  EXPECT_NEAR(report.worst_arcsec, 36, 1e-4);
  EXPECT_EQ(file.telemetry.flags[25], flag::angles_disagree);
  EXPECT_EQ(file.telemetry.flags[30], 0);
  EXPECT_NEAR(arcsec_between(file.telemetry.quaternions[25], chandra_quaternion(75, 17.5, 50)), 36,
              1e-6);
  EXPECT_EQ(checked(file, Trust::angles).rows_replaced, 100);
  EXPECT_LT(arcsec_between(file.telemetry.quaternions[25], chandra_quaternion(75, 17.5, 50)), 1e-9);
}

TEST(SelfCheck, FindsAWrongDirectionThoughMostRowsAreTheIdentity) {
  Checked file = with_angles([](const Quaternion& q, double) { return q.conjugate(); }, 90);
  EXPECT_THAT([&] { checked(file); }, throws<ConventionError>("--direction sky-to-body"));
}

TEST(SelfCheck, FindsAWrongDirectionThoughEveryRowIsOffALittle) {
  Checked file = with_angles(
      [](const Quaternion& q, double) { return (q * chandra_quaternion(0.01)).conjugate(); });
  EXPECT_THAT([&] { checked(file, Trust::quaternions); },
              throws<ConventionError>("--direction sky-to-body"));
}

TEST(SelfCheck, ASmallOffsetThroughoutIsNoWrongConvention) {
  Checked file =
      with_angles([](const Quaternion& q, double) { return q * chandra_quaternion(0.01); });
  EXPECT_EQ(checked(file).disagreements.rows, 100);
  EXPECT_TRUE(checked(file).confirms_convention);
}

TEST(SelfCheck, UnrelatedColumnsNeedAChoice) {
  Checked file = with_angles([](const Quaternion&, double t) { return tumbling(7 * t + 5); });
  EXPECT_THAT([&] { checked(file); }, throws<ConventionError>("--trust"));
  EXPECT_EQ(checked(file, Trust::quaternions).disagreements.rows, 100);
  EXPECT_FALSE(checked(file, Trust::quaternions).confirms_convention);
}

TEST(SelfCheck, SkipsRowsThatCannotBeCompared) {
  Checked file = with_angles([](const Quaternion& q, double t) { return t < 60 ? q * 0.0 : q; });
  file.angles.degrees.back() = NAN;
  const SelfCheckReport report = checked(file);
  EXPECT_EQ(report.rows_compared, 39);
  EXPECT_LT(report.worst_arcsec, 1e-9);
}

TEST(SelfCheck, RanksEveryReading) {
  const Checked file = with_angles([](const Quaternion& q, double) {
    return Quaternion::from_array(q.as_wxyz(), QuaternionOrder::xyzw);
  });
  const std::vector<Reading> readings = rank_readings(file.telemetry, file.angles, {});
  ASSERT_EQ(readings.size(), 192);
  EXPECT_EQ(readings[0].as_options(),
            "--order wxyz --direction body-to-sky --boresight +X --roll-axis +Z --roll-sense west");
  EXPECT_EQ(readings[0].fraction_agreeing, 1.0);
  EXPECT_LT(readings[1].fraction_agreeing, 0.1);
}

}  // namespace attitude::test
