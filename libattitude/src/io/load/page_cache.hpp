// The pages of a paged track: windows that are read again when they are asked for.
#pragma once

#include <atomic>
#include <future>
#include <list>
#include <memory>
#include <mutex>
#include <vector>

#include "io/load/windows.hpp"
#include "series/pages.hpp"

namespace attitude::detail {

/// What one pass through all the windows has learnt of them.
struct PageIndex {
  std::vector<double> seams;
  std::vector<std::size_t> samples_before = {0};
  std::vector<double> span_samples;
  /// For each page, whether the span that reaches into it needs the other sign.
  std::vector<bool> is_negated;
};

class PageCache : public Pages {
 public:
  PageCache(std::shared_ptr<const WindowReader> reader, PageIndex index)
      : reader_(std::move(reader)), index_(std::move(index)) {}

  std::span<const double> seams() const override { return index_.seams; }
  std::span<const std::size_t> samples_before() const override { return index_.samples_before; }
  std::span<const double> span_samples() const override { return index_.span_samples; }
  Track page(std::size_t number) const override;
  void note_disorder() const override { ++disorders_; }

 private:
  std::shared_future<Track> fetch(std::size_t number) const;

  std::shared_ptr<const WindowReader> reader_;
  PageIndex index_;
  mutable std::mutex mutex_;
  mutable std::list<std::pair<std::size_t, std::shared_future<Track>>> pages_;  // The latest first.
  mutable std::atomic<std::size_t> disorders_ = 0;
};

}  // namespace attitude::detail
