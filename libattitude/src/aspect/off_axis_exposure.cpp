#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "aspect/exposure_pieces.hpp"
#include "aspect/frames.hpp"
#include "attitude/aspect/exposure.hpp"
#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "core/watch.hpp"

namespace attitude {
namespace {

constexpr std::size_t most_off_axis_bins = 1'000'000;

// Angles are compared by the square of their chord, which is smooth at 0 and keeps its digits
// there. The two ends of the range are moved outwards, so that rounding cannot cross them.
double squared_chord_of(Angle angle) {
  if (angle.radians() <= 0.0) return -1.0;
  if (angle.radians() >= std::numbers::pi) return 5.0;
  return std::pow(2.0 * (angle / 2.0).sin(), 2);
}

detail::PiecePart part_within(const detail::Parabola<double>& squared_chord, double limit) {
  return detail::PiecePart(
      {limit - squared_chord.middle, -squared_chord.slope, -squared_chord.bend});
}

void check_off_axis_edges(const std::vector<Angle>& edges) {
  if (edges.size() < 2 || edges.size() > most_off_axis_bins + 1) {
    throw UsageError(fmt::format("the bins have {} edges; give from 2 to {}", edges.size(),
                                 most_off_axis_bins + 1));
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const double edge = edges[i].radians();
    if (edge >= 0.0 && edge <= std::numbers::pi && (i == 0 || edge > edges[i - 1].radians()))
      continue;
    throw UsageError(
        fmt::format("edge {} of the bins is {:g} degrees; the edges must rise, within 0 to 180",
                    i + 1, edges[i].degrees()));
  }
}

// The squared chords from the target to the boresight and to the zenith, over one piece.
struct TargetChords {
  detail::Parabola<double> boresight{};
  detail::Parabola<double> zenith{};
};

void find_target_chords(const Track& track, const Target& target, bool has_cut,
                        std::span<const detail::ExposurePiece> pieces,
                        std::span<TargetChords> chords) {
  const std::vector<double> times = detail::fit_times(pieces);
  const std::vector<Eigen::Vector3d> seen = target.directions(track, times);
  const auto fill = [&](auto member, const std::vector<Eigen::Vector3d>& axes) {
    const auto at = [&](std::size_t k) { return (axes[k] - seen[k]).squaredNorm(); };
    for (std::size_t i = 0; i < pieces.size(); ++i)
      chords[i].*member = detail::parabola_through(at(3 * i), at(3 * i + 1), at(3 * i + 2));
  };
  // The target has the aberration already, so the boresight must be without it.
  const std::vector<Quaternion> attitudes = detail::attitudes_at(track, times);
  std::vector<Eigen::Vector3d> boresights(times.size());
  for (std::size_t k = 0; k < times.size(); ++k) {
    boresights[k] =
        detail::boresight_of(attitudes[k] * track.body_from_instrument(times[k]).as_quaternion());
  }
  fill(&TargetChords::boresight, boresights);
  if (has_cut) fill(&TargetChords::zenith, detail::zenith_vectors(track, times));
}

// `slots` are the bins, with one more on each side for the time outside them.
void share_among_bins(const detail::Parabola<double>& chord, const detail::PiecePart& counted,
                      double seconds, std::span<const double> edges, std::span<double> slots) {
  const double reach = std::abs(chord.slope) / 2.0 + std::abs(chord.bend) / 4.0;
  auto slot = static_cast<std::size_t>(std::ranges::upper_bound(edges, chord.middle - reach) -
                                       edges.begin());
  double shared = 0.0;
  for (; slot < edges.size() && edges[slot] <= chord.middle + reach; ++slot) {
    const double within =
        std::max(part_within(chord, edges[slot]).length_shared_with(counted), shared);
    slots[slot] += seconds * (within - shared);
    shared = within;
  }
  slots[slot] += seconds * std::max(counted.length() - shared, 0.0);
}

}  // namespace

std::vector<Angle> even_off_axis_edges(Angle width) {
  // A width that divides 180 degrees but for rounding must not leave a sliver at the end.
  const double count = std::ceil(180.0 / width.degrees() * (1.0 - 1e-12));
  if (!(count >= 1.0 && count <= static_cast<double>(most_off_axis_bins))) {
    throw UsageError(fmt::format(
        "bins of {:g} degrees are not possible; the least is {:g}. For finer ones, give the edges.",
        width.degrees(), 180.0 / static_cast<double>(most_off_axis_bins)));
  }
  std::vector<Angle> edges(static_cast<std::size_t>(count) + 1, Angle::from_degrees(180.0));
  for (std::size_t i = 0; i + 1 < edges.size(); ++i)
    edges[i] = Angle::from_degrees(static_cast<double>(i) * width.degrees());
  return edges;
}

OffAxisExposure off_axis_exposure(const Track& track, std::span<const TimeSpan> spans,
                                  const Target& target, const OffAxisOptions& options,
                                  const std::optional<Livetime>& livetime) {
  const detail::Stage stage("summing exposure");
  track.require_pointings();
  check_off_axis_edges(options.edges);
  const std::optional<Angle>& cut = options.zenith_cut;
  if (cut) detail::check_cone_radius(*cut, "the zenith cut");
  std::vector<double> edges;
  edges.reserve(options.edges.size());
  double finest = std::numbers::pi;
  for (const Angle edge : options.edges) {
    edges.push_back(squared_chord_of(edge));
    const double from_end = std::min(edge.radians(), std::numbers::pi - edge.radians());
    if (from_end > 0.0) finest = std::min(finest, from_end);
  }
  const double zenith_limit = cut ? squared_chord_of(*cut) : 0.0;

  OffAxisExposure found{options.edges};
  std::vector<double> slots(edges.size() + 1);
  std::vector<TargetChords> chords;
  const auto take = [&](std::span<const detail::ExposurePiece> pieces) {
    chords.resize(pieces.size());
    constexpr std::size_t chunk_pieces = 1024;
    detail::for_each_chunk(
        pieces.size(), chunk_pieces, track.options().threads, [&](const detail::Chunk& chunk) {
          find_target_chords(track, target, cut.has_value(),
                             pieces.subspan(chunk.begin, chunk.size()),
                             std::span(chords).subspan(chunk.begin, chunk.size()));
        });
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const auto& [boresight, zenith] = chords[i];
      if (std::isnan(boresight.bend + zenith.bend)) {
        found.without_orbit += pieces[i].seconds;
        continue;
      }
      const auto counted = cut ? part_within(zenith, zenith_limit) : detail::PiecePart();
      found.beyond_zenith_cut += pieces[i].seconds * (1.0 - counted.length());
      if (counted.length() > 0.0)
        share_among_bins(boresight, counted, pieces[i].seconds, edges, slots);
    }
  };
  const double outside_orbit = detail::for_each_piece_block(
      track, spans, livetime,
      {Angle::from_radians(finest), cut || target.needs_orbit(track), target.body().has_value()},
      take);
  found.without_orbit += outside_orbit;
  found.seconds.assign(slots.begin() + 1, slots.end() - 1);
  found.outside_bins = slots.front() + slots.back();
  return found;
}

}  // namespace attitude
