#pragma once

#include <nlohmann/json_fwd.hpp>

namespace attitude::pipeline {

/// Its objects keep their members in the order in which they were added.
using Json = nlohmann::ordered_json;

}  // namespace attitude::pipeline
