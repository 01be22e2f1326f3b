#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

/// The table that the input names; or EVENTS; or the first with a TIME column. Throws InputError.
const Table& choose_event_table(const Source& source);

/// Takes a table's times to the attitude's clock.
class EventTimes {
 public:
  /// Throws InputError for times that cannot be: barycentred ones above all.
  EventTimes(const Table& table, const std::optional<Clock>& attitude_clock,
             const std::string& column_name = "TIME");
  /// For the table that an input's attitude came from, with its times read as they were then.
  EventTimes(const Table& table, const std::optional<Clock>& attitude_clock,
             const InputReport& input, const Settings& overrides);

  const Field& field() const { return field_; }
  const Diagnostics& diagnostics() const { return axis_.diagnostics; }
  void convert(std::span<const double> stored, std::vector<double>& times) const;

 private:
  Field field_;
  TimeAxis axis_;
  std::optional<ClockConverter> converter_;
};

}  // namespace attitude::detail
