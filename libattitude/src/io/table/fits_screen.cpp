#include "io/table/fits_screen.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/table/fits_bytes.hpp"

namespace attitude::detail {
namespace {

// Every table's header starts with these cards, in this order. If CFITSIO 4.2 cannot read one of
// them, it carries on with uninitialised sizes.
constexpr std::array<std::string_view, 8> opening_keys = {
    "XTENSION", "BITPIX", "NAXIS", "NAXIS1", "NAXIS2", "PCOUNT", "GCOUNT", "TFIELDS"};

// Whether the card has this key, and a whole number of 0 or more as its value.
bool gives_count(std::string_view card, std::string_view key) {
  if (!card.starts_with(fmt::format("{:8}= ", key))) return false;
  std::string_view value = card.substr(0, card.find('/')).substr(10);
  value.remove_prefix(std::min(value.find_first_not_of(' '), value.size()));
  if (value.starts_with('+')) value.remove_prefix(1);
  value = value.substr(0, value.find(' '));
  std::int64_t count = -1;
  const char* const end = value.data() + value.size();
  return std::from_chars(value.data(), end, count).ptr == end && count >= 0;
}

// CFITSIO copies the values that describe a column into buffers sized for a standard quoted string.
// A malformed card can hold a longer value, which would overrun them.
bool overruns_column(std::string_view card) {
  constexpr std::array<std::string_view, 4> roots = {"TTYPE", "TFORM", "TNULL", "TDIM"};
  const std::size_t equals = card.find('=');
  if (equals == std::string_view::npos ||
      std::none_of(roots.begin(), roots.end(),
                   [card](auto root) { return card.starts_with(root); }))
    return false;
  const std::string_view value = trim(card.substr(equals + 1));
  if (equals == 8 && card[9] == ' ' && value.starts_with('\'')) return false;
  return value.starts_with('(') ||
         (value.starts_with('\'') ? value : value.substr(0, value.find_first_of(" /"))).size() >
             longest_fits_text;
}

}  // namespace

void screen_header(const File& file, std::uint64_t start, int hdu) {
  const auto refuse = [&](std::string_view fault) {
    throw InputError(
        fmt::format("{}: the header of HDU {} {}; fetch the file again", file.name(), hdu, fault));
  };
  bool is_table = false;
  std::size_t number = 0;
  for (std::uint64_t at = start; at < start + most_header_bytes; at += fits_block) {
    const std::string block = file.read_some(at, fits_block);
    if (block.size() < fits_block) refuse("is cut short");
    for (std::size_t offset = 0; offset < fits_block; offset += fits_card, ++number) {
      const std::string_view card = std::string_view(block).substr(offset, fits_card);
      if (number == 0) {
        is_table = card.substr(0, card.find('/')).find("TABLE") != std::string_view::npos;
      } else if (is_table && number < opening_keys.size() &&
                 !gives_count(card, opening_keys.at(number))) {
        refuse(fmt::format("is damaged (card {} must give {} as a count)", number + 1,
                           opening_keys.at(number)));
      } else if (overruns_column(card)) {
        refuse(fmt::format("is damaged (card {} has no valid value)", number + 1));
      }
      if (card.starts_with("END     ")) return;
    }
  }
  // CFITSIO would search on through all of a large file.
  refuse(fmt::format("has no END in its first {} MiB", most_header_bytes / mebibyte));
}

}  // namespace attitude::detail
