#include "core/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <numeric>

#include "attitude/core/error.hpp"

namespace attitude::detail {
namespace {

char upper_ascii(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

// The Levenshtein distance, ignoring case, by the method of Wagner and Fischer (1974; from memory).
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t swapped = diagonal + (upper_ascii(letter) == upper_ascii(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({swapped, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

// As C writes them: 0x10, or -0x1.8p3 with a fraction and a power of two.
std::optional<double> parse_hexadecimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  // from_chars takes no prefix, and would take a second sign, "inf" or "nan" in its place.
  if (!equals_ignoring_case(text.substr(0, 2), "0x") ||
      text.find_first_of("0123456789abcdefABCDEF.", 2) != 2)
    return std::nullopt;
  double value = 0.0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data() + 2, end, value, std::chars_format::hex);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return negative ? -value : value;
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string to_upper(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), upper_ascii);
  return result;
}

bool equals_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return upper_ascii(x) == upper_ascii(y); });
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  if (trim(text).empty()) return pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::vector<std::string_view> words(std::string_view text) {
  std::vector<std::string_view> found;
  for (text = trim(text); !text.empty(); text = trim(text.substr(found.back().size()))) {
    found.emplace_back(text.begin(), std::find_if(text.begin(), text.end(),
                                                  [](char c) { return c == ' ' || c == '\t'; }));
  }
  return found;
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i > 0) text += separator;
    text += pieces[i];
  }
  return text;
}

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  double value = 0.0;
  const char* const end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), end, value);
  if (result.ec != std::errc()) return std::nullopt;
  if (result.ptr == end) return value;
  if (upper_ascii(*result.ptr) == 'X') return parse_hexadecimal(text);
  if (upper_ascii(*result.ptr) != 'D') return std::nullopt;
  std::string copy(text);
  copy[result.ptr - text.data()] = 'E';
  const auto again = fast_float::from_chars(copy.data(), copy.data() + copy.size(), value);
  if (again.ec != std::errc() || again.ptr != copy.data() + copy.size()) return std::nullopt;
  return value;
}

std::string percent_encoded(std::string_view text, const std::function<bool(std::size_t)>& also) {
  std::string encoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool is_unsafe = byte > '~' || byte == '%' || (also && also(i));
    encoded += is_unsafe ? fmt::format("%{:02X}", byte) : std::string(1, text[i]);
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* const digits = text.data() + i + 1;
    const bool is_code = text[i] == '%' && i + 2 < text.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += is_code ? static_cast<char>(byte) : text[i];
    if (is_code) i += 2;
  }
  return decoded;
}

std::string utc_now(bool with_microseconds) {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  const auto seconds = std::chrono::floor<std::chrono::seconds>(now);
  const auto rest = std::chrono::floor<std::chrono::microseconds>(now - seconds);
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}{}", fmt::gmtime(std::time_t{seconds.count()}),
                     with_microseconds ? fmt::format(".{:06}", rest.count()) : "");
}

double parse_real(std::string_view text) {
  const double value = parse_number(text).value_or(NAN);
  if (!std::isfinite(value))
    throw UsageError(fmt::format("{} is not a finite number", excerpt(text)));
  return value;
}

double parse_positive(std::string_view text) {
  const double value = parse_real(text);
  if (value <= 0.0) throw UsageError(fmt::format("{} is not above 0", text));
  return value;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "\"";
  for (const char c : text.substr(0, longest)) {
    const auto code = static_cast<unsigned char>(c);
    shown += code < 0x20 || code == 0x7f ? fmt::format("\\x{:02x}", code) : std::string(1, c);
  }
  return shown + (text.size() > longest ? "...\"" : "\"");
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string size_text(double arcsec) {
  if (arcsec >= 3600.0) return fmt::format("{:.3g} deg", arcsec / 3600.0);
  return arcsec >= 999.5 ? fmt::format("{:.3g} arcmin", arcsec / 60.0)
                         : fmt::format("{:.3g} arcsec", arcsec);
}

std::string flag_of(std::string_view key) {
  std::string flag = fmt::format("--{}", key);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

std::string nearest_word(std::string_view word, const std::vector<std::string>& candidates) {
  const auto best = std::min_element(candidates.begin(), candidates.end(),
                                     [word](const std::string& a, const std::string& b) {
                                       return edit_distance(word, a) < edit_distance(word, b);
                                     });
  return best == candidates.end() ? std::string() : *best;
}

std::size_t choose(std::string_view text, const std::vector<std::string>& names,
                   std::string_view what) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (equals_ignoring_case(trim(text), names[i])) return i;
  }
  throw UsageError(fmt::format("{} is not {}; use one of {}", excerpt(text), what, join(names)));
}

}  // namespace attitude::detail
