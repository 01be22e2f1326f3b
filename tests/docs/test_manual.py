"""The examples in the README and the manual are run, and must print what they show.

A `console` block holds commands after "$ " and their output, in which "..." stands for any text.
A command must exit with 0, unless it ends in a comment such as "# exits with 2".
A block whose first line is a comment with only a file name is first saved under that name.
A `cpp` block is a whole program, and the `text` block after it is its output.
The `python` blocks of a page share their names, and a `text` block after one is what it prints.
"""

import contextlib
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from program import BIN, ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.S | re.M)


def save_if_named(text):
    if name := re.match(r"# ([\w-]+\.\w+)\n", text):
        Path(name.group(1)).write_text(text)


def matches(expected, output):
    pattern = ".*".join(re.escape(part) for part in re.split(r"\.\.\.\n?", expected))
    return re.fullmatch(pattern, output, re.S)


def check(command, expected):
    folders = BIN, Path(sys.executable).parent, os.environ["PATH"]
    environment = {**os.environ, "PATH": os.pathsep.join(map(str, folders))}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    result = subprocess.run(["bash", "-eo", "pipefail", "-c", command], env=environment, **options)
    assert matches(expected, result.stdout), f"$ {command}\n{result.stdout}"
    stated = re.search(r"# exits with (\d+)$", command)
    assert result.returncode == (int(stated[1]) if stated else 0), f"$ {command}\n{result.stdout}"


@pytest.mark.parametrize(
    "command",
    ["attitude inspect absent.fits", "false | cat", "false; true", "true  # exits with 1"],
)
def test_an_example_with_another_exit_code_fails(command):
    with pytest.raises(AssertionError):
        check(command, "...")


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {"console", "cpp"} & {language for language, _ in blocks(page)}],
    ids=lambda page: page.name,
)
def test_examples(page):
    os.symlink(ROOT / "data", "data")
    found = blocks(page)
    programs = 0
    for position, (language, text) in enumerate(found):
        save_if_named(text)
        if language == "cpp":
            programs += 1
            assert found[position + 1][0] == "text"
            check(f"example_{page.stem}_{programs}", found[position + 1][1])
        if language == "console":
            for step in re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.M)[1:]:
                check(*step.split("\n", 1))


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "python" in dict(blocks(page))], ids=lambda page: page.name
)
def test_python_examples(page):
    if not (BIN.parent / "python").is_dir():
        pytest.skip("this build has no Python package")
    os.symlink(ROOT / "data", "data")
    found = blocks(page)
    names = {}
    for (language, text), following in zip(found, [*found[1:], ("", "")]):
        save_if_named(text)
        if language == "python":
            with contextlib.redirect_stdout(io.StringIO()) as output:
                exec(text, names)
            expected = following[1] if following[0] == "text" else ""
            assert matches(expected, output.getvalue()), f"{text}\n{output.getvalue()}"


def anchors_in(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)
    headings = re.findall(r"^#+ (.*)", prose, re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
        target = page.parent / link if link else page
        assert target.exists(), link
        assert not anchor or anchors_in(target).count(anchor) == 1, f"{link}#{anchor}"


def test_the_readme_lists_every_page():
    listed = re.findall(r"\(docs/([\w-]+\.md)\)", PAGES[0].read_text().split("## Manual")[1])
    assert sorted(listed) == [page.name for page in PAGES[1:]]


def flags_named_in(text):
    return set(re.findall(r"(?<![\w-])--\w[\w-]*", text))


def flags_of_settings():
    """Each key in the first column of the table of settings is a flag too."""
    cells = re.findall(r"^\| (`.+?) \|", (ROOT / "docs" / "profiles.md").read_text(), re.M)
    return {f"--{key.replace('_', '-')}" for key in re.findall(r"`(\w+)`", " ".join(cells))}


def flags_of_quantities():
    """Each name in the first column of the table of quantities has two limits."""
    table = (ROOT / "docs" / "orbits.md").read_text().split("\n## ")[1]
    cells = re.findall(r"^\| (`[a-z].+?) \|", table, re.M)
    names = [name.replace("_", "-") for name in re.findall(r"`(\w+)`", " ".join(cells))]
    return {f"--{end}-{name}" for name in names for end in ("min", "max")}


def test_a_longer_flag_does_not_stand_for_a_shorter():
    assert flags_named_in("`--steady-rate R`, or `steady`") == {"--steady-rate"}


def test_every_flag_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    commands = re.findall(r"^  (\w+) ", run("--help").stdout.split("Commands:")[1], re.M)
    helps = "".join(run(name, "--help").stdout for name in commands if name != "attitude")
    flags = set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", helps, re.M))
    assert "--step" in flags
    assert flags - flags_named_in(manual) - flags_of_settings() - flags_of_quantities() == set()
