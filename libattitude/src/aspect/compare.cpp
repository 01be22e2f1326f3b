#include "attitude/aspect/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "aspect/compare_fit.hpp"
#include "aspect/differences.hpp"
#include "aspect/quantile_bracket.hpp"
#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/parallel.hpp"
#include "core/watch.hpp"

namespace attitude {
namespace {

// How much more B's clock reads than A's.
double offset_between_clocks(const Track& a, const Track& b) {
  const auto& from = a.series().clock();
  const auto& to = b.series().clock();
  if (!from || !to) return 0.0;
  const ClockConverter convert(*from, *to);
  const auto offset_at = [&convert](double time) { return convert(time) - time; };
  const double offset = offset_at(a.spans().front().start);
  if (!(std::abs(offset_at(a.spans().back().stop) - offset) < 1e-3)) {
    throw InputError(fmt::format(
        "A counts {} and B counts {}, and a leap second moves one against the other; compare the "
        "times before it and after it apart",
        from->describe(), to->describe()));
  }
  return std::round(offset * 1e6) / 1e6;
}

using detail::Difference;

// The sizes of one kind of difference.
class SizeCollector {
 public:
  explicit SizeCollector(std::span<double> sample) : median_(0.5, sample), p95_(0.95, sample) {}

  SizeCollector emptied() const { return {median_.emptied(), p95_.emptied()}; }

  void add(double time, double arcsec) {
    median_.add(arcsec);
    p95_.add(arcsec);
    note_worst(time, arcsec);
  }

  // `later` holds later times than this.
  void add(const SizeCollector& later) {
    median_.add(later.median_);
    p95_.add(later.p95_);
    note_worst(later.worst_time_, later.worst_);
  }

  // Empty if a bracket missed its quantile.
  std::optional<DifferenceSizes> sizes() {
    const auto median = median_.quantile();
    const auto p95 = p95_.quantile();
    if (!median || !p95) return std::nullopt;
    return DifferenceSizes{*median, *p95, std::max(worst_, 0.0), worst_time_};
  }

 private:
  SizeCollector(detail::QuantileBracket median, detail::QuantileBracket p95)
      : median_(std::move(median)), p95_(std::move(p95)) {}

  void note_worst(double time, double arcsec) {
    if (!(arcsec > worst_)) return;
    worst_ = arcsec;
    worst_time_ = time;
  }

  detail::QuantileBracket median_;
  detail::QuantileBracket p95_;
  double worst_ = -1.0;
  double worst_time_ = 0.0;
};

// Calls `work` with each block's number on the threads, and `merge` with the results in order.
template <class Work, class Merge>
void for_each_block_of(const detail::TrackPair& pair, int threads, const Work& work,
                       const Merge& merge) {
  constexpr std::size_t at_once = 256;  // About 20 ms of work, against 0.1 ms to start the threads.
  for (std::size_t first = 0; first < pair.blocks(); first += at_once) {
    std::vector<decltype(work(first))> results(std::min(at_once, pair.blocks() - first));
    detail::for_each_chunk(results.size(), 1, threads, [&](const detail::Chunk& one) {
      results[one.begin] = work(first + one.begin);
    });
    for (const auto& result : results) merge(result);
    detail::report_progress(first + results.size(), pair.blocks());
  }
}

// The differences at some times that are chosen at random, though alike in every run. None if the
// times are so few that all their differences can be held.
std::vector<Difference> sample_of(const detail::TrackPair& pair, int threads) {
  // The brackets from a sample of this size hold 4 to 6 percent of the values.
  constexpr std::size_t sample_size = 32768;
  const std::size_t stride = pair.sample_count() / sample_size;
  std::vector<Difference> sample;
  if (stride < 2) return sample;
  for_each_block_of(
      pair, threads,
      [&](std::size_t block) {
        const std::vector<double> all = pair.times_in(block);
        std::seed_seq seed{block};
        std::minstd_rand random(seed);
        std::vector<double> times;
        for (std::size_t first = 0; first < all.size(); first += stride) {
          if (const std::size_t i = first + random() % stride; i < all.size())
            times.push_back(all[i]);
        }
        return pair.differences_at(times);
      },
      [&sample](const auto& some) { sample.insert(sample.end(), some.begin(), some.end()); });
  return sample;
}

// Fills in the sizes. False if the sample misled, which an empty one cannot.
bool measure_sizes(const detail::TrackPair& pair, std::span<const Difference> sample, int threads,
                   Comparison& result) {
  struct Tally {
    std::size_t times = 0;
    std::vector<SizeCollector> kinds;
  };
  Tally total;
  total.kinds.reserve(Difference::kinds);
  std::vector<double> values(sample.size());
  for (std::size_t k = 0; k < Difference::kinds; ++k) {
    for (std::size_t i = 0; i < sample.size(); ++i) values[i] = sample[i].sizes.at(k);
    total.kinds.emplace_back(values);
  }
  for_each_block_of(
      pair, threads,
      [&](std::size_t block) {
        const std::vector<Difference> found = pair.differences_at(pair.times_in(block));
        Tally tally{found.size()};
        tally.kinds.reserve(Difference::kinds);
        for (std::size_t k = 0; k < Difference::kinds; ++k) {
          SizeCollector collector = total.kinds[k].emptied();
          for (const Difference& one : found) collector.add(one.time, one.sizes[k]);
          tally.kinds.push_back(std::move(collector));
        }
        return tally;
      },
      [&total](const Tally& tally) {
        total.times += tally.times;
        for (std::size_t k = 0; k < Difference::kinds; ++k) total.kinds[k].add(tally.kinds[k]);
      });
  std::array<DifferenceSizes, Difference::kinds> sizes;
  for (std::size_t k = 0; k < Difference::kinds; ++k) {
    detail::check_in();
    const auto found = total.kinds[k].sizes();
    if (!found) return false;
    sizes.at(k) = *found;
  }
  result.times_compared = total.times;
  result.attitude = sizes[0];
  result.body_axes = {sizes[1], sizes[2], sizes[3]};
  result.boresight = sizes[4];
  result.roll = sizes[5];
  return true;
}

}  // namespace

double Comparison::worst_arcsec() const {
  if (times_compared == 0) return std::nan("");
  return std::max({attitude.worst_arcsec, boresight.value_or(attitude).worst_arcsec,
                   roll.value_or(attitude).worst_arcsec});
}

Comparison compare(const Track& a, const Track& b, const CompareOptions& options) {
  if (a.series().frame() != b.series().frame()) {
    throw InputError(fmt::format("A is given in {}, but B in {}, so they cannot be compared",
                                 a.series().frame(), b.series().frame()));
  }
  const double offset = offset_between_clocks(a, b);
  std::vector<TimeSpan> spans_of_b;
  for (const TimeSpan& span : b.spans()) {
    spans_of_b.push_back({span.start - offset, span.stop - offset});
  }
  Comparison result;
  result.in_both = intersect(a.spans(), spans_of_b);
  result.only_in_a = subtract(a.spans(), spans_of_b);
  result.only_in_b = subtract(spans_of_b, a.spans());

  const detail::Stage stage("comparing");
  const detail::TrackPair pair(a, b, offset, result.in_both);
  const int threads = a.options().threads;
  if (!measure_sizes(pair, sample_of(pair, threads), threads, result))
    measure_sizes(pair, {}, threads, result);
  if (!a.has_pointings() || !b.has_pointings()) {
    result.boresight.reset();
    result.roll.reset();
  }
  if (options.explain) {
    result.explanation = detail::fit_constant_difference(a, b, offset, result.in_both);
  }
  return result;
}

}  // namespace attitude
