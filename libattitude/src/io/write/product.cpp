#include "attitude/io/product.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <memory>

#include "attitude/core/error.hpp"
#include "attitude/io/process.hpp"
#include "io/bytes/output_file.hpp"
#include "io/formats/product/product_fits.hpp"
#include "io/load/formats.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/paging.hpp"
#include "io/write/process_inputs.hpp"
#include "io/write/quantity_needs.hpp"
#include "io/write/row_times.hpp"
#include "series/pages.hpp"

namespace attitude {
namespace {

using detail::Format;
using detail::OutputColumn;

const Format& format_of(OutputFormat output) {
  return *std::ranges::find(detail::all_formats(), output, &Format::output);
}

const Format& format_of(const std::filesystem::path& path, const ProductOptions& options) {
  if (options.format) return format_of(*options.format);
  if (options.take_text) return format_of(OutputFormat::csv);
  const std::string ending = path.extension().string();
  if (detail::equals_ignoring_case(ending, ".gz")) {
    throw UsageError(fmt::format(
        "{}: outputs are not compressed; leave out .gz, and run gzip afterwards", path.string()));
  }
  for (const Format& format : detail::all_formats()) {
    if (!ending.empty() && detail::equals_ignoring_case(ending, format.ending)) return format;
  }
  return format_of(OutputFormat::fits);
}

bool is_in_asked_moving_frame(const Dataset& dataset) {
  return dataset.row_times && moving_frame_named(dataset.track.series().frame());
}

std::vector<OutputColumn> columns_of(const Format& format, const Dataset& dataset,
                                     const ProductOptions& options) {
  const Track& track = dataset.track;
  const std::optional<Target> target = Target::of(options.target, options.moving_target);
  std::vector<std::string> names = options.columns;
  if (format.add_columns != nullptr) format.add_columns(track, names);
  // The usual columns are written whatever the frame, but angles that were asked for must exist.
  const bool is_usual = names.empty() && options.coordinates.empty() && !target;
  if (names.empty()) {
    names = is_in_asked_moving_frame(dataset)
                ? detail::Names{"quaternion", "matrix", "error", "euler"}
                : detail::usual_columns();
    if (dataset.estimates && !format.is_ephemeris)
      detail::append(names, {"covariance", "gyro_bias"});
  }
  if (target && (track.has_pointings() || options.columns.empty())) names.emplace_back("off_axis");
  if (!options.regions.empty()) names.emplace_back("in_region");
  if (options.euler) names.emplace_back("euler");
  // Without these the product could not be read again by itself, as its angles need the orbit.
  if (track.options().orbital_aberration && format.output == OutputFormat::fits)
    detail::append(names, {"position", "velocity"});
  std::vector<OutputColumn> columns = detail::output_columns(names, options.coordinates);
  if (target && std::ranges::none_of(
                    columns, [](const OutputColumn& one) { return one.needs(Quantity::target); }))
    track.require_pointings();
  for (const OutputColumn& column : columns) {
    if (column.needs(Quantity::target) && !target)
      throw UsageError(
          fmt::format("the column {} needs a target; add --target RA,DEC", column.name));
    if (column.needs_pointings() && !(is_usual && track.options().instrument))
      track.require_pointings();
  }
  detail::describe_for(track, {target}, columns);
  return columns;
}

void check_format(const Format& format, const Dataset& dataset, const ProductOptions& options) {
  if (options.take_text && !format.is_text) {
    throw UsageError(fmt::format(
        "the {} format is not text, and needs a file; name one, or choose csv, aem or stk",
        format.name));
  }
  if (options.spice_id && format.output != OutputFormat::ck) {
    throw UsageError(fmt::format(
        "a SPICE id is for a CK, but the format is {}; leave it out, or end the name with .bc",
        format.name));
  }
  if (format.is_ephemeris && (options.times || options.times_file)) {
    throw UsageError(fmt::format(
        "the {} format needs rows in order that all have an answer; use --step instead of --times",
        format.name));
  }
  if (!format.holds_further_instruments && !dataset.further_instruments.empty())
    throw UsageError(fmt::format("the {} format holds one instrument; name only one, or write FITS",
                                 format.name));
}

// A FITS product whose rows are written while its inputs are read.
struct EarlyProduct {
  EarlyProduct(const Dataset& preview, const std::filesystem::path& path,
               const ProductOptions& options, std::vector<OutputColumn> columns)
      : output(path, options.overwrite),
        rows(preview, options, std::move(columns), output.file()) {}

  detail::OutputFile output;
  detail::EarlyRowWriter rows;
};

double least_bytes(const std::vector<OutputColumn>& columns, std::size_t rows) {
  std::size_t bytes = 0;
  for (const OutputColumn& column : columns) bytes += column.fits.bytes();
  return static_cast<double>(rows) * static_cast<double>(bytes);
}

// Null unless it has a row for each sample, and needs no orbit. What is wrong with the options is
// said later, once the inputs have had their say.
std::unique_ptr<EarlyProduct> begin_early(const Dataset& preview, std::size_t rows,
                                          const std::filesystem::path& path,
                                          const ProductOptions& options) try {
  const Format& format = format_of(path, options);
  if (format.output != OutputFormat::fits || options.take_text || options.step || options.times ||
      options.times_file || options.selects_times())
    return nullptr;
  const std::vector<OutputColumn> columns = columns_of(format, preview, options);
  const QuantityInputs inputs{Target::of(options.target, options.moving_target)};
  if (std::ranges::any_of(detail::quantities_in(columns), [&](const Quantity* one) {
        return one->needs_orbit(preview.track, inputs);
      }))
    return nullptr;
  auto early = std::make_unique<EarlyProduct>(preview, path, options, columns);
  early->output.require_space(least_bytes(columns, rows));
  return early;
} catch (const Error&) {
  return nullptr;
}

ProductReport write_ready(const Dataset& dataset, const std::filesystem::path& path,
                          const ProductOptions& options, const detail::ProductExtras& extras,
                          EarlyProduct* early) {
  const Track& track = dataset.track;
  const Format& format = format_of(path, options);
  const std::vector<OutputColumn> columns = columns_of(format, dataset, options);
  const bool has_angles = std::ranges::any_of(columns, &OutputColumn::needs_pointings);

  const detail::RowTimes rows = detail::row_times(dataset, options, format.is_ephemeris);
  ProductReport report{.path = path,
                       .rows = rows.count,
                       .span = rows.extent,
                       .angles_refused = has_angles && !track.has_pointings(),
                       .diagnostics = rows.diagnostics};
  if (options.selects_times()) report.selected = rows.spans;
  if (options.take_text) {
    // A writer may go back to fill something in, and one that fails must have handed over nothing.
    const detail::File text = detail::File::scratch();
    format.write({dataset, options, rows, columns, text, nullptr, extras}, report);
    for (std::uint64_t at = 0, size = text.size(); at < size; at += detail::copy_bytes)
      options.take_text(text.read_some(at, detail::copy_bytes));
  } else if (early != nullptr) {
    format.write(
        {dataset, options, rows, columns, early->output.file(), &early->rows.written(), extras},
        report);
    early->output.commit();
  } else {
    detail::OutputFile output(path, options.overwrite);
    output.require_space(least_bytes(columns, rows.count));
    format.write({dataset, options, rows, columns, output.file(), nullptr, extras}, report);
    output.commit();
  }
  if (format.is_ephemeris && report.worst_error_arcsec > 0.0 &&
      std::ranges::count(columns, detail::Content::error, &OutputColumn::content) == 0)
    report.left_out.emplace_back("INTERP_ERR");
  if (!dataset.sensors.empty() && options.columns.empty() &&
      std::ranges::count(columns, "covariance", &OutputColumn::name) == 0)
    detail::append(report.left_out, {"COVARIANCE", "GYRO_BIAS"});
  if (!options.format && format.output == OutputFormat::fits && detail::ending_is_not_fits(path)) {
    report.diagnostics.push_back(
        {"misleading_name",
         fmt::format("{}: it is written as FITS, as there is no output format for {}",
                     path.string(), path.extension().string()),
         "End the name with .fits, .csv, .aem, .bc or .a, or choose with {}.",
         {{"format"}}});
  }
  return report;
}

ProductReport write_rest(const Dataset& dataset, const std::filesystem::path& path,
                         const ProductOptions& options, EarlyProduct* early) {
  std::vector<Input> files(options.regions.begin(), options.regions.end());
  for (const std::filesystem::path& file : detail::files_read(dataset)) files.emplace_back(file);
  if (options.times_file) files.push_back(*options.times_file);
  detail::append(files, options.gti_files);
  if (!options.take_text) check_output(path, files, options.overwrite);
  const Format& format = format_of(path, options);
  check_format(format, dataset, options);

  const QuantityInputs inputs{Target::of(options.target, options.moving_target),
                              detail::read_regions(options.regions),
                              options.euler,
                              {},
                              dataset.estimates};
  const std::vector<const Quantity*> quantities =
      detail::quantities_in(columns_of(format, dataset, options));
  detail::Diagnostics of_orbit;
  const Dataset ready = detail::ready_for(dataset, quantities, inputs, of_orbit);
  const std::optional<std::string> note = detail::ground_note(ready, quantities);
  detail::Sections provenance = options.provenance;
  provenance.merge(detail::region_sections(options.regions, inputs.regions));
  if (note) provenance["settings"]["earth_orientation"] = *note;

  ProductReport report = write_ready(ready, path, options, {inputs, provenance}, early);
  report.diagnostics.insert(report.diagnostics.begin(), of_orbit.begin(), of_orbit.end());
  if (note) report.notes.push_back(*note);
  detail::finish_report(ready.track, report);
  return report;
}

}  // namespace

std::string_view to_string(OutputFormat format) { return format_of(format).name; }

OutputFormat parse_output_format(std::string_view text) {
  const std::vector<std::string> names = detail::output_format_names();
  return detail::format_named(names[detail::choose(text, names, "an output format")])
      .output.value();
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
  return write_rest(dataset, path, options, nullptr);
}

std::pair<Dataset, ProductReport> detail::process_inputs(
    std::vector<Input> inputs, const std::filesystem::path& path, const LoadOptions& load_options,
    const ProductOptions& options, const std::function<void(Dataset&)>& loaded) {
  if (!options.take_text) check_output(path, inputs, options.overwrite);
  const auto opened = std::make_shared<OpenInputs>(std::move(inputs), load_options);
  std::unique_ptr<EarlyProduct> early;
  const auto begin = [&](const Dataset& preview, std::size_t rows) -> WindowVisitor {
    early.reset();
    // The flags of the rows depend on an orbit, which comes only after all the windows.
    const LoadOptions& loading = opened->options();
    if (loading.orbit || !loading.orbits.empty() || loading.earth_orientation ||
        !with_roles(loading.settings, role::orbit).empty() ||
        preview.track.options().sees_from_spacecraft)
      return {};
    early = begin_early(preview, rows, path, options);
    if (!early) return {};
    return [&early](const Track& track, std::span<const double> samples, std::size_t first) {
      early->rows.write(track, samples, first);
    };
  };
  std::optional<Dataset> dataset;
  if (!options.window || load_options.window) dataset = try_windows(opened, begin);
  if (!dataset) {
    early.reset();
    dataset = opened->load_whole();
  }
  dataset = with_orbit_and_frame(std::move(*dataset), opened->options());
  if (loaded) loaded(*dataset);
  ProductOptions writing = options;
  // Any thread may come to read a page, and keeps the memory for it.
  if (page_count(dataset->track) > 0) writing.threads = threads_for_windows(options.threads);
  ProductReport report = write_rest(*dataset, path, writing, early.get());
  return {std::move(*dataset), std::move(report)};
}

ProcessReport process(std::vector<Input> inputs, const std::filesystem::path& path,
                      const LoadOptions& load_options, const ProductOptions& product_options) {
  LoadOptions load = load_options;
  if (!load.window) load.window = product_options.window;
  const auto [dataset, report] =
      detail::process_inputs(std::move(inputs), path, load, product_options, {});
  const auto spans = dataset.track.spans();
  return {dataset.inputs,
          dataset.profile,
          dataset.track.series().report(),
          report.selected.value_or(std::vector(spans.begin(), spans.end())),
          dataset.diagnostics,
          report,
          detail::page_count(dataset.track)};
}

}  // namespace attitude
