// Numbers from text. All of these read the spellings that detail::parse_number does.
#pragma once

#include <string_view>

#include "core/text.hpp"

namespace attitude::pipeline {

// For what a user typed. Each throws UsageError unless the text is a finite number in its range.
using detail::parse_positive;
using detail::parse_real;
double parse_at_least_zero(std::string_view text);

/// For what a program wrote, which may be infinite or NaN. Damaged text gives NaN.
double stored_number(std::string_view text);
/// Throws InputError unless the text is a whole number that fits an int.
int stored_integer(std::string_view text);

}  // namespace attitude::pipeline
