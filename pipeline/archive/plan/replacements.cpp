#include "archive/plan/replacements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "archive/plan/listing.hpp"
#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

// A correction may cover a little more or less than its original, as when the clock was corrected.
// A file that both drops and adds more than an hour, or a tenth of itself, has moved on instead.
bool is_correction(const Delivery& old, const Delivery& next) {
  constexpr double most_moved_seconds = 3600.0;
  constexpr double most_moved_share = 0.1;
  const std::vector<TimeSpan>& before = old.survey.best_coverage();
  const std::vector<TimeSpan>& now = next.survey.best_coverage();
  const double shared = total_duration(intersect(before, now));
  if (shared == 0.0) return before == now;
  const double to_match = old.tenure == Tenure::outlived
                              ? total_duration(before)
                              : std::min(total_duration(before), total_duration(now));
  return to_match - shared <= std::min(most_moved_seconds, most_moved_share * to_match);
}

// The time that the old contents had and the new lack. Where a survey has closed some gaps, only
// the ends can be compared; the products then tell of any other loss.
std::vector<TimeSpan> time_lacking(const Survey& before, const Survey& now) {
  const auto is_exact = [](const Survey& survey) {
    return survey.is_detailed && survey.coverage.size() < most_surveyed_spans;
  };
  const auto hull = [](const Survey& survey) { return std::vector{survey.extent()}; };
  std::vector<TimeSpan> lacking = is_exact(before) && is_exact(now)
                                      ? subtract(before.coverage, now.coverage)
                                      : subtract(hull(before), hull(now));
  std::erase_if(lacking, [](const TimeSpan& span) { return span.duration() == 0.0; });
  return lacking;
}

// Finds the file that stands where a delivery's once did.
class Successors {
 public:
  Successors(const Config& config, const Ledger& ledger) : config_(config), ledger_(ledger) {}

  const Delivery* of(const Delivery& old) const {
    if (old.is_present()) return usable_at(old.backup_of);
    const Delivery* const found = at(old.input.path, old.input.priority);
    return found != nullptr ? found : usable_at(old.seen_at);
  }

 private:
  const Delivery* at(const std::string& path, int priority) const {
    if (source_of(config_, path) != nullptr) return usable_at(path);
    // The source has been moved, so its files are matched by their paths within it. The longest
    // such path is the surest.
    for (std::size_t at = path.find('/'); at != std::string::npos; at = path.find('/', at + 1)) {
      for (const SourceConfig& source : config_.sources) {
        if (source.priority != priority) continue;
        if (const Delivery* const found = usable_at(source.path.native() + path.substr(at)))
          return found;
      }
    }
    return nullptr;
  }

  const Delivery* usable_at(const std::string& path) const {
    const auto file = ledger_.files.find(path);
    if (file == ledger_.files.end()) return nullptr;
    const auto found = ledger_.deliveries.find(file->second.hash);
    return found != ledger_.deliveries.end() && found->second.is_usable() ? &found->second
                                                                          : nullptr;
  }

  const Config& config_;
  const Ledger& ledger_;
};

}  // namespace

std::string original_of_backup(const std::string& path) {
  constexpr std::array<std::string_view, 5> endings = {".bak", ".backup", ".old", ".orig", ".save"};
  for (const std::string_view ending : endings) {
    if (path.ends_with(ending)) return path.substr(0, path.size() - ending.size());
  }
  return "";
}

void replace_corrected(const Config& config, Ledger& ledger, const std::set<std::string>& fresh,
                       Exclusions& exclusions, Findings& findings) {
  const Successors successors(config, ledger);
  std::map<std::string, std::pair<Delivery*, const Delivery*>> replaced;  // In the order of hashes.
  std::set<std::string> reused;
  for (auto& [hash, old] : ledger.deliveries) {
    if (!old.exclusion.empty() || old.tenure == Tenure::restored) continue;
    const Delivery* const next = successors.of(old);
    if (next == nullptr) continue;
    if (old.survey.pieces.empty() || is_correction(old, *next)) {
      replaced[hash] = {&old, next};
    } else if (old.tenure == Tenure::usual) {
      old.tenure = Tenure::outlived;
      old.unsaved = true;
      reused.insert(next->input.path);
    }
  }
  for (const auto& [hash, pair] : replaced) {
    const auto [old, next] = pair;
    exclusions.replace(*old);
    reused.erase(next->input.path);
    if (old->survey.pieces.empty() || fresh.contains(hash)) continue;
    const std::vector<TimeSpan> lacking = time_lacking(old->survey, next->survey);
    if (lacking.empty()) continue;
    findings.problems.push_back(fmt::format(
        "{}: it covered {}, but its replacement only {} of that: it lacks {} from {} to {} s. To "
        "use both, run with --restore {}",
        next->input.path, duration_text(total_duration(old->survey.best_coverage())),
        duration_text(total_duration(subtract(old->survey.best_coverage(), lacking))),
        lacking.size() == 1 ? "the time" : counted(lacking.size(), "span"), lacking.front().start,
        lacking.back().stop, hash));
  }
  for (const std::string& path : reused)
    findings.notes.push_back(path + " now holds other times, so what it held before stays in use");
}

}  // namespace attitude::pipeline
