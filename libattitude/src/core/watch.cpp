#include "core/watch.hpp"

#include <utility>

namespace attitude::detail {
namespace {

thread_local Watch* watch_of_thread = nullptr;
thread_local std::string_view stage_of_thread;

}  // namespace

Watch::Watch(Progress progress)
    : progress_(std::move(progress)), outer_(std::exchange(watch_of_thread, this)) {}

Watch::~Watch() { watch_of_thread = outer_; }

Watch* Watch::current() { return watch_of_thread; }

void Watch::adopt(Watch* watch) { watch_of_thread = watch; }

void Watch::tell(std::string_view stage, std::size_t done, std::size_t total) {
  if (is_stopped_) std::rethrow_exception(reason_);
  if (!progress_ || std::this_thread::get_id() != owner_) return;
  try {
    progress_(stage, done, total);
  } catch (...) {
    reason_ = std::current_exception();
    is_stopped_ = true;
    throw;
  }
}

Stage::Stage(std::string_view name) : outer_(stage_of_thread) {
  if (outer_.empty()) stage_of_thread = name;
}

Stage::~Stage() { stage_of_thread = outer_; }

void report_progress(std::size_t done, std::size_t total) {
  if (watch_of_thread != nullptr) watch_of_thread->tell(stage_of_thread, done, total);
}

}  // namespace attitude::detail
