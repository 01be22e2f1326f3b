// What a command is. Only main.cpp knows the library that parses the command line.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace attitude::pipeline {

enum class Exit { done = 0, failed = 1, wrong_call = 2, needs_attention = 3 };

/// An argument or option. Its values arrive as text, in order, and `take` throws UsageError to
/// refuse one.
struct Option {
  enum class Count {
    none,      ///< A switch. `take` is called, with empty text, only if it is on.
    optional,  ///< At most once.
    required,
    any,
    at_least_one
  };

  static constexpr const char* output_file = "OUT";  ///< The `value` of a file that is written.

  std::string names;  ///< "INPUT", or "-o,--output".
  std::string value;  ///< What help shows for the value, such as "SECONDS".
  std::string help;
  std::function<void(const std::string&)> take;
  Count count = Count::optional;
  std::string group = "Options";  ///< Its heading in the help. Empty hides it.
};

class Command {
 public:
  /// What a command is for, in the order in which the help lists them.
  enum class Task { read, analyse, improve, operate, other };

  struct Help {
    std::string name;
    std::string summary;
    std::vector<std::string> examples;
  };

  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual Help help() const = 0;
  virtual Task task() const = 0;
  virtual std::vector<Option> options() = 0;
  /// With `json`, it prints one JSON document and nothing else on standard output.
  virtual Exit run(bool json) = 0;
};

}  // namespace attitude::pipeline
