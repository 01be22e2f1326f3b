// The near-Earth model SGP4: Hoots and Roehrich (1980), Spacetrack Report 3, section 6, with the
// corrections of Vallado, Crawford, Hujsak and Kelso (2006), AIAA 2006-6753. The equations are from
// memory, and the tests hold them to that paper's cases. The symbols are the report's. Lengths are
// in Earth radii and times in minutes.
#pragma once

#include <array>
#include <string>

#include "attitude/orbit/elements.hpp"

namespace attitude::detail {

/// As an element set gives them, in radians.
struct MeanElements {
  double mean_motion = 0.0;  ///< Kozai's, in a minute.
  double eccentricity = 0.0;
  double inclination = 0.0;
  double node = 0.0;
  double perigee = 0.0;
  double anomaly = 0.0;
  double b_star = 0.0;
};

class Sgp4 {
 public:
  explicit Sgp4(const MeanElements& at_epoch);

  /// From Brouwer's mean motion, which decides whether an orbit is near the Earth.
  double period_minutes() const;
  /// In TEME, in km and km/s. NaN where the model breaks down.
  OrbitState state(double minutes) const;

 private:
  // The mean elements at a time, after the secular effects of gravity and drag.
  struct Secular {
    double axis, eccentricity, node, perigee, anomaly;
  };
  void set_gravity_rates();
  void set_drag_terms();
  Secular secular(double t) const;

  MeanElements epoch_;
  double theta_ = 0.0;  // The cosine of the inclination.
  double sin_i_ = 0.0;
  double n_ = 0.0;  // Brouwer's mean motion and semimajor axis.
  double a_ = 0.0;
  double anomaly_rate_ = 0.0;
  double perigee_rate_ = 0.0;
  double node_rate_ = 0.0;
  double node_drag_ = 0.0;

  double eta_ = 0.0;
  double c1_ = 0.0;
  double c4_ = 0.0;
  // These stay 0 for a perigee below 220 km, where the model leaves them out.
  double c5_ = 0.0;
  double perigee_drag_ = 0.0;
  double anomaly_drag_ = 0.0;
  std::array<double, 3> d_{};               // D2, D3 and D4.
  std::array<double, 3> longitude_drag_{};  // The factors of t^3, t^4 and t^5.
};

struct Sgp4Model {
  std::string line1;
  std::string line2;
  std::string catalogue_number;
  std::string object_id;
  CalendarTime epoch;
  Sgp4 sgp4;
};

}  // namespace attitude::detail
