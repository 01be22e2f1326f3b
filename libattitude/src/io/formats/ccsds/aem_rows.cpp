#include <algorithm>

#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t aem_rows_held = 32768;

}  // namespace

void AemRows::push_back(const AemRow& row) {
  if (latest_.size() == aem_rows_held) {
    if (!scratch_) scratch_ = File::scratch();
    scratch_->write(stored_ * sizeof(AemRow), {reinterpret_cast<const char*>(latest_.data()),
                                               latest_.size() * sizeof(AemRow)});
    stored_ += latest_.size();
    latest_.clear();
  }
  latest_.push_back(row);
}

void AemRows::for_each(std::size_t first, std::size_t count,
                       const std::function<void(const AemRow&)>& visit) const {
  const std::size_t end = first + count;
  for (std::vector<AemRow> block; first < std::min(end, stored_); first += block.size()) {
    block.resize(std::min({end, stored_, first + 2048}) - first);
    scratch_->read(first * sizeof(AemRow),
                   {reinterpret_cast<char*>(block.data()), block.size() * sizeof(AemRow)});
    for (const AemRow& row : block) visit(row);
  }
  for (; first < end; ++first) visit(latest_[first - stored_]);
}

}  // namespace attitude::detail
