#pragma once

#include <stdexcept>

namespace attitude {

/// Every exception that the library throws itself. The message names the place, the cause and,
/// where there is one, the cure. Bad samples are not errors: they become flags and counts.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The call is wrong: an argument, an option or a profile.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// An input cannot be read, or holds nothing that can be used.
class InputError : public Error {
 public:
  using Error::Error;
};

/// What an input's numbers mean is not known, or is not what was stated.
class ConventionError : public InputError {
 public:
  using InputError::InputError;
};

/// An output cannot be written. No part of it is left behind.
class OutputError : public Error {
 public:
  using Error::Error;
};

}  // namespace attitude
