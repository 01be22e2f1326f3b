// An AEM gives the transformation from one frame to another, which makes the Hamilton matrix of its
// quaternion "first from second". Euler angles are intrinsic and give the same matrix.
#include "io/formats/ccsds/aem_attitude.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "attitude/core/error.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/sky/direction.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;
using Values = std::array<double, 8>;

enum class Form { quaternion, euler, spin };
enum class Rates { none, quaternion, euler, vector, version_1, spin, nutation, momentum };

struct AttitudeType {
  std::string_view name;
  Form form;
  Rates rates;
  std::size_t values;
};

const AttitudeType& attitude_type(const CcsdsMetadata& metadata) {
  static const std::vector<AttitudeType> types = {
      {"QUATERNION", Form::quaternion, Rates::none, 4},
      {"QUATERNION/DERIVATIVE", Form::quaternion, Rates::quaternion, 8},
      {"QUATERNION/ANGVEL", Form::quaternion, Rates::vector, 7},
      {"QUATERNION/RATE", Form::quaternion, Rates::version_1, 7},
      {"EULER_ANGLE", Form::euler, Rates::none, 3},
      {"EULER_ANGLE/DERIVATIVE", Form::euler, Rates::euler, 6},
      {"EULER_ANGLE/ANGVEL", Form::euler, Rates::vector, 6},
      {"EULER_ANGLE/RATE", Form::euler, Rates::version_1, 6},
      {"SPIN", Form::spin, Rates::spin, 4},
      {"SPIN/NUTATION", Form::spin, Rates::nutation, 7},
      {"SPIN/NUTATION_MOM", Form::spin, Rates::momentum, 7}};
  std::string stated = metadata.get("ATTITUDE_TYPE");
  std::replace(stated.begin(), stated.end(), ' ', '_');
  std::vector<std::string> names;
  for (const AttitudeType& type : types) {
    if (type.name == stated) return type;
    names.emplace_back(type.name);
  }
  metadata.fail("ATTITUDE_TYPE", fmt::format("use one of {}", join(names)));
}

bool is_spacecraft_frame(const std::string& name) {
  constexpr std::array<std::string_view, 17> kinds = {
      "SC_BODY", "BODY",       "ACC", "ACTUATOR", "AST", "CSS",    "DSS",         "ESA", "GYRO",
      "IMU",     "INSTRUMENT", "MTA", "RW",       "SA_", "SENSOR", "STARTRACKER", "TAM"};
  return std::any_of(kinds.begin(), kinds.end(),
                     [&name](std::string_view kind) { return name.starts_with(kind); });
}

Angle degrees(double value) { return Angle::from_degrees(value); }

// Turns the rows of one segment into "first frame from second", with rates in the second frame.
class RowMeaning {
 public:
  explicit RowMeaning(const CcsdsMetadata& metadata)
      : metadata_(metadata), type_(attitude_type(metadata)) {
    if (type_.form == Form::quaternion &&
        (metadata.message.version == 1 || metadata.has("QUATERNION_TYPE"))) {
      const std::string place = metadata.get("QUATERNION_TYPE");
      if (place != "FIRST" && place != "LAST")
        metadata.fail("QUATERNION_TYPE", "use FIRST or LAST");
      if (place == "FIRST") order_ = QuaternionOrder::wxyz;
    }
    if (type_.form == Form::euler ||
        (type_.rates == Rates::version_1 && metadata.has("EULER_ROT_SEQ"))) {
      const std::string sequence = metadata.get("EULER_ROT_SEQ");
      try {
        euler_ = EulerConvention::parse("intrinsic-" + sequence);
      } catch (const UsageError&) {
        metadata.fail("EULER_ROT_SEQ", "give three axes, such as 312 or ZXZ, none twice in a row");
      }
    }
  }

  const AttitudeType& type() const { return type_; }
  bool has_sequence() const { return euler_.has_value(); }

  Quaternion attitude(const Values& v) const {
    if (type_.form == Form::quaternion)
      return Quaternion::from_array({v[0], v[1], v[2], v[3]}, order_);
    if (!std::isfinite(v[0] + v[1] + v[2])) return Quaternion() * std::nan("");
    if (type_.form == Form::euler) {
      return Rotation::from_euler(*euler_, {degrees(v[0]), degrees(v[1]), degrees(v[2])})
          .as_quaternion();
    }
    // The spin axis is Z, and the phase counts from the ascending node of the spin plane.
    return (Rotation::about_z(degrees(v[0] + 90.0)) * Rotation::about_x(degrees(90.0 - v[1])) *
            Rotation::about_z(degrees(v[2])))
        .as_quaternion();
  }

  // In rad/s. `in_sequence` takes a vector's components in the order of EULER_ROT_SEQ.
  Vector3d rate(const Values& v, Rates kind, bool in_sequence) const {
    const Quaternion q = attitude(v);
    if (!std::all_of(v.begin(), v.end(), [](double x) { return std::isfinite(x); }) ||
        !(q.norm() > 0.0)) {
      return Vector3d::Constant(std::nan(""));
    }
    const Rotation first_from_second = Rotation::from_quaternion(q);
    if (kind == Rates::quaternion) {
      const Quaternion w = q.conjugate() * Quaternion::from_array({v[4], v[5], v[6], v[7]}, order_);
      return Vector3d(w.x(), w.y(), w.z()) * (2.0 / q.squared_norm());
    }
    if (type_.form == Form::spin) return spin_rate(v, first_from_second);
    const Vector3d given = Vector3d(&v[type_.values - 3]) * radians_per_degree;
    if (kind == Rates::euler) return rate_of_euler_angles(v, given, first_from_second);
    Vector3d vector = in_sequence ? Vector3d::Zero() : given;
    for (int k = 0; in_sequence && k < 3; ++k) vector += given[k] * axis(k);
    return rates_are_in_second_frame() ? vector : first_from_second.inverse().apply(vector);
  }

 private:
  Vector3d axis(int k) const { return Vector3d::Unit(static_cast<int>(euler_->axes().at(k))); }

  Vector3d rate_of_euler_angles(const Values& v, const Vector3d& given,
                                const Rotation& attitude) const {
    const Angle first =
        type_.form == Form::euler ? degrees(v[0]) : attitude.as_euler(*euler_).first;
    const Vector3d middle_axis =
        Rotation::from_rotation_vector(first.radians() * axis(0)).apply(axis(1));
    return attitude.inverse().apply(given[0] * axis(0) + given[1] * middle_axis) +
           given[2] * axis(2);
  }

  // The spin about Z, and the turning of Z about the angular momentum.
  Vector3d spin_rate(const Values& v, const Rotation& attitude) const {
    Vector3d rate(0.0, 0.0, v[3] * radians_per_degree);
    if (type_.rates == Rates::momentum) {
      rate += attitude.inverse().apply(Direction{degrees(v[4]), degrees(v[5])}.as_vector()) *
              (v[6] * radians_per_degree);
    } else if (type_.rates == Rates::nutation && v[5] != 0.0) {
      rate += Direction{degrees(-v[6]), degrees(90.0 - v[4])}.as_vector() *
              (2.0 * std::numbers::pi / v[5]);
    }
    return rate;
  }

  bool rates_are_in_second_frame() const {
    const bool older = metadata_.has("RATE_FRAME") ||
                       (type_.rates == Rates::version_1 && !metadata_.has("ANGVEL_FRAME"));
    const std::string key = older ? "RATE_FRAME" : "ANGVEL_FRAME";
    const std::string frame = metadata_.get(key);
    const bool is_a = frame == "REF_FRAME_A" || frame == metadata_.get("REF_FRAME_A");
    if (!is_a && frame != "REF_FRAME_B" && frame != metadata_.get("REF_FRAME_B")) {
      metadata_.fail(key, "it must be REF_FRAME_A or REF_FRAME_B, or the name of one of them");
    }
    return is_a == (metadata_.has("ATTITUDE_DIR") && metadata_.get("ATTITUDE_DIR") == "B2A");
  }

  const CcsdsMetadata& metadata_;
  const AttitudeType& type_;
  QuaternionOrder order_ = QuaternionOrder::xyzw;
  std::optional<EulerConvention> euler_;
};

std::vector<Vector3d> all_rates(const CcsdsMetadata& metadata, const RowMeaning& meaning,
                                Rates kind, bool in_sequence = false) {
  std::vector<Vector3d> rates;
  rates.reserve(metadata.segment.row_count);
  metadata.for_each_row(
      [&](const CcsdsRow& row) { rates.push_back(meaning.rate(row.values, kind, in_sequence)); });
  return rates;
}

// Writers of version 1 disagree on whether a RATE is a vector or the rate of the Euler angles, so
// the samples decide. Empty if no reading fits them.
std::vector<Vector3d> version_1_rates(const CcsdsMetadata& metadata, const RowMeaning& meaning,
                                      const Telemetry& rows) {
  std::vector<std::vector<Vector3d>> readings;
  if (metadata.has("RATE_FRAME") || metadata.has("ANGVEL_FRAME")) {
    readings.push_back(all_rates(metadata, meaning, Rates::vector));
    if (meaning.has_sequence())
      readings.push_back(all_rates(metadata, meaning, Rates::vector, true));
  }
  if (meaning.has_sequence()) readings.push_back(all_rates(metadata, meaning, Rates::euler));
  std::vector<Vector3d> best;
  double best_misfit = 0.2;
  for (std::vector<Vector3d>& rates : readings) {
    const double misfit = rate_misfit(rows.times, rows.quaternions, rates).value_or(1.0);
    if (misfit < best_misfit) best = std::move(rates);
    best_misfit = std::min(best_misfit, misfit);
  }
  return best;
}

}  // namespace

AemFrames frames_of(const CcsdsMetadata& metadata) {
  std::string first = metadata.get("REF_FRAME_A");
  std::string second = metadata.get("REF_FRAME_B");
  if (metadata.message.version == 1 || metadata.has("ATTITUDE_DIR")) {
    const std::string direction = metadata.get("ATTITUDE_DIR");
    if (direction != "A2B" && direction != "B2A") metadata.fail("ATTITUDE_DIR", "use A2B or B2A");
    if (direction == "B2A") std::swap(first, second);
  }
  const auto is_on_sky = [](const std::string& name) {
    return Frame(name).kind() != Frame::Kind::other;
  };
  const bool from_body =
      !is_on_sky(first) &&
      (is_on_sky(second) || (is_spacecraft_frame(first) && !is_spacecraft_frame(second)));
  return from_body ? AemFrames{second, first, true} : AemFrames{first, second, false};
}

void read_aem_attitudes(const CcsdsMetadata& metadata, Telemetry& rows,
                        std::vector<Diagnostic>& diagnostics) {
  const RowMeaning meaning(metadata);
  const AttitudeType& type = meaning.type();
  rows.quaternions.reserve(metadata.segment.row_count);
  metadata.for_each_row([&](const CcsdsRow& row) {
    if (row.count != type.values) {
      metadata.message.fail(row.line, fmt::format("a row of {} has a time and {} numbers, but this "
                                                  "has {}; correct the row or ATTITUDE_TYPE",
                                                  type.name, type.values, row.count));
    }
    rows.quaternions.push_back(meaning.attitude(row.values));
  });
  if (type.rates == Rates::version_1) {
    rows.rates = version_1_rates(metadata, meaning, rows);
    if (rows.rates.empty()) {
      diagnostics.push_back(
          {"rates_unused",
           fmt::format("{}: the samples confirm its rates neither as a vector nor as those of the "
                       "Euler angles, so they are not used",
                       rows.source)});
    }
  } else if (type.rates != Rates::none) {
    rows.rates = all_rates(metadata, meaning, type.rates);
  }
  if (!frames_of(metadata).from_body) return;
  for (std::size_t i = 0; i < rows.quaternions.size(); ++i) {
    if (!rows.rates.empty() && rows.rates[i].allFinite()) {
      rows.rates[i] = -Rotation::from_quaternion(rows.quaternions[i]).apply(rows.rates[i]);
    }
    rows.quaternions[i] = rows.quaternions[i].conjugate();
  }
}

}  // namespace attitude::detail
