#include "io/formats/product_rows.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "attitude/aspect/angles.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// Each with the name that chooses it.
const std::vector<std::pair<std::string, OutputColumn>>& all_output_columns() {
  using enum Quantity;
  constexpr auto galactic = Coordinates::galactic;
  constexpr auto ecliptic = Coordinates::ecliptic;
  static const std::vector<std::pair<std::string, OutputColumn>> all = {
      {"time", {time, {"TIME", 'D', 1, "s", "on the input's clock"}, {"time"}}},
      {"quaternion",
       {quaternion,
        {"QPARAM", 'D', 4, "", "quaternion x y z w, body to sky"},
        {"qx", "qy", "qz", "qw"}}},
      {"ra", {longitude, {"RA", 'D', 1, "deg", "of the boresight"}, {"ra"}}},
      {"dec", {latitude, {"DEC", 'D', 1, "deg", "of the boresight"}, {"dec"}}},
      {"roll", {roll, {"ROLL", 'D', 1, "deg", "as ROLLCONV says"}, {"roll"}}},
      {"pointing",
       {pointing,
        {"POINTING", 'D', 3, "deg", "RA, Dec and roll"},
        {"pointing_ra", "pointing_dec", "pointing_roll"}}},
      {"matrix",
       {matrix,
        {"MATRIX", 'D', 9, "", "body to sky, row by row"},
        split("m11,m12,m13,m21,m22,m23,m31,m32,m33", ',')}},
      {"flags", {flags, {"FLAGS", 'J', 1, "", "bits, named by FLAGn"}, {"flags"}}},
      {"error",
       {error, {"INTERP_ERR", 'E', 1, "arcsec", "estimated interpolation error"}, {"interp_err"}}},
      {"angular_velocity",
       {rate,
        {"ANGVEL", 'D', 3, "rad/s", "angular velocity in the body frame"},
        {"angvel_x", "angvel_y", "angvel_z"}}},
      {"off_axis",
       {off_axis,
        {"OFF_AXIS", 'D', 1, "deg", "from the boresight to RA_OBJ, DEC_OBJ"},
        {"off_axis"}}},
      {"sun_angle",
       {sun_angle, {"SUN_ANGLE", 'D', 1, "deg", "from the boresight, geocentric"}, {"sun_angle"}}},
      {"moon_angle",
       {moon_angle,
        {"MOON_ANGLE", 'D', 1, "deg", "from the boresight, geocentric"},
        {"moon_angle"}}},
      {"galactic", {longitude, {"GLON", 'D', 1, "deg", "Galactic longitude"}, {"glon"}, galactic}},
      {"galactic", {latitude, {"GLAT", 'D', 1, "deg", "Galactic latitude"}, {"glat"}, galactic}},
      {"galactic",
       {roll, {"GROLL", 'D', 1, "deg", "roll from Galactic north"}, {"groll"}, galactic}},
      {"ecliptic",
       {longitude, {"ELON", 'D', 1, "deg", "ecliptic longitude, J2000"}, {"elon"}, ecliptic}},
      {"ecliptic",
       {latitude, {"ELAT", 'D', 1, "deg", "ecliptic latitude, J2000"}, {"elat"}, ecliptic}},
      {"ecliptic",
       {roll, {"EROLL", 'D', 1, "deg", "roll from ecliptic north"}, {"eroll"}, ecliptic}}};
  return all;
}

}  // namespace

std::vector<OutputColumn> output_columns(const std::vector<std::string>& names,
                                         const std::vector<Coordinates>& coordinates) {
  std::vector<std::string> known;
  for (const auto& [name, column] : all_output_columns()) {
    if (known.empty() || known.back() != name) known.push_back(name);
  }
  std::vector<std::string> chosen = {"time", "flags"};
  for (const std::string& name : names) chosen.push_back(known[choose(name, known, "a column")]);
  for (const Coordinates system : coordinates) chosen.emplace_back(to_string(system));
  std::vector<OutputColumn> columns;
  for (const auto& [name, column] : all_output_columns()) {
    if (std::find(chosen.begin(), chosen.end(), name) != chosen.end()) columns.push_back(column);
  }
  return columns;
}

std::vector<double> ProductRows::span_signs(const Track& track, const RowTimes& rows) {
  std::vector<double> signs;
  for (const Quaternion& q : track.quaternions(rows.earliest_in_span))
    signs.push_back(q.w() < 0.0 ? -1.0 : 1.0);
  return signs;
}

ProductRows::ProductRows(const Track& track, const RowTimes& rows, std::span<const double> signs,
                         const std::vector<OutputColumn>& columns, std::optional<Direction> target)
    : track_(track), rows_(rows), signs_(signs), columns_(columns), target_(target) {
  for (const OutputColumn& column : columns) {
    if (column.is_angle())
      angles_.try_emplace(column.coordinates, Angles{track.in_coordinates(column.coordinates)});
  }
}

bool ProductRows::wants(Quantity quantity) const {
  return std::any_of(columns_.begin(), columns_.end(),
                     [quantity](const OutputColumn& c) { return c.quantity == quantity; });
}

void ProductRows::compute(std::size_t first, std::size_t count) {
  times_.resize(count);
  quaternions_.resize(wants(Quantity::quaternion) ? 4 * count : 0);
  matrices_.resize(wants(Quantity::matrix) ? 9 * count : 0);
  rates_.resize(wants(Quantity::rate) ? 3 * count : 0);
  pointings_.resize(wants(Quantity::pointing) ? 3 * count : 0);
  flags_.resize(count);
  errors_.resize(count);
  rows_.fill(first, times_);
  compute_angles({.quaternions = quaternions_,
                  .matrices = matrices_,
                  .angular_velocities = rates_,
                  .errors = errors_,
                  .flags = flags_});
  for (std::size_t i = 0; i < pointings_.size(); ++i)
    pointings_[i] = angles_.at(Coordinates::icrs).values.at(i % 3)[i / 3];
  if (wants(Quantity::off_axis))
    separations_[Quantity::off_axis] = off_axis_angles(track_, times_, target_.value());
  if (wants(Quantity::sun_angle)) separations_[Quantity::sun_angle] = sun_angles(track_, times_);
  if (wants(Quantity::moon_angle)) separations_[Quantity::moon_angle] = moon_angles(track_, times_);
  count_and_sign();
}

// `output` is filled too, in the same pass as the ICRS angles if there are any.
void ProductRows::compute_angles(TrackOutput output) {
  bool is_filled = false;
  for (auto& [coordinates, angles] : angles_) {
    auto& [longitude, latitude, roll] = angles.values;
    for (std::vector<double>& column : angles.values) column.resize(times_.size(), std::nan(""));
    if (!track_.has_pointings()) continue;
    is_filled |= coordinates == Coordinates::icrs;
    TrackOutput pass = coordinates == Coordinates::icrs ? output : TrackOutput();
    pass.ra = longitude;
    pass.dec = latitude;
    pass.roll = roll;
    angles.track.evaluate(times_, pass, 1);
  }
  if (!is_filled) track_.evaluate(times_, output, 1);
}

void ProductRows::count_and_sign() {
  SpanFinder span_of(rows_.spans);
  float worst_error = 0.0F;
  for (std::size_t row = 0; row < times_.size(); ++row) {
    for (Flags bits = flags_[row]; bits != 0; bits &= bits - 1)
      ++counts_.rows_with_bit[std::countr_zero(bits)];
    if ((flags_[row] & flag::no_answer) != 0) {
      ++counts_.rows_without_answer;
      continue;
    }
    worst_error = std::max(worst_error, errors_[row]);
    if (quaternions_.empty() || signs_[span_of(times_[row])] > 0.0) continue;
    for (double& component : std::span(quaternions_).subspan(4 * row, 4))
      component = 0.0 - component;
  }
  counts_.worst_error_arcsec = std::max<double>(counts_.worst_error_arcsec, worst_error);
}

std::span<const double> ProductRows::values(const OutputColumn& column) const {
  switch (column.quantity) {
    case Quantity::time:
      return times_;
    case Quantity::quaternion:
      return quaternions_;
    case Quantity::matrix:
      return matrices_;
    case Quantity::rate:
      return rates_;
    case Quantity::pointing:
      return pointings_;
    case Quantity::off_axis:
    case Quantity::sun_angle:
    case Quantity::moon_angle:
      return separations_.at(column.quantity);
    default:
      return angles_.at(column.coordinates)
          .values.at(static_cast<int>(column.quantity) - static_cast<int>(Quantity::longitude));
  }
}

void ProductRows::pack(RowPacker& packer) const {
  for (const OutputColumn& column : columns_) {
    if (column.quantity == Quantity::flags) {
      packer.put(flags());
    } else if (column.quantity == Quantity::error) {
      packer.put(errors());
    } else {
      packer.put(values(column));
    }
  }
}

void ProductRows::add_counts_to(ProductReport& report) const {
  report.rows_without_answer += counts_.rows_without_answer;
  report.worst_error_arcsec = std::max(report.worst_error_arcsec, counts_.worst_error_arcsec);
  for (std::size_t bit = 0; bit < report.rows_with_bit.size(); ++bit) {
    report.rows_with_bit[bit] += counts_.rows_with_bit[bit];
  }
}

}  // namespace attitude::detail
