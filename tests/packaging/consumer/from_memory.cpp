// Prints the pointing midway between two samples, without attitude::io.
#include <cstdio>

#include "attitude/series/track.hpp"

int main() {
  using namespace attitude;
  Telemetry rows;
  rows.times = {0.0, 2.0};
  rows.quaternions = {Rotation::about_z(10.0_deg).as_quaternion(),
                      Rotation::about_z(30.0_deg).as_quaternion()};
  const Track track(clean(rows), {.instrument = Instrument::from_axes(
                                      BodyAxis::plus_x, BodyAxis::plus_z, RollSense::west)});
  std::printf("%.6f\n", track.pointing(std::vector{1.0}).ra[0]);
}
