#pragma once

#include "archive/store/record.hpp"
#include "attitude/io/load.hpp"

namespace attitude::pipeline {

/// The options that a record's settings stand for.
LoadOptions load_options_of(const Settings& settings);

/// The paths of the kernels or the regions, whose keys are this stem and a number from 1.
std::vector<std::filesystem::path> numbered_places(const Settings& settings, std::string_view stem);

/// What a record holds of a built-in profile. It leaves out the settings that only judge and warn,
/// so that refining those in a later version makes no product stale. load_options_of() restores
/// them.
Settings recorded_settings(const Profile& built_in);

/// A message of the library's, with keys of the configuration in place of command-line flags.
std::string in_configuration_words(const std::string& message);

}  // namespace attitude::pipeline
