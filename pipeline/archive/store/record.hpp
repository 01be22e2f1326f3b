// What a product is made from, and how good it is. The product, the ledger and a Slurm task all
// hold this in one form, as sections of text.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/aspect/quality.hpp"
#include "attitude/io/profile.hpp"
#include "attitude/series/time_span.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

/// The version of records, and so of the archive's sections in a product.
inline constexpr int record_format = 1;

using detail::Sections;

/// A setting whose key starts so says where a file is, whose hash another setting holds. Moving the
/// file changes nothing, so such a setting is in no key.
inline constexpr std::string_view place_prefix = "place.";

/// A delivery as an input of a product.
struct Ingredient {
  std::string hash;
  std::string path;  ///< Where it was delivered.
  int priority = 0;
};

struct Record {
  std::string id;
  int version = 0;
  TimeSpan window;       ///< Half-open: [start, stop).
  Settings observation;  ///< Its row of the observation table; empty for a day.
  /// All the configuration that affects the rows, with the contents of the files that it names. The
  /// keys of the profile start with "profile.", those of [settings] with "settings.", and an
  /// instrument's with "instrument1." and so on. "alignments" has only the changes that affect this
  /// window, and "ranks" the inputs that outrank others by being newer.
  Settings settings;
  std::string realignments;        ///< Those in force near the window, spelled as that setting is.
  std::vector<Ingredient> inputs;  ///< In the order of their hashes.
  QualityMeasures quality;
  /// Why this version was made, and what coverage it lost unasked. Neither is in the key.
  std::vector<std::string> reasons;
  std::string loss;
  /// The orbit files and the TLEs that it uses, as orbit_record.hpp spells them. It is empty for a
  /// product that uses none, whose key is therefore that of version 0.1.0.
  Settings orbit;

  /// A hash of the window, observation, settings, inputs and orbit. Records with equal keys give
  /// the same data. Ledgers store it, so the way in which it is computed must never change.
  std::string key() const;
  void sort_inputs();
  /// The input with this hash, or null.
  const Ingredient* input_with(const std::string& hash) const;

  Sections as_sections() const;
  /// Throws InputError if a part is missing, and UsageError for a later format.
  static Record from_sections(const Sections& sections);
};

Settings as_fields(const QualityMeasures& measures);
QualityMeasures as_measures(const Settings& fields);
/// The fields whose keys start with `prefix`, without it.
Settings fields_under(const Settings& fields, const std::string& prefix);

/// JSON. Bytes that are not ASCII are written as %XX, since a path need not be UTF-8.
std::string sections_to_text(const Sections& sections);
/// Throws InputError.
Sections sections_from_text(const std::string& text);

}  // namespace attitude::pipeline
