// Numbers from text. All of these read the spellings that detail::parse_number does.
#pragma once

#include <string>
#include <string_view>

#include "core/text.hpp"

namespace attitude::pipeline {

// For what a user typed. Each throws UsageError unless the text is a finite number in its range.
using detail::parse_positive;
using detail::parse_real;
double parse_at_least_zero(std::string_view text);

/// The value of an option as bare numbers in its unit, which `kind` names as its help does: "10min"
/// for SECONDS gives "600". A bare number, and the value of any other kind, stay as they are.
/// Throws UsageError for a unit that does not fit.
std::string without_units(const std::string& text, std::string_view kind);

/// For what a program wrote, which may be infinite or NaN. Damaged text gives NaN.
double stored_number(std::string_view text);
/// Throws InputError unless the text is a whole number that fits an int.
int stored_integer(std::string_view text);

}  // namespace attitude::pipeline
