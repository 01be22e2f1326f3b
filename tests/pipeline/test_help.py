"""The help, the man page and the completions, each read by the program that it is meant for."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from program import run


def commands():
    listing = run("--help").stdout.split("Commands:")[1].split("Examples:")[0]
    return re.findall(r"^  (\w+) ", listing, re.M)


def flags_of(command):
    return re.findall(r"^  (?:-\w,)?(--[\w-]+)", run(command, "--help").stdout, re.M)


def output_of(program, *arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    result = subprocess.run([program, *arguments], capture_output=True, text=True)
    assert result.returncode == 0 and result.stderr == "", result.stdout + result.stderr
    return result.stdout


def test_commands_are_grouped_and_common_options_come_first():
    assert re.search(r"\nKeeping an archive\n(  \w+ .*\n){6}\n", run("--help").stdout)
    flags = flags_of("process")
    order = ["--output", "--step", "--start", "--quiet", "--kernel", "--hdu"]
    assert [flag for flag in flags if flag in order] == order


def test_the_man_page_is_sound_and_has_every_flag():
    Path("attitude.1").write_text(run("man").stdout)
    assert output_of("mandoc", "-T", "lint", "-W", "error", "attitude.1") == ""
    text = re.sub(".\b", "", output_of("mandoc", "-T", "ascii", "-O", "width=500", "attitude.1"))
    for command in commands():
        assert f"attitude {command}\n" in text
        assert set(flags_of(command)) - {"--help"} <= set(re.findall(r"--[\w-]+", text))


def in_bash(line):
    words = " ".join(f"'{word}'" for word in line.split(" "))
    script = f". ./script; COMP_WORDS=({words}); COMP_CWORD={line.count(' ')}; _attitude"
    return output_of("bash", "-c", script + '; echo "${COMPREPLY[@]}"').split()


def in_fish(line):
    found = output_of("fish", "--no-config", "-c", f"source script; complete -C '{line}'")
    return [row.split("\t")[0] for row in found.splitlines()]


def in_zsh(line):
    """zsh completes only at a terminal, so one is made, and what it would offer is printed."""
    Path("setup").write_text(
        "autoload compinit; compinit -u -D; source ./script\n"
        'compadd() { if [[ " $* " == *" -"[OAD]" "* ]]; then builtin compadd "$@"; return; fi\n'
        '  local -a hits; builtin compadd -A hits "$@"; print -l -- $hits >> offered }\n'
        "leave() { zle complete-word; exit }; zle -N leave; bindkey '^I' leave\n"
    )
    Path("offered").write_text("")
    driver = f"zmodload zsh/zpty; zpty z zsh -f -i; zpty -w z '. ./setup'; zpty -w z $'{line}\\t'"
    output_of("zsh", "-f", "-c", driver + "; zpty -r z > /dev/null; true")
    return list(set(Path("offered").read_text().split()))


@pytest.mark.parametrize("shell, complete", [("bash", in_bash), ("fish", in_fish), ("zsh", in_zsh)])
def test_completions(shell, complete):
    Path("script").write_text(run("completion", shell).stdout)
    assert sorted(complete("attitude pr")) == ["process", "prune"]
    assert sorted(complete("attitude process in.fits --method s")) == ["slerp", "spline"]
    assert complete("attitude at --silence angles_") == ["angles_disagree"]
    assert sorted(complete("attitude gti --")) == sorted(flags_of("gti"))
