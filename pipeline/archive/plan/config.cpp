#include "archive/plan/config.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <sstream>

#include "archive/store/load_options.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/load.hpp"
#include "attitude/io/verify.hpp"
#include "io/bytes/hashes.hpp"
#include "io/bytes/text_file.hpp"
#include "io/formats/product/outline.hpp"
#include "io/formats/spice/clock_kernels.hpp"

namespace attitude::pipeline {
namespace {

using Node = const toml::node&;

constexpr int config_format = 1;
// Bounds far beyond real use, which keep later arithmetic from overflowing.
constexpr double least_config_seconds = 1e-6;
constexpr double most_config_seconds = 1e9;
constexpr double most_mission_seconds = 1e13;
constexpr int most_config_integer = 1000000;

// A key that a table of the configuration may have, and what to do with its value.
struct ConfigKey {
  std::string name;
  std::function<void(Node)> take;
};

// An error that names its file and line already, so the enclosing tables pass it on unchanged.
class PlacedError : public UsageError {
 public:
  PlacedError(const toml::source_region& place, const std::string& message)
      : UsageError(fmt::format("{}, line {}: {}", place.path ? *place.path : "the configuration",
                               place.begin.line, message)) {}
};

// Hands each value to its key, in the order of `keys`. An unknown key, and a UsageError from a key,
// become a UsageError that names the file and the line.
void read_config_table(Node table, const std::vector<ConfigKey>& keys) {
  if (!table.is_table()) throw UsageError("this must be a table, with its name in brackets");
  std::vector<std::string> names;
  for (const ConfigKey& key : keys) {
    names.push_back(key.name);
    const toml::node* const value = table.as_table()->get(key.name);
    try {
      if (value != nullptr) key.take(*value);
    } catch (const PlacedError&) {
      throw;
    } catch (const UsageError& error) {
      throw PlacedError(value->source(), fmt::format("{}: {}", key.name, error.what()));
    }
  }
  for (const auto& entry : *table.as_table()) {
    const std::string_view name = entry.first.str();
    if (std::ranges::count(names, name) > 0) continue;
    throw PlacedError(entry.first.source(),
                      fmt::format(R"(there is no key "{}" here; did you mean "{}"?)", name,
                                  detail::nearest_word(name, names)));
  }
}

// These throw UsageError for a value of another kind.
std::string config_text(Node node) {
  std::string text = node.value_exact<std::string>().value_or("");
  if (text.empty() || text.find('\0') != std::string::npos) {
    throw UsageError("this must be text, in quotes");
  }
  return text;
}

bool config_switch(Node node) {
  if (!node.is_boolean()) throw UsageError("it must be true or false");
  return node.as_boolean()->get();
}

double config_number(Node node, double least, double most) {
  const double value = node.is_number() ? node.value_or(std::nan("")) : std::nan("");
  if (value >= least && value <= most) return value;
  throw UsageError(fmt::format("this must be a number from {:g} to {:g}", least, most));
}

int config_integer(Node node, int least) {
  if (!node.is_integer()) throw UsageError("this must be a whole number");
  return static_cast<int>(config_number(node, least, most_config_integer));
}

// The text of a setting. The value goes through the profile's own TOML reader, so that a
// configuration and a profile file accept the same forms.
std::string profile_value(const std::string& key, Node node) {
  toml::table alone;
  node.visit([&](const auto& value) { alone.insert(key, value); });
  std::ostringstream text;
  text << alone;
  try {
    return Profile::from_toml(text.str(), "").get(key).value_or("none");
  } catch (const UsageError& error) {
    const std::string message = error.what();
    const std::size_t named = message.find(key + ": ");
    throw UsageError(message.substr(named == std::string::npos ? message.find(": ") + 2
                                                               : named + key.size() + 2));
  }
}

// A time as text, from a number, a TOML date or a string. It becomes seconds once the clock is
// known.
std::string time_value(Node node) {
  std::ostringstream text;
  if (node.is_number()) {
    text << fmt::format("{}", config_number(node, -most_mission_seconds, most_mission_seconds));
  } else if (node.is_date()) {
    text << node.as_date()->get();
  } else if (node.is_date_time()) {
    text << node.as_date_time()->get();
  } else {
    text << config_text(node);
  }
  parse_time(text.str(), Clock());
  return text.str();
}

class ConfigReader {
 public:
  explicit ConfigReader(Config& config) : config_(config) {}

  void read(Node root) {
    read_config_table(
        root,
        {{"format", check_format},
         {"archive", [&](Node n) { config_.folder.root = fs::weakly_canonical(path_of(n)); }},
         {"source", each([&](Node n) { read_source(n); })},
         {"set", [&](Node n) { read_table_settings(n); }},
         {"observations", [&](Node n) { read_observations(n); }},
         {"profile", [&](Node n) { read_profile(n); }},
         {"settings", [&](Node n) { read_settings(n); }},
         {"instruments", each([&](Node n) { read_instrument(n); })},
         {"alignment", each([&](Node n) { read_alignment(n); })},
         {"method", [&](Node n) { set("method", to_string(parse_method(config_text(n)))); }},
         {"trust", [&](Node n) { set("trust", to_string(parse_trust(config_text(n)))); }},
         seconds("step", least_config_seconds),
         seconds("max_gap", least_config_seconds),
         seconds("extrapolate", 0.0),
         {"kernels", each([&](Node n) { read_kernel(n); })},
         {"earth_orientation", [&](Node n) { read_earth(n); }},
         {"regions", each([&](Node n) { read_region(n); })},
         {"columns", [&](Node n) { read_columns(n); }},
         {"max_delay_hours",
          [&](Node n) { config_.max_delay_hours = config_number(n, 0.0, most_config_integer); }},
         {"quality", [&](Node n) { read_quality(n); }},
         {"reports", [&](Node n) { config_.reports = config_switch(n); }},
         {"executor", [&](Node n) { config_.executor = parse_executor(config_text(n)); }},
         {"threads", [&](Node n) { config_.threads = config_integer(n, 0); }},
         {"slurm", [&](Node n) { read_slurm(n); }}});
    // Stored records always hold these two defaults, and never a profile's description.
    config_.settings.emplace("method", "slerp");
    config_.settings.emplace("extrapolate", "0");
    config_.settings.erase("profile.description");
    config_.settings.erase("profile.verified");
    take_realignments();
    if (!config_.orbit_settings.empty() && !config_.has_orbit_source())
      throw UsageError(
          fmt::format("{}: [set.orbit] needs a [[source]] with kind = \"orbit\". For the "
                      "deliveries' own positions, use [settings].",
                      config_.path.string()));
    if (!observation_settings_.empty() && !config_.observations)
      throw UsageError(
          fmt::format("{}: [set.observations] needs a table of observations; name one with "
                      "observations = \"FILE\"",
                      config_.path.string()));
  }

 private:
  static void check_format(Node node) {
    if (config_integer(node, 1) <= config_format) return;
    throw UsageError(fmt::format("this version reads up to {}; upgrade attitude", config_format));
  }

  // For a key that takes one value, or a list of them.
  static std::function<void(Node)> each(std::function<void(Node)> take) {
    return [take = std::move(take)](Node node) {
      if (!node.is_array()) return take(node);
      for (Node item : *node.as_array()) take(item);
    };
  }

  ConfigKey seconds(const std::string& key, double least) {
    return {key, [this, key, least](Node node) {
              set(key, fmt::format("{}", config_number(node, least, most_config_seconds)));
            }};
  }

  void set(const std::string& key, std::string_view value) { config_.settings[key] = value; }

  void add(const std::string& prefix, const Settings& settings) {
    for (const auto& [key, value] : settings) set(prefix + key, value);
  }

  fs::path path_of(Node node) const {
    const fs::path path = (config_.path.parent_path() / config_text(node)).lexically_normal();
    return path.has_filename() ? path : path.parent_path();
  }

  std::string name_or_path(Node node) const {
    const std::string text = config_text(node);
    const auto& known = Profile::built_in();
    const bool built_in = std::any_of(known.begin(), known.end(), [&text](const Profile& profile) {
      return detail::equals_ignoring_case(profile.name(), text);
    });
    return built_in ? text : path_of(node).string();
  }

  void read_profile(Node node) {
    const std::string name = name_or_path(node);
    const Profile profile = Profile::find(name);
    add("profile.", fs::path(name).is_absolute() ? profile.settings() : recorded_settings(profile));
  }

  void read_source(Node table) {
    SourceConfig& source = config_.sources.emplace_back();
    read_config_table(
        table,
        {{"path", [&](Node n) { source.path = fs::weakly_canonical(path_of(n)); }},
         {"kind",
          [&](Node n) {
            source.is_orbit =
                detail::choose(config_text(n), {"attitude", "orbit"}, "a kind of source") == 1;
          }},
         {"pattern", [&](Node n) { source.pattern = config_text(n); }},
         {"priority", [&](Node n) { source.priority = config_integer(n, -most_config_integer); }},
         {"newest_wins", [&](Node n) { source.newest_wins = config_switch(n); }},
         {"settle_seconds",
          [&](Node n) { source.settle_seconds = config_number(n, 0.0, most_config_seconds); }}});
    if (source.path.empty()) throw UsageError("each source needs a path, as path = \"incoming\"");
    if (!config_.folder.root.empty() &&
        (source.path / "").string().starts_with((config_.folder.root / "").string())) {
      throw UsageError("a source cannot lie in the archive; give them folders of their own");
    }
  }

  static Settings settings_in(Node table) {
    Settings settings;
    std::vector<ConfigKey> keys;
    for (const SettingInfo& info : profile_settings()) {
      const std::string key(info.key);
      if (!info.has_flag) continue;
      keys.push_back({key, [&settings, key](Node n) { settings[key] = profile_value(key, n); }});
    }
    read_config_table(table, keys);
    Profile().set(settings);
    return settings;
  }

  void read_settings(Node table) { add("settings.", settings_in(table)); }

  // Those of the observations are in no record: a change of them shows in their windows.
  void read_table_settings(Node table) {
    read_config_table(table,
                      {{"observations", [&](Node n) { observation_settings_ = settings_in(n); }},
                       {"orbit", [&](Node n) { config_.orbit_settings = settings_in(n); }}});
  }

  void read_observations(Node node) {
    Input input{path_of(node)};
    input.settings = observation_settings_;
    config_.observations = ObservationTable::read(input);
  }

  void read_instrument(Node node) {
    // A file beside the configuration comes before a detector of the same name.
    const std::string text = config_text(node);
    const std::string resolved = name_or_path(node);
    std::error_code ignored;
    const bool is_no_file =
        !std::filesystem::exists(resolved, ignored) && !std::filesystem::exists(text, ignored) &&
        !std::filesystem::path(text).has_parent_path() && !text.ends_with(".toml");
    for (const NamedInstrument& instrument :
         NamedInstrument::find_all(is_no_file ? text : resolved)) {
      const std::string prefix = fmt::format("instrument{}.", ++instruments_);
      set(prefix + "name", instrument.name);
      add(prefix, instrument.settings);
    }
  }

  void read_alignment(Node table) {
    DatedAlignment& alignment = config_.alignments.emplace_back();
    const auto from_file = [&](Node node) {
      alignment.matrix = NamedInstrument::find(path_of(node)).settings["alignment"];
      if (alignment.matrix.empty()) throw UsageError("the file holds no alignment matrix");
    };
    read_config_table(
        table, {{"from", [&](Node n) { alignment.from = time_value(n); }},
                {"matrix", [&](Node n) { alignment.matrix = profile_value("alignment", n); }},
                {"file", from_file}});
    if (alignment.from.empty() || table.as_table()->size() != 2 || alignment.matrix == "none") {
      throw UsageError("each alignment needs `from`, and either `matrix` or `file`");
    }
    std::replace(alignment.matrix.begin(), alignment.matrix.end(), ',', ':');
  }

  // Realignments in the profile or in [settings] join the [[alignment]] tables, so that a change of
  // one makes only the products near it stale.
  void take_realignments() {
    Profile stated;
    for (const std::string key :
         {"profile.realignments", "instrument1.realignments", "settings.realignments"}) {
      if (const auto found = config_.settings.extract(key)) {
        stated.set("realignments", found.mapped());
      }
    }
    for (const std::string& item : stated.list("realignments")) {
      const std::size_t at = item.find('@');
      config_.alignments.push_back({item.substr(0, at), item.substr(at + 1)});
    }
  }

  // A kernel is calibration, and is known by its contents, with those of all that it lists.
  void read_kernel(Node node) {
    const fs::path path = path_of(node);
    std::string hashes;
    for (const KernelFile& file : detail::files_of_kernel(path)) hashes += file.hash;
    const std::string key = fmt::format("kernel{}", ++kernels_);
    set(key, detail::hash_text(hashes));
    set(std::string(place_prefix) + key, path.native());
  }

  const std::string& side_file(Node node) {
    const fs::path path = path_of(node);
    return config_.side_files.emplace_back(fs::weakly_canonical(path.parent_path()) /
                                           path.filename());
  }

  void read_earth(Node node) {
    const std::string path = side_file(node);
    config_.earth = {Ingredient{hash_file(path), path}, read_earth_orientation(path)};
  }

  // A region is known by its corners, so that a comment can be edited.
  void read_region(Node node) {
    const std::string path = side_file(node);
    const GroundRegion region = read_ground_region(path);
    std::string corners;
    for (const GroundRegion::Corner& corner : region.corners())
      corners += fmt::format("{} {}\n", corner.longitude, corner.latitude);
    const std::string key = fmt::format("region{}", ++regions_);
    set(key, detail::hash_text(corners));
    set(std::string(place_prefix) + key, path);
  }

  void read_columns(Node node) {
    std::vector<std::string> names;
    each([&names](Node item) {
      for (const std::string& name : detail::split(config_text(item), ',')) names.push_back(name);
    })(node);
    if (names.empty()) throw UsageError(R"(name at least one, as in ["quaternion", "ra", "dec"])");
    if (regions_ > 0 && names.size() > 1) std::erase(names, "in_region");  // The regions add it.
    // The usual columns are not recorded, so that stating them makes nothing stale.
    const std::vector<std::string> chosen = detail::canonical_columns(names);
    if (!chosen.empty()) set("columns", detail::join(chosen, ","));
  }

  void read_quality(Node table) {
    std::vector<ConfigKey> keys;
    for (const std::string& name : quality_limit_names()) {
      keys.push_back({name, [this, &name](Node n) {
                        config_.limits[name] = config_number(n, 0.0, HUGE_VAL);
                        check_quality_limits(config_.limits);
                      }});
    }
    read_config_table(table, keys);
  }

  void read_slurm(Node table) {
    std::vector<std::string>& options = config_.slurm.options;
    const auto passed_as = [&options](const std::string& flag) {
      return [&options, flag](Node node) { options.push_back(flag + config_text(node)); };
    };
    const auto further = [&options](Node node) {
      options.push_back(config_text(node));
      if (!options.back().starts_with("--")) throw UsageError("write each as \"--name=value\"");
      // sbatch takes any start of a name that is its only one, and --cluster-constraint with it.
      if (options.back().starts_with("--clu"))
        throw UsageError("jobs on another cluster cannot be followed; run on that cluster instead");
    };
    read_config_table(table,
                      {{"partition", passed_as("--partition=")},
                       {"time", passed_as("--time=")},
                       {"memory", passed_as("--mem=")},
                       {"options", each(further)},
                       {"retries", [&](Node n) { config_.slurm.retries = config_integer(n, 0); }}});
  }

  Config& config_;
  int instruments_ = 0;
  int kernels_ = 0;
  int regions_ = 0;
  Settings observation_settings_;
};

}  // namespace

Executor parse_executor(const std::string& text) {
  if (text == "local") return Executor::local;
  if (text == "slurm") return Executor::slurm;
  throw UsageError(fmt::format("\"{}\" is no executor; choose local or slurm", text));
}

Config Config::read(const fs::path& path) {
  Config config{.path = fs::weakly_canonical(fs::absolute(path).parent_path()) / path.filename(),
                .now = detail::utc_now()};
  try {
    const std::string text = detail::read_toml_text(path);
    detail::check_toml_depth(text, path.string());
    ConfigReader(config).read(toml::parse(text, path.string()));
  } catch (const toml::parse_error& error) {
    throw UsageError(fmt::format("{}, line {}: {}. A configuration is TOML in UTF-8.",
                                 path.string(), error.source().begin.line, error.description()));
  } catch (const InputError& error) {
    throw UsageError(error.what());
  }
  if (config.folder.root.empty() || std::ranges::all_of(config.sources, &SourceConfig::is_orbit)) {
    throw UsageError(
        fmt::format("{}: it needs an archive and a source, as in\n"
                    "archive = \"archive\"\n[[source]]\npath = \"incoming\"",
                    path.string()));
  }
  return config;
}

// Each line is tried alone, since one mistake stops the parser from giving any of the file.
std::optional<ArchiveFolder> Config::archive_named_in(const fs::path& path) try {
  std::istringstream text(detail::read_toml_text(path));
  for (std::string line; std::getline(text, line) && !detail::trim(line).starts_with('[');) {
    if (!detail::trim(line).starts_with("archive")) continue;
    detail::check_toml_depth(line, path.string());
    if (const auto name = toml::parse(detail::trim(line))["archive"].value_exact<std::string>())
      return ArchiveFolder{fs::canonical(fs::absolute(path).parent_path() / *name)};
  }
  return {};
} catch (const std::runtime_error&) {
  return {};
}

}  // namespace attitude::pipeline
