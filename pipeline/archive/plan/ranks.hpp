// For a source whose newest delivery wins: which deliveries outrank others of their priority.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "archive/store/delivery.hpp"

namespace attitude::pipeline {

/// The deliveries that win over an older one that they overlap.
std::set<const Delivery*> outranking(const std::vector<const Delivery*>& deliveries);

/// The value of a record's setting "ranks" for these inputs: HASH:RANK for each that wins over
/// another, with a rank that is one more than any of those has. Empty if none does.
std::string ranks_among(std::vector<const Delivery*> inputs);

}  // namespace attitude::pipeline
