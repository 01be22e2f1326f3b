#include "io/formats/table/guidance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/column_survey.hpp"
#include "io/formats/table/time_axis.hpp"

namespace attitude::detail {
namespace {

// Whether the names differ in one place only, as in Q1 Q2 Q3 Q4 or qx qy qz qw.
bool look_like_components(std::span<const Column> four) {
  const std::string& first = four[0].name;
  std::size_t differing = 0;
  for (const Column& column : four) {
    if (!column.is_numeric() || column.width != 1 || column.name.size() != first.size())
      return false;
  }
  for (std::size_t i = 0; i < first.size(); ++i) {
    const auto differs = [&](const Column& column) { return column.name[i] != first[i]; };
    differing += std::any_of(four.begin(), four.end(), differs) ? 1 : 0;
  }
  return differing == 1;
}

// A table that cannot be read has nothing to offer, and reading it in earnest says why.
std::vector<AttitudeColumns> attitudes_in(const Table& table) try {
  return ColumnSurvey(table).attitudes();
} catch (const InputError&) {
  return {};
}

std::string flags_to_add(const std::vector<std::string>& keys) {
  std::string text;
  for (const SettingInfo& info : profile_settings()) {
    if (std::find(keys.begin(), keys.end(), info.key) == keys.end()) continue;
    text +=
        fmt::format("\n  {:<38}{}", fmt::format("{} {}", flag_of(info.key), info.value), info.help);
  }
  return text;
}

std::string built_in_names() {
  std::vector<std::string> names;
  for (const Profile& profile : Profile::built_in()) names.push_back(profile.name());
  return join(names);
}

}  // namespace

std::vector<std::string> quaternion_candidates(const Table& table) {
  std::vector<std::string> candidates;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Column& column = table.columns[i];
    if (column.is_numeric() && column.width == 4) candidates.push_back(column.name);
    if (i + 4 <= table.columns.size() &&
        look_like_components(std::span(table.columns).subspan(i, 4))) {
      candidates.push_back(fmt::format("{},{},{},{}", column.name, table.columns[i + 1].name,
                                       table.columns[i + 2].name, table.columns[i + 3].name));
      i += 3;
    }
  }
  if (candidates.empty()) return candidates;
  std::vector<std::string> confirmed;
  for (const AttitudeColumns& found : attitudes_in(table)) {
    if (std::ranges::count(candidates, join(found.names, ",")) > 0)
      confirmed.push_back(join(found.names, ","));
  }
  return confirmed;
}

const Table* likeliest_table(const std::vector<const Table*>& tables) {
  const Table* best = nullptr;
  for (const Table* table : tables) {
    if ((best == nullptr || table->rows > best->rows) && !attitudes_in(*table).empty())
      best = table;
  }
  return best;
}

std::string options_for(const Settings& settings) {
  std::vector<std::string> flags;
  for (const SettingInfo& info : profile_settings()) {
    const auto found = settings.find(std::string(info.key));
    if (found == settings.end()) continue;
    const bool is_plain = found->second.find_first_of(" []()*?$&;|<>\"") == std::string::npos;
    flags.push_back(
        fmt::format("{0} {1}{2}{1}", flag_of(info.key), is_plain ? "" : "'", found->second));
  }
  return join(flags, " ");
}

Names missing_settings(const Table& table, const Profile& profile,
                       const std::optional<OwnAngles>& angles) {
  const bool is_euler = angles && angles->kind == OwnAngles::Kind::euler;
  Names keys = {"roll_sense"};
  if (profile.get("matrix_columns")) {
    keys.emplace_back("direction");
  } else if (!angles || profile.get("quaternion")) {
    keys.insert(keys.end(), {"quaternion", "order", "direction"});
  }
  if (is_euler) keys.insert(keys.end(), {"euler_convention", "direction"});
  if (profile.get("azimuth_zenith")) {
    std::erase(keys, "roll_sense");
  } else if (!profile.get("alignment")) {
    keys.insert(keys.end(), {"boresight", "roll_axis"});
  }
  const bool states_frame = table.keyword("RADESYS") || table.keyword("RADECSYS") ||
                            table.keyword("COORDSYS") || table.keyword("EQUINOX");
  if (table.is_text && !states_frame) keys.emplace_back("frame");
  std::erase_if(keys, [&profile](const std::string& key) { return profile.get(key).has_value(); });
  return keys;
}

std::string explain_unreadable(const Table& table, const SettingValues& settings, Names missing) {
  const std::vector<AttitudeColumns> candidates = attitudes_in(table);
  const std::string example = candidates.empty() ? "--quaternion COLUMN or Q1,Q2,Q3,Q4"
                                                 : options_for(candidates[0].settings());
  const Names wanted = settings.quaternion.peek();
  if (!wanted.empty() && !has_columns(table, wanted)) {
    return fmt::format(
        "{}: no quaternion column; looked for {}, found {}.\n"
        "Name them with {} and give their order with --order xyzw or wxyz.",
        table.place, join(wanted), table.list_columns(), example);
  }
  const std::string time = settings.time_column.value_or("TIME");
  if (missing.empty()) {
    return fmt::format(
        "{}: no time column; looked for {}, found {}.\nName it with --time-column COLUMN.",
        table.place, time, table.list_columns());
  }
  if (find_time_columns(table, settings).empty()) missing.emplace_back("time_column");
  if (table.is_text && !settings.time_scale && table.keywords.empty())
    missing.emplace_back("time_scale");
  const auto telescope = table.keyword("TELESCOP");
  std::string cause = "the convention is not fully stated";
  if (!settings.name && !table.is_text) {
    cause = telescope ? fmt::format("no profile knows TELESCOP {}", excerpt(*telescope))
                      : "no TELESCOP keyword names the mission";
  }
  return fmt::format(
      "{}: {}, and conventions are never guessed.\nThe table has {}.{}\n"
      "Choose a profile with --profile ({}, or a file), or add:{}{}",
      table.place, cause, table.list_columns(),
      wanted.empty() && !candidates.empty()
          ? fmt::format(" The {} may be {}.", candidates[0].is_matrix ? "matrix" : "quaternion",
                        example)
          : "",
      built_in_names(), flags_to_add(missing),
      candidates.empty() ? "\nFor a table of angles alone, name them with --pointing-columns, "
                           "--euler-columns or --axis-columns."
                         : advice_to_inspect);
}

}  // namespace attitude::detail
