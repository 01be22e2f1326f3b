// The FITS file of an exposure.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "attitude/io/exposure.hpp"
#include "io/bytes/output_file.hpp"
#include "io/formats/format.hpp"
#include "io/formats/product/product_fits.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/write/selection_files.hpp"

namespace attitude {
namespace {

// Columns of doubles, which lie elsewhere, with the keywords of their table.
struct ExposureTable {
  detail::FitsHeader header;
  std::vector<detail::FitsColumn> columns;
  std::vector<std::span<const double>> values;

  void add(const std::string& name, const std::string& unit, std::span<const double> numbers) {
    columns.push_back({name, 'D', 1, unit});
    values.push_back(numbers);
  }
  // The keyword of the last column, such as INSTR3.
  std::string key(std::string_view stem) const { return fmt::format("{}{}", stem, columns.size()); }

  void write(detail::FitsWriter& writer, const std::string& name) const {
    writer.write_table(name, columns, values[0].size(), header,
                       [this](const detail::Chunk& chunk, std::span<char> bytes) {
                         detail::RowPacker packer(bytes, chunk.size());
                         for (const auto& all : values)
                           packer.put<double>(all.subspan(chunk.begin, chunk.size()));
                       });
  }
};

std::vector<std::string> exposure_column_names(const Exposure& exposure) {
  if (exposure.instruments.size() == 1) return {"EXPOSURE"};
  std::vector<std::string> names;
  std::set<std::string> taken = {"THETA_MIN", "THETA_MAX"};
  for (const InstrumentExposure& one : exposure.instruments)
    names.push_back(detail::distinct_fits_name(one.name, taken));
  return names;
}

void add_zenith_cut(detail::FitsHeader& header, const std::optional<Angle>& cut) {
  if (cut) header.add_real("ZENMAX", cut->degrees(), "[deg] largest zenith angle that is counted");
}

void write_sky_map(detail::FitsWriter& writer, const Exposure& exposure,
                   const detail::FitsHeader& common) {
  const ExposureMapOptions& options = exposure.request.map.value();
  const auto nside = static_cast<std::int64_t>(options.nside);
  ExposureTable table;
  detail::FitsHeader& header = table.header;
  header.add_text("PIXTYPE", "HEALPIX", "HEALPix pixels");
  header.add_text("ORDERING", options.is_nested ? "NESTED" : "RING", "order of the pixels");
  header.add_text("COORDSYS",
                  options.coordinates == Coordinates::icrs       ? "C"
                  : options.coordinates == Coordinates::galactic ? "G"
                                                                 : "E",
                  to_string(options.coordinates));
  header.add_integer("NSIDE", nside, "resolution");
  header.add_integer("FIRSTPIX", 0, "first pixel, counted from 0");
  header.add_integer("LASTPIX", 12 * nside * nside - 1, "last pixel");
  header.add_text("INDXSCHM", "IMPLICIT", "a row for each pixel of the whole sky");
  header.add_real("FOV_RAD", options.fov.degrees(), "[deg] radius of the field of view");
  add_zenith_cut(header, options.zenith_cut);
  const std::vector<std::string> names = exposure_column_names(exposure);
  for (std::size_t i = 0; i < names.size(); ++i) {
    table.add(names[i], "s", exposure.instruments[i].map.value().seconds);
    header.add_name(table.key("INSTR"), exposure.instruments[i].name, "instrument of this column");
  }
  header.add_real("NO_ORBIT", exposure.instruments[0].map.value().without_orbit,
                  "[s] left out for lack of an orbit");
  header.append(common);
  table.write(writer, "SKYMAP");
}

void write_off_axis(detail::FitsWriter& writer, const Exposure& exposure,
                    const detail::FitsHeader& common) {
  const ExposureRequest& request = exposure.request;
  std::vector<double> edges(request.off_axis.edges.size());
  std::ranges::transform(request.off_axis.edges, edges.begin(), &Angle::degrees);
  ExposureTable table;
  detail::FitsHeader& header = table.header;
  header.add_text("TARGET", request.target.value().describe(), "what the angles are measured to");
  if (const auto place = request.target.value().place()) {
    header.add_real("RA_OBJ", place->ra.wrapped().degrees(), "[deg] the target, ICRS");
    header.add_real("DEC_OBJ", place->dec.degrees(), "[deg] the target, ICRS");
  }
  add_zenith_cut(header, request.off_axis.zenith_cut);
  table.add("THETA_MIN", "deg", std::span(edges).first(edges.size() - 1));
  table.add("THETA_MAX", "deg", std::span(edges).subspan(1));
  const std::vector<std::string> names = exposure_column_names(exposure);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const OffAxisExposure& found = exposure.instruments[i].off_axis.value();
    table.add(names[i], "s", found.seconds);
    header.add_name(table.key("INSTR"), exposure.instruments[i].name, "instrument of this column");
    header.add_real(table.key("OUTSD"), found.outside_bins, "[s] its time outside the bins");
  }
  const OffAxisExposure& first = exposure.instruments[0].off_axis.value();
  header.add_real("ZEN_LOST", first.beyond_zenith_cut, "[s] left out by the zenith cut");
  header.add_real("NO_ORBIT", first.without_orbit, "[s] left out for lack of an orbit");
  header.append(common);
  table.write(writer, "OFF_AXIS");
}

detail::Sections exposure_provenance(const Exposure& exposure) {
  const ExposureRequest& request = exposure.request;
  const auto degrees = [](Angle angle) { return fmt::format("{}", angle.degrees()); };
  detail::Sections sections;
  if (request.target) {
    Settings& own = sections["off axis"];
    own["target"] = request.target->describe();
    if (const auto& cut = request.off_axis.zenith_cut) own["zenith_cut"] = degrees(*cut);
  }
  if (const auto& map = request.map) {
    Settings& own = sections["map"];
    own = {{"fov", degrees(map->fov)},
           {"nside", std::to_string(map->nside)},
           {"ordering", map->is_nested ? "NESTED" : "RING"},
           {"coordinates", std::string(to_string(map->coordinates))}};
    if (map->zenith_cut) own["zenith_cut"] = degrees(*map->zenith_cut);
  }
  if (!request.livetime.empty()) sections["livetime"]["column"] = request.livetime;
  for (const Input& file : request.housekeeping)
    sections["livetime"].insert(file.settings.begin(), file.settings.end());
  for (std::size_t i = 0; i < exposure.good.criteria.size(); ++i)
    sections["good times"][fmt::format("{:02}", i + 1)] = exposure.good.criteria[i].text;
  for (std::size_t i = 0; i < exposure.good.files.size(); ++i) {
    const std::filesystem::path& path = exposure.good.files[i];
    Settings& own = sections[fmt::format("table {}", i + 1)];
    own["path"] = path.string();
    if (const auto hash = exposure.hashes.find(path); hash != exposure.hashes.end())
      own["xxh3_128"] = hash->second;
  }
  return sections;
}

}  // namespace

void write_exposure(const Dataset& dataset, const Exposure& exposure,
                    const std::filesystem::path& path, bool overwrite) {
  Dataset recorded = dataset;
  if (!exposure.good.orbit_files.empty()) recorded.orbit_files = exposure.good.orbit_files;
  std::vector<std::filesystem::path> inputs = exposure.good.files;
  detail::append(inputs, detail::files_read(recorded));
  detail::check_output_path(path, overwrite, inputs);
  detail::OutputFile output(path, overwrite);
  detail::FitsWriter writer(output.file(), 1, {});

  const bool has_livetime = !exposure.request.livetime.empty();
  detail::FitsHeader common;
  common.add_integer("EXPOFMT", exposure_format, "version of the exposure format");
  if (has_livetime) {
    common.add_name("LIVECOL", exposure.request.livetime, "the column of livetime");
    common.add_real("LIVETIME", exposure.seconds, "[s] its sum over the good times");
    common.add_real("LIVEHELD", exposure.held_seconds, "[s] of that, with the attitude held");
  }
  common.append(detail::selection_keywords(
      recorded, exposure.good, has_livetime ? std::optional(exposure.seconds) : std::nullopt));
  detail::FitsHeader primary = common;
  primary.append(detail::primary_keywords());
  writer.write_primary(primary);
  // Readers of HEALPix maps look in the first extension.
  if (exposure.request.map) write_sky_map(writer, exposure, common);
  if (exposure.request.target) write_off_axis(writer, exposure, common);
  detail::write_gti_table(writer, exposure.good.spans, common);
  detail::write_provenance(writer, recorded, exposure_provenance(exposure), common);
  output.commit();
}

}  // namespace attitude
