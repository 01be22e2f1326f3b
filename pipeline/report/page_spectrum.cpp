// The spectrum of the jitter, as a picture that needs no script.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "attitude/aspect/stability.hpp"
#include "base/wording.hpp"
#include "report/page_parts.hpp"

namespace attitude::pipeline {
namespace {

constexpr double spectrum_left = 50.0;
constexpr double spectrum_right = 510.0;
constexpr double spectrum_top = 26.0;
constexpr double spectrum_bottom = 200.0;

// From one power of ten to another.
struct LogAxis {
  double low;
  double high;
  double from;  // The pixels of those.
  double to;

  double pixel(double value) const {
    return std::lerp(from, to, std::clamp((std::log10(value) - low) / (high - low), 0.0, 1.0));
  }
};

Html svg_text(double x, double y, const std::string& anchor, const std::string& text,
              const std::string& colour = "") {
  Attributes attributes = {
      {"x", fmt::format("{:.0f}", x)}, {"y", fmt::format("{:.0f}", y)}, {"text-anchor", anchor}};
  if (!colour.empty()) attributes.emplace_back("style", "fill:" + colour);
  return element_with("text", attributes, text);
}

Html svg_path(const std::string& points, const std::string& colour) {
  return element_with("path", {{"d", points}, {"fill", "none"}, {"stroke", colour}}, {});
}

Html spectrum_grid(const LogAxis& x, const LogAxis& y) {
  std::string lines;
  Html labels;
  for (int power = static_cast<int>(std::floor(x.low)); power <= x.high; ++power) {
    for (const double digit : {1.0, 3.0}) {
      const double hertz = digit * std::pow(10.0, power);
      if (std::log10(hertz) < x.low || std::log10(hertz) > x.high) continue;
      lines += fmt::format("M{:.0f} {}V{}", x.pixel(hertz), spectrum_top, spectrum_bottom);
      labels +=
          svg_text(x.pixel(hertz), spectrum_bottom + 14.0, "middle", fmt::format("{:g}", hertz));
    }
  }
  for (int power = static_cast<int>(y.low); power <= y.high; ++power) {
    const double at = y.pixel(std::pow(10.0, power));
    lines += fmt::format("M{} {:.0f}H{}", spectrum_left, at, spectrum_right);
    labels += svg_text(spectrum_left - 4.0, at + 4.0, "end", fmt::format("1e{}", power));
  }
  return svg_path(lines, "#dde2e8") + labels +
         svg_text(spectrum_right, spectrum_bottom + 30.0, "end", "Hz") +
         svg_text(0.0, 13.0, "start", "arcsec²/Hz");
}

Html spectrum_picture(const JitterSpectrum& spectrum, double highest) {
  constexpr double most_decades = 8.0;
  double lowest = highest;
  for (std::size_t k = 1; k < spectrum.densities.size(); ++k)
    lowest = std::min(lowest, spectrum.densities[k].minCoeff());
  const double top = std::floor(std::log10(highest)) + 1.0;
  const LogAxis x{std::log10(spectrum.frequencies[1]), std::log10(spectrum.frequencies.back()),
                  spectrum_left, spectrum_right};
  const LogAxis y{std::max(std::floor(std::log10(lowest)), top - most_decades), top,
                  spectrum_bottom, spectrum_top};
  Html content = spectrum_grid(x, y);
  const std::array<std::string, 3> colours = {"#1b5fb0", "#c2570c", "#1a7f45"};
  for (int axis = 0; axis < 3; ++axis) {
    // Each column of pixels keeps its highest value, so that no line of the spectrum is lost.
    std::map<long, double> columns;
    for (std::size_t k = 1; k < spectrum.densities.size(); ++k) {
      double& kept = columns[std::lround(x.pixel(spectrum.frequencies[k]))];
      kept = std::max(kept, spectrum.densities[k][axis]);
    }
    std::string points;
    for (const auto& [column, density] : columns)
      points += fmt::format("{}{} {:.0f}", points.empty() ? "M" : " ", column, y.pixel(density));
    content += svg_path(points, colours.at(axis)) +
               svg_text(spectrum_right - 76.0 * (2 - axis), 13.0, "end",
                        fmt::format("about {}", "XYZ"[axis]), colours.at(axis));
  }
  return element_with("svg",
                      {{"viewBox", "0 0 530 232"},
                       {"role", "img"},
                       {"aria-label", "The power spectrum of the jitter"},
                       {"style", "max-width:720px"}},
                      content);
}

}  // namespace

Html spectrum_part(const PageFacts& facts) {
  if (facts.longest_pointing == nullptr) return {};
  // With fewer samples the picture shows chance, and more would slow the report and add little.
  constexpr std::ptrdiff_t least_samples = 128;
  constexpr std::ptrdiff_t most_samples = 1 << 16;
  const std::span<const double> times = facts.track.series().times();
  TimeSpan span = facts.longest_pointing->span;
  const auto first = std::ranges::lower_bound(times, span.start);
  const std::ptrdiff_t count =
      std::min(std::ranges::upper_bound(times, span.stop) - first, most_samples);
  if (count < least_samples || !facts.longest_pointing->mean.sky_from_body) return {};
  span.stop = *(first + count - 1);
  // A few bursts of samples in a long time must not ask for a fine step throughout.
  StabilityOptions options{.windows = {span.duration()}};
  std::vector<double> steps(static_cast<std::size_t>(count - 1));
  std::transform(first + 1, first + count, first, steps.begin(), std::minus());
  const double mean_step = span.duration() / static_cast<double>(steps.size());
  if (2 * std::ranges::count_if(steps,
                                [mean_step](double step) { return step < mean_step / 4.0; }) >=
      std::ssize(steps))
    options.step = mean_step;
  const JitterSpectrum spectrum = measure_stability(facts.track, {&span, 1}, options).spectrum;
  double highest = 0.0;
  for (std::size_t k = 1; k < spectrum.densities.size(); ++k)
    highest = std::max(highest, spectrum.densities[k].maxCoeff());
  if (!(highest > 0.0)) return {};
  return section_of(
      "spectrum", "Spectrum of the jitter",
      spectrum_picture(spectrum, highest) +
          note_of(fmt::format("Of the longest steady pointing, for {} from {}, against its mean.",
                              duration_text(span.duration()), facts.time.full_text(span.start))));
}

}  // namespace attitude::pipeline
