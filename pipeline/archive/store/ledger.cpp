#include "archive/store/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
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

std::int64_t stored_format(const Database& database) {
  Statement query(database, "PRAGMA user_version");
  query.next_row();
  return query.integer(0);
}

Ledger read_ledger(const fs::path& path) {
  const Database database(path, false);
  // Each page is read once, so a cache would only cost memory.
  database.execute("PRAGMA cache_size = 32; BEGIN");
  const std::int64_t format = stored_format(database);
  if (format == 0) return {.was_lost = true};
  if (format > ledger_format) {
    throw UsageError(fmt::format(
        "{}: this is ledger format {}, and this version reads up to {}; upgrade attitude",
        path.string(), format, ledger_format));
  }
  Ledger ledger;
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
  for (Statement row(database, "SELECT * FROM deliveries"); row.next_row();) {
    Survey survey{row.text(4),    row.text(5),     row.text(6),  row.text(7),   row.integer(8),
                  row.integer(9), row.integer(10), row.real(11), row.reals(12), row.reals(13)};
    if (survey.problem.empty() && survey.marks.size() < 2)
      survey = {};  // Damaged: survey it again.
    ledger.deliveries[row.text(0)] = {{row.text(0), row.text(1), static_cast<int>(row.integer(2))},
                                      row.integer(3) != 0,
                                      std::move(survey)};
  }
  for (Statement row(database, "SELECT id, version, key, record, quality FROM products");
       row.next_row();) {
    ledger.products[row.text(0)][static_cast<int>(row.integer(1))] = {row.text(2), row.text(3),
                                                                      row.text(4)};
  }
  for (Statement row(database, "SELECT * FROM attempts"); row.next_row();) {
    ledger.attempts[row.text(0)] = {row.text(1), row.integer(2) != 0, row.text(3)};
  }
  // This table is made when it is first needed. A version that does not know it can ignore it.
  if (Statement(database, "SELECT 1 FROM sqlite_master WHERE name = 'equivalences'").next_row()) {
    for (Statement row(database, "SELECT * FROM equivalences"); row.next_row();)
      ledger.equivalences[row.text(0)] = row.integer(1) != 0;
  }
  return ledger;
}

void save_inputs(const Database& database, Ledger& ledger) {
  Statement forget_file(database, "DELETE FROM files WHERE path = ?");
  for (const auto& path : std::exchange(ledger.forgotten_files, {})) forget_file.run(path);
  Statement forget(database, "DELETE FROM deliveries WHERE hash = ?");
  for (const auto& hash : std::exchange(ledger.forgotten_deliveries, {})) forget.run(hash);

  Statement put_file(database, "REPLACE INTO files VALUES (?, ?, ?, ?)");
  for (auto& [path, file] : ledger.files) {
    if (std::exchange(file.unsaved, false))
      put_file.run(path, file.stamp, file.hash, file.reported);
  }
  Statement put(database, "REPLACE INTO deliveries VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?)");
  for (auto& [hash, delivery] : ledger.deliveries) {
    if (!std::exchange(delivery.unsaved, false)) continue;
    const Survey& s = delivery.survey;
    put.run(hash, delivery.input.path, delivery.input.priority, delivery.accepted ? 1 : 0,
            s.reading, s.problem, s.kind, s.clock, s.rows, s.samples, s.bad_rows, s.longest_step,
            s.marks, s.spans);
  }
  if (!std::exchange(ledger.equivalences_unsaved, false)) return;
  database.execute(
      "DROP TABLE IF EXISTS equivalences; CREATE TABLE equivalences (key TEXT, alike INTEGER)");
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
  try {
    if (fs::exists(path)) return read_ledger(path);
  } catch (const DamagedDatabase&) {
    warn(fmt::format("{} is damaged; the products are read instead", path.string()));
    if (as_writer) fs::rename(path, path.string() + ".damaged");
  }
  // A journal that outlived its ledger must not be applied to the new one.
  if (as_writer) fs::remove(path.string() + "-journal");
  return {.was_lost = true};
}

void Ledger::save(const ArchiveFolder& folder, Part part) {
  const Database database(folder.ledger(), true);
  database.execute("BEGIN IMMEDIATE");
  if (stored_format(database) == 0) {
    database.execute(fmt::format("{}PRAGMA user_version = {}", ledger_tables, ledger_format));
  }
  save_inputs(database, *this);
  if (part == Part::all || was_lost) save_products(database, *this);
  database.execute("COMMIT");
}

}  // namespace attitude::pipeline
