// The rows of an output, whatever its format: their times, their columns and their values.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "attitude/aspect/quantities.hpp"
#include "attitude/io/product.hpp"
#include "io/table/fits_writer.hpp"
#include "series/findings.hpp"

namespace attitude::detail {

/// The times of an output's rows. They are made or fetched a block at a time, and never all held.
struct RowTimes {
  std::size_t count = 0;
  /// Gives the times from row `first` on. Several threads may call it at once.
  std::function<void(std::size_t first, std::span<double> times)> fill;
  /// The track's spans, cut to the window.
  std::vector<TimeSpan> spans;
  /// For each of them, the earliest row in it; NaN if there is none.
  std::vector<double> earliest_in_span;
  std::optional<TimeSpan> extent;
  Settings provenance;
  Diagnostics diagnostics;
};

/// Finds the span that holds each of a run of times, fastest when they come in order.
class SpanFinder {
 public:
  explicit SpanFinder(std::span<const TimeSpan> spans) : spans_(spans) {}

  /// The number of spans if none holds it.
  std::size_t operator()(double time) {
    return time >= spans_[last_].start && time <= spans_[last_].stop ? last_ : search(time);
  }

 private:
  std::size_t search(double time);

  std::span<const TimeSpan> spans_;
  std::size_t last_ = 0;
};

/// What a column of an output holds. All but `derived` come from one pass of Track::evaluate.
enum class Content {
  time,
  quaternion,
  longitude,
  latitude,
  roll,
  pointing,
  matrix,
  rate,
  flags,
  error,
  derived
};

struct OutputColumn {
  std::string name;  ///< The name that chooses it.
  Content content;
  FitsColumn fits;
  std::vector<std::string> csv_names;
  Coordinates coordinates = Coordinates::icrs;
  const Quantity* quantity = nullptr;  ///< For Content::derived.

  /// Whether it is an angle of the boresight, in `coordinates`.
  bool is_angle() const { return content >= Content::longitude && content <= Content::pointing; }
  bool needs(Quantity::Need need) const { return quantity != nullptr && quantity->has_need(need); }
  bool needs_pointings() const { return is_angle() || needs(Quantity::pointings); }
};

/// The columns with these names, in the product's order. The time and the flags are always among
/// them. Throws UsageError for an unknown name.
std::vector<OutputColumn> output_columns(const std::vector<std::string>& names,
                                         const std::vector<Coordinates>& coordinates);
/// The names of those that are written unless others are chosen.
std::vector<std::string> usual_columns();
std::vector<const Quantity*> quantities_in(const std::vector<OutputColumn>& columns);
/// Changes the comments that do not hold for this track and target.
void describe_for(const Track& track, const QuantityInputs& inputs,
                  std::vector<OutputColumn>& columns);

/// Computes an output's rows a block at a time, and keeps count of what they hold. Each thread has
/// one.
class ProductRows {
 public:
  /// For each span, 1 or -1: the factor that gives its earliest row w >= 0.
  static std::vector<double> span_signs(const Track& track, const RowTimes& rows);

  /// Without `signs`, the quaternions keep those of the track.
  ProductRows(const Track& track, const RowTimes& rows, std::span<const double> signs,
              const std::vector<OutputColumn>& columns, QuantityInputs inputs = {});

  void compute(std::size_t first, std::size_t count);
  /// For any column but the flags and the errors.
  std::span<const double> values(const OutputColumn& column) const;
  std::span<const Flags> flags() const { return flags_; }
  std::span<const float> errors() const { return errors_; }
  /// Puts every column into the rows of a FITS table, in order.
  void pack(RowPacker& packer) const;
  /// Adds the counts of every block so far.
  void add_counts_to(ProductReport& report) const;

 private:
  struct Angles {
    Track track;
    std::array<std::vector<double>, 3> values;
  };

  void compute_angles(TrackOutput output);
  void count_and_sign();
  void count_if_just_after_span(double time);

  const Track& track_;
  const RowTimes& rows_;
  std::span<const double> signs_;
  const std::vector<OutputColumn>& columns_;
  QuantityInputs inputs_;
  std::map<Content, std::vector<double>> values_;  // Empty for what no column holds.
  std::map<Coordinates, Angles> angles_;
  std::map<const Quantity*, std::vector<double>> derived_;
  std::vector<Flags> flags_;
  std::vector<float> errors_;
  ProductReport counts_;
};

/// Adds the counts of some rows to those of others.
void add_counts(const ProductReport& counts, ProductReport& report);

/// Adds what the counts of the written rows show, and words all the report's diagnostics.
void finish_report(const Track& track, ProductReport& report);

}  // namespace attitude::detail
