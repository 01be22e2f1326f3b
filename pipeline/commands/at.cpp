#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/with_orbit.hpp"
#include "cli/options.hpp"
#include "cli/summary.hpp"
#include "io/load/own_orbit.hpp"
#include "io/load/paging.hpp"
#include "io/write/quantity_needs.hpp"

namespace attitude::pipeline {
namespace {

// The same attitude with other angles: another instrument's, or in other coordinates.
struct OtherAngles {
  std::string name;
  std::string_view group;  // The JSON key that it goes under.
  Track track;
};

std::vector<OtherAngles> other_angles(const Dataset& dataset,
                                      const std::vector<Coordinates>& coordinates) {
  std::vector<OtherAngles> others;
  others.reserve(coordinates.size() + dataset.further_instruments.size());
  for (const Coordinates system : coordinates) {
    others.push_back(
        {std::string(to_string(system)), "coordinates", dataset.track.in_coordinates(system)});
  }
  for (const auto& [name, track] : dataset.further_instruments)
    others.push_back({name, "instruments", track});
  return others;
}

Json answer_json(const Track& track, const Attitude& answer) {
  Json object = {{"time", answer.time}, {"utc", utc_json(track, answer.time)}};
  object.update(angles_json(answer.pointing));
  for (const char* key : {"quaternion", "angular_velocity", "error_arcsec"}) object[key] = nullptr;
  if (answer.sky_from_body) object["quaternion"] = answer.sky_from_body->as_quaternion().as_xyzw();
  if (const Eigen::Vector3d& rate = answer.angular_velocity; rate.allFinite()) {
    object["angular_velocity"] = {rate.x(), rate.y(), rate.z()};
  }
  if (std::isfinite(answer.error_arcsec)) object["error_arcsec"] = answer.error_arcsec;
  return object;
}

std::string answer_row(const std::array<std::string, 7>& cells) {
  std::string row = fmt::format("{:>17}  {:<26}  {:>12}  {:>12}  {:>12}  {:>9}  {}", cells[0],
                                cells[1], cells[2], cells[3], cells[4], cells[5], cells[6]);
  return row.erase(row.find_last_not_of(' ') + 1) + "\n";
}

std::string answer_text(const std::string& time, const std::string& label, const Attitude& answer) {
  const auto& pointing = answer.pointing;
  return answer_row(
      {time, label, pointing ? degrees_text(pointing->ra, 8) : "-",
       pointing ? degrees_text(pointing->dec, 8) : "-",
       pointing ? degrees_text(pointing->roll, 8) : "-",
       std::isfinite(answer.error_arcsec) ? fmt::format("{:.3f}", answer.error_arcsec) : "-",
       fmt::format("{}", fmt::join(flag_names(answer.flags), ","))});
}

// The values go under the columns of the angles, three to a row, but a quaternion stays in one.
std::string values_text(std::string_view name, std::span<const double> values, int decimals,
                        std::string_view unit) {
  std::array<std::string, 7> cells = {"", detail::join(detail::split(name, '_'), " ")};
  cells.back() = unit;
  const std::size_t in_row = values.size() == 4 ? 4 : 3;
  std::string text;
  for (std::size_t k = 0; k < values.size(); ++k) {
    cells.at(2 + k % in_row) =
        std::isnan(values[k]) ? "-" : fmt::format("{:.{}f}", values[k], decimals);
    if ((k + 1) % in_row == 0 || k + 1 == values.size())
      text += answer_row(std::exchange(cells, {}));
  }
  return text;
}

// The columns of a product that are no quantities. The first four are printed in any case.
constexpr std::array<std::string_view, 7> own_columns = {
    "ra", "dec", "roll", "pointing", "quaternion", "matrix", "angular_velocity"};

// Those of them that are named, as text. Only the matrix is not in the JSON already.
std::string add_own_columns(const std::vector<std::string>& named, const Attitude& answer,
                            Json& object) {
  const auto is_named = [&named](const char* name) { return std::ranges::count(named, name) > 0; };
  constexpr int decimals = 9;  // As many as fit in a cell.
  std::array<double, 4> quaternion;
  quaternion.fill(std::nan(""));
  std::vector<double> matrix(9, std::nan(""));
  if (answer.sky_from_body) {
    quaternion = answer.sky_from_body->as_quaternion().as_xyzw();
    const Eigen::Matrix3d by_columns = answer.sky_from_body->as_matrix().transpose();
    matrix.assign(by_columns.data(), by_columns.data() + by_columns.size());
  }
  std::string text;
  if (is_named("quaternion")) text += values_text("quaternion", quaternion, decimals, "x y z w");
  if (is_named("matrix")) {
    text += values_text("matrix", matrix, decimals, "");
    object["matrix"] = answer.sky_from_body ? Json(matrix) : Json();
  }
  if (is_named("angular_velocity"))
    text += values_text("angular_velocity", {answer.angular_velocity.data(), 3}, decimals, "rad/s");
  return text;
}

// Which quantities are given, and which of them are printed.
class Quantities {
 public:
  // `named` are the user's choice. The others are null where the track cannot give them, but those
  // of a target or a region are left out unless there is one.
  Quantities(QuantityInputs inputs, const std::vector<std::string>& named, bool has_given_orbit)
      : inputs_(std::move(inputs)) {
    for (const std::string& name : named) {
      if (std::ranges::count(own_columns, name) == 0) asked_.push_back(&quantity_named(name));
    }
    if (inputs_.target && named.empty()) asked_.push_back(&quantity_named("off_axis"));
    if (!inputs_.regions.empty()) asked_.push_back(&quantity_named("in_region"));
    if (inputs_.euler) asked_.push_back(&quantity_named("euler"));
    prints_orbit_ = has_given_orbit && named.empty();
  }

  const QuantityInputs& inputs() const { return inputs_; }
  const std::vector<const Quantity*>& asked() const { return asked_; }

  // Adds them to the answer's JSON, and returns the lines of text. A further instrument gets only
  // those that depend on it.
  std::string add(const Track& track, double time, bool is_further, Json& answer) const {
    std::string text;
    for (const Quantity& quantity : all_quantities()) {
      const bool is_asked = std::ranges::count(asked_, &quantity) > 0;
      const bool lacks_subject =
          (quantity.has_need(Quantity::target) && !inputs_.target) ||
          (quantity.has_need(Quantity::regions) && inputs_.regions.empty()) ||
          (quantity.has_need(Quantity::estimates) && !inputs_.estimates);
      if (!is_asked && (quantity.column.empty() || lacks_subject)) continue;
      if (is_further && !quantity.has_need(Quantity::pointings)) continue;
      const bool is_known = is_asked || quantity.is_available(track, inputs_);
      const std::vector<double> values =
          is_known ? quantity.compute(track, {&time, 1}, inputs_) : std::vector{std::nan("")};
      answer[quantity.name] =
          values.size() == 1 || std::isnan(values[0]) ? Json(values[0]) : Json(values);
      if (is_asked || (is_known && prints_orbit_ && quantity.has_need(Quantity::orbit)))
        text += line(quantity, values);
    }
    return text;
  }

 private:
  static std::string line(const Quantity& quantity, const std::vector<double>& values) {
    const int decimals = quantity.is_switch ? 0 : quantity.unit == "km" ? 5 : 8;
    return values_text(quantity.name, values, decimals,
                       quantity.unit == "deg" ? "" : quantity.unit);
  }

  QuantityInputs inputs_;
  std::vector<const Quantity*> asked_;
  bool prints_orbit_ = false;
};

// The JSON has what follows from the input's own positions without being asked, unless they are
// too many to read in passing. They must not stand in the way of the pointing.
Dataset with_positions_at_hand(const Dataset& dataset) try {
  constexpr std::size_t most_rows = 500'000;
  if (dataset.track.options().orbit || dataset.track.series().report().rows_read > most_rows)
    return dataset;
  const std::optional<LoadedOrbit> own = detail::own_orbit(dataset);
  return own ? with_orbit(dataset, *own) : dataset;
} catch (const Error& error) {
  warn("positions_unused", fmt::format("the input's own positions are not used: {}", error.what()));
  return dataset;
}

std::optional<std::string> ground_note_of(const Dataset& dataset) {
  const Quantity* const latitude = &quantity_named("latitude");
  return latitude->is_available(dataset.track) ? detail::ground_note(dataset, {&latitude, 1})
                                               : std::nullopt;
}

class At : public Command {
 public:
  Task task() const override { return Task::read; }
  Help help() const override {
    return {"at",
            "Print the pointing at given times",
            {"at attitude.fits --time 646001000",
             "at attitude.fits --time 2021-06-21T20:43:15 --time 646001030.5 --json"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {
        inputs_option(inputs_),
        {"--time", "TIME",
         "Mission seconds, ISO 8601 or MJD, in UTC unless TT, TAI or GPS follows; once for each "
         "time",
         [this](const std::string& text) { times_.push_back(text); }, Option::Count::at_least_one}};
    all.push_back(coordinates_option(coordinates_));
    all.push_back(target_option(target_, moving_target_, "Give the angles of this target too"));
    all.push_back(
        {"--columns", "NAME,...",
         "Print these too, among quaternion, matrix, angular_velocity, " + quantity_names(),
         [this](const std::string& text) { columns_ = parse_list(text); }});
    all.push_back(region_option(regions_, "Say whether the spacecraft is above this polygon"));
    all.push_back(euler_option(euler_));
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    const Dataset loaded = detail::load_in_windows(inputs_, load_);
    const Quantities quantities({Target::of(target_, moving_target_),
                                 detail::read_regions(regions_),
                                 euler_,
                                 {},
                                 loaded.estimates},
                                columns_, !load_.orbits.empty());
    std::vector<Diagnostic> found = loaded.diagnostics;
    const Dataset dataset =
        detail::ready_for(loaded, quantities.asked(), quantities.inputs(), found);
    warn_of(found, dataset.track);
    const Dataset fuller = json ? with_positions_at_hand(dataset) : dataset;
    const std::optional<std::string> note = ground_note_of(fuller);
    const Track& track = dataset.track;
    if (!coordinates_.empty()) track.require_pointings();
    const std::vector<OtherAngles> others = other_angles(fuller, coordinates_);
    Json list = Json::array();
    std::string text = answer_row(
        {"time (s)", "UTC", "RA (deg)", "Dec (deg)", "roll (deg)", "error (\")", "flags"});
    for (const std::string& time : times_) {
      const Attitude answer = track.at(track.parse_time(time));
      if (!std::isfinite(answer.time))
        throw UsageError(fmt::format("--time: {} is not a finite time", time));
      list.push_back(answer_json(track, answer));
      text += answer_text(fmt::format("{:.6f}", answer.time),
                          utc_of(track, answer.time).value_or("-"), answer);
      text += add_own_columns(columns_, answer, list.back());
      text += quantities.add(fuller.track, answer.time, false, list.back());
      list.back()["notes"] = note ? Json::array({*note}) : Json::array();
      list.back()["flags"] = flag_names(answer.flags);
      for (const OtherAngles& other : others) {
        const Attitude there = other.track.at(answer.time);
        Json& angles = list.back()[std::string(other.group)][other.name];
        angles = angles_json(there.pointing, other.group == "instruments");
        text += answer_text("", other.name, there);
        if (other.group == "instruments")
          text += quantities.add(other.track, answer.time, true, angles);
      }
    }
    if (note && (!load_.orbits.empty() || detail::ground_note(dataset, quantities.asked())))
      text += "note: " + *note + "\n";
    json ? print_json(list) : print(text);
    return track.has_pointings() || dataset.row_times ? Exit::done : Exit::needs_attention;
  }

 private:
  std::vector<Input> inputs_;
  std::vector<std::string> times_;
  std::vector<Coordinates> coordinates_;
  std::optional<Direction> target_;
  std::optional<MovingTarget> moving_target_;
  std::vector<std::string> columns_;
  std::vector<std::filesystem::path> regions_;
  std::optional<EulerConvention> euler_;
  LoadOptions load_;
};

}  // namespace

std::unique_ptr<Command> at_command() { return std::make_unique<At>(); }

}  // namespace attitude::pipeline
