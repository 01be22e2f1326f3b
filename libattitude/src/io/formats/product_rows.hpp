#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "attitude/io/product.hpp"
#include "io/table/fits_writer.hpp"
#include "io/write/row_times.hpp"

namespace attitude::detail {

/// What a column of an output holds.
enum class Quantity {
  time,
  quaternion,
  longitude,
  latitude,
  roll,
  pointing,
  off_axis,
  sun_angle,
  moon_angle,
  matrix,
  rate,
  flags,
  error
};

struct OutputColumn {
  Quantity quantity;
  FitsColumn fits;
  std::vector<std::string> csv_names;
  Coordinates coordinates = Coordinates::icrs;

  bool is_angle() const {
    return quantity >= Quantity::longitude && quantity <= Quantity::moon_angle;
  }
};

/// The columns with these names, in the product's order. The time and the flags are always among
/// them. Throws UsageError for an unknown name.
std::vector<OutputColumn> output_columns(const std::vector<std::string>& names,
                                         const std::vector<Coordinates>& coordinates);

/// Computes an output's rows a block at a time, and keeps count of what they hold. Each thread has
/// one.
class ProductRows {
 public:
  /// For each span, 1 or -1: the factor that gives its earliest row w >= 0.
  static std::vector<double> span_signs(const Track& track, const RowTimes& rows);

  ProductRows(const Track& track, const RowTimes& rows, std::span<const double> signs,
              const std::vector<OutputColumn>& columns, std::optional<Direction> target = {});

  void compute(std::size_t first, std::size_t count);
  /// For any column but the flags and the errors.
  std::span<const double> values(const OutputColumn& column) const;
  std::span<const Flags> flags() const { return flags_; }
  std::span<const float> errors() const { return errors_; }
  /// Every column, in order.
  void pack(RowPacker& packer) const;
  /// Adds the counts of every block so far.
  void add_counts_to(ProductReport& report) const;

 private:
  struct Angles {
    Track track;
    std::array<std::vector<double>, 3> values;
  };

  void compute_angles(TrackOutput output);
  void count_and_sign();
  bool wants(Quantity quantity) const;

  const Track& track_;
  const RowTimes& rows_;
  std::span<const double> signs_;
  const std::vector<OutputColumn>& columns_;
  std::optional<Direction> target_;
  std::vector<double> times_;
  std::vector<double> quaternions_;
  std::vector<double> matrices_;
  std::vector<double> rates_;
  std::vector<double> pointings_;
  std::map<Coordinates, Angles> angles_;
  std::map<Quantity, std::vector<double>> separations_;
  std::vector<Flags> flags_;
  std::vector<float> errors_;
  ProductReport counts_;
};

}  // namespace attitude::detail
