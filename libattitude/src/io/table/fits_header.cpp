#include "io/table/fits_header.hpp"

#include <fitsio.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "io/table/fits_bytes.hpp"

namespace attitude::detail {
namespace {

std::string as_card(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  text.resize(fits_card, ' ');
  return text;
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
  whole.add_text("CHECKSUM", "0000000000000000", "HDU checksum");
  whole.add_text("DATASUM", std::to_string(data_sum), "data checksum");
  std::string bytes = whole.cards_ + as_card("END");
  bytes.resize(padded_to_block(bytes.size()), ' ');

  // CHECKSUM is the complement of the sum so far, encoded as 16 characters that replace the zeros,
  // so that the whole HDU then sums to all ones.
  std::array<char, 17> encoded{};
  fits_encode_chksum(add_checksums(fits_checksum(bytes), data_sum), TRUE, encoded.data());
  constexpr std::size_t value_column = 11;
  return bytes.replace(cards_.size() + value_column, 16, encoded.data());
}

}  // namespace attitude::detail
