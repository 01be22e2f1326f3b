// A program written against 0.2.0. It must build and print caller.cpp.txt with every later version.
#include <cstdio>

#include "attitude/aspect/quantities.hpp"
#include "attitude/geometry/decomposition.hpp"
#include "attitude/io/pointings.hpp"
#include "attitude/io/process.hpp"

int main() {
  using namespace attitude;
  const Dataset dataset = load("telemetry.fits", {.method = Method::adaptive});
  const GoodTimes good = select_times(dataset, {.gti_files = {"good.gti"}}) -
                         select_times(dataset, {.spans = {{{699926000.0, 699926500.0}}}});
  std::printf("%.1f s, %d\n", good.exposure(), good.contains(699926100.0));
  const ProcessReport report = process({"telemetry.fits"}, "new.fits", {},
                                       {.step = 60.0, .overwrite = true, .spans = good.spans});
  std::printf("%zu rows\n", report.product.rows);

  const Dataset solved = load("solved.fits", {.orbits = {"orbit.oem"}});
  const std::vector<double> times = {699926500.0};
  std::printf("%.3f\n", quantity_named("elevation").compute(solved.track, times, {})[0]);
  std::printf("%zu\n",
              split_by_pointing(solved, select_times(solved, {}), {.window = 20.0}).size());

  std::printf("%.6f\n", Direction::parse("05:34:31.94 +22:00:52.2").ra.degrees());
  const Transform half = interpolate_polar({}, Transform::from_scale({1, 2, 3}), 0.5);
  std::printf("%.6f\n", PolarDecomposition::from_transform(half).stretch(2, 2));
}
