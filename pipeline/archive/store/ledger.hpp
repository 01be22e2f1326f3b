// The ledger is the index of an archive. It only saves work: all of it can be found again from the
// files. An entry that is `unsaved` has changed since the ledger was read.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"

namespace attitude::pipeline {

/// A file in a source folder.
struct SeenFile {
  /// Its size, times and inode. The file is hashed again only if these change, or if this is empty.
  std::string stamp;
  std::string hash;  ///< Empty if it could not be read.
  std::string
      reported;  ///< The fault that a finished run has reported, so that it is reported once.
  bool unsaved = false;
  bool present = false;  ///< Whether this run found it. Not stored.
};

/// A survey closes gaps of up to half a day, since so short a gap cannot leave a whole day empty.
inline constexpr double survey_bridge_seconds = 43200.0;

/// What planning needs to know of a delivery, so that it is read only once.
struct Survey {
  std::string reading;       ///< A hash of the settings that it was read with; empty if it was not.
  std::string problem;       ///< Why it cannot be read; empty if it can.
  std::string kind;          ///< Its clock, frame and angles, in words. An archive holds one kind.
  std::string clock;         ///< For clock_from_text().
  std::int64_t rows = 0;     ///< In the file.
  std::int64_t samples = 0;  ///< The rows that cleaning keeps.
  std::int64_t bad_rows = 0;
  double longest_step = 0.0;  ///< In seconds, among the steps that are not gaps.
  std::vector<double> marks;  ///< The times of evenly spaced samples, with the first and last.
  std::vector<double> spans;  ///< Starts and stops of its coverage, with short gaps closed.

  TimeSpan extent() const { return {marks.front(), marks.back()}; }
};

/// The contents of a telemetry file, known by their hash. Renaming or copying the file gives no new
/// delivery, but changing it does.
struct Delivery {
  Ingredient input;
  bool accepted = false;  ///< It was once fit for use, so products may depend on it.
  Survey survey;
  bool unsaved = false;

  // These are not stored: each run finds them afresh.
  bool present = false;   ///< A file in a source folder has these contents.
  std::string exclusion;  ///< "withdrawn", "replaced" or empty.
  std::string problem;

  bool is_usable() const { return exclusion.empty() && problem.empty(); }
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

  enum class Part { inputs, all };

  /// Reads the ledger if there is one. A writer moves a damaged one aside.
  static Ledger load(const ArchiveFolder& folder, bool as_writer);
  /// Writes what has changed, in one transaction. Throws OutputError.
  void save(const ArchiveFolder& folder, Part part);

  /// Adds the products on disk that the ledger does not list, and their inputs. Returns the ids
  /// whose newest version is among them.
  std::vector<std::string> adopt_products(const ArchiveFolder& folder);
};

/// A product's record, or that of the inputs that have since confirmed it.
Record read_record(const ArchiveFolder& folder, const std::string& id, int version);

}  // namespace attitude::pipeline
