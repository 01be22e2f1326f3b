#include "validation/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

long double distance_of(const Reals& found, const Reals& answers, long double sign = 1) {
  long double total = 0;
  for (std::size_t i = 0; i < found.size(); ++i)
    total = std::hypot(total, sign * found[i] - answers[i]);
  return total;
}

// Nothing is normalised first, so a result of the wrong length counts against it too.
long double error_of(Measure measure, const Reals& found, const Reals& answers) {
  if (measure == Measure::direction) return distance_of(found, answers) * arcsec_per_radian;
  if (measure == Measure::rotation) {
    if (found.size() == 9) return distance_of(found, answers) / std::sqrt(2.0L) * arcsec_per_radian;
    return 2 * std::min(distance_of(found, answers), distance_of(found, answers, -1)) *
           arcsec_per_radian;
  }
  long double largest = 0;
  for (const long double answer : answers) largest = std::max(largest, std::abs(answer));
  long double worst = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const long double difference = found[i] - answers[i];
    if (difference == 0) continue;
    const long double error = measure == Measure::angles ? std::remainder(difference, 360.0L) * 3600
                              : measure == Measure::each ? difference / answers[i]
                                                         : difference / largest;
    worst = std::max(worst, std::abs(error));
  }
  return worst;
}

// The error, and words for it if it is no mere number.
std::pair<double, std::string> attempt(const Operation& operation, const Case& one) {
  Arguments arguments(one);
  Reals found;
  try {
    found = operation.run(arguments);
  } catch (const UsageError& error) {
    if (!one.answers) return {0.0, ""};
    return {unbounded, fmt::format(": refused, with \"{}\"", error.what())};
  }
  if (!one.answers) return {unbounded, ": taken, though it has no answer"};
  if (!arguments.done() || found.size() != one.answers->size()) {
    throw InputError(fmt::format("{}: these are not the inputs and answers of \"{}\"", one.place,
                                 one.operation));
  }
  if (!std::all_of(found.begin(), found.end(), [](long double v) { return std::isfinite(v); }))
    return {unbounded, ": the result is not finite"};
  return {static_cast<double>(error_of(operation.measure, found, *one.answers)), ""};
}

void add_verdicts(std::vector<CheckResult>& verdicts, const Operation& operation,
                  const std::vector<Case>& cases, bool complete) {
  const bool relative = operation.measure == Measure::whole || operation.measure == Measure::each;
  const auto blank = [&](const std::string& target, const std::string& reference) {
    return CheckResult{std::string(operation.name), target, reference,
                       relative ? "relative" : "arcsec", operation.limit};
  };
  std::vector<CheckResult> own;
  for (const Case& one : cases) {
    if (one.operation != operation.name) continue;
    auto verdict = std::find_if(own.begin(), own.end(), [&one](const CheckResult& v) {
      return v.reference == one.reference && v.vector_target == one.vector_target;
    });
    if (verdict == own.end())
      verdict = own.insert(own.end(), blank(one.vector_target, one.reference));
    const auto [error, remark] = attempt(operation, one);
    if (++verdict->cases == 1 || error > verdict->worst_error) {
      verdict->worst_error = error;
      verdict->worst_case = fmt::format("{} ({}){}", one.place, one.kind, remark);
    }
  }
  if (own.empty() && complete) own.push_back(blank("", "none"));
  std::stable_partition(own.begin(), own.end(),
                        [](const CheckResult& v) { return v.reference == "mpmath"; });
  verdicts.insert(verdicts.end(), own.begin(), own.end());
}

}  // namespace

std::vector<CheckResult> judge(const std::vector<Case>& cases, bool complete) {
  std::vector<Operation> operations;
  for (const auto& part : {rotation_operations(), geometry_operations(), track_operations(),
                           spice_operations(), estimate_operations()})
    operations.insert(operations.end(), part.begin(), part.end());
  for (const Case& one : cases) {
    if (std::none_of(operations.begin(), operations.end(),
                     [&one](const Operation& known) { return known.name == one.operation; })) {
      throw InputError(fmt::format("{}: there is no operation \"{}\"", one.place, one.operation));
    }
  }
  std::vector<CheckResult> verdicts;
  for (const Operation& operation : operations) add_verdicts(verdicts, operation, cases, complete);
  return verdicts;
}

}  // namespace attitude::pipeline
