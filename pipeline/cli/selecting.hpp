// The options that choose times, which `aspect`, `gti` and `dwell` share, and the summary of
// what they chose.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/io/selection.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace attitude::pipeline {

/// A command that works on the good times of some attitude files.
class SelectingCommand : public Command {
 protected:
  /// All the options: the inputs, then the command's own, then the limits and those for loading.
  std::vector<Option> with_shared_options(const std::vector<Option>& own);

  /// Both log their warnings.
  Dataset load_inputs();
  GoodTimes select(const Dataset& dataset) const;

  const std::vector<Input>& inputs() const { return inputs_; }
  std::optional<Target> target() const {
    return Target::of(selection_.limits.target, selection_.limits.moving_target);
  }
  /// The target, unless it is one that moves. That can only serve a limit, so with none it throws
  /// UsageError.
  const std::optional<Direction>& fixed_target() const;
  bool has_chosen_times() const { return start_ || stop_; }
  const LoadOptions& load_options() const { return load_; }
  const SteadyOptions& steady() const { return steady_; }
  Selection& selection() { return selection_; }

 private:
  std::vector<Input> inputs_;
  LoadOptions load_;
  Selection selection_;
  Settings table_settings_;
  SteadyOptions steady_;
  bool steady_only_ = false;
  std::optional<std::string> start_;
  std::optional<std::string> stop_;
};

/// Adds the options that say what a steady pointing is.
void add_steady_options(std::vector<Option>& options, SteadyOptions& steady);

/// A line for each criterion, with the seconds that are left after it; and any note on the Earth
/// and the SAA.
std::string selection_text(const GoodTimes& good, bool with_notice = true);
/// The dataset's summary, with the good times as its `gtis`.
Json selection_json(const Dataset& dataset, const GoodTimes& good);

}  // namespace attitude::pipeline
