// Published values, contracts and refusals. Other numbers are checked by `attitude validate`.
#include <climits>

#include "attitude/geometry/decomposition.hpp"
#include "attitude/geometry/matrix.hpp"
#include "attitude/geometry/movement.hpp"
#include "attitude/geometry/observer.hpp"
#include "support.hpp"

namespace attitude::test {

using Eigen::Vector3d;

TEST(Observer, FollowsMaillotsWorkedExample) {
  Observer observer;
  EXPECT_EQ(observer.observer_from_world().translation(), Vector3d(-1, 0, 0));
  observer.set_position({2, 0, 0});
  EXPECT_EQ(observer.observer_from_world().translation(), Vector3d(-2, 0, 0));
  observer.translate({0, 0, 1});
  EXPECT_EQ(observer.observer_from_world().translation(), Vector3d(-2, 0, -1));
  const Angle angle = Angle::from_radians(-std::atan(0.5));
  for (const Observer& turned :
       {Observer(observer).rotate(Rotation::about_y(angle)), Observer(observer).look_at({0, 0, 0}),
        Observer(observer).move("pitch down 26.56505118 degrees")}) {
    const Displacement view = turned.observer_from_world();
    EXPECT_LT((view.translation() - Vector3d(-2.2360680, 0, 0)).norm(), 1e-7);
    const auto published = Quaternion::from_wxyz(0.9732490, 0, 0.2297529, 0);
    EXPECT_LT(arcsec_between(view.rotation().as_quaternion(), published), 0.02);
    Eigen::Matrix4d rows;
    rows << 1, -2.24, 0, 0, 0, 0.89, 0, -0.45, 0, 0, 1, 0, 0, 0.45, 0, 0.89;
    EXPECT_LT((turned.as_maillot_matrix() - rows).norm(), 0.01);
  }
}

TEST(Observer, StaysWhereItWasAfterAMistake) {
  Observer observer;
  EXPECT_THROW(observer.move("forward 1, sideways 2"), UsageError);
  EXPECT_THAT(
      [&] {
        observer.look_at({0, 0, 7}, {0, 0, 0});
      },
      throws<UsageError>("the up direction"));
  EXPECT_THAT(
      [&] {
        observer.look_at({1, 0, 0});
      },
      throws<UsageError>("eye to the target is zero"));
  EXPECT_EQ(observer.as_matrix(), Observer().as_matrix());
}

TEST(Movements, AreMadeInTheFrameThatTheLastOneLeft) {
  const Displacement moved = parse_movements(" Forward 10;turn RIGHT 90 deg ,forward 2, up -1\r\n");
  EXPECT_LT((moved.translation() - Vector3d(-10, 2, -1)).norm(), 1e-14);
}

TEST(Movements, AMistakeIsPlacedAndExplained) {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"", "movement 1, column 1: found the end; expected one of forward"},
      {"up 1, forwrd 2", "movement 2, column 7: found \"forwrd\""},
      {"turn 20 degrees", "column 6: found \"20\"; expected one of left, right"},
      {"turn left 20", "column 13: found the end; expected one of degrees"},
      {"up nan", "expected a distance"},
      {"pitch left 3 deg", "expected up, down or an angle"},
      {"up 1 down 2", "column 6: found \"down\"; expected a comma"},
      {"up 1,", "movement 2, column 6"}};
  for (const auto& mistake : mistakes)
    EXPECT_THAT([&] { parse_movements(mistake.first); }, throws<UsageError>(mistake.second));
}

TEST(Transform, GoesInAndOutInEitherOrder) {
  const std::array<double, 16> rows = {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 0, 0, 0, 2};
  const Transform transform = Transform::from_array(rows, MatrixOrder::row_major);
  EXPECT_THAT(transform.as_array(MatrixOrder::row_major),
              ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 0, 0, 1));
  EXPECT_THAT(transform.as_array(MatrixOrder::column_major),
              ElementsAre(1, 5, 9, 0, 2, 6, 10, 0, 3, 7, 11, 0, 4, 8, 12, 1));
  EXPECT_EQ(transform.apply_to_direction({1, 0, 0}), Vector3d(1, 5, 9));
  EXPECT_THAT([&] { Transform::from_array(rows, MatrixOrder::column_major); },
              throws<UsageError>("not affine: its last row is (8, 16, 24, 2)"));
}

TEST(Transform, TakesAnyPower) {
  EXPECT_EQ(Transform::from_translation({1, 0, 0}).pow(INT_MIN).translation().x(), INT_MIN);
  EXPECT_THAT([] { Transform::from_scale({2, 1, 1}).pow(2000); }, throws<UsageError>("not finite"));
}

TEST(Transform, KeepsNormalsOutwardAndGivesNanWhereThereIsNone) {
  EXPECT_EQ(Transform::from_reflection({1, 0, 0}).apply_to_normal({3, 0, 0}), Vector3d(-1, 0, 0));
  const Transform flattening = Transform::from_scale({2, 3, 0});
  EXPECT_EQ(flattening.apply_to_normal({1, 1, 1}), Vector3d(0, 0, 1));
  EXPECT_TRUE(flattening.apply_to_normal({1, 0, 0}).hasNaN());
  const Rotation axes = Rotation::from_quaternion(tumbling(7));
  EXPECT_TRUE(Transform::from_scale({2, 0, 0}, axes).apply_to_normal({1, 2, 3}).hasNaN());
}

TEST(Transform, RefusesWhatHasNoMeaning) {
  EXPECT_THAT(
      [] {
        Transform::from_translation({0, INFINITY, 0});
      },
      throws<UsageError>("the translation is not finite: element 2"));
  EXPECT_THAT([] { Transform::from_shear(Axis::x, Axis::x, 1); }, throws<UsageError>("different"));
  EXPECT_THAT(
      [] {
        Transform::from_scale({1, 0, 1}).inverse();
      },
      throws<UsageError>("row 2 is zero"));
  EXPECT_THAT(
      [] {
        Displacement::from_transform(Transform::from_scale({1, 1, 2}));
      },
      throws<UsageError>("no rotation"));
  EXPECT_THAT([] { checked_inverse(Eigen::MatrixXd::Ones(2, 3)); }, throws<UsageError>("2 by 3"));
}

TEST(Matrix, WithNanPassesNoTestAndAPointAtInfinityIsNan) {
  Eigen::Matrix3d matrix = Eigen::Matrix3d::Identity();
  matrix(1, 2) = NAN;
  EXPECT_FALSE(is_rotation(matrix) || is_isotropic(matrix) || is_reflection(-matrix));
  EXPECT_FALSE(is_isotropic(Eigen::Matrix3d::Zero()));
  Eigen::Matrix4d perspective = Eigen::Matrix4d::Identity();
  perspective.row(3) << 0, 0, 1, 0;
  EXPECT_TRUE(project_points(perspective, Vector3d(1, 2, 0)).array().isNaN().all());
}

TEST(Matrix, IsDrawnToTheScaleOfItsLargestElement) {
  EXPECT_EQ(draw_bars(Eigen::Vector2d(-4, 2)),
            "[##########|          ]\n[          |#####     ]\n");
}

}  // namespace attitude::test
