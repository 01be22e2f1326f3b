// Follows a frame through the kernels to the sky, at every time for which they say how.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/formats/spice/ck_types.hpp"
#include "io/formats/spice/kernel_set.hpp"
#include "io/formats/spice/spice_frames.hpp"

namespace attitude::detail {

/// Where one segment takes over from another, the one that gives way ends this much sooner, or
/// starts this much later, because a series has one attitude for each time.
inline constexpr double handover_seconds = 1e-6;

/// One step of a chain: the rotation base from frame. Of the two pointers, at most one is set.
struct ChainLink {
  Quaternion fixed;
  const CkStretch* stretch = nullptr;
  const EulerPolynomials* euler = nullptr;
  const SpacecraftClock* clock = nullptr;  ///< That of the stretch.
};

/// A time in which the chain stays the same.
struct ChainPiece {
  TimeSpan span;                 ///< In ET.
  std::vector<ChainLink> links;  ///< From the body outwards.
  const SpiceFrame* end = nullptr;
};

/// What it returns points into it. Every function may throw InputError.
class ChainFinder {
 public:
  explicit ChainFinder(const KernelSet& kernels) : kernels_(kernels) {}

  /// In order of time. Each ends at an inertial frame, whose turn to J2000 is its last link, or at
  /// a frame that leads nowhere.
  std::vector<ChainPiece> pieces(const SpiceFrame& body);
  /// The times that an instrument's own segments cover, in ET.
  std::vector<TimeSpan> coverage(int instrument);
  /// The frames from this one outwards, by the last segment of each.
  std::vector<const SpiceFrame*> outline(const SpiceFrame& body);

  /// Why the chain cannot go on from this frame; empty if it is inertial, or it can.
  std::string missing_at(const SpiceFrame& frame) const;
  const std::shared_ptr<const SpacecraftClock>& clock_of(int instrument);

 private:
  struct Cover {
    TimeSpan span;
    const CkStretch* stretch = nullptr;
    int base_frame = 0;
  };

  const std::vector<Cover>& covers_of(int instrument);
  const SpiceFrame& base_of(const SpiceFrame& frame);
  const SpiceFrame& base_with_id(int id);
  void follow(const SpiceFrame& frame, ChainPiece piece, std::vector<const SpiceFrame*>& path,
              std::vector<ChainPiece>& found);

  const KernelSet& kernels_;
  std::map<std::string, SpiceFrame> frames_by_name_;
  std::map<int, SpiceFrame> frames_by_id_;
  std::map<int, std::shared_ptr<const SpacecraftClock>> clocks_;  // By their own ids.
  std::map<int, std::vector<Cover>> covers_;  // By instrument, in order of time.
  std::map<const CkSegment*, CkRecords> records_;
};

}  // namespace attitude::detail
