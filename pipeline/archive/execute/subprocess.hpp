#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace attitude::pipeline {

struct ProgramResult {
  bool started = false;
  bool succeeded = false;
  std::string output;  ///< Standard output and standard error together, or why it did not start.
};

/// Runs a program from the PATH and waits for it. No shell sees the arguments. It does not get
/// the variables of the environment whose names start with `hidden`, if that is given.
ProgramResult run_program(std::vector<std::string> arguments, std::string_view hidden = {});

}  // namespace attitude::pipeline
