// One set of group laws for rotations, displacements and transforms. The seed is fixed.
#include <rapidcheck.h>

#include "attitude/core/euler.hpp"
#include "attitude/geometry/decomposition.hpp"
#include "attitude/geometry/displacement.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

// From -1 to 1, and often exactly 0 or 1 or tiny, which makes half turns and gimbal locks.
double any_number() {
  if (*rc::gen::resize(100, rc::gen::inRange(0, 3)) == 0)
    return *rc::gen::element(0.0, 0.0, 1.0, -1.0, 1e-15, -1e-8);
  return *rc::gen::resize(100, rc::gen::inRange(-1000000, 1000001)) / 1e6;
}

Eigen::Vector3d any_vector() { return {any_number(), any_number(), any_number()}; }

template <class Group>
Group any_element();

template <>
Rotation any_element() {
  const Eigen::Vector3d v = any_vector();
  const auto q = Quaternion::from_xyzw(v.x(), v.y(), v.z(), any_number());
  return q.norm() == 0.0 ? Rotation() : Rotation::from_quaternion(q);
}

template <>
Displacement any_element() {
  return {any_vector(), any_element<Rotation>()};
}

template <>
Transform any_element() {
  return Decomposition{*rc::gen::arbitrary<bool>(), any_vector().array().exp(), any_vector(),
                       any_element<Rotation>(), any_vector()}
      .as_transform();
}

bool is_close(const Eigen::MatrixXd& a, const Eigen::MatrixXd& b) {
  return (a - b).norm() <= 1e-13 * (1.0 + b.norm());
}

template <class Group>
bool is_same(const Group& a, const Group& b) {
  return is_close(a.as_matrix(), b.as_matrix());
}

void holds(const std::function<void()>& law) {
  rc::detail::TestParams params;
  params.seed = 1843;
  params.maxSuccess = 300;
  const auto result =
      rc::detail::checkTestable([&law] { law(); }, rc::detail::TestMetadata(), params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

template <class Group>
class GroupLaws : public testing::Test {};

using Groups = testing::Types<Rotation, Displacement, Transform>;

TYPED_TEST_SUITE(GroupLaws, Groups, );

TYPED_TEST(GroupLaws, TheProductIsAssociativeAndHasAnIdentity) {
  holds([] {
    const auto a = any_element<TypeParam>();
    const auto b = any_element<TypeParam>();
    const auto c = any_element<TypeParam>();
    RC_ASSERT(is_same((a * b) * c, a * (b * c)));
    RC_ASSERT(is_same(a * TypeParam(), a) && is_same(TypeParam() * a, a));
  });
}

TYPED_TEST(GroupLaws, TheInverseUndoesFromEitherSideAndReversesAProduct) {
  holds([] {
    const auto a = any_element<TypeParam>();
    const auto b = any_element<TypeParam>();
    RC_ASSERT(is_same(a * a.inverse(), TypeParam()) && is_same(a.inverse() * a, TypeParam()));
    RC_ASSERT(is_same((a * b).inverse(), b.inverse() * a.inverse()));
  });
}

TYPED_TEST(GroupLaws, TheProductActsRightToLeftAsItsMatricesDo) {
  holds([] {
    const auto a = any_element<TypeParam>();
    const auto b = any_element<TypeParam>();
    const Eigen::Vector3d point = any_vector();
    RC_ASSERT(is_close((a * b).apply(point), a.apply(b.apply(point))));
    RC_ASSERT(is_close((a * b).as_matrix(), a.as_matrix() * b.as_matrix()));
  });
}

TEST(Laws, EveryFormOfARotationLeadsBackToIt) {
  holds([] {
    const auto r = any_element<Rotation>();
    const auto is_r = [&r](const Rotation& back) {
      return arcsec_between(back.as_quaternion(), r.as_quaternion()) < 1e-9;
    };
    for (const EulerConvention& convention : EulerConvention::all())
      RC_ASSERT(is_r(Rotation::from_euler(convention, r.as_euler(convention))));
    RC_ASSERT(is_r(Rotation::from_matrix(r.as_matrix())));
    RC_ASSERT(is_r(Rotation::from_rotation_vector(r.as_rotation_vector())));
    RC_ASSERT(is_r(Rotation::from_lat_lon_angle(r.as_lat_lon_angle())));
    const SwingTwist parts = swing_twist(r, {0, 0, 1});
    RC_ASSERT(is_r(parts.swing * parts.twist));
    RC_ASSERT(std::abs(parts.swing.as_quaternion().z()) < 1e-15);
  });
}

TEST(Laws, ATransformIsTheProductOfItsParts) {
  holds([] {
    const Transform transform = any_element<Transform>() * any_element<Transform>();
    RC_ASSERT(is_same(Decomposition::from_transform(transform).as_transform(), transform));
  });
}

}  // namespace
}  // namespace attitude::test
