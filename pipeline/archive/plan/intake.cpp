#include "archive/plan/intake.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory_resource>
#include <tuple>

#include "archive/plan/exclusions.hpp"
#include "archive/plan/survey.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"
#include "core/parallel.hpp"

namespace attitude::pipeline {
namespace {

class IntakeRun {
 public:
  IntakeRun(const Config& config, Ledger& ledger, const IntakeOptions& options)
      : config_(config), ledger_(ledger), options_(options) {}

  Intake run(const Listing& listing) {
    if (listing.files.empty() && !listing.problems.empty() && ledger_.deliveries.empty()) {
      throw UsageError(listing.problems[0]);
    }
    intake_.problems = listing.problems;
    Exclusions exclusions(config_.folder, ledger_, options_.writes);
    attribute(listing.files, hash_changed(listing.files));
    exclusions.revive();
    for (const std::string& name : options_.restore) exclusions.restore(name);
    for (const std::string& name : options_.withdraw) exclusions.withdraw(name);
    survey_unread();
    accept_one_kind();
    exclusions.replace_corrected(intake_.taken, intake_.problems);
    list_bad_files();
    std::ranges::sort(intake_.taken);
    std::vector<std::string>& arriving = intake_.arriving;
    std::ranges::sort(arriving);
    arriving.erase(std::unique(arriving.begin(), arriving.end()), arriving.end());
    return std::move(intake_);
  }

 private:
  // Hashes the files whose stamp has changed, and forgets those that are gone.
  // Returns the ledger's entry for each listed file, or null. A file that is still arriving keeps
  // the hash that it had, if it had one.
  std::vector<SeenFile*> hash_changed(const std::vector<ListedFile>& listed) {
    std::vector<SeenFile*> entries;
    std::vector<std::pair<const ListedFile*, SeenFile*>> changed;
    for (const ListedFile& file : listed) {
      auto known = ledger_.files.find(file.path);
      if (known == ledger_.files.end() || known->second.stamp != file.stamp) {
        if (file.settled) {
          known = ledger_.files.try_emplace(file.path).first;
          changed.emplace_back(&file, &known->second);
        } else {
          intake_.arriving.push_back(file.path);
        }
      }
      entries.push_back(known == ledger_.files.end() ? nullptr : &known->second);
      if (entries.back() != nullptr) entries.back()->present = true;
    }
    std::erase_if(ledger_.files, [&](const auto& entry) {
      if (entry.second.present) return false;
      ledger_.forgotten_files.push_back(entry.first);
      return true;
    });

    std::vector<std::pair<std::string, std::string>> results(changed.size());
    detail::for_each_job(changed.size(), config_.threads, [&](std::size_t i, int) {
      try {
        results[i].first = hash_file(changed[i].first->path);
      } catch (const InputError& error) {
        results[i].second = error.what();
      }
    });
    for (std::size_t i = 0; i < changed.size(); ++i) {
      const auto& [hash, problem] = results[i];
      const auto [file, entry] = changed[i];
      const bool in_doubt = hash.empty() || file->just_changed;
      *entry = {in_doubt ? "" : file->stamp, hash, hash == entry->hash ? entry->reported : "", true,
                true};
      if (hash.empty()) unreadable_[file->path] = problem;
    }
    return entries;
  }

  // Gives each delivery its path and priority. Of several files with the same contents, the one
  // with the highest priority is chosen, and in a tie the first by path.
  void attribute(const std::vector<ListedFile>& listed, const std::vector<SeenFile*>& entries) {
    std::pmr::monotonic_buffer_resource memory;
    std::pmr::unordered_map<Delivery*, const ListedFile*> best(listed.size(), &memory);
    for (std::size_t i = 0; i < listed.size(); ++i) {
      if (entries[i] == nullptr || entries[i]->hash.empty()) continue;
      const ListedFile& file = listed[i];
      Delivery& delivery = ledger_.deliveries[entries[i]->hash];
      if (delivery.input.hash.empty()) delivery.input.hash = entries[i]->hash;
      const ListedFile*& chosen = best[&delivery];
      if (chosen == nullptr ||
          std::tie(file.priority, chosen->path) > std::tie(chosen->priority, file.path)) {
        chosen = &file;
      }
    }
    for (auto& [hash, delivery] : ledger_.deliveries) {
      Ingredient& input = delivery.input;
      const auto found = best.find(&delivery);
      delivery.present = found != best.end();
      const ListedFile* const file = delivery.present ? found->second : nullptr;
      if (file != nullptr && file->path == input.path && file->priority == input.priority) continue;
      // If a file vanishes from a source of high priority, a copy in a lower one does not lower its
      // priority.
      const std::optional<int> stated = priority_of(config_, input.path);
      if (file != nullptr && (!stated || file->priority >= *stated)) {
        input = {hash, file->path, file->priority};
        delivery.unsaved = true;
      } else if (stated && *stated != input.priority) {
        input.priority = *stated;
        delivery.unsaved = true;
      }
    }
    forget_deliveries(
        [](const Delivery& d) { return !d.present && !d.accepted && d.exclusion.empty(); });
  }

  template <class Predicate>
  void forget_deliveries(Predicate unwanted) {
    std::erase_if(ledger_.deliveries, [&](const auto& entry) {
      if (!unwanted(entry.second)) return false;
      ledger_.forgotten_deliveries.push_back(entry.first);
      return true;
    });
  }

  // Reads a delivery, from the archive's copy if there is one, and otherwise makes that copy. If
  // neither can be read, the survey's `reading` stays empty, so that the next run tries again.
  void survey(Delivery& delivery, const Settings& reading, const std::string& key,
              int threads) const {
    const Ingredient& input = delivery.input;
    delivery.unsaved = true;
    std::optional<Survey> found;
    if (const auto kept = config_.folder.kept_input(input.hash); kept && delivery.accepted) {
      found = survey_file(*kept, input.hash, reading, threads);
    }
    if (!found && delivery.present) {
      found = survey_file(input.path, input.hash, reading, threads);
      if (found && found->problem.empty() && options_.writes &&
          !config_.folder.keep_input(input.path, input.hash)) {
        found.reset();
      }
    }
    if (found) found->reading = key;
    delivery.survey = found.value_or(
        Survey{.problem = input.path + ": it is gone, and the archive has no copy of it"});
  }

  void survey_unread() {
    const Settings reading = reading_settings(config_.settings);
    constexpr std::size_t stored_digits =
        16;  // Every delivery stores the hash, so it is shortened.
    const std::string key = Record{.settings = reading}.key().substr(0, stored_digits);
    std::vector<Delivery*> unread;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      if (delivery.exclusion.empty() && delivery.survey.reading != key) unread.push_back(&delivery);
    }
    detail::for_each_job(unread.size(), config_.threads, [&](std::size_t i, int threads) {
      survey(*unread[i], reading, key, threads);
    });
    // A new file that changed while it was read counts as still arriving.
    forget_deliveries([this](const Delivery& d) {
      if (d.accepted || !d.exclusion.empty() || !d.survey.reading.empty()) return false;
      intake_.arriving.push_back(d.input.path);
      return true;
    });
  }

  // An archive holds one kind of telemetry: one clock, frame and roll convention. The kind with the
  // most accepted deliveries wins, and then that with the most new ones. Any other file is bad, so
  // that a stray one of another mission cannot stop the products around it.
  void accept_one_kind() {
    const bool needs_dates = !config_.observations;
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> votes;  // Accepted, and new.
    for (auto& [hash, delivery] : ledger_.deliveries) {
      delivery.problem = delivery.survey.problem;
      if (delivery.is_usable() && needs_dates && delivery.survey.clock.empty()) {
        delivery.problem = delivery.input.path +
                           ": its times have no known epoch, so they fall on no day. State mjdref "
                           "and time_scale under [settings].";
      }
      if (!delivery.is_usable()) continue;
      auto& [accepted, fresh] = votes[delivery.survey.kind];
      ++(delivery.accepted ? accepted : fresh);
    }
    if (votes.empty()) return;
    const std::string_view kind =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) {
          return a.second < b.second;
        })->first;
    std::string clock;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      if (!delivery.is_usable()) continue;
      if (delivery.survey.kind != kind) {
        delivery.problem =
            fmt::format("{}: it has {}, but the archive has {}. Give it an archive of its own.",
                        delivery.input.path, delivery.survey.kind, kind);
        continue;
      }
      // Clocks of one kind may be spelled differently. Taking the greatest makes the order
      // irrelevant.
      if (delivery.survey.clock > clock) clock = delivery.survey.clock;
      if (delivery.accepted) continue;
      delivery.accepted = delivery.unsaved = true;
      intake_.taken.push_back(delivery.input.path);
    }
    intake_.clock = clock_from_text(clock);
  }

  void list_bad_files() {
    std::map<std::string, std::string> bad = unreadable_;
    std::map<std::string_view, std::string_view> problems;  // By hash.
    for (const auto& [hash, delivery] : ledger_.deliveries) {
      if (delivery.exclusion.empty() && !delivery.problem.empty())
        problems[hash] = delivery.problem;
    }
    for (const auto& [path, file] : ledger_.files) {
      const auto found = problems.find(file.hash);
      if (found != problems.end()) bad[path] = found->second;
    }
    for (const auto& [path, reason] : bad) {
      intake_.bad_files.push_back({path, reason, ledger_.files.at(path).reported != reason});
    }
  }

  const Config& config_;
  Ledger& ledger_;
  const IntakeOptions& options_;
  std::map<std::string, std::string> unreadable_;
  Intake intake_;
};

}  // namespace

Intake take_in(const Config& config, const Listing& listing, Ledger& ledger,
               const IntakeOptions& options) {
  return IntakeRun(config, ledger, options).run(listing);
}

void mark_reported(const Intake& intake, Ledger& ledger) {
  std::map<std::string_view, std::string_view> reasons;
  for (const BadFile& bad : intake.bad_files) reasons[bad.path] = bad.reason;
  for (auto& [path, file] : ledger.files) {
    const auto found = reasons.find(path);
    const std::string_view reason = found == reasons.end() ? "" : found->second;
    if (file.reported == reason) continue;
    file.reported = reason;
    file.unsaved = true;
  }
}

}  // namespace attitude::pipeline
