#include "attitude/io/profile.hpp"
#include "support.hpp"

namespace attitude::test {
namespace {

// Both the scalar formulas and the vector kernel. Eight decimals fix the angles to 5e-6 degrees.
void expect_pointing(const Instrument& instrument, const Quaternion& q, double ra, double dec,
                     std::optional<double> roll) {
  const Rotation attitude = Rotation::from_quaternion(q);
  const Track track = track_of(telemetry_of({{0, q}}), {.instrument = instrument});
  for (const Pointing& found : {instrument.pointing(attitude), track.at(0).pointing.value()}) {
    EXPECT_NEAR(found.ra.degrees(), ra, 5e-6);
    EXPECT_NEAR(found.dec.degrees(), dec, 5e-6);
    if (!roll) continue;
    EXPECT_NEAR(found.roll.degrees(), *roll, 5e-6);
    const Pointing stated{Angle::from_degrees(ra), Angle::from_degrees(dec),
                          Angle::from_degrees(*roll)};
    EXPECT_LT(arcsec_between(instrument.sky_from_body(stated).as_quaternion(), q), 0.02);
  }
}

Instrument instrument_of(const std::string& profile) {
  return Profile::find(profile).instrument().value();
}

}  // namespace

// The values are those of Chandra's Quaternion package, and those that follow from HEASoft's
// formulas and Swift's teldef file.
TEST(PublishedValues, OneQuaternionInEachConvention) {
  const auto q = Quaternion::from_xyzw(0.26853582, -0.14487813, 0.12767944, 0.94371436);
  expect_pointing(instrument_of("chandra"), q, 10, 20, 30);
  expect_pointing(instrument_of("swift"), q, 10, 20, 330);
  expect_pointing(instrument_of("heasoft"), q, 249.357657, 54.468652, 323.947610);
  expect_pointing(Profile::find("heasoft").set("roll_sense", "west").instrument().value(), q,
                  249.357657, 54.468652, 36.052390);
  expect_pointing(Profile::find("swift").set("alignment", "0,1,0,0,0,1,1,0,0").instrument().value(),
                  q, 10, 20, 330);
  expect_pointing(instrument_of("chandra"),
                  Quaternion::from_xyzw(-0.23929834, -0.18930786, 0.03813458, 0.95154852), 10, 20,
                  330);
}

// From the Gamma-ray Data Tools.
TEST(PublishedValues, Fermi) {
  expect_pointing(instrument_of("fermi-lat"),
                  Quaternion::from_xyzw(0.20026199, -0.66690538, 0.49459807, -0.52010105),
                  333.15399016, 1.73430464, std::nullopt);
}

// From the jwst pipeline.
TEST(PublishedValues, Jwst) {
  expect_pointing(Instrument::from_axes(BodyAxis::plus_x, BodyAxis::plus_z, RollSense::east),
                  Quaternion::from_xyzw(-0.36915286, 0.33763282, 0.05758533, 0.86395264),
                  348.9278669, -38.749239, 50.1767077);
}

TEST(Instrument, AddsItsRollOffset) {
  const auto offset =
      Instrument::from_axes(BodyAxis::plus_x, BodyAxis::plus_z, RollSense::west, -90.0_deg);
  expect_pointing(offset, chandra_quaternion(10, 20, 30), 10, 20, 300);
  EXPECT_EQ(offset.describe(), "boresight +X, roll = -PA(+Z) -90 deg");
}

TEST(Instrument, RefusesARollAxisAlongTheBoresight) {
  EXPECT_THAT([] { Instrument::from_axes(BodyAxis::plus_x, BodyAxis::minus_x, RollSense::east); },
              throws<UsageError>("along the boresight"));
}

}  // namespace attitude::test
