#include "io/formats/spice/chain_samples.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "attitude/core/error.hpp"
#include "attitude/core/rotation.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"
#include "series/sampling.hpp"

namespace attitude::detail {
namespace {

// The attitude within one piece.
class PieceCurve {
 public:
  explicit PieceCurve(const ChainPiece& piece) : links_(piece.links), fits_(links_.size()) {}

  Quaternion at(double et) {
    Quaternion product;
    for (std::size_t k = 0; k < links_.size(); ++k) product = link_at(k, et) * product;
    if (product.is_finite()) return product;
    throw InputError(
        "the kernels give no finite attitude at some times. One of them is damaged; fetch it "
        "again.");
  }

  // In the body's frame. NaN unless every CK on the way states its own.
  Eigen::Vector3d rate(double et) {
    Quaternion frame_from_body;
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    const auto add = [&](const Eigen::Vector3d& rate) {
      const Quaternion turned = frame_from_body.conjugate() *
                                Quaternion::from_xyzw(rate.x(), rate.y(), rate.z(), 0.0) *
                                frame_from_body;
      sum += Eigen::Vector3d(turned.x(), turned.y(), turned.z());
    };
    for (std::size_t k = 0; k < links_.size(); ++k) {
      const ChainLink& link = links_[k];
      if (link.euler != nullptr) {
        constexpr double half_step = 1.0 / 128.0;
        add(arc_between(link.euler->at(et - half_step), link.euler->at(et + half_step)) /
            half_step);
      }
      frame_from_body = link_at(k, et) * frame_from_body;
      if (link.stretch != nullptr)
        add(link.stretch->rate(link.clock->exact_ticks_at(et))
                .value_or(Eigen::Vector3d::Constant(std::nan(""))));
    }
    return sum;
  }

 private:
  Quaternion link_at(std::size_t k, double et) {
    const ChainLink& link = links_[k];
    if (link.stretch != nullptr) return link.stretch->at(link.clock->exact_ticks_at(et), fits_[k]);
    return link.euler != nullptr ? link.euler->at(et) : link.fixed;
  }

  const std::vector<ChainLink>& links_;
  std::vector<CkPolynomial> fits_;
};

bool states_rates(const ChainPiece& piece) {
  return std::ranges::all_of(piece.links, [](const ChainLink& link) {
    return link.stretch == nullptr || link.stretch->rate_at > 0;
  });
}

void add_link_knots(const ChainLink& link, const TimeSpan& span, std::vector<double>& knots) {
  if (link.euler != nullptr) {
    constexpr double largest_turn = std::numbers::pi / 8.0;
    const double count = std::max(link.euler->fastest(span.start), link.euler->fastest(span.stop)) *
                         span.duration() / largest_turn;
    if (!(count < most_made_samples))
      throw InputError("a dynamic frame turns too fast to be followed. Check its coefficients.");
    for (std::size_t k = 1; k <= static_cast<std::size_t>(count); ++k)
      knots.push_back(span.start + span.duration() * static_cast<double>(k) / count);
  }
  if (link.stretch == nullptr) return;
  const SpacecraftClock& clock = *link.clock;
  const double from = clock.ticks_at(span.start);
  const double to = clock.ticks_at(span.stop);
  const std::size_t first = knots.size();
  link.stretch->add_knots(from, to, knots);
  for (double& knot : std::span(knots).subspan(first)) knot = clock.et_at(knot);
  // The attitude bends where the clock changes its rate.
  const auto record_at = [&clock](double et) {
    return clock.record_at(clock.is_on_tt ? tt_from_et(et) : et, &SpacecraftClock::Record::time);
  };
  for (std::size_t k = record_at(span.start) + 1, last = record_at(span.stop); k <= last; ++k)
    knots.push_back(clock.is_on_tt ? et_from_tt(clock.records[k].time) : clock.records[k].time);
}

std::vector<double> knots_of(const ChainPiece& piece) {
  const auto [start, stop] = piece.span;
  std::vector<double> inner;
  for (const ChainLink& link : piece.links) add_link_knots(link, piece.span, inner);
  if (!std::ranges::is_sorted(inner)) std::ranges::sort(inner);
  std::vector<double> knots = {start};
  for (const double time : inner) {
    if (time - knots.back() >= handover_seconds && stop - time >= handover_seconds)
      knots.push_back(time);
  }
  if (stop - start > time_rounding(start)) knots.push_back(stop);
  return knots;
}

// Rates that stand for over a quarter turn in a step would wind it, and a kernel's steps are not.
void discard_winding_rates(Telemetry& rows) {
  for (std::size_t i = 0; i + 1 < rows.rates.size(); ++i) {
    const double longest = std::numbers::pi / 2.0 / (rows.times[i + 1] - rows.times[i]);
    const auto next = std::ranges::upper_bound(rows.unbroken, rows.times[i], {}, &TimeSpan::stop);
    if (next == rows.unbroken.end() || next->start > rows.times[i]) continue;
    for (const std::size_t k : {i, i + 1}) {
      if (rows.rates[k].norm() > longest) rows.rates[k].setConstant(std::nan(""));
    }
  }
}

}  // namespace

Telemetry sample_chain(std::span<const ChainPiece> pieces, double tolerance_arcsec,
                       double least_jump_arcsec, Finding& jumps) {
  Telemetry rows{.is_prepared = true};
  const bool has_rates = std::ranges::any_of(pieces, states_rates);
  MadeSamples made;
  std::vector<std::size_t> jump_rows;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const ChainPiece& piece = pieces[k];
    PieceCurve curve(piece);
    const bool joins = k > 0 && piece.span.start - made.times.back() <= 2.0 * handover_seconds;
    if (!joins) rows.unbroken.push_back(piece.span);
    if (joins) {
      const Quaternion first = curve.at(piece.span.start);
      const double step = 2.0 * arcsec_per_radian *
                          arc_between(PieceCurve(pieces[k - 1]).at(piece.span.start), first).norm();
      if (step > least_jump_arcsec) {
        jumps.add(piece.span.start, step, false);
        jump_rows.push_back(made.times.size());
      }
      // Where the two agree, one sample serves both.
      const double slack = tolerance_arcsec / 10.0;
      if (step < slack && made.times.back() > pieces[k - 1].span.start &&
          2.0 * arcsec_per_radian * arc_between(made.quaternions.back(), first).norm() < slack) {
        made.times.pop_back();
        made.quaternions.pop_back();
        made.errors.pop_back();
        if (has_rates) rows.rates.pop_back();
      }
    }
    const auto attitude = [&curve](std::span<const double> times, std::span<Quaternion> found) {
      for (std::size_t i = 0; i < times.size(); ++i) found[i] = curve.at(times[i]);
    };
    sample_to_tolerance(knots_of(piece), attitude, tolerance_arcsec, made);
    rows.unbroken.back().stop = made.times.back();
    while (has_rates && rows.rates.size() < made.times.size())
      rows.rates.push_back(curve.rate(made.times[rows.rates.size()]));
  }
  rows.times = std::move(made.times);
  rows.quaternions = std::move(made.quaternions);
  rows.errors = std::move(made.errors);
  rows.flags.resize(rows.times.size());
  for (const std::size_t row : jump_rows) rows.flags[row] = flag::jump;
  discard_winding_rates(rows);
  for_each_column(rows, [](auto& column) { column.shrink_to_fit(); });
  return rows;
}

}  // namespace attitude::detail
