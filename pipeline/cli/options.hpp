// The options that several commands share, so that they mean the same in each.
#pragma once

#include <string>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/io/load.hpp"
#include "attitude/sky/direction.hpp"
#include "base/numbers.hpp"
#include "cli/command.hpp"

namespace attitude::pipeline {

/// The items between commas.
std::vector<std::string> parse_list(const std::string& text);

/// The attitude files. A trailing [HDU] is split off each name.
Option inputs_option(std::vector<Input>& inputs);
/// What a command writes. Only a product may be "-", which stands for standard output.
enum class OutputKind { fits, table, page, product };
Option output_option(std::filesystem::path& path, const std::string& help,
                     OutputKind kind = OutputKind::fits);
Option overwrite_option(bool& overwrite);
/// It sets one of the two.
Option target_option(std::optional<Direction>& place, std::optional<MovingTarget>& body,
                     const std::string& help);
Option region_option(std::vector<std::filesystem::path>& regions, const std::string& help);
Option euler_option(std::optional<EulerConvention>& convention);
/// The names of the quantities that have a column, for a help text.
std::string quantity_names();
Option coordinates_option(std::vector<Coordinates>& coordinates);

/// Loads and logs the warnings. With `has_other_tables`, a plain --utc-seconds may be meant for
/// those, so it is left to them to say if it does not apply.
Dataset load_and_warn(const std::vector<Input>& inputs, const LoadOptions& options,
                      bool has_other_tables);
/// Its second half, for a dataset that was loaded in another way.
void warn_of_inputs(Dataset& dataset, bool has_other_tables);

/// Adds how to read and interpolate: the method, the gaps, the profile and each of its settings.
/// --set takes the settings of the orbit, and puts those of the kinds of table that `tables` names
/// into `table_settings`.
void add_load_options(std::vector<Option>& options, LoadOptions& load,
                      Settings* table_settings = nullptr, const std::string& tables = "");

}  // namespace attitude::pipeline
