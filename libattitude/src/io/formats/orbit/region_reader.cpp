// A polygon on the ground, with one corner on each line.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/io/orbit_file.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/settings/parsers.hpp"
#include "io/table/source.hpp"

namespace attitude {
namespace detail {
namespace {

struct CornerColumns {
  std::size_t longitude = 0;
  std::size_t latitude = 1;
  std::size_t count = 2;
};

Names corner_fields(std::string_view line) {
  std::string text = to_upper(line);
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",;()[]\"").find(c) != std::string_view::npos; },
      ' ');
  const std::vector<std::string_view> all = words(text);
  return {all.begin(), all.end()};
}

// Empty unless the words name one longitude and one latitude, as "lat, lon" and "SAT_LON [deg]
// SAT_LAT [deg]" do.
std::optional<CornerColumns> corner_heading(Names names) {
  const auto has_part = [](const std::string& name, std::string_view parts) {
    return std::ranges::any_of(split(name, '_'), [parts](const std::string& part) {
      return std::ranges::count(words(parts), part) > 0;
    });
  };
  const bool is_not_degrees_east = std::ranges::any_of(
      names, [&](const std::string& name) { return has_part(name, "RAD RADIANS WEST W"); });
  // In the first place, N is more likely the number of the corner.
  if (!names.empty() && names[0] == "N") names[0] = "NUMBER";
  std::erase_if(names, [](const std::string& name) {
    return std::ranges::count(words("DEG DEGREES EAST NORTH E N RAD RADIANS WEST W"), name) > 0;
  });
  const auto is_longitude = [&](const std::string& name) {
    return has_part(name, "LON LONG LNG LONGITUDE");
  };
  const auto is_latitude = [&](const std::string& name) { return has_part(name, "LAT LATITUDE"); };
  if (std::ranges::count_if(names, is_longitude) != 1 ||
      std::ranges::count_if(names, is_latitude) != 1)
    return std::nullopt;
  if (is_not_degrees_east) throw UsageError("the corners must be in degrees, with longitudes east");
  return CornerColumns{
      static_cast<std::size_t>(std::ranges::find_if(names, is_longitude) - names.begin()),
      static_cast<std::size_t>(std::ranges::find_if(names, is_latitude) - names.begin()),
      names.size()};
}

// Without a heading, the last comment before the corners that names both gives their order.
std::vector<GroundRegion::Corner> read_corners(LineReader& lines) {
  std::vector<GroundRegion::Corner> corners;
  std::optional<CornerColumns> heading;
  Names last_comment;
  while (const auto raw = lines.next()) {
    const std::size_t comment = raw->find('#');
    const Names fields = corner_fields(raw->substr(0, comment));
    if (fields.empty()) {
      if (comment != std::string_view::npos && corners.empty()) {
        Names said = corner_fields(raw->substr(std::max(comment, raw->rfind(':') + 1)));
        std::erase(said, "#");
        for (std::string& word : said) std::erase(word, '#');
        if (std::ranges::any_of(said, [](const std::string& word) {
              return word.find("LAT") != std::string::npos;
            }))
          last_comment = said;
      }
      continue;
    }
    if (corners.empty() && !heading && std::ranges::none_of(fields, [](const std::string& field) {
          return parse_number(field).has_value();
        })) {
      heading = fields == Names{"X", "Y"} ? CornerColumns() : corner_heading(fields);
      if (!heading)
        throw UsageError("a heading must name the longitude and the latitude, as lon,lat does");
      continue;
    }
    if (!heading) {
      heading = corner_heading(last_comment);
      if (heading && heading->count != fields.size())
        heading = heading->latitude < heading->longitude ? CornerColumns{1, 0} : CornerColumns();
      heading = heading.value_or(CornerColumns());
    }
    if (fields.size() != heading->count)
      throw UsageError(fmt::format("this line has {}, and must have {}",
                                   counted(fields.size(), "value"), heading->count));
    const GroundRegion::Corner corner{parse_real(fields[heading->longitude]),
                                      parse_real(fields[heading->latitude])};
    if (std::abs(corner.latitude) > 90.0)
      throw UsageError(
          fmt::format("{} is no latitude; if the latitude comes first, add the heading lat,lon",
                      corner.latitude));
    corners.push_back(corner);
  }
  return corners;
}

}  // namespace
}  // namespace detail

GroundRegion read_ground_region(const std::filesystem::path& path) {
  const detail::Source source = detail::Source::open(path, false);
  detail::LineReader lines(*source.file);
  bool is_read = false;
  try {
    if (!source.tables.empty()) throw UsageError("this is FITS, and a region is read from text");
    std::vector<GroundRegion::Corner> corners = detail::read_corners(lines);
    is_read = true;
    return {(path.extension() == ".gz" ? path.stem() : path).stem().string(), std::move(corners)};
  } catch (const UsageError& error) {
    throw InputError(fmt::format(
        "{}: {}.\nGive one corner on each line: its longitude east and its latitude, in degrees.",
        is_read || lines.line_number() == 0 ? source.file->name() : lines.place(), error.what()));
  }
}

}  // namespace attitude
