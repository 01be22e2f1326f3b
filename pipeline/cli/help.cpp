#include "cli/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/catalogue.hpp"

namespace attitude::pipeline {
namespace {

std::string help_entry(const std::string& name, std::string_view meaning) {
  constexpr std::size_t width = 38;
  if (name.size() < width) return fmt::format("  {:<{}}{}\n", name, width, meaning);
  return fmt::format("  {}\n  {:<{}}{}\n", name, "", width, meaning);
}

std::string option_entry(const Option& option) {
  using Count = Option::Count;
  const bool is_required = option.count == Count::required || option.count == Count::at_least_one;
  return help_entry(option.names + (option.value.empty() ? "" : " " + option.value) +
                        (is_required ? " REQUIRED" : ""),
                    option.help);
}

std::string entry_of_help() { return help_entry("-h,--help", "Print this help"); }

}  // namespace

std::string program_help() {
  std::string text =
      fmt::format("{}\nUsage: attitude COMMAND [OPTIONS]\n\nOptions:\n{}{}\nCommands:\n",
                  program_summary, entry_of_help(), help_entry("--version", "Print the version"));
  std::string_view heading;
  for (const std::unique_ptr<Command>& command : all_commands()) {
    const std::string_view own = heading_of(command->task());
    if (std::exchange(heading, own) != own) text += fmt::format("\n{}\n", own);
    text += fmt::format("  {:<12}{}\n", command->help().name, command->help().summary);
  }
  return text +
         "\nExamples:\n  attitude inspect attitude.fits\n"
         "  attitude process attitude.fits -o pointing.fits --step 1\n  attitude process --help\n";
}

std::string command_help(Command& command) {
  const Command::Help help = command.help();
  std::string usage;
  // Each heading with its entries, in the order in which the options first name it.
  std::vector<std::pair<std::string, std::string>> groups = {{"Positionals", ""},
                                                             {Option().group, ""}};
  bool takes_units = false;
  for (const Option& option : all_options_of(command)) {
    const bool is_positional = !option.names.starts_with('-');
    auto group =
        is_positional ? groups.begin() : std::ranges::find_if(groups, [&](const auto& one) {
          return one.first == option.group;
        });
    if (group == groups.end()) group = groups.insert(group, {option.group, ""});
    group->second += option_entry(option);
    if (is_positional) {
      const bool repeats =
          option.count == Option::Count::any || option.count == Option::Count::at_least_one;
      usage += " " + option.names + (repeats ? "..." : "");
    }
    takes_units |= option.value == "SECONDS" || option.value == "ARCSEC";
  }
  groups[1].second += entry_of_help();
  std::string text =
      fmt::format("{}\nUsage: attitude {} [OPTIONS]{}\n", help.summary, help.name, usage);
  for (const auto& [heading, entries] : groups) {
    if (!entries.empty()) text += fmt::format("\n{}:\n{}", heading, entries);
  }
  if (takes_units) text += fmt::format("\n{}\n", note_on_units);
  text += "\nExamples:\n";
  for (const std::string& example : help.examples) text += fmt::format("  attitude {}\n", example);
  return text;
}

}  // namespace attitude::pipeline
