#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/io/load.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// The ATTFMT that this version writes. It reads this one and every earlier one.
inline constexpr int product_format = 1;

enum class OutputFormat {
  fits,     ///< The product.
  heasoft,  ///< The same with the columns that HEASoft's tools read: TIME, QPARAM and POINTING.
  csv,
  aem,  ///< CCSDS attitude ephemeris message, version 2, as text.
  ck,   ///< A SPICE C-kernel of type 3.
  stk,  ///< An STK attitude file.
};

std::string_view to_string(OutputFormat format);
OutputFormat parse_output_format(std::string_view text);

/// At most one of `step`, `times` and `times_file` is set. With none, there is a row for each
/// sample.
struct ProductOptions {
  /// Rows at the whole multiples of this many seconds that have an answer.
  std::optional<double> step = {};
  /// A row for each of these times, in their order.
  std::optional<std::vector<double>> times = {};
  /// Likewise from a file: text with one time a line, in seconds or ISO UTC, or an event table.
  std::optional<Input> times_file = {};

  bool overwrite = false;
  int threads = 0;  ///< 0 means every core. The data do not depend on it.
  Progress progress = {};

  /// Keep only the rows from `start` up to, but without, `stop`, and cut the GTIs there. The cut
  /// comes after interpolation, so windows that meet leave no seam. Not for a list of times.
  std::optional<TimeSpan> window = {};
  /// Further sections for PROVENANCE, by their names.
  std::map<std::string, Settings> provenance = {};

  /// Unset, a name that ends in .csv, .aem, .bc or .a chooses that format, and any other FITS.
  std::optional<OutputFormat> format = {};
  /// Among quaternion, ra, dec, roll, pointing, matrix, error, angular_velocity and the names of
  /// all_quantities(), in place of the format's own. The time and the flags are always written.
  std::vector<std::string> columns = {};
  /// Angles in these too, in columns of their own.
  std::vector<Coordinates> coordinates = {};
  /// In ICRS. It adds the column of its off-axis angle.
  std::optional<Direction> target = {};
  /// If it is set, no file is made: it is given the text in pieces, once the whole is ready, and
  /// the path serves only in messages. The format is CSV unless `format` names another that is
  /// text.
  std::function<void(std::string_view)> take_text = {};
  /// The id of the CK that is written. Unset, it is -999000.
  std::optional<int> spice_id = {};
  /// In place of `target`.
  std::optional<MovingTarget> moving_target = {};
  /// Polygon files, as read_ground_region() takes them. They add the column in_region.
  std::vector<std::filesystem::path> regions = {};
  /// It adds the column euler, which is otherwise intrinsic-zyx: yaw, pitch and roll.
  std::optional<EulerConvention> euler = {};

  /// Only the rows within all of these are written, ends included, and the GTIs are cut likewise.
  /// `start` and `stop` are mission seconds or dates, as Track::parse_time() takes them.
  std::optional<std::string> start = {};
  std::optional<std::string> stop = {};
  std::vector<Input> gti_files = {};
  std::optional<std::vector<TimeSpan>> spans = {};

  bool selects_times() const { return start || stop || !gti_files.empty() || spans; }
};

struct ProductReport {
  std::filesystem::path path;
  std::size_t rows = 0;
  std::size_t rows_without_answer = 0;
  std::array<std::size_t, 32> rows_with_bit{};  ///< For each bit of the flags, from the lowest.
  std::optional<TimeSpan> span;                 ///< The earliest and the latest finite time.
  double worst_error_arcsec = 0.0;              ///< The largest INTERP_ERR.
  /// Angle columns were written, but hold NaN: the frame is not fixed to the sky.
  bool angles_refused = false;
  std::vector<std::string> warnings;
  std::vector<Diagnostic> diagnostics;  ///< The warnings again, with their codes.
  /// Of the rows without an answer, those within one step after the end of a span, and the most
  /// seconds by which one is after it.
  std::size_t rows_just_after_span = 0;
  double seconds_after_span = 0.0;
  /// What the format has no place for, and no pointing depends on: keywords such as OBJECT, and
  /// INTERP_ERR. A loss that could change a pointing is a warning instead.
  std::vector<std::string> left_out;
  /// The files that were written beside `path`, such as the kernels that make a CK loadable.
  std::vector<std::filesystem::path> companions;
  /// Limits of accuracy that few uses need heed, and so are no warnings.
  std::vector<std::string> notes;
  /// The GTIs that were written, if the options select times.
  std::optional<std::vector<TimeSpan>> selected;
  /// When the rows flagged ambiguous_turn are, and those of `rows_just_after_span`.
  std::optional<TimeSpan> ambiguous_extent = {};
  std::optional<TimeSpan> after_span_extent = {};
};

/// The sections of a product's PROVENANCE table. It reads nothing else. Throws InputError.
std::map<std::string, Settings> read_provenance(const std::filesystem::path& product);

/// Throws what write_product() would for this path, so that a caller can find out before it loads.
void check_output(const std::filesystem::path& path, const std::vector<Input>& inputs,
                  bool overwrite);

/// Writes the product in blocks, so that memory does not grow with its rows. The file appears whole
/// or not at all. Throws OutputError, UsageError, or InputError for a bad list of times.
ProductReport write_product(const Dataset& dataset, const std::filesystem::path& path,
                            const ProductOptions& options = {});

}  // namespace attitude
