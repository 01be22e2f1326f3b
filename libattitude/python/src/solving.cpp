// The attitude from gyros and stars.
#include "attitude/io/solve.hpp"
#include "options.hpp"
#include "reports.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

std::vector<double> numbers_in(const py::dict& fields, const char* key) {
  const auto array = fields[key].cast<Doubles>();
  return {array.data(), array.data() + array.size()};
}

std::vector<Eigen::Vector3d> vectors_in(const py::dict& fields, const char* key) {
  const auto array = fields[key].cast<Doubles>();
  const std::span<const Eigen::Vector3d> vectors = vectors_of(array);
  return {vectors.begin(), vectors.end()};
}

template <class Sensor>
Sensor sensor_of(const py::dict& fields) {
  Sensor sensor;
  sensor.times = numbers_in(fields, "times");
  sensor.lag = fields["lag"].cast<double>();
  sensor.name = fields["name"].cast<std::string>();
  if constexpr (requires { sensor.body_from_sensor; })
    sensor.body_from_sensor = read_row<Rotation>(numbers_in(fields, "body_from_sensor"));
  return sensor;
}

Gyro gyro_of(const py::dict& fields) {
  auto gyro = sensor_of<Gyro>(fields);
  gyro.values = numbers_in(fields, "values");
  gyro.axes = vectors_in(fields, "axes");
  gyro.measures = parse_gyro_output(fields["measures"].cast<std::string>());
  gyro.radians_per_unit = fields["radians_per_unit"].cast<double>();
  gyro.angle_random_walk = fields["angle_random_walk"].cast<double>();
  gyro.rate_random_walk = fields["rate_random_walk"].cast<double>();
  gyro.wraps_at = option<double>(fields, "wraps_at");
  gyro.bias_uncertainty = option<double>(fields, "bias_uncertainty");
  gyro.max_gap = option<double>(fields, "max_gap");
  if (!fields["motion_between_rows"].is_none())
    gyro.motion_between_rows = vectors_in(fields, "motion_between_rows").at(0);
  return gyro;
}

Tracker tracker_of(const py::dict& fields) {
  auto tracker = sensor_of<Tracker>(fields);
  const auto array = fields["quaternions"].cast<Doubles>();
  tracker.quaternions.resize(values_of(array).size() / 4);
  const double* q = array.data();
  for (Quaternion& one : tracker.quaternions) {
    one = Quaternion::from_xyzw(q[0], q[1], q[2], q[3]);
    q += 4;
  }
  tracker.noise = vectors_in(fields, "noise").at(0);
  return tracker;
}

DirectionSensor direction_sensor_of(const py::dict& fields) {
  auto sensor = sensor_of<DirectionSensor>(fields);
  sensor.measured = vectors_in(fields, "measured");
  sensor.reference = vectors_in(fields, "reference");
  sensor.noise = numbers_in(fields, "noise");
  return sensor;
}

SolveRequest solve_request(const py::dict& given) {
  SolveRequest request{.load = load_options(given)};
  request.filter = {!given["forward_only"].cast<bool>(), given["false_rejection"].cast<double>(),
                    given["max_coast"].cast<double>(), request.load.threads};
  if (const auto fit = option<std::array<bool, 3>>(given, "fit"))
    request.fit = FitChoice{(*fit)[0], (*fit)[1], (*fit)[2]};
  return request;
}

}  // namespace

void bind_solving(py::module_& module) {
  py::class_<SolvedDataset>(module, "Solved")
      .def("dataset", [](const SolvedDataset& solved) { return solved.dataset; })
      .def("facts",
           [](const SolvedDataset& solved) {
             py::dict facts = object_of(solved.report);
             facts["fit"] = solved.fit ? object_of(solved.fit->values) : py::list();
             py::list mountings;
             for (const Rotation& one :
                  solved.fit ? solved.fit->body_from_trackers : std::vector<Rotation>())
               mountings.append(row_of(one));
             facts["body_from_trackers"] = mountings;
             return facts;
           })
      .def("write_sensors", [](const SolvedDataset& solved, const std::string& stated,
                               const std::string& path, bool overwrite) {
        write_fitted_sensors(stated, solved.fit.value(), path, overwrite);
      });
  module.def("solve_file", [](const std::string& path, const py::dict& given) {
    const SolveRequest request = solve_request(given);
    return unlocked([&] { return solve_sensors_file(path, request); });
  });
  module.def("solve_samples", [](const py::dict& gyro, const std::vector<py::dict>& trackers,
                                 const std::vector<py::dict>& directions, const py::dict& given) {
    const SolveRequest request = solve_request(given);
    Sensors sensors{gyro_of(gyro), std::vector<Tracker>(trackers.size()),
                    std::vector<DirectionSensor>(directions.size())};
    std::ranges::transform(trackers, sensors.trackers.begin(), tracker_of);
    std::ranges::transform(directions, sensors.directions.begin(), direction_sensor_of);
    return unlocked([&] { return solve_samples(std::move(sensors), request); });
  });
}

}  // namespace attitude::python
