#include "io/formats/product/product_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "io/formats/product/outline.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/formats/product/stored_estimates.hpp"
#include "io/formats/table/table_reader.hpp"

namespace attitude {
namespace detail {
namespace {

const Table& part_of_product(const Source& source, std::string_view name) {
  if (const Table* const table = find_table(source.tables, name)) return *table;
  throw InputError(
      fmt::format("{}: this is an attitude product (it has ATTFMT), but its {} table is missing. "
                  "Use the whole product.",
                  source.file->name(), name));
}

Field field_of_product(const Table& table, const std::string& name) {
  const auto fields = find_fields(table, {name}, 1);
  if (fields.empty()) {
    throw InputError(fmt::format("{}: the product's column {} is missing. Use the whole product.",
                                 table.place, name));
  }
  return fields[0];
}

Source open_product(const std::filesystem::path& path) {
  Source source = Source::open(path, false);
  if (is_product(source)) return source;
  throw InputError(fmt::format("{}: this is no attitude product: it has no ATTFMT", path.string()));
}

std::vector<TimeSpan> read_gtis(const Table& table) {
  std::vector<TimeSpan> spans(table.rows);
  const std::array fields = {field_of_product(table, "START"), field_of_product(table, "STOP")};
  const double zero = table.number("TIMEZERO").value_or(0.0);  // Only the heasoft format has one.
  table.read(fields, {}, [&spans, zero](const Block& block) {
    for (std::size_t i = 0; i < block.rows; ++i)
      spans[block.first_row + i] = {block.field(0)[i] + zero, block.field(1)[i] + zero};
  });
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (!(spans[i].start <= spans[i].stop) || (i > 0 && spans[i].start < spans[i - 1].stop)) {
      throw InputError(
          fmt::format("{}: row {} is out of order; make the product again", table.place, i + 1));
    }
  }
  return spans;
}

Profile stored_profile(const Source& source, const Settings& settings) {
  try {
    return Profile().set(settings);
  } catch (const UsageError& error) {
    throw InputError(
        fmt::format("{}[PROVENANCE]: {}. It may come from a newer version; upgrade attitude.",
                    source.file->name(), error.what()));
  }
}

// The columns are ours, and the angles in them are of the stored instrument. Only the clock, where
// the header leaves it open, follows the user.
SettingValues settings_for_product(const Table& table, const Profile& stored,
                                   const Profile& carried, const ReadJob& job) {
  Profile reading;
  reading.set(with_roles(stored.settings(), role::instrument | role::treatment));
  reading.set(with_roles(carried.settings(), role::clock));
  reading.set({{"quaternion", "QPARAM"},
               {"order", "xyzw"},
               {"direction", "body-to-sky"},
               {"time_format", "seconds"},
               {"frame", table.keyword("REFFRAME").value_or("ICRS")},
               {"check_tolerance", stored.get("check_tolerance").value_or("none")}});
  // Aberration and realignments make the angles differ from the quaternions on purpose.
  if (!stored.get("aberration") && !stored.get("realignments") && table.keyword("RADESYS"))
    reading.set("pointing_columns", table.find_column("POINTING") ? "POINTING" : "RA,DEC,ROLL");
  return SettingValues(reading, {}, job.used);
}

// Those named "KIND N", from the number `first` on.
std::vector<Settings> numbered_sections(const Sections& sections, std::string_view kind,
                                        int first = 1) {
  std::vector<Settings> found;
  for (int number = first; sections.contains(fmt::format("{} {}", kind, number)); ++number)
    found.push_back(sections.at(fmt::format("{} {}", kind, number)));
  return found;
}

// Of a solution's warnings, these two can mean that the attitude itself is wrong.
void warn_of_doubted_solution(const Table& table, Contribution& found) {
  Names codes;
  for (const Settings& sensor : found.sensors) {
    if (sensor.contains("warnings")) append_new(codes, split(sensor.at("warnings"), ','));
  }
  std::erase_if(codes, [](const std::string& code) {
    return code != "gyro_suspect" && code != "many_rejected";
  });
  if (codes.empty()) return;
  found.diagnostics.push_back(
      {"solution_doubted", fmt::format("{}: it was solved with the warning {}, so it may be wrong. "
                                       "Correct its sensors file, and solve it again",
                                       table.place, join(codes, " and "))});
}

std::vector<NamedInstrument> stored_instruments(const Sections& sections) {
  std::vector<NamedInstrument> instruments;
  for (Settings& settings : numbered_sections(sections, "instrument", 2)) {
    const std::string name = settings["name"];
    settings.erase("name");
    instruments.push_back({name, settings});
  }
  return instruments;
}

}  // namespace

bool is_product(const Source& source) {
  return std::any_of(source.tables.begin(), source.tables.end(),
                     [](const auto& table) { return table->keyword("ATTFMT").has_value(); });
}

Contribution read_product(const ReadJob& job) {
  const Source& source = job.source;
  const Table& table = part_of_product(source, "ATTITUDE");
  if (!source.input.hdu.empty() && &source.table(source.input.hdu) != &table) {
    throw InputError(fmt::format("{}: a product's attitude is in [ATTITUDE], not in [{}]",
                                 source.file->name(), source.input.hdu));
  }
  if (table.number("ATTFMT").value_or(0) > product_format) {
    throw InputError(fmt::format(
        "{}: this is product format {}, and this version reads up to {}; upgrade attitude",
        table.place, table.keyword("ATTFMT").value_or(""), product_format));
  }
  Sections sections = read_provenance(part_of_product(source, "PROVENANCE"));
  const Profile stored = stored_profile(source, sections["profile"]);
  // The stored settings for reading describe the original telemetry, and are carried forward as its
  // history. The stored utc_seconds is a fact about the product's own TIME column.
  Profile carried = job.options.profile.value_or(stored);
  carried.set(with_roles(stored.settings(), role::table | role::numbers));
  carried.set("utc_seconds", stored.get("utc_seconds").value_or("none"));
  carried.set(job.options.settings);

  Layout layout = layout_of(table, settings_for_product(table, stored, carried, job));
  layout.flags = field_of_product(table, "FLAGS");
  if (table.find_column("INTERP_ERR")) layout.errors = field_of_product(table, "INTERP_ERR");
  if (job.mode == ReadMode::in_windows && has_estimates(table)) throw NeedsWholeInput();
  LoadOptions plain = job.options;
  plain.trust.reset();  // That choice was made when the product was.
  Contribution found = job.mode == ReadMode::in_windows ? open_table_rows(layout, plain)
                                                        : read_table(layout, plain, job.mode);

  Telemetry& rows = found.parts[0];
  rows.unbroken = read_gtis(part_of_product(source, "GTI"));
  for (std::size_t i = 1; i < rows.unbroken.size(); ++i) {
    rows.breaks.push_back({rows.unbroken[i - 1].stop, rows.unbroken[i].start});
  }
  if (stored.get("aberration") && job.settings(Profile()).aberration) {
    found.diagnostics.push_back(
        {"aberration_skipped", fmt::format("{}: its angles are corrected for aberration already; "
                                           "the correction is not applied twice",
                                           table.place)});
  }
  if (job.options.trust == Trust::angles) {
    found.diagnostics.push_back(
        {"setting_not_applied",
         fmt::format("{}: a product's angles are made from its quaternions", table.place),
         "So {} was not applied to it.",
         {{"trust", "angles"}}});
  }
  if (const Settings& first = sections["instrument 1"];
      first.contains("name") && stored.instrument())
    found.instrument = NamedInstrument::of(first.at("name"), stored.instrument().value());
  found.further_instruments = stored_instruments(sections);
  found.sensors = numbered_sections(sections, "sensor");
  warn_of_doubted_solution(table, found);
  found.corrections = numbered_sections(sections, "correction");
  if (has_estimates(table)) found.estimates = read_estimates(table, rows, found.sensors);
  found.omits_aberration = !table.keyword("ABERRAT");
  found.report.is_product = true;
  found.report.profile = carried;
  found.report.convention_checked = table.keyword("CONVCHK") == "T";
  return found;
}

ProductOutline read_product_outline(const std::filesystem::path& product) {
  const Source source = open_product(product);
  const Table& table = part_of_product(source, "ATTITUDE");
  return {table.keyword("DATE").value_or(""), table.rows, table.find_column("QPARAM").has_value(),
          read_gtis(part_of_product(source, "GTI"))};
}

std::vector<std::string> canonical_columns(const std::vector<std::string>& names) {
  const auto spelled = [](const std::vector<std::string>& chosen) {
    std::vector<std::string> all;
    for (const OutputColumn& column : output_columns(chosen, {})) {
      if (column.needs(Quantity::target))
        throw UsageError(
            fmt::format("the column {} needs a target, and there is none", column.name));
      if (column.needs(Quantity::regions))
        throw UsageError(
            fmt::format("the column {} needs a polygon, and there is none", column.name));
      if (all.empty() || all.back() != column.name) all.push_back(column.name);
    }
    return all;
  };
  const std::vector<std::string> chosen = spelled(names);
  return chosen == spelled(usual_columns()) ? std::vector<std::string>() : chosen;
}

}  // namespace detail

std::map<std::string, Settings> read_provenance(const std::filesystem::path& product) {
  return detail::read_provenance(
      detail::part_of_product(detail::open_product(product), "PROVENANCE"));
}

}  // namespace attitude
