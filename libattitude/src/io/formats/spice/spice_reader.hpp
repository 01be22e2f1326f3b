// A C-kernel or a meta-kernel as an input.
#pragma once

#include <vector>

#include "attitude/io/kernel_body.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

Format spice_format();

/// Each instrument that the source's CKs hold. Throws InputError if they cannot be opened.
std::vector<KernelBody> kernel_bodies(const Source& source, const LoadOptions& options);

}  // namespace attitude::detail
