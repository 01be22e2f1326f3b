#include "io/load/own_orbit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "io/formats/orbit/position_columns.hpp"
#include "io/formats/orbit/position_rows.hpp"
#include "io/formats/product/csv_reader.hpp"
#include "io/formats/product/csv_recovery.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/load/orbit_parts.hpp"
#include "orbit/constants.hpp"

namespace attitude::detail {
namespace {

// The settings of role::orbit that were given with the attitude's count as the orbit's, below those
// that were given for it alone.
OrbitOptions own_orbit_options(const Dataset& dataset) {
  OrbitOptions options = dataset.orbit_options;
  Settings plain = with_roles(dataset.overrides, role::orbit);
  if (options.settings.contains("frame")) plain.erase("position_frame");
  options.settings.merge(plain);
  options.object_id
      .clear();  // These are the attitude's own files, whatever it has been called since.
  return options;
}

bool describes_positions(const Settings& settings) {
  return settings.contains("frame") || !with_roles(settings, role::orbit).empty();
}

// Whether it is worth opening again, judged by what loading it found.
bool may_have_positions(const InputReport& input, const OrbitOptions& options) {
  if (input.hash.empty()) return false;  // It was in memory.
  if (input.is_product || input.format == "csv") return true;
  if (input.format != "table") return false;
  const auto telescope = input.keywords.find("TELESCOP");
  const auto is_its_own = [&](const Profile& profile) {
    return profile.name() == input.profile.name() ||
           (telescope != input.keywords.end() &&
            std::ranges::any_of(profile.list("telescope"), [&](const std::string& name) {
              return equals_ignoring_case(name, telescope->second);
            }));
  };
  return describes_positions(options.settings) || input.profile.get("position_columns") ||
         std::ranges::any_of(orbit_profiles(), is_its_own);
}

Source open_again(const InputReport& input) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(input.path, ignored)) {
    throw InputError(
        fmt::format("{}: it must be read again for its positions, but it was a pipe or is "
                    "gone.\nGive it as a file, or give an orbit with --orbit.",
                    input.path.string()));
  }
  Source source = Source::open({input.path, input.hdu});
  if (source.hash.get() != input.hash)
    throw InputError(
        fmt::format("{}: it has changed since it was loaded; load it again", input.path.string()));
  source.open_as_table(TableUse::attitude);
  return source;
}

// A product's stored profile is about the files that it was made from, and not about its own
// columns.
Profile own_positions_profile(const Source& source, const Table& table, const InputReport& input) {
  if (input.is_product || has_csv_product_header(source)) {
    if (Profile ours = product_positions(table);
        input.is_product || has_columns(table, ours.list("position_columns")))
      return ours;
  }
  const Settings own = with_roles(input.profile.settings(), role::orbit);
  Profile profile = profile_for_columns(orbit_profile_of(table, input.profile.name())
                                            .value_or(Profile().set("name", input.profile.name())),
                                        own);
  for (const char* const key : {"fill_values", "valid"})
    profile.set(key, input.profile.get(key).value_or("none"));
  return profile.set(own);
}

// An attitude may be worth interpolating over a longer gap than its orbit, which would then be
// wrong by hundreds of km without a word.
double gap_that_can_be_followed(const OrbitRows& rows, double wanted) {
  constexpr double most_turn = 0.55;  // In radians of the orbit, as in Orbit's own rule.
  double nearest = HUGE_VAL;
  for (const Eigen::Vector3d& position : rows.positions) {
    if (position.norm() > 0.0) nearest = std::min(nearest, position.norm());
  }
  return std::min(wanted, most_turn * nearest * std::sqrt(nearest / earth_gm));
}

std::optional<OrbitContribution> read_own_positions(const Dataset& dataset,
                                                    const InputReport& input,
                                                    const OrbitOptions& options) {
  const Source source = open_again(input);
  const Table& table = input.hdu.empty() ? *source.tables.at(0) : source.table(input.hdu);
  const OrbitJob job = orbit_job(source, options);
  const SettingValues settings =
      job.settings(profile_for_columns(own_positions_profile(source, table, input), job.given));
  const Setting<Names>& named = settings.position_columns;
  // Columns that the user names for a single input must be there, and reading says so.
  const bool has_positions =
      named ? has_columns(table, named.peek()) || (named.is_forced() && dataset.inputs.size() == 1)
            : !named.is_forced() && describes_positions(job.given) &&
                  !obvious_columns(table, StatePart::position).empty();
  if (!has_positions) return std::nullopt;

  const TableTimes axis(table, dataset, input);
  PositionTimes times{
      axis.fields(),
      [&axis](const Block& block, std::vector<double>& seconds) { axis.convert(block, seconds); },
      dataset.track.series().clock()};
  // No setting can state SPICE's ET, so the profile of our own CSV only comes near its clock.
  if (input.format == "csv" && times.clock && times.clock->is_spice_et &&
      input.profile.get("mjdref") == settings_of_clock(spice_clock()).at("mjdref")) {
    times.convert = [](const Block& block, std::vector<double>& seconds) {
      seconds.assign(block.field(0).begin(), block.field(0).end());
    };
  }
  OrbitContribution found = read_positions(table, settings, times);
  // Loading has reported the table's own faults, such as a wrong checksum.
  std::erase_if(found.diagnostics,
                [](const Diagnostic& one) { return one.code != "position_frame_overridden"; });
  if (const auto max_gap = dataset.track.options().max_gap;
      max_gap && !settings.position_max_gap.is_forced()) {
    found.rows[0].max_gap = gap_that_can_be_followed(found.rows[0], *max_gap);
    found.file.settings["position_max_gap"] = fmt::format("{}", found.rows[0].max_gap.value());
  }
  finish_orbit_part(job, found);
  return found;
}

}  // namespace

std::vector<OrbitContribution> own_orbit_parts(const Dataset& dataset) {
  const OrbitOptions options = own_orbit_options(dataset);
  std::vector<const InputReport*> inputs;
  for (const InputReport& input : dataset.inputs) {
    if (may_have_positions(input, options)) inputs.push_back(&input);
  }
  std::ranges::stable_sort(inputs, {}, &InputReport::priority);
  std::vector<OrbitContribution> parts;
  for (const InputReport* const input : inputs) {
    if (auto found = read_own_positions(dataset, *input, options))
      parts.push_back(std::move(*found));
  }
  return parts;
}

std::optional<LoadedOrbit> own_orbit(const Dataset& dataset) {
  std::vector<OrbitContribution> parts = own_orbit_parts(dataset);
  if (parts.empty()) return std::nullopt;
  return join_orbit_parts(std::move(parts), dataset.orbit_options);
}

}  // namespace attitude::detail
