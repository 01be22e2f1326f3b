#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <optional>
#include <span>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/io/input.hpp"
#include "base/numbers.hpp"
#include "cli/catalogue.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "core/text.hpp"
#include "io/bytes/output_file.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace attitude::pipeline {
namespace {

// A command as the parser knows it.
struct Entry {
  std::unique_ptr<Command> command;
  CLI::App* parser = nullptr;
  std::vector<std::pair<Option, CLI::Option*>> options;
};

// A switch may be given a value, as in --overwrite=false. Empty if the value is no yes or no.
std::optional<bool> switch_value(std::string_view text) {
  const std::string word = detail::to_upper(text);
  if (word == "TRUE" || word == "YES" || word == "ON" || word == "1") return true;
  if (word == "FALSE" || word == "NO" || word == "OFF" || word == "0") return false;
  return std::nullopt;
}

// Of several mentions the last one holds, so that a caller can undo what a wrapper script says.
bool is_switched_on(const CLI::Option& parsed) {
  bool is_on = false;
  for (const std::string& text : parsed.results()) {
    const auto value = switch_value(text);
    if (!value) {
      throw UsageError(
          fmt::format("{0}: {1} is neither true nor false; write {0} alone, or {0}=false",
                      "--" + parsed.get_lnames().at(0), detail::excerpt(text)));
    }
    is_on = *value;
  }
  return is_on;
}

// It is decided before parsing, so that a wrong call is answered in JSON too.
bool wants_json(std::span<char*> arguments) {
  bool json = false;
  for (const std::string_view argument : arguments) {
    if (argument == "--") break;
    if (argument == "--json") json = true;
    if (argument.starts_with("--json=")) json = switch_value(argument.substr(7)).value_or(json);
  }
  return json;
}

CLI::Option* declare(CLI::App& parser, const Option& option) {
  using Count = Option::Count;
  if (option.count == Count::none) return parser.add_flag(option.names);
  CLI::Option* const declared = parser.add_option(option.names)->type_name(option.value);
  declared->required(option.count == Count::required || option.count == Count::at_least_one);
  if (option.count == Count::any || option.count == Count::at_least_one) {
    declared->take_all();
    if (declared->get_positional()) declared->expected(1, -1)->allow_extra_args();
  }
  return declared;
}

Entry declare(CLI::App& program, std::unique_ptr<Command> command,
              std::span<char* const> arguments) {
  const Command::Help help = command->help();
  Entry entry{std::move(command), program.add_subcommand(help.name, help.summary)};
  // Declaring the options of every command would take longer than processing a small file.
  if (std::ranges::count(arguments, std::string_view(help.name)) == 0) return entry;
  for (const std::vector<Option>& options : {general_options(), entry.command->options()}) {
    for (const Option& option : options)
      entry.options.emplace_back(option, declare(*entry.parser, option));
  }
  return entry;
}

// The library knows the attitude files, but not the profiles, instruments and the like.
void refuse_output_among_inputs(const Entry& entry) {
  std::vector<std::filesystem::path> inputs;
  std::vector<std::filesystem::path> outputs;
  for (const auto& [option, parsed] : entry.options) {
    for (const std::string& value : parsed->results()) {
      if (option.value == Option::output_file) outputs.emplace_back(value);
      if (option.value.ends_with("FILE")) inputs.push_back(Input::from_argument(value).path);
    }
  }
  for (const std::filesystem::path& output : outputs)
    detail::refuse_input_as_output(output, inputs);
}

Exit run(const Entry& entry, bool json) {
  refuse_output_among_inputs(entry);
  for (const auto& [option, parsed] : entry.options) {
    if (option.count == Option::Count::none) {
      if (is_switched_on(*parsed)) option.take("");
      continue;
    }
    for (const std::string& value : parsed->results()) {
      try {
        option.take(without_units(value, option.value));
      } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}: {}", parsed->get_name(), error.what()));
      }
    }
  }
  const Exit exit = entry.command->run(json);
  offer_explanation();
  return exit;
}

// Last first, as the parser wants them. It knows -0.5 for a number, but takes -.5 for an option.
std::vector<std::string> reversed_arguments(int argc, char** argv) {
  std::vector<std::string> arguments;
  for (int i = argc - 1; i > 0; --i) {
    std::string& argument = arguments.emplace_back(argv[i]);
    // The parser would take --overwrite=$UNSET for a bare --overwrite.
    if (argument.starts_with("--") && argument.find('=') == argument.size() - 1)
      throw UsageError(fmt::format("{} has no value after the equals sign; give one", argument));
    if (argument.starts_with("-.") &&
        argument.find_first_not_of("0123456789eE+-., ") == std::string::npos)
      argument.insert(1, "0");
  }
  return arguments;
}

Exit parse_and_run(int argc, char** argv, bool json) {
  CLI::App program(std::string(program_summary), "attitude");
  program.set_version_flag("--version", fmt::format("attitude {}", version()));
  program.add_flag("--json");
  program.require_subcommand(0, 1);
  const std::span<char* const> arguments(argv, argv + argc);
  std::vector<Entry> entries;
  for (std::unique_ptr<Command>& command : all_commands())
    entries.push_back(declare(program, std::move(command), arguments));
  const auto chosen = [&entries] {
    return std::find_if(entries.begin(), entries.end(),
                        [](const Entry& entry) { return entry.parser->parsed(); });
  };
  try {
    program.parse(reversed_arguments(argc, argv));
  } catch (const CLI::CallForHelp&) {
    print(chosen() == entries.end() ? program_help() : command_help(*chosen()->command));
    return Exit::done;
  } catch (const CLI::Success& request) {
    return static_cast<Exit>(program.exit(request));
  } catch (const CLI::ParseError& error) {
    throw UsageError(
        fmt::format("{}\nSee attitude {}--help.", error.what(),
                    chosen() == entries.end() ? "" : chosen()->parser->get_name() + " "));
  }
  if (chosen() == entries.end())
    throw UsageError(fmt::format("name a command.\n\n{}", program_help()));
  // This call refuses a value of --json that wants_json() could not read.
  is_switched_on(*program.get_option("--json"));
  return run(*chosen(), json);
}

}  // namespace
}  // namespace attitude::pipeline

int main(int argc, char** argv) {
  using attitude::pipeline::Exit;
  using attitude::pipeline::report_failure;
  // A closed pipe or a size limit then shows as a failed write, which is cleaned up and reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    const auto stop = [](int caught) {
      attitude::detail::remove_unfinished_output();
      std::signal(caught, SIG_DFL);
      std::raise(caught);
    };
    if (std::signal(signal, stop) == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
  }
#ifdef __GLIBC__
  // The arrays of one window are then used again for the next, and not given back to the system.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
  const bool json = attitude::pipeline::wants_json({argv, argv + argc});
  Exit exit = Exit::failed;
  try {
    exit = attitude::pipeline::parse_and_run(argc, argv, json);
  } catch (const attitude::UsageError& error) {
    report_failure(error.what(), json);
    exit = Exit::wrong_call;
  } catch (const std::bad_alloc&) {
    report_failure("out of memory; process fewer files at once", json);
  } catch (const std::exception& error) {
    report_failure(error.what(), json);
  }
  return static_cast<int>(exit);
}
