// A cone covers one run of pixels in each ring of the map. Over a short time the cone moves little,
// so most of that run is inside it throughout, and gets its seconds by two entries in an array of
// differences. Only the few pixels at each end are worked out one by one.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <utility>

#include "aspect/exposure_pieces.hpp"
#include "aspect/frames.hpp"
#include "aspect/healpix.hpp"
#include "attitude/aspect/exposure.hpp"
#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "core/watch.hpp"

namespace attitude {
namespace {

using AxisPath = detail::Parabola<Eigen::Vector3d>;

// How far the axis can get from `centre` within the piece, as a chord.
double reach_from(const Eigen::Vector3d& centre, const AxisPath& path) {
  return (path.middle - centre).norm() + path.slope.norm() / 2.0 + path.bend.norm() / 4.0;
}

// For the dot product of two unit vectors to exceed. Rounding cannot bring one beyond 2 or -2.
double cosine_limit(double radians) {
  if (radians <= 0.0) return 2.0;
  return radians >= std::numbers::pi ? -2.0 : std::cos(radians);
}

// The arc cosine, to `rough_acos_error` (Abramowitz and Stegun, 4.4.45; from memory).
constexpr double rough_acos_error = 1e-4;
double rough_acos(double x) {
  const double a = std::abs(x);
  const double angle =
      std::sqrt(1.0 - a) * (1.5707288 + a * (-0.2121144 + a * (0.0742610 - a * 0.0187293)));
  return std::numbers::pi / 2.0 - std::copysign(std::numbers::pi / 2.0 - angle, x);
}

// The pixels [begin, end) of a ring. The numbers go three times round it, so that no run wraps.
struct PixelRun {
  int begin = 0;
  int end = 0;

  bool is_empty() const { return end <= begin; }
};

// The pixels that a cone may hold at some time, and within them those that it holds throughout.
struct ConeRuns {
  PixelRun outer;
  PixelRun inner;
};

// A cone whose axis stays within `reach` of `centre`.
class WanderingCone {
 public:
  WanderingCone() = default;
  WanderingCone(const Eigen::Vector3d& centre, double reach, Angle radius) : z_(centre.z()) {
    // This allows for rounding, and for an arc being longer than its chord.
    const double margin = 1.01 * reach + 1e-7;
    const double across = std::sqrt(centre.x() * centre.x() + centre.y() * centre.y());
    const bool is_whole_sky = radius.radians() >= std::numbers::pi;
    outer_limit_ = cosine_limit(radius.radians() + margin);
    inner_limit_ = is_whole_sky ? outer_limit_ : cosine_limit(radius.radians() - margin);
    per_across_ = 1.0 / std::max(across, 1e-100);
    const double turns = std::atan2(centre.y(), centre.x()) / (2.0 * std::numbers::pi);
    turns_ = turns + (turns < 0.0 ? 2.0 : 1.0);
  }

  // `per_radius` is 1 / ring.radius.
  ConeRuns in(const detail::HealpixRing& ring, double per_radius) const {
    // By the law of cosines, these are the cosines of half of each run's range of longitude.
    const double scale = per_across_ * per_radius;
    const double outer = (outer_limit_ - z_ * ring.z) * scale;
    if (outer >= 1.0) return {};
    const double inner = (inner_limit_ - z_ * ring.z) * scale;
    const double middle = turns_ * ring.count - ring.offset;
    const auto run = [&](double radians) {
      const double half = radians * (ring.count * (0.5 * std::numbers::inv_pi));
      return PixelRun{static_cast<int>(middle - half) + 1, static_cast<int>(middle + half) + 1};
    };
    const double most = rough_acos(std::max(outer, -1.0)) + rough_acos_error;
    PixelRun wide = run(std::min(most, std::numbers::pi));
    if (most >= std::numbers::pi) wide.end = wide.begin + ring.count;
    if (inner <= -1.0) return {wide, wide};
    const PixelRun narrow = inner < 1.0 ? run(rough_acos(inner) - rough_acos_error) : PixelRun();
    if (narrow.is_empty()) return {wide, {wide.begin, wide.begin}};
    return {wide, {narrow.begin, std::min(narrow.end, wide.end)}};
  }

 private:
  double z_ = 0.0;
  double per_across_ = 0.0;
  double turns_ = 0.0;  // The longitude of the centre, from 1 to 2.
  double outer_limit_ = 0.0;
  double inner_limit_ = 0.0;
};

// Pieces in a row that move so little that they share their runs, as those of a pointing do.
struct PieceGroup {
  WanderingCone field;
  WanderingCone overhead;
  std::int64_t ticks = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
};

// The sums of one ring, for one thread.
struct RingSums {
  std::vector<double> x;  // Of each pixel's centre.
  std::vector<double> y;
  std::vector<std::int64_t> differences;
  std::vector<double> seconds;  // Of the pixels that were worked out one by one.
};

class ExposureMapper {
 public:
  ExposureMapper(const Track& track, ExposureMap& map)
      : track_(track),
        map_(map),
        options_(map.options),
        field_limit_(cosine_limit(options_.fov.radians())),
        zenith_limit_(cosine_limit(options_.zenith_cut.value_or(Angle()).radians())),
        sums_(detail::worker_count(track.options().threads)) {}

  void add(std::span<const detail::ExposurePiece> pieces) {
    pieces_ = pieces;
    boresights_.resize(pieces.size());
    zeniths_.resize(has_cut() ? pieces.size() : 0);
    const int threads = track_.options().threads;
    constexpr std::size_t chunk_pieces = 1024;
    detail::for_each_chunk(pieces.size(), chunk_pieces, threads,
                           [this](const detail::Chunk& chunk) { find_paths(chunk); });
    make_groups();
    // Each ring belongs to one thread, so the map is held once and no sum depends on the threads.
    const int nside = static_cast<int>(options_.nside);
    detail::for_each_chunk(4 * options_.nside - 1, 1, threads, [&](const detail::Chunk& one) {
      const detail::HealpixRing ring(nside, static_cast<int>(one.begin) + 1);
      if (ring.z >= lowest_z_ && ring.z <= highest_z_) fill(ring, sums_[one.worker]);
    });
  }

 private:
  bool has_cut() const { return options_.zenith_cut.has_value(); }

  void find_paths(const detail::Chunk& chunk) {
    const std::vector<double> times = detail::fit_times(pieces_.subspan(chunk.begin, chunk.size()));
    const Eigen::Matrix3d to_map = coordinates_from_icrs(options_.coordinates).as_matrix();
    const auto fit = [&](std::vector<AxisPath>& paths, const auto& in_icrs) {
      const auto at = [&](std::size_t k) { return Eigen::Vector3d(to_map * in_icrs(k)); };
      for (std::size_t i = 0; i < chunk.size(); ++i)
        paths[chunk.begin + i] = detail::parabola_through(at(3 * i), at(3 * i + 1), at(3 * i + 2));
    };
    const auto frames =
        detail::instrument_frames(track_, times, detail::attitudes_at(track_, times));
    fit(boresights_, [&frames](std::size_t k) { return detail::boresight_of(frames[k]); });
    if (!has_cut()) return;
    const std::vector<Eigen::Vector3d> up = detail::zenith_vectors(track_, times);
    fit(zeniths_, [&up](std::size_t k) { return up[k]; });
  }

  void make_groups() {
    // A pixel is about 1 / nside radians across, so few lie within this of the edge of a cone.
    const double most_reach = 1.0 / (32.0 * static_cast<double>(options_.nside));
    // Runs are summed in whole ticks, so that a pixel that was never seen is left with exactly 0.
    double total = 0.0;
    for (const detail::ExposurePiece& piece : pieces_) total += piece.seconds;
    tick_ = std::ldexp(1.0, std::ilogb(std::max(total, 1e-200)) - 58);
    groups_.clear();
    lowest_z_ = 2.0;
    highest_z_ = -2.0;
    for (std::size_t begin = 0, end = 0; begin < pieces_.size(); begin = end) {
      const auto reaches = [&](std::size_t i) {
        return Eigen::Array2d(reach_from(boresights_[begin].middle, boresights_[i]),
                              has_cut() ? reach_from(zeniths_[begin].middle, zeniths_[i]) : 0.0);
      };
      Eigen::Array2d reach = reaches(begin);
      double seconds = pieces_[begin].seconds;
      for (end = begin + 1; end < pieces_.size() && (reach <= most_reach).all(); ++end) {
        const Eigen::Array2d next = reaches(end);
        if (!(next <= most_reach).all()) break;
        reach = reach.max(next);
        seconds += pieces_[end].seconds;
      }
      if (!reach.allFinite()) {
        map_.without_orbit += seconds;
        continue;
      }
      const Eigen::Vector3d& centre = boresights_[begin].middle;
      groups_.push_back({WanderingCone(centre, reach[0], options_.fov),
                         has_cut()
                             ? WanderingCone(zeniths_[begin].middle, reach[1], *options_.zenith_cut)
                             : WanderingCone(),
                         std::llround(seconds / tick_), begin, end});
      // No two places differ in z by more than the angle between them.
      lowest_z_ = std::min(lowest_z_, centre.z() - options_.fov.radians() - 2.0 * reach[0]);
      highest_z_ = std::max(highest_z_, centre.z() + options_.fov.radians() + 2.0 * reach[0]);
    }
  }

  static void add_throughout(const PixelRun& run, const PieceGroup& group, RingSums& sums) {
    if (run.is_empty()) return;
    sums.differences[run.begin] += group.ticks;
    sums.differences[run.end] -= group.ticks;
  }

  // The part of a piece in which the pixel with this centre lies in a cone.
  static detail::PiecePart part_in_cone(const AxisPath& axis, double limit, double x, double y,
                                        double z) {
    const auto dot = [=](const Eigen::Vector3d& v) { return v.x() * x + v.y() * y + v.z() * z; };
    return detail::PiecePart({dot(axis.middle) - limit, dot(axis.slope), dot(axis.bend)});
  }

  // The two parameters say which cone is known to hold the run throughout.
  template <bool in_field, bool overhead>
  void add_one_by_one(const PixelRun& run, const PieceGroup& group, double z,
                      RingSums& sums) const {
    if (run.is_empty()) return;
    for (std::size_t i = group.begin; i < group.end; ++i) {
      for (int j = run.begin; j < run.end; ++j) {
        const auto field = [&] {
          return part_in_cone(boresights_[i], field_limit_, sums.x[j], sums.y[j], z);
        };
        const auto above = [&] {
          return part_in_cone(zeniths_[i], zenith_limit_, sums.x[j], sums.y[j], z);
        };
        const double part = in_field   ? above().length()
                            : overhead ? field().length()
                                       : field().length_shared_with(above());
        sums.seconds[j] += pieces_[i].seconds * part;
      }
    }
  }

  void add_with_cut(const ConeRuns& field, const ConeRuns& overhead, const PieceGroup& group,
                    const detail::HealpixRing& ring, RingSums& sums) const {
    const auto ends_of = [](const ConeRuns& runs) {
      return std::array{PixelRun{runs.outer.begin, runs.inner.begin},
                        PixelRun{runs.inner.end, runs.outer.end}};
    };
    // The two may have counted the same pixels on different rounds of the ring.
    for (const int shift : {-ring.count, 0, ring.count}) {
      const auto shared = [shift](const PixelRun& a, const PixelRun& b) {
        return PixelRun{std::max(a.begin, b.begin + shift), std::min(a.end, b.end + shift)};
      };
      if (shared(field.outer, overhead.outer).is_empty()) continue;
      add_throughout(shared(field.inner, overhead.inner), group, sums);
      for (const PixelRun& rim : ends_of(overhead))
        add_one_by_one<true, false>(shared(field.inner, rim), group, ring.z, sums);
      for (const PixelRun& edge : ends_of(field)) {
        add_one_by_one<false, true>(shared(edge, overhead.inner), group, ring.z, sums);
        for (const PixelRun& rim : ends_of(overhead))
          add_one_by_one<false, false>(shared(edge, rim), group, ring.z, sums);
      }
    }
  }

  static void start(const detail::HealpixRing& ring, RingSums& sums) {
    const auto count = static_cast<std::size_t>(ring.count);
    sums.differences.assign(3 * count + 1, 0);
    sums.seconds.assign(3 * count, 0.0);
    sums.x.resize(3 * count);
    sums.y.resize(3 * count);
    for (std::size_t j = 0; j < count; ++j) {
      const double longitude =
          2.0 * std::numbers::pi * (static_cast<double>(j) + ring.offset) / ring.count;
      sums.x[j] = sums.x[j + count] = sums.x[j + 2 * count] = ring.radius * std::cos(longitude);
      sums.y[j] = sums.y[j + count] = sums.y[j + 2 * count] = ring.radius * std::sin(longitude);
    }
  }

  void finish(const detail::HealpixRing& ring, RingSums& sums) {
    std::partial_sum(sums.differences.begin(), sums.differences.end(), sums.differences.begin());
    for (int j = 0; j < ring.count; ++j) {
      std::int64_t ticks = 0;
      double seconds = 0.0;
      for (int k = j; k < 3 * ring.count; k += ring.count) {
        ticks += sums.differences[k];
        seconds += sums.seconds[k];
      }
      seconds += static_cast<double>(ticks) * tick_;
      if (seconds > 0.0)
        map_.seconds[options_.is_nested ? ring.in_nested_order(j) : ring.in_ring_order(j)] +=
            seconds;
    }
  }

  void fill(const detail::HealpixRing& ring, RingSums& sums) {
    const double per_radius = 1.0 / ring.radius;
    bool is_started = false;
    for (const PieceGroup& group : groups_) {
      const ConeRuns field = group.field.in(ring, per_radius);
      if (field.outer.is_empty()) continue;
      if (!std::exchange(is_started, true)) start(ring, sums);
      if (has_cut()) {
        add_with_cut(field, group.overhead.in(ring, per_radius), group, ring, sums);
        continue;
      }
      add_throughout(field.inner, group, sums);
      add_one_by_one<false, true>({field.outer.begin, field.inner.begin}, group, ring.z, sums);
      add_one_by_one<false, true>({field.inner.end, field.outer.end}, group, ring.z, sums);
    }
    if (is_started) finish(ring, sums);
  }

  const Track& track_;
  ExposureMap& map_;
  const ExposureMapOptions& options_;
  double field_limit_;
  double zenith_limit_;
  std::vector<RingSums> sums_;

  // Of the block of pieces in hand.
  std::span<const detail::ExposurePiece> pieces_;
  std::vector<AxisPath> boresights_;
  std::vector<AxisPath> zeniths_;
  std::vector<PieceGroup> groups_;
  double tick_ = 0.0;  // In seconds.
  double lowest_z_ = 0.0;
  double highest_z_ = 0.0;
};

}  // namespace

ExposureMap exposure_map(const Track& track, std::span<const TimeSpan> spans,
                         const ExposureMapOptions& options,
                         const std::optional<Livetime>& livetime) {
  const detail::Stage stage("mapping exposure");
  track.require_pointings();
  detail::check_cone_radius(options.fov, "the radius of the field of view");
  if (options.zenith_cut) detail::check_cone_radius(*options.zenith_cut, "the zenith cut");
  if (!std::has_single_bit(options.nside) || options.nside > ExposureMapOptions::most_nside) {
    throw UsageError(fmt::format("nside is {}; it must be a power of two, from 1 to {}",
                                 options.nside, ExposureMapOptions::most_nside));
  }
  ExposureMap map{options, std::vector<double>(12 * options.nside * options.nside)};
  ExposureMapper mapper(track, map);
  const bool needs_orbit =
      options.zenith_cut || (track.aberration() != nullptr && track.options().orbital_aberration);
  const double outside_orbit =
      detail::for_each_piece_block(track, spans, livetime, {options.fov, needs_orbit},
                                   [&mapper](auto pieces) { mapper.add(pieces); });
  map.without_orbit += outside_orbit;
  return map;
}

}  // namespace attitude
