#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/io/profile.hpp"
#include "base/wording.hpp"
#include "cli/catalogue.hpp"
#include "cli/console.hpp"

namespace attitude::pipeline {
namespace {

// One spelling of an option, and what may follow it.
struct CompletedFlag {
  std::string name;
  std::string help;
  bool has_value = false;
  bool takes_file = false;
  std::string choices;  // With spaces between them.
};

std::string choices_of(const Option& option) {
  if (option.names == "--silence") return detail::join(warning_codes(), " ");
  std::vector<std::string> words = detail::split(option.value, '|');
  // Words in capitals stand for something, and dots for more.
  std::erase_if(words, [](const std::string& word) {
    return word == detail::to_upper(word) || word.find_first_of(",. ") != std::string::npos;
  });
  if (option.names == "--profile") {
    for (const Profile& profile : Profile::built_in()) words.emplace_back(profile.name());
  }
  return detail::join(words, " ");
}

std::vector<CompletedFlag> flags_of(Command& command) {
  std::vector<CompletedFlag> flags;
  for (const Option& option : all_options_of(command)) {
    if (!option.names.starts_with('-')) continue;
    const bool takes_file =
        option.value == Option::output_file || option.value.find("FILE") != std::string::npos;
    for (const std::string& name : detail::split(option.names, ','))
      flags.push_back(
          {name, option.help, option.count != Option::Count::none, takes_file, choices_of(option)});
  }
  flags.push_back({"--help", "Print the help"});
  return flags;
}

// For the inside of single quotes. `escaped` are the further characters that need a backslash.
std::string within_quotes(std::string text, std::string_view escaped = "") {
  for (const char c : escaped) replace_all(text, {c}, {'\\', c});
  replace_all(text, "'", R"('\'')");
  return text;
}

std::string bash_completion() {
  std::string names = "--help --version";
  std::string cases;
  for (const std::unique_ptr<Command>& command : all_commands()) {
    const std::string name = command->help().name;
    names += " " + name;
    std::string flags;
    for (const CompletedFlag& flag : flags_of(*command)) {
      flags += " " + flag.name;
      if (!flag.choices.empty())
        cases += fmt::format("    '{} {} '*) words='{}' ;;\n", name, flag.name, flag.choices);
    }
    cases += fmt::format("    '{} '*' -'*) words='{}' ;;\n", name, flags.substr(1));
  }
  return fmt::format(R"sh(_attitude() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  ((COMP_CWORD == 1)) && words='{}'
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} $word" in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _attitude attitude
)sh",
                     names, cases);
}

std::string zsh_completion() {
  std::string names;
  std::string cases;
  for (const std::unique_ptr<Command>& command : all_commands()) {
    const Command::Help help = command->help();
    names += fmt::format("      '{}:{}'\n", help.name, within_quotes(help.summary));
    cases += fmt::format("    {}) _arguments \\\n", help.name);
    for (const CompletedFlag& flag : flags_of(*command)) {
      const std::string action = !flag.choices.empty() ? "(" + flag.choices + ")"
                                 : flag.takes_file     ? "_files"
                                                       : " ";
      cases += fmt::format("      '*{}[{}]{}' \\\n", flag.name, within_quotes(flag.help, "[]"),
                           flag.has_value ? ":value:" + action : "");
    }
    cases += "      '*:file:_files' ;;\n";
  }
  return fmt::format(R"sh(#compdef attitude
_attitude() {{
  if ((CURRENT == 2)); then
    local -a names=(
{}    )
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}
if [[ $funcstack[1] == _attitude ]]; then _attitude "$@"; else compdef _attitude attitude; fi
)sh",
                     names, cases);
}

std::string fish_completion() {
  std::string text;
  for (const std::unique_ptr<Command>& command : all_commands()) {
    const Command::Help help = command->help();
    text += fmt::format("complete -c attitude -n __fish_use_subcommand -f -a {} -d '{}'\n",
                        help.name, within_quotes(help.summary));
    for (const CompletedFlag& flag : flags_of(*command)) {
      const bool is_long = flag.name.starts_with("--");
      text += fmt::format(
          "complete -c attitude -n '__fish_seen_subcommand_from {}' -{} {}{}{} -d '{}'\n",
          help.name, is_long ? 'l' : 's', flag.name.substr(is_long ? 2 : 1),
          !flag.has_value   ? ""
          : flag.takes_file ? " -r"
                            : " -x",
          flag.choices.empty() ? "" : " -a '" + flag.choices + "'", within_quotes(flag.help));
    }
  }
  return text;
}

class Completion : public Command {
 public:
  Task task() const override { return Task::other; }
  Help help() const override {
    return {"completion",
            "Print the script with which a shell completes commands and options",
            {"completion bash > ~/.local/share/bash-completion/completions/attitude",
             "completion fish | source"}};
  }

  std::vector<Option> options() override {
    return {{"SHELL", "bash|zsh|fish", "The shell",
             [this](const std::string& text) {
               shell_ = detail::choose(text, {"bash", "zsh", "fish"}, "a shell");
             },
             Option::Count::required}};
  }

  Exit run(bool json) override {
    const std::string text =
        std::array{bash_completion, zsh_completion, fish_completion}.at(shell_)();
    json ? print_json({{"text", text}}) : print(text);
    return Exit::done;
  }

 private:
  std::size_t shell_ = 0;
};

}  // namespace

std::unique_ptr<Command> completion_command() { return std::make_unique<Completion>(); }

}  // namespace attitude::pipeline
