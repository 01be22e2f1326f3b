#include "archive/store/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <cstring>

#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {

Database::Database(const std::filesystem::path& path, bool create)
    : path_(path), handle_(nullptr, sqlite3_close) {
  // Even a reader opens for writing, because SQLite may have to roll back what a killed run left.
  const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (create ? SQLITE_OPEN_CREATE : 0);
  sqlite3* opened = nullptr;
  const int result = sqlite3_open_v2(path.c_str(), &opened, flags, nullptr);
  handle_.reset(opened);
  check(result);
  constexpr int wait_for_writer_ms = 60000;  // `status` may come while a run is saving.
  sqlite3_busy_timeout(opened, wait_for_writer_ms);
}

void Database::execute(const std::string& sql) const {
  check(sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

bool Database::has_table(const std::string& name) const {
  for (Statement row(*this, "SELECT name FROM sqlite_master"); row.next_row();) {
    if (row.text(0) == name) return true;
  }
  return false;
}

std::string Database::digest(const std::string& left_out) const {
  constexpr std::size_t most_held_bytes = 65536;
  std::string bytes;
  for (Statement table(*this,
                       "SELECT name, sql FROM sqlite_master WHERE type = 'table' ORDER BY 1");
       table.next_row();) {
    if (table.text(0) == left_out) continue;
    table.spell_row(bytes);
    // A table's name cannot be bound. SQLite's %w quotes it.
    const std::unique_ptr<char, void (*)(void*)> query(
        sqlite3_mprintf(R"(SELECT * FROM "%w")", table.text(0).c_str()), sqlite3_free);
    for (Statement row(*this, query.get()); row.next_row();) {
      row.spell_row(bytes);
      if (bytes.size() > most_held_bytes) bytes = detail::hash_text(bytes);
    }
  }
  return detail::hash_text(bytes);
}

void Database::check(int result) const {
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) return;
  const std::string message = fmt::format("{}: {}", path_.string(), sqlite3_errmsg(handle_.get()));
  // Our statements are fixed and known to be valid, so SQLITE_ERROR means a missing table or
  // column. They break no constraint and hold no huge value either.
  if (result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR ||
      result == SQLITE_CONSTRAINT || result == SQLITE_TOOBIG) {
    throw DamagedDatabase(message + ". Without it, the next run builds a new one.");
  }
  throw OutputError(message + ". Check the folder's permissions and free space.");
}

Statement::Statement(const Database& database, const char* sql)
    : database_(database), handle_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  database.check(sqlite3_prepare_v2(database.handle_.get(), sql, -1, &prepared, nullptr));
  handle_.reset(prepared);
}

bool Statement::next_row() {
  const int result = sqlite3_step(handle_.get());
  database_.check(result);
  if (result == SQLITE_DONE) sqlite3_reset(handle_.get());
  return result == SQLITE_ROW;
}

std::string Statement::text(int column) const {
  const auto* const bytes = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
  return {bytes, bytes + sqlite3_column_bytes(handle_.get(), column)};
}

std::int64_t Statement::integer(int column) const {
  return sqlite3_column_int64(handle_.get(), column);
}

double Statement::real(int column) const { return sqlite3_column_double(handle_.get(), column); }

std::vector<double> Statement::reals(int column) const {
  const void* const bytes = sqlite3_column_blob(handle_.get(), column);
  std::vector<double> values(sqlite3_column_bytes(handle_.get(), column) / sizeof(double));
  if (!values.empty()) std::memcpy(values.data(), bytes, values.size() * sizeof(double));
  return values;
}

void Statement::spell_row(std::string& bytes) const {
  const auto add = [&bytes](auto value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for (int column = 0; column < sqlite3_column_count(handle_.get()); ++column) {
    const int type = sqlite3_column_type(handle_.get(), column);
    bytes += static_cast<char>(type);
    if (type == SQLITE_INTEGER) {
      add(integer(column));
    } else if (type == SQLITE_FLOAT) {
      add(real(column));
    } else {
      const auto* const data = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
      const int size = sqlite3_column_bytes(handle_.get(), column);
      add(size);
      bytes.append(data, data + size);
    }
  }
}

// The null destructor (SQLITE_STATIC) tells SQLite not to copy a value. That is safe because run()
// executes the statement while its arguments are alive.
void Statement::bind(int position, const std::string& text) {
  database_.check(
      sqlite3_bind_text64(handle_.get(), position, text.data(), text.size(), nullptr, SQLITE_UTF8));
}

void Statement::bind(int position, std::int64_t integer) {
  database_.check(sqlite3_bind_int64(handle_.get(), position, integer));
}

void Statement::bind(int position, double real) {
  database_.check(sqlite3_bind_double(handle_.get(), position, real));
}

void Statement::bind(int position, const std::vector<double>& reals) {
  database_.check(sqlite3_bind_blob64(handle_.get(), position, reals.data(),
                                      reals.size() * sizeof(double), nullptr));
}

}  // namespace attitude::pipeline
