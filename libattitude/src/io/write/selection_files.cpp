// GTI files and dwell maps.
#include "io/write/selection_files.hpp"

#include <fmt/format.h>

#include "io/bytes/output_file.hpp"
#include "io/formats/format.hpp"
#include "io/formats/product/product_fits.hpp"
#include "io/formats/product/product_header.hpp"
#include "io/write/screening.hpp"

namespace attitude {

using detail::FitsHeader;

FitsHeader detail::selection_keywords(const Dataset& dataset, const GoodTimes& good,
                                      std::optional<double> livetime) {
  std::optional<TimeSpan> extent;
  if (!good.spans.empty()) extent = {good.spans.front().start, good.spans.back().stop};
  FitsHeader header = detail::observation_keywords(dataset, extent);
  header.add_integer("GTIFMT", gti_format, "version of the format of these good times");
  header.add_real("ONTIME", good.exposure(), "[s] sum of the good time intervals");
  header.add_real("EXPOSURE", livetime.value_or(good.exposure()),
                  livetime ? "[s] the livetime in them" : "[s] the same");
  header.add_logical("SCREENED", good.is_screened, "a column or a GTI file limits the times");
  header.add_logical(occultation_keyword, good.excludes_occultation,
                     "Earth occultation is known to be excluded");
  header.add_logical(saa_keyword, good.excludes_saa, "the SAA is known to be excluded");
  if (const std::string notice = good.notice(); !notice.empty())
    header.add_comment(notice.substr(0, notice.find_first_of(".:")) + ".");
  for (const InputReport& input : dataset.inputs)
    header.add_history(fmt::format("attitude from {}", input.path.string()));
  for (const OrbitFile& file : good.orbit_files)
    header.add_history(fmt::format("orbit from {}, XXH3-128 {}", file.path.string(), file.hash));
  for (const auto& [text, exposure] : good.criteria)
    header.add_history(fmt::format("{}: {:.3f} s", text, exposure));
  return header;
}

namespace {

FitsHeader map_keywords(const DwellMap& map) {
  const double middle = static_cast<double>(map.size + 1) / 2.0;
  FitsHeader header;
  header.add_integer("DWELLFMT", dwell_format, "version of the dwell map format");
  header.add_text("BUNIT", "s", "time that the boresight spent in the pixel");
  for (const auto& [axis, type, centre, sign] :
       {std::tuple(1, "RA---ARC", map.centre.ra.wrapped(), -1.0),
        std::tuple(2, "DEC--ARC", map.centre.dec, 1.0)}) {
    header.add_text(fmt::format("CTYPE{}", axis), type);
    header.add_text(fmt::format("CUNIT{}", axis), "deg");
    header.add_real(fmt::format("CRPIX{}", axis), middle);
    header.add_real(fmt::format("CRVAL{}", axis), centre.degrees());
    header.add_real(fmt::format("CDELT{}", axis), sign * map.pixel.degrees());
  }
  header.add_real("LONPOLE", 180.0, "north is up, for a map at the pole too");
  header.add_text("RADESYS", "ICRS");
  return header;
}

void write_selection(const Dataset& dataset, const DwellMap* map, const GoodTimes& good,
                     const std::filesystem::path& path, bool overwrite) {
  std::vector<std::filesystem::path> inputs = good.files;
  detail::append(inputs, detail::files_read(dataset));
  detail::check_output_path(path, overwrite, inputs);
  detail::OutputFile output(path, overwrite);
  detail::FitsWriter writer(output.file(), 1, {});
  const FitsHeader common = detail::selection_keywords(dataset, good);
  FitsHeader primary = map != nullptr ? map_keywords(*map) : FitsHeader();
  primary.append(common);
  primary.append(detail::primary_keywords());
  if (map != nullptr) {
    writer.write_primary_image(map->seconds, map->size, primary);
  } else {
    writer.write_primary(primary);
  }
  detail::write_gti_table(writer, good.spans, common);
  output.commit();
}

}  // namespace

void write_gtis(const Dataset& dataset, const GoodTimes& good, const std::filesystem::path& path,
                bool overwrite) {
  write_selection(dataset, nullptr, good, path, overwrite);
}

void write_dwell_map(const Dataset& dataset, const DwellMap& map, const GoodTimes& good,
                     const std::filesystem::path& path, bool overwrite) {
  write_selection(dataset, &map, good, path, overwrite);
}

}  // namespace attitude
