#include "io/formats/spice/ck_writer_segments.hpp"

namespace attitude::detail {

void CkSegmentWriter::add(const Record& record) {
  constexpr std::size_t most_records = 100'000;  // A segment is held in memory, in 6.4 MB.
  if (!(record.ticks > last_.ticks)) {
    ++left_out_;
    return;
  }
  // A segment has rates in all its records or in none, so an interval without them, as that of a
  // lone sample is, gets one of its own.
  const bool has_rates = starts_interval_ ? record.rate.allFinite() : has_rates_;
  if (has_rates != has_rates_ || ticks_.size() >= most_records) {
    flush();
    has_rates_ = has_rates;
    // SPICE does not interpolate between segments, so both have the record at which they meet.
    if (!starts_interval_) store(last_, true);
  }
  const Eigen::Vector3d rate = record.rate.allFinite() ? record.rate : last_.rate;
  last_ = {record.ticks, record.base_from_body, rate};
  store(last_, std::exchange(starts_interval_, false));
}

void CkSegmentWriter::store(const Record& record, bool starts_interval) {
  const std::array<double, 4> q = record.base_from_body.as_spice();
  values_.insert(values_.end(), q.begin(), q.end());
  if (has_rates_) values_.insert(values_.end(), record.rate.data(), record.rate.data() + 3);
  ticks_.push_back(record.ticks);
  if (starts_interval) interval_starts_.push_back(record.ticks);
}

void CkSegmentWriter::flush() {
  constexpr int type = 3;
  constexpr std::size_t directory_step = 100;
  if (ticks_.empty()) return;
  // Each list is followed by a directory of every hundredth entry, which never has the last.
  for (const std::vector<double>* list : {&ticks_, &interval_starts_}) {
    values_.insert(values_.end(), list->begin(), list->end());
    for (std::size_t count = directory_step; count < list->size(); count += directory_step)
      values_.push_back((*list)[count - 1]);
  }
  values_.push_back(static_cast<double>(interval_starts_.size()));
  values_.push_back(static_cast<double>(ticks_.size()));
  file_.add_array(
      {{ticks_.front(), ticks_.back()}, {instrument_, base_frame_, type, has_rates_ ? 1 : 0}},
      name_, values_);
  values_.clear();
  ticks_.clear();
  interval_starts_.clear();
}

}  // namespace attitude::detail
