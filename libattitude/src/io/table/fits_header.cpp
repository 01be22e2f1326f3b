#include "io/table/fits_header.hpp"

#include <fitsio.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/text.hpp"
#include "io/table/fits_bytes.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

std::string as_card(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  text.resize(fits_card, ' ');
  return text;
}

bool has_card(std::string_view cards, std::string_view key) {
  for (std::size_t at = 0; at < cards.size(); at += fits_card) {
    if (cards.substr(at).starts_with(key)) return true;
  }
  return false;
}

}  // namespace

void FitsHeader::add_card(std::string_view key, std::string_view value, std::string_view comment) {
  cards_ +=
      as_card(fmt::format("{:<8}= {:<20}{}{}", key, value, comment.empty() ? "" : " / ", comment));
}

void FitsHeader::add_text(std::string_view key, std::string_view value, std::string_view comment) {
  std::string escaped;
  for (const char c : value) {
    const std::size_t size = c == '\'' ? 2 : 1;
    if (escaped.size() + size > longest_fits_text) break;
    escaped.append(size, c);
  }
  // Older readers expect at least eight characters between the quotes.
  if (escaped.size() < 8) escaped.resize(8, ' ');
  add_card(key, fmt::format("'{}'", escaped), comment);
}

// A piece that ends with an ampersand goes on in the next card: the FITS Standard 4.0, section
// 4.2.1.2 (from memory).
void FitsHeader::add_name(std::string_view key, std::string_view value, std::string_view comment) {
  std::string text = readable_text(value);
  const bool is_encoded = !is_ascii(text);
  if (is_encoded) {
    text = percent_encoded(text);
    comment = encoded_text_comment;
  }
  // The comment of an encoded text must not be cut, as it is what has the text decoded.
  const std::size_t last_room = longest_fits_text - (is_encoded ? comment.size() + 3 : 0);
  if (text.size() + static_cast<std::size_t>(std::ranges::count(text, '\'')) <= last_room) {
    add_text(key, text, comment);
    return;
  }
  std::vector<std::string> pieces(1);
  for (const char c : text) {
    const std::size_t size = c == '\'' ? 2 : 1;
    if (pieces.back().size() + size >= longest_fits_text) pieces.emplace_back();
    pieces.back().append(size, c);
  }
  if (pieces.back().size() > last_room) pieces.emplace_back();
  add_card(key, fmt::format("'{}&'", pieces[0]), {});
  for (std::size_t i = 1; i + 1 < pieces.size(); ++i)
    cards_ += as_card(fmt::format("CONTINUE  '{}&'", pieces[i]));
  cards_ += as_card(
      fmt::format("CONTINUE  '{}'{}{}", pieces.back(), comment.empty() ? "" : " / ", comment));
}

void FitsHeader::add_integer(std::string_view key, std::int64_t value, std::string_view comment) {
  add_card(key, fmt::format("{:>20}", value), comment);
}

void FitsHeader::add_real(std::string_view key, double value, std::string_view comment) {
  if (!std::isfinite(value)) return;
  std::string text = to_upper(fmt::format("{}", value));
  if (text.find('.') == std::string::npos) text.insert(std::min(text.find('E'), text.size()), ".0");
  add_card(key, fmt::format("{:>20}", text), comment);
}

void FitsHeader::add_logical(std::string_view key, bool value, std::string_view comment) {
  add_card(key, fmt::format("{:>20}", value ? "T" : "F"), comment);
}

void FitsHeader::add_comment(std::string_view text) {
  cards_ += as_card(fmt::format("COMMENT {}", text));
}

void FitsHeader::add_history(std::string_view text) {
  constexpr std::size_t room = fits_card - std::string_view("HISTORY ").size();
  for (std::size_t at = 0; at < text.size(); at += room)
    cards_ += as_card(fmt::format("HISTORY {}", text.substr(at, room)));
}

void FitsHeader::append(const FitsHeader& other) { cards_ += other.cards_; }

std::string FitsHeader::finish(std::uint32_t data_sum) const {
  FitsHeader whole = *this;
  if (has_card(cards_, "CONTINUE") && !has_card(cards_, "LONGSTRN"))
    whole.add_text("LONGSTRN", "OGIP 1.0", "long texts go on in CONTINUE cards");
  const std::size_t checksum_card = whole.cards_.size();
  whole.add_text("CHECKSUM", "0000000000000000", "HDU checksum");
  whole.add_text("DATASUM", std::to_string(data_sum), "data checksum");
  std::string bytes = whole.cards_ + as_card("END");
  bytes.resize(padded_to_block(bytes.size()), ' ');

  // CHECKSUM is the complement of the sum so far, encoded as 16 characters that replace the zeros,
  // so that the whole HDU then sums to all ones.
  std::array<char, 17> encoded{};
  fits_encode_chksum(add_checksums(fits_checksum(bytes), data_sum), TRUE, encoded.data());
  constexpr std::size_t value_column = 11;
  return bytes.replace(checksum_card + value_column, 16, encoded.data());
}

}  // namespace attitude::detail
