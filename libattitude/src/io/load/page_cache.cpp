#include "io/load/page_cache.hpp"

#include <algorithm>
#include <chrono>

#include "attitude/core/error.hpp"

namespace attitude::detail {

// Reads the page on this thread, unless it is at hand or another thread is reading it.
std::shared_future<Track> PageCache::fetch(std::size_t number) const {
  constexpr std::size_t most_pages = 4;
  // Each block of a long list of times in no order would read every page again. After a few such
  // blocks all pages are kept, as if the inputs had been loaded whole.
  constexpr std::size_t most_disorders = 4;
  std::promise<Track> promise;
  std::shared_future<Track> page;
  {
    const std::scoped_lock lock(mutex_);
    const auto found =
        std::ranges::find_if(pages_, [number](const auto& one) { return one.first == number; });
    if (found != pages_.end()) {
      pages_.splice(pages_.begin(), pages_, found);
      return found->second;
    }
    page = pages_.emplace_front(number, promise.get_future().share()).second;
    if (pages_.size() > most_pages && disorders_ <= most_disorders) pages_.pop_back();
  }
  try {
    const TimeSpan span{index_.seams[number], index_.seams[number + 1]};
    const Track track = reader_->read(span).track;
    const Run own = counted_rows(span, track.series().times());
    if (own.size() != index_.samples_before[number + 1] - index_.samples_before[number])
      throw NeedsWholeInput();
    if (index_.is_negated[number]) TrackAccess::negate_span(track, own.begin - 1);
    promise.set_value(track);
  } catch (const NeedsWholeInput&) {
    promise.set_exception(std::make_exception_ptr(
        InputError("an input changed while it was read; try again once it is complete")));
  } catch (...) {
    promise.set_exception(std::current_exception());
  }
  return page;
}

Track PageCache::page(std::size_t number) const {
  const std::shared_future<Track> wanted = fetch(number);
  // Questions mostly come in order, so a thread that would only wait reads the next page.
  if (wanted.wait_for(std::chrono::seconds(0)) != std::future_status::ready &&
      number + 1 < index_.is_negated.size())
    fetch(number + 1);
  return wanted.get();
}

}  // namespace attitude::detail
