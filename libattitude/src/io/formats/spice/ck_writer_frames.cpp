#include "io/formats/spice/ck_writer_frames.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/spice/spice_frames.hpp"

namespace attitude::detail {

CkBaseFrame ck_base_frame(const ProductJob& job, const KernelPool& mission, ProductReport& report) {
  const Frame ours(job.dataset.track.series().frame());
  const auto report_change = [&](std::string_view how) {
    report.diagnostics.push_back(
        {"frame_replaced", fmt::format("{}: SPICE has no frame {}, so the attitude is {}",
                                       job.file.name(), ours.name(), how)});
  };
  if (ours.name().starts_with("ITRF") || ours.name() == "ITRS") {
    if (ours.name() != "ITRF93" && ours.name() != "ITRF-93")
      report_change("labelled ITRF93, which is some milliarcseconds from other realisations");
    return {"ITRF93", 13000};
  }
  if (ours.kind() == Frame::Kind::other) {
    // A chain that stops short of the sky ends in one of the mission's frames. The reader marks the
    // name of one that could be taken for ours.
    constexpr std::string_view mark = "SPICE:";
    const std::string name = ours.name().substr(ours.name().starts_with(mark) ? mark.size() : 0);
    if (mission.has("FRAME_" + name)) return {name, mission.integer("FRAME_" + name)};
    throw ConventionError(fmt::format(
        "{}: the attitude is given against {}, which is not fixed to the sky, and which SPICE "
        "does not know.\nTurn it to the sky with --output-frame ICRS; or give the kernels of that "
        "frame and of the clock of --spice-id; or write FITS or an AEM.",
        job.file.name(), excerpt(ours.name())));
  }
  const Rotation icrs_from_ours = ours.icrs_from_frame({});
  for (const auto& [name, id] : {std::pair("J2000", 1), std::pair("B1950", 2),
                                 std::pair("GALACTIC", 13), std::pair("ECLIPJ2000", 17)}) {
    // We know several spellings of each, so the frames themselves are compared.
    if (angular_distance(Frame(name).icrs_from_frame({}), icrs_from_ours).arcsec() > 1e-6) continue;
    // SPICE's definition is up to 0.5 arcsec from ours of the same name.
    const Rotation j2000_from_base = Rotation::from_quaternion(frame_with_id({}, id).fixed);
    return {name, id, j2000_from_base.inverse() * icrs_from_ours};
  }
  report_change("turned into J2000");
  return {.base_from_ours = icrs_from_ours};
}

std::string ck_body_name(const SourceFacts& facts) {
  // A kernel's variables have up to 32 letters, and one of them is FRAME_ and this name.
  constexpr std::size_t longest = 26;
  const auto mission = facts.keywords.find("TELESCOP");
  std::string name = facts.body;
  if (name.empty())
    name = mission == facts.keywords.end() ? "SPACECRAFT" : mission->second + "_SPACECRAFT";
  name = to_upper(name.substr(0, longest));
  const auto is_unfit = [](char c) { return !((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')); };
  std::replace_if(name.begin(), name.end(), is_unfit, '_');
  return name;
}

}  // namespace attitude::detail
