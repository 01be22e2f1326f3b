// Contracts and refusals. The numbers are checked by `attitude validate`.
#include <set>

#include "attitude/core/euler.hpp"
#include "attitude/core/fit.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/core/vectors.hpp"
#include "attitude/sky/direction.hpp"
#include "support.hpp"

namespace attitude::test {

using Eigen::Vector3d;

TEST(Euler, HasTwentyFourConventionsThatParseFromTheirNames) {
  std::set<std::string> names;
  for (const EulerConvention& convention : EulerConvention::all()) {
    names.insert(convention.name());
    EXPECT_EQ(EulerConvention::parse(convention.name()), convention);
  }
  EXPECT_EQ(names.size(), 24);
  EXPECT_EQ(EulerConvention::parse("Intrinsic-312").name(), "intrinsic-zxy");
  EXPECT_EQ(EulerConvention::parse("aerospace").name(), "intrinsic-zyx");
  EXPECT_EQ(EulerConvention::parse("graphics").name(), "extrinsic-yxz");
}

TEST(Euler, GuessesNoConvention) {
  EXPECT_THAT([] { EulerConvention::parse("ZYX"); }, throws<UsageError>("intrinsic-zyx if"));
  EXPECT_THAT([] { EulerConvention::parse("intrinsic-zzx"); }, throws<UsageError>("must differ"));
  for (const char* text : {"", "zy", "intrinsic-zyw", "intrinsic-zyzy", "body-zyz"})
    EXPECT_THAT([text] { EulerConvention::parse(text); }, throws<UsageError>("no Euler")) << text;
}

TEST(Euler, ReportsGimbalLockAndThenPutsAllInTheFirstAngle) {
  for (const EulerConvention& convention : EulerConvention::all()) {
    const Angle low = convention.axes()[0] == convention.axes()[2] ? 0.0_deg : -90.0_deg;
    const auto found = [&convention](Angle second) {
      return Rotation::from_euler(convention, {50.0_deg, second, 20.0_deg}).as_euler(convention);
    };
    for (const Angle lock : {low, low + 180.0_deg}) {
      const EulerAngles angles = found(lock);
      EXPECT_TRUE(angles.gimbal_lock) << convention.name();
      EXPECT_NEAR(std::abs(angles.first.degrees() - 50.0), 20.0, 1e-12);
      EXPECT_EQ(angles.second, lock);
      EXPECT_EQ(angles.third, 0.0_deg);
    }
    EXPECT_TRUE(found(low + 1e-12_rad).gimbal_lock);
    EXPECT_FALSE(found(low + 1e-6_rad).gimbal_lock);
  }
}

TEST(Rotation, GivesItsAxisWithAnAngleOfAtMostAHalfTurn) {
  const Rotation rotation = Rotation::about_x(270.0_deg);
  EXPECT_EQ(rotation.as_axis_angle().axis, Vector3d(-1, 0, 0));
  EXPECT_NEAR(rotation.as_axis_angle().angle.degrees(), 90.0, 1e-13);
  EXPECT_NEAR(rotation.as_lat_lon_angle().longitude.degrees(), 270.0, 1e-13);
  EXPECT_NEAR(swing_twist(rotation, {2, 0, 0}).twist_angle.degrees(), -90.0, 1e-13);
  EXPECT_EQ(Rotation().as_axis_angle().axis, Vector3d(0, 0, 1));
}

TEST(Rotation, GoesToAndFromTheAxesOfItsFrame) {
  const Rotation frame = Rotation::from_axes({0, 1, 0}, {0, 0, 1}, {1, 0, 0});
  EXPECT_THAT(frame.as_quaternion().as_xyzw(), ElementsAre(0.5, 0.5, 0.5, 0.5));
  EXPECT_EQ(frame.frame_axis(Axis::y), Vector3d(0, 0, 1));
  EXPECT_THAT(
      [] {
        Rotation::from_axes({1, 0, 0}, {0, 1, 0}, {0, 0.6, 0.8});
      },
      throws<UsageError>("columns 2 and 3"));
  EXPECT_THAT(
      [] {
        Rotation::from_axes({1, 0, 0}, {0, 2, 0}, {0, 0, 1});
      },
      throws<UsageError>("column 2 has length 2"));
}

TEST(Vectors, NameTheOneThatHasNoDirection) {
  EXPECT_THAT(
      [] {
        angle_between({1, 0, 0}, {0, 0, 0});
      },
      throws<UsageError>("the second direction is zero"));
  EXPECT_THAT(
      [] {
        shortest_rotation({1, NAN, 0}, {1, 0, 0});
      },
      throws<UsageError>("the first direction is not finite: element 2"));
  EXPECT_THAT(
      [] {
        basis_from_directions({1, 2, 3}, {-2, -4, -6});
      },
      throws<UsageError>("one line"));
}

TEST(Direction, HasNoSeparationFromItselfAndPassesNanOn) {
  const Direction place{10.0_deg, -20.0_deg};
  EXPECT_EQ(separation(place, {370.0_deg, -20.0_deg}), 0.0_deg);
  EXPECT_EQ(position_angle(place, place), 0.0_deg);
  EXPECT_NEAR(position_angle({}, {-1.0_deg, 0.0_deg}).degrees(), 270.0, 1e-13);
  EXPECT_TRUE(std::isnan(separation(place, {Angle::from_degrees(NAN), {}}).degrees()));
  EXPECT_TRUE(std::isnan(position_angle(place, {{}, Angle::from_degrees(NAN)}).degrees()));
}

TEST(Spline, AboutOneAxisIsTheSplineOfTheAngleAcrossTheWrap) {
  const std::array keys = {Rotation::about_z(100.0_deg), Rotation::about_z(170.0_deg),
                           Rotation::about_z(-160.0_deg), Rotation::about_z(-30.0_deg)};
  const auto miss = [](const Rotation& found, double degrees) {
    return arcsec_between(found.as_quaternion(), chandra_quaternion(degrees));
  };
  EXPECT_LT(miss(cardinal_spline(keys, 1.5), (-100 + 9 * 170 + 9 * 200 - 330) / 16.0), 1e-9);
  EXPECT_LT(miss(cardinal_spline(keys, 0.5), (-30 + 9 * 100 + 9 * 170 - 200) / 16.0), 1e-9);
  EXPECT_LT(miss(cardinal_spline(keys, 2.5), (-170 + 9 * 200 + 9 * 330 - 460) / 16.0), 1e-9);
  EXPECT_LT(miss(cardinal_spline(keys, 3.0), 330), 1e-9);
  EXPECT_LT(miss(cubic_through(keys, 2.0 / 3.0), 200), 1e-9);
  EXPECT_THAT([&keys] { cardinal_spline(keys, 3.5); }, throws<UsageError>("at 0 to 3"));
  EXPECT_THAT([] { cardinal_spline({}, 0.0); }, throws<UsageError>("two keys"));
}

TEST(Spline, HasContinuousAngularVelocity) {
  std::vector<Rotation> keys;
  for (const double time : {0, 9, 30, 37, 60})
    keys.push_back(Rotation::from_quaternion(tumbling(time)));
  const auto rate = [&keys](double step) -> Vector3d {
    return (keys[2].inverse() * cardinal_spline(keys, 2 + step, 0.3)).as_rotation_vector() / step;
  };
  EXPECT_GT(rate(1e-7).norm(), 0.1);
  EXPECT_LT((rate(1e-7) - rate(-1e-7)).norm(), 1e-5);
}

TEST(Fit, SaysWhichInputIsWrong) {
  const std::vector<Vector3d> axes = {{1, 0, 0}, {0, 1, 0}};
  const auto fit = [&axes](const std::vector<Vector3d>& to, const std::vector<double>& weights) {
    return [&axes, to, weights] { fit_rotation(axes, to, weights); };
  };
  EXPECT_THAT(fit({{1, 0, 0}}, {}), throws<UsageError>("has 2 and `to` has 1"));
  EXPECT_THAT(fit({{1, 0, 0}, {0, 0, 0}}, {}), throws<UsageError>("to[1]: the vector is zero"));
  EXPECT_THAT(fit(axes, {1}), throws<UsageError>("1 weight for 2 pairs"));
  EXPECT_THAT(fit(axes, {1, -1}), throws<UsageError>("weights[1] is -1"));
  EXPECT_THAT(fit(axes, {NAN, 1}), throws<UsageError>("weights[0] is nan"));
  EXPECT_THAT(fit(axes, {0, 0}), throws<UsageError>("every weight is zero"));
  EXPECT_THAT(fit(axes, {1, 0}), throws<UsageError>("do not determine"));
  EXPECT_THAT([] { mean_rotation({}); }, throws<UsageError>("no rotation was given"));
}

TEST(Fit, WithoutWeightsCountsEachOnce) {
  // Each axis is seen by the two directions across it.
  const std::vector<Vector3d> axes = {{1, 0, 0}, {0, 5, 0}, {0, 0, 1}};
  EXPECT_TRUE(fit_rotation(axes, axes).covariance.isApprox(Eigen::Matrix3d::Identity() / 2));
  const std::array rotations = {Rotation::about_z(350.0_deg), Rotation::about_z(30.0_deg)};
  EXPECT_LT(arcsec_between(mean_rotation(rotations).as_quaternion(), chandra_quaternion(10)), 1e-9);
}

}  // namespace attitude::test
