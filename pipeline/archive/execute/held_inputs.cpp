#include "archive/execute/held_inputs.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "archive/store/load_options.hpp"
#include "archive/store/orbit_record.hpp"
#include "attitude/core/error.hpp"
#include "base/log.hpp"
#include "base/numbers.hpp"
#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

LoadOptions options_for(const Record& record, int threads) {
  LoadOptions options = load_options_of(record.settings);
  options.threads = threads;
  options.window = record.window;
  // The configuration's alignments are those of its first instrument, or else of the profile's.
  Settings& realigned =
      options.instruments.empty() ? options.settings : options.instruments[0].settings;
  if (!record.realignments.empty()) realigned["realignments"] = record.realignments;
  return options;
}

// For each input, its place in the order of the priorities, and within one priority of the ranks.
std::vector<int> precedences_of(const Record& record) {
  std::map<std::string, int> ranks;
  if (record.settings.contains("ranks")) {
    for (const std::string& item : detail::split(record.settings.at("ranks"), ','))
      ranks[item.substr(0, item.find(':'))] = stored_integer(item.substr(item.find(':') + 1));
  }
  std::set<std::pair<int, int>> levels;
  for (const Ingredient& input : record.inputs) levels.emplace(input.priority, ranks[input.hash]);
  std::vector<int> places;
  places.reserve(record.inputs.size());
  for (const Ingredient& input : record.inputs) {
    const auto level = levels.find({input.priority, ranks[input.hash]});
    places.push_back(static_cast<int>(std::distance(levels.begin(), level)));
  }
  return places;
}

void name_as_delivered(const Record& record, const std::map<std::string, std::string>& delivered,
                       Dataset& dataset) {
  if (!dataset.calendar_warning.empty())
    dataset.warnings.push_back(std::exchange(dataset.calendar_warning, ""));
  for (const auto& [copy, path] : delivered) {
    for (std::string& warning : dataset.warnings) replace_all(warning, copy, path);
    for (Diagnostic& one : dataset.diagnostics) {
      replace_all(one.text, copy, path);
      replace_all(one.brief, copy, path);
    }
  }
  for (OrbitFile& file : dataset.orbit_files) {
    if (delivered.contains(file.path)) file.path = delivered.at(file.path);
  }
  for (InputReport& report : dataset.inputs) {
    const Ingredient& input = *record.input_with(report.hash);
    report.path = input.path;
    report.priority = input.priority;
    if (record.observation.empty()) continue;
    report.keywords["OBS_ID"] = record.id;
    if (const std::string& target = record.observation.at("target"); !target.empty())
      report.keywords["OBJECT"] = target;
  }
  for (std::string& warning : dataset.warnings) warning = in_configuration_words(warning);
}

}  // namespace

void HeldInputs::expect(const Record& record) {
  for (const Ingredient& input : record.inputs)
    ++entries_[{input.hash, record.realignments}].uses_left;
}

fs::path HeldInputs::mend_copy(const Ingredient& input, bool was_there) const {
  if (!has_hash(input.path, input.hash) || !folder_.keep_input(input.path, input.hash)) {
    throw InputError(fmt::format(
        "{} is gone, and {}. Deliver it again, and run with --rehash; or "
        "run with --withdraw {}",
        input.path, was_there ? "the archive's copy is damaged" : "the archive has no copy of it",
        input.hash));
  }
  warn("archive_repaired",
       fmt::format(
           "the archive's copy of {} was damaged or gone, and is made again from the original",
           input.path));
  return folder_.inputs() / input.hash / fs::path(input.path).filename();
}

fs::path HeldInputs::sound_copy(const Ingredient& input) const {
  const std::scoped_lock lock(mending_);
  const auto kept = folder_.kept_input(input.hash);
  return kept && has_hash(*kept, input.hash) ? *kept : mend_copy(input, kept.has_value());
}

// A copy can rot without a change of its size or times, which shows only now that it is read.
detail::HeldInput HeldInputs::read(const Ingredient& input, const LoadOptions& options) const {
  const auto kept = folder_.kept_input(input.hash);
  if (kept) {
    try {
      detail::HeldInput held(*kept, options);
      if (held.report().hash == input.hash) return held;
    } catch (const InputError&) {
      if (has_hash(*kept, input.hash)) throw;
    }
  }
  detail::HeldInput held(mend_copy(input, kept.has_value()), options);
  if (held.report().hash == input.hash) return held;
  throw InputError(fmt::format("{}: what is written there does not read back; check the disk",
                               folder_.inputs().string()));
}

std::optional<Dataset> HeldInputs::load(const Record& record, int threads) {
  const LoadOptions options = options_for(record, threads);
  const std::vector<int> precedences = precedences_of(record);
  std::vector<detail::HeldUse> uses;
  std::exception_ptr failure;
  for (std::size_t i = 0; i < record.inputs.size(); ++i) {
    Entry& entry = entries_.at({record.inputs[i].hash, record.realignments});
    const std::scoped_lock lock(entry.mutex);
    try {
      if (!entry.input && !entry.failure && !failure) entry.input = read(record.inputs[i], options);
    } catch (const InputError&) {
      entry.failure = std::current_exception();
    }
    if (entry.input) uses.push_back({*entry.input, precedences[i]});
    if (!failure) failure = entry.failure;
    if (--entry.uses_left == 0) entry.input.reset();
  }
  if (failure) std::rethrow_exception(failure);
  std::optional<Dataset> dataset = detail::load_held(uses, options);
  if (!dataset) return dataset;
  detail::HeldOrbit orbit = held_orbit_of(record);
  std::map<std::string, std::string> delivered;  // By the path of the copy.
  for (const InputReport& report : dataset->inputs)
    delivered[report.path] = record.input_with(report.hash)->path;
  for (const Ingredient& file : orbit_files_of(record)) {
    orbit.files.emplace_back(sound_copy(file)).priority = file.priority;
    delivered[orbit.files.back().path] = file.path;
  }
  // Without an attitude in the window there is no product, whatever the orbit.
  if (!intersect(dataset->track.spans(), {&record.window, 1}).empty()) {
    try {
      dataset = detail::with_held_orbit(std::move(*dataset), options, std::move(orbit));
    } catch (const InputError& error) {
      std::string message = error.what();
      for (const auto& [copy, path] : delivered) replace_all(message, copy, path);
      throw InputError(message);
    }
  }
  name_as_delivered(record, delivered, *dataset);
  return dataset;
}

}  // namespace attitude::pipeline
