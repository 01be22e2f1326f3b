"""The names that users can rely on, as a set of lines, and the callers of a release."""

import inspect
import os
import re
import subprocess
import sys

from program import BIN, ROOT, run, run_json


def keys_of(document, path):
    if isinstance(document, list):
        return {key for item in document for key in keys_of(item, path)}
    if not isinstance(document, dict):
        return set()
    names = {f"{path}.{key}": value for key, value in document.items()}
    return names.keys() | {key for name, value in names.items() for key in keys_of(value, name)}


def program_names():
    """In a copy of a release's folder."""
    names = set()
    for command in re.findall(r"^  (\w+)  ", run("--help").stdout, re.M):
        flags = re.findall(r"^  (?:-\w,)?(--[\w-]+)", run(command, "--help").stdout, re.M)
        names |= {f"flag {command} {flag}" for flag in flags}
    source, output = "telemetry.fits", ["-o", "scratch", "--overwrite"]
    for call in [
        *([command, source, *output] for command in ("process", "gti", "dwell", "report")),
        *([command, source] for command in ("inspect", "aspect")),
        ["at", source, "--time=699926500", "--target=1,2"],
        ["events", "product.fits", "--attitude", source, *output],
        ["compare", source, "product.fits"],
        ["verify", "product.fits"],
        ["reprocess", "nightly.toml", "--all"],
        ["status", "nightly.toml"],
    ]:
        names |= keys_of(run_json(*call), f"json {call[0]}")
    keys = re.findall(r"^#?(\w+) =", (ROOT / "config" / "nightly.toml").read_text(), re.M)
    return names | {f"configuration {key}" for key in keys}


def python_names():
    import libattitude

    names = set()
    for name in libattitude.__all__:
        thing = getattr(libattitude, name)
        members = {name: thing}
        for owner in getattr(thing, "__mro__", ()):
            if owner.__module__.startswith("libattitude"):
                public = [*vars(owner), *getattr(owner, "__annotations__", ())]
                members |= {f"{name}.{m}": getattr(thing, m, None) for m in public if m[0] != "_"}
        for path, member in members.items():
            names.add(f"python {path}")
            code = member.__init__ if inspect.isclass(member) else member
            if inspect.isfunction(code) or inspect.ismethod(code):
                parameters = inspect.signature(code).parameters
                names |= {f"python {path}({p})" for p in parameters if p[0] != "_" and p != "self"}
    return names


def output_of(caller, version):
    command = {
        "caller.sh": ["sh", "caller.sh"],
        "caller.py": [sys.executable, "-W", "ignore", "caller.py"],
        "caller.cpp": [BIN / f"caller_{version}"],
    }[caller]
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.check_output(command, env=environment, text=True)
