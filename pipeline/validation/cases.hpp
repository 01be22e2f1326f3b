// Reference solutions, as the scripts in data/reference write them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace attitude::pipeline {

/// Answers have more digits than a double, and are compared in this type.
using Reals = std::vector<long double>;

struct Case {
  std::string operation;
  std::string reference;  ///< Who gave the answer, such as "mpmath".
  std::string kind;       ///< What is hard about it.
  std::string text;       ///< The input that is no number, if there is one.
  std::vector<double> inputs;
  std::optional<Reals> answers;  ///< Empty if the library must refuse the input.
  std::string place;             ///< "rotations.txt, line 12"
  std::string vector_target;     ///< Empty for scalar code.
};

/// An interpolation case is repeated for each kernel of each vector target that this CPU has.
std::vector<Case> built_in_cases();
/// Throws InputError.
std::vector<Case> cases_in(const std::filesystem::path& path);

}  // namespace attitude::pipeline
