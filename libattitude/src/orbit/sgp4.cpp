#include "orbit/sgp4.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace attitude::detail {
namespace {

// Element sets are fitted with WGS72, so no better constants may be used.
namespace wgs72 {
constexpr double radius_km = 6378.135;
constexpr double j2 = 0.001082616;
constexpr double j3 = -0.00000253881;
constexpr double j4 = -0.00000165597;
constexpr double k2 = j2 / 2.0;
constexpr double k4 = -3.0 * j4 / 8.0;
double ke() { return 60.0 * std::sqrt(398600.8 / (radius_km * radius_km * radius_km)); }
}  // namespace wgs72

constexpr double whole_turn = 2.0 * std::numbers::pi;

constexpr double squared(double x) { return x * x; }
constexpr double cubed(double x) { return x * x * x; }

struct SineAndCosine {
  double sine;
  double cosine;
};

// Of E + omega, from Kepler's equation in the components of the eccentricity.
SineAndCosine solve_kepler(double u, double a_x, double a_y) {
  constexpr int most_rounds = 10;
  constexpr double longest_step = 0.95;  // Longer ones diverge at a high eccentricity.
  SineAndCosine found{};
  double angle = u;
  for (int round = 0; round < most_rounds; ++round) {
    found = {std::sin(angle), std::cos(angle)};
    const double step = (u - a_y * found.cosine + a_x * found.sine - angle) /
                        (1.0 - a_x * found.cosine - a_y * found.sine);
    if (std::abs(step) < 1e-12) break;
    angle += std::clamp(step, -longest_step, longest_step);
  }
  return found;
}

}  // namespace

Sgp4::Sgp4(const MeanElements& at_epoch)
    : epoch_(at_epoch),
      theta_(std::cos(at_epoch.inclination)),
      sin_i_(std::sin(at_epoch.inclination)) {
  const double oblateness = 1.5 * wgs72::k2 * (3.0 * squared(theta_) - 1.0) /
                            std::pow(1.0 - squared(epoch_.eccentricity), 1.5);
  const double a1 = std::pow(wgs72::ke() / epoch_.mean_motion, 2.0 / 3.0);
  const double delta1 = oblateness / squared(a1);
  const double a0 = a1 * (1.0 - delta1 / 3.0 - squared(delta1) - 134.0 / 81.0 * cubed(delta1));
  n_ = epoch_.mean_motion / (1.0 + oblateness / squared(a0));
  a_ = std::pow(wgs72::ke() / n_, 2.0 / 3.0);
  set_drag_terms();
  set_gravity_rates();
}

double Sgp4::period_minutes() const { return whole_turn / n_; }

void Sgp4::set_gravity_rates() {
  const double beta2 = 1.0 - squared(epoch_.eccentricity);
  const double beta = std::sqrt(beta2);
  const double theta2 = squared(theta_);
  const double theta4 = squared(theta2);
  const double first = wgs72::k2 / squared(a_ * beta2);  // k2 / p^2
  const double fourth = wgs72::k4 / squared(squared(a_ * beta2));
  anomaly_rate_ =
      n_ * (1.0 + 1.5 * first * beta * (3.0 * theta2 - 1.0) +
            3.0 / 16.0 * squared(first) * beta * (13.0 - 78.0 * theta2 + 137.0 * theta4));
  perigee_rate_ = n_ * (-1.5 * first * (1.0 - 5.0 * theta2) +
                        3.0 / 16.0 * squared(first) * (7.0 - 114.0 * theta2 + 395.0 * theta4) +
                        1.25 * fourth * (3.0 - 36.0 * theta2 + 49.0 * theta4));
  node_rate_ = n_ * theta_ *
               (-3.0 * first + 1.5 * squared(first) * (4.0 - 19.0 * theta2) +
                2.5 * fourth * (3.0 - 7.0 * theta2));
  node_drag_ = -10.5 * n_ * first * beta2 * theta_ * c1_;
}

void Sgp4::set_drag_terms() {
  const double e = epoch_.eccentricity;
  const double beta2 = 1.0 - squared(e);
  const double theta2 = squared(theta_);
  // The density falls as a power of the height above s, which is lowered for a low perigee.
  const double perigee_km = (a_ * (1.0 - e) - 1.0) * wgs72::radius_km;
  const double s_km = std::clamp(perigee_km - 78.0, 20.0, 78.0);
  const double s = 1.0 + s_km / wgs72::radius_km;
  const double xi = 1.0 / (a_ - s);
  eta_ = a_ * e * xi;
  const double eta2 = squared(eta_);
  const double psi2 = std::abs(1.0 - eta2);
  const double density = squared(squared((120.0 - s_km) / wgs72::radius_km * xi));
  const double scaled = density / std::pow(psi2, 3.5);

  c1_ = epoch_.b_star * scaled * n_ *
        (a_ * (1.0 + 1.5 * eta2 + e * eta_ * (4.0 + eta2)) +
         0.75 * wgs72::k2 * xi / psi2 * (3.0 * theta2 - 1.0) * (8.0 + 3.0 * eta2 * (8.0 + eta2)));
  const double of_oblateness =
      3.0 * (1.0 - 3.0 * theta2) * (1.0 + 1.5 * eta2 - e * eta_ * (2.0 + 0.5 * eta2)) +
      0.75 * (1.0 - theta2) * (2.0 * eta2 - e * eta_ * (1.0 + eta2)) *
          std::cos(2.0 * epoch_.perigee);
  c4_ = 2.0 * n_ * scaled * a_ * beta2 *
        (2.0 * eta_ * (1.0 + e * eta_) + 0.5 * e + 0.5 * cubed(eta_) -
         2.0 * wgs72::k2 * xi / (a_ * psi2) * of_oblateness);
  if (perigee_km < 220.0) return;

  c5_ = 2.0 * scaled * a_ * beta2 * (1.0 + 2.75 * eta_ * (eta_ + e) + e * cubed(eta_));
  // These two divide by the eccentricity.
  if (e > 1e-4) {
    const double c3 = -density * xi * wgs72::j3 * n_ * sin_i_ / (wgs72::k2 * e);
    perigee_drag_ = epoch_.b_star * c3 * std::cos(epoch_.perigee);
    anomaly_drag_ = -2.0 / 3.0 * density * epoch_.b_star / (e * eta_);
  }
  const double c1 = c1_;
  const double d2 = 4.0 * a_ * xi * squared(c1);
  const double d3 = 4.0 / 3.0 * a_ * squared(xi) * (17.0 * a_ + s) * cubed(c1);
  const double d4 =
      2.0 / 3.0 * squared(a_) * cubed(xi) * (221.0 * a_ + 31.0 * s) * squared(squared(c1));
  d_ = {d2, d3, d4};
  longitude_drag_ = {d2 + 2.0 * squared(c1), (3.0 * d3 + 12.0 * c1 * d2 + 10.0 * cubed(c1)) / 4.0,
                     (3.0 * d4 + 12.0 * c1 * d3 + 6.0 * squared(d2) + 30.0 * squared(c1) * d2 +
                      15.0 * squared(squared(c1))) /
                         5.0};
}

Sgp4::Secular Sgp4::secular(double t) const {
  const double drifted = epoch_.anomaly + anomaly_rate_ * t;
  const double exchanged =
      perigee_drag_ * t + anomaly_drag_ * (cubed(1.0 + eta_ * std::cos(drifted)) -
                                           cubed(1.0 + eta_ * std::cos(epoch_.anomaly)));
  const double anomaly = drifted + exchanged;
  const double shrunk = 1.0 - t * (c1_ + t * (d_[0] + t * (d_[1] + t * d_[2])));
  const double gained =
      squared(t) *
      (1.5 * c1_ + t * (longitude_drag_[0] + t * (longitude_drag_[1] + t * longitude_drag_[2])));
  // Once the orbit has shrunk to nothing, the square would make it grow again.
  return {.axis = shrunk > 0.0 ? a_ * squared(shrunk) : std::nan(""),
          .eccentricity =
              epoch_.eccentricity -
              epoch_.b_star * (c4_ * t + c5_ * (std::sin(anomaly) - std::sin(epoch_.anomaly))),
          .node = epoch_.node + t * (node_rate_ + node_drag_ * t),
          .perigee = epoch_.perigee + perigee_rate_ * t - exchanged,
          .anomaly = anomaly + n_ * gained};
}

OrbitState Sgp4::state(double minutes) const {
  const Eigen::Vector3d nowhere = Eigen::Vector3d::Constant(std::nan(""));
  const Secular mean = secular(minutes);
  if (!(mean.eccentricity >= -0.001 && mean.eccentricity < 1.0)) return {nowhere, nowhere};
  const double a = mean.axis;
  const double e = std::max(mean.eccentricity, 1e-6);

  // The long-period terms, from J3. The divisor is kept from 0 at an inclination of 180 degrees.
  const double odd = -wgs72::j3 * sin_i_ / (4.0 * wgs72::k2 * a * (1.0 - squared(e)));
  const double a_x = e * std::cos(mean.perigee);
  const double a_y = e * std::sin(mean.perigee) + odd;
  const double along = 0.5 * odd * a_x * (3.0 + 5.0 * theta_) / std::max(1.0 + theta_, 1.5e-12);
  const auto [sine, cosine] =
      solve_kepler(std::fmod(mean.anomaly + mean.perigee + along, whole_turn), a_x, a_y);

  const double e_cos = a_x * cosine + a_y * sine;
  const double e_sin = a_x * sine - a_y * cosine;
  const double beta2 = 1.0 - squared(a_x) - squared(a_y);
  const double beta = std::sqrt(beta2);
  const double p = a * beta2;
  const double r = a * (1.0 - e_cos);
  const double sin_u = a / r * (sine - a_y - a_x * e_sin / (1.0 + beta));
  const double cos_u = a / r * (cosine - a_x + a_y * e_sin / (1.0 + beta));
  const double sin_2u = 2.0 * sin_u * cos_u;
  const double cos_2u = 1.0 - 2.0 * squared(sin_u);

  // The short-period terms, from J2. Speeds are in units of ke.
  const double theta2 = squared(theta_);
  const double k = wgs72::k2 / squared(p);
  const double swing = k * p / (a * std::sqrt(a));
  const double radius =
      r * (1.0 - 1.5 * k * beta * (3.0 * theta2 - 1.0)) + 0.5 * k * p * (1.0 - theta2) * cos_2u;
  if (!(radius >= 1.0)) return {nowhere, nowhere};
  const double u = std::atan2(sin_u, cos_u) - 0.25 * k * (7.0 * theta2 - 1.0) * sin_2u;
  const double node = mean.node + 1.5 * k * theta_ * sin_2u;
  const double inclination = epoch_.inclination + 1.5 * k * theta_ * sin_i_ * cos_2u;
  const double outward = std::sqrt(a) * e_sin / r - swing * (1.0 - theta2) * sin_2u;
  const double onward =
      std::sqrt(p) / r + swing * ((1.0 - theta2) * cos_2u - 1.5 * (1.0 - 3.0 * theta2));

  const Eigen::Vector3d to_node(std::cos(node), std::sin(node), 0.0);
  const Eigen::Vector3d to_apex(-to_node.y() * std::cos(inclination),
                                to_node.x() * std::cos(inclination), std::sin(inclination));
  const Eigen::Vector3d up = to_apex * std::sin(u) + to_node * std::cos(u);
  const Eigen::Vector3d ahead = to_apex * std::cos(u) - to_node * std::sin(u);
  return {radius * wgs72::radius_km * up,
          (outward * up + onward * ahead) * (wgs72::radius_km * wgs72::ke() / 60.0)};
}

}  // namespace attitude::detail
