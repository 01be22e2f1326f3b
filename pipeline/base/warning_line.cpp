#include "base/warning_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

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

// Such as "; see --row-time instant or centre".
std::string cures_text(const Diagnostic& one, const Diagnostic::Wording& wording) {
  std::string text;
  for (std::size_t k = 0; k < one.cures.size(); ++k) {
    const Diagnostic::Cure& cure = one.cures[k];
    if (k > 0 && cure.key == one.cures[k - 1].key) {
      text += wording ? " or " + cure.value : fmt::format(" or \"{}\"", cure.value);
    } else {
      text += (k == 0 ? "; see " : ", ") + (wording ? wording(cure) : cure.as_setting());
    }
  }
  return text;
}

}  // namespace

std::string warning_line(const Diagnostic& diagnostic, const Track& track,
                         const Diagnostic::Wording& wording) {
  // A short warning that has no times in seconds is shown whole. So is one about a setting, which
  // only its advice names.
  constexpr std::size_t most_shown_whole = 150;
  std::string whole = with_short_place(diagnostic.message(wording));
  const bool is_short = whole.size() <= most_shown_whole && whole.find('\n') == std::string::npos;
  if (diagnostic.code == "setting_not_applied" ||
      (is_short && diagnostic.brief.empty() && !diagnostic.span))
    return whole.ends_with('.') ? whole.substr(0, whole.size() - 1) : whole;
  return with_short_place(diagnostic.brief.empty() ? first_sentence(diagnostic.text)
                                                   : diagnostic.brief) +
         when_text(diagnostic, track) + cures_text(diagnostic, wording);
}

}  // namespace attitude::pipeline
