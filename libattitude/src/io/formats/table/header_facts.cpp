#include "io/formats/table/header_facts.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/text.hpp"

namespace attitude::detail {
namespace {

// A keyword that HEASoft's tools write into an attitude file or read from one.
struct CarriedKeyword {
  enum class Type { text, logical, integer, real };

  const char* key;
  Type type;
  std::string_view comment;
};

// The four on aberration are those that aberattitude of HEASoft 6.20 writes. The XRT tasks of that
// version read ATTFLAG, and stop if it is not that of the events. The rest are from Swift's flown
// file and, for the nominal pointing, from memory. ATTCORR is our own.
constexpr auto carried_keywords = [] {
  using enum CarriedKeyword::Type;
  return std::to_array<CarriedKeyword>(
      {{"INVABERR", logical, "the annual correction has the opposite sign"},
       {"ABERORB", logical, "QPARAM is corrected for orbital aberration"},
       {"INVOABER", logical, "the orbital correction has the opposite sign"},
       {"FOLOWSUN", logical, "the Sun's place was found for each row"},
       {"ATTFLAG", text, "origin of the attitude"},
       {"AJUMPAPP", logical, "attjumpcorr was applied"},
       {"ATTCORR", text, "corrections applied; see PROVENANCE"},
       {"ALGN_NAM", text, "alignment file that the input names"},
       {"TARG_ID", integer, "number of the target"},
       {"SEG_NUM", integer, "number of the segment"},
       {"RA_NOM", real, "[deg] nominal pointing, as the input gave it"},
       {"DEC_NOM", real, "[deg] nominal pointing, as the input gave it"},
       {"PA_NOM", real, "[deg] nominal roll, as the input gave it"},
       {"RA_PNT", real, "[deg] pointing, as the input gave it"},
       {"DEC_PNT", real, "[deg] pointing, as the input gave it"},
       {"PA_PNT", real, "[deg] roll, as the input gave it"}});
}();

// Some writers put a logical value between quotes, or spell it out.
bool states_true(const Table& table, const std::string& key) {
  const std::string value = to_upper(table.keyword(key).value_or(""));
  return value == "T" || value == "TRUE" || value == "YES" || value == "1";
}

// These keywords are only carried, so one that is malformed is no reason to refuse a file.
std::optional<double> finite_number(std::string_view text) {
  const auto number = parse_number(text);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

double time_zero_in(const Table& table) {
  const auto number = [&table](const std::string& key) {
    return finite_number(table.keyword(key).value_or("")).value_or(0.0);
  };
  if (!to_upper(table.keyword("TIMEUNIT").value_or("s")).starts_with('S')) return 0.0;
  if (table.keyword("SRCTZERO")) return number("SRCTZERO");
  return table.keyword("TIMEZERI") ? number("TIMEZERI") + number("TIMEZERF") : number("TIMEZERO");
}

}  // namespace

SourceFacts facts_in_header(const Table& table) {
  SourceFacts facts{table.keyword("BODYFRM").value_or(""), table.keyword("COSPARID").value_or(""),
                    states_true(table, "ABERRAT")};
  for (const std::string key : {"TELESCOP", "INSTRUME", "OBS_ID", "OBJECT"}) {
    if (const auto value = table.keyword(key)) facts.keywords[key] = *value;
  }
  for (const CarriedKeyword& carried : carried_keywords) {
    auto value = table.keyword(carried.key);
    if (!value) continue;
    if (carried.type == CarriedKeyword::Type::logical) {
      value = states_true(table, carried.key) ? "T" : "F";
    } else if (const auto number = finite_number(*value);
               number && carried.type != CarriedKeyword::Type::text) {
      value = fmt::format("{}", *number);  // One spelling, so that equal values merge.
    }
    facts.processing[carried.key] = *value;
  }
  // A sign means something only for a correction that was applied.
  if (!facts.has_aberration || !states_true(table, "INVABERR")) facts.processing.erase("INVABERR");
  if (!states_true(table, "ABERORB")) facts.processing.erase("ABERORB");
  if (!states_true(table, "ABERORB") || !states_true(table, "INVOABER"))
    facts.processing.erase("INVOABER");
  if (const double zero = time_zero_in(table); zero != 0.0)
    facts.processing["TIMEZERO"] = fmt::format("{}", zero);
  return facts;
}

FitsHeader sample_keywords(const SourceFacts& facts) {
  using enum CarriedKeyword::Type;
  FitsHeader header;
  if (!facts.body.empty())
    header.add_name("BODYFRM", facts.body, "the frame whose attitude QPARAM gives");
  header.add_logical("ABERRAT", facts.has_aberration, "whether QPARAM is corrected for aberration");
  for (const CarriedKeyword& carried : carried_keywords) {
    const auto found = facts.processing.find(carried.key);
    if (found == facts.processing.end()) continue;
    const auto number = finite_number(found->second);
    if (carried.type == logical) {
      header.add_logical(carried.key, found->second == "T", carried.comment);
    } else if (carried.type == text || !number) {
      header.add_name(carried.key, found->second, carried.comment);
    } else if (carried.type == integer && std::abs(*number) < 1e15 &&
               *number == std::floor(*number)) {
      header.add_integer(carried.key, static_cast<std::int64_t>(*number), carried.comment);
    } else {
      header.add_real(carried.key, *number, carried.comment);
    }
  }
  if (const double zero = source_time_zero(facts); zero != 0.0)
    header.add_real("SRCTZERO", zero, "[s] the TIMEZERO that the input had");
  return header;
}

double source_time_zero(const SourceFacts& facts) {
  const auto found = facts.processing.find("TIMEZERO");
  return found == facts.processing.end() ? 0.0 : finite_number(found->second).value_or(0.0);
}

}  // namespace attitude::detail
