"""Check that every C++ source and every header compiles on its own.

The usual build joins sources into batches, where one file's includes can hide that another lacks
them. This parses each file alone, with no precompiled header, and generates no code. Arguments keep
only the files whose paths contain one of them.
"""

import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_database import ROOT, configure_everything

BUILD = ROOT / "build-includes"
FOLDERS = "libattitude", "pipeline", "tests"


def compile_commands() -> dict[Path, list[str]]:
    """Configure a build without batches, and return each source's compiler and flags."""
    options = {"CMAKE_UNITY_BUILD": "OFF", "CMAKE_DISABLE_PRECOMPILE_HEADERS": "ON"}
    commands = {}
    for entry in configure_everything(BUILD, options):
        words = shlex.split(entry["command"])
        commands[Path(entry["file"])] = words[: words.index("-o")]
    return commands


def first_header(source: Path, command: list[str]) -> Path | None:
    """Find the header that a source starts by including, which is thereby checked with it."""
    start = re.match(r'(?:\s|//.*\n)*#include "(.+?)"', source.read_text())
    if not start:
        return None
    folders = [source.parent, *(Path(word[2:]) for word in command if word.startswith("-I"))]
    paths = [(folder / start[1]).resolve() for folder in folders]
    return next((path for path in paths if path.is_file()), None)


def header_commands(sources: dict[Path, list[str]]) -> dict[Path, list[str]]:
    """Give each header the flags of the source that is nearest to it in the tree."""
    commands = {}
    for folder in FOLDERS:
        for header in (ROOT / folder).rglob("*.hpp"):
            nearest = max(sources, key=lambda source: len(os.path.commonpath([source, header])))
            commands[header] = sources[nearest]
    return commands


def compiles(path: Path, command: list[str]) -> bool:
    """Parse one file, and print any errors."""
    command = [*command, "-fsyntax-only", "-w", "-x", "c++", str(path)]
    result = subprocess.run(command, cwd=BUILD, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(f"{path.relative_to(ROOT)} does not compile alone:\n{result.stderr}", flush=True)
    return result.returncode == 0


def main() -> int:
    """Check them all."""
    sources = compile_commands()
    files = sources | header_commands(sources)
    if words := sys.argv[1:]:
        files = {p: c for p, c in files.items() if any(word in str(p) for word in words)}
    checked = {first_header(path, command) for path, command in files.items() if path in sources}
    files = {path: command for path, command in files.items() if path not in checked}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(compiles, files, files.values()))
    print(f"includes: {sum(results)} of {len(results)} files compile alone")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
