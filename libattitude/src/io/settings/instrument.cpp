#include "attitude/io/instrument.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/settings/gbm.hpp"
#include "io/settings/schema.hpp"
#include "io/table/fits_table.hpp"

namespace attitude {
namespace {

Settings instrument_settings(const Profile& profile) {
  Settings settings = detail::with_roles(profile.settings(), detail::role::instrument);
  // An offset belongs to its roll sense, so the mission's must not show through.
  if (settings.contains("roll_sense")) settings.emplace("roll_offset", "0");
  return settings;
}

// The coordinate system from which a teldef file goes to the sky, such as FOC. Its systems are
// COORD0, COORD1 and so on, and the sky is the last. A file that does not list them is judged by
// the matrices that it has. Empty if that does not settle it.
std::string system_before_sky(const detail::Keywords& header) {
  std::vector<std::string> systems;
  while (header.contains(fmt::format("COORD{}", systems.size())))
    systems.push_back(detail::to_upper(header.at(fmt::format("COORD{}", systems.size()))));
  if (systems.size() >= 2) return systems[systems.size() - 2];
  if (header.contains("FOC_M11")) return "FOC";
  systems.clear();
  for (const auto& [key, value] : header) {
    if (key.ends_with("_M11")) systems.push_back(key.substr(0, key.rfind('_')));
  }
  return systems.size() == 1 ? systems[0] : "";
}

// Each element is <SYS>_Mij, or else ALIGNMij, as readTelDef2Alignment() of HEASoft 6.20 takes it.
// With R ALIGNM^T = Rz(a) Ry(b) Rz(c), HEASoft has roll = ROLLSIGN (c - 90 + ROLLOFF), and 90 - c
// is the position angle of the instrument's +Y.
NamedInstrument read_teldef(const detail::File& file, const std::string& stem) {
  const detail::Keywords header = detail::read_primary_keywords(file);
  const auto number = [&](const std::string& key, std::optional<double> otherwise) {
    const auto found = header.find(key);
    const auto value = found == header.end() ? otherwise : detail::parse_number(found->second);
    if (!value)
      throw UsageError(
          fmt::format("the primary header has no number {}; is this a teldef file?", key));
    return *value;
  };
  std::vector<std::string> elements;
  elements.reserve(9);
  const std::string system = system_before_sky(header);
  for (int k = 0; k < 9; ++k) {
    const std::string place = fmt::format("M{}{}", k / 3 + 1, k % 3 + 1);
    const std::string own = fmt::format("{}_{}", system, place);
    elements.push_back(
        fmt::format("{}", number(header.contains(own) ? own : "ALIGN" + place, std::nullopt)));
  }
  Profile profile;
  profile.set("alignment", detail::join(elements, ","));
  // Without ROLLSIGN the mission's own sense holds, and loading warns if that is not HEASoft's +1.
  // An offset means nothing without its sign, so with one HEASoft's default holds.
  const bool states_roll = header.contains("ROLLSIGN") || number("ROLLOFF", 0.0) != 0.0;
  if (states_roll) {
    const double sign = number("ROLLSIGN", 1.0);
    if (std::abs(sign) != 1.0)
      throw UsageError(fmt::format("ROLLSIGN is {}; it must be 1 or -1", sign));
    profile.set("roll_sense", sign < 0.0 ? "east" : "west");
    profile.set("roll_offset", fmt::format("{}", sign * number("ROLLOFF", 0.0) + 0.0));
  }
  const auto name = header.find("INSTRUME");
  return {name == header.end() || name->second.empty() ? stem : name->second,
          instrument_settings(profile), !states_roll};
}

Profile profile_of_instrument(const std::string& name_or_path) {
  try {
    return Profile::find(name_or_path);
  } catch (const UsageError& error) {
    std::error_code ignored;
    if (std::filesystem::exists(name_or_path, ignored)) throw;
    throw UsageError(fmt::format(
        "{}. An instrument can also be one of GBM's detectors (gbm-n0 to gbm-n9, gbm-na, gbm-nb, "
        "gbm-b0, gbm-b1), or AZIMUTH,ZENITH in degrees.",
        error.what()));
  }
}

}  // namespace

NamedInstrument NamedInstrument::find(const std::string& name_or_path) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(name_or_path, ignored)) {
    try {
      const detail::File file = detail::inflated(detail::File::open(name_or_path));
      if (detail::is_fits(file))
        return read_teldef(file, std::filesystem::path(name_or_path).stem().string());
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}: {}", name_or_path, error.what()));
    } catch (const InputError& error) {
      throw UsageError(error.what());
    }
  }
  // A file of such a name comes first.
  if (!std::filesystem::is_regular_file(name_or_path, ignored)) {
    if (const auto detector = detail::gbm_detector(name_or_path)) return *detector;
    if (detail::equals_ignoring_case(name_or_path, "gbm"))
      throw UsageError(
          "gbm is 14 instruments, and one is wanted here; name one of gbm-n0 to gbm-b1");
    if (const auto angles = detail::split(name_or_path, ',');
        angles.size() == 2 && detail::parse_number(angles[0])) {
      return from_azimuth_zenith(Angle::from_degrees(detail::parse_real(angles[0])),
                                 Angle::from_degrees(detail::parse_real(angles[1])));
    }
  }
  const Profile profile = profile_of_instrument(name_or_path);
  NamedInstrument instrument{profile.name(), instrument_settings(profile)};
  if (instrument.settings.empty()) {
    throw UsageError(fmt::format("{}: it states no instrument; give it an alignment or a boresight",
                                 name_or_path));
  }
  return instrument;
}

std::vector<NamedInstrument> NamedInstrument::find_all(const std::string& name_or_path) {
  std::error_code ignored;
  if (detail::equals_ignoring_case(name_or_path, "gbm") &&
      !std::filesystem::is_regular_file(name_or_path, ignored))
    return detail::gbm_detectors();
  return {find(name_or_path)};
}

NamedInstrument NamedInstrument::from_azimuth_zenith(Angle azimuth, Angle zenith) {
  const std::string angles = fmt::format("{},{}", azimuth.degrees(), zenith.degrees());
  return {fmt::format("az{}-zen{}", azimuth.degrees(), zenith.degrees()),
          Profile().set("azimuth_zenith", angles).settings()};
}

NamedInstrument NamedInstrument::of(std::string name, const Instrument& instrument) {
  return {std::move(name), instrument_settings(Profile().set_instrument(instrument))};
}

Instrument NamedInstrument::on(const Profile& mission) const {
  const auto instrument = Profile(mission).set(settings).instrument();
  if (!instrument) {
    throw UsageError(
        fmt::format("the instrument {} needs a roll sense, and an alignment or a boresight and a "
                    "roll axis; neither it nor the profile states them all",
                    name));
  }
  return *instrument;
}

void NamedInstrument::save(const std::filesystem::path& path, bool overwrite) const {
  Profile().set("name", name).set(settings).save(path, overwrite);
}

}  // namespace attitude
