#include "attitude/sky/frames.hpp"

#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "attitude/core/error.hpp"
#include "attitude/sky/leap_seconds.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 3> coordinates_names = {"icrs", "galactic", "ecliptic"};

// Runs an ERFA function that fills a matrix.
template <class Fill>
Rotation from_erfa(Fill fill) {
  double rows[3][3];  // NOLINT(modernize-avoid-c-arrays): ERFA's type.
  fill(rows);
  return Rotation::from_matrix(Eigen::Matrix<double, 3, 3, Eigen::RowMajor>(&rows[0][0]));
}

Rotation galactic_from_icrs() {
  // The Galactic pole, and the longitude of the celestial pole, in FK5 at J2000.
  const Rotation fk5_from_galactic = Rotation::about_z(192.8594812065348_deg) *
                                     Rotation::about_y(90.0_deg - 27.12825118085622_deg) *
                                     Rotation::about_z(180.0_deg - 122.9319185680026_deg);
  std::array<double, 3> spin{};
  const Rotation icrs_from_fk5 = from_erfa([&spin](auto m) { eraFk5hip(m, spin.data()); });
  return (icrs_from_fk5 * fk5_from_galactic).inverse();
}

}  // namespace

std::string_view to_string(Coordinates coordinates) {
  return coordinates_names.at(static_cast<int>(coordinates));
}

Coordinates parse_coordinates(std::string_view text) {
  return detail::parse_enum<Coordinates>(text, coordinates_names, "a system of coordinates");
}

Rotation coordinates_from_icrs(Coordinates coordinates) {
  if (coordinates == Coordinates::icrs) return {};
  if (coordinates == Coordinates::galactic) return galactic_from_icrs();
  return from_erfa([](auto m) { eraEcm06(ERFA_DJ00, 0.0, m); });
}

std::string frame_name(std::string_view name) {
  const std::vector<std::vector<std::string_view>> spellings = {
      {"ICRS", "ICRF", "ICRF1", "ICRF2", "ICRF3", "GCRF", "GCRS", "EME2000", "J2000"},
      {"TEME", "TEMEOFDATE"},
      {"TOD", "TOD_EARTH", "TETE"},
      {"MOD", "MOD_EARTH"},
      {"CIRS", "CIRF"}};
  std::string upper = detail::to_upper(detail::trim(name));
  for (const auto& names : spellings) {
    if (std::find(names.begin(), names.end(), upper) != names.end()) return std::string(names[0]);
  }
  return upper;
}

bool is_sky_frame(std::string_view name) {
  const std::string frame = frame_name(name);
  return frame == "ICRS" || frame == "TEME" || frame == "TOD" || frame == "MOD" || frame == "CIRS";
}

Rotation icrs_from_frame(std::string_view name, const CalendarTime& tt) {
  const std::string frame = frame_name(name);
  const double day = ERFA_DJM0 + static_cast<double>(tt.mjd);
  const double part = tt.seconds / ERFA_DAYSEC;
  if (frame == "ICRS") return {};
  if (frame == "MOD") return from_erfa([=](auto m) { eraPmat06(day, part, m); }).inverse();
  if (frame == "TOD") return from_erfa([=](auto m) { eraPnm06a(day, part, m); }).inverse();
  if (!is_sky_frame(frame)) {
    throw UsageError(fmt::format("the frame {} cannot be turned into ICRS", detail::excerpt(name)));
  }
  Rotation icrs_from_cirs = from_erfa([=](auto m) { eraC2i06a(day, part, m); }).inverse();
  if (frame == "CIRS") return icrs_from_cirs;
  // TEME's X axis is where the sidereal time of 1982 starts, and CIRS's where the Earth rotation
  // angle does. Their difference moves by 1.5 microarcseconds a second, so UTC can stand in for
  // UT1.
  const double ut = part - (ERFA_TTMTAI + LeapSeconds().tai_minus_utc(tt.mjd)) / ERFA_DAYSEC;
  return icrs_from_cirs *
         Rotation::about_z(Angle::from_radians(eraEra00(day, ut) - eraGmst82(day, ut)));
}

}  // namespace attitude
