#include "attitude/series/diagnostic.hpp"

#include <fmt/format.h>

namespace attitude {

std::string Diagnostic::Cure::as_setting() const {
  return value.empty() ? key : fmt::format("{} = \"{}\"", key, value);
}

std::string Diagnostic::message(const Wording& wording) const {
  std::string worded = advice;
  std::size_t at = 0;
  for (const Cure& cure : cures) {
    const std::string name = wording ? wording(cure) : cure.as_setting();
    at = worded.find("{}", at);
    if (at == std::string::npos) break;
    worded.replace(at, 2, name);
    at += name.size();
  }
  return worded.empty() ? text : fmt::format("{}. {}", text, worded);
}

}  // namespace attitude
