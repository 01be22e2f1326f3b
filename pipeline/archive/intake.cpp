#include "archive/intake.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "archive/exclusions.hpp"
#include "archive/listing.hpp"
#include "archive/pool.hpp"
#include "archive/survey.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"

namespace attitude::pipeline {
namespace {

class IntakeRun {
 public:
  IntakeRun(const Config& config, Ledger& ledger, const IntakeOptions& options)
      : config_(config), ledger_(ledger), options_(options) {}

  Intake run() {
    Listing listing = list_sources(config_);
    if (listing.files.empty() && !listing.problems.empty() && ledger_.deliveries.empty()) {
      throw UsageError(listing.problems[0]);
    }
    intake_.problems = listing.problems;
    Exclusions exclusions(config_.folder, ledger_, options_.writes);
    hash_changed(listing.files);
    attribute(listing.files);
    exclusions.revive();
    for (const std::string& name : options_.restore) exclusions.restore(name);
    for (const std::string& name : options_.withdraw) exclusions.withdraw(name);
    survey_unread();
    accept_one_kind();
    exclusions.replace_corrected(intake_);
    list_bad_files();
    std::ranges::sort(intake_.taken);
    std::vector<std::string>& arriving = intake_.arriving;
    std::ranges::sort(arriving);
    arriving.erase(std::unique(arriving.begin(), arriving.end()), arriving.end());
    return std::move(intake_);
  }

 private:
  // A file that is still arriving keeps the hash that it had, if it had one.
  void hash_changed(const std::vector<ListedFile>& listed) {
    std::vector<const ListedFile*> changed;
    std::unordered_set<const SeenFile*> seen(listed.size());
    for (const ListedFile& file : listed) {
      const auto known = ledger_.files.find(file.path);
      const bool is_known = known != ledger_.files.end();
      if (is_known) seen.insert(&known->second);
      if (is_known && known->second.stamp == file.stamp) continue;
      if (file.settled) {
        changed.push_back(&file);
      } else {
        intake_.arriving.push_back(file.path);
      }
    }
    std::erase_if(ledger_.files, [&](const auto& entry) {
      if (seen.contains(&entry.second)) return false;
      ledger_.forgotten_files.push_back(entry.first);
      return true;
    });

    std::vector<std::pair<std::string, std::string>> results(changed.size());
    share_out(changed.size(), config_.threads, [&](std::size_t i, int) {
      try {
        results[i].first = hash_file(changed[i]->path);
      } catch (const InputError& error) {
        results[i].second = error.what();
      }
    });
    for (std::size_t i = 0; i < changed.size(); ++i) {
      const auto& [hash, problem] = results[i];
      SeenFile& file = ledger_.files[changed[i]->path];
      const bool in_doubt = hash.empty() || changed[i]->just_changed;
      file = {in_doubt ? "" : changed[i]->stamp, hash, hash == file.hash ? file.reported : "",
              true};
      if (hash.empty()) unreadable_[changed[i]->path] = problem;
    }
  }

  // Of the files with the same contents, the one with the highest priority stands for them all.
  void attribute(const std::vector<ListedFile>& listed) {
    std::unordered_map<Delivery*, const ListedFile*> best(listed.size());
    for (const ListedFile& file : listed) {
      const auto known = ledger_.files.find(file.path);
      if (known == ledger_.files.end() || known->second.hash.empty()) continue;
      Delivery& delivery = ledger_.deliveries[known->second.hash];
      if (delivery.input.hash.empty()) delivery.input.hash = known->second.hash;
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
      // A definitive file that vanishes is not demoted by a copy among the quick looks.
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

  // Leaves the survey's `reading` empty if it is to be tried again.
  void survey(Delivery& delivery, const Fields& reading, const std::string& key,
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
    const Fields reading = reading_settings(config_.settings);
    const std::string key = Record{.settings = reading}.key().substr(0, 16);
    std::vector<Delivery*> unread;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      if (delivery.exclusion.empty() && delivery.survey.reading != key) unread.push_back(&delivery);
    }
    share_out(unread.size(), config_.threads,
              [&](std::size_t i, int threads) { survey(*unread[i], reading, key, threads); });
    // These changed while they were read.
    forget_deliveries([this](const Delivery& d) {
      if (d.accepted || !d.exclusion.empty() || !d.survey.reading.empty()) return false;
      intake_.arriving.push_back(d.input.path);
      return true;
    });
  }

  // A stray file of another mission must not stop the products around it.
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
      if (delivery.survey.clock > clock) clock = delivery.survey.clock;
      if (delivery.accepted) continue;
      delivery.accepted = delivery.unsaved = true;
      intake_.taken.push_back(delivery.input.path);
    }
    intake_.clock = clock_from_text(clock);
  }

  void list_bad_files() {
    std::map<std::string, std::string> bad = unreadable_;
    for (const auto& [path, file] : ledger_.files) {
      const auto found = ledger_.deliveries.find(file.hash);
      if (found == ledger_.deliveries.end() || !found->second.exclusion.empty()) continue;
      if (!found->second.problem.empty()) bad[path] = found->second.problem;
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

Intake take_in(const Config& config, Ledger& ledger, const IntakeOptions& options) {
  return IntakeRun(config, ledger, options).run();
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
