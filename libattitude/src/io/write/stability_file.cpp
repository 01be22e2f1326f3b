// The FITS file of a measurement of stability.
#include <fmt/format.h>

#include <cmath>

#include "attitude/io/stability.hpp"
#include "io/bytes/output_file.hpp"
#include "io/formats/format.hpp"
#include "io/formats/product/product_fits.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/write/selection_files.hpp"

namespace attitude {
namespace {

// `values` are row by row, as the columns take them.
void write_doubles(detail::FitsWriter& writer, const std::string& name,
                   const std::vector<detail::FitsColumn>& columns, std::span<const double> values,
                   const detail::FitsHeader& header) {
  const std::size_t width = detail::row_bytes(columns) / sizeof(double);
  writer.write_table(name, columns, values.size() / width, header,
                     [&](const detail::Chunk& chunk, std::span<char> bytes) {
                       detail::RowPacker(bytes, chunk.size())
                           .put<double>(values.subspan(width * chunk.begin, width * chunk.size()));
                     });
}

void add_size_columns(const std::string& index, std::vector<detail::FitsColumn>& columns) {
  detail::append(columns, {{index, 'D', 3, "arcsec", "about X, Y and Z, at CONFLEVL"},
                           {index + "_BORESIGHT", 'D', 1, "arcsec", "at CONFLEVL"},
                           {index + "_RMS", 'D', 3, "arcsec", "about X, Y and Z"},
                           {index + "_BORESIGHT_RMS", 'D', 1, "arcsec"}});
}

void add_sizes(const ErrorSizes& sizes, std::vector<double>& values) {
  values.insert(values.end(), sizes.axes_arcsec.begin(), sizes.axes_arcsec.end());
  values.push_back(sizes.boresight_arcsec);
  values.insert(values.end(), sizes.axes_rms_arcsec.begin(), sizes.axes_rms_arcsec.end());
  values.push_back(sizes.boresight_rms_arcsec);
}

void write_error_tables(detail::FitsWriter& writer, const Stability& stability,
                        const detail::FitsHeader& common) {
  std::vector<detail::FitsColumn> columns;
  std::vector<double> values;
  add_size_columns("APE", columns);
  add_sizes(stability.absolute, values);
  write_doubles(writer, "ABSOLUTE", columns, values, common);

  columns = {{"WINDOW", 'D', 1, "s"},
             {"SEPARATION", 'D', 1, "s", "between the starts of two, for PDE"}};
  for (const char* const index : {"MPE", "RPE", "PDE"}) add_size_columns(index, columns);
  values.clear();
  for (const WindowErrors& errors : stability.windows) {
    values.insert(values.end(), {errors.window, errors.separation});
    for (const ErrorSizes* const sizes : {&errors.mean, &errors.relative, &errors.drift})
      add_sizes(*sizes, values);
  }
  write_doubles(writer, "WINDOWS", columns, values, common);
}

void write_spectrum_table(detail::FitsWriter& writer, const JitterSpectrum& spectrum,
                          detail::FitsHeader header) {
  std::vector<double> values;
  for (std::size_t k = 0; k < spectrum.frequencies.size(); ++k) {
    const Eigen::Vector3d& density = spectrum.densities[k];
    values.insert(values.end(), {spectrum.frequencies[k], density.x(), density.y(), density.z()});
  }
  header.add_integer("NSEGMENT", static_cast<std::int64_t>(spectrum.segments),
                     "segments that were averaged");
  write_doubles(writer, "SPECTRUM",
                {{"FREQUENCY", 'D', 1, "Hz"},
                 {"DENSITY", 'D', 3, "arcsec2/Hz", "one-sided, about X, Y and Z"}},
                values, header);
}

}  // namespace

void write_stability(const Dataset& dataset, const GoodTimes& good, const Stability& stability,
                     const std::filesystem::path& path, bool overwrite,
                     const std::vector<InputReport>& commanded) {
  std::vector<std::filesystem::path> inputs = good.files;
  detail::append(inputs, detail::files_read(dataset));
  detail::Sections provenance;
  for (std::size_t i = 0; i < commanded.size(); ++i) {
    inputs.push_back(commanded[i].path);
    provenance[fmt::format("commanded {}", i + 1)] = {{"path", commanded[i].path.string()},
                                                      {"xxh3_128", commanded[i].hash}};
  }
  detail::check_output_path(path, overwrite, inputs);
  detail::OutputFile output(path, overwrite);
  detail::FitsWriter writer(output.file(), 1, {});

  GoodTimes used = good;
  used.spans = stability.spans;
  detail::FitsHeader common;
  common.add_integer("STABFMT", stability_format, "version of the stability format");
  common.add_name("AGAINST", stability.reference, "what the errors are measured from");
  common.add_real("CONFLEVL", stability.confidence, "share of the time within each figure");
  common.add_real("ERRSTEP", stability.step, "[s] between the errors");
  common.append(detail::selection_keywords(dataset, used));
  detail::FitsHeader primary = common;
  primary.append(detail::primary_keywords());
  writer.write_primary(primary);
  write_error_tables(writer, stability, common);
  write_spectrum_table(writer, stability.spectrum, common);
  detail::write_gti_table(writer, used.spans, common);
  detail::write_provenance(writer, dataset, provenance, common);
  output.commit();
}

}  // namespace attitude
