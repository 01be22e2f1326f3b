#include "io/sensors/number_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "io/formats/table/header_facts.hpp"
#include "io/formats/table/time_checks.hpp"

namespace attitude::detail {
namespace {

Settings overrides_for(const SensorTable& entry, const LoadOptions& options) {
  Settings all = entry.input.settings;
  all.merge(with_roles(options.settings, role::reading));
  return all;
}

bool is_fill_value(double value, const FillValues& fills, const Column& column) {
  return std::ranges::any_of(fills.numbers, [&](double fill) {
    return value == (column.type == Column::Type::float32 ? static_cast<float>(fill) : fill);
  });
}

}  // namespace

NumberTable::NumberTable(const SensorTable& entry, const LoadOptions& options)
    : entry_(entry),
      options_(options),
      settings_(options.profile.value_or(Profile()), overrides_for(entry, options), used_),
      source_(Source::open(entry.input)) {
  source_.open_as_table(TableUse::other);
  const std::string hdu = entry.input.hdu.empty() ? settings_.hdu.value_or("") : entry.input.hdu;
  const auto found = std::ranges::find_if(
      source_.tables, [&entry](const auto& table) { return has_columns(*table, entry.columns); });
  // A profile's table is that of the attitude, which this need not be.
  const bool is_named = !hdu.empty() && (!entry.input.hdu.empty() || settings_.hdu.is_forced());
  if (!is_named && found == source_.tables.end()) {
    throw InputError(fmt::format(
        "{}: no table has the columns {}. The file has:\n{}\nCorrect columns in {}.",
        source_.file->name(), join(entry.columns), list_tables(source_.tables), entry.place));
  }
  table_ = is_named ? &source_.table(hdu) : found->get();
}

std::vector<Field> NumberTable::fields(const Names& names, std::size_t count,
                                       std::string_view key) const {
  if (names.size() != 1 && names.size() != count)
    throw UsageError(
        fmt::format("{}: {} names {}, but {} are needed, or one that holds as many values",
                    entry_.place, key, counted(names.size(), "column"), count));
  std::vector<Field> found = find_fields(*table_, names, count);
  if (!found.empty()) return found;
  throw InputError(fmt::format("{}: looked for {}, found {}.\nCorrect {} in {}.", table_->place,
                               join(names), table_->list_columns(), key, entry_.place));
}

NumberTable::Rows NumberTable::read(const std::vector<Field>& wanted) const {
  const Table& table = *table_;
  const std::vector<std::size_t> time_columns = find_time_columns(table, settings_);
  if (time_columns.empty()) {
    throw InputError(fmt::format(
        "{}: there is no column {}; the table has {}.\nName its times with time_column in {}.",
        table.place, settings_.time_column.value_or("TIME"), table.list_columns(), entry_.place));
  }
  TimeAxis axis = read_time_axis(table, time_columns, settings_, options_.leap_seconds.value());
  if (settings_.row_time) allow_for_bins(table, settings_, axis);
  const std::vector<RowRule> rules = settings_.valid.value_or({});
  const FillValues fills = settings_.fill_values.value_or({});
  std::vector<Field> all = wanted;
  append(all, axis.fields);
  const std::size_t first_rule = all.size();
  all.reserve(first_rule + rules.size());
  for (const RowRule& rule : rules) all.push_back(field_of_rule(table, rule));

  Rows rows{{.clock = axis.clock, .source = table.place, .facts = facts_in_header(table)}};
  std::vector<double>& times = rows.head.times;
  times.reserve(table.rows);
  rows.values.reserve(wanted.size() * table.rows);
  std::vector<double> block_times;
  rows.diagnostics = table.read(all, {1, options_.progress}, [&](const Block& block) {
    block_times.resize(block.rows);
    axis.seconds(block, wanted.size(), block_times);
    for (std::size_t i = 0; i < block.rows; ++i) {
      bool is_valid = true;
      for (std::size_t k = 0; k < rules.size(); ++k)
        is_valid = is_valid && rules[k].passes(block.field(first_rule + k)[i]);
      if (!is_valid) continue;
      const auto is_filled = [&](std::size_t k) {
        return is_fill_value(block.field(k)[i], fills, table.columns[all[k].column]);
      };
      times.push_back(is_filled(wanted.size()) ? std::nan("") : block_times[i]);
      for (std::size_t k = 0; k < wanted.size(); ++k)
        rows.values.push_back(is_filled(k) ? std::nan("") : block.field(k)[i]);
    }
  });
  rows.left_out = table.rows - times.size();
  rows.report = {
      .path = entry_.input.path,
      .hdu = table.name,
      .hash = source_.hash.get(),
      .rows = table.rows,
      .profile = settings_.profile(),
      .fails_checksum = std::ranges::count(rows.diagnostics, "checksum", &Diagnostic::code) > 0,
      .format = "table"};
  check_resolution(table, times, axis);
  check_day_numbers(table, settings_, times, axis);
  if (!times.empty()) check_dates(table, times[times.size() / 2], axis);
  check_leap_days(table, times, axis);
  append(rows.diagnostics, axis.diagnostics);
  for (const auto& [key, value] : entry_.input.settings) {
    if (value == "none" || used_->applied.contains(key)) continue;
    rows.diagnostics.push_back(
        {"setting_not_applied",
         fmt::format("{}: nothing in how it is read depends on this setting", table.place),
         "So {} does not apply to it.",
         {{key}}});
  }
  return rows;
}

}  // namespace attitude::detail
