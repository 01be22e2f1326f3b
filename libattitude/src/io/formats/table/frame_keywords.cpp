#include "io/formats/table/frame_keywords.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/sky/frames.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// RADESYS and EQUINOX, by the FITS Standard 4.0, section 8.3 (from memory). `column` is a column's
// number, for the keywords that hold for it alone. FK5 at J2000 is taken as ICRS, as the missions
// do; they differ by 0.03 arcsec at most.
std::optional<std::string> equatorial_frame(const Table& table, const std::string& column) {
  auto stated = table.keyword("RADE" + column);
  if (!stated) stated = table.keyword("RADESYS");
  if (!stated) stated = table.keyword("RADECSYS");
  auto equinox = table.keyword("EQUI" + column);
  if (!equinox) equinox = table.keyword("EQUINOX");
  if (const auto old = table.keyword("EPOCH"); old && !equinox) {
    // EPOCH is the old name of EQUINOX, but some files use it for a date or a number of days.
    const double year =
        parse_number(old->substr(old->find_first_of("BJ") == 0 ? 1 : 0)).value_or(0.0);
    if (year >= 1800.0 && year <= 2200.0) equinox = old;
  }
  if (!stated && !equinox) return std::nullopt;
  const std::string system = to_upper(stated.value_or(""));
  std::string year = equinox.value_or("2000");
  if (year.starts_with('J')) year.erase(0, 1);
  if (system == "ICRS" ||
      ((system.empty() || system == "FK5" || system == "J2000") && parse_number(year) == 2000.0))
    return "ICRS";
  if (!equinox || is_sky_frame(system)) return frame_name(system);
  return fmt::format("{}{}equinox {}", system, system.empty() ? "" : " ", year);
}

// The words of COORDSYS in HEASoft's, Fermi's and HEALPix's files, and the types of the standard's
// celestial axes. Equatorial ones leave the frame to RADESYS, and give empty text.
std::optional<std::string> frame_of_coordinates(const std::string& word) {
  const auto is = [&word](std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, word) > 0;
  };
  if (is({"C", "Q", "CEL", "CELESTIAL", "EQU", "EQUATORIAL", "FK5", "RA--", "DEC-", "RA", "DEC"}))
    return "";
  if (is({"G", "GAL", "GLON", "GLAT"})) return "GALACTIC";
  if (is({"E", "ECL", "ELON", "ELAT"})) return "ECLIPTIC";
  if (is({"SLON", "SLAT"})) return "SUPERGALACTIC";
  if (is({"HLON", "HLAT"})) return "HELIOECLIPTIC";
  if (Frame(word).kind() != Frame::Kind::other || is({"SUPERGALACTIC"})) return frame_name(word);
  return std::nullopt;
}

}  // namespace

std::optional<std::string> frame_in_header(const Table& table, std::span<const Field> angles,
                                           Diagnostics& diagnostics) {
  const std::string column = angles.empty() ? "" : std::to_string(angles[0].column + 1);
  const std::optional<std::string> equatorial = equatorial_frame(table, column);
  std::vector<std::string> named;
  for (const char* key : {"REFFRAME", "REF_FRAME", "REF_FRAM"}) {
    if (const auto value = table.keyword(key))
      named.push_back(frame_name(*value == "FK5" ? "ICRS" : *value));
  }
  for (const std::string& key :
       {std::string("COORDSYS"), std::string("COORD_SYS"), "TCTYP" + column}) {
    const auto value = table.keyword(key);
    if (!value) continue;
    const auto frame =
        frame_of_coordinates(to_upper(key.starts_with("TCTYP") ? value->substr(0, 4) : *value));
    if (frame && !frame->empty()) named.push_back(*frame);
    if (frame || key.starts_with("TCTYP")) continue;
    diagnostics.push_back(
        {"frame_unknown",
         fmt::format("{}: {} is {}, which names no frame known here, and was not followed",
                     table.place, key, excerpt(*value)),
         "State the frame with {}.",
         {{"frame"}}});
  }
  for (std::string& name : named) {
    if (name == "ICRS") continue;
    // The ecliptic is that of the equinox.
    if (name.starts_with("ECLIPTIC") && equatorial.value_or("ICRS") != "ICRS")
      name += " of " + *equatorial;
    return name;
  }
  return equatorial || named.empty() ? equatorial : named[0];
}

}  // namespace attitude::detail
