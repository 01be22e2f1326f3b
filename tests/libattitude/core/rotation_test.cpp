#include "support.hpp"

namespace attitude::test {

TEST(Quaternion, FollowsHamiltonsRule) {
  const auto product = Quaternion::from_wxyz(1, 2, 3, 4) * Quaternion::from_wxyz(5, 6, 7, 8);
  EXPECT_THAT(product.as_wxyz(), ElementsAre(-60, 12, 30, 24));
}

TEST(Quaternion, NormalisesAtAnyScale) {
  for (const double scale : {1e-320, 1e-200, 1.0, 1e200, 4e307}) {
    const Quaternion unit = Quaternion::from_xyzw(3 * scale, 0, 0, 4 * scale).normalized();
    EXPECT_NEAR(unit.x(), 0.6, 1e-15) << scale;
    EXPECT_EQ(unit.normalized(), unit);
  }
}

TEST(Rotation, IsActiveAndRightHanded) {
  EXPECT_TRUE(Rotation::about_z(90.0_deg).apply({1, 0, 0}).isApprox(Eigen::Vector3d(0, 1, 0)));
  EXPECT_TRUE(Rotation::about_x(90.0_deg).apply({0, 1, 0}).isApprox(Eigen::Vector3d(0, 0, 1)));
  EXPECT_TRUE(Rotation::about_y(90.0_deg).apply({0, 0, 1}).isApprox(Eigen::Vector3d(1, 0, 0)));
  const Rotation x_then_z = Rotation::about_z(90.0_deg) * Rotation::about_x(90.0_deg);
  EXPECT_TRUE(x_then_z.apply({0, 0, 1}).isApprox(Eigen::Vector3d(1, 0, 0)));
}

TEST(Rotation, RefusesWhatIsNoRotation) {
  EXPECT_THAT([] { Rotation::from_quaternion(Quaternion::from_xyzw(0, 0, 0, 0)); },
              throws<UsageError>("zero"));
  EXPECT_THAT([] { Rotation::from_quaternion(Quaternion::from_xyzw(NAN, 0, 0, 1)); },
              throws<UsageError>("not finite"));
  EXPECT_THAT([] { Rotation::from_matrix(-Eigen::Matrix3d::Identity()); },
              throws<UsageError>("reflection"));
  EXPECT_THAT([] { Rotation::from_matrix(2 * Eigen::Matrix3d::Identity()); },
              throws<UsageError>("orthonormal"));
}

TEST(Rotation, SlerpIsExactAtItsEnds) {
  const Rotation a = Rotation::from_quaternion(tumbling(3));
  const Rotation b = Rotation::from_quaternion(tumbling(20));
  EXPECT_EQ(slerp(a, b, 0.0).as_quaternion(), a.as_quaternion());
  EXPECT_EQ(slerp(a, b, 1.0).as_quaternion(), b.as_quaternion());
  EXPECT_EQ(slerp(a, a, 0.3).as_quaternion(), a.as_quaternion());
}

}  // namespace attitude::test
