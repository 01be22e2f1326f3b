// The times of any table but the attitude's, brought to the attitude's clock.
#pragma once

#include <mutex>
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

/// What another table's times are brought to.
struct AttitudeTimes {
  std::optional<Clock> clock;
  /// The user's plain utc_seconds, which holds for every UTC table that has none of its own.
  std::optional<std::string> utc_seconds;
  /// It may be null. With it, messages can say how much a doubt about the times matters.
  const Dataset* dataset = nullptr;

  static AttitudeTimes of(const Dataset& dataset);
};

class TableTimes {
 public:
  /// `kind` is the table's name in --set, such as "events", and `own` are its settings. `columns`
  /// names a column of times, and may name a second that ends each row's interval; the settings
  /// time_column and stop_column replace them. Throws InputError for times that cannot be brought
  /// to the attitude's clock, barycentred ones above all.
  TableTimes(const Table& table, std::string kind, const Settings& own,
             const AttitudeTimes& attitude, Names columns = {"TIME"});
  /// For the table that an input's attitude came from, with its times read as they were then. If
  /// they are its column START, its STOP is the second column.
  TableTimes(const Table& table, const Dataset& dataset, const InputReport& input);

  /// What to read from the table. They must be the first fields of the blocks given to convert().
  const std::vector<Field>& fields() const { return fields_; }
  std::size_t column_count() const { return columns_.size(); }
  /// The times of one of the columns, for each row of the block. Threads may call it at once.
  void convert(const Block& block, std::vector<double>& times, std::size_t column = 0) const;
  /// Ask once the rows have been converted, as some doubts depend on them.
  Diagnostics diagnostics() const;

 private:
  struct Converted {
    TimeAxis axis;
    std::size_t first_field = 0;
    std::optional<ClockConverter> converter;
  };
  void add(TimeAxis axis);
  TimeAxis axis_of(const std::string& name, const Settings& own, const UsedSettings& used) const;
  void link_to_attitude(Converted& column, const Settings& own) const;

  const Table& table_;
  std::string kind_;
  AttitudeTimes attitude_;
  std::vector<Converted> columns_;
  std::vector<Field> fields_;
  mutable std::mutex mutex_;
  mutable double fastest_arcsec_ = 0.0;  // In a second, at the times converted so far.
};

}  // namespace attitude::detail
