// Small text helpers shared by the parts of the library.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

std::string_view trim(std::string_view text);
std::string to_upper(std::string_view text);
bool equals_ignoring_case(std::string_view a, std::string_view b);

/// The trimmed pieces between separators. Blank text has none.
std::vector<std::string> split(std::string_view text, char separator);
/// The pieces between runs of blanks.
std::vector<std::string_view> words(std::string_view text);
std::string join(const std::vector<std::string>& pieces, std::string_view separator = ", ");

/// The number that is the whole of `text`, in any locale. Takes a leading plus, and Fortran's D
/// exponent. "nan" and "inf" are numbers here.
std::optional<double> parse_number(std::string_view text);

/// Text from a file as a message shows it: quoted, of bounded length, without control characters.
std::string excerpt(std::string_view text);

/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);

/// An angle to three digits: in arcsec, or from a degree up in degrees.
std::string size_text(double arcsec);

/// The flag for a setting's key.
std::string flag_of(std::string_view key);

/// The candidate that the fewest edits turn `word` into.
std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates);

/// The position of `text` among `names`, in any letter case. Throws a UsageError that lists them,
/// and says what `text` was meant to be.
std::size_t choose(std::string_view text, const std::vector<std::string>& names,
                   std::string_view what);

/// The enumerator whose value is the position of `text` among `names`.
template <class Enum, std::size_t N>
Enum parse_enum(std::string_view text, const std::array<std::string_view, N>& names,
                std::string_view what) {
  return static_cast<Enum>(choose(text, {names.begin(), names.end()}, what));
}

}  // namespace attitude::detail
