#include "io/formats/ccsds/aem_notes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <map>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/format.hpp"
#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

// A line of an AEM is ASCII, and has up to 254 characters (CCSDS 504.0-B-2; from memory). A long
// value therefore goes on in further lines with the same key.
std::string note_line(std::string_view key, std::string_view value) {
  constexpr std::size_t piece = 200;
  const std::string encoded =
      percent_encoded(value, [value](std::size_t i) { return value[i] <= ' '; });
  std::string lines;
  for (std::size_t at = 0; at < encoded.size(); at += piece)
    lines += fmt::format("COMMENT {}{} = {}\n", aem_note_prefix, key, encoded.substr(at, piece));
  return lines;
}

Settings settings_to_note(const Dataset& dataset) {
  Profile profile = dataset.profile;
  const auto& used = dataset.track.options().instrument;
  const auto stated = profile.instrument();
  if (used && !(stated && stated->same_as(*used))) profile.set_instrument(*used);
  Settings settings =
      with_roles(profile.settings(), role::instrument | role::treatment | role::events);
  for (const std::string key : {"name", "caveat"}) {
    if (const auto value = profile.get(key)) settings[key] = *value;
  }
  return settings;
}

// The epoch is a day and its seconds, because a fraction of a day would be rounded.
std::string clock_notes(const Clock& clock) {
  std::string lines = note_line("epoch_mjd", fmt::format("{}", clock.epoch.mjd)) +
                      note_line("epoch_seconds", fmt::format("{}", clock.epoch.seconds)) +
                      note_line("time_scale", to_string(clock.scale));
  if (clock.scale == TimeScale::utc)
    lines += note_line("utc_seconds", clock.skips_leap_seconds ? "calendar" : "elapsed");
  if (clock.utc_correction) {
    lines += note_line("utc_correction", fmt::format("{}", *clock.utc_correction));
    lines += note_line("dates_allow_for_drift", clock.apply_drift ? "yes" : "no");
  }
  if (clock.is_corrected) lines += note_line("clock_is_corrected", "yes");
  return lines;
}

// A segment's notes, with errors that name their line.
class NoteValues {
 public:
  explicit NoteValues(const CcsdsMetadata& metadata)
      : metadata_(metadata), notes_(metadata.segment.notes) {}

  bool has(const std::string& key) const { return notes_.contains(key); }

  template <class Parse>
  auto get(const std::string& key, Parse parse) const {
    if (!has(key)) fail(metadata_.segment.line, key, "it is missing");
    try {
      return parse(percent_decoded(notes_.at(key).value));
    } catch (const UsageError& error) {
      fail(notes_.at(key).line, key, error.what());
    }
  }
  std::string text(const std::string& key) const { return has(key) ? get(key, readable_text) : ""; }
  /// Whether it is the second of the two words.
  bool is_second(const std::string& key, const Names& both) const {
    return get(key, [&both](const std::string& word) { return choose(word, both, "its value"); }) ==
           1;
  }
  bool is_yes(const std::string& key) const { return has(key) && is_second(key, {"no", "yes"}); }

  /// Those whose keys start with `group`, by the rest of the key.
  Settings under(const std::string& group) const {
    Settings found;
    for (const auto& [key, entry] : notes_) {
      if (key.starts_with(group)) found[readable_text(key.substr(group.size()))] = text(key);
    }
    return found;
  }

 private:
  [[noreturn]] void fail(std::size_t line, const std::string& key, std::string_view problem) const {
    metadata_.message.fail(line, fmt::format("the comment {0}{1}: {2}. Correct it, or remove every "
                                             "comment that starts with \"{0}\".",
                                             aem_note_prefix, readable_text(key), problem));
  }

  const CcsdsMetadata& metadata_;
  const std::map<std::string, CcsdsSegment::Entry>& notes_;
};

double parse_noted_number(std::string_view text) {
  const double number = parse_real(text);
  if (std::abs(number) > 1e7) throw UsageError(fmt::format("{} is too large", excerpt(text)));
  return number;
}

Clock noted_clock(const NoteValues& notes, const LeapSeconds& leap_seconds) {
  Clock clock{.epoch = {std::llround(notes.get("epoch_mjd", parse_noted_number)),
                        notes.get("epoch_seconds", parse_noted_number)},
              .scale = notes.get("time_scale", parse_time_scale),
              .leap_seconds = leap_seconds,
              .is_corrected = notes.is_yes("clock_is_corrected")};
  if (clock.scale == TimeScale::utc)
    clock.skips_leap_seconds = notes.is_second("utc_seconds", {"elapsed", "calendar"});
  if (notes.has("utc_correction") || notes.has("dates_allow_for_drift")) {
    clock.utc_correction = notes.get("utc_correction", parse_noted_number);
    clock.apply_drift = notes.is_second("dates_allow_for_drift", {"no", "yes"});
  }
  return clock;
}

TimeSpan noted_dates(const NoteValues& notes, const Clock& clock) {
  const auto seconds = [&clock](const std::string& date) {
    return clock.from_calendar(CalendarTime::from_iso(date), clock.scale);
  };
  return {notes.get("first_date", seconds), notes.get("last_date", seconds)};
}

}  // namespace

std::string aem_note_lines(const Dataset& dataset) {
  const SourceFacts facts = facts_to_write(dataset);
  std::string lines = note_line("notes", std::to_string(aem_notes_version)) +
                      clock_notes(dataset.track.series().clock().value());
  for (const auto& [key, value] : settings_to_note(dataset))
    lines += note_line("profile." + key, value);
  lines += note_line("body", facts.body);
  lines += note_line("object_id", facts.object_id);
  if (facts.has_aberration) lines += note_line("has_aberration", "yes");
  for (const auto& [key, value] : facts.keywords) lines += note_line("keyword." + key, value);
  for (const auto& [key, value] : facts.processing) lines += note_line("processing." + key, value);
  return lines;
}

std::string aem_date_notes(std::string_view date) {
  return note_line("first_date", date) + note_line("last_date", date);
}

std::optional<AemNotes> read_aem_notes(const CcsdsMetadata& metadata,
                                       const LeapSeconds& leap_seconds) {
  const NoteValues notes(metadata);
  if (!notes.has("notes") || notes.get("notes", parse_real) > aem_notes_version)
    return std::nullopt;
  AemNotes found{.clock = noted_clock(notes, leap_seconds)};
  found.written = noted_dates(notes, found.clock);
  for (const auto& setting : notes.under("profile.")) {
    notes.get("profile." + setting.first,
              [&](const std::string& value) { found.profile.set(setting.first, value); });
  }
  found.facts = {notes.text("body"),
                 notes.text("object_id"),
                 notes.is_yes("has_aberration"),
                 {},
                 notes.under("processing.")};
  // Any other key could overwrite a keyword of a product.
  for (const std::string key : {"TELESCOP", "INSTRUME", "OBS_ID", "OBJECT"}) {
    if (notes.has("keyword." + key)) found.facts.keywords[key] = notes.text("keyword." + key);
  }
  return found;
}

const std::optional<AemNotes>& AemNotesReader::read(const CcsdsMetadata& metadata) {
  is_repeat_ =
      notes_ &&
      std::ranges::equal(metadata.segment.notes, parsed_, [](const auto& a, const auto& b) {
        return a.first == b.first && (a.second.value == b.second.value || a.first == "first_date" ||
                                      a.first == "last_date");
      });
  if (notes_ && is_repeat_) {
    notes_->written = noted_dates(NoteValues(metadata), notes_->clock);
  } else {
    notes_ = read_aem_notes(metadata, leap_seconds_);
    parsed_ = metadata.segment.notes;
  }
  return notes_;
}

bool notes_agree(const AemNotes& a, const AemNotes& b) {
  const auto treatment = [](const AemNotes& notes) {
    return with_roles(notes.profile.settings(), ~role::identity);
  };
  return a.clock.utc_correction.has_value() == b.clock.utc_correction.has_value() &&
         a.clock.apply_drift == b.clock.apply_drift && a.clock.same_as(b.clock) &&
         treatment(a) == treatment(b);
}

}  // namespace attitude::detail
