#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// The comment of a card whose value is percent-encoded. Reading such a card decodes it.
inline constexpr std::string_view encoded_text_comment = "UTF-8, with %XX for a byte";

/// The cards of a header that is being written. No text can break the header: characters that FITS
/// does not allow become question marks, and what does not fit its card is cut. Only add_name()
/// keeps any text whole.
class FitsHeader {
 public:
  void add_text(std::string_view key, std::string_view value, std::string_view comment = {});
  /// Text that must read back as it is. If it is long, it goes on in CONTINUE cards. If it is not
  /// ASCII, it is written with %XX for such bytes, and the card's comment says so.
  void add_name(std::string_view key, std::string_view value, std::string_view comment = {});
  void add_integer(std::string_view key, std::int64_t value, std::string_view comment = {});
  /// Writes enough digits to read the same double back. A value that is not finite is left out.
  void add_real(std::string_view key, double value, std::string_view comment = {});
  void add_logical(std::string_view key, bool value, std::string_view comment = {});
  void add_comment(std::string_view text);
  /// Continues on as many cards as it takes.
  void add_history(std::string_view text);
  /// Adds a card of another header unchanged.
  void add_verbatim(std::string_view card) { cards_ += card; }
  void append(const FitsHeader& other);

  /// The bytes of the whole header, with CHECKSUM and DATASUM. Their number does not depend on
  /// `data_sum`.
  std::string finish(std::uint32_t data_sum) const;

 private:
  void add_card(std::string_view key, std::string_view value, std::string_view comment);

  std::string cards_;
};

}  // namespace attitude::detail
