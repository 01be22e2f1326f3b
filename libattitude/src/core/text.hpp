// Small text helpers shared by the parts of the library.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// Some editors start a UTF-8 file with these bytes, which are no part of its text.
inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

/// Groups of keys and values by their name, as a product's PROVENANCE table holds them.
using Sections = std::map<std::string, std::map<std::string, std::string>>;

std::string_view trim(std::string_view text);
std::string to_upper(std::string_view text);
bool equals_ignoring_case(std::string_view a, std::string_view b);

/// The trimmed pieces between separators. Blank text has none.
std::vector<std::string> split(std::string_view text, char separator);
/// The pieces between runs of blanks.
std::vector<std::string_view> words(std::string_view text);
std::string join(const std::vector<std::string>& pieces, std::string_view separator = ", ");

/// The number that is the whole of `text`, in any locale. Takes a leading plus, Fortran's D
/// exponent (1D1) and C's hexadecimal (0x10). "nan" and "inf" are numbers here.
std::optional<double> parse_number(std::string_view text);
/// The same, but they throw UsageError unless the text is a finite number, or one above 0.
double parse_real(std::string_view text);
double parse_positive(std::string_view text);

/// Writes bytes as %XX (the percent-encoding of RFC 3986 (from memory), section 2.1): the percent
/// sign, every byte above '~', and the byte at each position for which `also` is true.
std::string percent_encoded(std::string_view text,
                            const std::function<bool(std::size_t)>& also = {});
/// The reverse. A percent sign without two hexadecimal digits after it stays as it is.
std::string percent_decoded(std::string_view text);

/// The present UTC in ISO 8601, to the second or to the microsecond.
std::string utc_now(bool with_microseconds = false);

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
