#include "io/formats/orbit/position_columns.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "attitude/orbit/orbit.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// Takes a unit off the end of the words of a heading. "MS" is as often a millisecond, but never in
// the heading of a position or a velocity.
std::string take_heading_unit(std::string& text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> units = {
      {{"km/s", "KM S,KM SEC,KM PER S,KM PER SEC,KM S 1,KMS,KMPS,KPS"},
       {"m/s", "M S,M SEC,M PER S,M PER SEC,M S 1,MS,MPS"},
       {"km", "KM,KILOMETERS,KILOMETRES"},
       {"m", "M,METERS,METRES"}}};
  for (const auto& [unit, spellings] : units) {
    for (const std::string& spelling : split(spellings, ',')) {
      if (!text.ends_with(" " + spelling)) continue;
      text.resize(text.size() - spelling.size());
      return std::string(unit);
    }
  }
  return {};
}

bool is_word_of(std::string_view list, std::string_view word) {
  return std::ranges::count(words(list), word) > 0;
}

}  // namespace

PositionHeading::PositionHeading(const Column& column) {
  std::string text = to_upper(column.name);
  std::ranges::replace_if(
      text, [](char c) { return (c < 'A' || c > 'Z') && (c < '0' || c > '9'); }, ' ');
  Names rest;
  for (const std::string_view word : words(text)) {
    if (moving_frame_named(word) == MovingFrame::itrf) {
      frame = to_string(MovingFrame::itrf);
    } else if (const Frame named(word); named.is_icrs() || named.kind() == Frame::Kind::of_date) {
      frame = named.name();
    } else if (word != "ECI") {
      rest.emplace_back(word);
    }
  }
  name = join(rest, " ");
  unit = take_heading_unit(name);
  std::erase(name, ' ');
  if (!column.unit.empty()) unit = column.unit;
}

std::vector<Names> obvious_columns(const Table& table, StatePart part) {
  // A # stands for the axis. A vector column has the name without it.
  const std::string_view patterns =
      part == StatePart::position
          ? "# R# POS# POSITION# #POS #POSITION SC# SCPOS# SCPOSITION# SAT# SATPOS# SATPOSITION#"
          : "V# VEL# VELOCITY# #VEL #VELOCITY #DOT SCV# SCVEL# SCVELOCITY# SATV# SATVEL# "
            "SATVELOCITY#";
  std::vector<Names> found;
  std::map<std::pair<std::string, std::string>, Names> triples;  // By their pattern and frame.
  for (const Column& column : table.columns) {
    if (!column.is_numeric() || (column.width != 1 && column.width != 3)) continue;
    const PositionHeading heading(column);
    if (column.width == 3) {
      if (!heading.name.empty() && is_word_of(patterns, heading.name + '#'))
        found.push_back({column.name});
      continue;
    }
    for (std::size_t at = 0; at < heading.name.size(); ++at) {
      std::string pattern = heading.name;
      const char axis = std::exchange(pattern[at], '#');
      if (axis < 'X' || axis > 'Z' || !is_word_of(patterns, pattern)) continue;
      Names& names = triples.try_emplace({pattern, heading.frame}, 3).first->second;
      if (names[axis - 'X'].empty()) names[axis - 'X'] = column.name;
    }
  }
  for (const auto& [key, names] : triples) {
    if (std::ranges::count(names, "") == 0) found.push_back(names);
  }
  return found;
}

}  // namespace attitude::detail
