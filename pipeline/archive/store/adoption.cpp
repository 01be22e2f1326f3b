// The archive's files are the authority, and every run first adds to the ledger what it lacks.
// That one step repairs a lost ledger, an old one from a backup, a killed run, and a coordinator
// that died while its workers went on.
#include <fmt/format.h>

#include "archive/store/ledger.hpp"
#include "archive/store/orbit_record.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "base/log.hpp"

namespace attitude::pipeline {

namespace {

Record checked_record(const Sections& sections, const std::string& id, int version) {
  Record record = Record::from_sections(sections);
  if (record.id != id || record.version != version) {
    throw InputError(fmt::format("it was written as version {} of {}", record.version, record.id));
  }
  return record;
}

}  // namespace

Record read_own_record(const ArchiveFolder& folder, const std::string& id, int version) {
  return checked_record(read_provenance(folder.product(id, version)), id, version);
}

Record read_record(const ArchiveFolder& folder, const std::string& id, int version) {
  Record own = read_own_record(folder, id, version);
  const fs::path later = folder.confirmation(id, version);
  try {
    if (fs::exists(later)) return checked_record(sections_from_text(read_text(later)), id, version);
  } catch (const InputError& error) {
    warn("archive_problem", fmt::format("{} is not used: {}", later.string(), error.what()));
  }
  return own;
}

std::vector<std::string> Ledger::adopt_products(const ArchiveFolder& folder) {
  std::vector<std::string> adopted;
  for (const std::string& id : names_in(folder.products())) {
    int newest = 0;
    for (const int version : folder.versions(id)) {
      const auto [entry, is_new] = products[id].try_emplace(version);
      // An entry without a record marks a file that is no product. It keeps its number from being
      // reused.
      entry->second.present = !entry->second.record_text.empty();
      if (!is_new) continue;
      try {
        entry->second = ProductVersion::of(read_record(folder, id, version));
        newest = version;
      } catch (const InputError& error) {
        warn("archive_problem",
             fmt::format("{} is left alone and not used: {}",
                         folder.product(id, version).filename().string(), error.what()));
      }
    }
    if (newest == 0) continue;
    // Its inputs were accepted once, even if they have left the sources since.
    const Record record = products[id][newest].record();
    for (const Ingredient& input : record.inputs)
      deliveries.try_emplace(input.hash, Delivery{input, true, {}, true});
    for (const Ingredient& file : orbit_files_of(record))
      deliveries.try_emplace(file.hash, Delivery{.input = {file.hash, file.path},
                                                 .accepted = true,
                                                 .unsaved = true,
                                                 .is_orbit = true});
    if (newest != products[id].rbegin()->first) continue;
    adopted.push_back(id);
    attempts_unsaved |= attempts.erase(id) > 0;
  }
  return adopted;
}

void Ledger::adopt_deliveries(const ArchiveFolder& folder, const Catalogue& catalogue) {
  const auto entry = [this](const std::string& hash) -> Delivery& {
    const auto [found, is_new] = deliveries.try_emplace(hash);
    found->second.unsaved |= is_new;
    return found->second;
  };
  // The catalogue is written before the ledger, so it is never the older of the two.
  for (const auto& [hash, listed] : catalogue.entries) {
    Delivery& delivery = entry(hash);
    if (listed.describes(delivery)) continue;
    listed.give_to(delivery, hash);
    delivery.unsaved = true;
  }
  for (const auto& [hash, kind] : folder.exclusions()) {
    Delivery& delivery = entry(hash);
    delivery.exclusion = kind;
    if (delivery.input.hash.empty())
      delivery.input = {hash, read_text(folder.exclusion(hash, kind))};
  }
  // Of a copy that nothing else names, only the name of its file is known.
  for (const std::string& hash : names_in(folder.inputs())) {
    if (!is_hash(hash) || deliveries.contains(hash)) continue;
    const auto kept = folder.kept_input(hash);
    if (!kept) continue;
    Delivery& delivery = entry(hash);
    delivery.input = {hash, *kept};
    delivery.copy.name = kept->filename();
    delivery.is_foundling = true;
  }
}

}  // namespace attitude::pipeline
