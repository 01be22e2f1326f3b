// The columns of finals2000A are those of its ReadMe, as astropy ships it. Those of C04 and of the
// CSV form are named in the files' own headings.
#include "io/formats/orbit/iers_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/io/orbit_file.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/settings/parsers.hpp"

namespace attitude {
namespace detail {
namespace {

// The texts of one day. The pole's x and y and UT1 - UTC come in that order.
struct IersFields {
  std::string_view mjd;
  std::array<std::string_view, 3> rapid;
  std::array<std::string_view, 3> bulletin_b;
  bool is_pole_predicted = false;
  bool is_ut1_predicted = false;
};

// Empty for the days at the end of a file that have only their date. Bulletin B is the later and
// better solution, so it is taken where it is given.
std::optional<EarthOrientation::Day> day_of(const IersFields& fields) {
  const bool has_final_pole = !fields.bulletin_b[0].empty() && !fields.bulletin_b[1].empty();
  const bool has_final_ut1 = !fields.bulletin_b[2].empty();
  const auto& pole = has_final_pole ? fields.bulletin_b : fields.rapid;
  const std::string_view ut1 = (has_final_ut1 ? fields.bulletin_b : fields.rapid)[2];
  const double mjd = parse_real(fields.mjd);
  if (ut1.empty() || pole[0].empty() || pole[1].empty()) return std::nullopt;
  return EarthOrientation::Day{
      mjd, parse_real(ut1), parse_real(pole[0]), parse_real(pole[1]),
      (fields.is_pole_predicted && !has_final_pole) || (fields.is_ut1_predicted && !has_final_ut1)};
}

bool is_finals_line(std::string_view line) {
  return line.size() >= 15 && line[6] == ' ' && line[12] == '.' &&
         parse_number(trim(line.substr(7, 8)));
}

IersFields finals_fields(std::string_view line) {
  if (!is_finals_line(line)) throw UsageError("this line has no MJD in columns 8 to 15");
  // Columns count from 1. Each number ends in its last column, so a shorter one was cut or moved.
  const auto field = [line](std::size_t first, std::size_t last) {
    const std::string_view text = line.substr(std::min(first - 1, line.size()), last + 1 - first);
    if (!trim(text).empty() && (text.size() <= last - first || text.back() == ' '))
      throw UsageError(fmt::format("{} does not end in column {}", excerpt(trim(text)), last));
    return trim(text);
  };
  return {field(8, 15),
          {field(19, 27), field(38, 46), field(59, 68)},
          {field(135, 144), field(145, 154), field(155, 165)},
          field(17, 17) == "P",
          field(58, 58) == "P"};
}

// The series of 2020 has an hour before the MJD, and the earlier ones have none.
IersFields c04_fields(std::string_view line) {
  const std::vector<std::string_view> all = words(line);
  const std::size_t at = all.size() > 3 && all[3].size() <= 2 ? 4 : 3;
  // More columns follow UT1 - UTC, so a line without one was cut, perhaps within that number.
  if (all.size() < at + 5) throw UsageError("this line has too few columns");
  const CalendarTime date =
      CalendarTime::from_iso(fmt::format("{}-{:0>2}-{:0>2}", all[0], all[1], all[2]));
  if (static_cast<double>(date.mjd) != std::floor(parse_real(all[at])))
    throw UsageError(fmt::format("{} is not the MJD of this line's date", excerpt(all[at])));
  return {all[at], {all[at + 1], all[at + 2], all[at + 3]}};
}

class IersCsv {
 public:
  explicit IersCsv(std::string_view heading)
      : separator_(heading[3]), names_(split(to_upper(heading), separator_)) {
    for (const char* const name : {"X_POLE", "Y_POLE", "UT1-UTC"}) {
      if (place_of(name) == names_.size())
        throw UsageError(fmt::format("the heading has no {}", name));
    }
  }

  // They are valid until the next call.
  IersFields fields(std::string_view line) {
    cells_ = split(line, separator_);
    if (cells_.size() <= place_of("UT1-UTC") + (names_.back() == "UT1-UTC" ? 0 : 1) &&
        cells_.size() > place_of("X_POLE") && !cell("X_POLE").empty())
      throw UsageError("this line has too few columns");
    return {cell("MJD"),
            {cell("X_POLE"), cell("Y_POLE"), cell("UT1-UTC")},
            {cell("BULB/X_POLE"), cell("BULB/Y_POLE"), cell("BULB/UT-UTC")},
            is_predicted("X_POLE"),
            is_predicted("UT1-UTC")};
  }

 private:
  std::size_t place_of(std::string_view name) const {
    return std::ranges::find(names_, name) - names_.begin();
  }
  std::string_view cell(std::string_view name) const {
    const std::size_t place = place_of(name);
    return place < std::min(names_.size(), cells_.size()) ? std::string_view(cells_[place]) : "";
  }
  // A column named Type stands before each group of values.
  bool is_predicted(std::string_view name) const {
    const std::size_t before = place_of(name) - 1;
    return before < cells_.size() && equals_ignoring_case(cells_[before], "prediction");
  }

  char separator_;
  Names names_;
  Names cells_;
};

}  // namespace

EarthOrientation read_iers(const Source& source) {
  constexpr std::string_view cure = "Give finals2000A or EOP C04 as the IERS publishes it.";
  std::vector<EarthOrientation::Day> days;
  std::optional<IersCsv> csv;
  std::optional<bool> is_finals;
  LineReader lines(*source.file);
  try {
    while (const auto raw = source.tables.empty() ? lines.next() : std::nullopt) {
      const std::string_view line = trim(*raw);
      if (line.empty() || line[0] == '#') continue;
      if (!is_finals && (line.starts_with("MJD;") || line.starts_with("MJD,"))) csv.emplace(line);
      if (!is_finals && (line[0] < '0' || line[0] > '9')) continue;  // It is part of the heading.
      if (!is_finals) is_finals = is_finals_line(*raw);
      const auto day = day_of(csv          ? csv->fields(line)
                              : *is_finals ? finals_fields(*raw)
                                           : c04_fields(line));
      if (!day) continue;
      // Checking each day with the one before lets the message name its line.
      const EarthOrientation checked(days.empty() ? std::vector{*day}
                                                  : std::vector{days.back(), *day});
      days.push_back(*day);
    }
  } catch (const UsageError& error) {
    throw InputError(fmt::format("{}: {}.\n{}", lines.place(), error.what(), cure));
  }
  if (days.empty())
    throw InputError(fmt::format("{}: it has no values of UT1 and polar motion.\n{}",
                                 source.file->name(), cure));
  return EarthOrientation(std::move(days));
}

}  // namespace detail

EarthOrientation read_earth_orientation(const std::filesystem::path& path) {
  return detail::read_iers(detail::Source::open(path, false));
}

}  // namespace attitude
