#include "archive/execute/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "base/wording.hpp"
#include "io/formats/product/outline.hpp"

namespace attitude::pipeline {
namespace {

// Less than this is the rounding of times.
constexpr double least_lost_seconds = 1e-5;
// A correction of the time stamps moves each span, and may lose at one end what it gains at the
// other.
constexpr double most_shifted_seconds = 1.0;

std::string edge_text(double time, const std::optional<Clock>& clock) {
  return clock && clock->has_utc(time) ? clock->to_utc(time).substr(0, 19)
                                       : fmt::format("{:.3f} s", time);
}

}  // namespace

EarlierCoverage earlier_coverage(const Archive& archive, const PlannedProduct& product) {
  const std::string& id = product.next.id;
  const ProductVersion* const recorded = newest_recorded(archive.ledger, id);
  // A product that has lost its link has been reported, and has nothing more to lose. But a killed
  // run may not have made the link yet, and an archive may have been restored without any.
  const ArchiveFolder& folder = archive.config.folder;
  const bool awaits_link =
      product.version > 0 && (std::ranges::binary_search(archive.recovered, id) ||
                              !fs::exists(folder.current(id).parent_path()));
  if (recorded == nullptr || (folder.linked_version(id) == 0 && !awaits_link)) return {};
  const Record old = recorded->record();
  const auto coverage = old.quality.find("coverage");
  EarlierCoverage earlier{
      old.version, coverage == old.quality.end() ? 0.0 : coverage->second * old.window.duration(),
      old.window};
  if (product.is_asked_for) earlier.excused.push_back(old.window);
  // The steps to the samples on each side of a withdrawn delivery go with it.
  const double margin = product.next.window.start - product.near.start;
  for (const Ingredient& input : old.inputs) {
    const auto found = archive.ledger.deliveries.find(input.hash);
    if (found == archive.ledger.deliveries.end() || found->second.exclusion != "withdrawn")
      continue;
    const Survey& survey = found->second.survey;
    constexpr double longest_in_steps = 3.0;
    const double beyond = std::max(margin, longest_in_steps * survey.longest_step);
    if (survey.pieces.empty()) earlier.excused.push_back(old.window);
    for (const Piece& piece : survey.pieces)
      earlier.excused.push_back({piece.extent().start - beyond, piece.extent().stop + beyond});
  }
  return earlier;
}

std::string unasked_loss(const ArchiveFolder& folder, const Record& record,
                         const EarlierCoverage& earlier, const std::vector<TimeSpan>& spans,
                         const std::optional<Clock>& clock) {
  if (earlier.version == 0) return "";
  const double now = total_duration(spans);
  std::vector<TimeSpan> before;
  try {
    before = detail::read_product_outline(folder.product(record.id, earlier.version)).gtis;
  } catch (const InputError&) {
    if (!earlier.excused.empty() || earlier.window != record.window ||
        !(earlier.seconds - now > least_lost_seconds))
      return "";
    return fmt::format("its coverage fell from {} to {}", duration_text(earlier.seconds),
                       duration_text(now));
  }
  // What lies outside a window that was edited is no longer wanted.
  before = intersect(before, {&record.window, 1});
  std::vector<TimeSpan> lost = subtract(before, unite(spans, earlier.excused));
  std::erase_if(lost, [](const TimeSpan& span) { return span.duration() < least_lost_seconds; });
  const bool has_shrunk = total_duration(before) - now > least_lost_seconds;
  const auto is_long = [](const TimeSpan& span) { return span.duration() > most_shifted_seconds; };
  if (lost.empty() || (!has_shrunk && std::ranges::none_of(lost, is_long))) return "";
  return fmt::format("it has lost {} of the {} of coverage that version {} had, {}from {} to {}",
                     duration_text(total_duration(lost)), duration_text(total_duration(before)),
                     earlier.version,
                     lost.size() > 1 ? fmt::format("in {} spans ", lost.size()) : "",
                     edge_text(lost.front().start, clock), edge_text(lost.back().stop, clock));
}

}  // namespace attitude::pipeline
