#include <fmt/format.h>
#include <iconv.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <type_traits>

#include "attitude/core/error.hpp"
#include "io/table/text_table.hpp"

namespace attitude::detail {

File as_utf8(File file) {
  const std::string start = file.read_some(0, 16);
  const bool is_marked = start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF");
  // Without a byte-order mark, UTF-16 shows in the zero byte of each ASCII character.
  const auto has_zeros_at = [&start](std::size_t parity) {
    for (std::size_t i = 0; i < start.size(); ++i) {
      if (i % 2 == parity ? start[i] != '\0' : start[i] < '\t') return false;
    }
    return start.size() >= 4;
  };
  if (!is_marked && !has_zeros_at(0) && !has_zeros_at(1)) return file;
  const bool is_little_endian = is_marked ? start[0] == '\xFF' : has_zeros_at(1);
  iconv_t opened = iconv_open("UTF-8", is_little_endian ? "UTF-16LE" : "UTF-16BE");
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(
        fmt::format("{}: this system cannot read UTF-16; save the file as UTF-8", file.name()));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> converter(
      opened, iconv_close);
  File plain = File::scratch();
  std::string block(copy_bytes, '\0');
  for (std::uint64_t read = is_marked ? 2 : 0, written = 0; read < file.size();) {
    std::string wide = file.read_some(read, block.size() / 2);
    char* from = wide.data();
    char* to = block.data();
    std::size_t unread = wide.size();
    std::size_t room = block.size();
    iconv(converter.get(), &from, &unread, &to, &room);
    if (unread == wide.size()) {
      throw InputError(fmt::format("{}: the UTF-16 text is damaged at byte {}; save it as UTF-8",
                                   file.name(), read));
    }
    plain.write(written, std::span(block).first(block.size() - room));
    read += wide.size() - unread;
    written += block.size() - room;
  }
  plain.set_name(file.name());
  return plain;
}

}  // namespace attitude::detail
