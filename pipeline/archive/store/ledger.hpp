// The ledger is the index of an archive. It only saves work: all of it can be found again from the
// files. An entry that is `unsaved` has changed since the ledger was read.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "archive/store/catalogue.hpp"
#include "archive/store/delivery.hpp"
#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"

namespace attitude::pipeline {

/// A file in a source folder.
struct SeenFile {
  /// Its size, times and inode. The file is hashed again only if these change, or if this is empty.
  std::string stamp;
  std::string hash;  ///< Empty if it could not be read.
  /// The fault that version 0.1.0 has reported. Later versions keep that among their Notices.
  std::string reported;
  bool unsaved = false;
  bool present = false;  ///< Whether this run found it. Not stored.
};

struct ProductVersion {
  std::string key;           ///< Record::key().
  std::string record_text;   ///< Empty if the file is no product of this archive.
  std::string quality_text;  ///< The record's quality again, in a form that is quick to read.
  bool unsaved = false;
  bool present = false;

  static ProductVersion of(const Record& record);
  QualityMeasures quality() const;
  Record record() const { return Record::from_sections(sections_from_text(record_text)); }
};

/// A try that gave no product.
struct Attempt {
  std::string key;      ///< Of the record that was tried.
  bool failed = false;  ///< Otherwise there was no attitude in the window.
  std::string reason;

  friend bool operator==(const Attempt&, const Attempt&) = default;
};

struct Ledger {
  std::unordered_map<std::string, SeenFile> files;                ///< By path.
  std::unordered_map<std::string, Delivery> deliveries;           ///< By hash.
  std::map<std::string, std::map<int, ProductVersion>> products;  ///< By id, and then by version.
  std::map<std::string, Attempt> attempts;                        ///< By id.
  /// Whether a delivery reads alike under two sets of settings, by the hashes of all three.
  std::map<std::string, bool> equivalences;

  // The paths and hashes that the next save deletes.
  std::vector<std::string> forgotten_files;
  std::vector<std::string> forgotten_deliveries;
  bool attempts_unsaved = false;
  bool equivalences_unsaved = false;
  bool was_lost = false;  ///< There was none to read, or it was damaged.
  bool is_sealed =
      false;           ///< It holds the digest of its contents, which version 0.1.0 did not write.
  std::string damage;  ///< What was wrong with the one that was there, if anything.

  enum class Part { inputs, all };

  /// Reads the ledger if there is one, and checks it against its digest. A writer moves a damaged
  /// one aside.
  static Ledger load(const ArchiveFolder& folder, bool as_writer);
  /// Writes what has changed, in one transaction. Throws OutputError.
  void save(const ArchiveFolder& folder, Part part);

  /// Adds the products on disk that the ledger does not list, and their inputs. Returns the ids
  /// whose newest version is among them.
  std::vector<std::string> adopt_products(const ArchiveFolder& folder);
  /// Adds the deliveries that the catalogue, the markers of exclusion or the kept copies know of.
  void adopt_deliveries(const ArchiveFolder& folder, const Catalogue& catalogue);
};

/// The record with which a version was written. Throws InputError.
Record read_own_record(const ArchiveFolder& folder, const std::string& id, int version);
/// A product's record, or that of the inputs that have since confirmed it.
Record read_record(const ArchiveFolder& folder, const std::string& id, int version);

}  // namespace attitude::pipeline
