#include "archive/store/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <cstring>

#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {
namespace {

// The name of a table or a column cannot be bound, so it is quoted as SQL asks.
std::string quoted_name(const std::string& name, char quote = '"') {
  std::string quoted(1, quote);
  for (const char c : name) quoted.append(c == quote ? 2 : 1, c);
  return quoted + quote;
}

// Appends the value's type, size and bytes. A whole number is spelled alike whichever of its two
// types it has, as SQLite stores a whole real as an integer.
void spell_value(sqlite3_value* value, std::string& bytes) {
  const auto add = [&bytes](auto number) {
    bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
  };
  const int type = sqlite3_value_type(value);
  if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
    add(sqlite3_value_int64(value));
    add(sqlite3_value_double(value) + 0.0);
    return;
  }
  const auto* const data = static_cast<const char*>(sqlite3_value_blob(value));
  const int size = sqlite3_value_bytes(value);
  add(type);
  add(size);
  bytes.append(data, data + size);
}

}  // namespace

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

std::uint64_t Database::digest(const std::string& left_out) const {
  std::uint64_t sum = 0;
  for (Statement table(*this, "SELECT name, sql FROM sqlite_master WHERE type = 'table'");
       table.next_row();) {
    const std::string name = table.text(0);
    if (name == left_out) continue;
    sum += table.row_hash("");
    for (Statement row(*this, ("SELECT * FROM " + quoted_name(name)).c_str()); row.next_row();)
      sum += row.row_hash(name);
  }
  return sum;
}

// Each table gets two triggers, for this connection alone, which call tally(SIGN, TABLE,
// VALUES...).
void Database::follow_digest(const std::string& left_out, std::uint64_t& digest) const {
  const auto tally = [](sqlite3_context* context, int count, sqlite3_value** values) {
    std::string bytes = reinterpret_cast<const char*>(sqlite3_value_text(values[1]));
    for (int k = 2; k < count; ++k) spell_value(values[k], bytes);
    const std::uint64_t hash = detail::short_hash(bytes);
    *static_cast<std::uint64_t*>(sqlite3_user_data(context)) +=
        sqlite3_value_int(values[0]) > 0 ? hash : 0 - hash;
  };
  check(sqlite3_create_function(handle_.get(), "tally", -1, SQLITE_UTF8, &digest, tally, nullptr,
                                nullptr));
  // Without this, REPLACE removes a row without a word.
  std::string sql = "PRAGMA recursive_triggers = ON;";
  for (Statement table(*this, "SELECT name, rootpage FROM sqlite_master WHERE type = 'table'");
       table.next_row();) {
    if (table.text(0) == left_out) continue;
    const std::string name = quoted_name(table.text(0));
    std::string added;
    std::string removed;
    for (Statement column(*this, ("PRAGMA table_info(" + name + ")").c_str()); column.next_row();) {
      added += ", new." + quoted_name(column.text(1));
      removed += ", old." + quoted_name(column.text(1));
    }
    sql += fmt::format(
        "CREATE TEMP TRIGGER added{0} AFTER INSERT ON {1} BEGIN SELECT tally(1, {2}{3}); END;"
        "CREATE TEMP TRIGGER removed{0} AFTER DELETE ON {1} BEGIN SELECT tally(-1, {2}{4}); END;",
        table.integer(1), name, quoted_name(table.text(0), '\''), added, removed);
  }
  execute(sql);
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

std::uint64_t Statement::row_hash(const std::string& table) const {
  bytes_ = table;
  for (int column = 0; column < sqlite3_column_count(handle_.get()); ++column)
    spell_value(sqlite3_column_value(handle_.get(), column), bytes_);
  return detail::short_hash(bytes_);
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
