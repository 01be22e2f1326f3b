#include "cli/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/log.hpp"
#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

std::string flag_of_cure(const Diagnostic::Cure& cure) {
  if (cure.key.find('.') != std::string::npos)
    return fmt::format("--set {}={}", cure.key, cure.value.empty() ? "..." : cure.value);
  return detail::flag_of(cure.key) + (cure.value.empty() ? "" : " " + cure.value);
}

// A text may start with a path and a colon. This is their length, or else 0.
std::size_t length_of_place(const std::string& text) {
  const std::size_t colon = text.find(": ");
  const bool is_path = text.find_first_of("/[") < std::min(colon, text.find(' '));
  return is_path && colon != std::string::npos ? colon : 0;
}

std::string first_sentence(const std::string& text) {
  std::string first =
      text.substr(0, std::min(text.find(". ", length_of_place(text)), text.find('\n')));
  return first.erase(first.find_last_not_of(".:") + 1);
}

// Of a long path, only the file and its folder stay.
std::string with_short_place(const std::string& text) {
  const std::size_t last = text.rfind('/', length_of_place(text));
  const std::size_t cut = last == std::string::npos || last == 0 ? 0 : text.rfind('/', last - 1);
  constexpr std::size_t least_saved = 12;
  return cut == std::string::npos || cut < least_saved ? text : "..." + text.substr(cut);
}

std::string when_text(const Diagnostic& one, const Track& track) {
  if (!one.worst_time && !(one.span && std::isfinite(one.span->start))) return "";
  const double time = one.worst_time ? *one.worst_time : one.span->start;
  const bool is_instant = !one.span || one.span->duration() == 0.0;
  const std::optional<std::string> utc = utc_of(track, time);
  constexpr std::size_t to_the_second = 19;
  return fmt::format(", {} {}",
                     is_instant       ? "at"
                     : one.worst_time ? "worst at"
                                      : "from",
                     utc ? utc->substr(0, to_the_second) + " UTC" : fmt::format("{:.3f} s", time));
}

std::string line_of(const Diagnostic& one, const Track& track) {
  // A short warning that has no times in seconds is shown whole. So is one about a setting, which
  // only its advice names.
  constexpr std::size_t most_shown_whole = 150;
  std::string whole = with_short_place(message_of(one));
  if (one.code == "setting_not_applied" ||
      (one.brief.empty() && !one.span && whole.size() <= most_shown_whole &&
       whole.find('\n') == std::string::npos))
    return whole.ends_with('.') ? whole.substr(0, whole.size() - 1) : whole;
  std::string cures;
  for (std::size_t k = 0; k < one.cures.size(); ++k) {
    const bool is_alternative = k > 0 && one.cures[k].key == one.cures[k - 1].key;
    cures += (k == 0 ? "; see " : is_alternative ? " or " : ", ") + flag_of_cure(one.cures[k]);
  }
  return with_short_place(one.brief.empty() ? first_sentence(one.text) : one.brief) +
         when_text(one, track) + cures;
}

}  // namespace

std::string message_of(const Diagnostic& diagnostic) { return diagnostic.message(flag_of_cure); }

void warn_of(std::span<const Diagnostic> diagnostics, const Track& track) {
  for (const Diagnostic& one : diagnostics) warn(one.code, line_of(one, track), message_of(one));
}

}  // namespace attitude::pipeline
