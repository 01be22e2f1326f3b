#include "cli/product_arguments.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "io/load/formats.hpp"

namespace attitude::pipeline {
namespace {

int parse_spice_id(const std::string& text) {
  const double id = parse_real(text);
  if (id != std::floor(id) || std::abs(id) > std::numeric_limits<int>::max()) {
    throw UsageError(fmt::format("{} is no SPICE id; give a whole number, such as -82000",
                                 detail::excerpt(text)));
  }
  return static_cast<int>(id);
}

}  // namespace

std::vector<Option> product_options(ProductOptions& product) {
  const std::string columns =
      "Among quaternion, ra, dec, roll, pointing, matrix, error, angular_velocity, " +
      quantity_names();
  return {
      {"--step", "SECONDS", "A row at each multiple of this (default: a row for each sample)",
       [&product](const std::string& text) { product.step = parse_positive(text); }},
      {"--times", "FILE", "A row for each time in a list or an event table",
       [&product](const std::string& text) { product.times_file = Input::from_argument(text); }},
      {"--start", "TIME", "Only the rows from this time on, in seconds or as a date",
       [&product](const std::string& text) { product.start = text; }},
      {"--stop", "TIME", "Only those up to this time",
       [&product](const std::string& text) { product.stop = text; }},
      {"--gti", "FILE", "Only those within these intervals: a table with START and STOP",
       [&product](const std::string& text) {
         product.gti_files.push_back(Input::from_argument(text));
       },
       Option::Count::any},
      overwrite_option(product.overwrite),
      {"--format", detail::join(detail::output_format_names(), "|"),
       "What to write (default: by the ending of its name, else fits)",
       [&product](const std::string& text) { product.format = parse_output_format(text); }},
      {"--columns", "NAME,...", columns,
       [&product](const std::string& text) { product.columns = parse_list(text); }},
      coordinates_option(product.coordinates),
      region_option(product.regions,
                    "Add whether the spacecraft is above this polygon of longitudes and latitudes"),
      euler_option(product.euler),
      {"--spice-id", "ID", "The id of the CK that is written (default: -999000)",
       [&product](const std::string& text) { product.spice_id = parse_spice_id(text); }}};
}

void settle_product_options(ProductOptions& product, const LoadOptions& load) {
  if (product.step && product.times_file) throw UsageError("give --step or --times, not both");
  product.threads = load.threads;
  product.progress = load.progress;
}

void check_second_output(const std::filesystem::path& path, const std::filesystem::path& output,
                         const std::vector<Input>& inputs, bool overwrite) {
  check_output(path, inputs, overwrite);
  const auto whole = [](const std::filesystem::path& name) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name));
  };
  if (whole(path) == whole(output))
    throw UsageError(
        fmt::format("two outputs name the same file, {}; give each its own", path.string()));
}

}  // namespace attitude::pipeline
