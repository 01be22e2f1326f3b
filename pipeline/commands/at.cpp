#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "cli/summary.hpp"
#include "io/load/paging.hpp"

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

// Adds every quantity to the answer's JSON, as null if the track cannot give it. Those of a target
// are given only if there is one, and are returned as lines of text too.
std::string add_quantities(const Track& track, double time, const QuantityInputs& inputs,
                           Json& answer) {
  std::string text;
  for (const Quantity& quantity : all_quantities()) {
    const bool is_of_target = quantity.has_need(Quantity::target);
    if (quantity.column.empty() || (is_of_target && !inputs.target)) continue;
    const bool is_known = is_of_target || quantity.is_available(track, inputs);
    const double value = is_known ? quantity.compute(track, {&time, 1}, inputs)[0] : std::nan("");
    answer[quantity.name] = value;
    if (is_of_target)
      text += answer_row({"", detail::join(detail::split(quantity.name, '_'), " "),
                          std::isnan(value) ? "-" : fmt::format("{:.8f}", value)});
  }
  return text;
}

class At : public Command {
 public:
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
    all.push_back(target_option(target_, "Give the off-axis angle of this place on the sky too"));
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    const Dataset dataset = detail::load_in_windows(inputs_, load_);
    warn_of(dataset.diagnostics);
    const Track& track = dataset.track;
    if (!coordinates_.empty()) track.require_pointings();
    const std::vector<OtherAngles> others = other_angles(dataset, coordinates_);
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
      text += add_quantities(track, answer.time, {target_}, list.back());
      list.back()["flags"] = flag_names(answer.flags);
      for (const OtherAngles& other : others) {
        const Attitude there = other.track.at(answer.time);
        list.back()[std::string(other.group)][other.name] =
            angles_json(there.pointing, other.group == "instruments");
        text += answer_text("", other.name, there);
      }
    }
    json ? print_json(list) : print(text);
    return track.has_pointings() ? Exit::done : Exit::needs_attention;
  }

 private:
  std::vector<Input> inputs_;
  std::vector<std::string> times_;
  std::vector<Coordinates> coordinates_;
  std::optional<Direction> target_;
  LoadOptions load_;
};

}  // namespace

std::unique_ptr<Command> at_command() { return std::make_unique<At>(); }

}  // namespace attitude::pipeline
