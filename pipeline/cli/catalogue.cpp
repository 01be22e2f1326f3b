#include "cli/catalogue.hpp"

#include <algorithm>
#include <array>

#include "cli/console.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> all;
#define ATTITUDE_COMMAND(name) all.push_back(name##_command());
#include "commands.inc"
#undef ATTITUDE_COMMAND
  std::ranges::stable_sort(all, {}, &Command::task);
  return all;
}

std::string_view heading_of(Command::Task task) {
  constexpr std::array<std::string_view, 5> headings = {
      "From a file to pointings", "Analysing an attitude", "Making a better attitude",
      "Keeping an archive", "Other tools"};
  return headings.at(static_cast<std::size_t>(task));
}

std::vector<Option> general_options() {
  using Text = const std::string&;
  // main() reads --json before anything else, so that a wrong call is answered in JSON too.
  return {{"--json", "", "Print one JSON document on standard output", [](Text) {},
           Option::Count::none},
          {"--quiet", "", "Leave out the summary, but not the results or the warnings",
           [](Text) { leave_out_summaries(); }, Option::Count::none},
          {"--explain", "", "Give each warning in full, with its cause and cure",
           [](Text) { explain_warnings(); }, Option::Count::none},
          {"--silence", "CODE,...", "Hide the warnings that end with these codes",
           [](Text text) {
             for (const std::string& code : detail::split(text, ',')) silence_warnings(code);
           },
           Option::Count::any}};
}

std::vector<Option> listed_options_of(Command& command) {
  std::vector<Option> all = command.options();
  std::erase_if(all, [](const Option& option) { return option.group.empty(); });
  return all;
}

std::vector<Option> all_options_of(Command& command) {
  std::vector<Option> all = listed_options_of(command);
  detail::append(all, general_options());
  return all;
}

}  // namespace attitude::pipeline
