// Interpolation between two samples: by scalar code, or by the kernels of one vector target.
#include "attitude/series/track.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

struct Interpolated {
  Quaternion quaternion;
  Eigen::Matrix3d matrix;
  Pointing pointing;
};

Instrument instrument_of(const std::string& mission) {
  using enum BodyAxis;
  if (mission == "heasoft") return Instrument::from_axes(plus_z, plus_y, RollSense::east);
  return Instrument::from_axes(mission == "astrosat" ? plus_y : plus_x, plus_z, RollSense::west);
}

// Each mission's own formula for the rotation that its three angles stand for.
Reals rebuilt_pointing(const std::string& mission, const Pointing& pointing) {
  const long double ra = pointing.ra.degrees();
  const long double dec = pointing.dec.degrees();
  const long double roll = pointing.roll.degrees();
  if (mission == "heasoft")
    return rebuilt({turn_about(2, ra), turn_about(1, 90 - dec), turn_about(2, 90 - roll)});
  if (mission == "astrosat")
    return rebuilt({turn_about(2, ra - 90), turn_about(0, dec), turn_about(1, roll)});
  return rebuilt({turn_about(2, ra), turn_about(1, -dec), turn_about(0, roll)});
}

Interpolated interpolated(Arguments& in) {
  Telemetry samples;
  for (int i = 0; i < 2; ++i) {
    samples.times.push_back(in.number());
    samples.quaternions.push_back(in.quaternion());
  }
  const std::vector<double> time = {in.number()};
  const Instrument instrument = instrument_of(in.text());
  if (in.vector_target().empty()) {
    const Rotation rotation =
        slerp(Rotation::from_quaternion(samples.quaternions[0]),
              Rotation::from_quaternion(samples.quaternions[1]),
              (time[0] - samples.times[0]) / (samples.times[1] - samples.times[0]));
    return {rotation.as_quaternion(), rotation.as_matrix(), instrument.pointing(rotation)};
  }
  const Track track(clean(std::move(samples)),
                    {.instrument = instrument, .threads = 1, .vector_target = in.vector_target()});
  const Pointings found = track.pointing(time);
  return {track.quaternions(time)[0],
          track.matrices(time)[0],
          {Angle::from_degrees(found.ra[0]), Angle::from_degrees(found.dec[0]),
           Angle::from_degrees(found.roll[0])}};
}

}  // namespace

std::vector<Operation> track_operations() {
  using enum Measure;
  return {
      {"pointing to rotation", rotation,
       [](Arguments& in) {
         return reals(instrument_of(in.text()).sky_from_body({in.angle(), in.angle(), in.angle()}));
       }},
      {"slerp", rotation, [](Arguments& in) { return reals(interpolated(in).quaternion); }},
      {"slerp matrix", rotation, [](Arguments& in) { return reals(interpolated(in).matrix); }},
      {"slerp pointing", rotation,
       [](Arguments& in) { return rebuilt_pointing(in.text(), interpolated(in).pointing); }}};
}

}  // namespace attitude::pipeline
