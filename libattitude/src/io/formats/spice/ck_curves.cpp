// The attitude within a stretch of a C-kernel.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "io/formats/spice/ck_types.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

struct CkWindow {
  std::size_t first = 0;
  std::size_t end = 0;
};

std::span<const double> packet_of(const CkStretch& stretch, std::size_t i) {
  const std::size_t size = stretch.packets.size() / stretch.epochs.size();
  return stretch.packets.subspan(i * size, size);
}

Quaternion unit_from_spice(const double* stored) {
  const Quaternion q = Quaternion::from_spice(stored[0], stored[1], stored[2], stored[3]);
  return q / q.norm();
}

// Half of the window lies on each side of the time. At an end of the stretch it is cut short.
CkWindow window_at(const CkStretch& stretch, Ticks ticks) {
  const std::size_t count = stretch.epochs.size();
  const auto before = static_cast<std::size_t>(
      std::partition_point(stretch.epochs.begin(), stretch.epochs.end(),
                           [ticks](double epoch) { return epoch < ticks; }) -
      stretch.epochs.begin());
  const std::size_t after = std::clamp<std::size_t>(before, 1, count);
  const std::size_t half = stretch.window / 2;
  return {after - std::min(after, half), std::min(after + half, count)};
}

// The polynomial through the quaternions, which are at 0 in each packet, or through the rates at
// `at`, by Newton's divided differences. With Hermite's method it also has the derivatives that
// follow them. A quaternion takes the sign that is nearest to the one before.
void fit_polynomial(const CkStretch& stretch, const CkWindow& window, std::size_t at,
                    CkPolynomial& fit) {
  const std::size_t size = at == 0 ? 4 : 3;
  const std::size_t repeats = stretch.curve == CkStretch::Curve::hermite ? 2 : 1;
  const auto vector_at = [&](std::size_t k, std::size_t place) {
    Eigen::Vector4d values = Eigen::Vector4d::Zero();
    std::ranges::copy(packet_of(stretch, window.first + k / repeats).subspan(place, size),
                      values.data());
    return values;
  };
  fit.first = window.first;
  fit.end = window.end;
  fit.count = (window.end - window.first) * repeats;
  auto& table = fit.differences;
  std::array<double, CkPolynomial::most_nodes> signs{};
  for (std::size_t k = 0; k < fit.count; ++k) {
    fit.nodes[k] = (stretch.epochs[window.first + k / repeats] - stretch.epochs[window.first]) *
                   stretch.seconds_in_tick;
    table[k] = vector_at(k, at);
    signs[k] = at == 0 && k > 0 && table[k].dot(table[k - 1]) < 0.0 ? -1.0 : 1.0;
    table[k] *= signs[k];
  }
  for (std::size_t order = 1; order < fit.count; ++order) {
    for (std::size_t k = fit.count - 1; k >= order; --k) {
      if (repeats == 2 && order == 1 && k % 2 == 1) {
        table[k] = signs[k] * vector_at(k, at + size);
      } else {
        table[k] = (table[k] - table[k - 1]) / (fit.nodes[k] - fit.nodes[k - order]);
      }
    }
  }
}

Eigen::Vector4d polynomial_at(const CkStretch& stretch, Ticks ticks, std::size_t at,
                              CkPolynomial& fit) {
  const CkWindow window = window_at(stretch, ticks);
  if (window.first != fit.first || window.end != fit.end) fit_polynomial(stretch, window, at, fit);
  const double seconds =
      static_cast<double>(ticks - stretch.epochs[window.first]) * stretch.seconds_in_tick;
  Eigen::Vector4d value = Eigen::Vector4d::Zero();
  for (std::size_t k = fit.count; k-- > 0;)
    value = fit.differences[k] + (seconds - fit.nodes[k]) * value;
  return value;
}

double part_of_step(const CkStretch& stretch, const CkWindow& window, Ticks ticks) {
  const double from = stretch.epochs[window.first];
  return static_cast<double>(ticks - from) / (stretch.epochs[window.first + 1] - from);
}

}  // namespace

Quaternion CkStretch::at(Ticks ticks, CkPolynomial& last) const {
  if (curve == Curve::spin) {
    const double seconds = static_cast<double>(ticks - epochs[0]) * seconds_in_tick;
    return turn_of(Eigen::Vector3d(&packets[rate_at]) * (seconds / 2.0)) *
           unit_from_spice(packets.data());
  }
  ticks = std::clamp<Ticks>(ticks, first_tick, last_tick);
  if (curve != Curve::slerp) return unit_from_spice(polynomial_at(*this, ticks, 0, last).data());
  const CkWindow step = window_at(*this, ticks);
  const Quaternion from = unit_from_spice(packet_of(*this, step.first).data());
  if (step.end - step.first < 2) return from;
  const Quaternion to = unit_from_spice(packet_of(*this, step.first + 1).data());
  return from * turn_of(arc_between(from, to) * part_of_step(*this, step, ticks));
}

std::optional<Eigen::Vector3d> CkStretch::rate(Ticks ticks) const {
  if (rate_at == 0) return std::nullopt;
  ticks = std::clamp<Ticks>(ticks, first_tick, last_tick);
  if (curve == Curve::lagrange || curve == Curve::hermite) {
    CkPolynomial fit;
    return polynomial_at(*this, ticks, rate_at, fit).head<3>();
  }
  const CkWindow step = window_at(*this, ticks);
  const Eigen::Vector3d from(&packet_of(*this, step.first)[rate_at]);
  if (step.end - step.first < 2) return from;
  const Eigen::Vector3d to(&packet_of(*this, step.first + 1)[rate_at]);
  return from + (to - from) * part_of_step(*this, step, ticks);
}

void CkStretch::add_knots(double from, double to, std::vector<double>& knots) const {
  if (curve != Curve::spin) {
    knots.insert(knots.end(), std::ranges::lower_bound(epochs, from),
                 std::ranges::upper_bound(epochs, std::max(from, to)));
    return;
  }
  // read_ck_records() has bounded the number of turns.
  constexpr double largest_turn = std::numbers::pi / 4.0;
  const double turn =
      Eigen::Vector3d(&packets[rate_at]).norm() * seconds_in_tick * (last_tick - first_tick);
  const double step = (last_tick - first_tick) / std::ceil(turn / largest_turn);
  if (!(turn > largest_turn)) return;
  const auto last =
      static_cast<std::size_t>((std::clamp(to, first_tick, last_tick) - first_tick) / step);
  for (auto k =
           static_cast<std::size_t>((std::clamp(from, first_tick, last_tick) - first_tick) / step);
       k <= last; ++k)
    knots.push_back(first_tick + static_cast<double>(k) * step);
}

}  // namespace attitude::detail
