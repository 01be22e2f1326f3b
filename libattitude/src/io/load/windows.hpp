// Reads, checks, cleans and prepares one stretch of time from tables that are in order of time.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "io/load/open_inputs.hpp"

namespace attitude::detail {

/// Every function throws NeedsWholeInput as soon as it finds that the inputs are not fit for this.
class WindowReader {
 public:
  struct Window {
    /// It has the whole's answers in the window, but for the sign of its first span. Its report
    /// speaks of the window.
    Track track;
    std::vector<std::pair<std::size_t, RowFindings>> findings;  ///< By the input's number.
  };

  /// Without `remembers_turns` the padding is a tenth as long, and flag::ambiguous_turn is right
  /// only if the pace of the whole needs no such memory (series/turns.hpp).
  WindowReader(std::shared_ptr<OpenInputs> inputs, bool remembers_turns);

  bool remembers_turns() const { return remembers_turns_; }

  /// Made from a few rows of each input. Only its profile, options, clock and facts are right.
  const Dataset& preview() const { return preview_; }
  const LoadOptions& options() const { return inputs_->options(); }
  std::size_t rows() const;
  /// Times that divide the inputs into windows, from minus infinity to infinity.
  std::vector<double> seams() const;

  /// The half-open `span`. Several threads may call it at once.
  Window read(const TimeSpan& span) const;
  /// Looks at the order of every row, as reading every window would.
  void check_order() const;

  /// Takes what was found in each window, in order of time.
  void add(const Window& window);
  /// Then gives the dataset of a track that stands for those windows.
  Dataset finish(const Track& track);

 private:
  /// A usable row, by which others are found.
  struct Mark {
    std::size_t row = 0;
    double time = 0.0;
  };
  struct Table {
    std::vector<Mark> marks;  ///< The first usable row, the last, and one for each window between.
    std::optional<Frame> wanted_frame;
  };

  std::size_t samples_needed() const;
  Table mark(std::size_t input) const;
  Telemetry read_rows(std::size_t input, const Run& rows, const TimeSpan& span, RowFindings& found,
                      TimeSpan& usable) const;
  std::optional<Window> try_read(const TimeSpan& span, std::size_t padding) const;

  std::shared_ptr<OpenInputs> inputs_;
  bool remembers_turns_;
  std::vector<Contribution> found_;
  Dataset preview_;
  CleaningOptions cleaning_;
  std::vector<Table> tables_;
  TimeSpan extent_;  // Of all the usable rows.
};

}  // namespace attitude::detail
