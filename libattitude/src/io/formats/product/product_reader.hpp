#pragma once

#include "io/table/source.hpp"

namespace attitude::detail {

bool is_product(const Source& source);

/// Reads a product of ours, with its profile, gaps, flags and errors. The user's profile and
/// settings may change what is made of it, but not how it is read: its layout is ours.
Delivery read_product(const Source& source, const LoadOptions& options);

}  // namespace attitude::detail
