// Inputs that are read once, and then give the datasets of many windows of time.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

#include "attitude/io/load.hpp"

namespace attitude::detail {

/// An input's rows in memory, self-checked but not cleaned. They may be in any order.
class HeldInput {
 public:
  /// Throws what load() does of one input's reading.
  HeldInput(const Input& input, const LoadOptions& options);

  /// It speaks of the whole input.
  const InputReport& report() const;

  struct Rows;
  const Rows& rows() const { return *rows_; }

 private:
  std::shared_ptr<const Rows> rows_;
};

struct HeldUse {
  HeldInput input;
  int priority = 0;
};

/// What load() gives for these inputs and `options.window`, at a cost that follows the rows of the
/// window and not those of the inputs. Several threads may call it at once. There are three
/// differences:
/// - The track is not cut to the window, but only its answers in the window are right.
/// - What was found of an input as a whole, such as a wrong checksum, is left out if the input only
///   lies beside the window.
/// - If cleaning leaves no sample at all, the result is empty.
std::optional<Dataset> load_held(std::span<const HeldUse> inputs, const LoadOptions& options);

}  // namespace attitude::detail
