#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace attitude {

/// A file to read. The path is literal: no character in it is an instruction.
struct Input {
  std::filesystem::path path;
  /// A table's name, "NAME,VERSION", or its number with the primary HDU as 0. Empty lets the
  /// profile choose.
  std::string hdu;
  /// Where inputs overlap, the one with the higher priority is used.
  int priority = 0;
  /// Settings for this table alone, which outrank its header. A table of events, GTIs, housekeeping
  /// or times takes those that say what its times mean, such as {"utc_seconds", "calendar"}.
  std::map<std::string, std::string> settings;

  Input(std::filesystem::path file, std::string table = {})
      : path(std::move(file)), hdu(std::move(table)) {}
  Input(const std::string& file) : path(file) {}
  Input(const char* file) : path(file) {}

  /// For a command line: splits off a trailing [HDU], unless a file has that very name.
  static Input from_argument(std::string_view text);
};

}  // namespace attitude
