#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/series/track.hpp"

namespace attitude::test {

using testing::ElementsAre;
using testing::HasSubstr;

/// The quaternion of a pointing in Chandra's convention, in degrees, made without the library.
Quaternion chandra_quaternion(double ra, double dec = 0.0, double roll = 0.0);
Instrument chandra();

Telemetry telemetry_of(const std::vector<std::pair<double, Quaternion>>& rows);
Telemetry sampled(const std::vector<double>& times,
                  const std::function<Quaternion(double)>& motion);
/// From `first` to `last`, both included.
std::vector<double> evenly(double first, double last, double step = 1.0);
/// RA grows by a hundredth of a degree a second.
Quaternion drifting(double time);
/// A smooth motion about all three axes.
Quaternion tumbling(double time);

/// With Chandra's instrument, unless the options have another.
Track track_of(Telemetry telemetry, TrackOptions options = {});
/// NaN if there is no answer.
double ra_at(const Track& track, double time);
/// Between the two rotations, made without the library. NaN stays NaN.
double arcsec_between(const Quaternion& a, const Quaternion& b);

template <class Exception>
auto throws(const std::string& words) {
  return testing::ThrowsMessage<Exception>(HasSubstr(words));
}

/// A folder that is removed with all that it holds.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
  bool is_empty() const { return std::filesystem::is_empty(path_); }

 private:
  std::filesystem::path path_;
};

/// A file in the project's data folder.
std::filesystem::path data_file(const std::string& name);

}  // namespace attitude::test
