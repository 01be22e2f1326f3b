"""List how every C++ source is compiled, for the checks that parse them all."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def configure_everything(build: Path, options: dict[str, str]) -> list[dict[str, str]]:
    """Configure every target in `build`, with further CMake options, and return its commands."""
    options = options | {
        "ATTITUDE_BUILD_TESTS": "ON",
        "ATTITUDE_BUILD_BENCHMARKS": "ON",
        "ATTITUDE_BUILD_FUZZER": "ON",
        "ATTITUDE_BUILD_PYTHON": "ON",
        "ATTITUDE_PYTHON": sys.executable,
    }
    configure = ["cmake", "--preset", "release", "-B", str(build)]
    configure += [f"-D{name}={value}" for name, value in options.items()]
    subprocess.run(configure, check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
    entries: list[dict[str, str]] = json.loads((build / "compile_commands.json").read_text())
    return entries
