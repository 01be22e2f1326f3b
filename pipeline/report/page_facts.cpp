#include "report/page_facts.hpp"

#include <algorithm>
#include <cmath>

#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

// More marks than this would cover each other on the sky.
constexpr std::size_t most_pointings_listed = 500;

std::vector<TimeSpan> gaps_by_length(const TimeSpan& window, std::span<const TimeSpan> spans) {
  // A window that ends just after its last sample leaves a sliver, which is no gap.
  constexpr double least_seconds = 1e-5;
  std::vector<TimeSpan> gaps = subtract({&window, 1}, spans);
  std::erase_if(gaps, [](const TimeSpan& gap) {
    return gap.duration() < least_seconds || gap.stop <= std::nextafter(gap.start, HUGE_VAL);
  });
  std::ranges::stable_sort(gaps, std::greater(), &TimeSpan::duration);
  return gaps;
}

// A lone sample far from the rest, as from one absurd time, would leave them a sliver of the plots.
TimeSpan extent_to_draw(const Track& track, const TimeSpan& window,
                        std::span<const Segment> segments) {
  if (segments.empty()) return window;
  const TimeSpan moving{segments.front().span.start, segments.back().span.stop};
  const auto is_far = [&](double edge, double sample, double near) {
    return std::abs(edge - sample) < 1e-3 + 1e-15 * std::abs(edge) &&
           std::abs(edge - near) > 10.0 * moving.duration();
  };
  return {
      is_far(window.start, track.spans().front().start, moving.start) ? moving.start : window.start,
      is_far(window.stop, track.spans().back().stop, moving.stop)
          ? std::nextafter(moving.stop, HUGE_VAL)
          : window.stop};
}

}  // namespace

double jitter_of(const Segment& segment) {
  return std::fmax(segment.mean.jitter_arcsec.norm(), 0.0);
}

PageFacts::PageFacts(const Dataset& loaded, const TimeSpan& wanted, const Quality& judged,
                     const SteadyOptions& options)
    : dataset(loaded),
      track(loaded.track),
      window(wanted),
      quality(judged),
      steady_options(options),
      spans(intersect(track.spans(), {&window, 1})),
      gaps(gaps_by_length(window, spans)),
      segments(find_segments(track, spans, options)),
      time(track, extent_to_draw(track, window, segments)),
      steps(scan_steps(track, window)),
      glitches(find_glitches(track, window)),
      disagreements(find_disagreements(dataset, window)) {
  for (const Segment& segment : segments) {
    if (segment.motion == Motion::steady) steady.push_back(&segment);
    if (segment.spin) spins.push_back(&segment);
  }
  if (segments.size() == 1 && !spins.empty()) {
    spin = spins[0]->spin;
  } else if (steady.empty() && total_duration(spans) > 0.0) {
    spin = find_spin(track, spans, options);
  }
  if (steady.empty()) return;

  longest_pointing =
      *std::ranges::max_element(steady, {}, [](const Segment* s) { return s->span.duration(); });
  worst_jitter =
      *std::ranges::max_element(steady, {}, [](const Segment* s) { return jitter_of(*s); });
  pointings = steady;
  keep_largest(pointings, most_pointings_listed, [this](const Segment* s) {
    return s == worst_jitter ? HUGE_VAL : s->span.duration();
  });
  std::ranges::sort(pointings, {}, [](const Segment* s) { return s->span.start; });
}

}  // namespace attitude::pipeline
