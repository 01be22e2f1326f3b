#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "attitude/series/time_span.hpp"

namespace attitude {

/// A warning in a form that a program can act on. The manual lists the codes, which are stable; the
/// wording is not.
struct Diagnostic {
  /// A setting or an option that cures it.
  struct Cure {
    std::string key;    ///< As in a profile, such as "clock_drift".
    std::string value;  ///< Empty if only the user knows it.

    /// As in a profile: key = "value", or the key alone.
    std::string as_setting() const;
  };
  /// How a front end spells a cure: as a flag, a keyword argument or a line of a configuration.
  using Wording = std::function<std::string(const Cure&)>;

  std::string code;    ///< Such as "stuck".
  std::string text;    ///< The place, and what was found there.
  std::string advice;  ///< What follows the text. Each "{}" in it stands for the next of `cures`.
  std::vector<Cure> cures;
  /// From the first time that it concerns to the last. Empty if it concerns a whole input.
  std::optional<TimeSpan> span;
  std::optional<double> size;  ///< How large it is at its worst, in `unit`.
  std::string unit;            ///< "arcsec", "s" or "rows"; empty for a ratio.
  /// It matters only where a date is read or written, and not to times in seconds.
  bool concerns_dates = false;
  /// What was found, in few words and without times. Empty if the text's first sentence serves.
  std::string brief;
  /// The time at which it is worst, if that is known.
  std::optional<double> worst_time;

  /// The text and the advice. Without `wording`, a cure reads as in a profile.
  std::string message(const Wording& wording = {}) const;
};

}  // namespace attitude
