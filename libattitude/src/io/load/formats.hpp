// The list of formats, and the one way in which an input is read.
#pragma once

#include <span>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Those that are read stand in the order in which they are tried.
std::span<const Format> all_formats();
const Format& format_named(std::string_view name);
/// The names of those that are written.
Names output_format_names();

/// Opens the input, with its tables if its format has any. Throws InputError.
std::pair<Source, const Format*> open_input(const Input& input, const LoadOptions& options,
                                            bool hashes_early = true);

/// With the leap seconds filled in. A wrong setting is refused here, before any file is read.
LoadOptions resolved(LoadOptions options);

/// Reads and self-checks an input, with options that have been resolved. Every setting of the
/// user's is either applied, or reported and left out of the input's profile.
/// With ReadMode::in_windows the report is still without the hash.
Contribution read_input(const Source& source, const Format& format, const LoadOptions& options,
                        ReadMode mode = ReadMode::whole);

}  // namespace attitude::detail
