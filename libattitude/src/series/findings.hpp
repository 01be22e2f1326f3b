// What cleaning counts and finds, one row each. The counts, the warnings, a product's header, JSON,
// Python and pickles all follow these two tables.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/diagnostic.hpp"
#include "attitude/series/self_check.hpp"
#include "attitude/series/series.hpp"

namespace attitude::detail {

using Diagnostics = std::vector<Diagnostic>;

struct CountKind {
  enum class Rows {
    other,     ///< The count is not of dropped rows.
    unusable,  ///< They were dropped because something is wrong with them.
    spare      ///< They were dropped, but another row or an interpolation stands in for them.
  };
  std::size_t CleaningReport::*member;
  Rows rows;
  CleaningReport::Count names;
};
std::span<const CountKind> count_kinds();

/// Something that is found at certain times, and has a size.
struct FindingKind {
  Finding CleaningReport::*member;
  std::string_view name;         ///< Its key in reports, and the code of its diagnostic.
  CleaningReport::Count counts;  ///< The names of its number of rows; empty if that has none.
  std::string_view brief;        ///< As `text`, in few words and without times.
  /// The warning, with any of {rows}, {noun}, {worst}, {time} and {runs} to fill in.
  std::string_view text;
  std::string_view noun;  ///< What {noun} counts, as in "3 spikes".
  std::string_view cure;  ///< The setting that removes such rows, if one does.
  std::string_view cure_value;
  /// Once that cure is applied: what takes the place of the advice, and what goes before `brief`.
  std::string_view cured_advice;
  std::string_view cured_brief;
};
std::span<const FindingKind> finding_kinds();

/// Adds what a person should hear about the series and its cleaning.
void diagnose(const Series& series, Diagnostics& found);
/// Likewise for the self-check of the table at `place`.
void diagnose(const SelfCheckReport& report, const std::string& place, std::optional<Trust> trust,
              Diagnostics& found);

/// Each message as a profile would word its cure, for the `warnings` of the public reports. Those
/// that concern only dates are left out unless `with_dates` is set.
std::vector<std::string> messages_of(const Diagnostics& found, bool with_dates = true);

}  // namespace attitude::detail
