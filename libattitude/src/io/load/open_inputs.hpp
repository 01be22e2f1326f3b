// The inputs of one call, to be loaded whole or window by window.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Opens each input at most once, as a pipe cannot be opened again.
class OpenInputs {
 public:
  /// Puts them in the order of their paths. Throws UsageError if there are none.
  OpenInputs(std::vector<Input> inputs, const LoadOptions& options);

  const LoadOptions& options() const { return options_; }
  std::size_t size() const { return inputs_.size(); }
  Source& source(std::size_t i) { return opened(i).first; }
  const Format& format(std::size_t i) { return *opened(i).second; }

  /// Whether they are FITS files with enough rows to be worth taking in windows.
  bool are_large_tables();
  Contribution read(std::size_t i, ReadMode mode);
  /// Reads them all into memory, closing each as it goes.
  Dataset load_whole();

 private:
  std::pair<Source, const Format*>& opened(std::size_t i);

  std::vector<Input> inputs_;
  std::shared_ptr<const std::vector<std::filesystem::path>> paths_;  // Null for one input.
  LoadOptions options_;
  std::vector<std::optional<std::pair<Source, const Format*>>> opened_;
};

}  // namespace attitude::detail
