// The product files are the authority, and every run first adds to the ledger those that it lacks.
// That one step repairs a lost ledger, an old one from a backup, a killed run, and a coordinator
// that died while its workers went on.
#include <fmt/format.h>

#include "archive/store/ledger.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "base/log.hpp"

namespace attitude::pipeline {

Record read_record(const ArchiveFolder& folder, const std::string& id, int version) {
  Sections sections = read_provenance(folder.product(id, version));
  if (const fs::path later = folder.confirmation(id, version); fs::exists(later)) {
    sections = sections_from_text(read_text(later));
  }
  Record record = Record::from_sections(sections);
  if (record.id != id || record.version != version) {
    throw InputError(fmt::format("it was written as version {} of {}", record.version, record.id));
  }
  return record;
}

std::vector<std::string> Ledger::adopt_products(const ArchiveFolder& folder) {
  std::vector<std::string> adopted;
  for (const std::string& id : names_in(folder.products())) {
    int newest = 0;
    for (const std::string& name : names_in(folder.products() / id)) {
      const auto version = folder.version_of(id, name);
      if (!version) continue;
      const auto [entry, is_new] = products[id].try_emplace(*version);
      // An entry without a record marks a file that is no product. It keeps its number from being
      // reused.
      entry->second.present = !entry->second.record_text.empty();
      if (!is_new) continue;
      try {
        entry->second = ProductVersion::of(read_record(folder, id, *version));
        newest = std::max(newest, *version);
      } catch (const InputError& error) {
        warn(fmt::format("{} is left alone and not used: {}", name, error.what()));
      }
    }
    if (newest == 0) continue;
    // Its inputs were accepted once, even if they have left the sources since.
    for (const Ingredient& input : products[id][newest].record().inputs) {
      deliveries.try_emplace(input.hash, Delivery{input, true, {}, true});
    }
    if (newest != products[id].rbegin()->first) continue;
    adopted.push_back(id);
    attempts_unsaved |= attempts.erase(id) > 0;
  }
  return adopted;
}

}  // namespace attitude::pipeline
