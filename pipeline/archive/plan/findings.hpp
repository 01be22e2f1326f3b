// What opening an archive found that belongs to no one product or file, from the gravest down.
#pragma once

#include <string>
#include <vector>

namespace attitude::pipeline {

struct Findings {
  /// A person must look at these. Each gives exit code 3, in every run that finds it.
  std::vector<std::string> problems;
  /// Damage that cannot be mended, or not without writing. It gives exit code 3 once.
  std::vector<std::string> damage;
  /// The same for copies that an archive was restored without, which is no news to whoever did it.
  std::vector<std::string> absent_copies;
  /// Damage that this run has mended. It is said on standard error.
  std::vector<std::string> repairs;
  /// Lasting doubts. Each is said on standard error once, and stays in `status`.
  std::vector<std::string> cautions;
  /// Ordinary events, for the summary and the log.
  std::vector<std::string> notes;
};

}  // namespace attitude::pipeline
