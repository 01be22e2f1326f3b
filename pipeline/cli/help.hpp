// The text of --help. It is ours, because each version of the parser lays it out differently.
#pragma once

#include <string>

#include "cli/command.hpp"

namespace attitude::pipeline {

std::string program_help();
std::string command_help(Command& command);

}  // namespace attitude::pipeline
