#include "attitude/io/leap_second_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"

namespace attitude {
namespace {

// IANA has seconds since 1900 and TAI - UTC. The IERS has MJD, day, month, year and TAI - UTC.
std::optional<LeapSeconds::Step> parse_leap_line(std::string_view line) {
  constexpr double mjd_of_1900 = 15020.0;
  std::vector<double> numbers;
  for (const std::string_view word : detail::words(line)) {
    numbers.push_back(detail::parse_number(word).value_or(std::nan("")));
  }
  if (numbers.size() != 2 && numbers.size() != 5) return std::nullopt;
  const double mjd = numbers.size() == 2 ? numbers[0] / 86400.0 + mjd_of_1900 : numbers[0];
  const auto is_whole = [](double value, double limit) {
    return std::abs(value) < limit && value == std::floor(value);
  };
  if (!is_whole(mjd, 3e6) || !is_whole(numbers.back(), 1e4)) return std::nullopt;
  return LeapSeconds::Step{static_cast<std::int64_t>(mjd), static_cast<int>(numbers.back())};
}

}  // namespace

LeapSeconds read_leap_seconds(const std::filesystem::path& path) {
  std::vector<LeapSeconds::Step> steps;
  try {
    const detail::File file = detail::File::open(path);
    detail::LineReader lines(file);
    while (const auto line = lines.next()) {
      const std::string_view text = detail::trim(line->substr(0, line->find('#')));
      if (text.empty()) continue;
      const auto step = parse_leap_line(text);
      if (!step) {
        throw InputError(
            fmt::format("{}: {} is no leap second; give leap-seconds.list or Leap_Second.dat",
                        lines.place(), detail::excerpt(text)));
      }
      steps.push_back(*step);
    }
    return LeapSeconds(steps);
  } catch (const InputError& error) {
    throw UsageError(error.what());
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", path.string(), error.what()));
  }
}

LeapSeconds default_leap_seconds() {
  const char* const path = std::getenv("ATTITUDE_LEAP_SECONDS");
  return path != nullptr && *path != '\0' ? read_leap_seconds(path) : LeapSeconds();
}

}  // namespace attitude
