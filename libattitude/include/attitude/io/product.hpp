#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"

namespace attitude {

/// The ATTFMT that this version writes. It reads this one and every earlier one.
inline constexpr int product_format = 1;

/// At most one of `step`, `times` and `times_file` is set. With none, there is a row for each
/// sample.
struct ProductOptions {
  /// Rows at the whole multiples of this many seconds that have an answer.
  std::optional<double> step;
  /// A row for each of these times, in their order.
  std::optional<std::vector<double>> times;
  /// Likewise from a file: text with one time a line, in seconds or ISO UTC, or an event table.
  std::optional<Input> times_file;

  bool overwrite = false;
  int threads = 0;  ///< 0 means every core. The data do not depend on it.
  Progress progress;
};

struct ProductReport {
  std::filesystem::path path;
  std::size_t rows = 0;
  std::size_t rows_without_answer = 0;
  std::array<std::size_t, 32> rows_with_bit{};  ///< For each bit of the flags, from the lowest.
  std::optional<TimeSpan> span;                 ///< The earliest and the latest finite time.
  double worst_error_arcsec = 0.0;              ///< The largest INTERP_ERR.
  std::vector<std::string> warnings;
};

/// Throws what write_product() would for this path, so that a caller can find out before it loads.
void check_output(const std::filesystem::path& path, const std::vector<Input>& inputs,
                  bool overwrite);

/// Writes the product in blocks, so that memory does not grow with its rows. The file appears whole
/// or not at all. Throws OutputError, UsageError, or InputError for a bad list of times.
ProductReport write_product(const Dataset& dataset, const std::filesystem::path& path,
                            const ProductOptions& options = {});

}  // namespace attitude
