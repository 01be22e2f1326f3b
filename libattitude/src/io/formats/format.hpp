// What a file format is to the rest of the library. io/load/formats.cpp lists them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/io/product.hpp"
#include "core/lists.hpp"
#include "io/formats/product_rows.hpp"
#include "io/formats/row_source.hpp"
#include "io/settings/schema.hpp"
#include "io/table/source.hpp"
#include "series/check_parts.hpp"

namespace attitude::detail {

enum class ReadMode {
  whole,
  in_windows,  ///< The reader must give a RowSource, or else throw NeedsWholeInput.
  to_hold,     ///< Whole, and with Contribution::differences.
};

struct ReadJob {
  const Source& source;
  /// With the leap seconds filled in, and only those settings whose roles the format takes.
  const LoadOptions& options;
  UsedSettings used;
  ReadMode mode = ReadMode::whole;

  /// The profile with the user's settings. Those that the reader does not use are reported for it.
  SettingValues settings(const Profile& profile) const {
    return SettingValues(profile, options.settings, used);
  }
};

/// What one input contributes. Its samples are still on their own clock and in their own frame.
struct Contribution {
  std::vector<Telemetry> parts;
  /// Empty unless the parts are segments, between which nothing may be interpolated. Then it holds
  /// the span in which each may be used; samples outside that serve only for interpolation.
  std::vector<TimeSpan> usable;
  InputReport report;  ///< The reader gives its profile, table, rows and self-check.
  Diagnostics diagnostics;
  std::vector<NamedInstrument> further_instruments;
  /// It is a product of version 0.1.0, which did not record whether its samples were corrected.
  bool omits_aberration = false;
  /// If it is set, it has the rows, and the one part holds only a few from all over the input.
  std::shared_ptr<RowSource> rest;
  /// With ReadMode::to_hold, what the self-check found in each row that it could compare.
  std::vector<RowDifference> differences;
  std::optional<NamedInstrument> instrument;  ///< A product's first, if it has a name.
  // These three are a product's, as in Dataset. The estimates' times are on the part's clock.
  std::shared_ptr<const Estimates> estimates;
  std::vector<Settings> sensors;
  std::vector<Settings> corrections;
};

/// The rows of a product's ATTITUDE table, if they were written before its header was known.
struct EarlyRows {
  std::uint64_t start = 0;  ///< In the file.
  std::uint32_t sum = 0;
  ProductReport counts;
};

/// What follows from the options once their files have been read.
struct ProductExtras {
  QuantityInputs inputs;
  Sections provenance;  ///< With those of the options.
};

struct ProductJob {
  const Dataset& dataset;
  const ProductOptions& options;
  const RowTimes& rows;
  const std::vector<OutputColumn>& columns;
  const File& file;
  const EarlyRows* early = nullptr;
  ProductExtras extras;
};

/// The track's facts, with the keywords that all the dataset's inputs share. A caller may have
/// changed those, as the archive does to name an observation.
inline SourceFacts facts_to_write(const Dataset& dataset) {
  SourceFacts facts = dataset.track.series().facts();
  if (!dataset.inputs.empty()) facts.keywords = dataset.inputs[0].keywords;
  for (const InputReport& input : dataset.inputs) keep_shared(facts.keywords, input.keywords);
  // The inputs may spell the spacecraft's name differently, and the merge has settled on one.
  if (const auto& merged = dataset.track.series().facts().keywords; merged.contains("TELESCOP"))
    facts.keywords.emplace("TELESCOP", merged.at("TELESCOP"));
  return facts;
}

/// The inputs, kernels and orbit files that the dataset was read from, which no output may replace.
inline std::vector<std::filesystem::path> files_read(const Dataset& dataset) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(dataset.inputs.size() + dataset.kernels.size());
  for (const InputReport& input : dataset.inputs) {
    paths.push_back(input.path);
    for (const KernelFile& kernel : input.kernels) paths.push_back(kernel.path);
  }
  for (const KernelFile& kernel : dataset.kernels) paths.push_back(kernel.path);
  for (const OrbitFile& file : dataset.orbit_files) paths.push_back(file.path);
  for (const Settings& correction : dataset.corrections) {
    if (correction.contains("path")) paths.emplace_back(correction.at("path"));
  }
  return paths;
}

/// The flags that an output of this dataset has no need to name, as no row can have them.
inline Flags impossible_flags(const Dataset& dataset) {
  const bool is_corrected = dataset.track.series().facts().processing.contains("ATTCORR");
  return (dataset.track.options().orbit ? 0 : flag::no_orbit) |
         (dataset.sensors.empty() ? flag::gyro_only : 0) |
         (is_corrected ? 0 : flag::offset_assumed);
}

/// The name of the track's frame, with a bare LVLH replaced by what its inputs' format means by it.
inline std::string unambiguous_frame(const Dataset& dataset) {
  const std::string& name = dataset.track.series().frame();
  const auto are_all = [&dataset](std::string_view format) {
    return !dataset.inputs.empty() &&
           std::ranges::all_of(dataset.inputs, [format](const InputReport& input) {
             return input.format == format;
           });
  };
  if (Frame(name).name() != "LVLH") return name;
  if (are_all("aem")) return std::string(to_string(MovingFrame::vvlh));
  return are_all("stk") ? std::string(to_string(MovingFrame::rsw)) : name;
}

struct Format {
  std::string_view name;
  std::string_view description;  ///< As it follows "read as".

  // A format that is read has these.
  bool (*recognise)(const Source& source) = nullptr;
  Contribution (*read)(const ReadJob& job) = nullptr;
  /// Which of the roles in role::reading it takes. With role::table, a file that is not FITS is
  /// opened as a text table before read() is called.
  Roles roles = 0;

  // A format that is written has these.
  std::optional<OutputFormat> output;
  std::string_view ending;  ///< Of the file names that choose it, such as ".csv".
  void (*write)(const ProductJob& job, ProductReport& report) = nullptr;
  /// Adds the columns that it needs to those that were asked for. It may be null.
  void (*add_columns)(const Track& track, Names& columns) = nullptr;
  bool is_ephemeris = false;  ///< Its rows must be in order of time, and each must have an answer.
  bool holds_further_instruments = false;
  bool is_read_in_windows = false;  ///< It obeys ReadMode::in_windows.
  bool is_text = false;             ///< It may go to ProductOptions::take_text.
};

}  // namespace attitude::detail
