#pragma once

#include <mutex>
#include <set>
#include <span>
#include <string>

#include "attitude/series/time_span.hpp"
#include "io/bytes/write_queue.hpp"
#include "io/formats/format.hpp"
#include "io/table/fits_writer.hpp"

namespace attitude::detail {

/// An instrument's name as that of an HDU or a column, unlike any in `taken`, to which it is added.
std::string distinct_fits_name(const std::string& name, std::set<std::string>& taken);

/// A standard GTI extension, with `header` added to its own keywords.
void write_gti_table(FitsWriter& writer, std::span<const TimeSpan> spans, FitsHeader header,
                     double time_zero = 0.0);

/// Writes a row of a FITS product for each sample, while the inputs are still being read.
class EarlyRowWriter {
 public:
  /// `preview` is made from a few rows of the inputs, and says how long the headers will be.
  EarlyRowWriter(const Dataset& preview, const ProductOptions& options,
                 std::vector<OutputColumn> columns, const File& file);

  /// Several threads may call it at once. `samples` are some of the track's.
  void write(const Track& track, std::span<const double> samples, std::size_t first_row);
  const EarlyRows& written() const { return written_; }

 private:
  std::vector<OutputColumn> columns_;
  QuantityInputs inputs_;
  WriteQueue queue_;
  std::mutex mutex_;
  EarlyRows written_;
};

}  // namespace attitude::detail
