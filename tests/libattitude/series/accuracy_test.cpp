// Against mpmath at 50 digits, on every vector target. The comparisons are made in long double.
#include <Eigen/Geometry>
#include <fstream>
#include <sstream>

#include "attitude/series/vector_target.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

using Real = long double;
using ExactMatrix = Eigen::Matrix<Real, 3, 3>;
constexpr Real exact_pi = std::numbers::pi_v<Real>;

struct ReferenceCase {
  std::string kind;
  Telemetry samples;
  double time = 0.0;
  ExactMatrix matrix;
};

std::vector<ReferenceCase> reference_cases() {
  std::vector<ReferenceCase> cases;
  std::ifstream file(data_file("reference/interpolation.txt"));
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream in(line);
    ReferenceCase& one = cases.emplace_back();
    std::array<double, 4> q{};
    in >> one.kind;
    for (int i = 0; i < 2; ++i) {
      in >> one.samples.times.emplace_back() >> q[0] >> q[1] >> q[2] >> q[3];
      one.samples.quaternions.push_back(Quaternion::from_array(q, QuaternionOrder::xyzw));
    }
    in >> one.time >> q[0] >> q[1] >> q[2] >> q[3];
    for (int i = 0; i < 9; ++i) in >> one.matrix(i / 3, i % 3);
    EXPECT_TRUE(in) << line;
  }
  return cases;
}

// For a small rotation this is its angle; a matrix that is no rotation counts against it too.
double arcsec_apart(const ExactMatrix& a, const ExactMatrix& b) {
  return static_cast<double>((a - b).norm() / std::sqrt(Real{2}) * 648000 / exact_pi);
}

ExactMatrix turn(int axis, Real degrees) {
  return Eigen::AngleAxis<Real>(degrees * exact_pi / 180, Eigen::Matrix<Real, 3, 1>::Unit(axis))
      .toRotationMatrix();
}

ExactMatrix exact_matrix(const Quaternion& q) {
  return Eigen::Quaternion<Real>(q.w(), q.x(), q.y(), q.z()).normalized().toRotationMatrix();
}

// Each mission's own formula for the rotation that its three angles stand for.
const std::vector<std::pair<Instrument, std::function<ExactMatrix(Real, Real, Real)>>>& formulas() {
  using enum BodyAxis;
  static const std::vector<std::pair<Instrument, std::function<ExactMatrix(Real, Real, Real)>>>
      all = {{chandra(),
              [](Real ra, Real dec, Real roll) -> ExactMatrix {
                return turn(2, ra) * turn(1, -dec) * turn(0, roll);
              }},
             {Instrument::from_axes(plus_z, plus_y, RollSense::east),
              [](Real ra, Real dec, Real roll) -> ExactMatrix {
                return turn(2, ra) * turn(1, 90 - dec) * turn(2, 90 - roll);
              }},
             {Instrument::from_axes(plus_y, plus_z, RollSense::west),
              [](Real ra, Real dec, Real roll) -> ExactMatrix {
                return turn(2, ra - 90) * turn(0, dec) * turn(1, roll);
              }}};
  return all;
}

}  // namespace

TEST(Accuracy, SlerpMatrixAndAnglesAreWithinANanoArcsecond) {
  const std::vector<ReferenceCase> cases = reference_cases();
  ASSERT_GT(cases.size(), 100);
  std::map<std::string, double> worst;
  for (const ReferenceCase& one : cases) {
    const auto check = [&](const std::string& what, const ExactMatrix& found) {
      const double error = arcsec_apart(found, one.matrix);
      EXPECT_LT(error, 1e-9) << what << ", " << one.kind << ", time " << one.time;
      worst[what] = std::max(worst[what], error);
    };
    const auto& [times, ends] = std::tie(one.samples.times, one.samples.quaternions);
    const Rotation scalar =
        slerp(Rotation::from_quaternion(ends[0]), Rotation::from_quaternion(ends[1]),
              (one.time - times[0]) / (times[1] - times[0]));
    check("scalar slerp", exact_matrix(scalar.as_quaternion()));
    check("scalar matrix", scalar.as_matrix().cast<Real>());
    for (const auto& [instrument, rebuild] : formulas()) {
      const auto [ra, dec, roll] = instrument.pointing(scalar);
      check("scalar angles", rebuild(ra.degrees(), dec.degrees(), roll.degrees()));
      for (const std::string& target : vector_targets()) {
        const Track track =
            track_of(one.samples, {.instrument = instrument, .vector_target = target});
        const std::vector<double> time = {one.time};
        const Pointings found = track.pointing(time);
        check(target + " slerp", exact_matrix(track.quaternions(time)[0]));
        check(target + " matrix", track.matrices(time)[0].cast<Real>());
        check(target + " angles", rebuild(found.ra[0], found.dec[0], found.roll[0]));
      }
    }
  }
  for (const auto& [what, error] : worst) std::cout << what << ": " << error << " arcsec\n";
}

}  // namespace attitude::test
