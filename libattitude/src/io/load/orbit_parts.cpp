#include "io/load/orbit_parts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "core/lists.hpp"
#include "io/formats/orbit/iers_reader.hpp"

namespace attitude::detail {
namespace {

Settings with_position_frame(Settings settings) {
  Profile().set(settings);
  const auto frame = settings.extract("frame");
  if (frame &&
      settings.try_emplace("position_frame", frame.mapped()).first->second != frame.mapped())
    throw UsageError(
        "for an orbit, frame and position_frame are one setting; give one or the other");
  return settings;
}

void check_spacecraft(const OrbitJob& job, const SpacecraftNames& stated) {
  if (stated.describe().empty()) return;
  const auto setting = job.settings().object_id;
  const std::string wanted = setting.value_or(setting.is_forced() ? "" : job.object_id);
  if (setting ? stated.has(wanted) : !stated.contradicts(wanted)) return;
  throw InputError(
      fmt::format("{}: this is the orbit of {}, and that of {} is wanted.\nGive the right file. If "
                  "they are one spacecraft, give --set orbit.object_id=none.",
                  job.source.file->name(), stated.describe(), excerpt(wanted)));
}

void check_one_spacecraft(const std::vector<OrbitContribution>& parts) {
  // Parts that name it alike need to be compared only once.
  std::map<std::string, const OrbitContribution*> known;
  for (const OrbitContribution& part : parts) {
    const SpacecraftNames& own = part.spacecraft;
    if (!known.emplace(own.describe(), &part).second) continue;
    for (const auto& [description, other] : known) {
      if (!other->spacecraft.contradicts(own.id) && !other->spacecraft.contradicts(own.number))
        continue;
      throw InputError(fmt::format(
          "{} is the orbit of {}, and {} that of {}.\nGive the files of one spacecraft.",
          other->file.path.string(), description, part.file.path.string(), own.describe()));
    }
  }
}

}  // namespace

OrbitJob orbit_job(const Source& source, const OrbitOptions& options) {
  Settings given = with_position_frame(source.input.settings);
  given.merge(with_position_frame(options.settings));
  return {source, given, options.leap_seconds ? *options.leap_seconds : default_leap_seconds(),
          options.object_id};
}

void finish_orbit_part(const OrbitJob& job, OrbitContribution& found) {
  const Source& source = job.source;
  check_spacecraft(job, found.spacecraft);
  OrbitFile& file = found.file;
  file.path = source.input.path;
  file.hash = source.hash.get();
  file.settings.insert({{"object_id", found.spacecraft.id},
                        {"catalogue_number", found.spacecraft.number},
                        {"object_name", found.spacecraft.name}});
  for (const auto& [key, value] : job.given) {
    const auto declined = job.used->declined.find(key);
    if (job.used->applied.contains(key) && declined == job.used->declined.end()) {
      if (key != "object_id") file.settings[key] = value;
      continue;
    }
    // A plain utc_seconds is meant for whichever tables count UTC.
    if (value == "none" || (key == "utc_seconds" && !source.input.settings.contains(key))) continue;
    found.diagnostics.push_back(
        {"setting_not_applied",
         fmt::format("{}: {}", source.file->name(),
                     declined != job.used->declined.end()
                         ? declined->second
                         : "nothing in how its orbit is read depends on this setting"),
         "So {} does not apply to it.",
         {{key}}});
  }
  if (!source.input.hdu.empty() && source.tables.empty() && !job.given.contains("hdu")) {
    found.diagnostics.push_back(
        {"setting_not_applied", fmt::format("{}: it has no tables, so [{}] chooses nothing",
                                            source.file->name(), source.input.hdu)});
  }
  std::erase_if(file.settings, [](const auto& entry) { return entry.second.empty(); });
  for (Diagnostic& one : found.diagnostics) {
    for (Diagnostic::Cure& cure : one.cures) cure.key = "orbit." + cure.key;
  }
}

LoadedOrbit join_orbit_parts(std::vector<OrbitContribution> parts, const OrbitOptions& options) {
  if (!options.earth_orientation) return join_orbit_parts(std::move(parts), {}, {});
  const Source source = Source::open(*options.earth_orientation);
  const EarthOrientation earth = read_iers(source);
  LoadedOrbit loaded = join_orbit_parts(std::move(parts), {}, earth);
  loaded.files.push_back({.path = *options.earth_orientation,
                          .hash = source.hash.get(),
                          .format = "iers",
                          .rows = earth.days().size()});
  return loaded;
}

LoadedOrbit join_orbit_parts(std::vector<OrbitContribution> parts, std::vector<ElementSet> elements,
                             EarthOrientation earth) {
  check_one_spacecraft(parts);
  std::vector<OrbitRows> rows;
  std::vector<OrbitFile> files;
  Diagnostics diagnostics;
  files.reserve(parts.size());
  for (OrbitContribution& part : parts) {
    append(rows, std::move(part.rows));
    append(elements, std::move(part.elements));
    append(diagnostics, std::move(part.diagnostics));
    files.push_back(std::move(part.file));
  }
  std::ranges::stable_sort(files, {}, &OrbitFile::path);
  return {Orbit(std::move(rows), std::move(elements), std::move(earth)), std::move(files),
          std::move(diagnostics)};
}

}  // namespace attitude::detail
