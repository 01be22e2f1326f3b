#pragma once

#include <cstddef>
#include <vector>

#include "attitude/io/product.hpp"
#include "io/row_times.hpp"

namespace attitude::detail {

/// Computes a product's rows a block at a time, and keeps count of what they hold. Each thread has
/// one.
class ProductRows {
 public:
  /// For each span, 1 or -1: the factor that gives its earliest row w >= 0.
  static std::vector<double> span_signs(const Track& track, const RowTimes& rows);

  ProductRows(const Track& track, const RowTimes& rows, std::span<const double> signs)
      : track_(track), rows_(rows), signs_(signs) {}

  void compute(std::size_t first, std::size_t count);
  /// Adds the counts of every block so far.
  void add_counts_to(ProductReport& report) const;

  std::vector<double> times;
  std::vector<double> quaternions;
  std::vector<double> ra;
  std::vector<double> dec;
  std::vector<double> roll;
  std::vector<double> matrices;
  std::vector<Flags> flags;
  std::vector<float> errors;

 private:
  const Track& track_;
  const RowTimes& rows_;
  std::span<const double> signs_;
  ProductReport counts_;
};

}  // namespace attitude::detail
