// The options of every command that writes a product.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "attitude/io/product.hpp"
#include "cli/command.hpp"

namespace attitude::pipeline {

/// The rows, the format and the columns; but not the output, nor --target.
std::vector<Option> product_options(ProductOptions& product);
/// Refuses options that do not go together, and takes the threads and the progress from `load`.
void settle_product_options(ProductOptions& product, const LoadOptions& load);

/// Throws what writing a further output beside `output` would, before anything is written.
void check_second_output(const std::filesystem::path& path, const std::filesystem::path& output,
                         const std::vector<Input>& inputs, bool overwrite);

}  // namespace attitude::pipeline
