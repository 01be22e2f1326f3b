#pragma once

#include <string>
#include <vector>

namespace attitude::pipeline {

struct ProgramResult {
  bool started = false;
  bool succeeded = false;
  std::string output;  ///< Standard output and standard error together, or why it did not start.
};

/// Runs a program from the PATH and waits for it. No shell sees the arguments.
ProgramResult run_program(std::vector<std::string> arguments);

}  // namespace attitude::pipeline
