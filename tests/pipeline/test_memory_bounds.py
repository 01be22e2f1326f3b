"""The bound on memory, 64 MiB plus 100 bytes a sample, on the inputs that come nearest to it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import HUNG_SECONDS, PROGRAM, run

pytestmark = pytest.mark.skipif(
    bool(os.environ.get("ATTITUDE_SANITIZERS")), reason="a sanitizer takes memory of its own"
)

# A child's peak starts from the memory of its parent, so a bare interpreter starts the program.
LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""
RSS_UNIT = 1 if sys.platform == "darwin" else 1024
# Pairs of samples with a gap after each. About 300 more bytes a gap would exceed the bound.
PAIRS = 300_000
GAPS = "--max-gap", "2"


def within_bound(sample_count, *args):
    """Runs the program, checks its peak, and returns what it printed."""
    # Each thread has buffers of its own, so their number must not depend on the machine.
    command = [sys.executable, "-S", "-c", LAUNCHER, PROGRAM, *args, "--threads", "2"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=HUNG_SECONDS)
    assert result.returncode == 0, result.stderr
    peak = RSS_UNIT * int(result.stderr.split()[-1])
    assert 0 < peak <= 64 * 2**20 + 100 * sample_count
    return result.stdout


def slow_turn(path, times):
    return samples.plain(path, 7e8 + times, samples.attitude(times / 100).as_quat())


def pair_times(pairs):
    return (5.0 * np.arange(pairs)[:, None] + [0.0, 1.0]).ravel()


@pytest.fixture(scope="module")
def gappy(tmp_path_factory):
    return slow_turn(tmp_path_factory.mktemp("gappy") / "in.fits", pair_times(PAIRS))


@pytest.mark.parametrize("output", ["out.fits", "out.aem", "out.bc", "out.a"])
def test_many_gaps(gappy, output):
    assert f"in {PAIRS} spans" in within_bound(2 * PAIRS, "process", gappy, *GAPS, "-o", output)
    Path(output).unlink()


def test_many_gaps_listed_in_json(gappy):
    text = within_bound(2 * PAIRS, "process", gappy, *GAPS, "-o", "out.fits", "--json")
    listed = [(gti["start"], gti["stop"]) for gti in json.loads(text)["gtis"]]
    assert np.array_equal(np.ravel(listed), 7e8 + pair_times(PAIRS))


def test_an_aem_of_many_segments():
    pairs = 100_000  # A kilobyte kept for each segment would exceed the bound.
    times = pair_times(pairs)
    run("process", slow_turn("in.fits", times), *GAPS, "-o", "many.aem")
    within_bound(len(times), "process", "many.aem", "-o", "back.fits")
    Path("many.aem").unlink()
    gtis = fits.getdata("back.fits", "GTI")
    found = np.column_stack([gtis["START"], gtis["STOP"]]).ravel()
    assert np.abs(found - (7e8 + times)).max() < 1e-6


def test_compare():
    times = np.arange(1_000_000.0)
    files = slow_turn("a.fits", times), slow_turn("b.fits", times + 0.5)
    within_bound(2 * len(times), "compare", *files)
