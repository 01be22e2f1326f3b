#include "attitude/io/compose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/text.hpp"
#include "io/formats/format.hpp"
#include "io/load/assemble.hpp"
#include "series/findings.hpp"

namespace attitude {
namespace {

using detail::Diagnostics;

constexpr std::string_view composed_mark = "Composed as ";

// How a part appears in the description: by its own formula, or else by the names of its files.
std::string formula_of(const Dataset& part) {
  const std::string description = part.profile.get("description").value_or("");
  if (description.starts_with(composed_mark)) return description.substr(composed_mark.size());
  if (part.inputs.empty()) return "[samples in memory]";
  const std::string first = part.inputs[0].path.filename().string();
  if (part.inputs.size() == 1) return fmt::format("[{}]", first);
  return fmt::format("[{} and {} more]", first, part.inputs.size() - 1);
}

std::string formula_of(const Rotation& rotation) {
  const auto [x, y, z, w] = rotation.as_quaternion().as_xyzw();
  return fmt::format("xyzw({}, {}, {}, {})", x, y, z, w);
}

// Drops the diagnostics with this code, which are not true of a result.
void withdraw(std::string_view code, Diagnostics& found) {
  std::erase_if(found, [code](const Diagnostic& one) { return one.code == code; });
}

// The account of `left`, for a track that was made from its own.
Dataset composed_from(const Dataset& left, const Track& track, const std::string& formula) {
  Dataset result = left;
  result.track = track;
  // Those times suit only a result that has the same samples.
  if (!std::ranges::includes(left.track.series().times(), track.series().times()))
    result.row_times.reset();
  for (auto& [name, view] : result.further_instruments)
    view = track.with_instrument(view.options().instrument.value());
  result.profile.set("description", std::string(composed_mark) + formula);
  // A product is read back with its profile, which must not bring the old names with it.
  const Series& before = left.track.series();
  if (track.series().facts().body != before.facts().body)
    result.profile.set({{"body_frame", "none"}, {"body", "none"}});
  if (track.series().frame() != before.frame()) {
    result.profile.set("output_frame", "none");
    withdraw("no_sky", result.diagnostics);
    detail::word_diagnostics(result);
  }
  return result;
}

void add_account(const Dataset& left, const Dataset& right, Dataset& result) {
  // What is written has the keywords that all inputs share, and those are to be the left one's.
  const auto keywords = detail::facts_to_write(result).keywords;
  for (const InputReport& input : right.inputs)
    result.inputs.emplace_back(input).keywords = keywords;
  detail::append_new(result.sensors, right.sensors);
  detail::append_new(result.corrections, right.corrections);
  for (const KernelFile& kernel : right.kernels) {
    if (std::ranges::count(result.kernels, kernel.hash, &KernelFile::hash) == 0)
      result.kernels.push_back(kernel);
  }
  const std::vector<std::string> said = detail::messages_of(result.diagnostics);
  Diagnostics more = right.diagnostics;
  withdraw("no_sky", more);
  std::erase_if(
      more, [&said](const Diagnostic& one) { return std::ranges::count(said, one.message()) > 0; });
  result.diagnostics.insert(result.diagnostics.end(), more.begin(), more.end());
  const bool left_has_clock = left.track.series().clock().has_value();
  if (left_has_clock != right.track.series().clock().has_value()) {
    withdraw("no_epoch", result.diagnostics);
    result.diagnostics.push_back(
        {"clock_assumed",
         fmt::format("the {} track's times have no known epoch, and are taken to be on the other's "
                     "clock",
                     left_has_clock ? "right" : "left"),
         "To state their clock, give {} and {}.",
         {{"mjdref"}, {"time_scale"}}});
  }
  detail::word_diagnostics(result);
}

// A covariance is about the axes of the body that was solved, and says nothing of another.
Dataset without_estimates(Dataset result) {
  result.estimates.reset();
  return result;
}

// A sampled track has its own method, so that of each part is recorded with the part.
std::string sampled_formula_of(const Dataset& part) {
  const TrackOptions& options = part.track.options();
  std::string formula = formula_of(part);
  if (options.method != Method::slerp) formula += fmt::format(" by {}", to_string(options.method));
  if (options.max_gap) formula += fmt::format(" with max_gap {} s", *options.max_gap);
  if (options.extrapolate > 0.0) formula += fmt::format(" extrapolated {} s", options.extrapolate);
  return formula;
}

}  // namespace

Dataset between(const Dataset& dataset, double start, double stop) {
  return composed_from(dataset, between(dataset.track, start, stop),
                       fmt::format("between({}, {}, {})", formula_of(dataset), start, stop));
}

Dataset compose(const Dataset& sky_from_body, const Rotation& body_from_part,
                std::string_view part) {
  return without_estimates(composed_from(
      sky_from_body, compose(sky_from_body.track, body_from_part, part),
      fmt::format("({} * {})", formula_of(sky_from_body), formula_of(body_from_part))));
}

Dataset compose(const Rotation& frame_from_sky, const Dataset& sky_from_body,
                std::string_view frame) {
  return composed_from(
      sky_from_body, compose(frame_from_sky, sky_from_body.track, frame),
      fmt::format("({} * {})", formula_of(frame_from_sky), formula_of(sky_from_body)));
}

Dataset compose(const Dataset& sky_from_bus, const Dataset& bus_from_gimbal, Angle tolerance) {
  Dataset result =
      composed_from(sky_from_bus, compose(sky_from_bus.track, bus_from_gimbal.track, tolerance),
                    fmt::format("({} * {}, to {:g} arcsec)", sampled_formula_of(sky_from_bus),
                                sampled_formula_of(bus_from_gimbal), tolerance.arcsec()));
  add_account(sky_from_bus, bus_from_gimbal, result);
  return without_estimates(result);
}

Dataset inverse(const Dataset& sky_from_body, Angle tolerance) {
  return without_estimates(
      composed_from(sky_from_body, inverse(sky_from_body.track, tolerance),
                    fmt::format("inverse({}, to {:g} arcsec)", sampled_formula_of(sky_from_body),
                                tolerance.arcsec())));
}

}  // namespace attitude
