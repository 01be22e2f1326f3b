#include "io/formats/spice/ck_writer_frames.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

struct CkInertialFrame {
  const char* name;
  int id;
  Rotation j2000_from_frame;
};

// SPICE's own definitions, which are up to 0.5 arcsec from ours of the same name. The angles are
// those of its routine CHGIRF (from memory, and checked against CSPICE N0067).
std::vector<CkInertialFrame> ck_inertial_frames() {
  const auto x = [](double arcsec) { return Rotation::about_x(Angle::from_arcsec(arcsec)); };
  const auto y = [](double arcsec) { return Rotation::about_y(Angle::from_arcsec(arcsec)); };
  const auto z = [](double arcsec) { return Rotation::about_z(Angle::from_arcsec(arcsec)); };
  const Rotation b1950 = z(1153.04066200330) * y(-1002.26108439117) * z(1152.84248596724);
  const Rotation fk4 = b1950 * z(0.525);
  return {{"J2000", 1, Rotation()},
          {"B1950", 2, b1950},
          {"GALACTIC", 13, fk4 * z(1016100.0) * x(225360.0) * z(1177200.0)},
          {"ECLIPJ2000", 17, x(84381.448)}};
}

}  // namespace

CkBaseFrame ck_base_frame(const ProductJob& job, ProductReport& report) {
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
    throw ConventionError(fmt::format(
        "{}: the attitude is given against {}, which is not fixed to the sky, and which SPICE "
        "does not know.\nTurn it to the sky with --output-frame ICRS, or write FITS or an AEM.",
        job.file.name(), excerpt(ours.name())));
  }
  const Rotation icrs_from_ours = ours.icrs_from_frame({});
  for (const CkInertialFrame& frame : ck_inertial_frames()) {
    // We know several spellings of each, so the frames themselves are compared.
    if (angular_distance(Frame(frame.name).icrs_from_frame({}), icrs_from_ours).arcsec() < 1e-6)
      return {frame.name, frame.id, frame.j2000_from_frame.inverse() * icrs_from_ours};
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
