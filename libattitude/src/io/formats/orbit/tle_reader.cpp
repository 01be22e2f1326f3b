#include "io/formats/orbit/tle_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

struct ElementLines {
  SpacecraftNames spacecraft;
  std::string first;
  std::string second;  ///< Either line may be missing, and is then empty.
  std::size_t line = 0;
};

std::string_view tle_columns(std::string_view line, std::size_t first, std::size_t last) {
  return line.size() < first ? "" : trim(line.substr(first - 1, last + 1 - first));
}

bool is_element_line(std::string_view line, char number) {
  return line.size() > 1 && line[0] == number && line[1] == ' ';
}

// A line that is neither part of a set nor the name before one is an error, as it may be a set that
// was damaged.
void for_each_set(const File& file, const std::function<void(const ElementLines&)>& visit) {
  LineReader lines(file);
  ElementLines set;
  const auto finish = [&] {
    const std::string& named = set.first.empty() ? set.second : set.first;
    set.spacecraft.number = tle_columns(named, 3, 7);
    set.spacecraft.id = tle_columns(set.first, 10, 17);
    visit(set);
    set = {};
  };
  const auto refuse_name = [&] {
    throw InputError(
        fmt::format("{}, line {}: {} is no line of an element set, and none follows it.\nFetch the "
                    "elements again, or start a comment with #.",
                    file.name(), set.line, excerpt(set.spacecraft.name)));
  };
  while (const auto raw = lines.next()) {
    check_in_at(lines.line_number());
    const std::string_view line = trim(*raw);
    if (line.empty() || line[0] == '#') continue;
    if (is_element_line(line, '2')) {
      if (set.first.empty()) set.line = lines.line_number();
      set.second = line;
      finish();
      continue;
    }
    if (!set.first.empty()) finish();
    if (is_element_line(line, '1')) {
      set.first = line;
    } else {
      if (set.line != 0) refuse_name();
      set.spacecraft.name = readable_text(trim(line.substr(line.starts_with("0 ") ? 2 : 0)));
    }
    set.line = lines.line_number();
  }
  if (!set.first.empty()) finish();
  if (set.line != 0) refuse_name();
}

ElementSet parsed_set(const ElementLines& set, const File& file) {
  const std::string place = fmt::format("{}, line {}", file.name(), set.line);
  if (set.first.empty() || set.second.empty()) {
    throw InputError(fmt::format(
        "{}: this element set has no line {}.\nFetch the elements again, or remove the set.", place,
        set.first.empty() ? 1 : 2));
  }
  return {set.first, set.second, place};
}

// The first few satellites of a file, and those that a name stands for.
struct SatelliteSurvey {
  std::vector<SpacecraftNames> some;
  std::vector<SpacecraftNames> matching;
  static constexpr std::size_t most_listed = 5;

  static void add(std::vector<SpacecraftNames>& list, const SpacecraftNames& names) {
    const auto is_same = [&names](const SpacecraftNames& known) {
      return known.number == names.number ||
             SpacecraftNames{.number = known.number}.has(names.number);
    };
    if (list.size() <= most_listed && std::ranges::none_of(list, is_same)) list.push_back(names);
  }

  static std::string listed(const std::vector<SpacecraftNames>& list) {
    Names texts;
    texts.reserve(list.size());
    for (const SpacecraftNames& names : list)
      texts.push_back(texts.size() < most_listed ? names.describe() : "and more");
    return join(texts);
  }
};

SpacecraftNames chosen_satellite(const OrbitJob& job) {
  const File& file = *job.source.file;
  const auto setting = job.settings().object_id;
  const std::string wanted = setting.value_or(job.object_id);
  SatelliteSurvey survey;
  for_each_set(file, [&](const ElementLines& set) {
    SatelliteSurvey::add(survey.some, set.spacecraft);
    if (set.spacecraft.has(wanted)) SatelliteSurvey::add(survey.matching, set.spacecraft);
  });
  if (survey.matching.size() == 1) return survey.matching[0];
  // Whether the one satellite is the wanted one is judged as for any other file.
  if (survey.some.size() == 1) return survey.some[0];
  // A wrong digit makes a satellite of its own, and the checksum is then the better message.
  if (survey.some.size() == 2) {
    for_each_set(file, [&file](const ElementLines& set) {
      if (!SpacecraftNames{.number = set.spacecraft.number}.has(tle_columns(set.second, 3, 7)))
        parsed_set(set, file);
    });
  }
  const std::string problem =
      wanted.empty() ? "it has the elements of several satellites"
      : survey.matching.empty()
          ? fmt::format("none of its satellites is {}. It has", excerpt(wanted))
          : fmt::format("several of its satellites are {}", excerpt(wanted));
  throw InputError(fmt::format(
      "{}: {}: {}.\nChoose one by its number, designator or name, with --set orbit.object_id=ID.",
      file.name(), problem,
      SatelliteSurvey::listed(survey.matching.empty() ? survey.some : survey.matching)));
}

// A row of a table may start with a 1 too, but has no number like 25544U, nor the points of an
// epoch and a decay rate in their columns and a blank before the next field.
bool starts_element_set(std::string_view line) {
  if (!is_element_line(line, '1') || words(line).size() < 2) return false;
  const std::string_view number = words(line).at(1);
  if (number.size() >= 2 && number.size() <= 6 &&
      std::string_view("UCS").find(number.back()) != std::string_view::npos &&
      number.substr(1, number.size() - 2).find_first_not_of("0123456789") == std::string_view::npos)
    return true;
  return line.size() == 69 && line[23] == '.' && line[34] == '.' &&
         (line[50] == '-' || line[50] == '+') && (line[59] == '-' || line[59] == '+');
}

}  // namespace

bool is_tle(const Source& source) {
  std::string start = source.tables.empty() ? source.start : "";
  if (start.starts_with(utf8_byte_order_mark)) start.erase(0, utf8_byte_order_mark.size());
  std::ranges::replace(start, '\r', '\n');
  return std::ranges::any_of(split(start, '\n'), starts_element_set);
}

OrbitContribution read_tle(const OrbitJob& job) {
  const File& file = *job.source.file;
  OrbitContribution found{.file = OrbitFile{.format = "tle"}, .spacecraft = chosen_satellite(job)};
  const SpacecraftNames chosen{.number = found.spacecraft.number};
  for_each_set(file, [&](const ElementLines& set) {
    // Either line may be the one whose number is damaged.
    if (set.spacecraft.number == chosen.number || chosen.has(set.spacecraft.number) ||
        chosen.has(tle_columns(set.second, 3, 7)))
      found.elements.push_back(parsed_set(set, file));
  });
  found.spacecraft.number = found.elements.at(0).catalogue_number();
  for (const ElementSet& set : found.elements) {
    if (!set.object_id().empty()) found.spacecraft.id = set.object_id();
  }
  found.file.rows = found.elements.size();
  found.file.settings = {{"position_frame", "TEME"}};
  return found;
}

}  // namespace attitude::detail
