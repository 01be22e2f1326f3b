// A dataset described for a person and for a program.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "attitude/io/product.hpp"
#include "base/wording.hpp"
#include "cli/console.hpp"
#include "cli/warnings.hpp"

namespace attitude::pipeline {

/// "label      text\n", with the labels in one column.
std::string summary_line(std::string_view label, std::string_view text);

/// A few lines: the inputs, the convention, the self-check, the cleaning and the coverage.
std::string summary_text(const Dataset& dataset);

/// The same facts in full, as the members of an object.
Json summary_json(const Dataset& dataset);

/// Adds them to the `warnings` and the `diagnostics` of a summary.
void add_diagnostics(Json& document, std::span<const Diagnostic> diagnostics);

/// Prints the summary of the dataset and of what was written, with `more_text` or `more_json`
/// added. It does not throw if printing fails, because the output exists by now.
void print_written(const Dataset& dataset, const ProductReport& report, bool json,
                   const std::string& more_text, const Json& more_json);

/// Prints the document, with the output's path as its first key, or else the text. It too does not
/// throw if printing fails.
void print_after_writing(const std::filesystem::path& output, bool json, const Json& document,
                         const std::string& text);

/// RA, Dec and roll, or longitude, latitude and roll. Null without a pointing.
Json angles_json(const std::optional<Pointing>& pointing, bool is_equatorial = true);
/// The time as UTC, or null.
Json utc_json(const Track& track, double time);

}  // namespace attitude::pipeline
