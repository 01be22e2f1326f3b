// An input whose rows are read a range at a time.
#pragma once

#include <exception>
#include <optional>
#include <vector>

#include "attitude/io/load.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

/// The inputs cannot be taken window by window, and must be loaded whole.
struct NeedsWholeInput : std::exception {};

/// What reading found in the rows of one window.
struct RowFindings {
  SelfCheckReport check;
  std::vector<float> differences;  ///< Of the self-check, in arcsec.
  double fastest_arcsec = 0.0;     ///< In a second, if that is needed.
};

class RowSource {
 public:
  RowSource() = default;
  RowSource(const RowSource&) = delete;
  RowSource& operator=(const RowSource&) = delete;
  virtual ~RowSource() = default;

  virtual std::size_t size() const = 0;
  /// The rows, checked against their own angles, without a clock or facts. `found` gets what
  /// concerns those in the half-open `window`. Several threads may call it at once.
  virtual Telemetry read(const Run& rows, const TimeSpan& window, RowFindings& found) const = 0;
  /// Takes what was found in each window, in order of time.
  virtual void add(const RowFindings& found) = 0;
  /// Then completes the input's report and diagnostics, and throws what reading it whole would.
  virtual void finish(InputReport& report, std::vector<Diagnostic>& diagnostics) = 0;
};

}  // namespace attitude::detail
