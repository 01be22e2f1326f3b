// A table of times and some columns of numbers, such as a gyro's.
#pragma once

#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/sensors/sensors_file.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

class NumberTable {
 public:
  /// Opens the file and chooses its table. `options` are resolved.
  NumberTable(const SensorTable& entry, const LoadOptions& options);

  const Table& table() const { return *table_; }
  const SettingValues& settings() const { return settings_; }
  /// From one column of `count` values, or as many of one. `key` is what names them in the entry.
  std::vector<Field> fields(const Names& names, std::size_t count, std::string_view key) const;
  const std::string& unit_of(const Field& field) const {
    return table_->columns[field.column].unit;
  }

  struct Rows {
    Telemetry head;              ///< The times, their clock, and what the header states.
    std::vector<double> values;  ///< Row by row. A fill value is NaN.
    std::size_t left_out = 0;    ///< By the setting `valid`.
    InputReport report;
    Diagnostics diagnostics;
  };
  /// Each of the entry's settings that has not been used by now is reported.
  Rows read(const std::vector<Field>& wanted) const;

 private:
  const SensorTable& entry_;
  const LoadOptions& options_;
  UsedSettings used_ = std::make_shared<SettingUse>();
  SettingValues settings_;
  Source source_;
  const Table* table_ = nullptr;
};

}  // namespace attitude::detail
