#include "io/load/formats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "io/formats/ccsds/message.hpp"
#include "io/formats/orbit/tle_reader.hpp"
#include "io/formats/spice/kernel_set.hpp"
#include "io/formats/spice/spice_reader.hpp"
#include "io/load/orbit_settling.hpp"

namespace attitude::detail {

// Each is defined in its format's folder.
Format product_file_format();
Format heasoft_format();
Format csv_format();
Format aem_format();
Format ck_format();
Format stk_format();
Format table_format();

std::span<const Format> all_formats() {
  static const std::vector<Format> all = {product_file_format(), heasoft_format(), csv_format(),
                                          aem_format(),          spice_format(),   ck_format(),
                                          stk_format(),          table_format()};
  return all;
}

namespace {

bool numbers_columns(const Input& input, const LoadOptions& options) {
  const Settings of_profile = options.profile ? options.profile->settings() : Settings();
  for (const Settings* settings : {&input.settings, &options.settings, &of_profile}) {
    for (const char* const key :
         {"quaternion", "euler_columns", "pointing_columns", "matrix_columns"}) {
      if (settings->contains(key) && parse_number(settings->at(key).substr(0, 1))) return true;
    }
  }
  return false;
}

// An OEM in XML is told from an AEM only as it is read.
void refuse_orbit_as_attitude(const Source& source) {
  if (source.tables.empty() && looks_like_ccsds_text(source.start, "OEM"))
    throw InputError(fmt::format("{}: {}", source.file->name(), misplaced_message("OEM")));
  if (is_tle(source)) {
    throw InputError(
        fmt::format("{}: these are TLEs, which hold an orbit and no attitude.\nGive them with "
                    "--orbit, beside a file of attitude.",
                    source.file->name()));
  }
}

void report_unapplied(const std::string& place, const Format& format, const Settings& given,
                      const SettingUse& use, Contribution& found) {
  const auto report = [&](const std::string& key, const std::string& reason) {
    found.diagnostics.push_back({"setting_not_applied",
                                 fmt::format("{}: {}", place, reason),
                                 "So {} does not apply to it.",
                                 {{key}}});
  };
  for (const auto& [key, reason] : use.declined) {
    report(std::string(key), reason);
    found.report.profile.set(std::string(key), "none");
  }
  for (const auto& [key, value] : with_roles(given, role::reading)) {
    if (value == "none" || use.declined.contains(key)) continue;
    if ((setting_row(key).role & format.roles) == 0) {
      report(key,
             setting_row(key).role == role::spice
                 ? "it is no SPICE kernel"
                 : fmt::format("it is {}, and states how it is to be read", format.description));
    } else if (!use.applied.contains(key)) {
      report(key, "nothing in how it is read depends on this setting");
      found.report.profile.set(key, "none");
    }
  }
}

}  // namespace

const Format& format_named(std::string_view name) {
  Names names;
  for (const Format& format : all_formats()) names.emplace_back(format.name);
  return all_formats()[choose(name, names, "a format")];
}

Names output_format_names() {
  Names names;
  for (const Format& format : all_formats()) {
    if (format.output) names.emplace_back(format.name);
  }
  return names;
}

std::pair<Source, const Format*> open_input(const Input& input, const LoadOptions& options,
                                            bool hashes_early) {
  Source source = Source::open(input, true, hashes_early);
  const Format& format = *std::ranges::find_if(all_formats(), [&](const Format& tried) {
    // Version 0.1.0 read an STK file as a text table, for whoever gave its columns' numbers.
    if (tried.name == "stk" && numbers_columns(input, options)) return false;
    return tried.recognise != nullptr && tried.recognise(source);
  });
  if (format.name == "table" && !numbers_columns(input, options)) refuse_orbit_as_attitude(source);
  if ((format.roles & role::table) != 0) source.open_as_table(TableUse::attitude);
  return {std::move(source), &format};
}

LoadOptions resolved(LoadOptions options) {
  take_orbit_settings(options);
  Profile().set(options.settings);
  if (options.rows_in_window < 16) throw UsageError("a window must hold at least 16 rows");
  if (options.window && !(options.window->start < options.window->stop))
    throw UsageError("a window must start before it stops");
  if (!options.leap_seconds) options.leap_seconds = default_leap_seconds();
  if (!options.kernels.empty())
    options.leap_seconds = KernelSet(options.kernels).leap_seconds(*options.leap_seconds);
  return options;
}

Contribution read_input(const Source& source, const Format& format, const LoadOptions& options,
                        ReadMode mode) {
  // A profile describes a mission's own files, so what it says of reading those is left out here
  // without a word. What the user says outright is reported.
  const Roles roles = format.roles | ~role::reading;
  LoadOptions taken = options;
  taken.settings = with_roles(options.settings, roles);
  if (options.profile)
    taken.profile = Profile().set(with_roles(options.profile->settings(), roles));
  const ReadJob job{source, taken, std::make_shared<SettingUse>(), mode};
  Contribution found = format.read(job);

  const std::string place = source.file ? source.file->name() : found.parts.at(0).source;
  report_unapplied(place, format, options.settings, *job.used, found);
  if (!source.input.hdu.empty() && source.tables.empty()) {
    found.diagnostics.push_back(
        {"setting_not_applied",
         fmt::format("{}: it has no tables, so [{}] chooses nothing", place, source.input.hdu)});
  }
  found.report.path = source.input.path;
  if (source.hash.valid() && mode != ReadMode::in_windows) found.report.hash = source.hash.get();
  found.report.priority = source.input.priority;
  found.report.format = format.name;
  found.report.keywords = found.parts.at(0).facts.keywords;
  for (Telemetry& part : found.parts) part.priority = source.input.priority;
  return found;
}

}  // namespace attitude::detail
