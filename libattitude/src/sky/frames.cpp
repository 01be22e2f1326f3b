#include "attitude/sky/frames.hpp"

#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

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

Rotation icrs_from_fk5() {
  std::array<double, 3> spin{};
  return from_erfa([&spin](auto m) { eraFk5hip(m, spin.data()); });
}

Rotation galactic_from_icrs() {
  // The Galactic pole, and the longitude of the celestial pole, in FK5 at J2000.
  const Rotation fk5_from_galactic = Rotation::about_z(192.8594812065348_deg) *
                                     Rotation::about_y(90.0_deg - 27.12825118085622_deg) *
                                     Rotation::about_z(180.0_deg - 122.9319185680026_deg);
  return (icrs_from_fk5() * fk5_from_galactic).inverse();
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

// FK4 without the E-terms of aberration, observed at B1950: Murray (1989), A&A 218, 325,
// equation 28. The figures are taken from astropy, which cites it.
Rotation icrs_from_b1950(const CalendarTime& /*tt*/) {
  const Eigen::Matrix3d fk5_from_fk4{{0.9999256794956877, -0.0111814832204662, -0.0048590038153592},
                                     {0.0111814832391717, 0.9999374848933135, -0.0000271625947142},
                                     {0.0048590037723143, -0.0000271702937440, 0.9999881946023742}};
  return icrs_from_fk5() * Rotation::from_matrix(fk5_from_fk4);
}

// FK5 precessed to a Julian epoch by IAU 2006, without the frame bias, as astropy has it.
Rotation icrs_from_fk5_at(double year) {
  const Rotation dated_from_fk5 = from_erfa([year](auto precession) {
    double bias[3][3], both[3][3];  // NOLINT(modernize-avoid-c-arrays): ERFA's type.
    eraBp06(ERFA_DJ00, (year - 2000.0) * ERFA_DJY, bias, precession, both);
  });
  return icrs_from_fk5() * dated_from_fk5.inverse();
}

// A header's frame is named by its system and its equinox, as in "FK4 EQUINOX 1950.0".
std::pair<std::string, std::optional<double>> system_and_equinox(const std::string& name) {
  const std::size_t at = name.find("EQUINOX ");
  if (at == std::string::npos) return {name, std::nullopt};
  const std::string year = name.substr(at + 8);
  std::string system(detail::trim(name.substr(0, at)));
  const double number =
      detail::parse_number(year.substr(year.starts_with('B') ? 1 : 0)).value_or(0.0);
  // The FITS standard's default is FK4 for an equinox before 1984.
  if (system.empty()) system = number < 1984.0 ? "FK4" : "FK5";
  return {system, number};
}

struct KnownFrame {
  std::vector<std::string_view> names;  // Ours comes first.
  Frame::Kind kind;
  Rotation (*icrs_from_frame)(const CalendarTime& tt) = nullptr;
  std::optional<double> equinox;  // If it has one, a frame of this name with another is not it.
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
      {{"CIRS", "CIRF"}, of_date, icrs_from_dated<eraC2i06a>},
      {{"GALACTIC"}, fixed, [](const CalendarTime&) { return galactic_from_icrs().inverse(); }},
      {{"ECLIPJ2000", "ECLIPTIC", "ECLIPTIC_J2000", "BARYCENTRICMEANECLIPTIC"},
       fixed,
       [](const CalendarTime&) { return coordinates_from_icrs(Coordinates::ecliptic).inverse(); },
       2000.0},
      {{"B1950", "FK4", "FK4-NO-E", "FK4NOETERMS"}, fixed, icrs_from_b1950, 1950.0},
      {{"FK5"}, fixed}};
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
  const auto [system, equinox] = system_and_equinox(name_);
  for (const KnownFrame& known : known_frames()) {
    if (std::ranges::count(known.names, system) == 0) continue;
    const bool is_plausible = !equinox || (*equinox >= 1800.0 && *equinox <= 2200.0);
    if (!is_plausible ||
        (equinox && (known.kind != Kind::fixed || known.equinox.value_or(*equinox) != *equinox)))
      return;
    // Archives store the name of a fixed frame as the input spells it, so that one is kept.
    if (known.kind != Kind::fixed) name_ = known.names[0];
    kind_ = known.kind;
    icrs_from_frame_ = known.icrs_from_frame;
    return;
  }
}

Rotation Frame::icrs_from_frame(const CalendarTime& tt) const {
  if (icrs_from_frame_ != nullptr) return icrs_from_frame_(tt);
  if (kind_ == Kind::fixed)
    return icrs_from_fk5_at(system_and_equinox(name_).second.value_or(2000.0));
  throw UsageError(fmt::format("the frame {} cannot be turned into ICRS", detail::excerpt(name_)));
}

std::string frame_name(std::string_view name) { return Frame(name).name(); }

bool is_sky_frame(std::string_view name) {
  const Frame frame(name);
  return frame.is_icrs() || frame.kind() == Frame::Kind::of_date;
}

Rotation icrs_from_frame(std::string_view name, const CalendarTime& tt) {
  return Frame(name).icrs_from_frame(tt);
}

}  // namespace attitude
