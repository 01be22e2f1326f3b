#include "archive/store/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "archive/store/database.hpp"
#include "base/log.hpp"
#include "base/numbers.hpp"

namespace attitude::pipeline {
namespace {

constexpr int ledger_format = 1;

constexpr const char* ledger_tables = R"(
CREATE TABLE IF NOT EXISTS files (
  path TEXT PRIMARY KEY, stamp TEXT, hash TEXT, reported TEXT) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS deliveries (
  hash TEXT PRIMARY KEY, path TEXT, priority INTEGER, accepted INTEGER, reading TEXT, problem TEXT,
  kind TEXT, clock TEXT, row_count INTEGER, samples INTEGER, bad_rows INTEGER, longest_step REAL,
  marks BLOB, spans BLOB);
CREATE TABLE IF NOT EXISTS products (
  id TEXT, version INTEGER, key TEXT, record TEXT, quality TEXT, PRIMARY KEY (id, version));
CREATE TABLE IF NOT EXISTS attempts (id TEXT PRIMARY KEY, key TEXT, failed INTEGER, reason TEXT);
)";

// These came after version 0.1.0, which can ignore them, so the format is still 1.
constexpr const char* later_tables = R"(
CREATE TABLE IF NOT EXISTS details (
  hash TEXT PRIMARY KEY, modified INTEGER, newest_wins INTEGER, contents TEXT, copy_name TEXT,
  copy_stamp TEXT, is_detailed INTEGER, pieces BLOB, strays BLOB, coverage BLOB, drift BLOB,
  tenure INTEGER, seen_at TEXT);
CREATE TABLE IF NOT EXISTS seal (digest TEXT);
)";

std::vector<double> flattened(const std::vector<TimeSpan>& spans) {
  std::vector<double> ends;
  for (const TimeSpan& span : spans) ends.insert(ends.end(), {span.start, span.stop});
  return ends;
}

std::vector<TimeSpan> paired(const std::vector<double>& ends) {
  std::vector<TimeSpan> spans;
  spans.reserve(ends.size() / 2);
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) spans.push_back({ends[i], ends[i + 1]});
  return spans;
}

// The table of deliveries has the marks of all pieces in one list, and `sizes` has each piece's
// number of marks and of samples.
void divide_into_pieces(Survey& survey, const std::vector<double>& sizes) {
  if (sizes.size() <= 2 || survey.pieces.empty()) return;
  const std::vector<double> marks = std::move(survey.pieces[0].marks);
  survey.pieces.clear();
  auto next = marks.begin();
  for (std::size_t i = 0; i + 1 < sizes.size(); i += 2) {
    const auto end = next + static_cast<std::ptrdiff_t>(sizes[i]);
    survey.pieces.push_back({static_cast<std::int64_t>(sizes[i + 1]), {next, end}});
    next = end;
  }
}

void read_deliveries(const Database& database, Ledger& ledger) {
  for (Statement row(database, "SELECT * FROM deliveries"); row.next_row();) {
    Survey survey{row.text(4),     row.text(5),  row.text(6), row.text(7),          row.integer(8),
                  row.integer(10), row.real(11), {},          paired(row.reals(13))};
    if (std::vector<double> marks = row.reals(12); marks.size() >= 2) {
      survey.pieces.push_back({row.integer(9), std::move(marks)});
    } else if (survey.problem.empty()) {
      survey = {};  // Damaged: survey it again.
    }
    ledger.deliveries[row.text(0)] = {
        Ingredient{row.text(0), row.text(1), static_cast<int>(row.integer(2))}, row.integer(3) != 0,
        std::move(survey)};
    ledger.deliveries[row.text(0)].is_orbit = row.text(6) == orbit_kind;
  }
  if (!ledger.is_sealed) return;
  if (database.has_table("elements")) {
    for (Statement row(database, "SELECT * FROM elements"); row.next_row();)
      ledger.deliveries.at(row.text(0)).survey.elements = row.text(1);
  }
  for (Statement row(database, "SELECT * FROM details"); row.next_row();) {
    Delivery& delivery = ledger.deliveries.at(row.text(0));
    delivery.modified = row.integer(1);
    delivery.newest_wins = row.integer(2) != 0;
    delivery.contents = row.text(3);
    delivery.copy = {row.text(4), row.text(5)};
    delivery.tenure = static_cast<Tenure>(row.integer(11));
    delivery.seen_at = row.text(12);
    Survey& survey = delivery.survey;
    survey.is_detailed = row.integer(6) != 0;
    divide_into_pieces(survey, row.reals(7));
    survey.strays = row.reals(8);
    survey.coverage = paired(row.reals(9));
    if (const std::vector<double> drift = row.reals(10); !drift.empty()) survey.drift = drift[0];
  }
}

// SQLite finds damage to its own structures, but not to the values in them.
bool check_seal(const Database& database, const fs::path& path) {
  if (!database.has_table("seal") && !database.has_table("details")) return false;
  Statement stored(database, "SELECT digest FROM seal");
  if (stored.next_row() && stored.text(0) == std::to_string(database.digest("seal"))) return true;
  throw DamagedDatabase(fmt::format("{}: its contents do not match their digest", path.string()));
}

std::int64_t stored_format(const Database& database) {
  Statement query(database, "PRAGMA user_version");
  query.next_row();
  return query.integer(0);
}

Ledger read_ledger(const fs::path& path) {
  // With any other versions in these two bytes of its header, SQLite takes it for read-only.
  if (const std::string versions = detail::File::open(path).read_some(18, 2);
      versions.find_first_not_of("\1\2") != std::string::npos)
    throw DamagedDatabase(fmt::format("{}: its header is damaged", path.string()));
  const Database database(path, false);
  // Each page is read once, so a cache would only cost memory.
  database.execute("PRAGMA cache_size = 32; BEGIN");
  const std::int64_t format = stored_format(database);
  if (format <= 0 && database.has_table("files"))
    throw DamagedDatabase(fmt::format("{}: it has tables, but no format", path.string()));
  if (format <= 0) return {.was_lost = true};
  if (format > ledger_format) {
    throw UsageError(fmt::format(
        "{}: this is ledger format {}, and this version reads up to {}; upgrade attitude. If no "
        "later version has run here, it is damaged: delete it, and it is rebuilt.",
        path.string(), format, ledger_format));
  }
  Ledger ledger{.is_sealed = check_seal(database, path)};
  Statement count(database, "SELECT max(rowid) FROM deliveries");
  count.next_row();
  // Reserving spares the maps their rehashing. The bound is for a damaged count.
  constexpr std::int64_t most_reserved = 1 << 20;
  const auto room =
      static_cast<std::size_t>(std::clamp<std::int64_t>(count.integer(0), 0, most_reserved));
  ledger.files.reserve(2 * room);
  ledger.deliveries.reserve(2 * room);
  for (Statement row(database, "SELECT * FROM files"); row.next_row();) {
    ledger.files[row.text(0)] = {row.text(1), row.text(2), row.text(3)};
  }
  read_deliveries(database, ledger);
  for (Statement row(database, "SELECT id, version, key, record, quality FROM products");
       row.next_row();) {
    ledger.products[row.text(0)][static_cast<int>(row.integer(1))] = {row.text(2), row.text(3),
                                                                      row.text(4)};
  }
  for (Statement row(database, "SELECT * FROM attempts"); row.next_row();) {
    ledger.attempts[row.text(0)] = {row.text(1), row.integer(2) != 0, row.text(3)};
  }
  // This table is made when it is first needed. A version that does not know it can ignore it.
  if (database.has_table("equivalences")) {
    for (Statement row(database, "SELECT * FROM equivalences"); row.next_row();)
      ledger.equivalences[row.text(0)] = row.integer(1) != 0;
  }
  return ledger;
}

// This table is made when it is first needed. A version that does not know it can ignore it.
void save_elements(const Database& database, Ledger& ledger) {
  if (!database.has_table("elements")) {
    if (std::ranges::all_of(ledger.deliveries,
                            [](const auto& entry) { return entry.second.survey.elements.empty(); }))
      return;
    database.execute("CREATE TABLE elements (hash TEXT PRIMARY KEY, lines TEXT)");
    ledger.is_sealed = false;
  }
  Statement forget(database, "DELETE FROM elements WHERE hash = ?");
  Statement put(database, "INSERT INTO elements VALUES (?, ?)");
  for (const std::string& hash : ledger.forgotten_deliveries) forget.run(hash);
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (!delivery.unsaved) continue;
    forget.run(hash);
    if (!delivery.survey.elements.empty()) put.run(hash, delivery.survey.elements);
  }
}

void save_deliveries(const Database& database, Ledger& ledger) {
  Statement put(database, "REPLACE INTO deliveries VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)");
  Statement put_details(database, "REPLACE INTO details VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?)");
  for (auto& [hash, delivery] : ledger.deliveries) {
    if (!std::exchange(delivery.unsaved, false)) continue;
    const Survey& s = delivery.survey;
    std::vector<double> marks;
    std::vector<double> sizes;
    std::int64_t samples = 0;
    for (const Piece& piece : s.pieces) {
      marks.insert(marks.end(), piece.marks.begin(), piece.marks.end());
      sizes.insert(sizes.end(),
                   {static_cast<double>(piece.marks.size()), static_cast<double>(piece.samples)});
      samples += piece.samples;
    }
    put.run(hash, delivery.input.path, delivery.input.priority, delivery.accepted ? 1 : 0,
            s.reading, s.problem, s.kind, s.clock, s.rows, samples, s.bad_rows, s.longest_step,
            marks, flattened(s.spans));
    put_details.run(hash, delivery.modified, delivery.newest_wins ? 1 : 0, delivery.contents,
                    delivery.copy.name, delivery.copy.stamp, s.is_detailed ? 1 : 0, sizes, s.strays,
                    flattened(s.coverage), s.drift ? std::vector{*s.drift} : std::vector<double>(),
                    static_cast<int>(delivery.tenure), delivery.seen_at);
  }
}

void save_inputs(const Database& database, Ledger& ledger) {
  save_elements(database, ledger);
  Statement forget_file(database, "DELETE FROM files WHERE path = ?");
  for (const auto& path : std::exchange(ledger.forgotten_files, {})) forget_file.run(path);
  Statement forget(database, "DELETE FROM deliveries WHERE hash = ?");
  Statement forget_details(database, "DELETE FROM details WHERE hash = ?");
  for (const auto& hash : std::exchange(ledger.forgotten_deliveries, {})) {
    forget.run(hash);
    forget_details.run(hash);
  }

  Statement put_file(database, "REPLACE INTO files VALUES (?, ?, ?, ?)");
  for (auto& [path, file] : ledger.files) {
    if (std::exchange(file.unsaved, false))
      put_file.run(path, file.stamp, file.hash, file.reported);
  }
  save_deliveries(database, ledger);
  if (!std::exchange(ledger.equivalences_unsaved, false)) return;
  database.execute(
      "DROP TABLE IF EXISTS equivalences; CREATE TABLE equivalences (key TEXT, alike INTEGER)");
  ledger.is_sealed = false;
  Statement put_answer(database, "INSERT INTO equivalences VALUES (?, ?)");
  for (const auto& [key, alike] : ledger.equivalences) put_answer.run(key, alike ? 1 : 0);
}

void save_products(const Database& database, Ledger& ledger) {
  Statement put(database, "REPLACE INTO products VALUES (?, ?, ?, ?, ?)");
  for (auto& [id, versions] : ledger.products) {
    for (auto& [version, entry] : versions) {
      if (std::exchange(entry.unsaved, false))
        put.run(id, version, entry.key, entry.record_text, entry.quality_text);
    }
  }
  if (!std::exchange(ledger.attempts_unsaved, false)) return;
  database.execute("DELETE FROM attempts");
  Statement put_attempt(database, "INSERT INTO attempts VALUES (?, ?, ?, ?)");
  for (const auto& [id, attempt] : ledger.attempts) {
    put_attempt.run(id, attempt.key, attempt.failed ? 1 : 0, attempt.reason);
  }
}

void write_ledger(const fs::path& path, Ledger& ledger, bool with_products) {
  std::uint64_t change = 0;
  const Database database(path, true);
  database.execute("BEGIN IMMEDIATE");
  if (stored_format(database) == 0) {
    database.execute(fmt::format("{}PRAGMA user_version = {}", ledger_tables, ledger_format));
  }
  database.execute(later_tables);
  if (ledger.is_sealed) database.follow_digest("seal", change);
  save_inputs(database, ledger);
  if (with_products) save_products(database, ledger);
  std::optional<std::uint64_t> digest;
  if (ledger.is_sealed) {
    for (Statement stored(database, "SELECT digest FROM seal"); stored.next_row();)
      digest = std::strtoull(stored.text(0).c_str(), nullptr, 10) + change;
  }
  if (!digest || change != 0) {
    database.execute("DELETE FROM seal");
    Statement(database, "INSERT INTO seal VALUES (?)")
        .run(std::to_string(digest ? *digest : database.digest("seal")));
  }
  database.execute("COMMIT");
  ledger.is_sealed = true;
}

void set_ledger_aside(const fs::path& path) {
  if (fs::exists(path)) fs::rename(path, path.string() + ".damaged");
  // A journal that outlived its ledger must not be applied to the new one.
  fs::remove(path.string() + "-journal");
}

void mark_all_unsaved(Ledger& ledger) {
  for (auto& [path, file] : ledger.files) file.unsaved = true;
  for (auto& [hash, delivery] : ledger.deliveries) delivery.unsaved = true;
  for (auto& [id, versions] : ledger.products) {
    for (auto& [version, entry] : versions) entry.unsaved = true;
  }
  ledger.attempts_unsaved = ledger.equivalences_unsaved = true;
  ledger.is_sealed = false;
}

}  // namespace

ProductVersion ProductVersion::of(const Record& record) {
  std::string quality;
  for (const auto& [name, value] : record.quality) quality += fmt::format("{}={};", name, value);
  return {record.key(), sections_to_text(record.as_sections()), quality, true, true};
}

QualityMeasures ProductVersion::quality() const {
  QualityMeasures measures;
  for (std::string_view rest = quality_text; rest.find(';') != std::string_view::npos;) {
    const std::string_view item = rest.substr(0, rest.find(';'));
    const std::size_t sign = item.find('=');
    measures.emplace_hint(measures.end(), item.substr(0, sign),
                          stored_number(item.substr(sign + 1)));
    rest.remove_prefix(item.size() + 1);
  }
  return measures;
}

Ledger Ledger::load(const ArchiveFolder& folder, bool as_writer) {
  const fs::path path = folder.ledger();
  Ledger lost{.was_lost = true};
  try {
    if (fs::exists(path)) return read_ledger(path);
  } catch (const DamagedDatabase&) {
    lost.damage = fmt::format("{} is damaged; {} from the archive's folders", path.string(),
                              as_writer ? "it is rebuilt" : "the next run rebuilds it");
  }
  if (as_writer) set_ledger_aside(path);
  return lost;
}

void Ledger::save(const ArchiveFolder& folder, Part part) {
  try {
    write_ledger(folder.ledger(), *this, part == Part::all || was_lost);
  } catch (const DamagedDatabase&) {
    // Its values were read whole, but an index or the list of its free pages is damaged.
    warn("archive_repaired",
         fmt::format("{} is damaged; it is written anew", folder.ledger().string()));
    set_ledger_aside(folder.ledger());
    mark_all_unsaved(*this);
    write_ledger(folder.ledger(), *this, true);
  }
}

}  // namespace attitude::pipeline
