// The archive on disk. Every change here happens whole or not at all.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes/file.hpp"

namespace attitude::pipeline {

namespace fs = std::filesystem;

struct ArchiveFolder {
  fs::path root;

  /// The archive that holds this product, if one does.
  static std::optional<ArchiveFolder> around(const fs::path& product, const std::string& id);

  fs::path ledger() const { return root / "ledger.sqlite"; }
  fs::path catalogue() const { return root / "deliveries.txt"; }
  fs::path notices() const { return root / "reported.json"; }
  fs::path summary() const { return root / "summary.json"; }
  fs::path products() const { return root / "products"; }
  fs::path product(const std::string& id, int version) const;
  /// The version number in the name of a file in a product's folder; empty if the name is no
  /// product's.
  std::optional<int> version_of(const std::string& id, const std::string& name) const;
  /// Where later inputs gave exactly this version's data again, this file holds their record, and
  /// no new version was written.
  fs::path confirmation(const std::string& id, int version) const;
  /// What remains of the versions that `prune` has removed.
  fs::path pruned(const std::string& id) const { return products() / id / "pruned.json"; }
  /// The numbers of the versions whose files are there, in order.
  std::vector<int> versions(const std::string& id) const;
  /// The version that current/ID.fits points at, whether or not it is there; 0 without a link.
  int linked_version(const std::string& id) const;
  fs::path current(const std::string& id) const { return root / "current" / (id + ".fits"); }
  fs::path inputs() const { return root / "inputs"; }
  fs::path excluded() const { return root / "excluded"; }
  /// The deliveries that are "withdrawn" or "replaced", by their hashes.
  std::map<std::string, std::string> exclusions() const;
  fs::path exclusion(const std::string& hash, const std::string& kind) const {
    return excluded() / (hash + "." + kind);
  }
  fs::path reports() const { return root / "reports"; }
  fs::path report_index() const { return reports() / "index.html"; }
  static std::string report_name(const std::string& id, int version);
  fs::path logs() const { return root / "logs"; }
  fs::path slurm() const { return root / "slurm"; }
  /// The folder for unfinished files, which the next run clears.
  fs::path work() const { return root / "work"; }
  fs::path new_scratch_path() const;

  /// Admits one writer at a time, until the file that it returns is closed. The operating system
  /// does that however the process ends.
  [[nodiscard]] detail::File lock(double wait_seconds) const;
  void create() const;
  void clear_work() const;
  /// Points the link current/ID.fits at a version. Version 0 removes the link.
  void set_current(const std::string& id, int version) const;
  void write(const fs::path& path, std::string_view text) const;
  /// Gives a finished file its name. False if the name is taken.
  static bool publish(const fs::path& finished, const fs::path& path);

  /// The archive's own copy of a delivery, if it has one. It may be damaged. Files that others have
  /// left beside it are passed over.
  std::optional<fs::path> kept_input(const std::string& hash) const;
  /// Makes that copy, or replaces it, with the file's time of modification. Returns false if the
  /// file no longer has that hash.
  bool keep_input(const fs::path& path, const std::string& hash) const;
};

/// Whether the text can be a hash of a delivery.
bool is_hash(std::string_view text);
/// False too for a file that cannot be read.
bool has_hash(const fs::path& path, const std::string& hash);

/// Throws InputError.
std::string read_text(const fs::path& path);
/// The names in a folder, sorted; empty if there is no such folder.
std::vector<std::string> names_in(const fs::path& folder);

}  // namespace attitude::pipeline
