#include "archive/store/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <cstring>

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

void Database::check(int result) const {
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) return;
  const std::string message = fmt::format("{}: {}", path_.string(), sqlite3_errmsg(handle_.get()));
  // Our statements are fixed and known to be valid, so SQLITE_ERROR means a missing table or
  // column.
  if (result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR) {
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
