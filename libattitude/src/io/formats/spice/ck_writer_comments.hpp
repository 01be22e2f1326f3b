// The comment area of a CK that we write.
#pragma once

#include <string>
#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Lines of printable ASCII: `description`, what the source states, and the product's provenance.
std::vector<std::string> ck_comments(const ProductJob& job, const Settings& description);

}  // namespace attitude::detail
