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

// The inverse of a matrix that ERFA gives for a date on TT.
template <auto frame_from_icrs>
Rotation icrs_from_dated(const CalendarTime& tt) {
  const double day = ERFA_DJM0 + static_cast<double>(tt.mjd);
  return from_erfa([&](auto m) { frame_from_icrs(day, tt.seconds / ERFA_DAYSEC, m); }).inverse();
}

// TEME's X axis is where the sidereal time of 1982 starts, and CIRS's where the Earth rotation
// angle does. Their difference moves by 1.5 microarcseconds a second, so UTC can stand in for UT1.
Rotation icrs_from_teme(const CalendarTime& tt) {
  const double day = ERFA_DJM0 + static_cast<double>(tt.mjd);
  const double ut =
      tt.seconds / ERFA_DAYSEC - (ERFA_TTMTAI + LeapSeconds().tai_minus_utc(tt.mjd)) / ERFA_DAYSEC;
  return icrs_from_dated<eraC2i06a>(tt) *
         Rotation::about_z(Angle::from_radians(eraEra00(day, ut) - eraGmst82(day, ut)));
}

struct KnownFrame {
  std::vector<std::string_view> names;  // Ours comes first.
  Frame::Kind kind;
  Rotation (*icrs_from_frame)(const CalendarTime& tt);
};

const std::vector<KnownFrame>& known_frames() {
  using enum Frame::Kind;
  static const std::vector<KnownFrame> all = {
      {{"ICRS", "ICRF", "ICRF1", "ICRF2", "ICRF3", "GCRF", "GCRS", "EME2000", "J2000"},
       icrs,
       [](const CalendarTime&) { return Rotation(); }},
      {{"TEME", "TEMEOFDATE"}, of_date, icrs_from_teme},
      {{"TOD", "TOD_EARTH", "TETE"}, of_date, icrs_from_dated<eraPnm06a>},
      {{"MOD", "MOD_EARTH"}, of_date, icrs_from_dated<eraPmat06>},
      {{"CIRS", "CIRF"}, of_date, icrs_from_dated<eraC2i06a>}};
  return all;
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

Frame::Frame(std::string_view name) : name_(detail::to_upper(detail::trim(name))) {
  for (const KnownFrame& known : known_frames()) {
    if (std::ranges::count(known.names, name_) == 0) continue;
    name_ = known.names[0];
    kind_ = known.kind;
    icrs_from_frame_ = known.icrs_from_frame;
    return;
  }
}

Rotation Frame::icrs_from_frame(const CalendarTime& tt) const {
  if (icrs_from_frame_ != nullptr) return icrs_from_frame_(tt);
  throw UsageError(fmt::format("the frame {} cannot be turned into ICRS", detail::excerpt(name_)));
}

std::string frame_name(std::string_view name) { return Frame(name).name(); }

bool is_sky_frame(std::string_view name) { return Frame(name).kind() != Frame::Kind::other; }

Rotation icrs_from_frame(std::string_view name, const CalendarTime& tt) {
  return Frame(name).icrs_from_frame(tt);
}

}  // namespace attitude
