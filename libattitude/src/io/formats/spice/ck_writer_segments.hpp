// Packs records into segments of type 3, as NAIF's "CK Required Reading" lays them out (from
// memory, and checked against CSPICE N0067).
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "io/formats/spice/daf_writer.hpp"

namespace attitude::detail {

class CkSegmentWriter {
 public:
  struct Record {
    double ticks = 0.0;
    Quaternion base_from_body;
    Eigen::Vector3d rate = Eigen::Vector3d::Zero();  ///< In the base frame, rad/s; NaN if unknown.
  };

  CkSegmentWriter(DafWriter& file, int instrument, int base_frame, std::string name)
      : file_(file), instrument_(instrument), base_frame_(base_frame), name_(std::move(name)) {}

  /// The next record starts an interval, so SPICE does not interpolate up to it.
  void start_interval() { starts_interval_ = true; }
  /// A record that is not later than the last is left out, and counted.
  void add(const Record& record);
  /// Writes the segment that is being filled.
  void flush();

  std::size_t records_left_out() const { return left_out_; }

 private:
  void store(const Record& record, bool starts_interval);

  DafWriter& file_;
  int instrument_;
  int base_frame_;
  std::string name_;
  Record last_{.ticks = -1.0};
  bool starts_interval_ = true;
  bool has_rates_ = true;
  std::size_t left_out_ = 0;
  std::vector<double> values_;
  std::vector<double> ticks_;
  std::vector<double> interval_starts_;
};

}  // namespace attitude::detail
