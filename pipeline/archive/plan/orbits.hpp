// Orbit files as deliveries: their survey, and what each product takes from them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "archive/plan/archive_clock.hpp"
#include "archive/plan/config.hpp"
#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

/// The settings that affect how an orbit file is read. When any changes, each is surveyed again.
Settings orbit_survey_settings(const Config& config);
/// As survey_file(). Its times are seconds of TT since 2000, unless the file has no epoch. The
/// coverage of TLEs runs from their first epoch to their last.
std::optional<Survey> survey_orbit_file(const fs::path& path, const std::string& hash,
                                        const Settings& reading);

/// Gives records their orbit and the Earth's orientation, if their columns or settings use those.
class OrbitChooser {
 public:
  OrbitChooser(const Config& config, const Ledger& ledger, const ArchiveClock& clock);

  void add_to(Record& record) const;

 private:
  struct Rows {
    const Delivery* delivery;
    std::vector<TimeSpan> reach;  // Its coverage on the archive's clock, with a margin.
  };
  struct Elements {
    const Delivery* delivery;
    std::string_view lines;
  };

  void take(const Delivery& delivery);
  void add_elements(Record& record) const;
  void add_earth(Record& record) const;

  const Config& config_;
  const ArchiveClock& clock_;
  bool uses_orbit_ = false;
  bool uses_earth_ = false;
  std::vector<Rows> rows_;               // The one that wins an overlap comes last.
  std::map<double, Elements> elements_;  // By their epochs on the archive's clock.
};

/// Makes the two records agree wherever the Earth's orientation has not changed enough to matter,
/// and keeps in the next one what can no longer be read: the days that the IERS file has dropped,
/// and an orbit of which a file has become bad.
void reconcile_orbits(Record& old, Record& next, const Config& config, const Ledger& ledger);

}  // namespace attitude::pipeline
