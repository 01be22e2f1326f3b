#include <algorithm>

#include "io/formats/ccsds/message.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t ccsds_rows_held = 32768;

}  // namespace

void CcsdsRows::push_back(const CcsdsRow& row) {
  if (latest_.size() == ccsds_rows_held) {
    if (!scratch_) scratch_ = File::scratch();
    scratch_->write(stored_ * sizeof(CcsdsRow), {reinterpret_cast<const char*>(latest_.data()),
                                                 latest_.size() * sizeof(CcsdsRow)});
    stored_ += latest_.size();
    latest_.clear();
  }
  latest_.push_back(row);
}

void CcsdsRows::for_each(std::size_t first, std::size_t count,
                         const std::function<void(const CcsdsRow&)>& visit) const {
  const std::size_t end = first + count;
  for (std::vector<CcsdsRow> block; first < std::min(end, stored_); first += block.size()) {
    block.resize(std::min({end, stored_, first + 2048}) - first);
    scratch_->read(first * sizeof(CcsdsRow),
                   {reinterpret_cast<char*>(block.data()), block.size() * sizeof(CcsdsRow)});
    for (const CcsdsRow& row : block) visit(row);
  }
  for (; first < end; ++first) visit(latest_[first - stored_]);
}

}  // namespace attitude::detail
