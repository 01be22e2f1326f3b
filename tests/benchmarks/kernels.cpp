// The library's side of the kernel benchmark, and the loop that one would write with Eigen. Both
// fill arrays that are there already. Usage: kernel_benchmark WORK_FOLDER [Google Benchmark's
// flags]
#include <benchmark/benchmark.h>

#include <Eigen/Geometry>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <functional>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/series/vector_target.hpp"

namespace {

using namespace attitude;
using Doubles = std::vector<double>;

constexpr std::size_t time_count = 2'000'000;
constexpr std::size_t checked_every = 97;

Doubles read_doubles(const std::filesystem::path& path) {
  Doubles values(std::filesystem::file_size(path) / sizeof(double));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(values.data()), std::ssize(values) * 8);
  return values;
}

struct Samples {
  Doubles times;
  Doubles quaternions;

  explicit Samples(const std::filesystem::path& path)
      : times(read_doubles(path)), quaternions(read_doubles(path.string() + "_q")) {}

  Track track(TrackOptions options) const {
    Telemetry telemetry{times};
    telemetry.quaternions.reserve(times.size());
    for (const double* q = quaternions.data(); q < quaternions.data() + quaternions.size(); q += 4)
      telemetry.quaternions.push_back(Quaternion::from_xyzw(q[0], q[1], q[2], q[3]));
    options.instrument = Instrument::from_axes(BodyAxis::plus_x, BodyAxis::plus_z, RollSense::west);
    return Track(clean(std::move(telemetry), {.threads = options.threads}), options);
  }
};

struct Results {
  Doubles quaternions = Doubles(4 * time_count);
  Doubles matrices = Doubles(9 * time_count);
  Doubles ra = Doubles(time_count);
  Doubles dec = Doubles(time_count);
  Doubles roll = Doubles(time_count);

  void save(const std::filesystem::path& path, bool quaternions_alone) const {
    std::ofstream file(path, std::ios::binary);
    for (std::size_t row = 0; row < time_count; row += checked_every) {
      for (const Doubles* column : {&quaternions, &matrices, &ra, &dec, &roll}) {
        const std::size_t width = column->size() / time_count;
        file.write(reinterpret_cast<const char*>(&(*column)[width * row]),
                   static_cast<std::streamsize>(8 * width));
        if (quaternions_alone) break;
      }
    }
  }
};

void eigen_loop(const Samples& samples, const Doubles& times, Results& out) {
  const auto positive_degrees = [](double angle) {
    return angle * degrees_per_radian + (angle < 0 ? 360 : 0);
  };
  const auto sample = [&samples](std::size_t i) {
    return Eigen::Quaterniond(&samples.quaternions[4 * i]);
  };
  const Doubles& t = samples.times;
  for (std::size_t row = 0, i = 0; row < time_count; ++row) {
    while (i + 2 < t.size() && t[i + 1] <= times[row]) ++i;
    const Eigen::Quaterniond q =
        sample(i).slerp((times[row] - t[i]) / (t[i + 1] - t[i]), sample(i + 1));
    const Eigen::Matrix3d m = q.toRotationMatrix();
    Eigen::Vector4d::Map(&out.quaternions[4 * row]) = q.coeffs();
    Eigen::Matrix3d::Map(&out.matrices[9 * row]) = m.transpose();
    out.ra[row] = positive_degrees(std::atan2(m(1, 0), m(0, 0)));
    out.dec[row] =
        degrees_per_radian * std::atan2(m(2, 0), std::sqrt(m(0, 0) * m(0, 0) + m(1, 0) * m(1, 0)));
    out.roll[row] = positive_degrees(std::atan2(m(2, 1), m(2, 2)));
  }
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) return 2;
  const std::filesystem::path folder = argv[1];
  const Samples uneven(folder / "uneven");
  const Doubles sorted = read_doubles(folder / "sorted");
  const Doubles shuffled = read_doubles(folder / "shuffled");
  const Doubles grid = read_doubles(folder / "grid");
  Results out;
  const auto contend = [&](const std::string& name, bool quaternions_alone,
                           const std::function<void()>& job) {
    benchmark::RegisterBenchmark(name.c_str(), [=, &out](benchmark::State& state) {
      std::fill(out.quaternions.begin(), out.quaternions.end(), std::nan(""));
      while (state.KeepRunning()) job();
      out.save(folder / ("answer " + name), quaternions_alone);
    })->Iterations(3);
  };
  const auto all_of = [&](const std::string& name, const Doubles& times,
                          const TrackOptions& options) {
    contend(name, false, [&, track = uneven.track(options)] {
      track.evaluate(times, {out.quaternions, out.matrices, out.ra, out.dec, out.roll});
    });
  };
  contend("Eigen sorted", false, [&] { eigen_loop(uneven, sorted, out); });
  contend("memset", true, [&] {
    for (Doubles* column : {&out.quaternions, &out.matrices, &out.ra, &out.dec, &out.roll})
      std::memset(column->data(), 0, column->size() * sizeof(double));
    benchmark::ClobberMemory();
  });
  all_of("C++ sorted", sorted, {.threads = 1});
  all_of("C++ shuffled", shuffled, {.threads = 1});
  all_of("C++ threads", sorted, {.threads = 2});
  contend("C++ quaternions", true,
          [&, track = uneven.track({.threads = 1})] { track.evaluate(sorted, {out.quaternions}); });
  contend("C++ even", true, [&, track = Samples(folder / "even").track({.threads = 1})] {
    track.evaluate(grid, {out.quaternions});
  });
  for (const Method method : {Method::spline, Method::adaptive}) {
    contend(std::string("C++ ").append(to_string(method)), true, [&, method] {
      uneven.track({.method = method, .threads = 1}).evaluate(sorted, {out.quaternions});
    });
  }
  for (const std::string& target : vector_targets())
    all_of(std::string(target).append(" sorted"), sorted, {.threads = 1, .vector_target = target});
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
