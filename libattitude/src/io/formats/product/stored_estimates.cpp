#include "io/formats/product/stored_estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// The largest that any gyro's record states.
Eigen::Vector3d stated_variance_between_rows(const std::vector<Settings>& sensors) {
  Eigen::Vector3d variances = Eigen::Vector3d::Zero();
  for (const Settings& sensor : sensors) {
    if (!sensor.contains("motion_between_rows")) continue;
    const std::vector<std::string> parts = split(sensor.at("motion_between_rows"), ',');
    for (int axis = 0; axis < 3 && parts.size() == 3; ++axis)
      variances[axis] =
          std::fmax(variances[axis], std::pow(parse_number(parts[axis]).value_or(0.0), 2));
  }
  return variances;
}

}  // namespace

bool has_estimates(const Table& table) { return table.find_column("COVARIANCE").has_value(); }

std::shared_ptr<const Estimates> read_estimates(const Table& table, const Telemetry& rows,
                                                const std::vector<Settings>& sensors) {
  // A list of times may have left the rows in any order, and some without an answer.
  std::vector<std::size_t> order(table.rows);
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&rows](std::size_t row) {
    return !std::isfinite(rows.times[row]) || !rows.quaternions[row].is_finite();
  });
  std::ranges::stable_sort(order, {}, [&rows](std::size_t row) { return rows.times[row]; });
  const std::size_t count = order.size();
  std::vector<std::size_t> places(table.rows, count);
  Estimates found{std::vector<double>(count), std::vector<std::array<double, 6>>(count),
                  std::vector<Eigen::Vector3d>(count, Eigen::Vector3d::Constant(std::nan("")))};
  for (std::size_t i = 0; i < count; ++i) {
    places[order[i]] = i;
    found.times[i] = rows.times[order[i]];
  }
  std::vector<Field> fields = find_fields(table, {"COVARIANCE"}, 9);
  append(fields, find_fields(table, {"GYRO_BIAS"}, 3));
  table.read(fields, {}, [&](const Block& block) {
    for (std::size_t i = 0; i < block.rows; ++i) {
      const std::size_t place = places[block.first_row + i];
      if (place == count) continue;
      const auto value = [&](std::size_t field) { return block.field(field)[i]; };
      found.covariances[place] = {value(0), value(1), value(2), value(4), value(5), value(8)};
      if (fields.size() > 9) found.biases[place] = {value(9), value(10), value(11)};
    }
  });
  const Eigen::Vector3d between_rows = stated_variance_between_rows(sensors);
  found.arcs.reserve(rows.unbroken.size());
  for (const TimeSpan& span : rows.unbroken) found.arcs.push_back({span, between_rows});
  return std::make_shared<const Estimates>(std::move(found));
}

}  // namespace attitude::detail
