// Quaternion, matrix and angles at 2 million sorted times over 200,000 unevenly spaced samples: the
// library on one thread, and the loop that one would write with Eigen. Exits 1 if they disagree.
#include <benchmark/benchmark.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <iostream>
#include <random>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/series/vector_target.hpp"

namespace {

using namespace attitude;

constexpr std::size_t sample_count = 200'000;
constexpr std::size_t time_count = 2'000'000;

struct Work {
  std::vector<double> sample_times;
  std::vector<Eigen::Quaterniond> samples;
  std::vector<double> times;
};

struct Results {
  std::vector<double> quaternions = std::vector<double>(4 * time_count);
  std::vector<double> matrices = std::vector<double>(9 * time_count);
  std::vector<double> ra = std::vector<double>(time_count);
  std::vector<double> dec = std::vector<double>(time_count);
  std::vector<double> roll = std::vector<double>(time_count);
};

Work make_work() {
  std::mt19937_64 random(1);
  Work work;
  for (double t = 0.0; work.samples.size() < sample_count;
       t += std::uniform_real_distribution(0.5, 1.5)(random)) {
    work.sample_times.push_back(t);
    work.samples.push_back(Eigen::AngleAxisd(0.002 * t, Eigen::Vector3d::UnitZ()) *
                           Eigen::AngleAxisd(std::sin(0.001 * t), Eigen::Vector3d::UnitY()) *
                           Eigen::AngleAxisd(0.0007 * t, Eigen::Vector3d::UnitX()));
  }
  std::uniform_real_distribution any_time(0.0, work.sample_times.back());
  work.times.resize(time_count);
  for (double& time : work.times) time = any_time(random);
  std::sort(work.times.begin(), work.times.end());
  return work;
}

Track make_track(const Work& work, const std::string& target) {
  Telemetry telemetry{work.sample_times};
  for (const Eigen::Quaterniond& q : work.samples) {
    telemetry.quaternions.push_back(Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w()));
  }
  return Track(
      clean(std::move(telemetry)),
      {.instrument = Instrument::from_axes(BodyAxis::plus_x, BodyAxis::plus_z, RollSense::west),
       .threads = 1,
       .vector_target = target});
}

void eigen_loop(const Work& work, Results& out) {
  const auto positive_degrees = [](double angle) {
    return angle * degrees_per_radian + (angle < 0 ? 360 : 0);
  };
  const std::vector<double>& t = work.sample_times;
  for (std::size_t row = 0, i = 0; row < time_count; ++row) {
    while (i + 2 < sample_count && t[i + 1] <= work.times[row]) ++i;
    const Eigen::Quaterniond q =
        work.samples[i].slerp((work.times[row] - t[i]) / (t[i + 1] - t[i]), work.samples[i + 1]);
    const Eigen::Matrix3d m = q.toRotationMatrix();
    Eigen::Vector4d::Map(&out.quaternions[4 * row]) = q.coeffs();
    Eigen::Matrix3d::Map(&out.matrices[9 * row]) = m.transpose();
    out.ra[row] = positive_degrees(std::atan2(m(1, 0), m(0, 0)));
    out.dec[row] =
        degrees_per_radian * std::atan2(m(2, 0), std::sqrt(m(0, 0) * m(0, 0) + m(1, 0) * m(1, 0)));
    out.roll[row] = positive_degrees(std::atan2(m(2, 1), m(2, 2)));
  }
}

bool agree(const Results& a, const Results& b) {
  const auto close = [](double x, double y) {
    return std::abs(std::remainder(x - y, 360.0)) < 1e-9;
  };
  const auto same = [&](auto column) {
    return std::equal((a.*column).begin(), (a.*column).end(), (b.*column).begin(), close);
  };
  return same(&Results::matrices) && same(&Results::ra) && same(&Results::dec) &&
         same(&Results::roll);
}

}  // namespace

int main(int argc, char** argv) {
  const Work work = make_work();
  Results theirs;
  Results ours;
  eigen_loop(work, theirs);
  benchmark::RegisterBenchmark("Eigen", [&](benchmark::State& state) {
    while (state.KeepRunning()) eigen_loop(work, theirs);
  });
  for (const std::string& target : vector_targets()) {
    const auto evaluate = [&work, &ours, track = make_track(work, target)] {
      track.evaluate(work.times, {ours.quaternions, ours.matrices, ours.ra, ours.dec, ours.roll});
    };
    evaluate();
    if (!agree(ours, theirs)) {
      std::cerr << target << " and Eigen disagree\n";
      return 1;
    }
    benchmark::RegisterBenchmark(target.c_str(), [evaluate](benchmark::State& state) {
      while (state.KeepRunning()) evaluate();
    });
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
