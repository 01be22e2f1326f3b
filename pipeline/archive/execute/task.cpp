#include "archive/execute/task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "archive/execute/held_inputs.hpp"
#include "archive/store/ledger.hpp"
#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "attitude/io/quality.hpp"
#include "base/differences.hpp"
#include "base/numbers.hpp"
#include "base/warning_line.hpp"
#include "core/parallel.hpp"
#include "io/bytes/hashes.hpp"
#include "io/formats/product/outline.hpp"
#include "io/table/data_hash.hpp"
#include "report/page.hpp"

namespace attitude::pipeline {
namespace {

// Removes the scratch name however the task ends. A published product has a second link, and stays.
struct ScratchProduct {
  fs::path path;
  ~ScratchProduct() {
    std::error_code ignored;
    fs::remove(path, ignored);
  }
};

// The sections that the archive adds to a product's provenance. The product lists its inputs
// itself.
Sections provenance_of(const Record& record, const Dataset& dataset) {
  Sections sections = record.as_sections();
  std::erase_if(sections, [](const auto& s) { return s.first.starts_with("input "); });
  std::string calibration = record.realignments;
  const auto add = [&calibration](const Track& track) {
    const auto& instrument = track.options().instrument;
    if (instrument) calibration += Profile().set_instrument(*instrument).as_toml();
  };
  add(dataset.track);
  for (const auto& further : dataset.further_instruments) add(further.second);
  sections["archive"]["profile_xxh3_128"] = detail::hash_text(dataset.profile.as_toml());
  sections["archive"]["calibration_xxh3_128"] = detail::hash_text(calibration);
  return sections;
}

// Differences below this are the rounding of the arithmetic, and are given as 0.
constexpr double least_moved_arcsec = 1e-7;

QualityMeasures sizes_without_rounding(const DifferenceSizes& sizes) {
  QualityMeasures measures = measures_of(sizes);
  for (auto& [name, value] : measures) {
    if (name.ends_with("_arcsec") && value < least_moved_arcsec) value = 0.0;
  }
  return measures;
}

// Notes in the outcome how the new version differs from the one before.
void measure_changes(const fs::path& previous, const fs::path& made, int threads,
                     Outcome& outcome) {
  try {
    const detail::ProductOutline before = detail::read_product_outline(previous);
    const detail::ProductOutline now = detail::read_product_outline(made);
    outcome.changes = {{"rows_before", static_cast<double>(before.rows)},
                       {"rows", static_cast<double>(now.rows)},
                       {"covered_seconds_before", total_duration(before.gtis)},
                       {"covered_seconds", total_duration(now.gtis)},
                       {"gained_seconds", total_duration(subtract(now.gtis, before.gtis))},
                       {"lost_seconds", total_duration(subtract(before.gtis, now.gtis))}};
    if (!before.has_quaternions || !now.has_quaternions) return;
    const LoadOptions options{.threads = threads};
    const Comparison found = compare(load(Input(previous), options).track,
                                     load(Input(made), options).track, {.explain = false});
    if (found.times_compared == 0) return;
    outcome.moved["attitude"] = sizes_without_rounding(found.attitude);
    if (found.boresight) outcome.moved["boresight"] = sizes_without_rounding(*found.boresight);
    if (found.roll) outcome.moved["roll"] = sizes_without_rounding(*found.roll);
  } catch (const Error& error) {
    const std::string line = "it cannot be compared with the version before";
    outcome.warnings.push_back({"not_compared", line, fmt::format("{}: {}", line, error.what())});
  }
}

QualityMeasures quality_in_window(const Dataset& dataset, const TimeSpan& window) {
  QualityMeasures quality = measure_quality(dataset, window);
  // A row that gave way to a higher priority at the same time is no bad row, and is not flagged.
  const CleaningReport& report = dataset.track.series().report();
  const double in_doubt =
      std::min(static_cast<double>(report.dropped_conflict), quality.at("conflict_rows"));
  quality["dropped_fraction"] = (static_cast<double>(report.dropped_as_bad()) + in_doubt) /
                                static_cast<double>(std::max<std::size_t>(report.rows_read, 1));
  return quality;
}

void add_warnings(const std::vector<Diagnostic>& found, const Track& track, Outcome& outcome) {
  constexpr std::array<std::string_view, 10> codes_of_setup = {
      "no_earth_orientation", "no_positions",      "position_frame_overridden",
      "boresight_assumed",    "chain_incomplete",  "no_sky",
      "profile_caveat",       "roll_sign_assumed", "setting_not_applied",
      "unapplied_columns"};
  for (const Diagnostic& one : found) {
    outcome.warnings.push_back(
        {one.code, in_configuration_words(warning_line(one, track)),
         in_configuration_words(one.message()),
         one.concerns_dates || std::ranges::count(codes_of_setup, one.code) > 0});
  }
}

std::string why_no_attitude(const std::optional<Dataset>& dataset) {
  const std::string reason = "the telemetry has no attitude in its time";
  if (!dataset) return reason + ": every row is dropped as stuck";
  const auto& found = dataset->diagnostics;
  const auto unusable = std::ranges::find(found, "unusable_rows", &Diagnostic::code);
  return unusable == found.end() ? reason : fmt::format("{}: {}", reason, unusable->text);
}

// False for a damaged product too, which the new version then replaces.
bool holds_same_data(const fs::path& previous, const fs::path& candidate) try {
  return detail::hash_product_data(previous) == detail::hash_product_data(candidate);
} catch (const InputError&) {
  return false;
}

Outcome make_product(const Task& task, const ArchiveFolder& folder, HeldInputs& inputs,
                     int threads) {
  Outcome outcome{Outcome::Kind::empty, task.record};
  Record& record = outcome.record;
  const TimeSpan& window = record.window;
  const ScratchProduct scratch{folder.new_scratch_path()};
  const fs::path previous = folder.product(record.id, task.previous);
  bool stands = false;
  {  // The dataset is freed here, before measure_changes() loads two more.
    const std::optional<Dataset> dataset = inputs.load(record, threads);
    std::vector<TimeSpan> spans;
    if (dataset) spans = intersect(dataset->track.spans(), {&window, 1});
    if (!dataset || spans.empty() || spans[0].start >= window.stop) {
      outcome.reason = why_no_attitude(dataset);
      return outcome;
    }
    record.quality = quality_in_window(*dataset, window);
    record.loss =
        unasked_loss(folder, record, task.earlier, spans, dataset->track.series().clock());
    ProductOptions options{
        .threads = threads, .window = window, .provenance = provenance_of(record, *dataset)};
    if (record.settings.contains("step")) options.step = parse_real(record.settings.at("step"));
    if (record.settings.contains("columns"))
      options.columns = detail::split(record.settings.at("columns"), ',');
    options.regions = numbered_places(record.settings, "region");
    const ProductReport report = write_product(*dataset, scratch.path, options);
    if (report.rows == 0) {
      outcome.reason = "no row falls in its time; set a step that is short enough";
      return outcome;
    }
    add_warnings(dataset->diagnostics, dataset->track, outcome);
    add_warnings(report.diagnostics, dataset->track, outcome);
    stands = task.may_stand && holds_same_data(previous, scratch.path);
    if (stands) record.version = task.previous;
    // The report comes first, so that a kill cannot leave a product without one.
    if (task.with_report) {
      folder.write(folder.reports() / ArchiveFolder::report_name(record.id, record.version),
                   report_page(*dataset, {.title = record.id,
                                          .window = window,
                                          .quality = judge_quality(record.quality, task.limits),
                                          .version = record.version}));
    }
  }
  if (stands) {
    outcome.kind = Outcome::Kind::unchanged;
    return outcome;
  }
  // If the name is taken by a product with the same key, an earlier try of this task has published
  // it.
  const fs::path path = folder.product(record.id, record.version);
  if (!ArchiveFolder::publish(scratch.path, path) &&
      read_record(folder, record.id, record.version).key() != record.key()) {
    throw InputError(fmt::format("{} was made by another run; run again", path.string()));
  }
  outcome.kind = Outcome::Kind::made;
  if (task.previous > 0) measure_changes(previous, path, threads, outcome);
  return outcome;
}

Outcome perform_one(const Task& task, const ArchiveFolder& folder, HeldInputs& inputs,
                    int threads) {
  try {
    return make_product(task, folder, inputs, threads);
  } catch (const InputError& error) {
    return {Outcome::Kind::failed, task.record, in_configuration_words(error.what())};
  } catch (const std::bad_alloc&) {
    return {Outcome::Kind::failed, task.record, "out of memory; use fewer threads", true};
  } catch (const std::exception& error) {
    return {Outcome::Kind::failed, task.record, in_configuration_words(error.what()), true};
  }
}

}  // namespace

std::string_view to_string(Outcome::Kind kind) {
  constexpr std::array<std::string_view, 4> names = {"made", "unchanged", "empty", "failed"};
  return names.at(static_cast<int>(kind));
}

std::vector<Outcome> perform(const std::vector<Task>& tasks, const ArchiveFolder& folder,
                             int threads) {
  HeldInputs inputs(folder);
  for (const Task& task : tasks) inputs.expect(task.record);
  // In order of time, so that few inputs are held at once.
  std::vector<std::size_t> order(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&tasks](std::size_t i) { return tasks[i].record.window.start; });
  std::vector<Outcome> outcomes(tasks.size());
  detail::for_each_job(tasks.size(), threads, [&](std::size_t k, int share) {
    outcomes[order[k]] = perform_one(tasks[order[k]], folder, inputs, share);
  });
  return outcomes;
}

}  // namespace attitude::pipeline
