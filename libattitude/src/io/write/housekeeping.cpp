#include "io/write/housekeeping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/load/formats.hpp"
#include "io/table/row_rule.hpp"
#include "io/write/screening.hpp"
#include "series/gaps.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// START and STOP, or what the input's own settings call them.
bool has_start_and_stop(const Table& table, const Input& input) {
  const SettingValues own(Profile(), input.settings);
  return !find_time_columns(table, own.time_column.value_or("START")).empty() &&
         !find_time_columns(table, own.stop_column.value_or("STOP")).empty();
}

template <class Fits>
std::vector<const Table*> tables_that(const Source& source, const Fits& fits) {
  if (!source.input.hdu.empty() && !source.tables.empty()) {
    const Table& named = source.table(source.input.hdu);
    return fits(named) ? std::vector{&named} : std::vector<const Table*>();
  }
  std::vector<const Table*> found;
  for (const auto& table : source.tables) {
    if (fits(*table)) found.push_back(table.get());
  }
  return found;
}

std::vector<const Table*> tables_with_column(const Source& source, const std::string& column) {
  return tables_that(
      source, [&column](const Table& table) { return table.find_column(column).has_value(); });
}

Source open_other_table(const Input& input, bool with_hash = false) {
  Source source = Source::open(input, with_hash);
  source.open_as_table(TableUse::other);
  return source;
}

void add_new(Diagnostics& warnings, const Diagnostics& more) {
  for (const Diagnostic& one : more) {
    const auto is_same = [&one](const Diagnostic& other) {
      return other.message() == one.message();
    };
    if (std::ranges::none_of(warnings, is_same)) warnings.push_back(one);
  }
}

// A row with the verdict of a rule. It stands for an instant, or with a STOP column for an
// interval.
struct JudgedRow {
  TimeSpan span;
  bool passes = true;
};

std::vector<JudgedRow> judged_rows(const Table& table, const TableTimes& axis, const RowRule* rule,
                                   Diagnostics& warnings) {
  std::vector<Field> fields = axis.fields();
  if (rule != nullptr) fields.push_back(field_of_rule(table, *rule));
  std::vector<JudgedRow> rows(table.rows);
  std::vector<double> starts;
  std::vector<double> stops;
  add_new(warnings, table.read(fields, {}, [&](const Block& block) {
    axis.convert(block, starts);
    axis.convert(block, stops, axis.column_count() - 1);
    for (std::size_t i = 0; i < block.rows; ++i) {
      rows[block.first_row + i] = {
          {starts[i], stops[i]},
          rule == nullptr || rule->passes(block.field(fields.size() - 1)[i])};
    }
  }));
  add_new(warnings, axis.diagnostics());
  return rows;
}

// Returns the time that the rows cover, and the part of it in which the rule fails. The time
// between two instants is covered unless it is a gap, and fails if either of them does.
std::pair<std::vector<TimeSpan>, std::vector<TimeSpan>> cover_of(std::vector<JudgedRow> rows) {
  std::erase_if(rows, [](const JudgedRow& row) {
    return !is_plausible_time(row.span.start) || !(row.span.duration() >= 0.0);
  });
  std::ranges::sort(rows, {}, [](const JudgedRow& row) { return row.span.start; });
  std::vector<TimeSpan> covered;
  std::vector<TimeSpan> failing;
  const auto add = [&](const TimeSpan& span, bool passes) {
    for (std::vector<TimeSpan>* const spans : {&covered, passes ? nullptr : &failing}) {
      if (spans == nullptr) continue;
      if (spans->empty() || spans->back().stop != span.start) spans->push_back(span);
      spans->back().stop = span.stop;
    }
  };
  std::vector<double> times;
  std::vector<bool> passes;
  for (const JudgedRow& row : rows) {
    if (row.span.duration() > 0.0) {
      add(row.span, row.passes);
    } else if (!times.empty() && times.back() == row.span.start) {
      passes.back() = passes.back() && row.passes;
    } else {
      times.push_back(row.span.start);
      passes.push_back(row.passes);
    }
  }
  const std::vector<std::size_t> gaps =
      times.empty() ? std::vector<std::size_t>() : find_gaps(times, {}, {}).open;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (!std::ranges::binary_search(gaps, i))
      add({times[i], times[i + 1]}, passes[i] && passes[i + 1]);
  }
  return {covered, failing};
}

}  // namespace

std::vector<TimeSpan> read_gti_file(const Input& input, const Dataset& dataset, GoodTimes& good,
                                    std::string* hash) {
  Diagnostics& warnings = good.diagnostics;
  const Source source = open_other_table(input, hash != nullptr);
  if (hash != nullptr) *hash = source.hash.get();
  std::vector<const Table*> tables = tables_that(
      source, [&input](const Table& table) { return has_start_and_stop(table, input); });
  if (tables.empty()) {
    throw InputError(fmt::format(
        "{}: GTIs are read from a table with the columns START and STOP. The file has:\n{}",
        source.file->name(), list_tables(source.tables)));
  }
  const auto is_gti = [](const Table* table) {
    return to_upper(table->name).find("GTI") != std::string::npos;
  };
  if (std::ranges::any_of(tables, is_gti)) std::erase_if(tables, std::not_fn(is_gti));
  const Table& table = *tables[0];
  good.excludes_occultation |= table.keyword(occultation_keyword) == "T";
  good.excludes_saa |= table.keyword(saa_keyword) == "T";
  if (tables.size() > 1) {
    warnings.push_back(
        {"several_gti_tables",
         fmt::format(
             "{}: the file has {} tables of GTIs, and only this one is used. Choose another "
             "with FILE[HDU].",
             table.place, tables.size())});
  }
  std::vector<TimeSpan> spans;
  for (const JudgedRow& row : judged_rows(
           table,
           TableTimes(table, "gti", input.settings, AttitudeTimes::of(dataset), {"START", "STOP"}),
           nullptr, warnings)) {
    if (!(row.span.duration() >= 0.0)) {
      throw InputError(
          fmt::format("{}: row {} runs from {} to {} s, which is no interval; correct it",
                      table.place, spans.size() + 1, row.span.start, row.span.stop));
    }
    spans.push_back(row.span);
  }
  return spans;
}

Housekeeping::Housekeeping(const Dataset& dataset, const std::vector<Input>& files)
    : dataset_(dataset) {
  for (const Input& file : files) files_.push_back(open_other_table(file));
}

void Housekeeping::report_unused(Diagnostics& warnings,
                                 std::span<const std::filesystem::path> excused) const {
  for (const Source& file : files_) {
    if (used_.contains(&file) || std::ranges::count(excused, file.input.path) > 0) continue;
    warnings.push_back(
        {"housekeeping_unused",
         fmt::format("{}: it has no column that was named, so it was not used. It has:\n{}",
                     file.file->name(), list_tables(file.tables))});
  }
}

void Housekeeping::expect_use_of(const std::string& column) {
  for (const Source& file : files_) {
    if (!tables_with_column(file, column).empty()) used_.insert(&file);
  }
}

void Housekeeping::for_each_table_with(
    const std::string& column, const std::string& user,
    const std::function<void(const Table&, const TableTimes&)>& take, std::string_view hint) {
  std::vector<std::string> searched;
  bool is_found = false;
  const auto search = [&](const Source& source, const auto& axis_of) {
    const auto tables = tables_with_column(source, column);
    if (tables.empty()) {
      searched.push_back(
          fmt::format("{} has:\n{}", source.file->name(), list_tables(source.tables)));
      return;
    }
    take(*tables[0], axis_of(*tables[0]));
    is_found = true;
  };
  expect_use_of(column);
  for (const Source& source : files_) {
    search(source, [&](const Table& table) {
      const bool has_intervals = has_start_and_stop(table, source.input);
      return TableTimes(table, "housekeeping", source.input.settings, AttitudeTimes::of(dataset_),
                        has_intervals ? Names{"START", "STOP"} : Names{"TIME"});
    });
  }
  for (std::size_t i = 0, count = is_found ? 0 : dataset_.inputs.size(); i < count; ++i) {
    const InputReport& input = dataset_.inputs[i];
    if (inputs_.size() == i) inputs_.push_back(open_input({input.path, input.hdu}, {}).first);
    if (inputs_[i].hash.get() != input.hash) {
      throw InputError(fmt::format("{}: it has changed since it was loaded; load it again",
                                   input.path.string()));
    }
    search(inputs_[i], [&](const Table& table) { return TableTimes(table, dataset_, input); });
  }
  if (!is_found) {
    throw InputError(
        fmt::format("{} names the column {}, which no table has. Give its file with "
                    "--housekeeping.{}\n{}",
                    user, column, hint, join(searched, "\n")));
  }
}

std::vector<TimeSpan> Housekeeping::spans_where(const std::string& rule_text,
                                                std::span<const TimeSpan> needed,
                                                Diagnostics& warnings) {
  const RowRule rule = RowRule::parse(rule_text);
  std::vector<JudgedRow> rows;
  for_each_table_with(
      rule.column, "the rule " + excerpt(rule_text),
      [&](const Table& table, const TableTimes& axis) {
        const std::vector<JudgedRow> more = judged_rows(table, axis, &rule, warnings);
        rows.insert(rows.end(), more.begin(), more.end());
      },
      hint_on_formula(rule));
  const auto [covered, failing] = cover_of(std::move(rows));
  if (const double unknown = total_duration(subtract(needed, covered)); unknown > 1e-3) {
    warnings.push_back({.code = "column_incomplete",
                        .text = fmt::format(
                            "the column {} has no rows for {:.1f} s of the time, which is left out",
                            rule.column, unknown),
                        .size = unknown,
                        .unit = "s"});
  }
  return subtract(covered, failing);
}

}  // namespace attitude::detail
