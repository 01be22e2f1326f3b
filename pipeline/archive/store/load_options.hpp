#pragma once

#include "archive/store/record.hpp"
#include "attitude/io/load.hpp"

namespace attitude::pipeline {

/// The options that a record's settings stand for.
LoadOptions load_options_of(const Settings& settings);

}  // namespace attitude::pipeline
