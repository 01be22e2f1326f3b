// STK states the rotation from the reference axes to the body's. The Hamilton matrix of its
// quaternion is therefore "reference from body", as is the product of its intrinsic Euler angles,
// and its direction cosine matrix is the transpose. Angular velocities are in the body's axes, and
// all angles in degrees.
#include "io/formats/stk/stk_rows.hpp"

#include <fmt/format.h>

#include <Eigen/Dense>
#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/core/euler.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

enum class StkForm { scalar_last, scalar_first, euler, matrix };

struct StkLayout {
  std::string_view name;
  StkForm form;
  std::size_t values;
  bool has_rates;  // They are the last three values.
};

constexpr std::array<StkLayout, 7> stk_layouts = {
    {{"AttitudeTimeQuaternions", StkForm::scalar_last, 4, false},
     {"AttitudeTimeQuatScalarFirst", StkForm::scalar_first, 4, false},
     {"AttitudeTimeQuatAngVels", StkForm::scalar_last, 7, true},
     {"AttitudeTimeEulerAngles", StkForm::euler, 3, false},
     {"AttitudeTimeEulerAnglesAndRates", StkForm::euler, 6, true},
     {"AttitudeTimeDCM", StkForm::matrix, 9, false},
     {"AttitudeTimeDCMAngVels", StkForm::matrix, 12, true}}};

using StkValues = std::array<double, 12>;

const StkLayout& stk_layout(const StkHeader& header) {
  Names names;
  names.reserve(stk_layouts.size());
  for (const StkLayout& layout : stk_layouts) {
    if (equals_ignoring_case(layout.name, header.layout.value)) return layout;
    names.emplace_back(layout.name);
  }
  header.fail(header.layout.line,
              fmt::format("the layout {} is not read. Export the attitude as one of {}.",
                          excerpt(header.layout.value), join(names)));
}

EulerConvention stk_sequence(const StkHeader& header, const StkLayout& layout,
                             Diagnostics& diagnostics) {
  if (layout.form != StkForm::euler) return EulerConvention::aerospace();
  if (!header.has("Sequence")) {
    diagnostics.push_back(
        {"keyword_assumed",
         fmt::format("{}: it has no Sequence, so its Euler angles are taken as 313, as STK takes "
                     "them. To be sure, add that keyword.",
                     header.file)});
  }
  try {
    return EulerConvention::parse("intrinsic-" + header.word("Sequence", "313"));
  } catch (const UsageError&) {
    header.fail("Sequence", "give three axes, such as 313 or 321, none twice in a row");
  }
}

// Not finite if the values are no rotation, so that cleaning drops and counts the row.
Quaternion stk_attitude(const StkValues& v, StkForm form, const EulerConvention& sequence) {
  const Quaternion none = Quaternion() * std::nan("");
  if (form == StkForm::scalar_last) return Quaternion::from_xyzw(v[0], v[1], v[2], v[3]);
  if (form == StkForm::scalar_first) return Quaternion::from_wxyz(v[0], v[1], v[2], v[3]);
  if (form == StkForm::euler) {
    if (!std::isfinite(v[0] + v[1] + v[2])) return none;
    return Rotation::from_euler(sequence, {Angle::from_degrees(v[0]), Angle::from_degrees(v[1]),
                                           Angle::from_degrees(v[2])})
        .as_quaternion();
  }
  // It lets a matrix through that is given to three decimals.
  constexpr double tolerance = 0.01;
  // Eigen fills a matrix by columns, which transposes the file's.
  const Eigen::Matrix3d matrix(v.data());
  const Eigen::Matrix3d misfit = matrix.transpose() * matrix - Eigen::Matrix3d::Identity();
  if (!(misfit.norm() < tolerance && matrix.determinant() > 0.0)) return none;
  return Rotation::from_matrix(matrix, tolerance).as_quaternion();
}

Eigen::Vector3d stk_rate(const StkValues& v, const StkLayout& layout,
                         const EulerConvention& sequence) {
  Eigen::Vector3d given = Eigen::Vector3d(&v.at(layout.values - 3)) * radians_per_degree;
  if (layout.form != StkForm::euler) return given;
  if (!std::isfinite(v[0] + v[1] + v[2])) return Eigen::Vector3d::Constant(std::nan(""));
  // These are the rates of the angles. Each is about an axis that the later turns carry along.
  Eigen::Vector3d rate = Eigen::Vector3d::Zero();
  for (int k = 0; k < 3; ++k) {
    const Axis axis = sequence.axes().at(k);
    rate = Rotation::about(axis, Angle::from_degrees(-v.at(k))).apply(rate);
    rate[static_cast<int>(axis)] += given[k];
  }
  return rate;
}

class StkRowReader {
 public:
  StkRowReader(const StkHeader& header, const std::optional<Clock>& clock, Diagnostics& diagnostics)
      : header_(header),
        clock_(stk_rows_have_dates(header) ? &clock.value() : nullptr),
        layout_(stk_layout(header)),
        sequence_(stk_sequence(header, layout_, diagnostics)),
        time_words_(header.word("TimeFormat") == "UTCG" ? 4 : 1) {}

  const StkLayout& layout() const { return layout_; }

  void add(const std::vector<std::string_view>& found, std::size_t line, Telemetry& rows) const {
    if (found.size() != time_words_ + layout_.values) {
      header_.fail(line, fmt::format("a row of {} has a time and {} numbers, with blanks between "
                                     "them, but this has {}; correct the row or the layout",
                                     layout_.name, layout_.values, counted(found.size(), "word")));
    }
    StkValues values{};
    for (std::size_t k = 0; k < layout_.values; ++k)
      values.at(k) = number(found[time_words_ + k], line);
    rows.times.push_back(time(found, line));
    rows.quaternions.push_back(stk_attitude(values, layout_.form, sequence_));
    if (layout_.has_rates) rows.rates.push_back(stk_rate(values, layout_, sequence_));
  }

 private:
  double number(std::string_view word, std::size_t line) const {
    if (const std::optional<double> value = parse_number(word)) return *value;
    header_.fail(line, fmt::format("{} is not a number such as -1.5e-3; correct or remove the row",
                                   excerpt(word)));
  }

  double time(const std::vector<std::string_view>& found, std::size_t line) const {
    if (clock_ == nullptr) return number(found[0], line);
    const std::string_view last = found[time_words_ - 1];
    const std::string_view text(found[0].data(), last.data() + last.size());
    try {
      return clock_->from_calendar(parse_stk_date(text), TimeScale::utc);
    } catch (const UsageError& error) {
      header_.fail(line, fmt::format("the time is {}: {}", excerpt(text), error.what()));
    }
  }

  const StkHeader& header_;
  const Clock* clock_;  // Null if the rows have seconds.
  const StkLayout& layout_;
  EulerConvention sequence_;
  std::size_t time_words_;
};

void refuse_text_after_stk(const StkHeader& header, LineReader& lines) {
  while (const auto line = lines.next()) {
    if (stk_content(*line).empty()) continue;
    header.fail(lines.line_number(),
                "there is more after END Attitude; remove it, or put it in a file of its own");
  }
}

// An example in STK's own help lacks END Attitude, so that alone is no fault.
void check_stk_is_whole(const StkHeader& header, const File& file, std::size_t last_line,
                        std::size_t rows, Diagnostics& diagnostics) {
  if (file.read_some(file.size() - 1, 1).find_first_of("\r\n") == std::string::npos) {
    header.fail(last_line,
                "the file stops in this line, without END Attitude, so it may be cut short. Fetch "
                "it again, or if this row is whole, add END Attitude after it.");
  }
  if (header.has("NumberOfAttitudePoints") && header.count("NumberOfAttitudePoints") == rows)
    return;
  diagnostics.push_back(
      {"cut_short", fmt::format("{}: it ends without END Attitude, so rows may be missing. Fetch "
                                "it again, or if it is whole, add that line.",
                                header.file)});
}

}  // namespace

bool stk_rows_have_dates(const StkHeader& header) {
  const std::string form = header.word("TimeFormat", "EPSEC");
  if (form != "EPSEC" && form != "UTCG" && form != "ISO-YMD")
    header.fail("TimeFormat", "that is not read; export the attitude in EpSec, UTCG or ISO-YMD");
  return form != "EPSEC";
}

Telemetry read_stk_rows(const StkHeader& header, LineReader& lines, const File& file,
                        const std::optional<Clock>& clock, Diagnostics& diagnostics) {
  const StkRowReader reader(header, clock, diagnostics);
  const std::string count_key = "NumberOfAttitudePoints";
  Telemetry rows;
  if (header.has(count_key)) {
    // The count may be wrong, but no value takes fewer than two bytes.
    const std::size_t room = std::min<std::uint64_t>(
        header.count(count_key), file.size() / (2 * (reader.layout().values + 1)));
    rows.times.reserve(room);
    rows.quaternions.reserve(room);
    if (reader.layout().has_rates) rows.rates.reserve(room);
  }
  bool has_end = false;
  while (const auto line = lines.next()) {
    const std::vector<std::string_view> found = words(stk_content(*line));
    if (found.empty()) continue;
    has_end = equals_ignoring_case(found[0], "END");
    if (has_end) break;
    reader.add(found, lines.line_number(), rows);
  }
  if (rows.times.empty())
    header.fail(header.layout.line, "no rows follow this line; export the attitude again");
  if (has_end) {
    refuse_text_after_stk(header, lines);
  } else {
    check_stk_is_whole(header, file, lines.line_number(), rows.times.size(), diagnostics);
  }
  if (header.has(count_key) && header.count(count_key) != rows.times.size()) {
    diagnostics.push_back(
        {"row_count_differs",
         fmt::format("{}, but the file has {}. All are used, whereas STK reads no more than that "
                     "number; check that none are missing.",
                     header.quoted(count_key), counted(rows.times.size(), "row"))});
  }
  if (header.has("Sequence") && reader.layout().form != StkForm::euler) {
    diagnostics.push_back({"keyword_not_applied",
                           fmt::format("{}, but the rows are no Euler angles, so it has no effect",
                                       header.quoted("Sequence"))});
  }
  return rows;
}

}  // namespace attitude::detail
