#include "attitude/aspect/target.hpp"

#include <fmt/format.h>

#include "aspect/frames.hpp"
#include "attitude/core/error.hpp"
#include "attitude/sky/bodies.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 3> moving_target_names = {"sun", "moon", "nadir"};

std::vector<Eigen::Vector3d> body_directions(const Track& track, std::span<const double> times,
                                             SolarSystemBody body) {
  const Clock& clock = detail::clock_for_bodies(track);
  const TrackOptions& options = track.options();
  if (!options.sees_from_spacecraft) return apparent_directions(body, clock, times);
  std::vector<Eigen::Vector3d> positions(times.size());
  std::vector<Eigen::Vector3d> velocities(options.orbital_aberration ? times.size() : 0);
  track.orbit().evaluate(times, positions, velocities);
  return apparent_directions(body, clock, times, positions, velocities);
}

}  // namespace

std::string_view to_string(MovingTarget target) {
  return moving_target_names.at(static_cast<int>(target));
}

MovingTarget parse_moving_target(std::string_view text) {
  return detail::parse_enum<MovingTarget>(text, moving_target_names, "a moving target");
}

std::optional<Target> Target::of(const std::optional<Direction>& place,
                                 const std::optional<MovingTarget>& body) {
  if (place && body) throw UsageError("there is both a fixed and a moving target; give one");
  if (place) return *place;
  if (body) return *body;
  return std::nullopt;
}

std::optional<Direction> Target::place() const {
  const auto* const held = std::get_if<Direction>(&what_);
  return held != nullptr ? std::optional(*held) : std::nullopt;
}

std::optional<MovingTarget> Target::body() const {
  const auto* const held = std::get_if<MovingTarget>(&what_);
  return held != nullptr ? std::optional(*held) : std::nullopt;
}

std::string Target::describe() const {
  if (const auto fixed = place())
    return fmt::format("{}, {}", fixed->ra.degrees(), fixed->dec.degrees());
  if (body() == MovingTarget::nadir) return "the nadir";
  return body() == MovingTarget::sun ? "the Sun" : "the Moon";
}

bool Target::needs_orbit(const Track& track) const {
  return body() == MovingTarget::nadir || (body() && track.options().sees_from_spacecraft);
}

std::vector<Eigen::Vector3d> Target::directions(const Track& track,
                                                std::span<const double> times) const {
  if (const auto fixed = place())
    return detail::as_seen(track, times,
                           std::vector(times.size(), detail::vector_of_target(*fixed)));
  if (body() != MovingTarget::nadir)
    return body_directions(
        track, times, body() == MovingTarget::sun ? SolarSystemBody::sun : SolarSystemBody::moon);
  std::vector<Eigen::Vector3d> down(times.size());
  track.orbit().evaluate(times, down);
  for (Eigen::Vector3d& position : down) position /= -position.norm();
  return down;
}

}  // namespace attitude
