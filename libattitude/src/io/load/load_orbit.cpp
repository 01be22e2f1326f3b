#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "attitude/core/error.hpp"
#include "attitude/io/orbit_file.hpp"
#include "io/formats/ccsds/message.hpp"
#include "io/formats/ccsds/oem_reader.hpp"
#include "io/formats/orbit/orbit_table.hpp"
#include "io/formats/orbit/tle_reader.hpp"
#include "io/load/orbit_parts.hpp"

namespace attitude {
namespace detail {
namespace {

// Otherwise these would be taken for tables, and the message would be about their columns.
void refuse_other_orbit_formats(const Source& source) {
  const auto refuse = [&source](std::string_view what) {
    throw InputError(
        fmt::format("{}: this is {}, which is not read as an orbit.\nGive a CCSDS OEM, TLEs or a "
                    "table of positions.",
                    source.file->name(), what));
  };
  if (!source.tables.empty()) return;
  if (looks_like_ccsds_text(source.start, "AEM"))
    throw InputError(fmt::format("{}: {}", source.file->name(), misplaced_message("AEM")));
  for (const std::string_view kind : {"OMM", "OPM", "OCM"}) {
    if (looks_like_ccsds_text(source.start, kind)) refuse(fmt::format("a CCSDS {}", kind));
  }
  if (source.start.starts_with("DAF/") || source.start.starts_with("KPL/"))
    refuse("a SPICE kernel");
  if (source.start.find('\0') != std::string::npos) refuse("neither FITS nor text");
}

OrbitContribution read_orbit_input(const Input& input, const OrbitOptions& options) {
  Source source = Source::open(input);
  refuse_other_orbit_formats(source);
  const auto read = is_oem(source) ? read_oem : is_tle(source) ? read_tle : read_orbit_table;
  if (read == read_orbit_table) source.open_as_table(TableUse::attitude);
  const OrbitJob job = orbit_job(source, options);
  OrbitContribution found = read(job);
  finish_orbit_part(job, found);
  return found;
}

}  // namespace

std::vector<OrbitContribution> read_orbit_parts(std::vector<Input> inputs,
                                                const OrbitOptions& options) {
  std::ranges::sort(inputs, [](const Input& a, const Input& b) {
    return std::tie(a.priority, a.path, a.hdu) < std::tie(b.priority, b.path, b.hdu);
  });
  std::vector<OrbitContribution> parts;
  parts.reserve(inputs.size());
  for (const Input& input : inputs) parts.push_back(read_orbit_input(input, options));
  return parts;
}

}  // namespace detail

LoadedOrbit load_orbit(std::vector<Input> inputs, const OrbitOptions& options) {
  if (inputs.empty()) throw UsageError("there is no orbit file to load");
  return detail::join_orbit_parts(detail::read_orbit_parts(std::move(inputs), options), options);
}

}  // namespace attitude
