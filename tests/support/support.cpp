#include "support.hpp"

#include <Eigen/Geometry>
#include <cmath>
#include <cstdlib>

namespace attitude::test {

Quaternion chandra_quaternion(double ra, double dec, double roll) {
  const auto about = [](double degrees, const Eigen::Vector3d& axis) {
    return Eigen::AngleAxisd(degrees * M_PI / 180.0, axis);
  };
  const Eigen::Quaterniond q = about(ra, Eigen::Vector3d::UnitZ()) *
                               about(-dec, Eigen::Vector3d::UnitY()) *
                               about(roll, Eigen::Vector3d::UnitX());
  return Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w());
}

Instrument chandra() {
  return Instrument::from_axes(BodyAxis::plus_x, BodyAxis::plus_z, RollSense::west);
}

Telemetry telemetry_of(const std::vector<std::pair<double, Quaternion>>& rows) {
  Telemetry telemetry;
  for (const auto& [time, quaternion] : rows) {
    telemetry.times.push_back(time);
    telemetry.quaternions.push_back(quaternion);
  }
  return telemetry;
}

Telemetry sampled(const std::vector<double>& times,
                  const std::function<Quaternion(double)>& motion) {
  Telemetry telemetry{times};
  for (const double time : times) telemetry.quaternions.push_back(motion(time));
  return telemetry;
}

std::vector<double> evenly(double first, double last, double step) {
  std::vector<double> times;
  for (int i = 0; first + i * step <= last; ++i) times.push_back(first + i * step);
  return times;
}

Quaternion drifting(double time) { return chandra_quaternion(0.01 * time); }

Quaternion tumbling(double time) {
  return chandra_quaternion(3.0 * time, 40.0 * std::sin(0.1 * time), 25.0 * std::cos(0.07 * time));
}

Track track_of(Telemetry telemetry, TrackOptions options) {
  if (!options.instrument) options.instrument = chandra();
  return Track(clean(std::move(telemetry)), options);
}

double ra_at(const Track& track, double time) {
  const auto pointing = track.at(time).pointing;
  return pointing ? pointing->ra.degrees() : std::nan("");
}

double arcsec_between(const Quaternion& a, const Quaternion& b) {
  using Exact = Eigen::Quaternion<long double>;
  const long double radians =
      Exact(a.w(), a.x(), a.y(), a.z()).angularDistance(Exact(b.w(), b.x(), b.y(), b.z()));
  return static_cast<double>(radians) * 648000.0 / M_PI;
}

Folder::Folder() {
  std::string name = (std::filesystem::temp_directory_path() / "attitude-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path data_file(const std::string& name) {
  return std::filesystem::path(ATTITUDE_DATA) / name;
}

}  // namespace attitude::test
