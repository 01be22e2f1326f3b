// The one list of the commands, from which the help, the man page and the completions are made.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace attitude::pipeline {

// Each file commands/NAME.cpp defines NAME_command(). The build lists them.
#define ATTITUDE_COMMAND(name) std::unique_ptr<Command> name##_command();
#include "commands.inc"
#undef ATTITUDE_COMMAND

inline constexpr std::string_view program_summary =
    "Spacecraft attitude: telemetry in, checked pointings out.";
inline constexpr std::string_view note_on_units =
    "An angle or a duration may have a unit, as in 65deg, 30arcmin or 10min. A bare number is in "
    "the\n"
    "unit that the option names. RA,DEC is in degrees, or as in 05:34:31.9,+22:00:52.";

/// In the order of their tasks.
std::vector<std::unique_ptr<Command>> all_commands();
std::string_view heading_of(Command::Task task);
/// The options of every command. They take effect before the others do.
std::vector<Option> general_options();
/// Those of the command's own that are not hidden.
std::vector<Option> listed_options_of(Command& command);
/// The same, and then the general ones.
std::vector<Option> all_options_of(Command& command);

}  // namespace attitude::pipeline
