// A program written against 0.1.0. It must build and print caller.cpp.txt with every later version.
#include <cstdio>

#include "attitude/aspect/angles.hpp"
#include "attitude/aspect/compare.hpp"
#include "attitude/core/error.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/geometry/observer.hpp"
#include "attitude/io/product.hpp"
#include "attitude/io/selection.hpp"
#include "attitude/io/verify.hpp"

int main() {
  using namespace attitude;
  const Dataset dataset =
      load("telemetry.fits", {.profile = Profile::find("profile.toml"), .method = Method::spline});
  const Track& track = dataset.track;
  const std::vector<double> times = {699926500.0, 0.0};
  const Pointings pointings = track.pointing(times);
  std::printf("%.6f %.6f %.6f %u\n", pointings.ra[0], pointings.dec[0], pointings.roll[0],
              pointings.flags[1]);
  std::printf("%s %.4f\n", track.series().clock().value().to_utc(times[0]).c_str(),
              sun_angles(track, times)[0]);

  const ProductReport report =
      write_product(dataset, "new.fits", {.step = 30.0, .overwrite = true});
  std::printf("%zu rows, %zu faults\n", report.rows, verify_checksums("new.fits").size());
  std::printf("%.3f\n", compare(load("new.fits").track, load("product.fits").track).worst_arcsec());
  const GoodTimes good = select_times(dataset, {.gti_files = {"good.gti"}, .where = {"dec > 0"}});
  std::printf("%.1f s, RA %.5f\n", good.exposure(),
              mean_pointing(track, good.spans).pointing.value().ra.degrees());

  Telemetry telemetry{.times = {0.0, 2.0},
                      .quaternions = {Quaternion(), Rotation::about_z(40.0_deg).as_quaternion()}};
  const Rotation between = Track(clean(std::move(telemetry))).at(0.5).sky_from_body.value();
  std::printf("%.6f\n", between.as_euler(EulerConvention::aerospace()).first.degrees());
  std::printf("%.3f\n", Observer().move("forward 10").position().x());
  try {
    load("missing.fits");
  } catch (const InputError&) {
    std::puts("InputError");
  }
}
