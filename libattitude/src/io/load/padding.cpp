#include "io/load/padding.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "attitude/series/reach.hpp"
#include "series/rows.hpp"
#include "series/runs.hpp"
#include "series/turns.hpp"

namespace attitude::detail {
namespace {

// Whether the samples, counted outwards from a window, are all that its answers depend on.
template <class Iterator>
bool covers_reach(Iterator nearest, std::size_t count, std::size_t needed,
                  const CleaningOptions& cleaning) {
  if (count < needed) return false;
  // Where values repeat, the reach counts their changes.
  std::size_t changes = 0;
  std::size_t run = 0;
  for (std::size_t k = Reach(cleaning).samples() / 2; k < count; ++k) {
    const auto here = nearest + static_cast<std::ptrdiff_t>(k);
    run = repeats(*here, *(here - 1)) ? run + 1 : 0;
    changes += run == 0 ? 1 : 0;
    if (changes > runs_beside + 1 || run > longest_followed_run) return true;
  }
  return false;
}

}  // namespace

// A doubtful turn rests on a step up to one memory away, and that on what lies one memory beyond.
std::size_t samples_beside_window(const CleaningOptions& cleaning, bool remembers_turns) {
  return (remembers_turns ? 2 * turn_memory_steps : 0) + Reach(cleaning).samples();
}

bool is_padded_enough(const Series& series, const TimeSpan& complete, std::size_t needed,
                      const CleaningOptions& cleaning) {
  const Run own = counted_rows(series.window(), series.times());
  const Run known = counted_rows(complete, series.times());
  const auto at = [&series](std::size_t row) {
    return series.quaternions().begin() + static_cast<std::ptrdiff_t>(row);
  };
  return (complete.start == -HUGE_VAL ||
          covers_reach(std::make_reverse_iterator(at(own.begin)),
                       own.begin - std::min(own.begin, known.begin), needed, cleaning)) &&
         (complete.stop == HUGE_VAL ||
          covers_reach(at(own.end), known.end - std::min(known.end, own.end), needed, cleaning));
}

}  // namespace attitude::detail
