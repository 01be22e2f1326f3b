// The variables of SPICE's text kernels, as NAIF's "Kernel Required Reading" has them (from memory,
// and checked against CSPICE N0067).
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// Whether the start of a file, or the whole of it, is that of a text kernel.
bool looks_like_text_kernel(std::string_view text);

class KernelPool {
 public:
  /// It holds numbers or texts, never both. A date is a number, of seconds since J2000.
  struct Variable {
    std::vector<double> numbers;
    std::vector<std::string> texts;
    std::string place;  ///< The file and line of its last assignment.
  };

  /// Adds a kernel's assignments, which outrank those before. Throws InputError.
  void read(std::string_view text, const std::string& file);

  const std::map<std::string, Variable>& variables() const { return variables_; }
  bool has(const std::string& name) const { return variables_.contains(name); }
  /// Removes a variable, and gives its texts, with those that end in "+" joined to the next.
  std::vector<std::string> take_texts(const std::string& name);

  // These throw an InputError if the variable is absent, or is not what is asked for.
  /// Finite numbers: `count` of them, or without that, one or more.
  const std::vector<double>& numbers(const std::string& name, std::size_t count = 0) const;
  int integer(const std::string& name) const;
  /// One text, in capitals.
  std::string word(const std::string& name) const;
  [[noreturn]] void refuse(const std::string& name, std::string_view why) const;

 private:
  std::map<std::string, Variable> variables_;
};

}  // namespace attitude::detail
