#include "state.hpp"

#include <bit>
#include <cstring>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "io/write/report_fields.hpp"
#include "series/pages.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude::python {
namespace {

struct DatasetState {
  Telemetry rows;
  CleaningReport report;
  TrackOptions options;
  Profile profile;
  std::vector<InputReport> inputs;
  std::optional<Trust> trust;
  std::vector<std::string> warnings;
  std::string calendar_warning;
  Settings overrides;
  std::vector<Diagnostic> diagnostics;
  std::vector<std::pair<std::string, std::optional<Instrument>>> further_instruments;
  std::optional<TimeSpan> window;
  std::vector<KernelFile> kernels;
  std::vector<OrbitFile> orbit_files;
  OrbitOptions orbit_options;
  std::optional<std::vector<double>> row_times;
  std::optional<std::pair<std::string, Settings>> instrument;
  std::optional<Estimates> estimates;
  std::vector<Settings> sensors;
  std::vector<Settings> corrections;
};

template <class T>
constexpr bool is_plain = std::is_trivially_copyable_v<T> || std::is_same_v<T, Eigen::Vector3d>;

// One list of each type's fields serves both to write and to read. Reports have theirs in the
// library. For other types, the structured bindings stop compiling when a field is added, so that
// none is forgotten.
class Pickler {
 public:
  Pickler() { stamp(); }
  explicit Pickler(std::string_view state) : reading_(true), left_(state) { stamp(); }

  template <class... Values>
  void operator()(Values&... values) {
    (visit(values), ...);
  }
  std::string take() { return std::move(written_); }

 private:
  void stamp() {
    const std::string ours =
        std::string(version()) + (std::endian::native == std::endian::little ? " le;" : " be;");
    std::string found = ours;
    copy(found.data(), found.size());
    if (found == ours) return;
    throw InputError(
        "this was pickled by another version of libattitude; load its files again. To keep a "
        "track, write it as a product.");
  }

  void require(std::size_t bytes) const {
    if (reading_ && bytes > left_.size())
      throw InputError("the pickle is cut short; make it again");
  }
  void copy(void* data, std::size_t bytes) {
    if (bytes == 0) return;
    require(bytes);
    if (reading_) {
      std::memcpy(data, left_.data(), bytes);
      left_.remove_prefix(bytes);
    } else {
      written_.append(static_cast<const char*>(data), bytes);
    }
  }

  template <class Sequence>
  void visit_sequence(Sequence& values) {
    using Value = typename Sequence::value_type;
    std::size_t size = values.size();
    visit(size);
    require(size);
    values.resize(size);
    if constexpr (is_plain<Value>) {
      copy(values.data(), size * sizeof(Value));
    } else {
      for (Value& value : values) visit(value);
    }
  }

  template <class T>
  void visit(T& value) {
    if constexpr (detail::HasFields<T>) {
      detail::for_each_field(value, [this](std::string_view, auto& field) { this->visit(field); });
    } else {
      static_assert(is_plain<T>);
      copy(&value, sizeof value);
    }
  }
  template <class T>
  void visit(std::vector<T>& values) {
    visit_sequence(values);
  }
  template <class A, class B>
  void visit(std::pair<A, B>& pair) {
    (*this)(pair.first, pair.second);
  }
  template <class T>
  void visit(std::optional<T>& value) {
    bool present = value.has_value();
    visit(present);
    if (!present) return;
    if constexpr (std::is_same_v<T, Instrument>) {
      if (reading_) value.emplace(Rotation(), RollSense::east);
    } else {
      if (reading_) value.emplace();
    }
    visit(*value);
  }
  void visit(std::string& text) { visit_sequence(text); }
  void visit(std::filesystem::path& path) {
    std::string text = path.string();
    visit(text);
    path = text;
  }
  void visit(Settings& settings) {
    std::vector<std::pair<std::string, std::string>> items(settings.begin(), settings.end());
    visit(items);
    settings = Settings(items.begin(), items.end());
  }
  void visit(Profile& profile) {
    Settings settings = profile.settings();
    visit(settings);
    if (reading_) profile.set(settings);
  }
  void visit(LeapSeconds& leaps) {
    std::vector<LeapSeconds::Step> steps = leaps.steps();
    visit(steps);
    if (reading_) leaps = LeapSeconds(steps);
  }
  void visit(Clock& clock) {
    auto& [a, b, c, d, e, f, g, h, spacecraft] = clock;
    std::optional<detail::SpacecraftClock> counter;
    if (spacecraft) counter = *spacecraft;
    (*this)(a, b, c, d, e, f, g, h, counter);
    if (reading_ && counter) spacecraft = std::make_shared<const detail::SpacecraftClock>(*counter);
  }
  void visit(detail::SpacecraftClock& clock) {
    auto& [a, b, c, d, e, f, g] = clock;
    (*this)(a, b, c, d, e, f, g);
  }
  void visit(Telemetry& rows) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n] = rows;
    (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  }
  void visit(TrackOptions& options) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m] = options;
    (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m);
  }
  void visit(OrbitRows& rows) {
    auto& [a, b, c, d, e, f, g, h] = rows;
    (*this)(a, b, c, d, e, f, g, h);
  }
  void visit(OrbitOptions& options) {
    auto& [a, b, c, d] = options;
    (*this)(a, b, c, d);
  }
  void visit(std::optional<Orbit>& orbit) {
    bool present = orbit.has_value();
    visit(present);
    if (!present) return;
    std::vector<OrbitRows> rows;
    std::vector<std::pair<std::string, std::string>> lines;
    std::vector<EarthOrientation::Day> days;
    std::optional<Clock> clock;
    if (orbit) {
      rows = orbit->as_rows();
      for (const ElementSet& set : orbit->elements()) lines.emplace_back(set.line1(), set.line2());
      const auto known = orbit->earth_orientation().days();
      days.assign(known.begin(), known.end());
      clock = orbit->clock();
    }
    (*this)(rows, lines, days, clock);
    if (!reading_) return;
    std::vector<ElementSet> elements;
    elements.reserve(lines.size());
    for (const auto& [first, second] : lines) elements.emplace_back(first, second);
    const Orbit made(std::move(rows), std::move(elements), EarthOrientation(std::move(days)));
    orbit = clock ? made.on_clock(*clock) : made;
  }
  void visit(DatasetState& state) {
    auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t] = state;
    (*this)(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t);
  }
  void visit(Estimates& estimates) {
    auto& [a, b, c, d] = estimates;
    (*this)(a, b, c, d);
  }
  void visit(Estimates::Arc& arc) {
    auto& [a, b] = arc;
    (*this)(a, b);
  }

  bool reading_ = false;
  std::string_view left_;
  std::string written_;
};

}  // namespace

std::string state_of(const Dataset& dataset) {
  const auto& [track, profile, inputs, trust, warnings, calendar_warning, further, overrides,
               diagnostics, kernels, orbit_files, orbit_options, row_times, first_instrument,
               estimates, sensors, corrections] = dataset;
  const Series& series = track.series();
  DatasetState state{
      series.as_telemetry(), series.report(), track.options(), profile, inputs, trust, warnings,
      calendar_warning,      overrides,       diagnostics};
  state.window = series.window();
  state.kernels = kernels;
  state.orbit_files = orbit_files;
  state.orbit_options = orbit_options;
  if (estimates) state.estimates = *estimates;
  state.sensors = sensors;
  state.corrections = corrections;
  if (row_times) state.row_times = *row_times;
  if (first_instrument)
    state.instrument.emplace(first_instrument->name, first_instrument->settings);
  state.options.vector_target.clear();  // The machine that reads it chooses its own.
  for (const auto& [name, view] : further)
    state.further_instruments.emplace_back(name, view.options().instrument);
  std::optional<TimeSpan> cut = detail::TrackAccess::data(track).cut;
  Pickler pickler;
  pickler(state, cut);
  return pickler.take();
}

std::string state_of(const Clock& clock) {
  Clock state = clock;
  Pickler pickler;
  pickler(state);
  return pickler.take();
}

Dataset dataset_from_state(std::string_view state) {
  DatasetState found;
  Pickler pickler(state);
  std::optional<TimeSpan> cut;
  pickler(found, cut);
  const Quaternion first = found.rows.quaternions.at(0);
  Dataset dataset{Track(Series::restore(std::move(found.rows), found.report), found.options),
                  found.profile,
                  found.inputs,
                  found.trust,
                  found.warnings,
                  found.calendar_warning,
                  {},
                  found.overrides,
                  found.diagnostics,
                  found.kernels,
                  found.orbit_files,
                  found.orbit_options};
  if (found.instrument)
    dataset.instrument = NamedInstrument{found.instrument->first, found.instrument->second};
  if (found.estimates)
    dataset.estimates = std::make_shared<const Estimates>(std::move(*found.estimates));
  dataset.sensors = found.sensors;
  dataset.corrections = found.corrections;
  if (found.row_times)
    dataset.row_times = std::make_shared<const std::vector<double>>(*found.row_times);
  if (found.window && cut) detail::TrackAccess::cut_to(dataset.track, *found.window, cut->stop);
  // A part of a track has the signs of the whole, and may start with w < 0.
  if (first.dot(dataset.track.series().quaternions()[0]) < 0.0)
    detail::TrackAccess::negate_span(dataset.track, 0);
  for (const auto& [name, instrument] : found.further_instruments)
    dataset.further_instruments.emplace_back(name,
                                             dataset.track.with_instrument(instrument.value()));
  return dataset;
}

std::string state_of(const LoadedOrbit& loaded) {
  auto [held, files, diagnostics] = loaded;
  std::optional<Orbit> orbit = held;
  Pickler pickler;
  pickler(orbit, files, diagnostics);
  return pickler.take();
}

LoadedOrbit orbit_from_state(std::string_view state) {
  std::optional<Orbit> orbit;
  std::vector<OrbitFile> files;
  std::vector<Diagnostic> diagnostics;
  Pickler pickler(state);
  pickler(orbit, files, diagnostics);
  return {orbit.value(), files, diagnostics};
}

Clock clock_from_state(std::string_view state) {
  Clock clock;
  Pickler pickler(state);
  pickler(clock);
  return clock;
}

}  // namespace attitude::python
