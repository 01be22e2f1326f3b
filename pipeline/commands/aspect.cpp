#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/io/pointings.hpp"
#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

struct Analysis {
  MeanPointing mean;
  std::optional<Spin> spin;
  std::vector<Segment> segments;
  std::optional<Direction> target;

  std::size_t count(Motion motion) const {
    return std::ranges::count(segments, motion, &Segment::motion);
  }

  // Of the target from a mean pointing, in degrees.
  std::optional<double> off_axis(const MeanPointing& of) const {
    if (!target || !of.pointing) return std::nullopt;
    return separation({of.pointing->ra, of.pointing->dec}, *target).degrees();
  }
};

Json xyz_json(const Eigen::Vector3d& v) {
  return v.allFinite() ? Json{v.x(), v.y(), v.z()} : Json();
}

Json mean_json(const MeanPointing& mean, std::optional<double> off_axis) {
  Json object = angles_json(mean.pointing);
  object.update(
      Json{{"quaternion",
            mean.sky_from_body ? Json(mean.sky_from_body->as_quaternion().as_xyzw()) : Json()},
           {"exposure", mean.exposure},
           {"scatter_arcsec", xyz_json(mean.scatter_arcsec)},
           {"drift_arcsec_per_s", xyz_json(mean.drift_arcsec_per_s)},
           {"jitter_arcsec", xyz_json(mean.jitter_arcsec)},
           {"offset_rms_arcsec", mean.offset_rms_arcsec},
           {"offset_worst_arcsec", mean.offset_worst_arcsec},
           {"off_axis", off_axis ? Json(*off_axis) : Json()},
           {"flags", flag_names(mean.flags)}});
  return object;
}

bool is_on_sky(const Track& track) { return Frame(track.series().frame()).is_icrs(); }

Json spin_json(const std::optional<Spin>& spin, const Track& track) {
  if (!spin) return {};
  Json object = {{"ra", spin->axis.ra.degrees()},
                 {"dec", spin->axis.dec.degrees()},
                 {"body_axis", xyz_json(spin->body_axis)},
                 {"rate_deg_per_s", spin->rate.degrees()},
                 {"period", spin->period()},
                 {"wobble_arcsec", spin->wobble.arcsec()}};
  if (!is_on_sky(track)) object["ra"] = object["dec"] = nullptr;
  return object;
}

Json analysis_json(const Analysis& found, const Track& track) {
  Json segments = Json::array();
  for (const Segment& segment : found.segments) {
    segments.push_back({{"motion", to_string(segment.motion)},
                        {"start", segment.span.start},
                        {"stop", segment.span.stop},
                        {"start_utc", utc_json(track, segment.span.start)},
                        {"stop_utc", utc_json(track, segment.span.stop)},
                        {"mean", mean_json(segment.mean, found.off_axis(segment.mean))},
                        {"turn_arcsec", segment.turn.arcsec()},
                        {"peak_rate_arcsec_per_s", segment.peak_rate.arcsec()},
                        {"path_arcsec", segment.path.arcsec()},
                        {"spin", spin_json(segment.spin, track)}});
  }
  return {{"mean", mean_json(found.mean, found.off_axis(found.mean))},
          {"spin", spin_json(found.spin, track)},
          {"segments", segments}};
}

std::string wobble_text(const Spin& spin) {
  return size_text(std::round(10.0 * spin.wobble.arcsec()) / 10.0);
}

std::string segments_text(const std::vector<Segment>& segments, const Track& track) {
  constexpr std::size_t most_shown = 60;
  std::string text =
      fmt::format("\n{:<7}{:<21}{:>9}{:>12}{:>12}{:>11}{:>13}{:>11}\n", "motion", "start",
                  "seconds", "RA", "Dec", "roll", "drift (\"/s)", "jitter (\")");
  for (const Segment& segment : std::span(segments).first(std::min(segments.size(), most_shown))) {
    const auto utc = utc_of(track, segment.span.start);
    text += fmt::format("{:<7}{:<21}{:9.1f}", to_string(segment.motion),
                        utc ? utc->substr(0, 19) : fmt::format("{:.3f}", segment.span.start),
                        segment.span.duration());
    const MeanPointing& mean = segment.mean;
    if (segment.motion == Motion::slew) {
      text +=
          fmt::format("  along {} deg, at up to {:.4g} deg/s; it ends {:.4g} deg from its start",
                      figure_text(segment.path.degrees(), 4), segment.peak_rate.degrees(),
                      segment.turn.degrees());
    } else if (const auto& spin = segment.spin) {
      const auto angle = [&track](Angle of) {
        return is_on_sky(track) ? degrees_text(of, 5) : "-";
      };
      text += fmt::format("{:>12}{:>12}  is its axis; {:.7g} deg/s, with a wobble of {}",
                          angle(spin->axis.ra), angle(spin->axis.dec), spin->rate.degrees(),
                          wobble_text(*spin));
    } else if (segment.motion == Motion::steady) {
      const auto& p = mean.pointing;
      text += p ? fmt::format("{:>12}{:>12}{:>11}", degrees_text(p->ra, 5), degrees_text(p->dec, 5),
                              degrees_text(p->roll, 4))
                : fmt::format("{:>12}{:>12}{:>11}", "-", "-", "-");
      text += fmt::format("{:13.4f}{:11.2f}", mean.drift_arcsec_per_s.norm(),
                          mean.jitter_arcsec.norm());
    }
    text += '\n';
  }
  if (segments.size() <= most_shown) return text;
  return text + fmt::format("and {} more; --json lists them all\n", segments.size() - most_shown);
}

std::string analysis_text(const Analysis& found, const Track& track) {
  const MeanPointing& mean = found.mean;
  std::string text;
  if (const auto& p = mean.pointing) {
    text += summary_line("mean", fmt::format("RA {}, Dec {}, roll {}", degrees_text(p->ra, 6),
                                             degrees_text(p->dec, 6), degrees_text(p->roll, 6)));
  }
  if (const Eigen::Vector3d& s = mean.scatter_arcsec; mean.sky_from_body) {
    const bool in_degrees = s.maxCoeff() >= 3600.0;
    const Eigen::Vector3d shown = s / (in_degrees ? 3600.0 : 1.0);
    text += summary_line("scatter",
                         fmt::format("{:.2f}, {:.2f} and {:.2f} {} about X, Y and Z", shown.x(),
                                     shown.y(), shown.z(), in_degrees ? "deg" : "arcsec"));
  } else {
    text += summary_line("mean", "none: the boresight's directions cancel");
  }
  if (const auto angle = found.off_axis(mean))
    text += summary_line("target", size_text(*angle * 3600.0) + " from the mean");
  if (const auto& spin = found.spin) {
    const Eigen::Vector3d axis = (spin->body_axis * 1e6).array().round() / 1e6 + 0.0;
    text += summary_line(
        "spin",
        fmt::format("{:.7g} deg/s, a turn in {:.7g} s, about the body's ({:.6f}, {:.6f}, {:.6f})",
                    spin->rate.degrees(), spin->period(), axis.x(), axis.y(), axis.z()));
    if (is_on_sky(track)) {
      text += summary_line(
          "spin axis",
          fmt::format("RA {}, Dec {}, with a wobble of {}", degrees_text(spin->axis.ra, 6),
                      degrees_text(spin->axis.dec, 6), wobble_text(*spin)));
    }
  } else if (const std::size_t spins = found.count(Motion::spin); spins > 0) {
    text += summary_line("spin", fmt::format("no one axis holds throughout; see the {} below",
                                             counted(spins, "spin segment")));
  }
  const std::vector<std::string_view> flags = flag_names(mean.flags);
  text += summary_line("flags", flags.empty() ? "none" : fmt::format("{}", fmt::join(flags, ", ")));
  return text + segments_text(found.segments, track);
}

Analysis analyse(const Track& track, std::span<const TimeSpan> spans, const SteadyOptions& steady,
                 const std::optional<Direction>& target) {
  Analysis found{.segments = find_segments(track, spans, steady), .target = target};
  // One segment that fills the time has been measured already.
  const bool is_one =
      found.segments.size() == 1 && spans.size() == 1 && found.segments[0].span == spans[0];
  found.mean = is_one ? found.segments[0].mean : mean_pointing(track, spans);
  found.spin =
      is_one && found.segments[0].spin ? found.segments[0].spin : find_spin(track, spans, steady);
  return found;
}

void warn_of_mixed_motion(const Analysis& found, bool has_chosen_times) {
  if (found.spin) return;
  const std::string choose =
      has_chosen_times ? "narrow the times" : "choose one with --start and --stop";
  if (found.count(Motion::spin) > 0) {
    warn(
        "several_motions", "the spacecraft does not spin about one axis throughout; " + choose,
        "the spacecraft does not spin about one axis throughout, so there is no overall spin. Each "
        "spin segment has its own; " +
            choose + ".");
  } else if (found.mean.offset_rms_arcsec > 3600.0) {
    const std::string text = fmt::format(
        "the boresight is typically {:.1f} deg from its mean, so that is no one pointing",
        found.mean.offset_rms_arcsec / 3600.0);
    warn("several_motions", text + "; " + choose,
         text + ". For the mean of one, " + choose + ", or limit the off-axis angle of a target.");
  }
}

class Aspect : public SelectingCommand {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {"aspect",
            "Give the mean pointing or the spin, and the steady pointings, spins and slews",
            {"aspect attitude.fits", "aspect attitude.fits -o pointings.csv",
             "aspect attitude.fits --gti events.fits --json",
             "aspect attitude.fits --target 83.633,22.014 --max-off-axis 600 --steady"}};
  }

  std::vector<Option> options() override {
    Option output = output_option(
        output_, "Write the steady pointings as a table: FITS, or CSV if it ends in .csv",
        OutputKind::table);
    output.count = Option::Count::optional;
    return with_shared_options({output, overwrite_option(overwrite_)});
  }

  Exit run(bool json) override {
    if (!output_.empty()) check_output(output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load_inputs();
    const Track& track = dataset.track;
    const GoodTimes good = select(dataset);
    const Analysis found = analyse(track, good.spans, steady(), fixed_target());
    // With a table of the pointings, the overall mean is not printed.
    if (output_.empty()) warn_of_mixed_motion(found, has_chosen_times());
    Json document;
    if (json) {
      document = analysis_json(found, track);
      document.update(selection_json(dataset, good));
    }
    if (!output_.empty()) {
      const std::size_t rows = write_pointings(dataset, good, output_, steady(), overwrite_);
      document["rows"] = rows;
      print_after_writing(output_, json, document,
                          selection_text(good) + segments_text(found.segments, track) + "\n" +
                              summary_line("output", fmt::format("{}, {}", output_.string(),
                                                                 counted(rows, "pointing"))));
    } else if (json) {
      print_json(document);
    } else {
      print_summary(selection_text(good));
      print(analysis_text(found, track));
    }
    return track.has_pointings() ? Exit::done : Exit::needs_attention;
  }

 private:
  std::filesystem::path output_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> aspect_command() { return std::make_unique<Aspect>(); }

}  // namespace attitude::pipeline
