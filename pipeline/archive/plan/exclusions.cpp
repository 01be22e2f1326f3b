#include "archive/plan/exclusions.hpp"

#include <fmt/format.h>

#include <set>

#include "attitude/core/error.hpp"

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

void Exclusions::set(Delivery& delivery, const std::string& exclusion) {
  if (delivery.exclusion == exclusion) return;
  const std::string& hash = delivery.input.hash;
  if (writes_ && !exclusion.empty())
    folder_.write(folder_.exclusion(hash, exclusion), delivery.input.path);
  for (const char* const kind : {"replaced", "withdrawn"}) {
    if (writes_ && kind != exclusion) fs::remove(folder_.exclusion(hash, kind));
  }
  delivery.exclusion = exclusion;
  findings_.notes.push_back(fmt::format("{} ({}) {} {}", delivery.input.path, hash,
                                        writes_ ? "is" : "would be",
                                        exclusion.empty() ? "in use again" : exclusion));
}

// A file that cannot be found or unpacked goes by its own hash.
const std::string& Exclusions::contents_of(Delivery& delivery) const {
  const std::string& hash = delivery.input.hash;
  if (!delivery.contents.empty()) return delivery.contents;
  const fs::path path =
      delivery.is_present() ? fs::path(delivery.present_at) : folder_.kept_input(hash).value_or("");
  try {
    detail::File stored = detail::File::open(path);
    const int descriptor = stored.descriptor();
    const detail::File plain = detail::inflated(std::move(stored));
    delivery.contents = plain.descriptor() == descriptor ? hash : detail::content_hash(plain);
    delivery.unsaved = true;
    return delivery.contents;
  } catch (const InputError&) {
    return hash;
  }
}

void Exclusions::withdraw(const std::string& path_or_hash) {
  for (Delivery* found : deliveries_named(ledger_, path_or_hash, "")) set(*found, "withdrawn");
}

void Exclusions::restore(const std::string& path_or_hash) {
  for (Delivery* found : deliveries_named(ledger_, path_or_hash, "withdrawn")) {
    const std::string contents = contents_of(*found);
    std::vector<Delivery*> twins = {found};
    for (auto& [hash, twin] : ledger_.deliveries) {
      if (&twin != found && twin.exclusion == "withdrawn" && contents_of(twin) == contents)
        twins.push_back(&twin);
    }
    std::erase_if(twins, [this](const Delivery* twin) {
      return !twin->is_present() && !folder_.kept_input(twin->input.hash);
    });
    if (twins.empty()) {
      throw UsageError(
          fmt::format("{}: its file is gone, and so is the archive's copy. Deliver it again, and "
                      "then restore it.",
                      path_or_hash));
    }
    if (found->exclusion == "replaced") found->tenure = Tenure::restored;
    for (Delivery* twin : twins) set(*twin, "");
    found->unsaved = true;
    // A twin that is nowhere any more must not withdraw the others again.
    for (auto& [hash, twin] : ledger_.deliveries) {
      if (twin.exclusion == "withdrawn" && contents_of(twin) == contents) set(twin, "replaced");
    }
  }
}

void Exclusions::revive() {
  for (auto& [hash, delivery] : ledger_.deliveries) {
    if (delivery.exclusion == "replaced" && delivery.is_present() && delivery.backup_of.empty())
      set(delivery, "");
  }
}

void Exclusions::withdraw_twins() {
  std::set<std::string> withdrawn;
  for (auto& [hash, delivery] : ledger_.deliveries) {
    if (delivery.exclusion == "withdrawn") withdrawn.insert(contents_of(delivery));
  }
  if (withdrawn.empty()) return;
  for (auto& [hash, delivery] : ledger_.deliveries) {
    if (delivery.exclusion.empty() && withdrawn.contains(contents_of(delivery)))
      set(delivery, "withdrawn");
  }
}

}  // namespace attitude::pipeline
