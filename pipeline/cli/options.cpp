#include "cli/options.hpp"

#include <fmt/format.h>
#include <cstdlib>

#include <algorithm>
#include <cmath>

#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "cli/console.hpp"
#include "cli/summary.hpp"
#include "core/text.hpp"
#include "io/bytes/output_file.hpp"

namespace attitude::pipeline {
namespace {

Option set_option(LoadOptions& load, Settings* table_settings, const std::string& tables) {
  const auto take = [&load, table_settings](const std::string& text) {
    const std::size_t at = text.find('=');
    if (at == std::string::npos)
      throw UsageError("give TABLE.KEY=VALUE, as in events.utc_seconds=calendar");
    const bool is_of_orbit = text.starts_with("orbit.");
    if (!is_of_orbit && table_settings == nullptr)
      throw UsageError(fmt::format("{} names no table that is read here; write orbit.KEY",
                                   detail::excerpt(text.substr(0, at))));
    (is_of_orbit ? load.settings : *table_settings)[text.substr(0, at)] = text.substr(at + 1);
  };
  return {
      "--set", "TABLE.KEY=VALUE",
      fmt::format("A setting for the table of {}the orbit, such as its clock; repeat it for more",
                  tables.empty() ? "" : tables + ", or of "),
      take, Option::Count::any};
}

}  // namespace

std::vector<std::string> parse_list(const std::string& text) {
  std::vector<std::string> items(1);
  for (const char c : text) {
    if (c == ',') items.emplace_back();
    if (c != ',' && (c != ' ' || !items.back().empty())) items.back() += c;
  }
  return items;
}

Option target_option(std::optional<Direction>& place, std::optional<MovingTarget>& body,
                     const std::string& help) {
  return {"--target", "RA,DEC|sun|moon|nadir", help, [&place, &body](const std::string& text) {
            if (text.find_first_of("0123456789,") != std::string::npos) {
              place = Direction::parse(text);
              return;
            }
            try {
              body = parse_moving_target(text);
            } catch (const UsageError&) {
              throw UsageError("give RA,DEC in degrees, or sun, moon or nadir");
            }
          }};
}

Option region_option(std::vector<std::filesystem::path>& regions, const std::string& help) {
  return {"--region", "FILE", help,
          [&regions](const std::string& text) { regions.emplace_back(text); }, Option::Count::any};
}

Option euler_option(std::optional<EulerConvention>& convention) {
  return {"--euler", "NAME",
          "Add the body's Euler angles, such as intrinsic-zyx for yaw, pitch and roll",
          [&convention](const std::string& text) { convention = EulerConvention::parse(text); }};
}

std::string quantity_names() {
  std::vector<std::string> names;
  for (const Quantity& quantity : all_quantities()) {
    if (!quantity.column.empty()) names.push_back(quantity.name);
  }
  return detail::join(names);
}

Option coordinates_option(std::vector<Coordinates>& coordinates) {
  return {"--coordinates", "galactic,ecliptic", "Give the angles in these too",
          [&coordinates](const std::string& text) {
            for (const std::string& name : parse_list(text)) {
              if (parse_coordinates(name) != Coordinates::icrs)
                coordinates.push_back(parse_coordinates(name));
            }
          },
          Option::Count::any};
}

Option inputs_option(std::vector<Input>& inputs) {
  return {"INPUT", "FILE", "Attitude files; FILE[HDU] chooses a table",
          [&inputs](const std::string& text) { inputs.push_back(Input::from_argument(text)); },
          Option::Count::at_least_one};
}

Option output_option(std::filesystem::path& path, const std::string& help, OutputKind kind) {
  const auto take = [&path, kind](const std::string& text) {
    if (text == "-" && kind != OutputKind::product) {
      throw UsageError(
          "this command cannot write to standard output; name a file, or write ./- for one named "
          "-");
    }
    path = text;
    const bool is_csv = kind == OutputKind::table &&
                        detail::equals_ignoring_case(path.extension().string(), ".csv");
    if ((kind == OutputKind::fits || kind == OutputKind::table) && !is_csv &&
        detail::ending_is_not_fits(path))
      warn("misleading_name",
           fmt::format("{}: this command writes FITS, whatever the name; end it with .fits", text));
  };
  return {"-o,--output", Option::output_file, help, take, Option::Count::required};
}

Option overwrite_option(bool& overwrite) {
  return {"--overwrite", "", "Replace the output if it exists",
          [&overwrite](const std::string&) { overwrite = true; }, Option::Count::none};
}

void warn_of_inputs(Dataset& dataset, bool has_other_tables) {
  std::erase_if(dataset.diagnostics, [has_other_tables](const Diagnostic& one) {
    return has_other_tables && one.code == "setting_not_applied" && !one.cures.empty() &&
           one.cures[0].key == "utc_seconds";
  });
  warn_of(dataset.diagnostics, dataset.track);
}

Dataset load_and_warn(const std::vector<Input>& inputs, const LoadOptions& options,
                      bool has_other_tables) {
  Dataset dataset = load(inputs, options);
  warn_of_inputs(dataset, has_other_tables);
  return dataset;
}

void add_load_options(std::vector<Option>& options, LoadOptions& load, Settings* table_settings,
                      const std::string& tables) {
  using Text = const std::string&;
  std::string names;
  for (const Profile& profile : Profile::built_in()) names += profile.name() + ", ";
  load.progress = progress_bar();
  if (const char* const rows = std::getenv("ATTITUDE_ROWS_IN_WINDOW");
      rows != nullptr && *rows != 0) {
    const double count = detail::parse_number(rows).value_or(0.0);
    if (!(count >= 16.0 && count <= 1e15))
      throw UsageError("ATTITUDE_ROWS_IN_WINDOW must be a number of rows, of 16 or more");
    load.rows_in_window = static_cast<std::size_t>(count);
  }
  const std::size_t first = options.size();
  options.insert(
      options.end(),
      {{"--method", "slerp|spline|adaptive|hermite|nearest",
        "How to interpolate (default " + std::string(to_string(load.method)) + ")",
        [&load](Text text) { load.method = parse_method(text); }},
       {"--max-gap", "SECONDS", "Interpolate across steps up to this long, and no others",
        [&load](Text text) { load.max_gap = parse_positive(text); }},
       {"--extrapolate", "SECONDS", "Answer this far beyond each span, flagged",
        [&load](Text text) { load.extrapolate = parse_at_least_zero(text); }},
       {"--trust", "quaternions|angles",
        "Which to believe where a file has both (default quaternions)",
        [&load](Text text) { load.trust = parse_trust(text); }},
       {"--profile", "NAME|FILE", names + "or a TOML file (default: from the header)",
        [&load](Text text) { load.profile = Profile::find(text); }},
       {"--instrument", "NAME|FILE",
        "Whose angles to give: a profile, a teldef file, gbm-n0 to gbm-b1, gbm for all 14, or "
        "AZIMUTH,ZENITH; repeat it for more",
        [&load](Text text) {
          for (const NamedInstrument& one : NamedInstrument::find_all(text))
            load.instruments.push_back(one);
        },
        Option::Count::any},
       {"--leap-seconds", "FILE", "A newer leap-seconds.list or Leap_Second.dat",
        [&load](Text text) { load.leap_seconds = read_leap_seconds(text); }},
       {"--kernel", "FILE", "A SPICE clock, leap-second or frames kernel; repeat it for more",
        [&load](Text text) { load.kernels.emplace_back(text); }, Option::Count::any},
       {"--orbit", "FILE",
        "A table of positions, an OEM or TLEs; repeat it for more (default: the input's own "
        "positions)",
        [&load](Text text) { load.orbits.push_back(Input::from_argument(text)); },
        Option::Count::any},
       {"--earth-orientation", "FILE",
        "An IERS file with UT1 and polar motion: finals2000A or EOP C04",
        [&load](Text text) { load.earth_orientation = text; }},
       set_option(load, table_settings, tables),
       {"--threads", "N", "How many threads to use (default: every core)", [&load](Text text) {
          const double count = parse_real(text);
          if (count < 0.0 || count > 1e6 || count != std::floor(count)) {
            throw UsageError(fmt::format("{} is not a number of threads", text));
          }
          load.threads = static_cast<int>(count);
        }}});
  for (std::size_t k = first; k < options.size(); ++k)
    options[k].group = "Reading and interpolating";

  for (const SettingInfo& info : profile_settings()) {
    if (!info.has_flag) continue;
    const std::string key(info.key);
    std::string help(info.help);
    if (!info.default_value.empty()) help += fmt::format(" (default {})", info.default_value);
    options.push_back({detail::flag_of(key), std::string(info.value), help,
                       [&load, key](Text text) {
                         Profile().set(key, text);
                         load.settings[key] = text;
                       },
                       Option::Count::optional, "Profile settings (\"none\" removes one)"});
  }
}

}  // namespace attitude::pipeline
