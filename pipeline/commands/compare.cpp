#include "attitude/aspect/compare.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/differences.hpp"
#include "cli/options.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

struct NamedDifference {
  std::string key;
  std::string label;
  std::optional<DifferenceSizes> sizes;
};

std::vector<NamedDifference> differences_of(const Comparison& found) {
  std::vector<NamedDifference> all = {
      {"attitude", "attitude", found.attitude},    {"about_x", "about X", found.body_axes[0]},
      {"about_y", "about Y", found.body_axes[1]},  {"about_z", "about Z", found.body_axes[2]},
      {"boresight", "boresight", found.boresight}, {"roll", "roll", found.roll}};
  for (NamedDifference& difference : all) {
    if (found.times_compared == 0) difference.sizes.reset();
  }
  return all;
}

std::array<double, 3> in_arcsec(const Rotation& rotation) {
  const Eigen::Vector3d vector = rotation.as_rotation_vector() * arcsec_per_radian;
  return {vector.x(), vector.y(), vector.z()};
}

std::string explanation_text(const ConstantDifference& found) {
  std::string text;
  if (const auto rotation = found.body_rotation ? found.body_rotation : found.sky_rotation) {
    const auto [x, y, z] = in_arcsec(*rotation);
    text = fmt::format("turned by ({:.3f}, {:.3f}, {:.3f}) arcsec about the {}'s axes", x, y, z,
                       found.body_rotation ? "body" : "sky");
  }
  if (found.time_shift) {
    text += fmt::format("{}with times {:.6g} s {}", text.empty() ? "" : " and ",
                        std::abs(*found.time_shift), *found.time_shift > 0.0 ? "later" : "earlier");
  }
  return fmt::format("B is A {}; that leaves a mean of {}", text, size_text(found.residual_arcsec));
}

std::string comparison_text(const Comparison& found, const Track& a) {
  std::string text = summary_line(
      "coverage",
      fmt::format("{:.1f} s in both, {:.1f} s only in A, {:.1f} s only in B; {} times compared",
                  total_duration(found.in_both), total_duration(found.only_in_a),
                  total_duration(found.only_in_b), found.times_compared));
  if (found.times_compared == 0) return text;
  text += summary_line("arcsec", fmt::format("{:>11}{:>11}{:>11}  at", "median", "95%", "worst"));
  for (const auto& [key, label, sizes] : differences_of(found)) {
    if (!sizes) continue;
    const auto utc = utc_of(a, sizes->worst_time);
    text += summary_line(
        label, fmt::format("{:>11}{:>11}{:>11}  {} s{}", figure_text(sizes->median_arcsec, 4),
                           figure_text(sizes->p95_arcsec, 4), figure_text(sizes->worst_arcsec, 4),
                           sizes->worst_time, utc ? ", " + *utc : ""));
  }
  if (found.explanation) text += summary_line("explained", explanation_text(*found.explanation));
  return text;
}

Json cover_json(const std::vector<TimeSpan>& spans) {
  return {{"seconds", total_duration(spans)}, {"spans", spans_json(spans)}};
}

Json comparison_json(const Comparison& found, const Track& a) {
  Json differences;
  for (const auto& [key, label, sizes] : differences_of(found)) {
    differences[key] = sizes ? Json(measures_of(*sizes)) : Json();
    if (sizes) differences[key]["worst_utc"] = utc_json(a, sizes->worst_time);
  }
  Json explanation;
  if (const auto& constant = found.explanation) {
    const auto turn = [](const std::optional<Rotation>& r) {
      return r ? Json(in_arcsec(*r)) : Json();
    };
    explanation = {{"body_rotation_arcsec", turn(constant->body_rotation)},
                   {"sky_rotation_arcsec", turn(constant->sky_rotation)},
                   {"time_shift", constant->time_shift ? Json(*constant->time_shift) : Json()},
                   {"residual_arcsec", constant->residual_arcsec}};
  }
  return {{"times_compared", found.times_compared},
          {"worst_arcsec", found.worst_arcsec()},
          {"differences", differences},
          {"coverage",
           {{"in_both", cover_json(found.in_both)},
            {"only_in_a", cover_json(found.only_in_a)},
            {"only_in_b", cover_json(found.only_in_b)}}},
          {"explanation", explanation}};
}

class Compare : public Command {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {
        "compare",
        "Show how two attitudes differ",
        {"compare quick-look.fits definitive.fits", "compare old.fits new.fits --tolerance 0.5"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    const auto add = [this](Text text) { inputs_.push_back(Input::from_argument(text)); };
    std::vector<Option> all = {
        {"A", "FILE", "An attitude file or a product", add, Option::Count::required},
        {"B", "FILE", "Another, on any times", add, Option::Count::required},
        {"--tolerance", "ARCSEC", "Exit with 3 if any difference is larger",
         [this](Text text) { tolerance_ = parse_at_least_zero(text); }}};
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    const detail::Watch watch(progress_bar());
    const Dataset a = load(inputs_.at(0), load_);
    const Dataset b = load(inputs_.at(1), load_);
    warn_of(a.diagnostics, a.track);
    warn_of(b.diagnostics, b.track);
    const Comparison found = compare(a.track, b.track);
    const bool passed = found.worst_arcsec() <= tolerance_.value_or(HUGE_VAL);
    if (found.times_compared == 0) {
      warn("no_common_time", "the two have no time in common, so nothing was compared");
    } else if (!passed) {
      warn("tolerance_exceeded",
           fmt::format("they differ by up to {}, which exceeds the tolerance of {:g} arcsec",
                       found.worst_arcsec() < 3600.0
                           ? figure_text(found.worst_arcsec(), 6) + " arcsec"
                           : size_text(found.worst_arcsec()),
                       tolerance_.value_or(0.0)));
    }
    json ? print_json(comparison_json(found, a.track))
         : print_summary(comparison_text(found, a.track));
    return passed ? Exit::done : Exit::needs_attention;
  }

 private:
  std::vector<Input> inputs_;
  LoadOptions load_;
  std::optional<double> tolerance_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<Compare>(); }

}  // namespace attitude::pipeline
