#include "attitude/series/self_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

#include "attitude/core/error.hpp"
#include "core/memory.hpp"
#include "core/parallel.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "series/check_parts.hpp"
#include "series/own_angles.hpp"
#include "series/rows.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 2> trust_names = {"quaternions", "angles"};
// Beyond this, no calibration or correction explains the difference.
constexpr double unrelated_arcsec = 3600.0;
// A wrong reading misses by degrees. One that misses by this factor less is the right one, even in
// a file whose columns disagree by more than the tolerance throughout.
constexpr double far_better = 20.0;
// A histogram of floats without these last bits has 256 bins for each factor of two.
constexpr unsigned dropped_bits = 15;

std::vector<std::optional<PointingConvention>> pointing_conventions(const OwnAngles& angles) {
  if (angles.kind != OwnAngles::Kind::pointing) return {std::nullopt};
  std::vector<std::optional<PointingConvention>> all;
  for (int boresight = 0; boresight < 6; ++boresight) {
    for (int roll_axis = 0; roll_axis < 6; ++roll_axis) {
      if (boresight % 3 == roll_axis % 3) continue;
      for (const RollSense sense : {RollSense::east, RollSense::west}) {
        all.emplace_back(PointingConvention{static_cast<BodyAxis>(boresight),
                                            static_cast<BodyAxis>(roll_axis), sense});
      }
    }
  }
  return all;
}

std::vector<Reading> quaternion_readings() {
  std::vector<Reading> all;
  for (const auto order : {QuaternionOrder::xyzw, QuaternionOrder::wxyz}) {
    all.push_back({{order, QuaternionDirection::body_to_sky}});
    all.push_back({{order, QuaternionDirection::sky_to_body}});
  }
  return all;
}

void score(Reading& reading, const std::vector<double>& apart, double tolerance) {
  const auto agreeing =
      std::count_if(apart.begin(), apart.end(), [=](double a) { return a <= tolerance; });
  reading.fraction_agreeing = static_cast<double>(agreeing) / static_cast<double>(apart.size());
  reading.median_arcsec = detail::median_of(std::vector(apart));
}

void sort_best_first(std::vector<Reading>& readings) {
  std::stable_sort(readings.begin(), readings.end(), [](const Reading& a, const Reading& b) {
    return std::pair(-a.fraction_agreeing, a.median_arcsec) <
           std::pair(-b.fraction_agreeing, b.median_arcsec);
  });
}

std::vector<Reading> all_readings(const OwnAngles& angles) {
  std::vector<Reading> readings;
  for (const Reading& reading : quaternion_readings()) {
    for (const auto& pointing : pointing_conventions(angles)) {
      readings.push_back({reading.quaternion, pointing});
    }
  }
  return readings;
}

// The reading that explains most of the rows that the stated one gets wrong, and loses fewer rows
// than it gains. Rows near the identity fit many readings, so a median alone would not tell.
std::optional<Reading> better_reading(const Telemetry& telemetry, const OwnAngles& angles,
                                      const SelfCheckOptions& options) {
  const double tolerance = options.tolerance.arcsec();
  const auto rows = detail::rows_to_search(telemetry, angles, options.norm_tolerance);
  const auto stated =
      detail::disagreements_under({options.convention}, telemetry, angles, options, rows);
  std::vector<std::size_t> wrong_rows;
  std::vector<double> wrong_by;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (stated[k] <= tolerance) continue;
    wrong_rows.push_back(rows[k]);
    wrong_by.push_back(stated[k]);
  }
  const auto wins = [tolerance](const std::vector<double>& a, const std::vector<double>& b) {
    std::size_t count = 0;
    for (std::size_t k = 0; k < a.size(); ++k) {
      count += b[k] > tolerance && a[k] < std::min(b[k] / far_better, unrelated_arcsec) ? 1 : 0;
    }
    return count;
  };
  // A few of the wrong rows rule out nearly every reading, at little cost.
  std::vector<std::size_t> probe_rows;
  std::vector<double> probe_by;
  for (std::size_t k = 0; k < wrong_rows.size(); k += wrong_rows.size() / 16 + 1) {
    probe_rows.push_back(wrong_rows[k]);
    probe_by.push_back(wrong_by[k]);
  }
  std::vector<Reading> candidates = all_readings(angles);
  // An instrument with an alignment or a roll offset is none of the plain ones.
  if (angles.kind == OwnAngles::Kind::pointing) {
    const auto with_stated_instrument = quaternion_readings();
    candidates.insert(candidates.begin(), with_stated_instrument.begin(),
                      with_stated_instrument.end());
  }
  std::vector<Reading> better;
  for (Reading& reading : candidates) {
    const auto under = [&](const std::vector<std::size_t>& some) {
      return detail::disagreements_under(reading, telemetry, angles, options, some);
    };
    if (wins(under(probe_rows), probe_by) == 0) continue;
    const auto apart = under(rows);
    const std::size_t gained = wins(apart, stated);
    if (2 * gained < wrong_rows.size() || gained <= wins(stated, apart)) continue;
    score(reading, apart, tolerance);
    better.push_back(reading);
  }
  sort_best_first(better);
  return better.empty() ? std::nullopt : std::optional(better.front());
}

void refuse_wrong_convention(const Telemetry& telemetry, const OwnAngles& angles,
                             const SelfCheckOptions& options, const SelfCheckReport& report) {
  const auto better = better_reading(telemetry, angles, options);
  if (!better && (options.trust ||
                  report.median_arcsec < std::max(unrelated_arcsec, report.tolerance_arcsec))) {
    return;
  }
  const bool with_instrument = angles.kind == OwnAngles::Kind::pointing;
  const std::string problem = fmt::format(
      "read as {}, {}{}, the quaternions miss the file's own {} in {} of {} rows, by up to {}.",
      to_string(options.convention.order), to_string(options.convention.direction),
      with_instrument ? ", " + options.instrument->describe() : "", angles.columns,
      report.disagreements.rows, report.rows_compared, detail::size_text(report.worst_arcsec));
  if (better) {
    throw ConventionError(
        fmt::format("{}: wrong convention: {}\nThis reading fits, to {}: {}", telemetry.source,
                    problem, detail::size_text(better->median_arcsec), better->as_options()));
  }
  throw ConventionError(
      fmt::format("{}: {}\nNo other order, direction, boresight or roll sense fits. Check the "
                  "columns and their "
                  "units, or say which to believe with --trust quaternions or --trust angles.",
                  telemetry.source, problem));
}

// In arcsec, and NaN for the rows that cannot be compared.
std::vector<float> compare_rows(const Telemetry& telemetry, const OwnAngles& angles,
                                const SelfCheckOptions& options) {
  detail::check_own_angles(telemetry, angles);
  if (angles.kind == OwnAngles::Kind::pointing && !options.instrument) {
    throw UsageError("a self-check on RA, Dec and roll needs the instrument that they belong to");
  }
  auto apart = detail::large_vector<float>(telemetry.times.size());
  const std::size_t width = angles.width();
  detail::for_each_chunk(apart.size(), 16384, options.threads, [&](const detail::Chunk& chunk) {
    detail::Disagreements disagreements(angles, options.instrument);
    detail::KernelColumn<std::size_t> rows{};
    for (std::size_t first = chunk.begin; first < chunk.end; first += rows.size()) {
      std::iota(rows.begin(), rows.end(), first);
      const auto found =
          disagreements.of(std::span(telemetry.quaternions).subspan(first),
                           std::span(rows).first(std::min(rows.size(), chunk.end - first)));
      for (std::size_t k = 0; k < found.size(); ++k) {
        detail::fetch_ahead(&telemetry.quaternions[first + k]);
        detail::fetch_ahead(&angles.degrees[(first + k) * width]);
        const bool usable = !std::isnan(found[k]) &&
                            detail::fault_of(telemetry, first + k, options.norm_tolerance) ==
                                detail::RowFault::none;
        apart[first + k] =
            usable ? static_cast<float>(found[k]) : std::numeric_limits<float>::quiet_NaN();
      }
    }
  });
  return apart;
}

}  // namespace

std::string_view to_string(Trust trust) { return trust_names.at(static_cast<int>(trust)); }

Trust parse_trust(std::string_view text) {
  return detail::parse_enum<Trust>(text, trust_names, "something to trust");
}

std::string Reading::as_options() const {
  std::string flags = fmt::format("--order {} --direction {}", to_string(quaternion.order),
                                  to_string(quaternion.direction));
  if (pointing) {
    flags += fmt::format(" --boresight {} --roll-axis {} --roll-sense {}",
                         to_string(pointing->boresight), to_string(pointing->roll_axis),
                         to_string(pointing->roll_sense));
  }
  return flags;
}

std::size_t quaternions_from_angles(Telemetry& telemetry, const OwnAngles& angles,
                                    const std::optional<Instrument>& instrument) {
  telemetry.quaternions.assign(telemetry.times.size(),
                               Quaternion() * std::numeric_limits<double>::quiet_NaN());
  detail::check_own_angles(telemetry, angles);
  if (angles.kind == OwnAngles::Kind::pointing && !instrument) {
    throw UsageError("RA, Dec and roll need the instrument that they belong to");
  }
  detail::take_attitude_from_angles(telemetry, angles, instrument, {});
  return std::ranges::count_if(telemetry.quaternions, &Quaternion::is_finite);
}

std::vector<Reading> rank_readings(const Telemetry& telemetry, const OwnAngles& angles,
                                   const SelfCheckOptions& options) {
  detail::check_own_angles(telemetry, angles);
  const auto rows = detail::rows_to_search(telemetry, angles, options.norm_tolerance);
  if (rows.empty()) return {};
  std::vector<Reading> readings = all_readings(angles);
  for (Reading& reading : readings) {
    score(reading, detail::disagreements_under(reading, telemetry, angles, options, rows),
          options.tolerance.arcsec());
  }
  sort_best_first(readings);
  return readings;
}

std::size_t detail::take_attitude_from_angles(Telemetry& telemetry, const OwnAngles& angles,
                                              const std::optional<Instrument>& instrument,
                                              const std::optional<TimeSpan>& window) {
  if (angles.kind == OwnAngles::Kind::axes && angles.axes.size() < 2) {
    throw UsageError(fmt::format("{}: one axis ({}) does not give an attitude; that takes two",
                                 telemetry.source, angles.columns));
  }
  std::size_t replaced = 0;
  for (std::size_t i = 0; i < telemetry.times.size(); ++i) {
    if (!detail::has_angles(angles, i)) continue;
    // A declination past the pole is a fill value, not an attitude.
    const double second = angles.degrees[i * angles.width() + 1];
    if (std::abs(second) > (angles.kind == OwnAngles::Kind::euler ? 360.0 : 90.0)) continue;
    if (const auto attitude = detail::attitude_from_angles(angles, i, instrument)) {
      const Quaternion& q = attitude->as_quaternion();
      telemetry.quaternions[i] = q.dot(telemetry.quaternions[i]) < 0.0 ? -q : q;
      // The time of a row that cleaning drops cannot place it in a window.
      const bool is_usable = fault_of(telemetry, i, 0.5) == RowFault::none;
      replaced += is_usable && is_counted(window, telemetry.times[i]) ? 1 : 0;
    }
  }
  return replaced;
}

void detail::MedianDifference::add(std::span<const float> arcsec) {
  constexpr std::size_t most_values = 200'000;
  if (counts_.empty() && values_.size() + arcsec.size() <= most_values) {
    values_.insert(values_.end(), arcsec.begin(), arcsec.end());
    return;
  }
  counts_.resize(std::size_t{1} << (31U - dropped_bits));
  for (const std::span<const float> some : {std::span<const float>(values_), arcsec}) {
    for (const float value : some)
      ++counts_[std::bit_cast<std::uint32_t>(std::abs(value)) >> dropped_bits];
  }
  values_ = std::vector<float>();
}

double detail::MedianDifference::arcsec() const {
  if (counts_.empty()) {
    if (values_.empty()) return 0.0;
    std::vector<float> values = values_;
    const double upper = median_of(values);
    if (values.size() % 2 == 1) return upper;
    return (upper + *std::max_element(values.begin(), values.begin() + std::ssize(values) / 2)) /
           2.0;
  }
  const std::size_t half = std::accumulate(counts_.begin(), counts_.end(), std::size_t{0}) / 2;
  std::uint32_t bin = 0;
  for (std::size_t below = counts_[0]; below <= half;) below += counts_[++bin];
  return bin == 0 ? 0.0 : std::bit_cast<float>((2 * bin + 1) << (dropped_bits - 1));
}

SelfCheckReport detail::compare_with_angles(Telemetry& telemetry, const OwnAngles& angles,
                                            const SelfCheckOptions& options,
                                            std::vector<float>& differences) {
  if (!(options.tolerance.arcsec() > 0.0))
    throw UsageError("the self-check's tolerance must be above 0");

  SelfCheckReport report{.columns = angles.columns, .tolerance_arcsec = options.tolerance.arcsec()};
  differences = compare_rows(telemetry, angles, options);
  const TimeSpan window = options.window.value_or(TimeSpan{-HUGE_VAL, HUGE_VAL});
  bool in_run = false;
  std::size_t counted = 0;
  float worst = 0.0F;
  for (std::size_t i = 0; i < differences.size(); ++i) {
    const float apart = differences[i];
    if (std::isnan(apart)) continue;
    const double time = telemetry.times[i];
    const bool disagrees = apart > report.tolerance_arcsec;
    if (disagrees) {
      telemetry.flags.resize(differences.size());
      telemetry.flags[i] |= flag::angles_disagree;
    }
    if (time >= window.start && time < window.stop) {
      differences[counted++] = apart;
      worst = std::max(worst, apart);
      if (disagrees) report.disagreements.add(time, apart, in_run);
    }
    in_run = disagrees;
  }
  differences.resize(counted);
  report.rows_compared = counted;
  report.worst_arcsec = worst;
  return report;
}

std::vector<detail::RowDifference> detail::row_differences(const Telemetry& telemetry,
                                                           const OwnAngles& angles,
                                                           const SelfCheckOptions& options) {
  const std::vector<float> apart = compare_rows(telemetry, angles, options);
  std::vector<RowDifference> found;
  found.reserve(apart.size());
  for (std::size_t i = 0; i < apart.size(); ++i) {
    if (!std::isnan(apart[i])) found.push_back({telemetry.times[i], apart[i]});
  }
  return found;
}

void detail::recount_self_check(std::span<const RowDifference> rows, SelfCheckReport& report) {
  std::vector<float> differences;
  differences.reserve(rows.size());
  report.disagreements = {};
  bool in_run = false;
  for (const auto& [time, apart] : rows) {
    differences.push_back(apart);
    const bool disagrees = apart > report.tolerance_arcsec;
    if (disagrees) report.disagreements.add(time, apart, in_run);
    in_run = disagrees;
  }
  MedianDifference median;
  median.add(differences);
  report.rows_compared = rows.size();
  report.median_arcsec = median.arcsec();
  report.worst_arcsec = rows.empty() ? 0.0F : *std::ranges::max_element(differences);
}

void detail::conclude_self_check(const Telemetry& telemetry, const OwnAngles& angles,
                                 const SelfCheckOptions& options, double median_arcsec,
                                 SelfCheckReport& report) {
  report.median_arcsec = median_arcsec;
  report.confirms_convention = report.rows_compared > 0 && report.median_arcsec < unrelated_arcsec;
  if (report.disagreements.rows > 0) refuse_wrong_convention(telemetry, angles, options, report);
}

SelfCheckReport self_check(Telemetry& telemetry, const OwnAngles& angles,
                           const SelfCheckOptions& options) {
  std::vector<float> differences;
  SelfCheckReport report = detail::compare_with_angles(telemetry, angles, options, differences);
  detail::MedianDifference median;
  median.add(differences);
  detail::conclude_self_check(telemetry, angles, options, median.arcsec(), report);
  if (options.trust == Trust::angles) {
    report.rows_replaced =
        detail::take_attitude_from_angles(telemetry, angles, options.instrument, options.window);
  }
  return report;
}

}  // namespace attitude
