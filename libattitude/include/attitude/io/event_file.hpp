#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/aspect/events.hpp"
#include "attitude/io/product.hpp"

namespace attitude {

/// Where an event table has its positions. Each list is two columns, or one column of two values.
struct EventColumns {
  /// Theta and phi, as polar_direction() takes them. With neither this nor `focal_plane`, the
  /// profile's polar_columns are used if the table has them.
  std::vector<std::string> polar = {};
  /// X and Y from the boresight, as focal_plane_direction() takes them.
  std::vector<std::string> focal_plane = {};
  std::optional<double> focal_length = {};  ///< In the unit of X and Y.
  /// The known RA and Dec, for fitting the alignment.
  std::vector<std::string> sky = {"RA", "DEC"};
};

struct EventOptions {
  EventColumns columns = {};
  /// Add where this target lies in the instrument.
  std::optional<Direction> target = {};
  /// Add the positions in these too.
  std::vector<Coordinates> coordinates = {};
  std::string prefix = "ATT_";  ///< Of every column that is added.
  bool overwrite = false;
  int threads = 0;
  Progress progress = {};
  /// In place of `target`.
  std::optional<MovingTarget> moving_target = {};
  /// Add these too, by the names of all_quantities(). With "zenith_angle" or "elevation", an event
  /// that has a position gets its own as well as the boresight's.
  std::vector<std::string> quantities = {};
  std::vector<std::filesystem::path> regions = {};  ///< For the quantity in_region.
};

struct EventReport {
  ProductReport rows;
  std::vector<std::string> columns_added;
};

/// Copies a FITS file with every HDU, keyword and column, and adds to its event table the pointing
/// at each row's time and the positions that `options` allow. It streams, so memory does not grow
/// with the events. The file appears whole or not at all.
EventReport write_events(const Dataset& dataset, const Input& events,
                         const std::filesystem::path& path, const EventOptions& options = {});

/// Fits the alignment to up to 200,000 of the events, evenly spread.
AlignmentFit fit_alignment(const Dataset& dataset, const Input& events,
                           const EventColumns& columns = {});

}  // namespace attitude
