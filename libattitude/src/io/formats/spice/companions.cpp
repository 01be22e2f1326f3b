// The variables are those of NAIF's "Required Reading" on clocks, frames, kernels and time (from
// memory, and checked against CSPICE N0067).
#include "io/formats/spice/companions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <list>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/output_file.hpp"

namespace attitude::detail {
namespace {

constexpr std::array<const char*, 3> companion_endings = {".tsc", ".tf", ".tm"};
constexpr std::string_view companion_clock_heading =
    "KPL/SCLK\n\nWritten by attitude. This is no spacecraft's clock";

std::string companion_clock_text(const SpacecraftClock& clock) {
  return fmt::format(R"({0}: it counts the seconds of
SPICE's ET from a fixed start in December 1965.

\begindata

SCLK_KERNEL_ID = ( @2000-01-01/12:00:00 )
SCLK_DATA_TYPE_{1} = ( 1 )
SCLK01_TIME_SYSTEM_{1} = ( 1 )
SCLK01_N_FIELDS_{1} = ( 2 )
SCLK01_MODULI_{1} = ( {2:.0f} {3:.0f} )
SCLK01_OFFSETS_{1} = ( 0 0 )
SCLK01_OUTPUT_DELIM_{1} = ( 2 )
SCLK_PARTITION_START_{1} = ( 0 )
SCLK_PARTITION_END_{1} = ( {4:.0f} )
SCLK01_COEFFICIENTS_{1} = ( 0 {5:.0f} 1 )

\begintext
)",
                     companion_clock_heading, -clock.id, clock.moduli[0], clock.moduli[1],
                     clock.partition_ends[0], clock.records[0].time);
}

std::string companion_frame_text(int ck_id, int spacecraft, const std::string& name) {
  return fmt::format(R"(KPL/FK

Written by attitude. It names the frame whose attitude the CK holds.

\begindata

FRAME_{1} = {0}
FRAME_{0}_NAME = '{1}'
FRAME_{0}_CLASS = 3
FRAME_{0}_CLASS_ID = {0}
FRAME_{0}_CENTER = {2}
CK_{0}_SCLK = {2}
CK_{0}_SPK = {2}

\begintext
)",
                     ck_id, name, spacecraft);
}

// A string of a text kernel has up to 80 letters, and goes on in the next if it ends with a plus.
std::string companion_string(std::string_view text) {
  constexpr std::size_t piece = 50;
  std::string lines;
  for (std::size_t at = 0; at < text.size(); at += piece) {
    lines += "  '";
    for (const char c : text.substr(at, piece)) lines.append(c == '\'' ? 2 : 1, c);
    lines += at + piece < text.size() ? "+'\n" : "'\n";
  }
  return lines;
}

// In a meta-kernel a dollar starts a symbol, a plus at the end continues the string, and SPICE
// takes only printable ASCII, in names of up to 255 letters.
bool fits_meta_kernel(std::string_view path) {
  constexpr std::size_t longest = 255;
  return path.size() <= longest && !path.ends_with('+') && !path.ends_with(' ') &&
         std::ranges::all_of(path, [](char c) { return c >= ' ' && c <= '~' && c != '$'; });
}

// SPICE takes a relative path from the working folder, so only an absolute one works everywhere.
std::string companion_folder(ProductReport& report) {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::canonical(
      report.path.has_parent_path() ? report.path.parent_path() : ".", error);
  // The clock kernel's ending may be longer than the CK's.
  if (!error && fits_meta_kernel(folder.string()) &&
      fits_meta_kernel((folder / report.path.filename()).string() + ".tsc"))
    return folder.string();
  report.diagnostics.push_back(
      {"relative_paths",
       fmt::format("{}: a meta-kernel cannot name this folder, whose path is too long, or has a "
                   "dollar or a letter that is not ASCII. So SPICE must load it with that as the "
                   "working folder.",
                   report.path.string())});
  return ".";
}

std::string companion_leap_seconds(const LeapSeconds& leap_seconds) {
  std::string lines;
  for (const LeapSeconds::Step& step : leap_seconds.steps()) {
    const std::string date = CalendarTime{step.mjd, 0.0}.as_iso();
    lines += fmt::format("  {}, @{}\n", step.tai_minus_utc, date.substr(0, date.find('T')));
  }
  return lines;
}

std::string companion_meta_text(const std::string& folder,
                                const std::vector<std::filesystem::path>& kernels,
                                const LeapSeconds& leap_seconds) {
  std::string names;
  for (const std::filesystem::path& kernel : kernels)
    names += companion_string("$HERE/" + kernel.filename().string());
  return fmt::format(R"(KPL/MK

Written by attitude. It loads a CK with its clock and its frame. If you move
the files, change PATH_VALUES.

\begindata

PATH_SYMBOLS = ( 'HERE' )
PATH_VALUES = (
{})
KERNELS_TO_LOAD = (
{})

\begintext

These are the leap seconds that the CK was written with. SPICE needs them only
for dates, and a leap-seconds kernel that is loaded later replaces them.

\begindata

DELTET/DELTA_T_A = 32.184
DELTET/K = 1.657D-3
DELTET/EB = 1.671D-2
DELTET/M = ( 6.239996D0 1.99096871D-7 )
DELTET/DELTA_AT = (
{})

\begintext
)",
                     companion_string(folder), names, companion_leap_seconds(leap_seconds));
}

}  // namespace

SpacecraftClock companion_clock(int ck_id) {
  // Powers of two make the conversion to ticks exact but for one addition. A tick is about a
  // microsecond, and the clock runs from 1965 to 2102.
  constexpr double counts = 0x1p32;
  constexpr double ticks_in_second = 0x1p20;
  constexpr double start = -0x1p30;
  constexpr int instruments_of_spacecraft = 1000;
  const int spacecraft = ck_id / instruments_of_spacecraft;
  return {.id = spacecraft == 0 ? ck_id : spacecraft,
          .moduli = {counts, ticks_in_second},
          .offsets = {0.0, 0.0},
          .partition_starts = {0.0},
          .partition_ends = {counts * ticks_in_second - 1.0},
          .records = {{0.0, start, 1.0}}};
}

bool is_companion_clock(const SpacecraftClock& clock, int ck_id) {
  const SpacecraftClock ours = companion_clock(ck_id);
  return clock.id == ours.id && !clock.is_on_tt && clock.moduli == ours.moduli &&
         clock.records.size() == 1 && clock.records[0].ticks == 0.0 &&
         clock.records[0].time == ours.records[0].time && clock.records[0].rate == 1.0;
}

std::vector<std::filesystem::path> checked_companion_paths(const ProductJob& job,
                                                           const std::filesystem::path& ck) {
  if (!fits_meta_kernel(ck.filename().string())) {
    throw UsageError(
        fmt::format("{}: a meta-kernel cannot name this file. Choose a name in ASCII that has no "
                    "dollar, and does not end with a plus.",
                    ck.string()));
  }
  const std::vector<std::filesystem::path> inputs = files_read(job.dataset);
  std::vector<std::filesystem::path> paths;
  paths.reserve(companion_endings.size());
  for (const char* const ending : companion_endings) {
    if (equals_ignoring_case(ck.extension().string(), ending)) {
      throw UsageError(fmt::format(
          "{}: that is the name of a kernel that goes with the CK; end the CK's name with .bc",
          ck.string()));
    }
    paths.push_back(std::filesystem::path(ck).replace_extension(ending));
    check_output_path(paths.back(), job.options.overwrite, inputs);
  }
  return paths;
}

void write_companions(const ProductJob& job, int ck_id, const std::string& body_name,
                      ProductReport& report) {
  const std::vector<std::filesystem::path> paths = checked_companion_paths(job, report.path);
  const SpacecraftClock clock = companion_clock(ck_id);
  const std::array<std::string, companion_endings.size()> texts = {
      companion_clock_text(clock), companion_frame_text(ck_id, clock.id, body_name),
      companion_meta_text(companion_folder(report), {paths[0], paths[1], report.path},
                          job.dataset.track.series().clock().value().leap_seconds)};
  // None gets its name before all are written, so that a full disk leaves none.
  std::list<OutputFile> files;
  for (std::size_t k = 0; k < paths.size(); ++k)
    files.emplace_back(paths[k], job.options.overwrite).file().write(0, texts.at(k));
  for (OutputFile& file : files) file.commit();
  report.companions = paths;
}

void report_stale_companions(ProductReport& report) {
  const auto path = std::filesystem::path(report.path).replace_extension(companion_endings[0]);
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return;
  std::string start(companion_clock_heading.size(), '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  if (start != companion_clock_heading) return;
  report.diagnostics.push_back(
      {"stale_companions",
       fmt::format("{} is on the mission's clock, but {} is left from a CK that was not, and would "
                   "give it wrong times. Delete that, with its .tf and .tm.",
                   report.path.string(), path.string())});
}

}  // namespace attitude::detail
