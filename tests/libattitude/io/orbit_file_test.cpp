#include "attitude/io/orbit_file.hpp"

#include <fstream>

#include "support.hpp"

namespace attitude::test {
namespace {

std::filesystem::path text_in(const Folder& folder, const std::string& text) {
  std::ofstream(folder / "saa.txt") << text;
  return folder / "saa.txt";
}

void expect_day(const EarthOrientation::Day& day, const EarthOrientation::Day& expected) {
  EXPECT_EQ(day.mjd, expected.mjd);
  EXPECT_EQ(day.ut1_minus_utc, expected.ut1_minus_utc);
  EXPECT_EQ(day.x_arcsec, expected.x_arcsec);
  EXPECT_EQ(day.y_arcsec, expected.y_arcsec);
  EXPECT_EQ(day.is_predicted, expected.is_predicted);
}

std::string finals_line(const std::string& start, const std::string& bulletin_b = "") {
  return start + std::string(134 - start.size(), ' ') + bulletin_b + "\n";
}

}  // namespace

TEST(IersFile, TakesBulletinBWhereItIsGivenAndMarksPredictions) {
  const Folder folder;
  const std::string columns =
      finals_line("15 1 9 57031.00 I  0.010000 0.000024 -0.300000 0.000040  I-0.4000000 0.0000073",
                  "  0.011000 -0.301000 -0.4010000") +
      finals_line(
          "15 110 57032.00 I  0.020000 0.000024  0.310000 0.000040  I-0.4100000 0.0000073") +
      finals_line(
          "15 111 57033.00 I  0.030000 0.000024  0.320000 0.000040  P-0.4200000 0.0000073") +
      "15 112 57034.00\n";
  const std::string csv =
      "MJD;Year;Month;Day;Type;x_pole;y_pole;Type;UT1-UTC;Type;bulB/x_pole;bulB/y_pole;bulB/"
      "UT-UTC\n"
      "57031;2015;01;09;final;0.01;-0.3;final;-0.4;final;.011;-.301;-.401\n"
      "57032;2015;01;10;final;0.02;0.31;final;-0.41;;;;\n"
      "57033;2015;01;11;final;0.03;0.32;prediction;-0.42;;;;\n"
      "57034;2015;01;12;;;;;;;;;\n";
  for (const std::string& text : {columns, csv}) {
    const EarthOrientation earth = read_earth_orientation(text_in(folder, text));
    ASSERT_EQ(earth.days().size(), 3);
    expect_day(earth.days()[0], {57031, -0.401, 0.011, -0.301});
    expect_day(earth.days()[1], {57032, -0.41, 0.02, 0.31});
    expect_day(earth.days()[2], {57033, -0.42, 0.03, 0.32, true});
  }
}

TEST(IersFile, ReadsBothLayoutsOfC04) {
  const Folder folder;
  for (const char* const text : {"   EOP (IERS) 14 C04\n  (0h UTC)\n\n2015   1   9  57031   "
                                 "0.010000  -0.300000  -0.4000000   0.001\n",
                                 "# YR MM DD HH MJD\r\n2015   1   9   0  57031.00    0.010000   "
                                 "-0.300000  -0.4000000  0.001\r\n"}) {
    const EarthOrientation earth = read_earth_orientation(text_in(folder, text));
    ASSERT_EQ(earth.days().size(), 1);
    expect_day(earth.days()[0], {57031, -0.4, 0.01, -0.3});
  }
}

TEST(IersFile, NamesTheLineOfAFault) {
  const Folder folder;
  const std::string first = "2015 1 9 57031 0.01 0.3 -0.4 0\n";
  const std::vector<std::pair<std::string, std::string>> faults = {
      {first + "2015 1 10 57032 0.01 0.3 -0.", "line 2: this line has too few columns"},
      {first + "2015 1 10 57033 0.01 0.3 -0.4 0", "not the MJD"},
      {first + "2015 1 10 57032 10 300 -400 0", "impossible"},
      {first + first, "line 2: the Earth's orientation at MJD 57031 is out of order"},
      {"15 1 9 57031.00 I  0.010000 0.000024 -0.300000 0.000040  I-0.4", "column 68"},
      {"Not found", "no values of UT1"}};
  for (const auto& fault : faults)
    EXPECT_THAT([&] { read_earth_orientation(text_in(folder, fault.first)); },
                throws<InputError>(fault.second));
}

TEST(RegionFile, TakesItsOrderFromAHeading) {
  const Folder folder;
  for (const char* const text :
       {"-80 -30\n-50 0 # The north\n\n30 -30\n", "lat,lon\r\n-30,-80\r\n0,-50\r\n-30,30\r\n",
        "# Latitude [deg]  Longitude [deg]\n# 2020\n-30\t-80\n0\t-50\n-30\t30",
        "# The latitude and longitude of each corner\n-30 -80\n0 -50\n-30 30",
        "n;SAT_LON;SAT_LAT\n1;-80;-30\n2;-50;0\n3;30;-30\n"}) {
    const GroundRegion region = read_ground_region(text_in(folder, text));
    EXPECT_EQ(region.name(), "saa");
    ASSERT_EQ(region.corners().size(), 3) << text;
    EXPECT_EQ(region.corners()[0].longitude, -80) << text;
    EXPECT_EQ(region.corners()[2].latitude, -30) << text;
  }
}

TEST(RegionFile, NamesTheLineOfAFault) {
  const Folder folder;
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"0 0\n1 1 1\n", "line 2: this line has 3 values"},
      {"0 0\n-30 270\n", "add the heading lat,lon"},
      {"0 0\n1 x\n", "line 2"},
      {"a b\n0 0\n", "line 1: a heading must name"},
      {"lon_rad lat_rad\n0 0\n", "must be in degrees"},
      {"0 0\n1 1\n", "saa.txt: a region needs 3 corners"}};
  for (const auto& fault : faults)
    EXPECT_THAT([&] { read_ground_region(text_in(folder, fault.first)); },
                throws<InputError>(fault.second));
}

}  // namespace attitude::test
