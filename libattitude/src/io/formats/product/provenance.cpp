#include "io/formats/product/provenance.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "core/lists.hpp"

namespace attitude::detail {
namespace {

// FITS text is printable ASCII, and loses the spaces at its ends. Other bytes go in as %XX.
std::string escaped(std::string_view text) {
  return percent_encoded(text, [text](std::size_t i) {
    return text[i] < ' ' || (text[i] == ' ' && (i == 0 || i + 1 == text.size()));
  });
}

Settings settings_of(const Dataset& dataset) {
  const TrackOptions& options = dataset.track.options();
  Settings settings = {
      {"method", std::string(to_string(options.method))},
      {"extrapolate", fmt::format("{}", options.extrapolate)},
      {"trust", std::string(to_string(dataset.trust.value_or(Trust::quaternions)))}};
  if (options.max_gap) settings["max_gap"] = fmt::format("{}", *options.max_gap);
  return settings;
}

Settings section_of(const InputReport& input) {
  Settings facts = {{"path", input.path.string()},
                    {"hdu", input.hdu},
                    {"xxh3_128", input.hash},
                    {"rows", std::to_string(input.rows)},
                    {"priority", std::to_string(input.priority)},
                    {"format", input.format},
                    {"profile", input.profile.name()}};
  if (const auto& check = input.self_check) {
    facts["check_columns"] = check->columns;
    facts["check_rows"] = std::to_string(check->rows_compared);
    facts["check_rows_disagreeing"] = std::to_string(check->disagreements.rows);
    facts["check_worst_arcsec"] = fmt::format("{:.6g}", check->worst_arcsec);
  }
  return facts;
}

// The dataset's profile, amended so that the product reads back as it was written: with the
// instrument that the track really has, the way in which its clock counts, and any turn that is too
// fast for its rows to show.
Profile resolved_profile(const Dataset& dataset) {
  Profile profile = dataset.profile;
  const auto& used = dataset.track.options().instrument;
  const auto stated = profile.instrument();
  if (used && !(stated && stated->same_as(*used))) profile.set_instrument(*used);
  if (const auto& clock = dataset.track.series().clock(); clock && clock->scale == TimeScale::utc) {
    if (clock->skips_leap_seconds || profile.get("utc_seconds"))
      profile.set("utc_seconds", clock->skips_leap_seconds ? "calendar" : "elapsed");
  }
  if (const auto rate = dataset.track.unresolved_rate(); rate && !profile.get("fastest_turn")) {
    profile.set("fastest_turn", fmt::format("{}", rate->degrees()));
  }
  return profile;
}

// A track may have been given another instrument since it was loaded.
bool has_named_instrument(const Dataset& dataset) {
  const auto& used = dataset.track.options().instrument;
  if (!dataset.instrument || !used) return false;
  const auto named = Profile(dataset.profile).set(dataset.instrument->settings).instrument();
  return named && named->same_as(*used);
}

}  // namespace

std::string name_of_first_instrument(const Dataset& dataset) {
  if (has_named_instrument(dataset)) return dataset.instrument.value().name;
  const auto& used = dataset.track.options().instrument;
  const auto stated = dataset.profile.instrument();
  return used && stated && stated->same_as(*used) ? dataset.profile.name() : "custom";
}

std::vector<std::vector<std::string>> provenance_rows(const Dataset& dataset,
                                                      const Sections& more) {
  std::vector<std::vector<std::string>> rows;
  const auto add = [&rows](const std::string& section, const Settings& values) {
    for (const auto& [key, value] : values) rows.push_back({section, escaped(key), escaped(value)});
  };
  add("software", {{"version", std::string(version())},
                   {"vector_target", dataset.track.options().vector_target}});
  add("settings", settings_of(dataset));
  for (const auto& [section, values] : more) add(escaped(section), values);
  add("profile", resolved_profile(dataset).settings());
  if (has_named_instrument(dataset))
    add("instrument 1", {{"name", name_of_first_instrument(dataset)}});
  for (std::size_t i = 0; i < dataset.further_instruments.size(); ++i) {
    const auto& [name, track] = dataset.further_instruments[i];
    Settings values = NamedInstrument::of(name, track.options().instrument.value()).settings;
    values["name"] = name;
    add(fmt::format("instrument {}", i + 2), values);
  }
  for (std::size_t i = 0; i < dataset.inputs.size(); ++i) {
    add(fmt::format("input {}", i + 1), section_of(dataset.inputs[i]));
  }
  for (std::size_t i = 0; i < dataset.orbit_files.size(); ++i) {
    const OrbitFile& file = dataset.orbit_files[i];
    Settings facts = {{"path", file.path.string()},
                      {"hdu", file.hdu},
                      {"xxh3_128", file.hash},
                      {"rows", std::to_string(file.rows)},
                      {"format", file.format}};
    facts.insert(file.settings.begin(), file.settings.end());
    add(fmt::format("orbit {}", i + 1), facts);
  }
  for (std::size_t i = 0; i < dataset.sensors.size(); ++i)
    add(fmt::format("sensor {}", i + 1), dataset.sensors[i]);
  for (std::size_t i = 0; i < dataset.corrections.size(); ++i)
    add(fmt::format("correction {}", i + 1), dataset.corrections[i]);
  std::vector<KernelFile> kernels = dataset.kernels;
  for (const InputReport& input : dataset.inputs) append(kernels, input.kernels);
  for (std::size_t i = 0; i < kernels.size(); ++i)
    add(fmt::format("kernel {}", i + 1),
        {{"path", kernels[i].path.string()}, {"xxh3_128", kernels[i].hash}});
  return rows;
}

void write_provenance(FitsWriter& writer, const Dataset& dataset, const Sections& more,
                      const FitsHeader& keywords) {
  FitsHeader header = keywords;
  header.add_comment("In VALUE, %XX stands for the byte with that hexadecimal code.");
  writer.write_text_table("PROVENANCE", {"SECTION", "KEY", "VALUE"}, provenance_rows(dataset, more),
                          header);
}

Sections read_provenance(const Table& table) {
  const auto texts = [&table](std::string_view name) {
    const auto column = table.find_column(name);
    if (!column || table.columns[*column].type != Column::Type::text) {
      throw InputError(fmt::format("{}: the text column {} is missing; make the product again",
                                   table.place, name));
    }
    return table.read_text(*column);
  };
  const auto sections = texts("SECTION");
  const auto keys = texts("KEY");
  const auto values = texts("VALUE");
  Sections found;
  for (std::size_t row = 0; row < sections.size(); ++row) {
    found[percent_decoded(sections[row])][percent_decoded(keys[row])] =
        percent_decoded(values[row]);
  }
  return found;
}

}  // namespace attitude::detail
