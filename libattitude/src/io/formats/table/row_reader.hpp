#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/formats/table/layout.hpp"
#include "io/formats/table/time_axis.hpp"

namespace attitude::detail {

/// The unit that the user states, or else the column's own, or else the profile's.
std::optional<double> unit_of(const Table& table, const Field& field,
                              const Setting<double>& setting, double (*parse)(std::string_view));

/// Turns a table's values into rows of Telemetry. Only its constructor reads settings, so several
/// threads may use it at once.
class RowReader {
 public:
  /// The layout and the axis outlive it.
  RowReader(const Layout& layout, const TimeAxis& axis);

  const QuaternionConvention& convention() const { return convention_; }

  /// Fills the columns of `rows`, and the values of `angles`, from the whole table.
  Diagnostics read_all(const ReadOptions& options, Telemetry& rows, OwnAngles& angles) const;
  /// Likewise from these rows of a FITS table, one run after the other.
  void read(std::span<const Run> runs, Telemetry& rows, OwnAngles& angles) const;

 private:
  void make_room(std::size_t count, Telemetry& rows, OwnAngles& angles) const;
  void take(const Block& block, std::size_t first, Telemetry& rows, OwnAngles& angles) const;
  void take_quaternions(const Block& block, Quaternion* quaternions) const;
  void take_matrices(const Block& block, Quaternion* quaternions) const;
  bool holds(const Block& block, std::size_t field, std::size_t i, double fill) const;
  void clear_filled_rate(Eigen::Vector3d& rate, const Block& block, std::size_t i,
                         std::size_t first_field) const;
  void mark_fill(Telemetry& rows, std::size_t row, const Block& block, std::size_t i) const;

  const Layout& layout_;
  const TimeAxis& axis_;
  FillValues fills_;
  bool has_fills_;
  std::vector<RowRule> rules_;
  QuaternionConvention convention_;
  double scale_ = 1.0;
  std::vector<double> angle_units_;
  std::vector<double> rate_units_;
  // In this order: the attitude, time, angles, rates, rules, flags and errors.
  std::vector<Field> fields_;
};

}  // namespace attitude::detail
