#include "archive/execute/task.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "archive/store/ledger.hpp"
#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "attitude/io/quality.hpp"
#include "base/differences.hpp"
#include "base/numbers.hpp"
#include "io/bytes/hashes.hpp"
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

void replace_text(std::string& text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

// Reads the archive's copies of the inputs, but the product and the messages name the files as
// delivered.
Dataset load_inputs(const Record& record, const ArchiveFolder& folder, int threads) {
  std::vector<Input> inputs;
  std::map<fs::path, const Ingredient*> delivered;
  for (const Ingredient& input : record.inputs) {
    const fs::path path = folder.kept_input(input.hash).value_or(input.path);
    if (!fs::exists(path) || !delivered.emplace(path, &input).second) {
      throw InputError(
          fmt::format("{} is gone, and the archive has no copy of it. Deliver it again, or run "
                      "with --withdraw {}",
                      input.path, input.hash));
    }
    inputs.emplace_back(path).priority = input.priority;
  }
  LoadOptions options = load_options_of(record.settings);
  options.threads = threads;
  // The configuration's alignments are those of its first instrument, or else of the profile's.
  Settings& realigned =
      options.instruments.empty() ? options.settings : options.instruments[0].settings;
  if (!record.realignments.empty()) realigned["realignments"] = record.realignments;
  Dataset dataset = load(inputs, options);
  if (!dataset.calendar_warning.empty()) dataset.warnings.push_back(dataset.calendar_warning);
  for (InputReport& report : dataset.inputs) {
    const Ingredient& input = *delivered.at(report.path);
    if (report.hash != input.hash) {
      throw InputError(fmt::format(
          "{} has changed since it was taken in. Put back what it held, or run with --withdraw {}",
          report.path.string(), input.hash));
    }
    for (std::string& warning : dataset.warnings) replace_text(warning, report.path, input.path);
    report.path = input.path;
    if (record.observation.empty()) continue;
    report.keywords["OBS_ID"] = record.id;
    if (const std::string& target = record.observation.at("target"); !target.empty()) {
      report.keywords["OBJECT"] = target;
    }
  }
  return dataset;
}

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

// False for a damaged product too, which the new version then replaces.
bool holds_same_data(const fs::path& previous, const fs::path& candidate) try {
  return detail::hash_product_data(previous) == detail::hash_product_data(candidate);
} catch (const InputError&) {
  return false;
}

// Notes in the outcome how far the new version is from the one before.
void measure_move(const fs::path& previous, const fs::path& made, int threads, Outcome& outcome) {
  try {
    const LoadOptions options{.threads = threads};
    const Comparison found = compare(load(Input(previous), options).track,
                                     load(Input(made), options).track, {.explain = false});
    if (found.times_compared == 0) return;
    outcome.moved["attitude"] = measures_of(found.attitude);
    if (found.boresight) outcome.moved["boresight"] = measures_of(*found.boresight);
    if (found.roll) outcome.moved["roll"] = measures_of(*found.roll);
  } catch (const Error& error) {
    outcome.warnings.push_back(
        fmt::format("it cannot be compared with the version before: {}", error.what()));
  }
}

Outcome make_product(const Task& task, const ArchiveFolder& folder, int threads) {
  Outcome outcome{Outcome::Kind::empty, task.record};
  Record& record = outcome.record;
  const TimeSpan& window = record.window;
  const ScratchProduct scratch{folder.new_scratch_path()};
  std::string page;
  {  // The dataset is freed here, before measure_move() loads two more.
    const Dataset dataset = load_inputs(record, folder, threads);
    const bool covered = std::ranges::any_of(dataset.track.spans(), [&window](const TimeSpan& s) {
      return s.stop >= window.start && s.start < window.stop;
    });
    outcome.reason = covered ? "no row falls in its time; set a step that is short enough"
                             : "the telemetry has no attitude in its time";
    if (!covered) return outcome;
    // merge() keeps the recipe's dropped_fraction, which leaves out the neighbouring deliveries.
    record.quality.merge(measure_quality(dataset, window));
    ProductOptions options{
        .threads = threads, .window = window, .provenance = provenance_of(record, dataset)};
    if (record.settings.contains("step")) options.step = parse_real(record.settings.at("step"));
    const ProductReport report = write_product(dataset, scratch.path, options);
    if (report.rows == 0) return outcome;
    outcome.warnings = dataset.warnings;
    outcome.warnings.insert(outcome.warnings.end(), report.warnings.begin(), report.warnings.end());
    if (task.with_report)
      page = report_page(dataset, {record.id, window, judge_quality(record.quality, task.limits)});
  }
  outcome.reason.clear();
  const fs::path previous = folder.product(record.id, task.previous);
  const bool stands = task.may_stand && holds_same_data(previous, scratch.path);
  if (stands) record.version = task.previous;
  // The report comes first, so that a kill cannot leave a product without one.
  if (task.with_report)
    folder.write(folder.reports() / ArchiveFolder::report_name(record.id, record.version), page);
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
  if (task.previous > 0) measure_move(previous, path, threads, outcome);
  return outcome;
}

}  // namespace

std::string_view to_string(Outcome::Kind kind) {
  constexpr std::array<std::string_view, 4> names = {"made", "unchanged", "empty", "failed"};
  return names.at(static_cast<int>(kind));
}

Outcome perform(const Task& task, const ArchiveFolder& folder, int threads) {
  try {
    return make_product(task, folder, threads);
  } catch (const InputError& error) {
    return {Outcome::Kind::failed, task.record, error.what()};
  } catch (const std::bad_alloc&) {
    return {Outcome::Kind::failed, task.record, "out of memory; use fewer threads", true};
  } catch (const std::exception& error) {
    return {Outcome::Kind::failed, task.record, error.what(), true};
  }
}

}  // namespace attitude::pipeline
