#include "time/spacecraft_clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// The fields of a clock string. An empty one, between two separators, has no value.
std::vector<std::optional<double>> clock_fields(std::string_view text) {
  std::vector<std::optional<double>> fields;
  for (std::size_t at = 0, end = 0; at <= text.size(); at = end + 1) {
    end = std::min(text.find_first_of(".:-,", at), text.size());
    const std::vector<std::string_view> numbers = words(text.substr(at, end - at));
    if (numbers.empty()) fields.emplace_back();
    for (const std::string_view number : numbers) {
      if (number.find_first_not_of("0123456789") != std::string_view::npos) return {};
      fields.emplace_back(parse_number(number));
    }
  }
  return fields;
}

}  // namespace

// The constants are DELTET/K, EB and M of every leap-seconds kernel.
double et_minus_tt(double time) {
  const double mean_anomaly = 6.239996 + 1.99096871e-7 * time;
  return 1.657e-3 * std::sin(mean_anomaly + 1.671e-2 * std::sin(mean_anomaly));
}

double et_from_tt(double tt) { return tt + et_minus_tt(tt); }
// The difference changes by 3e-10 s in a second, so one step is exact to 1e-12 s.
double tt_from_et(double et) { return et - et_minus_tt(et); }

double SpacecraftClock::ticks_in_count() const {
  double ticks = 1.0;
  for (const double modulus : std::span(moduli).subspan(1)) ticks *= modulus;
  return ticks;
}

// A plain bisection, which is defined for records that are out of order too.
std::size_t SpacecraftClock::record_at(double value, double Record::*field) const {
  std::size_t lower = 0;
  std::size_t upper = records.size() - 1;
  if (value >= records[upper].*field) return upper;
  while (lower + 1 < upper) {
    const std::size_t middle = (lower + upper) / 2;
    (value < records[middle].*field ? upper : lower) = middle;
  }
  return lower;
}

double SpacecraftClock::et_at(double ticks) const {
  const Record& record = records[record_at(ticks, &Record::ticks)];
  const double time = record.time + record.rate / ticks_in_count() * (ticks - record.ticks);
  return is_on_tt ? et_from_tt(time) : time;
}

long double SpacecraftClock::exact_ticks_at(double et) const {
  const long double time = static_cast<long double>(et) - (is_on_tt ? et_minus_tt(et) : 0.0);
  const Record& record = records[record_at(static_cast<double>(time), &Record::time)];
  const double seconds_in_tick = record.rate / ticks_in_count();
  if (!(seconds_in_tick > 1e-20)) {
    throw InputError(
        fmt::format("the spacecraft clock {} does not run forwards at ET {:.3f} s. Use another "
                    "version of its kernel.",
                    id, et));
  }
  return record.ticks + (time - record.time) / seconds_in_tick;
}

double SpacecraftClock::ticks_at(double et) const {
  return static_cast<double>(exact_ticks_at(et));
}

double SpacecraftClock::parse(std::string_view text) const {
  const auto refuse = [&](const std::string& why) {
    return UsageError(
        fmt::format("{} is no reading of the spacecraft clock {}: {}", excerpt(text), id, why));
  };
  const std::size_t slash = text.find('/');
  const auto fields =
      clock_fields(trim(text.substr(slash == std::string_view::npos ? 0 : slash + 1)));
  if (fields.empty() || !fields[0] || fields.size() > moduli.size()) {
    throw refuse(fmt::format(
        "give the partition, a slash, and up to {} whole numbers, as in 1/1000.2", moduli.size()));
  }
  double count = 0.0;
  for (std::size_t k = 0; k < moduli.size(); ++k) {
    const double value = k < fields.size() ? fields[k].value_or(offsets[k]) : offsets[k];
    if (value < offsets[k])
      throw refuse(fmt::format("its field {} starts at {}", k + 1, offsets[k]));
    count = count * (k == 0 ? 0.0 : moduli[k]) + (value - offsets[k]);
  }
  const double stated = slash == std::string_view::npos
                            ? 0.0
                            : parse_number(trim(text.substr(0, slash))).value_or(-1.0);
  double before = 0.0;
  for (std::size_t k = 0; k < partition_starts.size(); ++k) {
    const double start = std::round(partition_starts[k]);
    const double end = std::round(partition_ends[k]);
    const bool is_meant = slash == std::string_view::npos || stated == static_cast<double>(k + 1);
    if (is_meant && count >= start && count <= end) return before + (count - start);
    before += end - start;
  }
  throw refuse(fmt::format("it is not in {} of the clock's {}",
                           slash == std::string_view::npos ? "any" : "that one",
                           counted(partition_starts.size(), "partition")));
}

bool looks_like_clock_string(std::string_view text) {
  text = trim(text);
  if (text.find_first_not_of("0123456789/.:-, ") != std::string_view::npos) return false;
  const auto slashes = std::ranges::count(text, '/');
  // A date has its first separator after four digits.
  return slashes == 1 ? text.find('/') < 4
                      : slashes == 0 && text.find(':') != std::string_view::npos &&
                            text.find_first_of(".:-, ") > 4;
}

}  // namespace attitude::detail
