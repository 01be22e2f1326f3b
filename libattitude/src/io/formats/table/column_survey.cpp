#include "io/formats/table/column_survey.hpp"

#include <fmt/format.h>

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string_view>
#include <tuple>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/table/text_headings.hpp"
#include "io/table/units.hpp"

namespace attitude::detail {
namespace {

using SurveyedValues = std::vector<double>;

bool name_has(std::string_view name, std::string_view parts) {
  const std::string upper = to_upper(name);
  return std::ranges::any_of(words(parts), [&upper](std::string_view part) {
    return upper.find(part) != std::string::npos;
  });
}

double middle_value(SurveyedValues values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

bool are_whole(const SurveyedValues& values) {
  return std::ranges::none_of(values, [](double v) { return v - std::floor(v) > 0.0; });
}

// The share of the steps from one value to the next in which it rises, or with `or_stays` does not
// fall.
double share_rising(const SurveyedValues& values, bool or_stays = false) {
  double count = 0.0;
  for (std::size_t i = 1; i < values.size(); ++i)
    count += values[i] > values[i - 1] || (or_stays && values[i] == values[i - 1]) ? 1.0 : 0.0;
  return values.size() < 2 ? 0.0 : count / static_cast<double>(values.size() - 1);
}

// Telemetry counts in powers of two or in round decimals.
std::optional<double> round_scale(double norm) {
  const double decade = std::pow(10.0, std::floor(std::log10(norm)));
  const double power = std::exp2(std::round(std::log2(norm)));
  double best = power;
  for (const double full : {power - 1.0, decade, 2.0 * decade, 5.0 * decade, 10.0 * decade}) {
    if (std::abs(full - norm) < std::abs(best - norm)) best = full;
  }
  return std::abs(best / norm - 1.0) < 1e-3 ? std::optional(1.0 / best) : std::nullopt;
}

struct RotationFit {
  double norm = 1.0;    // Of a quaternion, or of a matrix's rows.
  double misfit = 0.0;  // The median departure from a rotation of that norm, as a share of it.
};

// Rows of nulls or zeros say nothing, and are left out.
std::optional<RotationFit> fit_rotation(const std::vector<const SurveyedValues*>& parts) {
  const bool is_matrix = parts.size() == 9;
  std::vector<Eigen::VectorXd> rows;
  SurveyedValues norms;
  for (std::size_t i = 0; i < parts[0]->size(); ++i) {
    Eigen::VectorXd row(std::ssize(parts));
    for (Eigen::Index k = 0; k < row.size(); ++k) row[k] = (*parts[k])[i];
    const double norm = row.norm() / (is_matrix ? std::sqrt(3.0) : 1.0);
    const bool is_fill = row.minCoeff() == row.maxCoeff() && norm > 1.01;
    if (!(norm > 0.0 && norm < 1e100) || is_fill) continue;
    rows.push_back(row);
    norms.push_back(norm);
  }
  if (rows.empty()) return std::nullopt;
  const double norm = middle_value(norms);
  SurveyedValues misfits;
  for (const Eigen::VectorXd& row : rows) {
    if (is_matrix) {
      const Eigen::Matrix3d matrix = Eigen::Map<const Eigen::Matrix3d>(row.data()) / norm;
      misfits.push_back((matrix * matrix.transpose() - Eigen::Matrix3d::Identity()).norm() +
                        std::abs(matrix.determinant() - 1.0));
    } else {
      misfits.push_back(std::abs(row.norm() / norm - 1.0));
    }
  }
  return RotationFit{norm, middle_value(misfits)};
}

// How many of the parts change by much more than their norm does. In a rotation that turns, at
// least two do. With a time among them, the norm changes just as the time does.
std::ptrdiff_t count_turning(const std::vector<const SurveyedValues*>& parts,
                             const RotationFit& fit) {
  return std::ranges::count_if(parts, [&fit](const SurveyedValues* part) {
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    for (const double value : *part) {
      least = std::fmin(least, value);
      most = std::fmax(most, value);
    }
    return most - least > fit.norm * std::max(100.0 * fit.misfit, 1e-3);
  });
}

// What one count is, or nothing if the values are no rotation. Names that say so need less proof.
std::optional<double> scale_of_rotation(const std::vector<const SurveyedValues*>& parts,
                                        const RotationFit& fit, bool is_named, bool is_alike) {
  const bool in_counts = std::ranges::all_of(parts, [](auto* part) { return are_whole(*part); });
  if (std::abs(fit.norm - 1.0) <= 0.01) {
    // Whole numbers of norm 1 are a bit mask.
    const double allowed = is_named || is_alike ? 0.01 : 1e-4;
    const bool fits = fit.misfit + std::abs(fit.norm - 1.0) <= allowed && (is_named || !in_counts);
    return fits ? std::optional(1.0) : std::nullopt;
  }
  if (fit.norm < 99.0 || fit.norm > 0x1.01p32 || fit.misfit > std::max(1e-4, 4.0 / fit.norm))
    return std::nullopt;
  const auto scale = round_scale(fit.norm);
  const bool turns = count_turning(parts, fit) >= 2;
  if (scale && (is_named || (turns && is_alike && in_counts))) return scale;
  return is_named && turns ? parse_number(fmt::format("{:.8g}", 1.0 / fit.norm)) : std::nullopt;
}

// Whether the names differ in one or two places only, as in Q1 Q2 Q3 Q4 or M11 to M33.
bool are_alike(const std::vector<std::string>& names) {
  std::size_t differing = 0;
  for (std::size_t i = 0; i < names[0].size(); ++i) {
    const auto differs = [&](const std::string& name) {
      return name.size() != names[0].size() || name[i] != names[0][i];
    };
    differing += std::ranges::any_of(names, differs) ? 1 : 0;
  }
  return differing <= (names.size() == 9 ? 2U : 1U);
}

bool is_named_as_attitude(const std::string& name) {
  return !name_has(name, "QUAL FLAG MASK ERR SIG") &&
         (name.starts_with('q') || name.starts_with('Q') ||
          name_has(name, "QUAT _Q ATT DCM MATRIX"));
}

}  // namespace

Settings AttitudeColumns::settings() const {
  Settings found = {{is_matrix ? "matrix_columns" : "quaternion", join(names, ",")}};
  if (scale != 1.0) found["quaternion_scale"] = fmt::format("{:.12g}", scale);
  return found;
}

ColumnSurvey::ColumnSurvey(const Table& table) : table_(table), values_(table.columns.size()) {
  std::vector<Field> fields;
  for (std::size_t k = 0; k < table.columns.size(); ++k) {
    const Column& column = table.columns[k];
    const bool holds_bits = column.format.ends_with('X') || column.format.ends_with('L');
    if (!column.is_numeric() || holds_bits || column.width > 9) continue;
    values_[k].resize(column.width);
    for (std::size_t element = 0; element < column.width; ++element) {
      Field& field = fields.emplace_back(Field{k, element});
      // A column of text may hold words, which are no error here.
      if (table.is_text)
        field.parse = [](std::string_view text) { return parse_number(text).value_or(NAN); };
    }
  }
  constexpr std::size_t run = 20;
  const std::size_t stride = std::max(table.rows / run, run);
  try {
    table.read(fields, {}, [&](const Block& block) {
      for (std::size_t i = 0; i < block.rows; ++i) {
        for (std::size_t k = 0; (block.first_row + i) % stride < run && k < fields.size(); ++k)
          values_[fields[k].column][fields[k].element].push_back(block.field(k)[i]);
      }
    });
  } catch (const InputError&) {
    // Reading the table in earnest names the damage. If no row came before it, nothing can be said.
    if (!fields.empty() && values_[fields[0].column][0].empty()) throw;
  }
}

// Vector columns, runs of neighbouring columns, and columns that differ in one letter of their
// names.
std::vector<std::vector<std::size_t>> ColumnSurvey::groups_of(std::size_t count) const {
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::string, std::vector<std::size_t>> by_pattern;
  std::size_t scalars = 0;
  for (std::size_t k = 0; k < values_.size(); ++k) {
    const Column& column = table_.columns[k];
    const bool is_other = is_known_unit(column.unit) || name_has(column.name, "TIME");
    if (values_[k].size() == count && !is_other) groups.push_back({k});
    scalars = is_scalar(k) && !is_other ? scalars + 1 : 0;
    if (scalars >= count) {
      std::vector<std::size_t>& group = groups.emplace_back(count);
      std::iota(group.begin(), group.end(), k + 1 - count);
    }
    for (std::size_t i = 0; scalars > 0 && i < std::min<std::size_t>(column.name.size(), 64); ++i) {
      std::string pattern = column.name;
      pattern[i] = '\n';
      by_pattern[pattern].push_back(k);
    }
  }
  for (const auto& entry : by_pattern) {
    if (entry.second.size() == count) groups.push_back(entry.second);
  }
  return groups;
}

std::vector<AttitudeColumns> ColumnSurvey::attitudes() const {
  struct Ranked {
    // Lower is better: matrices hold unit vectors, so they must claim their columns first.
    std::tuple<bool, bool, bool, bool, double> rank;
    std::vector<std::size_t> group;
    AttitudeColumns columns;
  };
  std::vector<Ranked> ranked;
  for (const std::size_t count : {4U, 9U}) {
    for (const std::vector<std::size_t>& group : groups_of(count)) {
      AttitudeColumns columns{.is_matrix = count == 9};
      std::vector<const Values*> parts;
      for (const std::size_t k : group) {
        const std::string& name = table_.columns[k].name;
        columns.names.push_back(name.find(',') == std::string::npos ? name : std::to_string(k + 1));
        for (const Values& part : values_[k]) parts.push_back(&part);
      }
      const auto fit = fit_rotation(parts);
      const bool is_named = std::ranges::all_of(columns.names, is_named_as_attitude);
      const bool is_alike = are_alike(columns.names);
      const auto scale = fit ? scale_of_rotation(parts, *fit, is_named, is_alike) : std::nullopt;
      if (!scale) continue;
      columns.scale = *scale;
      // Misfits at the level of rounding rank nothing, so the table's order decides among them.
      const double misfit = std::max(fit->misfit + std::abs(fit->norm * *scale - 1.0), 1e-7);
      ranked.push_back({{count != 9, !is_named, !is_alike, count_turning(parts, *fit) < 2, misfit},
                        group,
                        columns});
    }
  }
  std::ranges::stable_sort(ranked, {}, &Ranked::rank);
  std::vector<AttitudeColumns> found;
  std::set<std::size_t> claimed;
  for (const Ranked& one : ranked) {
    if (std::ranges::any_of(one.group, [&](std::size_t k) { return claimed.contains(k); }))
      continue;
    claimed.insert(one.group.begin(), one.group.end());
    found.push_back(one.columns);
  }
  std::stable_partition(found.begin(), found.end(),
                        [](const AttitudeColumns& one) { return !one.is_matrix; });
  return found;
}

// Whole seconds and a part of a second, or a week and its seconds.
TimeSuggestion ColumnSurvey::times_in_two_columns(std::size_t first) const {
  if (first + 1 >= values_.size() || !is_scalar(first + 1)) return {};
  const Column& coarse = table_.columns[first];
  const Column& fine = table_.columns[first + 1];
  const Values& whole = values_[first][0];
  const Values& part = values_[first + 1][0];
  if (whole.empty() || !are_whole(whole) || share_rising(whole, true) < 0.9 ||
      std::ranges::any_of(part, [](double value) { return value < 0.0; }))
    return {};
  const std::string both = coarse.name + "," + fine.name;
  const double most = std::accumulate(part.begin(), part.end(), 0.0,
                                      [](double a, double b) { return std::fmax(a, b); });
  if (name_has(coarse.name + " " + coarse.unit, "WEEK WN") && most <= 604800.0)
    return {{{"time_column", both}, {"time_unit", "week,s"}}};
  const std::string last_word = fine.name.substr(fine.name.find_last_of("_ ") + 1);
  const std::string unit = fine.unit.empty() ? last_word : fine.unit;
  for (const auto& [name, spellings] :
       {std::pair("ms", "MS MILLI"), std::pair("us", "US MICRO"), std::pair("ns", "NS NANO")}) {
    const auto starts = [&unit](std::string_view start) {
      return to_upper(unit).starts_with(start);
    };
    if (is_known_unit(unit) && std::ranges::any_of(words(spellings), starts) &&
        most * seconds_in(name) <= 1.0)
      return {{{"time_column", both}, {"time_unit", fmt::format("s,{}", name)}}};
  }
  Values sum;
  for (std::size_t i = 0; i < whole.size(); ++i) sum.push_back(whole[i] + part[i] / (most + 1.0));
  const bool resets = share_rising(part, true) < 0.99;
  if (!resets || share_rising(sum) < 0.9 ||
      (share_rising(whole) > 0.9 && !name_has(fine.name, "SUB FRAC FINE")))
    return {};
  if (most < 1.0) return {{{"time_column", both}, {"time_unit", "s,s"}}};
  return {
      {{"time_column", both}},
      fmt::format("The values do not tell the unit of {}, which goes up to {}: add --time-unit, "
                  "as in s,us.",
                  fine.name, most)};
}

TimeSuggestion ColumnSurvey::times(const std::vector<std::string>& taken) const {
  // A column that is named or measured as a time comes before one that merely rises.
  for (const bool must_say_so : {true, false}) {
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const Column& column = table_.columns[k];
      const bool says_so = name_has(column.name, "TIME SEC WEEK SCLK START UTC JD") ||
                           equals_ignoring_case(column.unit, "s") ||
                           find_role({column.name}, ColumnRole::time);
      if (!is_scalar(k) || says_so != must_say_so || std::ranges::count(taken, column.name) > 0)
        continue;
      if (TimeSuggestion two = times_in_two_columns(k); !two.settings.empty()) return two;
      const Values& times = values_[k][0];
      if (says_so
              ? times.size() < 2 || (share_rising(times, true) > 0.7 && share_rising(times) > 0.0)
              : share_rising(times) > 0.9) {
        return {{{"time_column", column.name}},
                says_so ? ""
                        : fmt::format("Column {} is offered as the time only because it rises.",
                                      column.name)};
      }
    }
  }
  return {{}, "No column looks like the time: name it with --time-column."};
}

const ColumnSurvey::Values& ColumnSurvey::values_of(const std::string& name) const {
  static const Values none;
  const auto column = table_.find_column(name);
  return column && is_scalar(*column) ? values_[*column][0] : none;
}

std::string ColumnSurvey::stop_column(const std::string& start) const {
  const auto stop = find_role(table_, ColumnRole::stop);
  if (!stop) return "";
  const Values& starts = values_of(start);
  const Values& stops = values_of(table_.columns[*stop].name);
  const bool follows =
      !starts.empty() && starts != stops &&
      std::ranges::equal(starts, stops, [](double a, double b) { return !(b < a); });
  return follows ? table_.columns[*stop].name : "";
}

bool ColumnSurvey::has_pauses(const std::string& start, const std::string& stop) const {
  const Values& starts = values_of(start);
  const Values& stops = values_of(stop);
  std::size_t pauses = 0;
  for (std::size_t i = 1; i < starts.size(); ++i) pauses += stops[i - 1] < starts[i] ? 1 : 0;
  return 2 * pauses > starts.size();
}

}  // namespace attitude::detail
