#include "io/formats/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/guidance.hpp"
#include "io/formats/table/time_axis.hpp"

namespace attitude::detail {
namespace {

bool is_of_mission(const Table& table, const Profile& profile) {
  const std::string telescope = table.keyword("TELESCOP").value_or("");
  const std::vector<std::string> names = profile.list("telescope");
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return equals_ignoring_case(name, telescope);
  });
}

// A mission may have several profiles. The one whose table and columns are there is the best.
std::optional<Profile> recognise(const std::vector<const Table*>& tables) {
  std::optional<Profile> best;
  int best_score = 0;
  for (const Profile& profile : Profile::built_in()) {
    for (const Table* table : tables) {
      if (!is_of_mission(*table, profile)) continue;
      const bool has_attitude = has_columns(*table, profile.list("quaternion"));
      const bool has_name = equals_ignoring_case(table->name, profile.get("hdu").value_or(""));
      // With nothing else to go by, the profile that has a mission's name is its usual one.
      const bool is_usual =
          equals_ignoring_case(profile.name(), table->keyword("TELESCOP").value_or(""));
      const int score = 1 + (has_attitude ? 4 : 0) + (has_name ? 2 : 0) + (is_usual ? 1 : 0);
      if (score > best_score) best = profile;
      best_score = std::max(best_score, score);
    }
  }
  return best;
}

const Table& choose_table(const Source& source, std::vector<const Table*> tables,
                          const SettingValues& settings) {
  if (tables.size() == 1) return *tables[0];
  const auto narrow = [&tables](const auto& wanted) {
    if (std::any_of(tables.begin(), tables.end(), wanted))
      std::erase_if(tables, std::not_fn(wanted));
  };
  const std::string hdu = settings.hdu.peek();
  const Table* const named = find_table(source.tables, hdu);
  narrow([&](const Table* table) {
    return table == named || (!hdu.empty() && equals_ignoring_case(table->name, hdu));
  });
  narrow([&](const Table* table) { return has_columns(*table, settings.quaternion.peek()); });
  narrow([&](const Table* table) { return has_columns(*table, settings.matrix_columns.peek()); });
  const auto has_angles = [&settings](const Table* table) {
    const std::vector<AxisColumns> axes = settings.axis_columns.peek();
    return has_columns(*table, settings.pointing_columns.peek()) ||
           has_columns(*table, settings.euler_columns.peek()) ||
           (!axes.empty() && has_columns(*table, {axes[0].ra, axes[0].dec}));
  };
  if (tables.size() > 1 && !settings.quaternion) {
    narrow([](const Table* table) { return !quaternion_candidates(*table).empty(); });
    narrow(has_angles);
  }
  if (tables.size() == 1) return *tables[0];
  const Table* const likely = likeliest_table(tables);
  const bool found = likely != nullptr;
  throw ConventionError(fmt::format(
      "{}: {}. The file has:\n{}\n{}", source.file->name(),
      found ? "cannot tell which table holds the attitude" : "no table seems to hold quaternions",
      list_tables(source.tables),
      found ? fmt::format("Choose one by its name or number, as with --hdu {}.", likely->hdu)
            : "If one does, name it with --hdu and its columns with --quaternion."));
}

// Of the ways in which a table may give the attitude a second time, takes the first that it has.
void find_own_angles(Layout& layout) {
  const Table& table = layout.table;
  const SettingValues& settings = layout.settings;
  OwnAngles axes{OwnAngles::Kind::axes};
  Names axis_names;
  for (const AxisColumns& axis : settings.axis_columns.peek()) {
    axes.axes.push_back(axis.axis);
    axis_names.insert(axis_names.end(), {axis.ra, axis.dec});
  }
  // What the user named comes before what the profile would look for.
  for (const bool forced : {true, false}) {
    const auto take = [&](const auto& setting, const OwnAngles& angles, const Names& names) {
      if (layout.angles || !setting || setting.is_forced() != forced) return;
      const bool in_header = angles.kind == OwnAngles::Kind::axes && settings.axis_time;
      if (!in_header) layout.angle_fields = find_fields(table, names, angles.width());
      const auto is_keyword = [&table](const std::string& name) {
        return table.keyword(to_upper(name)).has_value();
      };
      if (in_header ? std::ranges::all_of(names, is_keyword) : !layout.angle_fields.empty()) {
        setting.get();  // This marks it as applied.
        layout.angles.emplace(angles).columns = join(names);
      } else if (forced) {
        throw InputError(fmt::format("{}: {} names {}, but the table has {}", table.place,
                                     flag_of(setting.key()), join(names), table.list_columns()));
      }
    };
    take(settings.pointing_columns, {OwnAngles::Kind::pointing}, settings.pointing_columns.peek());
    take(settings.euler_columns, {OwnAngles::Kind::euler}, settings.euler_columns.peek());
    take(settings.axis_columns, axes, axis_names);
  }
  if (layout.angles && layout.angles->kind == OwnAngles::Kind::euler)
    layout.angles->euler_convention = settings.euler_convention.get();
}

}  // namespace

Layout layout_of(const Table& table, const SettingValues& settings) {
  Layout layout{table, settings};
  layout.attitude = settings.matrix_columns
                        ? find_fields(table, *settings.matrix_columns, 9)
                        : find_fields(table, settings.quaternion.value_or({}), 4);
  const auto require = [&table](const auto& setting, const std::string& names, bool is_found) {
    if (is_found || !setting) return;
    throw InputError(fmt::format("{}: {} names {}, but the table has {}", table.place,
                                 flag_of(setting.key()), names, table.list_columns()));
  };
  require(settings.matrix_columns, join(settings.matrix_columns.peek()), !layout.attitude.empty());
  find_own_angles(layout);
  // Quaternions under another name are better than angles, so the user is asked about them.
  const bool angles_alone = layout.attitude.empty() && !layout.angle_fields.empty() &&
                            (!settings.quaternion || (!settings.quaternion.is_forced() &&
                                                      quaternion_candidates(table).empty()));
  Profile stated = settings.profile();
  if (angles_alone) stated.set("quaternion", "none");
  const Names missing = missing_settings(table, stated, layout.angles);
  layout.time = find_time_columns(table, settings);
  if ((layout.attitude.empty() && !angles_alone) || layout.time.empty() || !missing.empty())
    throw ConventionError(
        explain_unreadable(table, angles_alone ? SettingValues(stated) : settings, missing));
  if (settings.stop_column) layout.stop = find_time_columns(table, *settings.stop_column);
  require(settings.stop_column, settings.stop_column.peek(), !layout.stop.empty());
  layout.rates = find_fields(table, settings.rate_columns.value_or({}), 3);
  require(settings.rate_columns, join(settings.rate_columns.peek()), !layout.rates.empty());
  return layout;
}

std::pair<const Table*, SettingValues> choose_table_and_settings(const ReadJob& job) {
  const Source& source = job.source;
  const SettingValues users = job.settings(Profile());
  const std::string hdu = source.input.hdu.empty() ? users.hdu.value_or("") : source.input.hdu;
  std::vector<const Table*> tables;
  for (const auto& table : source.tables) tables.push_back(table.get());
  if (!hdu.empty()) tables = {&source.table(hdu)};

  const auto& chosen = job.options.profile;
  Profile profile = chosen ? *chosen : recognise(tables).value_or(Profile());
  // The mission's name vouches for the order of its own columns only.
  if (!chosen && users.quaternion.is_forced() &&
      !std::ranges::equal(users.quaternion.peek(), profile.list("quaternion"),
                          equals_ignoring_case))
    profile.set("order", "none");
  if (!chosen && users.matrix_columns) profile.set("direction", "none");
  const SettingValues settings = job.settings(profile);
  return {&choose_table(source, tables, settings), settings};
}

}  // namespace attitude::detail
