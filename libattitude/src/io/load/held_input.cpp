#include "io/load/held_input.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"
#include "io/load/padding.hpp"
#include "io/load/segments.hpp"
#include "series/findings.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

// Spans that may overlap, among which those near a time are found without looking at the rest.
class SpanIndex {
 public:
  explicit SpanIndex(std::vector<TimeSpan> spans = {}) : spans_(std::move(spans)) {
    std::ranges::sort(spans_, {}, &TimeSpan::start);
    latest_stops_.reserve(spans_.size());
    for (const TimeSpan& span : spans_)
      latest_stops_.push_back(latest_stops_.empty() ? span.stop
                                                    : std::max(span.stop, latest_stops_.back()));
  }

  std::vector<TimeSpan> touching(const TimeSpan& extent) const {
    std::vector<TimeSpan> found;
    std::size_t i = std::ranges::lower_bound(latest_stops_, extent.start) - latest_stops_.begin();
    for (; i < spans_.size() && spans_[i].start <= extent.stop; ++i) {
      if (spans_[i].stop >= extent.start) found.push_back(spans_[i]);
    }
    return found;
  }

 private:
  std::vector<TimeSpan> spans_;
  std::vector<double> latest_stops_;  // Among the spans up to each.
};

namespace {

// Moves the columns out, and leaves what the part states about them.
Telemetry take_columns(Telemetry& part) {
  return {.times = std::exchange(part.times, {}),
          .quaternions = std::exchange(part.quaternions, {}),
          .rates = std::exchange(part.rates, {}),
          .flags = std::exchange(part.flags, {}),
          .errors = std::exchange(part.errors, {}),
          .rejections = std::exchange(part.rejections, {})};
}

void append_rows(const Telemetry& from, const Run& run, Telemetry& to) {
  const auto copy = [&](auto column) {
    if ((from.*column).empty()) return;
    const auto some = std::span(from.*column).subspan(run.begin, run.size());
    (to.*column).insert((to.*column).end(), some.begin(), some.end());
  };
  copy(&Telemetry::times);
  copy(&Telemetry::quaternions);
  copy(&Telemetry::rates);
  copy(&Telemetry::flags);
  copy(&Telemetry::errors);
  copy(&Telemetry::rejections);
}

}  // namespace

struct HeldInput::Rows {
  struct Place {
    std::size_t part = 0;
    std::size_t row = 0;
    friend bool operator<(const Place& a, const Place& b) {
      return std::tie(a.part, a.row) < std::tie(b.part, b.row);
    }
  };

  Contribution stated;           // Without its parts and differences, so that it is cheap to copy.
  std::vector<Telemetry> heads;  // The parts without their columns, breaks and unbroken spans.
  std::vector<Telemetry> columns;
  std::vector<Place> usable;  // In order of time.
  SpanIndex breaks;
  SpanIndex unbroken;
  std::vector<RowDifference> differences;  // In order of time.
  double norm_tolerance = 0.0;

  double time_of(const Place& place) const { return columns[place.part].times[place.row]; }
  bool is_usable(std::size_t part, std::size_t row) const {
    return fault_of(columns[part], row, norm_tolerance) == RowFault::none;
  }

  // Those of `usable` that lie in the half-open window.
  Run usable_in(const TimeSpan& window) const {
    const auto first_from = [this](double time) -> std::size_t {
      return std::partition_point(usable.begin(), usable.end(),
                                  [&](const Place& place) { return time_of(place) < time; }) -
             usable.begin();
    };
    return {first_from(window.start), first_from(window.stop)};
  }

  // Cleaning judges a row's order, and places a bad row in time, by the usable rows beside it in
  // the table. So each chosen row brings those, and the bad rows between.
  std::vector<Telemetry> parts_with(const Run& chosen, const TimeSpan& complete) const {
    const auto some = std::span(usable).subspan(chosen.begin, chosen.size());
    std::vector<Place> places(some.begin(), some.end());
    if (!std::is_sorted(places.begin(), places.end())) std::sort(places.begin(), places.end());
    std::vector<Telemetry> parts;
    std::size_t copied = 0;  // The rows of the present part, up to which all is settled.
    for (std::size_t k = 0; k < places.size(); ++k) {
      const auto [part, row] = places[k];
      if (k == 0 || part != places[k - 1].part) {
        parts.push_back(heads[part]);
        copied = 0;
      }
      while (k + 1 < places.size() && places[k + 1].part == part &&
             places[k + 1].row == places[k].row + 1)
        ++k;
      Run run{std::max(row, copied), places[k].row + 1};
      while (run.begin > copied && !is_usable(part, --run.begin)) continue;
      while (run.end < columns[part].times.size() && !is_usable(part, run.end++)) continue;
      append_rows(columns[part], run, parts.back());
      copied = run.end;
    }
    if (parts.empty()) parts.push_back(heads.at(0));
    parts[0].breaks = breaks.touching(complete);
    parts[0].unbroken = unbroken.touching(complete);
    return parts;
  }

  // Makes the self-check's report, and its warning, speak of the window alone.
  void check_within(const TimeSpan& window, std::optional<Trust> trust, Contribution& found) const {
    if (!found.report.self_check) return;
    SelfCheckReport& check = *found.report.self_check;
    const bool were_replaced = check.rows_replaced > 0;
    const auto first =
        std::ranges::lower_bound(differences, window.start, {}, &RowDifference::time);
    const auto end = std::ranges::lower_bound(differences, window.stop, {}, &RowDifference::time);
    recount_self_check({first, end}, check);
    check.rows_replaced = were_replaced ? check.rows_compared : 0;
    if (check.disagreements.rows > 0)
      diagnose(check, heads[0].source, found.report.is_product ? std::nullopt : trust,
               found.diagnostics);
  }
};

HeldInput::HeldInput(const Input& input, const LoadOptions& options) {
  LoadOptions whole = resolved(options);
  whole.window.reset();
  for (const auto& [key, value] : input.settings) whole.settings[key] = value;
  auto rows = std::make_shared<Rows>();
  Contribution& found = rows->stated;
  {
    const auto [source, format] = open_input(input, whole);
    found = read_input(source, *format, whole, ReadMode::to_hold);
  }
  separate_segments(found, whole);
  found.usable.clear();
  std::erase_if(found.diagnostics,
                [](const Diagnostic& one) { return one.code == "angles_disagree"; });
  if (found.report.self_check) found.report.self_check->disagreements = {};
  rows->differences = std::exchange(found.differences, {});
  if (!std::ranges::is_sorted(rows->differences, {}, &RowDifference::time))
    std::ranges::stable_sort(rows->differences, {}, &RowDifference::time);

  rows->norm_tolerance = found.report.profile.cleaning().norm_tolerance;
  rows->heads = std::exchange(found.parts, {});
  rows->usable.reserve(found.report.rows);
  std::vector<TimeSpan> breaks;
  std::vector<TimeSpan> unbroken;
  for (Telemetry& head : rows->heads) {
    append(breaks, std::exchange(head.breaks, {}));
    append(unbroken, std::exchange(head.unbroken, {}));
    const Telemetry& part = rows->columns.emplace_back(take_columns(head));
    for (std::size_t i = 0; i < part.times.size(); ++i) {
      const RowFault fault = fault_of(part, i, rows->norm_tolerance);
      if (fault == RowFault::none) rows->usable.push_back({rows->columns.size() - 1, i});
      // A rejected row makes a gap at its time, wherever in the table it stands.
      if (leaves_gap(fault) && is_plausible_time(part.times[i]))
        breaks.push_back(break_at(part.times[i]));
    }
  }
  rows->breaks = SpanIndex(std::move(breaks));
  rows->unbroken = SpanIndex(std::move(unbroken));
  const auto time_of = [&rows](const Rows::Place& place) { return rows->time_of(place); };
  if (!std::ranges::is_sorted(rows->usable, {}, time_of))
    std::ranges::stable_sort(rows->usable, {}, time_of);
  rows_ = std::move(rows);
}

const InputReport& HeldInput::report() const { return rows_->stated.report; }

namespace {

// Whether each input has a say in the window: by its samples there, or if no input has any, by
// having some on both sides.
std::vector<bool> own_inputs(std::span<const HeldUse> inputs, const TimeSpan& window) {
  std::vector<bool> within;
  std::vector<bool> around;
  for (const HeldUse& use : inputs) {
    const Run own = use.input.rows().usable_in(window);
    within.push_back(own.size() > 0);
    around.push_back(own.begin > 0 && own.end < use.input.rows().usable.size());
  }
  return std::find(within.begin(), within.end(), true) != within.end() ? within : around;
}

// The rows of the window, with up to `padding` usable ones on each side. `complete` is narrowed to
// the times between which no row is left out.
Contribution padded_rows_of(const HeldUse& use, bool is_own, const LoadOptions& options,
                            std::size_t padding, TimeSpan& complete) {
  const HeldInput::Rows& rows = use.input.rows();
  const TimeSpan& window = options.window.value();
  const Run own = rows.usable_in(window);
  const Run chosen{own.begin - std::min(own.begin, padding),
                   std::min(own.end + padding, rows.usable.size())};
  const TimeSpan known{
      chosen.begin > 0 ? rows.time_of(rows.usable[chosen.begin]) : -HUGE_VAL,
      chosen.end < rows.usable.size() ? rows.time_of(rows.usable[chosen.end - 1]) : HUGE_VAL};
  complete = {std::max(complete.start, known.start), std::min(complete.stop, known.stop)};

  Contribution found = rows.stated;
  found.parts = rows.parts_with(chosen, known);
  found.report.priority = use.priority;
  for (Telemetry& part : found.parts) part.priority = use.priority;
  std::erase_if(found.diagnostics, [&](const Diagnostic& one) {
    return one.span ? one.span->stop < window.start || one.span->start >= window.stop : !is_own;
  });
  found.report.fails_checksum = found.report.fails_checksum && is_own;
  rows.check_within(window, options.trust, found);
  return found;
}

}  // namespace

std::optional<Dataset> load_held(std::span<const HeldUse> inputs, const LoadOptions& options) {
  std::vector<HeldUse> sorted(inputs.begin(), inputs.end());
  std::ranges::sort(sorted, {}, [](const HeldUse& use) -> const std::filesystem::path& {
    return use.input.report().path;
  });
  const LoadOptions taken = resolved(options);
  const std::vector<bool> is_own = own_inputs(sorted, taken.window.value());
  const CleaningOptions cleaning = sorted.at(0).input.report().profile.cleaning();
  const std::size_t needed = samples_beside_window(cleaning, true);
  for (std::size_t padding = first_padding(needed);; padding *= padding_growth) {
    TimeSpan complete{-HUGE_VAL, HUGE_VAL};
    std::vector<Contribution> found;
    found.reserve(sorted.size());
    for (std::size_t i = 0; i < sorted.size(); ++i)
      found.push_back(padded_rows_of(sorted[i], is_own[i], taken, padding, complete));
    try {
      Dataset dataset = assemble_uncut(std::move(found), taken);
      if (is_padded_enough(dataset.track.series(), complete, needed, cleaning)) return dataset;
    } catch (const NoUsableRow&) {
      if (complete == TimeSpan{-HUGE_VAL, HUGE_VAL}) return std::nullopt;
    }
  }
}

}  // namespace attitude::detail
