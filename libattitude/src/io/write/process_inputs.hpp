#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "attitude/io/product.hpp"

namespace attitude::detail {

/// process(), with the whole dataset, whose track may be paged (series/pages.hpp). `loaded` sees it
/// as soon as the inputs have been read, before anything about the output can fail.
std::pair<Dataset, ProductReport> process_inputs(std::vector<Input> inputs,
                                                 const std::filesystem::path& path,
                                                 const LoadOptions& load_options,
                                                 const ProductOptions& options,
                                                 const std::function<void(Dataset&)>& loaded);

}  // namespace attitude::detail
