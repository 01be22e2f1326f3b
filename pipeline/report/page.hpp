// The report: one HTML file that needs nothing else.
#pragma once

#include <string>

#include "attitude/aspect/quality.hpp"
#include "attitude/aspect/segments.hpp"
#include "attitude/io/load.hpp"

namespace attitude::pipeline {

struct ReportSubject {
  std::string title;
  TimeSpan window;  ///< Half-open: [start, stop). Nothing outside it is drawn.
  Quality quality;
  SteadyOptions steady;
  int version = 0;  ///< Of an archive's product, whose report lies beside index.html; otherwise 0.
};

std::string report_page(const Dataset& dataset, const ReportSubject& subject);

/// Without it the time plots are plain pictures.
bool has_plotting_library();

}  // namespace attitude::pipeline
