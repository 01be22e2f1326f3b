// Spans of time from tables, on the attitude's clock.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/io/selection.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

/// The intervals in the table that the input names, or else in the first with START and STOP.
/// It adds to the diagnostics of `good`, and notes there what the file says that it excludes.
/// It gives the file's hash if there is a place for it.
std::vector<TimeSpan> read_gti_file(const Input& input, const Dataset& dataset, GoodTimes& good,
                                    std::string* hash = nullptr);

/// Applies rules to the columns of housekeeping files or, failing those, of the dataset's own
/// inputs. Each file is opened only once.
class Housekeeping {
 public:
  Housekeeping(const Dataset& dataset, const std::vector<Input>& files);

  /// The spans in which the rule holds. It warns if the column does not cover all of `needed`.
  std::vector<TimeSpan> spans_where(const std::string& rule, std::span<const TimeSpan> needed,
                                    Diagnostics& warnings);
  /// Calls `take` with the first table that has the column in each housekeeping file, or failing
  /// those in each input, and with its times. If there is none, it throws an InputError which says
  /// that `user` names the column, and adds the hint.
  void for_each_table_with(const std::string& column, const std::string& user,
                           const std::function<void(const Table&, const TableTimes&)>& take,
                           std::string_view hint = "");
  /// Counts each housekeeping file that has the column as used, without reading it.
  void expect_use_of(const std::string& column);
  bool has_used_a_file() const { return !used_.empty(); }
  /// Warns of each housekeeping file in which no column was found so far, unless it is `excused`.
  void report_unused(Diagnostics& warnings,
                     std::span<const std::filesystem::path> excused = {}) const;

 private:
  const Dataset& dataset_;
  std::vector<Source> files_;
  std::set<const Source*> used_;
  std::vector<Source> inputs_;  // The dataset's inputs, opened again when a rule first needs them.
};

}  // namespace attitude::detail
