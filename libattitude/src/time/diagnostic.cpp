#include "attitude/series/diagnostic.hpp"

#include <fmt/format.h>

namespace attitude {

std::string Diagnostic::message(const Wording& wording) const {
  std::string worded = advice;
  std::size_t at = 0;
  for (const Cure& cure : cures) {
    std::string name = cure.key;
    if (!cure.value.empty()) name += fmt::format(" = \"{}\"", cure.value);
    if (wording) name = wording(cure);
    at = worded.find("{}", at);
    if (at == std::string::npos) break;
    worded.replace(at, 2, name);
    at += name.size();
  }
  return worded.empty() ? text : fmt::format("{}. {}", text, worded);
}

}  // namespace attitude
