#include "aspect/scene.hpp"

#include "aspect/frames.hpp"

namespace attitude::detail {

std::vector<Quaternion> Scene::instrument_frames() const {
  track.require_pointings();
  std::vector<Quaternion> frames = attitudes_at(track, times);
  const bool is_realigned = !track.options().realignments.empty();
  Quaternion alignment = track.body_from_instrument(0.0).as_quaternion();
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (is_realigned) alignment = track.body_from_instrument(times[i]).as_quaternion();
    frames[i] = frames[i] * alignment;
  }
  return frames;
}

Vectors Scene::boresights() const {
  Vectors found(times.size());
  std::ranges::transform(instrument_frames(), found.begin(), boresight_of);
  return found;
}

Vectors Scene::targets() const {
  if (inputs.targets.empty()) return inputs.target.value().directions(track, times);
  const auto own = inputs.targets.subspan(first, times.size());
  return as_seen(track, times, {own.begin(), own.end()});
}

Vectors Scene::positions() const {
  Vectors found(times.size());
  track.orbit().evaluate(times, found);
  return found;
}

Vectors Scene::velocities() const {
  Vectors found(times.size());
  track.orbit().evaluate(times, {}, found);
  return found;
}

}  // namespace attitude::detail
