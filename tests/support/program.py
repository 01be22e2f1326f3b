"""Running the program as a user does, and reading what it wrote with astropy."""

import json
import os
import resource
import shutil
import subprocess
from pathlib import Path

import pytest
from astropy.io import fits

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("ATTITUDE_BIN", ROOT / "build" / "bin"))
PROGRAM = BIN / "attitude"
SAMPLE = ROOT / "data" / "sample.fits"
HUNG_SECONDS = 3000 if os.environ.get("ATTITUDE_SANITIZERS") else 300


def run(*args, code=0, **options):
    command = [PROGRAM, *map(str, args)]
    defaults = {"capture_output": True, "text": True, "errors": "replace", "timeout": HUNG_SECONDS}
    result = subprocess.run(command, **(defaults | options))
    assert code is None or result.returncode == code, result.stderr
    return result


def capped(*args):
    """With 20 s of processor time and 512 MiB of data. A sanitizer needs more of both."""

    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        resource.setrlimit(resource.RLIMIT_DATA, (2**29, 2**29))

    return run(
        *args, code=None, preexec_fn=None if os.environ.get("ATTITUDE_SANITIZERS") else limit
    )


def run_json(*args, code=0):
    return json.loads(run(*args, "--json", code=code).stdout)


def refusal(*args, code=1):
    """The message with which `process` fails, having written nothing."""
    before = set(os.listdir())
    message = run("process", *args, "-o", "refused.fits", code=code).stderr
    assert set(os.listdir()) == before
    return message


def at(path, *times, options=()):
    return run_json("at", path, *(f"--time={time}" for time in times), *options)


class Product:
    """The result of `attitude process ARGS`."""

    def __init__(self, *args, path="product.fits"):
        result = run("process", *args, "-o", path, "--overwrite", "--json", "--explain")
        self.path = path
        self.summary = json.loads(result.stdout)
        self.warnings = result.stderr
        with fits.open(path, memmap=False) as hdus:
            self.rows = hdus["ATTITUDE"].data
            self.header = hdus["ATTITUDE"].header
            self.gtis = [tuple(row) for row in hdus["GTI"].data]
            self.provenance = {(s, k): v for s, k, v in hdus["PROVENANCE"].data}

    def flagged(self, name):
        [bit] = [int(key[4:]) for key, value in self.header["FLAG*"].items() if value == name]
        return self.rows["FLAGS"] >> bit & 1 == 1


def verify(path):
    """astropy finds the file and its checksums right, and fitsverify has no warning."""
    with fits.open(path) as hdus:
        hdus.verify("exception")
        assert all(h.verify_checksum() == 1 and h.verify_datasum() == 1 for h in hdus)
    if not shutil.which("fitsverify"):
        pytest.skip("fitsverify is not installed")
    result = subprocess.run(["fitsverify", path], capture_output=True, text=True)
    assert "found 0 warning(s) and 0 error(s)" in result.stdout, result.stdout


def mission_file(name):
    folder = os.environ.get("ATTITUDE_MISSION_DATA")
    if not folder:
        pytest.skip("ATTITUDE_MISSION_DATA is not set")
    path = Path(folder) / name
    assert path.is_file(), f"{path} is missing"
    return path


def write_times(times, path="times.txt"):
    Path(path).write_text("".join(f"{float(time)!r}\n" for time in times))
    return path
