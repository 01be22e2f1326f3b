#include "io/formats/orbit_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"

namespace attitude::detail {
namespace {

enum class NameKind { none, number, designator, other };

// The kind of a name, and its one spelling.
std::pair<NameKind, std::string> plain_name(std::string_view text) {
  std::string name = to_upper(trim(text));
  if (name == "UNKNOWN" || name == "N/A") name.clear();
  std::erase_if(name, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  if (name.empty()) return {NameKind::none, name};
  const std::size_t digits = name.find_first_not_of("0123456789");
  if (digits == std::string::npos)
    return {NameKind::number, name.substr(std::min(name.find_first_not_of('0'), name.size() - 1))};
  // A designator is a year of two or four digits, a launch of three, and up to three letters.
  const bool ends_in_letters =
      name.size() <= digits + 3 &&
      std::ranges::all_of(name.substr(digits), [](char c) { return c >= 'A' && c <= 'Z'; });
  if (ends_in_letters && (digits == 5 || digits == 7))
    return {NameKind::designator, name.substr(digits - 5)};
  return {NameKind::other, name};
}

}  // namespace

bool SpacecraftNames::has(std::string_view text) const {
  const auto wanted = plain_name(text);
  return wanted.first != NameKind::none &&
         std::ranges::count(std::array{plain_name(id), plain_name(number), plain_name(name)},
                            wanted) > 0;
}

// A spacecraft goes by several names, so `name` can only confirm.
bool SpacecraftNames::contradicts(std::string_view text) const {
  const NameKind kind = plain_name(text).first;
  return kind != NameKind::none && !has(text) &&
         (plain_name(id).first == kind || plain_name(number).first == kind);
}

std::string SpacecraftNames::describe() const {
  Names all;
  for (const std::string& text : {number, id, name}) {
    if (!text.empty()) all.push_back(excerpt(text));
  }
  if (all.size() < 2) return join(all);
  return fmt::format("{} ({})", all[0], join({all.begin() + 1, all.end()}));
}

}  // namespace attitude::detail
