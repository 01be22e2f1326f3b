#include "archive/plan/exclusions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "base/log.hpp"

namespace attitude::pipeline {
namespace {

// The deliveries that a user means by `name`: the one with that hash, or else the one that the file
// of that path holds now, or else all that came from that path and have this `exclusion`.
std::vector<Delivery*> deliveries_named(Ledger& ledger, const std::string& name,
                                        const std::string& exclusion) {
  const auto by_hash = ledger.deliveries.find(name);
  if (by_hash != ledger.deliveries.end()) return {&by_hash->second};
  const fs::path given = fs::absolute(name).lexically_normal();
  std::vector<Delivery*> found;
  for (const fs::path& path :
       {given, fs::weakly_canonical(given.parent_path()) / given.filename()}) {
    const auto file = ledger.files.find(path);
    if (file != ledger.files.end() && ledger.deliveries.contains(file->second.hash)) {
      return {&ledger.deliveries.at(file->second.hash)};
    }
    for (auto& [hash, delivery] : ledger.deliveries) {
      if (delivery.input.path == path.native() && delivery.exclusion == exclusion) {
        found.push_back(&delivery);
      }
    }
  }
  if (!found.empty()) return found;
  throw UsageError(fmt::format(
      "{}: there is no such {} delivery. Give its path or its hash, as `status --json` lists them.",
      name, exclusion.empty() ? "active" : exclusion));
}

}  // namespace

Exclusions::Exclusions(const ArchiveFolder& folder, Ledger& ledger, bool writes)
    : folder_(folder), ledger_(ledger), writes_(writes) {
  for (const std::string& name : names_in(folder.excluded())) {
    const std::size_t dot = name.find('.');
    if (dot == 0 || dot == std::string::npos) continue;
    Delivery& delivery = ledger.deliveries[name.substr(0, dot)];
    delivery.exclusion = name.substr(dot + 1);
    if (!delivery.input.hash.empty()) continue;
    delivery.input = {name.substr(0, dot), read_text(folder.excluded() / name)};
    delivery.unsaved = true;
  }
}

void Exclusions::set(Delivery& delivery, const std::string& exclusion) {
  if (delivery.exclusion == exclusion) return;
  const auto marker = [&](const std::string& kind) {
    return folder_.excluded() / (delivery.input.hash + "." + kind);
  };
  if (writes_ && !exclusion.empty()) folder_.write(marker(exclusion), delivery.input.path);
  if (writes_ && !delivery.exclusion.empty()) fs::remove(marker(delivery.exclusion));
  delivery.exclusion = exclusion;
  note(fmt::format("{} ({}) is {}", delivery.input.path, delivery.input.hash,
                   exclusion.empty() ? "in use again" : exclusion));
}

void Exclusions::withdraw(const std::string& path_or_hash) {
  for (Delivery* found : deliveries_named(ledger_, path_or_hash, "")) set(*found, "withdrawn");
}

void Exclusions::restore(const std::string& path_or_hash) {
  for (Delivery* found : deliveries_named(ledger_, path_or_hash, "withdrawn")) {
    set(*found, "");
    found->accepted = found->unsaved = true;
  }
}

void Exclusions::revive() {
  for (auto& [hash, delivery] : ledger_.deliveries) {
    if (delivery.present && delivery.exclusion == "replaced") set(delivery, "");
  }
}

void Exclusions::replace_corrected(const std::vector<std::string>& taken,
                                   std::vector<std::string>& problems) {
  for (auto& [hash, old] : ledger_.deliveries) {
    if (old.present || !old.exclusion.empty()) continue;
    const std::string& path = old.input.path;
    const auto file = ledger_.files.find(path);
    if (file == ledger_.files.end()) continue;
    const auto successor = ledger_.deliveries.find(file->second.hash);
    if (successor == ledger_.deliveries.end() || !successor->second.is_usable()) continue;
    const TimeSpan now = successor->second.survey.extent();
    const TimeSpan before = old.survey.marks.empty() ? now : old.survey.extent();
    // If the new contents cover wholly other times, the name was reused, and nothing was corrected.
    if (now != before && (now.start >= before.stop || now.stop <= before.start)) {
      if (std::ranges::count(taken, path) == 0) continue;
      warn(
          fmt::format("{} now holds other times, so what it held before stays in use. If that is "
                      "wrong, run with --withdraw {}",
                      path, hash));
      continue;
    }
    set(old, "replaced");
    if (now.start <= before.start && now.stop >= before.stop) continue;
    problems.push_back(fmt::format(
        "{}: it ran from {} to {} s, but its replacement only from {} to {} s. To keep the rest, "
        "deliver the archive's copy, in inputs/{}, under another name.",
        path, before.start, before.stop, now.start, now.stop, hash));
  }
}

}  // namespace attitude::pipeline
