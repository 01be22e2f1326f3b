#include "support.hpp"

namespace attitude::test {

TEST(Angle, ComesBackInItsOwnUnitBitForBit) {
  EXPECT_EQ(Angle::from_degrees(123.456).degrees(), 123.456);
  EXPECT_EQ(Angle::from_radians(0.7).radians(), 0.7);
  EXPECT_DOUBLE_EQ((180.0_deg).radians(), M_PI);
  EXPECT_DOUBLE_EQ((1.0_rad).arcsec(), 206264.80624709636);
  EXPECT_DOUBLE_EQ((90.0_deg + 1.0_rad).radians(), M_PI / 2 + 1.0);
  EXPECT_LT(57.0_deg, 1.0_rad);
}

TEST(Angle, SineAndCosineAreExactAtRightAngles) {
  EXPECT_EQ((90.0_deg).cos(), 0.0);
  EXPECT_EQ((-90.0_deg).sin(), -1.0);
  EXPECT_EQ((540.0_deg).cos(), -1.0);
  for (const double degrees : evenly(-400, 400, 17)) {
    const long double radians = degrees * std::numbers::pi_v<long double> / 180;
    EXPECT_NEAR(Angle::from_degrees(degrees).sin(), static_cast<double>(std::sin(radians)), 3e-16);
    EXPECT_NEAR(Angle::from_degrees(degrees).cos(), static_cast<double>(std::cos(radians)), 3e-16);
  }
}

TEST(Angle, WrapsIntoOneTurn) {
  EXPECT_EQ((-30.0_deg).wrapped().degrees(), 330.0);
  EXPECT_EQ((720.0_deg).wrapped().degrees(), 0.0);
  EXPECT_EQ(Angle::from_degrees(-1e-20).wrapped().degrees(), 0.0);
}

}  // namespace attitude::test
