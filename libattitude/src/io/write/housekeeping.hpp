// Spans of time from tables, on the attitude's clock.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/table/source.hpp"

namespace attitude::detail {

/// From the table that the input names, or else the first with START and STOP.
std::vector<TimeSpan> read_gti_file(const Input& input, const std::optional<Clock>& clock,
                                    std::vector<std::string>& warnings);

/// The columns of housekeeping files, and of a dataset's inputs. Each file is opened once.
class Housekeeping {
 public:
  Housekeeping(const Dataset& dataset, const std::vector<Input>& files);

  /// Where the rule holds. It warns if the column does not cover all of `needed`.
  std::vector<TimeSpan> spans_where(const std::string& rule, std::span<const TimeSpan> needed,
                                    std::vector<std::string>& warnings);

 private:
  const Dataset& dataset_;
  std::vector<Source> files_;
  std::vector<Source> inputs_;  // Empty until they are needed.
};

}  // namespace attitude::detail
