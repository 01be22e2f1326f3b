// What an Orbit holds, and how it is made from its sources.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "attitude/orbit/orbit.hpp"
#include "orbit/arcs.hpp"
#include "orbit/earth_frames.hpp"

namespace attitude::detail {

/// An arc, with the times for which it is used.
struct UsedArc {
  TimeSpan span;
  Arc arc;
};

/// The last of some arcs in order that holds the time, or null.
const UsedArc* arc_at(std::span<const UsedArc> arcs, double time);

/// Its times are all on `clock`. It is not copied, as the arcs point into the tables.
struct OrbitData {
  OrbitData(std::vector<OrbitRows> sources, std::vector<ElementSet> sets,
            EarthOrientation orientation);
  OrbitData(const OrbitData&) = delete;
  OrbitData& operator=(const OrbitData&) = delete;
  ~OrbitData() = default;

  std::optional<Clock> clock;
  std::vector<OrbitRows> tables;  ///< In ICRS, and each in order.
  std::vector<UsedArc> arcs;      ///< In order. They may touch, but do not overlap.
  std::vector<ElementSet> elements;
  std::vector<double> epochs;                                        ///< Of the elements, rising.
  std::unique_ptr<const KnotCache<Eigen::Matrix3d>> icrs_from_teme;  ///< Set if there are elements.
  std::vector<TimeSpan> spans;
  EarthOrientation earth;
  bool rests_on_earth = false;
  std::vector<Diagnostic> diagnostics;

  /// There must be some.
  std::size_t nearest_elements(double time) const;

 private:
  void take_tables(std::vector<OrbitRows> sources);
  void take_elements(std::vector<ElementSet> sets);
};

}  // namespace attitude::detail
