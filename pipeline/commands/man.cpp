#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "attitude/core/version.hpp"
#include "base/wording.hpp"
#include "cli/catalogue.hpp"
#include "cli/console.hpp"

namespace attitude::pipeline {
namespace {

// Text as the man macros take it. The \& keeps a line that starts with a dot from being a request.
std::string roff(std::string_view plain) {
  std::string text(plain);
  replace_all(text, "\\", "\\e");
  replace_all(text, "-", "\\-");
  replace_all(text, "'", "\\(aq");
  replace_all(text, "\"", "\\(dq");
  return text.starts_with('.') ? "\\&" + text : text;
}

std::string man_entry(const Option& option) {
  std::string names = option.names;
  replace_all(names, ",", ", ");
  const bool has_value = names.starts_with('-') && !option.value.empty();
  return fmt::format(".TP\n\\fB{}\\fR{}\n{}\n", roff(names),
                     has_value ? " \\fI" + roff(option.value) + "\\fR" : "", roff(option.help));
}

// The groups of options that several commands share, each of which the page gives once.
class SharedGroups {
 public:
  void add(const Option& option) {
    auto group = std::ranges::find(groups_, option.group, &Group::first);
    if (group == groups_.end()) group = groups_.insert(group, {option.group, ""});
    if (listed_.insert(option.group + option.names).second) group->second += man_entry(option);
  }

  std::string text() const {
    std::string all;
    for (const auto& [name, entries] : groups_)
      all += fmt::format(".SS {}\n{}", roff(name), entries);
    return all;
  }

 private:
  using Group = std::pair<std::string, std::string>;
  std::vector<Group> groups_;
  std::set<std::string> listed_;
};

std::string man_section(Command& command, SharedGroups& shared) {
  const Command::Help help = command.help();
  std::string text = fmt::format(".SS attitude {}\n{}.\n", help.name, roff(help.summary));
  std::vector<std::string> groups;
  for (const Option& option : listed_options_of(command)) {
    if (option.group == Option().group) {
      text += man_entry(option);
      continue;
    }
    shared.add(option);
    if (std::ranges::count(groups, option.group) == 0) groups.push_back(option.group);
  }
  if (!groups.empty())
    text += fmt::format(".PP\nIt also takes these groups of options: {}.\n",
                        roff(detail::join(groups, "; ")));
  text += ".PP\n.EX\n";
  for (const std::string& example : help.examples) text += "attitude " + roff(example) + "\n";
  return text + ".EE\n";
}

std::string man_page() {
  std::string text = fmt::format(
      ".TH ATTITUDE 1 \"\" \"attitude {}\"\n.SH NAME\nattitude \\- {}\n.SH SYNOPSIS\n.B attitude\n"
      ".I COMMAND\n[\\fIOPTIONS\\fR] [\\fIFILE\\fR...]\n.SH DESCRIPTION\n{}\n.PP\nEvery command "
      "takes "
      "these options.\n",
      version(), roff(program_summary), roff(note_on_units));
  for (const Option& option : general_options()) text += man_entry(option);
  SharedGroups shared;
  std::string_view heading;
  for (const std::unique_ptr<Command>& command : all_commands()) {
    if (heading != heading_of(command->task())) {
      heading = heading_of(command->task());
      text += fmt::format(".SH {}\n", detail::to_upper(heading));
    }
    text += man_section(*command, shared);
  }
  return text + ".SH GROUPS OF OPTIONS\n" + shared.text() +
         ".SH EXIT STATUS\n.TP\n0\nDone.\n.TP\n1\nFailed; the output was not written.\n"
         ".TP\n2\nA wrong call or configuration.\n.TP\n3\nDone, but a person must look.\n"
         ".SH SEE ALSO\nThe manual, which is installed in share/doc/attitude.\n";
}

class Man : public Command {
 public:
  Task task() const override { return Task::other; }
  Help help() const override { return {"man", "Print the man page", {"man | man -l -"}}; }
  std::vector<Option> options() override { return {}; }

  Exit run(bool json) override {
    json ? print_json({{"text", man_page()}}) : print(man_page());
    return Exit::done;
  }
};

}  // namespace

std::unique_ptr<Command> man_command() { return std::make_unique<Man>(); }

}  // namespace attitude::pipeline
