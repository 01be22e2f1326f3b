#include "archive/plan/copies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "archive/plan/listing.hpp"
#include "core/parallel.hpp"

namespace attitude::pipeline {
namespace {

enum class CopyState { intact, damaged, gone, mended };

// Notes the copy if it is intact. The stamp is taken first, so that a later change shows.
CopyState examine_copy(const ArchiveFolder& folder, Delivery& delivery) {
  const auto kept = folder.kept_input(delivery.input.hash);
  if (!kept) return CopyState::gone;
  const KeptCopy found{kept->filename(), stamp_of(*kept)};
  if (!has_hash(*kept, delivery.input.hash)) return CopyState::damaged;
  delivery.unsaved |= found.name != delivery.copy.name || found.stamp != delivery.copy.stamp;
  delivery.copy = found;
  return CopyState::intact;
}

// Removes what would still stand beside the new copy under the old one's name.
bool mend_copy(const ArchiveFolder& folder, Delivery& delivery) {
  const std::string old_name = delivery.copy.name;
  if (!make_copy(folder, delivery)) return false;
  if (!old_name.empty() && old_name != delivery.copy.name)
    fs::remove(folder.inputs() / delivery.input.hash / old_name);
  return true;
}

void report_copy(const ArchiveFolder& folder, const Delivery& delivery, CopyState state,
                 bool was_known, Findings& findings) {
  const std::string& hash = delivery.input.hash;
  const std::string copy = fmt::format("the archive's copy of {}, in {},", delivery.input.path,
                                       (folder.inputs() / hash).string());
  if (state == CopyState::mended) {
    findings.repairs.push_back(
        fmt::format("{} was damaged or gone, and is made again from the original", copy));
    return;
  }
  // Nothing is made from an excluded delivery, and `prune` removes its copy.
  if (!delivery.exclusion.empty()) return;
  const std::string fault =
      fmt::format("{} is {}", copy, state == CopyState::gone ? "gone" : "damaged");
  if (delivery.is_present()) {
    findings.damage.push_back(fault + ". The next run makes it again from the original.");
    return;
  }
  (was_known ? findings.damage : findings.absent_copies)
      .push_back(fmt::format("{}, and so is the original. Its products cannot be made again until "
                             "you deliver it again, or run with --withdraw {}",
                             fault, hash));
}

}  // namespace

bool make_copy(const ArchiveFolder& folder, Delivery& delivery) {
  const std::string& hash = delivery.input.hash;
  if (!folder.keep_input(delivery.present_at, hash)) return false;
  const fs::path name = fs::path(delivery.present_at).filename();
  delivery.copy = {name, stamp_of(folder.inputs() / hash / name)};
  delivery.unsaved = true;
  return true;
}

void check_copies(const Config& config, Ledger& ledger, bool writes, bool rehash,
                  Findings& findings) {
  const ArchiveFolder& folder = config.folder;
  const std::string inputs = folder.inputs().native();
  std::vector<Delivery*> doubtful;
  for (auto& [hash, delivery] : ledger.deliveries) {
    const KeptCopy& copy = delivery.copy;
    if (delivery.accepted &&
        (rehash || copy.stamp.empty() ||
         stamp_of(fmt::format("{}/{}/{}", inputs, hash, copy.name)) != copy.stamp))
      doubtful.push_back(&delivery);
  }
  std::ranges::sort(doubtful, {},
                    [](const Delivery* d) { return std::tie(d->input.path, d->input.hash); });
  struct Result {
    CopyState state = CopyState::intact;
    bool was_known = false;  ///< There is a sign that the copy was ever there.
  };
  std::vector<Result> results(doubtful.size());
  detail::for_each_job(doubtful.size(), config.threads, [&](std::size_t i, int) {
    Delivery& delivery = *doubtful[i];
    auto& [state, was_known] = results[i];
    state = examine_copy(folder, delivery);
    if (state == CopyState::intact) return;
    const bool has_folder = fs::exists(folder.inputs() / delivery.input.hash);
    was_known = has_folder || !delivery.copy.stamp.empty();
    const bool is_wanted = delivery.exclusion.empty() || has_folder;
    if (!is_wanted) delivery.unsaved |= !std::exchange(delivery.copy, {}).name.empty();
    if (writes && is_wanted && delivery.is_present() && mend_copy(folder, delivery))
      state = was_known ? CopyState::mended : CopyState::intact;
  });
  for (std::size_t i = 0; i < doubtful.size(); ++i) {
    if (results[i].state != CopyState::intact)
      report_copy(folder, *doubtful[i], results[i].state, results[i].was_known, findings);
  }
}

}  // namespace attitude::pipeline
