// deliveries.txt: what is known of each delivery that its contents cannot tell. It stands outside
// the ledger so that losing that forgets none of it, and each line has a checksum of its own.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "archive/store/delivery.hpp"
#include "archive/store/folder.hpp"

namespace attitude::pipeline {

struct Catalogue {
  /// The fields are those of a Delivery.
  struct Entry {
    std::string path;
    int priority = 0;
    bool accepted = false;
    std::int64_t modified = 0;
    bool newest_wins = false;
    std::string contents;
    Tenure tenure = Tenure::usual;
    std::string seen_at;
    bool is_orbit = false;

    bool describes(const Delivery& delivery) const;
    void give_to(Delivery& delivery, const std::string& hash) const;
  };

  /// The source folders, each as an absolute path and then relative to the archive.
  std::vector<std::string> sources;
  std::unordered_map<std::string, Entry> entries;  ///< By hash.
  std::string damage;  ///< What is wrong with the file, if anything. Its sound lines are read.

  /// Empty if there is no file. Throws UsageError for a later format.
  static Catalogue read(const ArchiveFolder& folder);
  /// Writes the file anew, unless it already lists these sources, and the deliveries that are
  /// accepted or excluded.
  void update(const ArchiveFolder& folder, const std::vector<fs::path>& source_folders,
              const std::unordered_map<std::string, Delivery>& deliveries) const;
};

}  // namespace attitude::pipeline
