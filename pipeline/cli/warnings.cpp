#include "cli/warnings.hpp"

#include <fmt/format.h>

#include "base/log.hpp"
#include "base/warning_line.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {
namespace {

std::string flag_of_cure(const Diagnostic::Cure& cure) {
  if (cure.key.find('.') != std::string::npos)
    return fmt::format("--set {}={}", cure.key, cure.value.empty() ? "..." : cure.value);
  return detail::flag_of(cure.key) + (cure.value.empty() ? "" : " " + cure.value);
}

}  // namespace

std::string message_of(const Diagnostic& diagnostic) { return diagnostic.message(flag_of_cure); }

void warn_of(std::span<const Diagnostic> diagnostics, const Track& track) {
  for (const Diagnostic& one : diagnostics)
    warn(one.code, warning_line(one, track, flag_of_cure), message_of(one));
}

}  // namespace attitude::pipeline
