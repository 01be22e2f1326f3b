#include "io/formats/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/guidance.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {
namespace {

bool has_columns(const Table& table, const std::vector<std::string>& names) {
  return !names.empty() &&
         std::all_of(names.begin(), names.end(), [&table](const std::string& name) {
           return table.find_column(name).has_value();
         });
}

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
      const int score =
          1 + (has_columns(*table, profile.list("quaternion")) ? 2 : 0) +
          (equals_ignoring_case(table->name, profile.get("hdu").value_or("")) ? 1 : 0);
      if (score > best_score) best = profile;
      best_score = std::max(best_score, score);
    }
  }
  return best;
}

const Table& choose_table(const Source& source, std::vector<const Table*> tables,
                          const Profile& profile) {
  if (tables.size() == 1) return *tables[0];
  const auto narrow = [&tables](const auto& wanted) {
    if (std::any_of(tables.begin(), tables.end(), wanted))
      std::erase_if(tables, std::not_fn(wanted));
  };
  const std::string hdu = profile.get("hdu").value_or("");
  const Table* const named = find_table(source.tables, hdu);
  narrow([&](const Table* table) {
    return table == named || (!hdu.empty() && equals_ignoring_case(table->name, hdu));
  });
  narrow([&](const Table* table) { return has_columns(*table, profile.list("quaternion")); });
  if (tables.size() > 1 && !profile.get("quaternion")) {
    narrow([](const Table* table) { return !quaternion_candidates(*table).empty(); });
  }
  if (tables.size() == 1) return *tables[0];
  const auto likely = std::find_if(tables.begin(), tables.end(), [](const Table* table) {
    return !quaternion_candidates(*table).empty();
  });
  const bool found = likely != tables.end();
  throw ConventionError(fmt::format(
      "{}: {}. The file has:\n{}\n{}", source.file->name(),
      found ? "cannot tell which table holds the attitude" : "no table seems to hold quaternions",
      list_tables(source.tables),
      found ? fmt::format("Choose one by its name or number, as with --hdu {}.", (*likely)->hdu)
            : "If one does, name it with --hdu and its columns with --quaternion."));
}

void find_own_angles(Layout& layout) {
  const Table& table = *layout.table;
  const auto take = [&](const std::string& key, OwnAngles angles,
                        const std::vector<std::string>& names, std::size_t count) {
    if (layout.angles || names.empty()) return;
    const bool in_header = angles.kind == OwnAngles::Kind::axes && layout.profile.get("axis_time");
    if (!in_header) layout.angle_fields = find_fields(table, names, count);
    const auto is_keyword = [&table](const std::string& name) {
      return table.keyword(to_upper(name)).has_value();
    };
    if (in_header ? std::all_of(names.begin(), names.end(), is_keyword)
                  : !layout.angle_fields.empty()) {
      angles.columns = join(names);
      layout.angles = std::move(angles);
    } else if (layout.overrides.contains(key)) {
      throw InputError(fmt::format("{}: {} names {}, but the table has {}", table.place,
                                   flag_of(key), join(names), table.list_columns()));
    }
  };
  // What the user named comes before what the profile would look for.
  for (const bool outright : {true, false}) {
    const auto names_in = [&](const std::string& key) {
      return layout.overrides.contains(key) == outright ? layout.profile.get(key).value_or("") : "";
    };
    take("pointing_columns", {OwnAngles::Kind::pointing}, split(names_in("pointing_columns"), ','),
         3);
    take("euler_columns", {OwnAngles::Kind::euler}, split(names_in("euler_columns"), ','), 3);
    OwnAngles axes{OwnAngles::Kind::axes};
    std::vector<std::string> names;
    for (const AxisColumns& axis : parse_axis_columns(names_in("axis_columns"))) {
      axes.axes.push_back(axis.axis);
      names.insert(names.end(), {axis.ra, axis.dec});
    }
    take("axis_columns", axes, names, names.size());
  }
}

}  // namespace

std::vector<Field> find_fields(const Table& table, const std::vector<std::string>& names,
                               std::size_t count) {
  if (!has_columns(table, names)) return {};
  const std::size_t width = names.size() == 1 ? count : 1;
  std::vector<Field> fields;
  for (const std::string& name : names) {
    const std::size_t index = table.find_column(name).value_or(0);
    const Column& column = table.columns[index];
    if (!column.is_numeric() || column.width != width) {
      throw InputError(fmt::format(
          "{}: column {} has the format {}, but must hold {} in each row. Name another; the table "
          "has {}.",
          table.place, column.name, column.format, counted(width, "number"), table.list_columns()));
    }
    for (std::size_t element = 0; element < width; ++element) fields.push_back({index, element});
  }
  return fields;
}

const Table& require_table(const Source& source, const std::string& hdu) {
  if (const Table* const table = find_table(source.tables, hdu)) return *table;
  throw InputError(fmt::format("{}: there is no table [{}]. The file has:\n{}", source.file->name(),
                               hdu, list_tables(source.tables)));
}

std::optional<std::size_t> find_time_column(const Table& table, const Profile& profile) {
  const auto named = profile.get("time_column");
  if (const auto index = table.find_column(named.value_or("TIME"));
      index || (named && !profile.get("telescope")))
    return index;
  const auto dates =
      std::find_if(table.columns.begin(), table.columns.end(),
                   [](const Column& column) { return column.type == Column::Type::date; });
  return dates == table.columns.end() ? std::nullopt
                                      : std::optional<std::size_t>(dates - table.columns.begin());
}

Layout layout_of(const Table& table, const Profile& profile, const Settings& overrides) {
  Layout layout{&table, profile, overrides};
  layout.quaternion = find_fields(table, profile.list("quaternion"), 4);
  find_own_angles(layout);
  // Quaternions under another name are better than angles, so the user is asked about them.
  const bool angles_alone = layout.quaternion.empty() && !layout.angle_fields.empty() &&
                            (!profile.get("quaternion") || (!overrides.contains("quaternion") &&
                                                            quaternion_candidates(table).empty()));
  if (angles_alone) layout.profile.set("quaternion", "none");
  const auto time = overrides.contains("time_column")
                        ? table.find_column(profile.get("time_column").value_or("TIME"))
                        : find_time_column(table, profile);
  if ((layout.quaternion.empty() && !angles_alone) || !time || !missing_settings(layout).empty()) {
    throw ConventionError(explain_unreadable(layout));
  }
  const Column& column = table.columns[*time];
  if (column.type == Column::Type::other ||
      (column.is_numeric() && column.width != 1 && column.width != 2)) {
    throw InputError(
        fmt::format("{}: column {} has the format {}, but must hold one time in each row. Name "
                    "another with --time-column.",
                    table.place, column.name, column.format));
  }
  layout.time = {*time};
  if (const auto convention = profile.get("euler_convention"); convention && layout.angles) {
    layout.angles->euler_convention = EulerConvention::parse(*convention);
  }
  layout.rates = find_fields(table, profile.list("rate_columns"), 3);
  if (layout.rates.empty() && profile.get("rate_columns")) {
    throw InputError(fmt::format("{}: --rate-columns names {}, but the table has {}", table.place,
                                 join(profile.list("rate_columns")), table.list_columns()));
  }
  return layout;
}

Layout find_layout(const Source& source, const LoadOptions& options) {
  const auto [table, profile] = choose_table_and_profile(source, options);
  return layout_of(*table, profile, options.settings);
}

std::pair<const Table*, Profile> choose_table_and_profile(const Source& source,
                                                          const LoadOptions& options) {
  std::string hdu = source.input.hdu;
  if (hdu.empty()) hdu = Profile().set(options.settings).get("hdu").value_or("");
  std::vector<const Table*> tables;
  for (const auto& table : source.tables) tables.push_back(table.get());
  if (!hdu.empty()) tables = {&require_table(source, hdu)};

  Profile profile = options.profile ? *options.profile : recognise(tables).value_or(Profile());
  // The mission's name vouches for the order of its own columns only.
  if (!options.profile && options.settings.contains("quaternion") &&
      split(to_upper(options.settings.at("quaternion")), ',') !=
          split(to_upper(profile.get("quaternion").value_or("")), ',')) {
    profile.set("order", "none");
  }
  profile.set(options.settings);
  return {&choose_table(source, tables, profile), profile};
}

}  // namespace attitude::detail
