#include "attitude/io/instrument.hpp"

#include <fmt/format.h>

#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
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
  for (int k = 0; k < 9; ++k) {
    elements.push_back(
        fmt::format("{}", number(fmt::format("ALIGNM{}{}", k / 3 + 1, k % 3 + 1), std::nullopt)));
  }
  Profile profile;
  profile.set("alignment", detail::join(elements, ","));
  // Without ROLLSIGN the mission's own sense holds: it is not guessed.
  if (header.contains("ROLLSIGN")) {
    const double sign = number("ROLLSIGN", std::nullopt);
    if (std::abs(sign) != 1.0)
      throw UsageError(fmt::format("ROLLSIGN is {}; it must be 1 or -1", sign));
    profile.set("roll_sense", sign < 0.0 ? "east" : "west");
    profile.set("roll_offset", fmt::format("{}", sign * number("ROLLOFF", 0.0) + 0.0));
  } else if (number("ROLLOFF", 0.0) != 0.0) {
    throw UsageError("there is a ROLLOFF but no ROLLSIGN; add ROLLSIGN = 1 or -1");
  }
  const auto name = header.find("INSTRUME");
  return {name == header.end() || name->second.empty() ? stem : name->second,
          instrument_settings(profile)};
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
  const Profile profile = Profile::find(name_or_path);
  NamedInstrument instrument{profile.name(), instrument_settings(profile)};
  if (instrument.settings.empty()) {
    throw UsageError(fmt::format("{}: it states no instrument; give it an alignment or a boresight",
                                 name_or_path));
  }
  return instrument;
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
