#include "base/numbers.hpp"

#include <fmt/format.h>

#include <climits>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

double parse_at_least_zero(std::string_view text) {
  const double value = parse_real(text);
  if (value < 0.0) throw UsageError(fmt::format("{} is below 0", text));
  return value;
}

double stored_number(std::string_view text) { return detail::parse_number(text).value_or(NAN); }

int stored_integer(std::string_view text) {
  const double value = stored_number(text);
  if (std::abs(value) <= INT_MAX && value == std::floor(value)) return static_cast<int>(value);
  throw InputError(fmt::format("{} stands where a whole number should", detail::excerpt(text)));
}

}  // namespace attitude::pipeline
