#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

bool is_product(const Source& source);

/// Reads a product of ours, with its profile, gaps, flags and errors. The user's profile and
/// settings may change what is made of it, but not how it is read, because its layout is ours.
Contribution read_product(const ReadJob& job);

}  // namespace attitude::detail
