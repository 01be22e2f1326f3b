// A solution as a Dataset, with the record of its sensors.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/io/samples.hpp"
#include "attitude/io/solve.hpp"
#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"
#include "io/load/harmonise.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/sensors/sensor_tables.hpp"

namespace attitude {
namespace detail {
namespace {

std::string axes_text(const Eigen::Vector3d& values) {
  return fmt::format("{:.4g}", fmt::join(values, ","));
}

// What is known of each sensor before its rows are given to the filter.
std::vector<Settings> sensor_records(const Sensors& sensors, std::vector<Settings> records) {
  records.resize(1 + sensors.trackers.size() + sensors.directions.size());
  auto record = records.begin();
  const auto begin = [&record](const std::string& kind, const auto& sensor) -> Settings& {
    Settings& own = *record++;
    own["kind"] = kind;
    own["name"] = sensor.name;
    own["lag"] = fmt::format("{}", sensor.lag);
    if constexpr (requires { sensor.body_from_sensor; })
      own["body_from_sensor"] =
          fmt::format("{}", fmt::join(sensor.body_from_sensor.as_quaternion().as_xyzw(), ","));
    return own;
  };
  const Gyro& gyro = sensors.gyro;
  Settings& of_gyro = begin("gyro", gyro);
  of_gyro["measures"] = to_string(gyro.measures);
  of_gyro["radians_per_unit"] = fmt::format("{}", gyro.radians_per_unit);
  of_gyro["angle_random_walk"] = fmt::format("{}", gyro.angle_random_walk);
  of_gyro["rate_random_walk"] = fmt::format("{}", gyro.rate_random_walk);
  // A row for each, as the table of provenance is as wide as its longest text.
  of_gyro.erase("axes");
  for (std::size_t k = 0; k < gyro.axes.size(); ++k)
    of_gyro[fmt::format("axis_{}", k + 1)] = fmt::format("{}", fmt::join(gyro.axes[k], ","));
  for (const Tracker& tracker : sensors.trackers)
    begin("tracker", tracker)["noise"] = axes_text(tracker.noise);
  for (const DirectionSensor& sensor : sensors.directions) begin("direction", sensor);
  return records;
}

void record_results(const Solution& solution, const SolveOptions& options,
                    const std::optional<SensorFit>& fit, std::vector<Settings>& records) {
  const SolveReport& report = solution.report;
  Settings& gyro = records[0];
  Eigen::Vector3d between_rows = Eigen::Vector3d::Zero();
  for (const Estimates::Arc& arc : solution.estimates.arcs)
    between_rows = between_rows.cwiseMax(arc.variance_between_rows);
  gyro["motion_between_rows"] = axes_text(between_rows.cwiseSqrt());
  gyro.insert({{"rows", std::to_string(report.gyro.rows)},
               {"unusable", std::to_string(report.gyro.unusable)},
               {"wraps", std::to_string(report.gyro.wraps)},
               {"restarts", std::to_string(report.restarts.size())},
               {"smoothed", options.smooths ? "yes" : "no"},
               {"false_rejection", fmt::format("{}", options.false_rejection)},
               {"max_coast", fmt::format("{}", options.max_coast)}});
  if (report.gyro.wraps_at > 0.0) gyro["wraps_at"] = fmt::format("{}", report.gyro.wraps_at);
  if (report.tracker_disagreement)
    gyro["tracker_disagreement"] = fmt::format("{:.3g}", *report.tracker_disagreement);
  Names codes;
  for (const Diagnostic& one : report.diagnostics) append_new(codes, {one.code});
  if (!codes.empty()) gyro["warnings"] = join(codes, ",");
  for (std::size_t k = 0; k < report.sensors.size(); ++k) {
    const SensorReport& sensor = report.sensors[k];
    records[k + 1].insert(
        {{"rows", std::to_string(sensor.rows)},
         {"used", std::to_string(sensor.used)},
         {"rejected", std::to_string(sensor.rejected)},
         {"unusable", std::to_string(sensor.unusable)},
         {"outside", std::to_string(sensor.outside)},
         {"residual_arcsec", axes_text(sensor.residual_arcsec)},
         {"normalized_innovation", fmt::format("{:.3f}", sensor.normalized_innovation)}});
  }
  for (const FittedValue& value : fit ? fit->values : std::vector<FittedValue>()) {
    const auto own = std::ranges::find(records, value.sensor,
                                       [](const Settings& record) { return record.at("name"); });
    (*own)["fitted_" + value.name] = value.is_determined
                                         ? fmt::format("{:.9g} +- {:.2g}", value.value, value.error)
                                         : "not determined";
  }
}

SolvedDataset solve_accounted(Sensors sensors, SensorsAccount account, const SolveRequest& request,
                              const LoadOptions& options) {
  std::optional<SensorFit> fit;
  if (request.fit) {
    fit = fit_sensors(sensors, *request.fit, request.filter);
    fit->apply_to(sensors);
    append(account.diagnostics, fit->diagnostics);
  }
  std::vector<Settings> records = sensor_records(sensors, std::move(account.stated));
  Solution solution = solve(std::move(sensors), request.filter);
  if (fit) {
    for (Diagnostic& one : solution.report.diagnostics) {
      if (one.cures.empty() || one.cures[0].key != "fit") continue;
      one.cures.clear();
      one.advice.clear();
    }
  }
  record_results(solution, request.filter, fit, records);

  Contribution solved{.diagnostics = std::move(account.diagnostics)};
  append(solved.diagnostics, solution.report.diagnostics);
  solved.report.profile = options.profile.value_or(Profile()).set(options.settings);
  Telemetry& rows = solved.parts.emplace_back(std::move(solution.rows));
  rows.clock = account.clock;
  rows.frame = account.frame;
  rows.facts = account.facts;
  solved.estimates = std::make_shared<const Estimates>(std::move(solution.estimates));
  solved.sensors = std::move(records);
  Dataset dataset = assemble(std::move(solved), options);
  // At rest the gyro's noise is all the rate that there is. The solution has judged the gyro
  // itself.
  std::erase_if(dataset.diagnostics,
                [](const Diagnostic& one) { return one.code == "rates_disagree"; });
  word_diagnostics(dataset);
  for (InputReport& input : account.inputs) input.keywords = dataset.inputs[0].keywords;
  dataset.inputs = std::move(account.inputs);
  return {with_orbit_and_frame(std::move(dataset), options), std::move(solution.report),
          std::move(fit)};
}

}  // namespace
}  // namespace detail

SolvedDataset solve_sensors_file(const std::filesystem::path& path, const SolveRequest& request) {
  detail::SensorsFile file(path);
  LoadOptions options = detail::resolved(request.load);
  if (!file.settings.empty())
    options.profile = options.profile.value_or(Profile()).set(file.settings);
  detail::SensorsAccount account = detail::read_sensor_tables(file, options);
  account.inputs.insert(account.inputs.begin(), {.path = path,
                                                 .hash = file.hash,
                                                 .profile = options.profile.value_or(Profile()),
                                                 .format = "sensors"});
  return detail::solve_accounted(std::move(file.sensors), std::move(account), request, options);
}

SolvedDataset solve_samples(Sensors sensors, const SolveRequest& request) {
  const LoadOptions options = detail::resolved(request.load);
  for (const auto& [key, value] : detail::with_roles(
           options.settings, detail::role::table | detail::role::numbers | detail::role::spice)) {
    if (key != "frame" && key != "sampling_tolerance" && value != "none")
      throw UsageError(
          fmt::format("the setting {} is for files; measurements in memory are seconds, and "
                      "quaternions x y z w from the sensor to the sky",
                      key));
  }
  const std::string frame = frame_name(
      options.profile.value_or(Profile()).set(options.settings).get("frame").value_or("ICRS"));
  detail::require_inertial_frame(frame, "the sensors");
  return detail::solve_accounted(std::move(sensors), {stated_clock(options), frame}, request,
                                 options);
}

}  // namespace attitude
