// How one record differs from another, in words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/store/record.hpp"

namespace attitude::pipeline {

inline constexpr std::string_view first_version_reason = "new";

/// A sentence for each setting and each priority that has changed.
std::vector<std::string> changed_settings(const Record& old, const Record& next);

/// Why `next` was made, for a version that does not say. `old` is the version before, if any.
std::vector<std::string> inferred_reasons(const Record* old, const Record& next);

}  // namespace attitude::pipeline
