// Keeps reports/index.html true to the archive, and to its latest run.
#pragma once

#include "archive/plan/archive.hpp"
#include "report/index_page.hpp"

namespace attitude::pipeline {

/// Lists every product, for a run that has finished.
void write_report_index(const Archive& archive, const LastRun& run);

/// For a run that has begun or failed: the list stays, under a heading that says so.
void note_run_in_index(const ArchiveFolder& folder, const LastRun& run);

}  // namespace attitude::pipeline
