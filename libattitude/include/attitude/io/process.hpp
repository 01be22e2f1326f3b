// From files to a product in one call, without holding all the samples.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "attitude/io/product.hpp"

namespace attitude {

/// What a Dataset would say of the inputs, and what was written.
struct ProcessReport {
  std::vector<InputReport> inputs;
  Profile profile;
  CleaningReport cleaning;
  std::vector<TimeSpan> spans;  ///< The good time intervals.
  /// What a person should hear about the inputs. Those about the output are in `product`.
  std::vector<Diagnostic> diagnostics;
  ProductReport product;
  std::size_t windows = 0;  ///< How many the inputs were taken in; 0 if they were loaded at once.
};

/// Gives the product of load() and write_product(), byte for byte, and throws what they do.
///
/// FITS tables whose times are in order are read, cleaned and written window by window, in memory
/// that does not grow with their rows. Any other input is loaded whole. A window in either
/// of the options holds for both, so that the product's counts speak of its own time.
ProcessReport process(std::vector<Input> inputs, const std::filesystem::path& path,
                      const LoadOptions& load_options = {},
                      const ProductOptions& product_options = {});

}  // namespace attitude
