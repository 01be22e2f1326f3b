#include "io/load/facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>

#include "io/table/readable_text.hpp"

namespace attitude::detail {
namespace {

// The user's word outranks the source's, and the source's outranks a profile's.
std::string name_in_force(const Setting<std::string>& setting, const std::string& stated) {
  return readable_text(
      setting.or_header([&] { return stated.empty() ? std::nullopt : std::optional(stated); })
          .peek());
}

void apply_names(Contribution& input, const LoadOptions& options) {
  const SettingValues settings(
      Profile().set(with_roles(input.report.profile.settings(), role::names)),
      with_roles(options.settings, role::names));
  for (Telemetry& part : input.parts) {
    SourceFacts& facts = part.facts;
    facts.body = name_in_force(settings.body_frame, facts.body);
    facts.object_id = name_in_force(settings.object_id, facts.object_id);
    std::string& name = facts.keywords["TELESCOP"];
    name = name_in_force(settings.object_name, name);
    if (name.empty()) facts.keywords.erase("TELESCOP");
  }
  input.report.keywords = input.parts[0].facts.keywords;
}

// Products of one archive must still merge when some are from before ABERRAT was recorded.
void assume_aberration(Contribution& input, const SourceFacts& corrected) {
  for (Telemetry& part : input.parts) {
    part.facts.has_aberration = corrected.has_aberration;
    for (const std::string key : {"INVABERR", "ABERORB", "INVOABER"}) {
      if (corrected.processing.contains(key)) part.facts.processing[key] = "T";
    }
  }
  input.diagnostics.push_back(
      {"aberration_assumed",
       fmt::format("{}: this product is too old to say whether it is corrected for aberration, and "
                   "is taken to be, as another input is. To be sure, make it again.",
                   input.parts[0].source)});
}

// aberattitude of HEASoft 6.20 writes INVABERR = T when it is told to reverse the correction
// (annaber=invert), an option that is meant for testing and doubles the error.
void warn_of_inverted_aberration(Contribution& input) {
  const auto check = [&input](const std::string& key, std::string_view kind, double arcsec) {
    if (!input.parts[0].facts.processing.contains(key)) return;
    input.diagnostics.push_back(
        {.code = "aberration_inverted",
         .text =
             fmt::format("{}: its correction for {} aberration has the opposite sign ({} = T), so "
                         "it is up to {:.0f} arcsec from a corrected attitude. Use the file from "
                         "before that correction.",
                         input.parts[0].source, kind, key, arcsec),
         .size = arcsec,
         .unit = "arcsec"});
  };
  check("INVABERR", "annual", 41.0);
  check("INVOABER", "orbital", 10.0);
}

// Messages have always merged, whoever wrote them. Beside one that names no instrument, ours are
// therefore read as it is, rather than refused for giving other angles.
void read_messages_alike(std::span<Contribution> inputs) {
  const auto is_message = [](const Contribution& input) { return input.report.format == "aem"; };
  const auto is_assumed = [](const Contribution& input) {
    return std::ranges::count(input.diagnostics, "boresight_assumed", &Diagnostic::code) > 0;
  };
  const auto plain = std::ranges::find_if(inputs, is_assumed);
  if (plain == inputs.end() || !std::ranges::all_of(inputs, is_message)) return;
  for (Contribution& input : inputs) {
    if (is_assumed(input)) continue;
    const Settings of_clock = with_roles(input.report.profile.settings(), role::clock);
    input.report.profile = Profile(plain->report.profile).set(of_clock);
    input.diagnostics.push_back(
        {"notes_ignored",
         fmt::format(
             "{}: the instrument and the settings in its comments are not used, as {} has none",
             input.report.path.string(), plain->report.path.string()),
         "To give both the same, add {}.",
         {{"profile"}}});
  }
}

void warn_of_roll_signs(Contribution& input, const LoadOptions& options) {
  if (options.settings.contains("roll_sense")) return;
  for (const NamedInstrument& named : options.instruments) {
    if (!named.lacks_roll_sign) continue;
    const Instrument used = named.on(input.report.profile);
    if (used.roll_sense() == RollSense::west && used.roll_offset().degrees() == 0.0) continue;
    input.diagnostics.push_back(
        {"roll_sign_assumed",
         fmt::format(
             "the teldef file of {} has no ROLLSIGN, so roll is counted as in the profile {}. "
             "HEASoft takes ROLLSIGN = +1, and gives another roll for the same RA and Dec",
             named.name, input.report.profile.name()),
         "To choose, add ROLLSIGN to a copy of the file; or for HEASoft's sense, give {}.",
         {{"roll_sense", "west"}}});
  }
}

// These two say which corrections HEASoft has applied, and its tools ask for them.
void warn_of_mixed_processing(std::span<Contribution> inputs) {
  for (const std::string key : {"ATTFLAG", "AJUMPAPP"}) {
    const auto states_it = [&key](const Contribution& input) {
      return input.parts[0].facts.processing.contains(key);
    };
    const auto value_in = [&key](const Contribution& input) {
      return input.parts[0].facts.processing.at(key);
    };
    const auto first = std::ranges::find_if(inputs, states_it);
    const auto other = std::find_if(first, inputs.end(), [&](const Contribution& input) {
      return states_it(input) && value_in(input) != value_in(*first);
    });
    if (other == inputs.end()) continue;
    other->diagnostics.push_back(
        {"processing_differs",
         fmt::format("{} has {} = {}, but {} has {}. They were not corrected alike, and the "
                     "keyword is not carried forward. To keep it, process them apart.",
                     other->parts[0].source, key, value_in(*other), first->parts[0].source,
                     value_in(*first))});
  }
}

}  // namespace

void settle_facts(std::span<Contribution> inputs, const LoadOptions& options) {
  const auto corrected = std::ranges::find_if(inputs, [](const Contribution& input) {
    const SourceFacts& facts = input.parts[0].facts;
    return facts.has_aberration || facts.processing.contains("ABERORB");
  });
  for (Contribution& input : inputs) {
    apply_names(input, options);
    warn_of_inverted_aberration(input);
    if (input.omits_aberration && corrected != inputs.end())
      assume_aberration(input, corrected->parts[0].facts);
  }
  warn_of_mixed_processing(inputs);
  read_messages_alike(inputs);
  warn_of_roll_signs(inputs[0], options);
}

}  // namespace attitude::detail
