#pragma once

#include "archive/plan/archive.hpp"

namespace attitude::pipeline {

/// Brings reports/index.html up to date: every product, with those that need attention first.
void write_report_index(const Archive& archive);

}  // namespace attitude::pipeline
