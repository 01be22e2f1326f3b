#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

bool is_stk(const Source& source);
Contribution read_stk(const ReadJob& job);

}  // namespace attitude::detail
