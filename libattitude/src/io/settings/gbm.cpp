#include "io/settings/gbm.hpp"

#include <fmt/format.h>

#include <array>

#include "core/text.hpp"

namespace attitude::detail {
namespace {

struct GbmDetector {
  std::string_view name;
  std::string_view detnam;
  std::string_view azimuth_zenith;

  NamedInstrument instrument() const {
    return {fmt::format("gbm-{}", name), {{"azimuth_zenith", std::string(azimuth_zenith)}}};
  }
};

// The normals of the detectors, in degrees, as the mission's Gamma-ray Data Tools have them.
constexpr std::array<GbmDetector, 14> gbm_table = {{{"n0", "NAI_00", "45.89,20.58"},
                                                    {"n1", "NAI_01", "45.11,45.31"},
                                                    {"n2", "NAI_02", "58.44,90.21"},
                                                    {"n3", "NAI_03", "314.87,45.24"},
                                                    {"n4", "NAI_04", "303.15,90.27"},
                                                    {"n5", "NAI_05", "3.35,89.79"},
                                                    {"n6", "NAI_06", "224.93,20.43"},
                                                    {"n7", "NAI_07", "224.62,46.18"},
                                                    {"n8", "NAI_08", "236.61,89.97"},
                                                    {"n9", "NAI_09", "135.19,45.55"},
                                                    {"na", "NAI_10", "123.73,90.42"},
                                                    {"nb", "NAI_11", "183.74,90.32"},
                                                    {"b0", "BGO_00", "0,90"},
                                                    {"b1", "BGO_01", "180,90"}}};

}  // namespace

std::vector<NamedInstrument> gbm_detectors() {
  std::vector<NamedInstrument> all;
  all.reserve(gbm_table.size());
  for (const GbmDetector& detector : gbm_table) all.push_back(detector.instrument());
  return all;
}

std::optional<NamedInstrument> gbm_detector(std::string_view name) {
  const std::string upper = to_upper(name);
  const std::string_view bare =
      name.substr(upper.starts_with("GBM-") || upper.starts_with("GBM_") ? 4 : 0);
  for (const GbmDetector& detector : gbm_table) {
    if (equals_ignoring_case(bare, detector.name) || upper == detector.detnam)
      return detector.instrument();
  }
  return std::nullopt;
}

}  // namespace attitude::detail
