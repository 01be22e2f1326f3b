// Samples in memory are read as a table without a header, so that every setting means for them
// what it means for a file.
#include "attitude/io/samples.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "io/formats/table/table_reader.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"
#include "io/load/orbit_settling.hpp"

namespace attitude {
namespace {

using detail::Field;
using detail::SettingValues;

constexpr detail::Roles roles_of_samples = detail::role::numbers | detail::role::clock;

class SampleTable : public detail::Table {
 public:
  explicit SampleTable(const Samples& samples)
      : values_{samples.times, samples.quaternions, samples.rates} {
    place = "the samples";
    rows = samples.times.size();
    columns = {{"times"}, {"quaternions", "", "", 4}, {"rates", "", "rad/s", 3}};
    if (samples.quaternions.size() != 4 * rows ||
        (!samples.rates.empty() && samples.rates.size() != 3 * rows)) {
      throw UsageError(
          fmt::format("there are {} times, {} numbers for quaternions and {} for rates; give 4 for "
                      "each time, and 3 or none",
                      rows, samples.quaternions.size(), samples.rates.size()));
    }
  }

  detail::Diagnostics read(std::span<const Field> fields, const detail::ReadOptions& options,
                           const std::function<void(const detail::Block&)>& take) const override {
    constexpr std::size_t block_rows = 2048;  // A block's values then stay in the cache.
    detail::for_each_chunk(rows, block_rows, options.threads, [&](const detail::Chunk& chunk) {
      std::vector<double> block(fields.size() * chunk.size());
      double* out = block.data();
      for (const Field& field : fields) {
        const std::size_t width = columns[field.column].width;
        const double* const from = values_.at(field.column).data() + field.element;
        for (std::size_t row = chunk.begin; row < chunk.end; ++row) *out++ = from[row * width];
      }
      take({chunk.begin, chunk.size(), block.data()});
    });
    return {};
  }

  std::vector<std::string> read_text(std::size_t /*column*/) const override { return {}; }
  bool has_rates() const { return !values_[2].empty(); }

 private:
  std::array<std::span<const double>, 3> values_;
};

// A file's UTC clock counts leap seconds unless it says otherwise, by the FITS standard. Nothing
// says so of numbers in memory.
std::optional<Clock> clock_of_samples(const SampleTable& table, const SettingValues& settings,
                                      const LeapSeconds& leap_seconds) {
  const detail::TimeAxis axis =
      read_time_axis(table, std::array{std::size_t{0}}, settings, leap_seconds);
  if (!axis.leap_rule_assumed) return axis.clock;
  throw ConventionError(
      "the clock is UTC, which may or may not count leap seconds.\n"
      "State utc_seconds: elapsed if it does, or calendar for days of 86400 s.");
}

detail::Contribution read_samples(const detail::ReadJob& job) {
  const auto& table = dynamic_cast<const SampleTable&>(*job.source.tables.at(0));
  detail::Layout layout{table, job.settings(job.options.profile.value_or(Profile()))};
  if (!layout.settings.order || !layout.settings.direction) {
    throw ConventionError(
        "the samples: what the quaternions mean is not stated, and it is never guessed.\n"
        "Give a profile, or both the order (xyzw or wxyz) and the direction (body-to-sky or "
        "sky-to-body).");
  }
  clock_of_samples(table, layout.settings, job.options.leap_seconds.value());
  layout.time = {0};
  layout.attitude = find_fields(table, {"quaternions"}, 4);
  if (table.has_rates()) layout.rates = find_fields(table, {"rates"}, 3);
  return read_table(layout, job.options);
}

}  // namespace

std::optional<Clock> stated_clock(const LoadOptions& options) {
  const Profile stated = options.profile.value_or(Profile()).set(options.settings);
  return clock_of_samples(
      SampleTable({}),
      SettingValues(Profile().set(detail::with_roles(stated.settings(), roles_of_samples))),
      detail::resolved(options).leap_seconds.value());
}

Dataset load_samples(const Samples& samples, const LoadOptions& options) {
  const LoadOptions resolved = detail::resolved(options);
  for (const auto& [key, value] : detail::with_roles(options.settings, detail::role::table)) {
    if (value != "none")
      throw UsageError(fmt::format(
          "the setting {} is for files, and not for samples in memory; leave it out", key));
  }
  if (options.trust) throw UsageError("samples in memory have no angles to trust; leave it out");
  detail::Source source{Input("")};
  source.tables.push_back(std::make_unique<SampleTable>(samples));
  const detail::Format in_memory{.read = read_samples, .roles = roles_of_samples};
  Dataset dataset = assemble(read_input(source, in_memory, resolved), resolved);
  dataset.inputs.clear();
  return detail::with_orbit_and_frame(std::move(dataset), resolved);
}

}  // namespace attitude
