#include "support.hpp"

namespace attitude::test {
namespace {

Clock fermi_clock() { return {CalendarTime::from_mjd("51910+7.428703703703703e-4")}; }

}  // namespace

TEST(Clock, GivesPublishedDates) {
  EXPECT_EQ(fermi_clock().to_utc(600000000), "2020-01-06T10:39:55.000000");
  EXPECT_EQ(fermi_clock().from_utc("2020-01-06T10:39:55"), 600000000.0);
  const Clock astrosat{{55197}, TimeScale::utc, true};
  EXPECT_EQ(astrosat.to_utc(426931475), "2023-07-13T08:04:35.000000");
  EXPECT_EQ(astrosat.from_utc("2023-07-13T08:04:35Z"), 426931475.0);
  // Three leap seconds lie between 2010 and 2023.
  EXPECT_EQ((Clock{{55197}, TimeScale::utc}).to_utc(426931475), "2023-07-13T08:04:32.000000");
}

TEST(Clock, CountsALeapSecond) {
  const Clock clock = fermi_clock();
  EXPECT_EQ(clock.to_utc(504921603), "2016-12-31T23:59:59.000000");
  EXPECT_EQ(clock.to_utc(504921604), "2016-12-31T23:59:60.000000");
  EXPECT_EQ(clock.to_utc(504921604.75), "2016-12-31T23:59:60.750000");
  EXPECT_EQ(clock.to_utc(504921604.9999998), "2017-01-01T00:00:00.000000");
  EXPECT_EQ(clock.to_utc(504921605), "2017-01-01T00:00:00.000000");
  EXPECT_EQ(clock.from_utc("2016-12-31T23:59:60.5"), 504921604.5);
  EXPECT_EQ(clock.from_utc("2017-01-01T00:59:60+01:00"), 504921604.0);
  EXPECT_EQ(clock.from_utc("2017-001"), 504921605.0);
  EXPECT_THAT([&] { clock.from_utc("2017-12-31T23:59:60"); }, throws<UsageError>("no leap second"));
  EXPECT_THAT(
      [] {
        (Clock{{55197}, TimeScale::utc, true}).from_utc("2016-12-31T23:59:60");
      },
      throws<UsageError>("does not count"));
}

TEST(Clock, WorksInYearsThatErfaCallsDubious) {
  EXPECT_EQ(fermi_clock().from_utc("2031-01-01") - fermi_clock().from_utc("2030-01-01"),
            365 * 86400.0);
}

// The swiftbat package documents MET 610374920.889 with UTCF -24.888 as 2020-05-05T12:34:56.
TEST(Clock, AppliesSwiftsDriftOnlyOnRequest) {
  Clock clock = fermi_clock();
  clock.utc_correction = -24.888;
  EXPECT_EQ(clock.to_utc(610374920.889), "2020-05-05T12:35:15.889000");
  EXPECT_NEAR(clock.drift(610374920.889), -19.888, 1e-6);
  clock.apply_drift = true;
  EXPECT_EQ(clock.to_utc(610374920.889), "2020-05-05T12:34:56.001000");
  EXPECT_NEAR(clock.from_utc("2020-05-05T12:34:56.001"), 610374920.889, 1e-6);
}

TEST(Clock, KnowsOneClockUnderTwoDescriptions) {
  EXPECT_TRUE(fermi_clock().same_as({CalendarTime::from_mjd("51910.00074287037")}));
  EXPECT_TRUE(fermi_clock().same_as({{51910}, TimeScale::utc}));
  EXPECT_FALSE(fermi_clock().same_as({{51910}, TimeScale::utc, true}));
  EXPECT_FALSE(fermi_clock().same_as({{51910}}));
}

TEST(Clock, RefusesWhatIsNoTime) {
  for (const char* text : {"2020-02-30", "2020-13-01", "2021-366", "2020-01-01T24:00",
                           "2020-01-01T10:00:60", "2020-1-1", "2020-01-01T10",
                           "2020-01-01 10:00 PM", "01/02/2020", "", "1,5", "1960-01-01"}) {
    EXPECT_THROW(parse_time(text, fermi_clock()), UsageError) << text;
  }
  EXPECT_THAT([] { parse_time("2020-01-01", std::nullopt); }, throws<UsageError>("--mjdref"));
  EXPECT_FALSE(fermi_clock().has_utc(1e300));
  EXPECT_FALSE(fermi_clock().has_utc(NAN));
}

}  // namespace attitude::test
