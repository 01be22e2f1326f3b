#include "attitude/series/time_span.hpp"

#include <algorithm>

namespace attitude {

void Finding::add(double time, double arcsec, bool continues_run) {
  if (rows == 0 || arcsec > worst_arcsec) {
    worst_arcsec = arcsec;
    worst_time = time;
  }
  if (rows == 0 || !continues_run) ++run_count;
  ++rows;
  if (run_count > most_runs_listed) return;
  if (runs.size() < run_count) runs.push_back({{time, time}});
  Run& run = runs.back();
  run.span = {std::min(run.span.start, time), std::max(run.span.stop, time)};
  run.worst_arcsec = std::max(run.worst_arcsec, arcsec);
  ++run.rows;
}

}  // namespace attitude
