#include "attitude/io/product.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/output_file.hpp"
#include "io/formats/product_formats.hpp"
#include "io/load/warnings.hpp"

namespace attitude {
namespace {

using detail::OutputColumn;

constexpr std::array<std::string_view, 4> output_format_names = {"fits", "heasoft", "csv", "aem"};

OutputFormat format_of(const std::filesystem::path& path, const ProductOptions& options) {
  if (options.format) return *options.format;
  const std::string ending = detail::to_upper(path.extension().string());
  if (ending == ".GZ") {
    throw UsageError(fmt::format(
        "{}: outputs are not compressed; leave out .gz, and run gzip afterwards", path.string()));
  }
  if (ending == ".CSV") return OutputFormat::csv;
  return ending == ".AEM" ? OutputFormat::aem : OutputFormat::fits;
}

std::vector<OutputColumn> columns_of(OutputFormat format, const Track& track,
                                     const ProductOptions& options) {
  std::vector<std::string> names = options.columns;
  if (format == OutputFormat::heasoft) names.insert(names.end(), {"quaternion", "pointing"});
  if (format == OutputFormat::aem) {
    names.emplace_back("quaternion");
    // Without them, a reader would take the steps that only the rates resolve the wrong way round.
    if (track.unresolved_rate()) names.emplace_back("angular_velocity");
  }
  if (names.empty()) names = {"quaternion", "ra", "dec", "roll", "matrix", "error"};
  if (options.target) names.emplace_back("off_axis");
  std::vector<OutputColumn> columns = detail::output_columns(names, options.coordinates);
  if (!options.target &&
      std::ranges::count(columns, detail::Quantity::off_axis, &OutputColumn::quantity) > 0)
    throw UsageError("the column off_axis needs a target; add --target RA,DEC");
  const auto is_beyond_aem = [](const OutputColumn& column) {
    return column.is_angle() || column.quantity == detail::Quantity::matrix ||
           column.quantity == detail::Quantity::error;
  };
  if (format == OutputFormat::aem && std::any_of(columns.begin(), columns.end(), is_beyond_aem)) {
    throw UsageError(
        "an AEM holds quaternions and angular velocities only; choose other columns, or another "
        "format");
  }
  return columns;
}

void check_format(OutputFormat format, const Dataset& dataset, const ProductOptions& options) {
  const bool is_ephemeris = format == OutputFormat::heasoft || format == OutputFormat::aem;
  if (is_ephemeris && (options.times || options.times_file)) {
    throw UsageError(fmt::format(
        "the {} format needs rows in order that all have an answer; use --step instead of --times",
        to_string(format)));
  }
  if ((format == OutputFormat::csv || format == OutputFormat::aem) &&
      !dataset.further_instruments.empty()) {
    throw UsageError(fmt::format("the {} format holds one instrument; name only one, or write FITS",
                                 to_string(format)));
  }
}

}  // namespace

std::string_view to_string(OutputFormat format) {
  return output_format_names.at(static_cast<int>(format));
}

OutputFormat parse_output_format(std::string_view text) {
  return detail::parse_enum<OutputFormat>(text, output_format_names, "an output format");
}

void check_output(const std::filesystem::path& path, const std::vector<Input>& inputs,
                  bool overwrite) {
  std::vector<std::filesystem::path> paths;
  paths.reserve(inputs.size());
  for (const Input& input : inputs) paths.push_back(input.path);
  detail::check_output_path(path, overwrite, paths);
}

ProductReport write_product(const Dataset& dataset, const std::filesystem::path& path,
                            const ProductOptions& options) {
  std::vector<Input> inputs;
  for (const InputReport& input : dataset.inputs) inputs.emplace_back(input.path);
  if (options.times_file) inputs.push_back(*options.times_file);
  check_output(path, inputs, options.overwrite);

  const Track& track = dataset.track;
  const OutputFormat format = format_of(path, options);
  check_format(format, dataset, options);
  const std::vector<OutputColumn> columns = columns_of(format, track, options);
  const bool has_angles =
      std::any_of(columns.begin(), columns.end(), std::mem_fn(&OutputColumn::is_angle));
  // The usual columns are written whatever the frame, but angles that were asked for must exist.
  const bool asks_for_angles = !options.columns.empty() || !options.coordinates.empty() ||
                               options.target || format == OutputFormat::heasoft;
  if (has_angles && (asks_for_angles || !track.options().instrument)) track.require_pointings();

  const detail::RowTimes rows = detail::row_times(track, options);
  detail::OutputFile output(path, options.overwrite);
  std::size_t least_row_bytes = 0;
  for (const OutputColumn& column : columns) least_row_bytes += column.fits.bytes();
  output.require_space(static_cast<double>(rows.count) * static_cast<double>(least_row_bytes));
  ProductReport report{.path = path,
                       .rows = rows.count,
                       .span = rows.extent,
                       .angles_refused = has_angles && !track.has_pointings(),
                       .warnings = rows.warnings};
  const detail::ProductJob job{dataset, options, rows, columns, output.file()};
  if (format == OutputFormat::csv) {
    detail::write_csv(job, report);
  } else if (format == OutputFormat::aem) {
    detail::write_aem(job, report);
  } else {
    detail::write_fits(job, report);
  }
  output.commit();
  detail::warn_of_rows(track, report);
  return report;
}

}  // namespace attitude
