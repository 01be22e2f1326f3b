#include "io/formats/product/product_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "attitude/core/version.hpp"
#include "attitude/io/product.hpp"
#include "core/text.hpp"
#include "io/formats/format.hpp"
#include "io/formats/table/header_facts.hpp"

namespace attitude::detail {
namespace {

void add_clock(FitsHeader& header, Clock clock, const std::optional<TimeSpan>& extent) {
  // Rounding to sixteen digits gives back the fraction as the input wrote it.
  const double fraction =
      parse_number(fmt::format("{:.16g}", clock.epoch.seconds / 86400.0)).value_or(0.0);
  const bool skips = clock.scale == TimeScale::utc && clock.skips_leap_seconds;
  header.add_text("TIMESYS", clock.is_spice_et ? "TDB" : to_string(clock.scale),
                  skips ? "time scale; days count as 86400 s" : "time scale");
  header.add_integer("MJDREFI", clock.epoch.mjd, "[d] epoch of the times, whole days");
  header.add_real("MJDREFF", fraction, "[d] epoch of the times, fraction");
  if (fraction == 0.0)
    header.add_real("MJDREF", static_cast<double>(clock.epoch.mjd), "[d] epoch of the times");
  if (clock.is_spice_et)
    header.add_logical("SPICEET", true, "the times are ET, by the formula of SPICE");
  if (clock.utc_correction) {
    header.add_logical("CLOCKAPP", false, "the times are not corrected for clock drift");
    header.add_real("UTCFINIT", *clock.utc_correction, "[s] UTC correction, as the input gave it");
  } else if (clock.is_corrected) {
    header.add_logical("CLOCKAPP", true, "the times are corrected for clock drift");
  }
  // The dates restate TSTART and TSTOP, as the FITS standard asks.
  clock.apply_drift = clock.is_spice_et = false;
  if (!extent || !clock.has_utc(extent->start) || !clock.has_utc(extent->stop)) return;
  const auto date = [&clock](double time) { return clock.to_iso(time, clock.scale); };
  header.add_text("DATE-OBS", date(extent->start), "TSTART as a date in TIMESYS");
  header.add_text("DATE-END", date(extent->stop), "TSTOP as a date in TIMESYS");
}

void add_self_check(FitsHeader& header, const Dataset& dataset) {
  header.add_logical("CONVCHK", dataset.convention_checked(),
                     "the input's own angles confirm the convention");
  std::size_t compared = 0;
  std::size_t disagreeing = 0;
  std::size_t replaced = 0;
  double worst = 0.0;
  for (const InputReport& input : dataset.inputs) {
    if (!input.self_check) continue;
    compared += input.self_check->rows_compared;
    disagreeing += input.self_check->disagreements.rows;
    replaced += input.self_check->rows_replaced;
    worst = std::max(worst, input.self_check->worst_arcsec);
  }
  header.add_integer("NCHECKED", static_cast<std::int64_t>(compared),
                     "input rows compared with their own angles");
  header.add_integer("NDISAGRE", static_cast<std::int64_t>(disagreeing),
                     "input rows that disagree with them");
  header.add_integer("NREPLACE", static_cast<std::int64_t>(replaced),
                     "input rows taken from their angles");
  if (compared > 0) header.add_real("CHKWORST", worst, "[arcsec] largest disagreement");
}

}  // namespace

FitsHeader common_keywords(const Dataset& dataset, const std::optional<TimeSpan>& extent,
                           double time_zero) {
  FitsHeader header;
  header.add_integer("ATTFMT", product_format, "version of the attitude product format");
  header.append(observation_keywords(dataset, extent, time_zero));
  return header;
}

FitsHeader observation_keywords(const Dataset& dataset, const std::optional<TimeSpan>& extent,
                                double time_zero) {
  FitsHeader header;
  header.add_text("CREATOR", fmt::format("attitude {}", version()));
  const SourceFacts facts = facts_to_write(dataset);
  for (const auto& [key, value] : facts.keywords) header.add_name(key, value);
  if (!facts.object_id.empty())
    header.add_name("COSPARID", facts.object_id, "the spacecraft's designator");
  header.add_text("TIMEUNIT", "s");
  header.add_real("TIMEZERO", time_zero,
                  time_zero == 0.0 ? "[s] the times have no offset" : "[s] add this to every time");
  header.add_text("TIMEREF", "LOCAL", "times at the spacecraft");
  if (extent) {
    header.add_real("TSTART", extent->start - time_zero, "[s] earliest row");
    header.add_real("TSTOP", extent->stop - time_zero, "[s] latest row");
  }
  if (const auto& clock = dataset.track.series().clock()) add_clock(header, *clock, extent);
  return header;
}

FitsHeader angle_keywords(const Dataset& dataset, const Track& track) {
  const TrackOptions& options = track.options();
  FitsHeader header;
  if (Frame(track.series().frame()).is_icrs())
    header.add_text("RADESYS", "ICRS", "frame of RA and DEC");
  if (options.instrument) {
    const std::string convention = options.instrument->describe();
    // The whole alignment is in PROVENANCE.
    header.add_text("ROLLCONV", convention.size() <= 68
                                    ? convention
                                    : convention.substr(convention.find("roll")));
  }
  header.add_comment("PA is the position angle of a body axis, from north through east.");
  header.add_logical("ABERRANG", options.aberration,
                     "angles, not QPARAM, corrected for aberration");
  if (options.orbital_aberration)
    header.add_logical("ABERANGO", true, "and for that of the orbital velocity");
  if (!options.realignments.empty())
    header.add_comment("The alignment changes with time: see PROVENANCE.");
  header.add_comment("FLAGS is a set of bits; FLAGn names the bit of value 2**n.");
  for (const FlagInfo& info : all_flags()) {
    if ((info.bit & impossible_flags(dataset)) != 0) continue;
    header.add_text(fmt::format("FLAG{}", std::countr_zero(info.bit)), info.name, info.meaning);
  }
  return header;
}

FitsHeader attitude_keywords(const Dataset& dataset) {
  const TrackOptions& options = dataset.track.options();
  FitsHeader header;
  header.add_text("REFFRAME", dataset.track.series().frame(),
                  "what QPARAM and MATRIX are given against");
  header.append(sample_keywords(dataset.track.series().facts()));
  header.add_text("PROFILE", dataset.profile.name(), "mission profile");
  header.add_text("METHOD", to_string(options.method), "interpolation");
  header.add_text("VECTARG", options.vector_target, "vector target that computed the rows");
  header.append(angle_keywords(dataset, dataset.track));
  const CleaningReport& cleaning = dataset.track.series().report();
  for (const CleaningReport::Count& count : cleaning.counts()) {
    header.add_integer(count.keyword, static_cast<std::int64_t>(count.value),
                       fmt::format("input rows {}", count.meaning));
  }
  header.add_real("NORMERR", cleaning.worst_norm_error, "largest norm error that was corrected");
  add_self_check(header, dataset);
  header.add_integer("NBADSUM", std::ranges::count_if(dataset.inputs, &InputReport::fails_checksum),
                     "inputs that do not match their checksums");
  return header;
}

FitsHeader primary_keywords() {
  FitsHeader header;
  header.add_text("DATE", utc_now(), "when this file was written, UTC");
  return header;
}

}  // namespace attitude::detail
