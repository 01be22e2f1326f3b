#include "io/formats/spice/spice_frames.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "attitude/core/rotation.hpp"
#include "core/text.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

struct InertialFrame {
  std::string_view name;
  std::array<double, 4> j2000_from_frame;  // x, y, z and w
};

// In the order of their ids, from 1. The rotations are those that CSPICE N0067's pxform gives.
constexpr std::array<InertialFrame, 21> spice_inertial_frames = {{
    {"J2000", {0.0, 0.0, 0.0, 1.0}},
    {"B1950",
     {1.1671356114910463e-09, -0.0024295470386285598, 0.0055895728822172655, 0.9999814268156093}},
    {"FK4",
     {-1.9247932019785843e-09, -0.002429547038628077, 0.005590845494488747, 0.9999814197013082}},
    {"DE-118",
     {-1.963368694794008e-09, -0.0024295470386280463, 0.005590861371841793, 0.9999814196125386}},
    {"DE-96",
     {-1.251636128874948e-09, -0.0024295470386285173, 0.0055905684286178415, 0.9999814212503311}},
    {"DE-102",
     {3.667677529191605e-10, -0.0024295470386288117, 0.0055899023069946934, 0.9999814249741769}},
    {"DE-108",
     {-1.645047261712524e-09, -0.002429547038628283, 0.005590730353378844, 0.9999814203450497}},
    {"DE-111",
     {-2.295824659593431e-09, -0.002429547038627755, 0.005590998207960718, 0.9999814188474833}},
    {"DE-114",
     {-2.0891071332075676e-09, -0.002429547038627942, 0.005590913124740637, 0.9999814193231887}},
    {"DE-122",
     {-1.9636631642048583e-09, -0.0024295470386280463, 0.0055908614930429605, 0.9999814196118609}},
    {"DE-125",
     {-2.221618368070931e-09, -0.0024295470386278242, 0.005590967665266335, 0.9999814190182501}},
    {"DE-130",
     {-1.9230263855129563e-09, -0.002429547038628079, 0.005590844767281739, 0.9999814197053739}},
    {"GALACTIC",
     {0.4832106839620821, -0.19625375829315198, -0.6992297419687499, 0.48894750761919786}},
    {"DE-200", {0.0, 0.0, 0.0, 1.0}},
    {"DE-202", {0.0, 0.0, 0.0, 1.0}},
    {"MARSIAU", {0.29109316512846123, 0.12863324790002817, 0.383177000620702, 0.8671180098149888}},
    {"ECLIPJ2000", {0.20312303898231013, 0.0, 0.0, 0.9791532214288993}},
    {"ECLIPB1950",
     {0.20317477834821304, -0.0012431895090536948, 0.005966615762985434, 0.9791235179584524}},
    {"DE-140",
     {6.166463504233628e-09, -0.0024295211877389364, 0.005590988961261202, 0.9999814189619892}},
    {"DE-142",
     {6.042590227680087e-09, -0.0024295214500182627, 0.005590988767084688, 0.9999814189624376}},
    {"DE-143",
     {2.2957205318240297e-09, -0.002429515863822445, 0.005590991045859006, 0.999981418963269}},
}};

// Reads the keywords of one frame, which are named after either its id or its name.
class FrameKeywords {
 public:
  FrameKeywords(const KernelPool& pool, std::string_view prefix, int id, const std::string& name)
      : pool_(pool),
        by_id_(fmt::format("{}_{}_", prefix, id)),
        by_name_(fmt::format("{}_{}_", prefix, name)) {}

  std::string operator()(const std::string& key) const {
    return !pool_.has(by_id_ + key) && pool_.has(by_name_ + key) ? by_name_ + key : by_id_ + key;
  }

  double radians_in_unit() const {
    constexpr double degree = std::numbers::pi / 180.0;
    static const std::map<std::string, double> units = {{"RADIANS", 1.0},
                                                        {"DEGREES", degree},
                                                        {"ARCMINUTES", degree / 60.0},
                                                        {"ARCSECONDS", degree / 3600.0},
                                                        {"HOURANGLE", 15.0 * degree},
                                                        {"MINUTEANGLE", degree / 4.0},
                                                        {"SECONDANGLE", degree / 240.0}};
    const std::string key = (*this)("UNITS");
    const auto found = units.find(pool_.has(key) ? pool_.word(key) : "RADIANS");
    if (found == units.end()) pool_.refuse(key, "that is no unit of angles");
    return found->second;
  }

  std::array<int, 3> axes() const {
    const std::string key = (*this)("AXES");
    std::array<int, 3> found{};
    for (std::size_t k = 0; k < 3; ++k) {
      const double axis = pool_.numbers(key, 3)[k];
      if (axis != 1.0 && axis != 2.0 && axis != 3.0)
        pool_.refuse(key, "each axis must be 1, 2 or 3");
      found.at(k) = static_cast<int>(axis);
    }
    return found;
  }

 private:
  const KernelPool& pool_;
  std::string by_id_;
  std::string by_name_;
};

// The matrix is by columns. SPICE repairs it by Gram and Schmidt's method, from the first column
// on, which is not the nearest rotation.
Quaternion repaired_tk_matrix(const KernelPool& pool, const std::string& key) {
  const Eigen::Matrix3d stated(pool.numbers(key, 9).data());
  Eigen::Matrix3d repaired;
  repaired.col(0) = stated.col(0).normalized();
  repaired.col(2) = repaired.col(0).cross(stated.col(1)).normalized();
  repaired.col(1) = repaired.col(2).cross(repaired.col(0));
  if (!(repaired.determinant() > 0.99 && repaired.col(2).dot(stated.col(2)) > 0.0))
    pool.refuse(key, "it is no rotation: its axes are left-handed, or do not span space");
  return Rotation::from_matrix(repaired).as_quaternion();
}

void read_fixed_frame(const KernelPool& pool, int class_id, SpiceFrame& frame) {
  const FrameKeywords key(pool, "TKFRAME", class_id, frame.name);
  frame.kind = SpiceFrame::Kind::fixed;
  frame.base = pool.word(key("RELATIVE"));
  const std::string form = pool.word(key("SPEC"));
  if (form == "MATRIX") {
    frame.fixed = repaired_tk_matrix(pool, key("MATRIX"));
  } else if (form == "QUATERNION") {
    const std::vector<double>& stated = pool.numbers(key("Q"), 4);
    const Quaternion q = Quaternion::from_wxyz(stated[0], stated[1], stated[2], stated[3]);
    if (!(q.norm() > 1e-3)) pool.refuse(key("Q"), "it is zero");
    frame.fixed = q / q.norm();
  } else if (form == "ANGLES") {
    EulerPolynomials angles{key.axes()};
    for (std::size_t k = 0; k < 3; ++k)
      angles.coefficients.at(k) = {pool.numbers(key("ANGLES"), 3)[k] * key.radians_in_unit()};
    frame.fixed = angles.at(0.0);
  } else {
    pool.refuse(key("SPEC"), "it must be MATRIX, ANGLES or QUATERNION");
  }
}

void read_dynamic_frame(const KernelPool& pool, int id, SpiceFrame& frame) {
  const FrameKeywords key(pool, "FRAME", id, frame.name);
  if (const std::string family = pool.word(key("FAMILY")); family != "EULER") {
    frame.missing = fmt::format(
        "it is a dynamic frame of the family {}, and only EULER is followed", excerpt(family));
    return;
  }
  frame.kind = SpiceFrame::Kind::euler;
  frame.base = pool.word(key("RELATIVE"));
  frame.euler = {.axes = key.axes(), .epoch = pool.numbers(key("EPOCH"), 1)[0]};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::string name = key(fmt::format("ANGLE_{}_COEFFS", k + 1));
    constexpr std::size_t most_coefficients = 20;
    std::vector<double>& coefficients = frame.euler.coefficients.at(k) = pool.numbers(name);
    if (coefficients.size() > most_coefficients) pool.refuse(name, "there may be up to 20");
    for (double& coefficient : coefficients) coefficient *= key.radians_in_unit();
  }
  if (!pool.has(key("FREEZE_EPOCH"))) return;
  // A frozen frame keeps the attitude to the sky that it had then.
  if (frame_named(KernelPool(), frame.base).kind == SpiceFrame::Kind::inertial) {
    frame.kind = SpiceFrame::Kind::fixed;
    frame.fixed = frame.euler.at(pool.numbers(key("FREEZE_EPOCH"), 1)[0]);
  } else {
    frame.kind = SpiceFrame::Kind::unknown;
    frame.missing = "it is frozen against a frame that is not one of the built-in inertial ones";
  }
}

SpiceFrame undefined_frame(const std::string& name) {
  const bool is_of_planet = name.starts_with("IAU_") || name == "ITRF93";
  return {
      .name = name,
      .missing = is_of_planet
                     ? "it turns with a planet or a moon, which takes a PCK, and those are not read"
                     : "no frames kernel defines it"};
}

}  // namespace

// Each of SPICE's angles turns the axes, and so turns a vector the other way.
Quaternion EulerPolynomials::at(double et) const {
  Quaternion product;
  for (std::size_t k = 0; k < 3; ++k) {
    double angle = 0.0;
    const std::vector<double>& terms = coefficients.at(k);
    for (std::size_t power = terms.size(); power-- > 0;)
      angle = angle * (et - epoch) + terms[power];
    product = product * turn_of(Eigen::Vector3d::Unit(axes.at(k) - 1) * (-angle / 2.0));
  }
  return product;
}

double EulerPolynomials::fastest(double et) const {
  double fastest = 0.0;
  for (const std::vector<double>& terms : coefficients) {
    double bound = 0.0;
    for (std::size_t power = terms.size(); power-- > 1;)
      bound = bound * std::abs(et - epoch) + static_cast<double>(power) * std::abs(terms[power]);
    fastest = std::max(fastest, bound);
  }
  return fastest;
}

SpiceFrame frame_with_id(const KernelPool& pool, int id) {
  if (id >= 1 && id <= std::ssize(spice_inertial_frames)) {
    const auto& [name, rotation] = spice_inertial_frames.at(static_cast<std::size_t>(id - 1));
    return {.name = std::string(name),
            .kind = SpiceFrame::Kind::inertial,
            .fixed = Quaternion::from_array(rotation, QuaternionOrder::xyzw)};
  }
  const std::string stem = fmt::format("FRAME_{}_", id);
  if (!pool.has(stem + "NAME")) {
    static const std::map<int, std::string> planets = {
        {10013, "IAU_EARTH"}, {10014, "IAU_MARS"}, {10020, "IAU_MOON"}, {13000, "ITRF93"}};
    return undefined_frame(planets.contains(id) ? planets.at(id) : std::to_string(id));
  }
  SpiceFrame frame{pool.word(stem + "NAME")};
  const FrameKeywords key(pool, "FRAME", id, frame.name);
  const int kind = pool.integer(key("CLASS"));
  const int class_id = pool.integer(key("CLASS_ID"));
  if (kind == 1 && class_id >= 1 && class_id <= std::ssize(spice_inertial_frames)) {
    frame.kind = SpiceFrame::Kind::fixed;
    frame.base = frame_with_id(pool, class_id).name;
  } else if (kind == 2) {
    frame.missing = undefined_frame("IAU_").missing;
  } else if (kind == 3) {
    frame.kind = SpiceFrame::Kind::ck;
    frame.instrument = class_id;
  } else if (kind == 4) {
    read_fixed_frame(pool, class_id, frame);
  } else if (kind == 5) {
    read_dynamic_frame(pool, id, frame);
  } else {
    frame.missing = kind == 6 ? "it is a switch frame, and those are not followed"
                              : fmt::format("its class, {}, is not known", kind);
  }
  return frame;
}

SpiceFrame frame_named(const KernelPool& pool, const std::string& name) {
  const std::string capitals = to_upper(trim(name));
  const auto* const inertial =
      std::ranges::find(spice_inertial_frames, capitals, &InertialFrame::name);
  if (inertial != spice_inertial_frames.end())
    return frame_with_id(pool, static_cast<int>(inertial - spice_inertial_frames.begin()) + 1);
  const std::string key = "FRAME_" + capitals;
  return pool.has(key) ? frame_with_id(pool, pool.integer(key)) : undefined_frame(capitals);
}

SpiceFrame frame_of_instrument(const KernelPool& pool, int instrument) {
  SpiceFrame frame{
      .name = std::to_string(instrument), .kind = SpiceFrame::Kind::ck, .instrument = instrument};
  constexpr std::string_view ending = "_CLASS_ID";
  for (const auto& [name, variable] : pool.variables()) {
    if (!name.starts_with("FRAME_") || !name.ends_with(ending) || variable.numbers.size() != 1 ||
        variable.numbers[0] != instrument)
      continue;
    const std::string stem = name.substr(0, name.size() - ending.size());
    if (!pool.has(stem + "_NAME") || !pool.has(stem + "_CLASS") ||
        pool.integer(stem + "_CLASS") != 3)
      continue;
    frame.name = pool.word(stem + "_NAME");
    if (stem == fmt::format("FRAME_{}", instrument)) break;
  }
  return frame;
}

}  // namespace attitude::detail
