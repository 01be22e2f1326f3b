// libFuzzer's entry to the parsers that are ours. ATTITUDE_FUZZ names the one to try. Any input may
// be refused, but only with an attitude::Error, and what is taken must keep the library's promises.
#include <sys/mman.h>
#include <unistd.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>

#include "attitude/aspect/segments.hpp"
#include "attitude/core/error.hpp"
#include "attitude/geometry/movement.hpp"
#include "attitude/io/inspect.hpp"
#include "attitude/io/orbit_file.hpp"

namespace {

using namespace attitude;

void require(bool promise) {
  if (!promise) std::abort();
}

Input as_file(std::string_view bytes) {
  static const int descriptor = memfd_create("input", 0);
  require(ftruncate(descriptor, 0) == 0);
  require(pwrite(descriptor, bytes.data(), bytes.size(), 0) == std::ssize(bytes));
  return std::string("/proc/self/fd/").append(std::to_string(descriptor));
}

void use(const Dataset& dataset) {
  const Track& track = dataset.track;
  const auto times = track.series().times();
  for (std::size_t i = 0; i < std::min<std::size_t>(times.size(), 20); ++i) {
    require(i == 0 || times[i] > times[i - 1]);
    for (const double time : {times[i], (times[i] + times[i > 0 ? i - 1 : 0]) / 2.0}) {
      Quaternion q;
      Flags flags = 0;
      track.evaluate({&time, 1},
                     {.quaternions = {reinterpret_cast<double*>(&q), 4}, .flags = {&flags, 1}});
      require((flags & flag::no_answer) != 0 ? !q.is_finite() : std::abs(q.norm() - 1.0) < 1e-9);
    }
  }
  steady_spans(track);
}

// The size chooses the method, so that the whole input stays a file.
LoadOptions options_for(std::string_view bytes) {
  return {.method = static_cast<Method>(bytes.size() % 4), .threads = 1};
}

void try_aem(std::string_view bytes) { use(load(as_file(bytes), options_for(bytes))); }

void try_csv(std::string_view bytes) {
  LoadOptions options = options_for(bytes);
  if (bytes.size() % 16 == 0) inspect(as_file(bytes), options);
  options.profile = Profile::find("chandra");
  options.settings = {
      {"quaternion", "2,3,4,5"}, {"time_column", "1"}, {"frame", "ICRS"}, {"time_scale", "UTC"}};
  constexpr std::array<const char*, 5> formats = {"seconds", "seconds", "iso", "mjd", "jd"};
  options.settings["time_format"] = formats.at(bytes.size() % formats.size());
  use(load(as_file(bytes), options));
}

void try_table(std::string_view bytes) {
  const Inspection found =
      inspect(as_file(bytes), options_for(bytes.substr(0, bytes.size() / 2880)));
  if (found.dataset) use(*found.dataset);
}

// The invented mission's kernels, from which the seeds are made too.
std::filesystem::path demo_kernel(const char* name) {
  return std::filesystem::path(ATTITUDE_SPICE_DATA) / name;
}

// The tolerance is coarse, so that a wild but valid motion is not taken for a hang.
LoadOptions options_for_kernels(const std::string& body) {
  return {.settings = {{"body", body}, {"sampling_tolerance", "1000"}},
          .threads = 1,
          .kernels = {demo_kernel("demo.tls"), demo_kernel("demo.tsc"), demo_kernel("demo.tf")}};
}

// A CK is whole records, and the bytes after them choose among the frames that demo.tf numbers
// from -900001 down.
void try_ck(std::string_view bytes) {
  constexpr std::size_t record = 1024;
  constexpr std::size_t frames = 21;
  const int body = -900001 - static_cast<int>(bytes.size() % record % frames);
  const LoadOptions options = options_for_kernels(std::to_string(body));
  const Input file = as_file(bytes.substr(0, bytes.size() - bytes.size() % record));
  if (bytes.size() % record >= frames) inspect(file, options);
  use(load(file, options));
}

// It is loaded last, so its values replace those of the sound kernels.
void try_text_kernel(std::string_view text) {
  constexpr std::array<const char*, 4> bodies = {"DEMO_CAMERA", "DEMO_NO_UNIT", "DEMO_ON_EULER",
                                                 "DEMO_PROBE"};
  LoadOptions options = options_for_kernels(bodies.at(text.size() % bodies.size()));
  options.kernels.push_back(as_file(text).path);
  const Dataset dataset = load(Input(demo_kernel("chains.bc")), options);
  use(dataset);
  dataset.track.parse_time("2/200:2:400");
}

void try_times(std::string_view text) {
  const Clock clock{{51910, 64.184}, static_cast<TimeScale>(text.size() % 4), text.size() % 8 == 7};
  const double time = parse_time(text, clock);
  if (!clock.has_utc(time)) return;
  const std::string date = clock.to_utc(time);
  try {
    require(std::abs(clock.from_utc(date) - time) < 1e-6 + 1e-15 * std::abs(time));
  } catch (const Error&) {
    require(false);
  }
}

void try_movement(std::string_view text) { require(parse_movements(text).as_matrix().allFinite()); }

void use_orbit(const LoadedOrbit& loaded) {
  const auto spans = loaded.orbit.spans();
  require(!spans.empty() && loaded.files.size() == 1);
  for (const TimeSpan& span : spans.first(std::min<std::size_t>(spans.size(), 20))) {
    require(span.start <= span.stop);
    for (const double time : {span.start, (span.start + span.stop) / 2.0, span.stop})
      loaded.orbit.at(time);
  }
  loaded.orbit.diagnostics(spans);
}

void try_orbit(std::string_view bytes) {
  use_orbit(load_orbit({as_file(bytes)}, {.object_id = bytes.size() % 2 == 0 ? "" : "2008-029A"}));
}

// FITS is whole records, so for it the size cannot choose and the header must.
void try_orbit_table(std::string_view bytes) {
  constexpr std::array<const char*, 3> frames = {"none", "TEME", "ITRF"};
  use_orbit(load_orbit(
      {as_file(bytes)},
      {.settings = {{"frame", frames.at(bytes.size() % frames.size())}, {"fill_values", "-999"}}}));
}

void try_iers(std::string_view bytes) {
  const EarthOrientation earth = read_earth_orientation(as_file(bytes).path);
  require(!earth.days().empty());
  const Clock clock{{57233, 0.0}, TimeScale::utc};
  require(earth.itrf_from_icrs(clock, 1.0).as_matrix().allFinite());
}

void try_region(std::string_view bytes) {
  const GroundRegion region = read_ground_region(as_file(bytes).path);
  require(region.corners().size() >= 3);
  region.is_saa();
  region.contains(Angle::from_degrees(10.0), Angle::from_degrees(-20.0));
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto parser = [] {
    const std::map<std::string, void (*)(std::string_view)> all = {{"aem", try_aem},
                                                                   {"stk", try_aem},
                                                                   {"csv", try_csv},
                                                                   {"table", try_table},
                                                                   {"ck", try_ck},
                                                                   {"text_kernel", try_text_kernel},
                                                                   {"times", try_times},
                                                                   {"movement", try_movement},
                                                                   {"oem", try_orbit},
                                                                   {"tle", try_orbit},
                                                                   {"orbit_table", try_orbit_table},
                                                                   {"iers", try_iers},
                                                                   {"region", try_region}};
    const char* const name = std::getenv("ATTITUDE_FUZZ");
    return all.at(name == nullptr ? "table" : name);
  }();
  try {
    parser({reinterpret_cast<const char*>(data), size});
  } catch (const Error& error) {
    require(error.what()[0] != '\0');
  }
  return 0;
}
