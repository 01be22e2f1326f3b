#include "io/formats/product_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/text.hpp"
#include "series/pages.hpp"
#include "time/extent.hpp"

namespace attitude::detail {
namespace {

std::vector<std::string> csv_names_of(const Quantity& quantity) {
  if (quantity.components.empty()) return {quantity.name};
  std::vector<std::string> names = quantity.components;
  for (std::string& name : names) name.insert(0, quantity.name + "_");
  return names;
}

std::vector<OutputColumn> all_output_columns() {
  using enum Content;
  constexpr auto galactic = Coordinates::galactic;
  constexpr auto ecliptic = Coordinates::ecliptic;
  // clang-format off
  std::vector<OutputColumn> all = {
      {"time", time, {"TIME", 'D', 1, "s", "on the input's clock"}, {"time"}},
      {"quaternion", quaternion, {"QPARAM", 'D', 4, "", "quaternion x y z w, body to sky"}, {"qx", "qy", "qz", "qw"}},
      {"ra", longitude, {"RA", 'D', 1, "deg", "of the boresight"}, {"ra"}},
      {"dec", latitude, {"DEC", 'D', 1, "deg", "of the boresight"}, {"dec"}},
      {"roll", roll, {"ROLL", 'D', 1, "deg", "as ROLLCONV says"}, {"roll"}},
      {"pointing", pointing, {"POINTING", 'D', 3, "deg", "RA, Dec and roll"},
       {"pointing_ra", "pointing_dec", "pointing_roll"}},
      {"matrix", matrix, {"MATRIX", 'D', 9, "", "body to sky, row by row"},
       split("m11,m12,m13,m21,m22,m23,m31,m32,m33", ',')},
      {"flags", flags, {"FLAGS", 'J', 1, "", "bits, named by FLAGn"}, {"flags"}},
      {"error", error, {"INTERP_ERR", 'E', 1, "arcsec", "estimated interpolation error"}, {"interp_err"}},
      {"angular_velocity", rate, {"ANGVEL", 'D', 3, "rad/s", "angular velocity in the body frame"},
       {"angvel_x", "angvel_y", "angvel_z"}}};
  for (const Quantity& one : all_quantities()) {
    if (one.column.empty()) continue;
    all.push_back({one.name, derived, {one.column, 'D', one.width(), one.unit, one.meaning}, csv_names_of(one), Coordinates::icrs, &one});
  }
  all.insert(all.end(), {
      {"galactic", longitude, {"GLON", 'D', 1, "deg", "Galactic longitude"}, {"glon"}, galactic},
      {"galactic", latitude, {"GLAT", 'D', 1, "deg", "Galactic latitude"}, {"glat"}, galactic},
      {"galactic", roll, {"GROLL", 'D', 1, "deg", "roll from Galactic north"}, {"groll"}, galactic},
      {"ecliptic", longitude, {"ELON", 'D', 1, "deg", "ecliptic longitude, J2000"}, {"elon"}, ecliptic},
      {"ecliptic", latitude, {"ELAT", 'D', 1, "deg", "ecliptic latitude, J2000"}, {"elat"}, ecliptic},
      {"ecliptic", roll, {"EROLL", 'D', 1, "deg", "roll from ecliptic north"}, {"eroll"}, ecliptic}});
  // clang-format on
  return all;
}

}  // namespace

std::size_t SpanFinder::search(double time) {
  const auto span = std::partition_point(spans_.begin(), spans_.end(),
                                         [time](const TimeSpan& s) { return s.stop < time; });
  if (span == spans_.end() || !(time >= span->start)) return spans_.size();
  return last_ = span - spans_.begin();
}

std::vector<std::string> usual_columns() {
  return {"quaternion", "ra", "dec", "roll", "matrix", "error"};
}

std::vector<OutputColumn> output_columns(const std::vector<std::string>& names,
                                         const std::vector<Coordinates>& coordinates) {
  std::vector<OutputColumn> columns = all_output_columns();
  std::vector<std::string> known;
  for (const OutputColumn& column : columns) {
    if (known.empty() || known.back() != column.name) known.push_back(column.name);
  }
  std::vector<std::string> chosen = {"time", "flags"};
  for (const std::string& name : names) chosen.push_back(known[choose(name, known, "a column")]);
  for (const Coordinates system : coordinates) chosen.emplace_back(to_string(system));
  std::erase_if(columns, [&chosen](const OutputColumn& column) {
    return std::ranges::count(chosen, column.name) == 0;
  });
  return columns;
}

std::vector<const Quantity*> quantities_in(const std::vector<OutputColumn>& columns) {
  std::vector<const Quantity*> quantities;
  for (const OutputColumn& column : columns) {
    if (column.quantity != nullptr) quantities.push_back(column.quantity);
  }
  return quantities;
}

void describe_for(const Track& track, const QuantityInputs& inputs,
                  std::vector<OutputColumn>& columns) {
  for (OutputColumn& column : columns) {
    if (column.needs(Quantity::sun_or_moon) && track.options().sees_from_spacecraft)
      column.fits.comment = "from the boresight, seen from the orbit";
    if (column.name == "off_axis" && inputs.target && inputs.target->body())
      column.fits.comment = "from the boresight to TGT_BODY";
  }
}

std::vector<double> ProductRows::span_signs(const Track& track, const RowTimes& rows) {
  std::vector<double> signs;
  signs.reserve(rows.earliest_in_span.size());
  for (std::span<const double> rest = rows.earliest_in_span; !rest.empty();) {
    const auto some = rest.first(std::min<std::size_t>(rest.size(), 16384));
    for (const Quaternion& q : track.quaternions(some)) signs.push_back(q.w() < 0.0 ? -1.0 : 1.0);
    rest = rest.subspan(some.size());
  }
  return signs;
}

ProductRows::ProductRows(const Track& track, const RowTimes& rows, std::span<const double> signs,
                         const std::vector<OutputColumn>& columns, QuantityInputs inputs)
    : track_(track), rows_(rows), signs_(signs), columns_(columns), inputs_(std::move(inputs)) {
  for (const OutputColumn& column : columns) {
    if (column.is_angle())
      angles_.try_emplace(column.coordinates, Angles{track.in_coordinates(column.coordinates)});
  }
}

void ProductRows::compute(std::size_t first, std::size_t count) {
  for (const OutputColumn& column : columns_) {
    if (column.fits.width > 1 && column.quantity == nullptr)
      values_[column.content].resize(column.fits.width * count);
  }
  values_[Content::time].resize(count);
  flags_.resize(count);
  errors_.resize(count);
  rows_.fill(first, values_[Content::time]);
  compute_angles({.quaternions = values_[Content::quaternion],
                  .matrices = values_[Content::matrix],
                  .angular_velocities = values_[Content::rate],
                  .errors = errors_,
                  .flags = flags_});
  const std::span<double> pointings = values_[Content::pointing];
  for (std::size_t i = 0; i < pointings.size(); ++i)
    pointings[i] = angles_.at(Coordinates::icrs).values.at(i % 3)[i / 3];
  for (const OutputColumn& column : columns_) {
    if (column.quantity != nullptr)
      derived_[column.quantity] = column.quantity->compute(track_, values_[Content::time], inputs_);
  }
  count_and_sign();
}

// It fills `output` too, in the same pass as the ICRS angles if there are any.
void ProductRows::compute_angles(TrackOutput output) {
  const std::span<const double> times = values_[Content::time];
  bool is_filled = false;
  for (auto& [coordinates, angles] : angles_) {
    auto& [longitude, latitude, roll] = angles.values;
    for (std::vector<double>& column : angles.values) column.resize(times.size(), std::nan(""));
    if (!track_.has_pointings()) continue;
    is_filled |= coordinates == Coordinates::icrs;
    TrackOutput pass = coordinates == Coordinates::icrs ? output : TrackOutput();
    pass.ra = longitude;
    pass.dec = latitude;
    pass.roll = roll;
    angles.track.evaluate(times, pass, 1);
  }
  if (!is_filled) track_.evaluate(times, output, 1);
}

void ProductRows::count_and_sign() {
  const std::span<const double> times = values_[Content::time];
  const std::span<double> quaternions = values_[Content::quaternion];
  SpanFinder span_of(rows_.spans);
  float worst_error = 0.0F;
  for (std::size_t row = 0; row < times.size(); ++row) {
    for (Flags bits = flags_[row]; bits != 0; bits &= bits - 1)
      ++counts_.rows_with_bit[std::countr_zero(bits)];
    if ((flags_[row] & flag::ambiguous_turn) != 0) widen(counts_.ambiguous_extent, times[row]);
    if ((flags_[row] & flag::no_answer) != 0) {
      ++counts_.rows_without_answer;
      count_if_just_after_span(times[row]);
      continue;
    }
    worst_error = std::max(worst_error, errors_[row]);
    if (quaternions.empty() || signs_.empty() || signs_[span_of(times[row])] > 0.0) continue;
    for (double& component : quaternions.subspan(4 * row, 4)) component = 0.0 - component;
  }
  counts_.worst_error_arcsec = std::max<double>(counts_.worst_error_arcsec, worst_error);
}

// In tables such as Fermi's a row stands for the time up to the next, so the last of a span reaches
// a step further than its samples do.
void ProductRows::count_if_just_after_span(double time) {
  const std::span<const TimeSpan> spans = track_.spans();
  const auto next = std::ranges::upper_bound(spans, time, {}, &TimeSpan::start);
  if (std::isnan(time) || next == spans.begin() || track_.options().extrapolate > 0.0) return;
  const Track near = samples_around(track_, (next - 1)->stop);
  const std::span<const double> samples = near.series().times();
  const auto after =
      static_cast<std::size_t>(std::ranges::upper_bound(samples, time) - samples.begin());
  // The last few steps are looked at, because the very last may have been cut short.
  constexpr std::size_t steps_looked_at = 3;
  double step = 0.0;
  for (std::size_t k = 1;
       k <= steps_looked_at && k < after && samples[after - 1 - k] >= (next - 1)->start; ++k)
    step = std::max(step, samples[after - k] - samples[after - 1 - k]);
  if (time - (next - 1)->stop > step) return;
  ++counts_.rows_just_after_span;
  widen(counts_.after_span_extent, time);
  counts_.seconds_after_span = std::max(counts_.seconds_after_span, time - (next - 1)->stop);
}

std::span<const double> ProductRows::values(const OutputColumn& column) const {
  if (column.quantity != nullptr) return derived_.at(column.quantity);
  if (!column.is_angle() || column.content == Content::pointing) return values_.at(column.content);
  return angles_.at(column.coordinates)
      .values.at(static_cast<int>(column.content) - static_cast<int>(Content::longitude));
}

void ProductRows::pack(RowPacker& packer) const {
  for (const OutputColumn& column : columns_) {
    if (column.content == Content::flags) {
      packer.put(flags());
    } else if (column.content == Content::error) {
      packer.put(errors());
    } else {
      packer.put(values(column));
    }
  }
}

void ProductRows::add_counts_to(ProductReport& report) const { add_counts(counts_, report); }

void add_counts(const ProductReport& counts, ProductReport& report) {
  report.rows_without_answer += counts.rows_without_answer;
  report.rows_just_after_span += counts.rows_just_after_span;
  widen(report.after_span_extent, counts.after_span_extent);
  widen(report.ambiguous_extent, counts.ambiguous_extent);
  report.seconds_after_span = std::max(report.seconds_after_span, counts.seconds_after_span);
  report.worst_error_arcsec = std::max(report.worst_error_arcsec, counts.worst_error_arcsec);
  for (std::size_t bit = 0; bit < report.rows_with_bit.size(); ++bit) {
    report.rows_with_bit[bit] += counts.rows_with_bit[bit];
  }
}

void finish_report(const Track& track, ProductReport& report) {
  if (report.rows > 0 && report.rows_without_answer == report.rows) {
    report.diagnostics.push_back(
        {.code = "no_answers",
         .text = fmt::format("none of the times has an answer: the attitude runs from {} to {} s. "
                             "Are they on its clock?",
                             track.spans().front().start, track.spans().back().stop),
         .span = report.span,
         .brief =
             fmt::format("the attitude runs from {} to {} s, so none of the times has an answer",
                         track.spans().front().start, track.spans().back().stop)});
  }
  if (const std::size_t rows = report.rows_with_bit[std::countr_zero(flag::ambiguous_turn)];
      rows > 0) {
    report.diagnostics.push_back(
        {.code = "ambiguous_turn",
         .text = fmt::format(
             "{} rows are flagged ambiguous_turn: the spacecraft may have turned more than "
             "half a turn between their samples, and they follow the shorter way",
             rows),
         .span = report.ambiguous_extent,
         .size = static_cast<double>(rows),
         .unit = "rows",
         .brief = fmt::format("the spacecraft may have made over half a turn between samples in {}",
                              counted(rows, "row"))});
  }
  if (const std::size_t rows = report.rows_just_after_span; rows > 0) {
    report.diagnostics.push_back(
        {.code = "just_after_span",
         .text = fmt::format(
             "there is no answer for {} less than a step after the last sample of a span",
             counted(rows, "row")),
         .advice = "To answer them, flagged, add {}.",
         .cures = {{"extrapolate", fmt::format("{}", std::ceil(report.seconds_after_span))}},
         .span = report.after_span_extent,
         .size = report.seconds_after_span,
         .unit = "s"});
  }
  report.warnings = messages_of(report.diagnostics);
}

}  // namespace attitude::detail
