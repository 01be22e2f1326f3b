// Writes a SPICE C-kernel of type 3, and makes a Format of that.
#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/ephemeris.hpp"
#include "io/formats/spice/ck_writer_comments.hpp"
#include "io/formats/spice/ck_writer_frames.hpp"
#include "io/formats/spice/ck_writer_records.hpp"
#include "io/formats/spice/clock_kernels.hpp"
#include "io/formats/spice/companions.hpp"
#include "io/formats/spice/kernel_set.hpp"

namespace attitude::detail {
namespace {

constexpr int usual_ck_id = -999000;

void add_ck_columns(const Track& /*track*/, Names& columns) {
  columns.emplace_back("quaternion");
  columns.emplace_back("angular_velocity");
}

// The kernels of --kernel, and those that a meta-kernel among the inputs lists.
KernelSet kernels_for_ck(const Dataset& dataset) {
  std::vector<KernelFile> files = dataset.kernels;
  for (const InputReport& input : dataset.inputs) append(files, input.kernels);
  std::vector<std::filesystem::path> paths;
  paths.reserve(files.size());
  for (const KernelFile& file : files) paths.push_back(file.path);
  return KernelSet(paths);
}

void report_made_clock(const ProductJob& job, int id, ProductReport& report) {
  const Dataset& dataset = job.dataset;
  const auto& known = dataset.track.series().clock().value().spacecraft;
  const auto has_kernels = [](const InputReport& input) { return !input.kernels.empty(); };
  if (!known && dataset.kernels.empty() && std::ranges::none_of(dataset.inputs, has_kernels))
    return;
  report.diagnostics.push_back(
      {"clock_made",
       fmt::format("{}: the kernels define no clock for the id {}{}, so it is written on a clock "
                   "of its own, and needs the kernels beside it",
                   job.file.name(), id,
                   known ? fmt::format(" (their clock is {})", known->id) : std::string()),
       "To write it on the mission's clock, give the id of the mission's frame with {}.",
       {{"spice_id"}}});
}

// A CK holds the body's attitude, so whatever makes angles from that is only in its comments.
void report_ck_losses(const Track& track, ProductReport& report) {
  const SourceFacts& facts = track.series().facts();
  Names lost;
  if (facts.has_aberration || facts.processing.contains("ABERORB"))
    lost.emplace_back("the fact that the attitude is corrected for aberration");
  if (facts.processing.contains("ATTCORR")) lost.emplace_back("the record of its correction");
  if (track.options().aberration) lost.emplace_back("the correction of the angles for aberration");
  if (!track.options().realignments.empty()) lost.emplace_back("the realignments");
  if (track.options().instrument) report.left_out.emplace_back("the instrument");
  if (lost.empty()) return;
  report.diagnostics.push_back(
      {"not_written", fmt::format("a CK has no place but its comments for {}. If it is to be read "
                                  "again with the same angles, write FITS.",
                                  join(lost, "; nor for "))});
}

void write_ck(const ProductJob& job, ProductReport& report) {
  const int id = job.options.spice_id.value_or(usual_ck_id);
  if (id >= 0) {
    throw UsageError(fmt::format(
        "the SPICE id is {}, but that of a spacecraft's frame is below 0, such as -82000", id));
  }
  check_ephemeris(job, "a CK", false);
  const KernelSet kernels = kernels_for_ck(job.dataset);
  auto mission_clock = kernels.clock(kernels.clock_id_of(id));
  const bool is_our_clock = mission_clock && is_companion_clock(*mission_clock, id);
  // A CK that is made from one of ours gets companions of its own.
  if (is_our_clock && !clock_for_ck(job.dataset, id)) mission_clock.reset();
  // The companions do not load the mission's frames, so without its clock those cannot be used.
  const KernelPool no_frames;
  const CkBaseFrame base = ck_base_frame(job, mission_clock ? kernels.pool() : no_frames, report);
  const std::string body = ck_body_name(facts_to_write(job.dataset));
  const SpacecraftClock clock = mission_clock ? *mission_clock : companion_clock(id);
  // A companion that may not be written is found out before the work, and not only after it.
  if (!mission_clock) checked_companion_paths(job, report.path);

  const std::string title = "ATTITUDE OF " + body;
  DafWriter file(job.file, title,
                 ck_comments(job, {{"id", std::to_string(id)},
                                   {"base_frame", base.name},
                                   {"clock", std::to_string(clock.id)},
                                   {"clock_kernel",
                                    mission_clock ? "the mission's" : "written with this file"}}));
  CkSegmentWriter segments(file, id, base.id, title);
  write_ck_records(job, clock, base.base_from_ours, segments, report);
  file.finish();
  report_ck_losses(job.dataset.track, report);
  if (!mission_clock) write_companions(job, id, body, report);
  if (is_our_clock) return;
  if (mission_clock) {
    report_stale_companions(report);
  } else {
    report_made_clock(job, id, report);
  }
}

}  // namespace

Format ck_format() {
  return {.name = "ck",
          .description = "a SPICE C-kernel",
          .output = OutputFormat::ck,
          .ending = ".bc",
          .write = write_ck,
          .add_columns = add_ck_columns,
          .is_ephemeris = true};
}

}  // namespace attitude::detail
