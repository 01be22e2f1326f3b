#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "validation/cases.hpp"

namespace attitude::pipeline {

/// How one operation did against one reference, on one vector target.
struct CheckResult {
  std::string operation;
  std::string vector_target;
  std::string reference;
  std::string unit;  ///< "arcsec" or "relative".
  double limit = 0.0;
  std::size_t cases = 0;
  /// Infinite if a result is NaN, or the library refused what it should take, or the reverse.
  double worst_error = 0.0;
  std::string worst_case;

  bool passed() const { return cases > 0 && worst_error <= limit; }
};

/// With `complete`, an operation that has no case gets a verdict too, which fails.
/// Throws InputError for a case that is malformed.
std::vector<CheckResult> judge(const std::vector<Case>& cases, bool complete);

}  // namespace attitude::pipeline
