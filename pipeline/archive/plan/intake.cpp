#include "archive/plan/intake.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory_resource>
#include <set>
#include <tuple>

#include "archive/plan/copies.hpp"
#include "archive/plan/exclusions.hpp"
#include "archive/plan/orbits.hpp"
#include "archive/plan/replacements.hpp"
#include "archive/plan/survey.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"
#include "base/wording.hpp"
#include "core/parallel.hpp"

namespace attitude::pipeline {
namespace {

class IntakeRun {
 public:
  IntakeRun(const Config& config, Ledger& ledger, const IntakeOptions& options, Findings& findings)
      : config_(config), ledger_(ledger), options_(options), findings_(findings) {}

  Intake run(const Listing& listing) {
    if (listing.files.empty() && !listing.problems.empty() && ledger_.deliveries.empty()) {
      throw UsageError(listing.problems[0]);
    }
    for (const std::string& problem : listing.problems) {
      if (std::ranges::count(findings_.problems, problem) == 0)
        findings_.problems.push_back(problem);
    }
    Exclusions exclusions(config_.folder, ledger_, options_.writes, findings_);
    attribute(listing.files, hash_changed(listing.files));
    exclusions.revive();
    for (const std::string& name : options_.restore) exclusions.restore(name);
    for (const std::string& name : options_.withdraw) exclusions.withdraw(name);
    exclusions.withdraw_twins();
    check_copies(config_, ledger_, options_.writes, options_.rehash, findings_);
    survey_unread();
    const std::set<std::string> fresh = accept(choose_one_kind());
    replace_corrected(config_, ledger_, fresh, exclusions, findings_);
    drop_unused_elements();
    list_bad_files();
    list_strays();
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
  // in a source of attitude is chosen, then that with the highest priority, and in a tie the first
  // by path.
  void attribute(const std::vector<ListedFile>& listed, const std::vector<SeenFile*>& entries) {
    std::pmr::monotonic_buffer_resource memory;
    std::pmr::unordered_map<Delivery*, const ListedFile*> best(listed.size(), &memory);
    for (std::size_t i = 0; i < listed.size(); ++i) {
      if (entries[i] == nullptr || entries[i]->hash.empty()) continue;
      const ListedFile& file = listed[i];
      Delivery& delivery = ledger_.deliveries[entries[i]->hash];
      if (delivery.input.hash.empty()) delivery.input.hash = entries[i]->hash;
      const ListedFile*& chosen = best[&delivery];
      if (chosen == nullptr || !delivery.backup_of.empty())
        delivery.backup_of = original_of_backup(file.path);
      if (chosen == nullptr ||
          std::tie(chosen->source->is_orbit, file.source->priority, chosen->path) >
              std::tie(file.source->is_orbit, chosen->source->priority, file.path))
        chosen = &file;
    }
    for (auto& [hash, delivery] : ledger_.deliveries) {
      const auto found = best.find(&delivery);
      settle_origin(delivery, found == best.end() ? nullptr : found->second);
    }
    forget_deliveries([](const Delivery& d) {
      return !d.is_present() && !d.accepted && d.exclusion.empty() && d.copy.name.empty();
    });
  }

  void settle_origin(Delivery& delivery, const ListedFile* file) {
    Ingredient& input = delivery.input;
    const auto take = [&delivery, &input](const std::string& path, const SourceConfig& source) {
      if (path == input.path && source.priority == input.priority &&
          source.newest_wins == delivery.newest_wins && source.is_orbit == delivery.is_orbit)
        return;
      input = {input.hash, path, source.priority};
      delivery.newest_wins = source.newest_wins;
      delivery.is_orbit = source.is_orbit;
      delivery.unsaved = true;
    };
    if (file != nullptr) delivery.present_at = file->path;
    // Touching the file later changes nothing. The archive's copy has the same time.
    if (delivery.modified == 0) {
      delivery.modified = file != nullptr
                              ? file->modified
                              : time_modified(config_.folder.kept_input(input.hash).value_or(""));
      delivery.unsaved |= delivery.modified != 0;
    }
    if (file == nullptr && delivery.is_foundling) guess_origin(delivery);
    // If a file vanishes from a source of high priority, a copy in a lower one does not lower its
    // priority.
    const bool is_there = file != nullptr && file->path == input.path;
    const SourceConfig* const stated = is_there ? nullptr : source_of(config_, input.path);
    if (file != nullptr && (stated == nullptr || file->source->is_orbit != stated->is_orbit ||
                            file->source->priority >= stated->priority)) {
      take(file->path, *file->source);
    } else if (stated != nullptr) {
      take(input.path, *stated);
    }
    if (file == nullptr) return;
    const std::string seen_at = file->path == input.path ? "" : file->path;
    const bool has_name_again =
        delivery.tenure != Tenure::usual && !ledger_.files.contains(delivery.backup_of);
    delivery.unsaved |= seen_at != delivery.seen_at || has_name_again;
    delivery.seen_at = seen_at;
    if (has_name_again) delivery.tenure = Tenure::usual;
  }

  // Of the sources that would hold a file of its name, the lowest is taken, so that a wrong guess
  // cannot hide other telemetry.
  void guess_origin(Delivery& delivery) {
    std::map<int, std::string> places;
    for (const SourceConfig& source : config_.sources) {
      const std::string path = source.path / delivery.copy.name;
      if (source_of(config_, path) == &source) places.emplace(source.priority, path);
    }
    if (places.empty()) return;
    delivery.input.path = places.begin()->second;
    if (places.size() == 1) return;
    findings_.cautions.push_back(fmt::format(
        "nothing tells from which source inputs/{}/{} came, so it has the lowest priority. If that "
        "is wrong, copy it into its source.",
        delivery.input.hash, delivery.copy.name));
  }

  template <class Predicate>
  void forget_deliveries(Predicate unwanted) {
    std::erase_if(ledger_.deliveries, [&](const auto& entry) {
      if (!unwanted(entry.second)) return false;
      ledger_.forgotten_deliveries.push_back(entry.first);
      return true;
    });
  }

  // Reads a delivery, from the archive's copy if there is one. If neither that nor the original can
  // be read, the survey's `reading` stays empty, so that the next run tries again.
  void survey(Delivery& delivery, const Settings& reading, const std::string& key,
              int threads) const {
    const Ingredient& input = delivery.input;
    delivery.unsaved = true;
    const auto survey_at = [&](const fs::path& path) {
      return delivery.is_orbit ? survey_orbit_file(path, input.hash, reading)
                               : survey_file(path, input.hash, reading, threads);
    };
    std::optional<Survey> found;
    if (const auto kept = config_.folder.kept_input(input.hash)) {
      found = survey_at(*kept);
      if (found) replace_all(found->problem, *kept, input.path);
    }
    if (!found && delivery.is_present()) found = survey_at(delivery.present_at);
    if (found) found->reading = key;
    delivery.survey = found.value_or(
        Survey{.problem = input.path + ": it is gone, and the archive has no sound copy of it"});
  }

  void survey_unread() {
    const Settings reading = reading_settings(config_.settings);
    constexpr std::size_t stored_digits =
        16;  // Every delivery stores the hash, so it is shortened.
    const std::string key = Record{.settings = reading}.key().substr(0, stored_digits);
    const Settings of_orbits = orbit_survey_settings(config_);
    const std::string orbit_reading = Record{.settings = of_orbits}.key().substr(0, stored_digits);
    std::vector<Delivery*> unread;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      const Survey& known = delivery.survey;
      if (delivery.exclusion.empty() &&
          (known.reading != (delivery.is_orbit ? orbit_reading : key) ||
           needs_detail(known, reading)))
        unread.push_back(&delivery);
    }
    detail::for_each_job(unread.size(), config_.threads, [&](std::size_t i, int threads) {
      const bool is_orbit = unread[i]->is_orbit;
      survey(*unread[i], is_orbit ? of_orbits : reading, is_orbit ? orbit_reading : key, threads);
    });
    // A new file that changed while it was read counts as still arriving.
    forget_deliveries([this](const Delivery& d) {
      if (d.accepted || !d.exclusion.empty() || !d.survey.reading.empty()) return false;
      if (d.is_present()) intake_.arriving.push_back(d.input.path);
      return true;
    });
  }

  // An archive holds one kind of telemetry: one clock, frame and roll convention. The kind with the
  // most accepted deliveries wins, and then that with the most new ones. Any other file is bad, so
  // that a stray one of another mission cannot stop the products around it. Returns the deliveries
  // that are fit for use and were not before.
  std::vector<Delivery*> choose_one_kind() {
    const bool needs_dates = !config_.observations;
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> votes;  // Accepted, and new.
    std::vector<Delivery*> fit;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      delivery.problem = delivery.survey.problem;
      if (delivery.is_telemetry() && needs_dates && delivery.survey.clock.empty()) {
        delivery.problem = delivery.input.path +
                           ": its times have no known epoch, so they fall on no day. State mjdref "
                           "and time_scale under [settings].";
      }
      if (delivery.is_orbit && delivery.is_usable() && !delivery.accepted) fit.push_back(&delivery);
      if (!delivery.is_telemetry()) continue;
      auto& [accepted, fresh] = votes[delivery.survey.kind];
      ++(delivery.accepted ? accepted : fresh);
    }
    if (votes.empty()) return fit;
    const std::string_view kind =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) {
          return a.second < b.second;
        })->first;
    std::string clock;
    for (auto& [hash, delivery] : ledger_.deliveries) {
      if (!delivery.is_telemetry()) continue;
      if (delivery.survey.kind != kind) {
        delivery.problem =
            fmt::format("{}: it has {}, but the archive has {}. Give it an archive of its own.",
                        delivery.input.path, delivery.survey.kind, kind);
        continue;
      }
      // Clocks of one kind may be spelled differently. Taking the greatest makes the order
      // irrelevant.
      if (delivery.survey.clock > clock) clock = delivery.survey.clock;
      if (!delivery.accepted) fit.push_back(&delivery);
    }
    intake_.clock = clock_from_text(clock);
    return fit;
  }

  // Keeps a copy of each, and returns their hashes. One that changed meanwhile is still arriving.
  std::set<std::string> accept(const std::vector<Delivery*>& fit) {
    detail::for_each_job(fit.size(), config_.threads, [&](std::size_t i, int) {
      Delivery& delivery = *fit[i];
      delivery.accepted =
          !options_.writes || !delivery.is_present() || make_copy(config_.folder, delivery);
      delivery.unsaved = true;
    });
    std::set<std::string> fresh;
    for (const Delivery* delivery : fit) {
      (delivery->accepted ? intake_.taken : intake_.arriving).push_back(delivery->input.path);
      if (delivery->accepted) fresh.insert(delivery->input.hash);
    }
    if (fresh.size() < fit.size())
      forget_deliveries([](const Delivery& d) { return d.is_usable() && !d.accepted; });
    return fresh;
  }

  // A file of TLEs that grows is replaced every day, and the ledger must not keep all its versions.
  // One that is restored is surveyed again.
  void drop_unused_elements() {
    for (auto& [hash, delivery] : ledger_.deliveries) {
      if (delivery.exclusion.empty() || delivery.survey.elements.empty()) continue;
      delivery.survey.elements.clear();
      delivery.survey.reading.clear();
      delivery.unsaved = true;
    }
  }

  void list_strays() {
    std::vector<std::string> found;
    for (const auto& [hash, delivery] : ledger_.deliveries) {
      const std::vector<double>& strays = delivery.survey.strays;
      if (!delivery.is_usable() || strays.empty()) continue;
      found.push_back(
          fmt::format("{}: the time may be wrong in {} far from all its others, first at {} s",
                      delivery.input.path, detail::counted(strays.size(), "sample"), strays[0]));
    }
    std::ranges::sort(found);
    findings_.cautions.insert(findings_.cautions.end(), found.begin(), found.end());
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
      intake_.bad_files.push_back({path, reason, ledger_.files.at(path).reported.empty()});
    }
  }

  const Config& config_;
  Ledger& ledger_;
  const IntakeOptions& options_;
  Findings& findings_;
  std::map<std::string, std::string> unreadable_;
  Intake intake_;
};

}  // namespace

Intake take_in(const Config& config, const Listing& listing, Ledger& ledger,
               const IntakeOptions& options, Findings& findings) {
  return IntakeRun(config, ledger, options, findings).run(listing);
}

}  // namespace attitude::pipeline
