#include "estimate/start.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "attitude/core/rotation.hpp"
#include "core/watch.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// A start is tried on this many different times.
constexpr std::size_t tried_times = 12;
// Two times fix the attitude and the bias, so only later ones can confirm anything.
constexpr std::size_t least_confirming_times = 4;

// Black (1964), AIAA Journal 2, 1350: the frame that two directions span.
Eigen::Matrix3d triad_of(const Vector3d& first, const Vector3d& second) {
  const Vector3d normal = first.cross(second).normalized();
  Eigen::Matrix3d axes;
  axes << first, normal, first.cross(normal);
  return axes;
}

struct Trial {
  FilterStart start;
  std::size_t left_out = 0;
  bool is_confirmed = false;
  Vector3d bias = Vector3d::Zero();
  double seconds = 0.0;
};

class StartSearch {
 public:
  StartSearch(const FilterModel& model, std::span<const Measurement> measurements,
              const Gates& gates)
      : model_(model), problem_(model.problem()), all_(measurements), gates_(gates) {}

  // The best of the starts at or just after `first`: without leaving any out, or leaving out one.
  std::optional<FilterStart> best_at(std::size_t first) const {
    std::optional<Trial> best = settled(first, {});
    if (!best) return std::nullopt;
    constexpr std::size_t most_suspects = 16;
    const std::size_t end = std::min(first + most_suspects, all_.size());
    for (std::size_t suspect = first;
         suspect < end && !(best->is_confirmed && best->left_out <= 1 && suspect > first);
         ++suspect) {
      if (best->is_confirmed && best->left_out == 0) break;
      const std::optional<Trial> other = settled(first, suspect);
      if (other && other->is_confirmed && (!best->is_confirmed || other->left_out < best->left_out))
        best = other;
    }
    return best->is_confirmed ? std::optional(best->start) : std::nullopt;
  }

 private:
  // The filter is linear only about a bias that is nearly right, so it is tried again with the one
  // that it found.
  std::optional<Trial> settled(std::size_t first, std::optional<std::size_t> outlier) const {
    constexpr int most_rounds = 4;
    constexpr double linear_radians = 1e-4;
    Vector3d bias = Vector3d::Zero();
    for (int round = 1;; ++round) {
      std::optional<Trial> trial = tried(first, outlier, bias);
      if (!trial || round == most_rounds ||
          (trial->bias - bias).norm() * trial->seconds < linear_radians)
        return trial;
      // A stated uncertainty is about a bias of 0, and a start far beyond it would be no test.
      if (trial->bias.cwiseAbs2().maxCoeff() > 100.0 * trial->start.state.covariance(5, 5))
        return trial;
      bias = trial->bias;
    }
  }

  std::optional<Trial> tried(std::size_t first, std::optional<std::size_t> outlier,
                             const Vector3d& bias) const {
    const bool skips_first = outlier == first;
    first += skips_first ? 1 : 0;
    const std::optional<Quaternion> attitude = fix(first, outlier, bias);
    if (!attitude) return std::nullopt;
    Trial trial{{first, model_.first_state(model_.stamp_of(all_[first]), *attitude, bias), outlier},
                skips_first ? 1U : 0U};
    FilterState state = trial.start.state;
    struct Count {
      std::size_t seen = 0, used = 0, times_used = 0;
      double last = std::nan("");
    };
    std::map<std::size_t, Count> counts;
    std::size_t times = 0;
    std::size_t i = first;
    for (; i < all_.size(); ++i) {
      const Measurement& one = all_[i];
      if ((i == first || one.time != all_[i - 1].time) &&
          ++times > tried_times * problem_.reports.size())
        break;
      model_.advance(state, model_.stamp_of(one));
      const Innovation innovation = model_.innovation(state, one);
      Count& count = counts[one.sensor];
      ++count.seen;
      if (i == outlier || !passes_gate(model_, one, innovation, gates_)) {
        ++trial.left_out;
        continue;
      }
      FilterModel::update(state, innovation);
      ++count.used;
      count.times_used += std::exchange(count.last, one.time) != one.time ? 1U : 0U;
    }
    // One sensor is enough, as the others may be mounted wrongly. A short arc has to be believed.
    const bool is_whole_arc = first == 0 && i == all_.size() && trial.left_out == 0;
    trial.is_confirmed = is_whole_arc || std::ranges::any_of(counts, [](const auto& entry) {
                           return entry.second.times_used >= least_confirming_times &&
                                  3 * entry.second.used >= 2 * entry.second.seen;
                         });
    trial.bias = state.bias;
    trial.seconds = state.stamp - trial.start.state.stamp;
    return trial;
  }

  // The attitude at the time of the measurement `first`, from the next tracker row or the next two
  // directions that are far enough apart. The gyro takes later ones back to that time.
  std::optional<Quaternion> fix(std::size_t first, std::optional<std::size_t> outlier,
                                const Vector3d& bias) const {
    constexpr std::size_t most_searched = 4096;
    constexpr double least_noises_apart = 20.0;
    if (first >= all_.size()) return std::nullopt;
    FilterState moved = model_.first_state(model_.stamp_of(all_[first]), {}, bias);
    std::optional<std::array<Vector3d, 2>> anchor;  // In the body at first, and on the sky.
    std::optional<Quaternion> found;
    double widest = 0.0;
    for (std::size_t i = first; i < std::min(all_.size(), first + most_searched); ++i) {
      const Measurement& one = all_[i];
      if (found && one.time != all_[i - 1].time) break;
      if (i == outlier) continue;
      model_.advance(moved, model_.stamp_of(one));
      const Quaternion first_from_sensor =
          moved.sky_from_body * model_.calibration().body_from_sensors[one.sensor];
      if (problem_.is_tracker(one.sensor))
        return problem_.sensors.trackers[one.sensor].quaternions[one.row] *
               first_from_sensor.conjugate();
      const DirectionSensor& sensor = problem_.direction_sensor(one.sensor);
      const std::array<Vector3d, 2> pair = {axes_of(first_from_sensor) * sensor.measured[one.row],
                                            for_row(sensor.reference, one.row)};
      if (!anchor) anchor = pair;
      const auto& [in_body, on_sky] = *anchor;
      const double sine = std::min(in_body.cross(pair[0]).norm(), on_sky.cross(pair[1]).norm());
      const double least = std::clamp(
          least_noises_apart * for_row(sensor.noise, one.row) / arcsec_per_radian, 1e-6, 0.25);
      if (sine < std::max(widest, least)) continue;
      widest = sine;
      found =
          Rotation::from_matrix(triad_of(on_sky, pair[1]) * triad_of(in_body, pair[0]).transpose())
              .as_quaternion();
    }
    return found;
  }

  const FilterModel& model_;
  const Problem& problem_;
  std::span<const Measurement> all_;
  const Gates& gates_;
};

}  // namespace

std::optional<FilterStart> find_start(const FilterModel& model,
                                      std::span<const Measurement> measurements, std::size_t from,
                                      const Gates& gates) {
  const StartSearch search(model, measurements, gates);
  // The strides grow, so that measurements which fit nothing take no longer than sound ones.
  constexpr std::size_t longest_stride = 2048;
  for (std::size_t first = from; first < measurements.size();
       first += std::min((first - from) / 8 + 1, longest_stride)) {
    check_in();
    if (auto start = search.best_at(first)) return start;
  }
  return std::nullopt;
}

}  // namespace attitude::detail
