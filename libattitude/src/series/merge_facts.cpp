#include "series/merge_facts.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// A name in capitals, without its blanks and punctuation. Empty for a word that stands for no name.
std::string bare_name(std::string_view name) {
  std::string bare = to_upper(name);
  std::erase_if(bare,
                [](char c) { return std::string_view(" -_./").find(c) != std::string_view::npos; });
  return bare == "UNKNOWN" || bare == "NONE" || bare == "NA" || bare == "TBD" ? "" : bare;
}

// Many spacecraft were renamed after launch, and their files have either name (from memory).
std::string usual_name(std::string_view name) {
  static const std::map<std::string, std::string> aliases = {
      {"GLAST", "FERMI"},  {"FGST", "FERMI"},     {"AXAF", "CHANDRA"},    {"CXO", "CHANDRA"},
      {"ASTROD", "ASCA"},  {"ASTROE2", "SUZAKU"}, {"ASTROEII", "SUZAKU"}, {"ASTROH", "HITOMI"},
      {"ASTROF", "AKARI"}, {"XARM", "XRISM"},     {"XTE", "RXTE"},        {"XMM", "XMMNEWTON"},
      {"SAX", "BEPPOSAX"}, {"GRO", "CGRO"},       {"HUBBLE", "HST"},      {"WEBB", "JWST"},
      {"SIRTF", "SPITZER"}};
  const std::string bare = bare_name(name);
  return aliases.contains(bare) ? aliases.at(bare) : bare;
}

std::string telescope_of(const SourceFacts& facts) {
  return facts.keywords.contains("TELESCOP") ? facts.keywords.at("TELESCOP") : "";
}

// The name that the sources give to one thing, as the first of them spells it; empty if none does.
template <class NameOf>
std::string one_name(std::span<const Telemetry> sources, NameOf name_of, std::string_view what,
                     std::string_view key) {
  const Telemetry* first = nullptr;
  for (const Telemetry& source : sources) {
    const std::string name = usual_name(name_of(source.facts));
    if (name.empty()) continue;
    if (first == nullptr) first = &source;
    if (name == usual_name(name_of(first->facts))) continue;
    throw InputError(fmt::format(
        "{} is of the {} {}, but {} is of {}; process them apart.\nIf these are two names for one "
        "thing, give the right one with {}.",
        source.source, what, excerpt(name_of(source.facts)), first->source,
        excerpt(name_of(first->facts)), flag_of(key)));
  }
  return first == nullptr ? "" : name_of(first->facts);
}

void check_same_aberration(const Telemetry& a, const Telemetry& b) {
  const auto check = [&](bool in_a, bool in_b, std::string_view state) {
    if (in_a == in_b) return;
    throw InputError(fmt::format("{} is {}, but {} is not; process them apart",
                                 (in_a ? a : b).source, state, (in_a ? b : a).source));
  };
  const auto check_keyword = [&](const std::string& key, std::string_view state) {
    check(a.facts.processing.contains(key), b.facts.processing.contains(key), state);
  };
  check(a.facts.has_aberration, b.facts.has_aberration, "corrected for aberration (ABERRAT)");
  check_keyword("INVABERR", "corrected for aberration with the opposite sign (INVABERR)");
  check_keyword("ABERORB", "corrected for orbital aberration (ABERORB)");
  check_keyword("INVOABER", "corrected for orbital aberration with the opposite sign (INVOABER)");
}

}  // namespace

SourceFacts merge_facts(std::span<const Telemetry> sources) {
  SourceFacts all = sources[0].facts;
  all.body = one_name(
      sources, [](const SourceFacts& facts) { return facts.body; }, "body frame", "body_frame");
  all.object_id = one_name(
      sources, [](const SourceFacts& facts) { return facts.object_id; }, "spacecraft", "object_id");
  bool all_have_designators = true;
  for (const Telemetry& source : sources) {
    check_same_aberration(sources[0], source);
    keep_shared(all.keywords, source.facts.keywords);
    keep_shared(all.processing, source.facts.processing);
    all_have_designators = all_have_designators && !bare_name(source.facts.object_id).empty();
  }
  // A correction that any source has must not be applied to the whole.
  std::set<std::string> corrections;
  for (const Telemetry& source : sources) {
    if (!source.facts.processing.contains("ATTCORR")) continue;
    for (const std::string& id : split(source.facts.processing.at("ATTCORR"), ','))
      corrections.insert(id);
  }
  if (!corrections.empty())
    all.processing["ATTCORR"] = join({corrections.begin(), corrections.end()}, ",");
  // One designator makes them one spacecraft, whatever each calls it.
  const std::string name = one_name(all_have_designators ? sources.first(1) : sources, telescope_of,
                                    "spacecraft", "object_name");
  if (!name.empty()) all.keywords["TELESCOP"] = name;
  return all;
}

}  // namespace attitude::detail
