#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "attitude/io/kernel_body.hpp"
#include "attitude/io/load.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

struct TableInfo {
  struct Column {
    std::string name;
    std::string format;
    std::string unit;
  };
  int hdu = 0;
  std::string name;
  std::size_t rows = 0;
  std::vector<Column> columns;
};

/// Where the spacecraft is known to have pointed, from outside the file.
struct KnownPointing {
  std::string time = {};  ///< Mission seconds or a date.
  Direction boresight = {};
  std::optional<Angle> roll = {};
};

/// One way to read a table whose convention is not known.
struct Candidate {
  Settings settings;
  /// How far it is from the table's own angles, as a median, or from the known pointing.
  std::optional<double> miss_arcsec;
  /// Within 60 arcsec of the table's angles, or 1 degree of the known pointing.
  bool fits = false;
  std::string hint;  ///< What else speaks for it, if anything.

  /// The settings as the options of a command.
  std::string as_options() const;
};

/// What a file holds, and either how it reads or why it does not.
struct Inspection {
  std::vector<TableInfo> tables;
  std::optional<Dataset> dataset;
  std::string problem;  ///< What load() would throw; empty if there is a dataset.

  /// If the problem is the convention, or a pointing is known: the best first, those that fit and a
  /// few more.
  std::vector<Candidate> candidates;
  std::string conclusion;  ///< A sentence on them: whether one fits, several, or none.
  /// What reads the file: the dataset's profile, or that of the only candidate that fits.
  std::optional<Profile> profile;
  std::vector<KernelBody> bodies;  ///< Of a CK or a meta-kernel.
};

/// Throws only if the file cannot be opened at all, or an option is wrong.
Inspection inspect(const Input& input, const LoadOptions& options = {},
                   const std::optional<KnownPointing>& known = {});

}  // namespace attitude
