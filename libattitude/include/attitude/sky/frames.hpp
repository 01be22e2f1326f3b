#pragma once

#include <string>
#include <string_view>

#include "attitude/core/rotation.hpp"
#include "attitude/sky/calendar.hpp"

namespace attitude {

/// The system that sky angles are given in. Galactic and ecliptic are astropy's Galactic and
/// BarycentricMeanEcliptic at J2000.
enum class Coordinates { icrs, galactic, ecliptic };

std::string_view to_string(Coordinates coordinates);
Coordinates parse_coordinates(std::string_view text);
Rotation coordinates_from_icrs(Coordinates coordinates);

/// What an attitude is given against.
class Frame {
 public:
  enum class Kind {
    icrs,
    of_date,  ///< An equator and equinox of the date. Loading turns it into ICRS.
    fixed,    ///< Fixed to the sky, such as GALACTIC. It is turned into ICRS only on request.
    other     ///< Not known to be fixed to the sky, as the Earth's and orbital frames are not.
  };

  /// Takes any spelling that frame_name() does.
  explicit Frame(std::string_view name = "ICRS");

  /// As frame_name() gives it.
  const std::string& name() const { return name_; }
  Kind kind() const { return kind_; }
  bool is_icrs() const { return kind_ == Kind::icrs; }
  /// The rotation ICRS from this frame at the date `tt`. Throws UsageError for Kind::other.
  Rotation icrs_from_frame(const CalendarTime& tt) const;

  friend bool operator==(const Frame& a, const Frame& b) { return a.name_ == b.name_; }

 private:
  std::string name_;
  Kind kind_ = Kind::other;
  Rotation (*icrs_from_frame_)(const CalendarTime& tt) = nullptr;
};

/// The name that we use for a frame: "ICRS" for ICRF, GCRF, EME2000, J2000 and the like, which
/// differ by 0.03 arcsec at most; "TEME", "TOD", "MOD" or "CIRS" for their other spellings; and
/// any other name in capitals.
std::string frame_name(std::string_view name);

/// Whether an attitude in this frame gets sky angles without being asked: ICRS and the frames of
/// date.
bool is_sky_frame(std::string_view name);

/// For an equator and equinox of the date `tt`, by IAU 2006 precession and 2000A nutation.
/// The frames
/// that are fixed to the sky are astropy's Galactic, BarycentricMeanEcliptic at J2000, FK4NoETerms
/// observed at B1950, and FK5. Throws UsageError for any other.
Rotation icrs_from_frame(std::string_view name, const CalendarTime& tt);

}  // namespace attitude
