// SQLite, with every value bound and never pasted into a statement.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "attitude/core/error.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace attitude::pipeline {

class DamagedDatabase : public OutputError {
 public:
  using OutputError::OutputError;
};

/// A connection. Every failure throws OutputError. Destruction rolls back an open transaction.
class Database {
 public:
  Database(const std::filesystem::path& path, bool create);
  void execute(const std::string& sql) const;
  bool has_table(const std::string& name) const;
  /// The sum of a hash of each row, and of each table's definition, in every table but one.
  std::uint64_t digest(const std::string& left_out) const;
  /// From now on, adds to `digest` what each inserted or deleted row changes of it. That costs
  /// nothing for the rows that stay. `digest` must outlive the connection.
  void follow_digest(const std::string& left_out, std::uint64_t& digest) const;

 private:
  friend class Statement;
  void check(int result) const;

  std::filesystem::path path_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
 public:
  Statement(const Database& database, const char* sql);

  /// Binds the values to the question marks in order, and executes the statement.
  template <class... Values>
  void run(const Values&... values) {
    int position = 0;
    (bind(++position, values), ...);
    next_row();
  }

  /// Moves to the next row of a query, whose columns the calls below read. False after the last
  /// row.
  bool next_row();
  std::string text(int column) const;
  std::int64_t integer(int column) const;
  double real(int column) const;
  std::vector<double> reals(int column) const;
  /// The hash that the row has in a digest, if the query is for all the columns of this table.
  std::uint64_t row_hash(const std::string& table) const;

 private:
  void bind(int position, const std::string& text);
  void bind(int position, std::int64_t integer);
  void bind(int position, int integer) { bind(position, std::int64_t{integer}); }
  void bind(int position, double real);
  void bind(int position, const std::vector<double>& reals);

  const Database& database_;
  mutable std::string bytes_;  // For row_hash(), which is called too often to allocate.
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

}  // namespace attitude::pipeline
