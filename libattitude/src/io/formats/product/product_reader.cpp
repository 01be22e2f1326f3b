#include "io/formats/product/product_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/formats/table/layout.hpp"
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

std::vector<TimeSpan> read_gtis(const Table& table) {
  std::vector<TimeSpan> spans(table.rows);
  const std::array fields = {field_of_product(table, "START"), field_of_product(table, "STOP")};
  table.read(fields, {}, [&spans](const Block& block) {
    for (std::size_t i = 0; i < block.rows; ++i)
      spans[block.first_row + i] = {block.field(0)[i], block.field(1)[i]};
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

std::vector<NamedInstrument> stored_instruments(Sections& sections) {
  std::vector<NamedInstrument> instruments;
  for (int number = 2;; ++number) {
    Settings& settings = sections[fmt::format("instrument {}", number)];
    if (settings.empty()) return instruments;
    const std::string name = settings["name"];
    settings.erase("name");
    instruments.push_back({name, settings});
  }
}

}  // namespace

bool is_product(const Source& source) {
  return std::any_of(source.tables.begin(), source.tables.end(),
                     [](const auto& table) { return table->keyword("ATTFMT").has_value(); });
}

Delivery read_product(const Source& source, const LoadOptions& options) {
  const Table& table = part_of_product(source, "ATTITUDE");
  if (!source.input.hdu.empty() && &require_table(source, source.input.hdu) != &table) {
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
  Profile carried = options.profile.value_or(stored);
  carried.set(options.settings);
  // The product's own clock is a fact about its TIME column.
  if (!options.settings.contains("utc_seconds"))
    carried.set("utc_seconds", stored.get("utc_seconds").value_or("none"));

  Profile reading = stored;
  reading.set({{"time_column", "TIME"},
               {"quaternion", "QPARAM"},
               {"order", "xyzw"},
               {"direction", "body-to-sky"},
               {"pointing_columns", table.find_column("POINTING") ? "POINTING" : "RA,DEC,ROLL"},
               {"time_format", "seconds"},
               {"rate_columns", "none"},
               {"unapplied_columns", "none"},
               {"axis_time", "none"},
               {"euler_columns", "none"},
               {"axis_columns", "none"},
               {"fill_values", "none"},
               {"valid", "none"}});
  for (const std::string key : {"mjdref", "time_scale", "utc_seconds", "clock_drift"}) {
    reading.set(key, carried.get(key).value_or("none"));
  }
  // These make the angles differ from the quaternions on purpose, or leave none.
  if (stored.get("aberration") || stored.get("realignments") || !table.keyword("RADESYS"))
    reading.set("pointing_columns", "none");
  Layout layout =
      layout_of(table, reading.set("frame", table.keyword("REFFRAME").value_or("ICRS")), {});
  layout.flags = field_of_product(table, "FLAGS");
  if (table.find_column("INTERP_ERR")) layout.errors = field_of_product(table, "INTERP_ERR");
  LoadOptions plain = options;
  plain.trust.reset();  // That choice was made when the product was.
  Delivery delivery = read_table(layout, plain);

  Telemetry& rows = delivery.parts[0];
  rows.unbroken = read_gtis(part_of_product(source, "GTI"));
  for (std::size_t i = 1; i < rows.unbroken.size(); ++i) {
    rows.breaks.push_back({rows.unbroken[i - 1].stop, rows.unbroken[i].start});
  }
  if (stored.get("aberration") && options.settings.contains("aberration") &&
      carried.get("aberration")) {
    delivery.warnings.push_back(fmt::format(
        "{}: its angles are corrected for aberration already; the correction is not applied twice",
        table.place));
  }
  delivery.further_instruments = stored_instruments(sections);
  delivery.report.is_product = true;
  delivery.report.profile = carried;
  delivery.report.convention_checked = table.keyword("CONVCHK") == "T";
  return delivery;
}

}  // namespace detail

std::map<std::string, Settings> read_provenance(const std::filesystem::path& product) {
  const detail::Source source = detail::Source::open(product, false);
  if (!detail::is_product(source)) {
    throw InputError(
        fmt::format("{}: this is no attitude product: it has no ATTFMT", product.string()));
  }
  return detail::read_provenance(detail::part_of_product(source, "PROVENANCE"));
}

}  // namespace attitude
