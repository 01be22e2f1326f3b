"""The longest wait for a signal in Python calls. Usage: aspect_python.py FOLDER FILE_A FILE_B"""

import gzip
import signal
import sys
import time
import warnings
from pathlib import Path

import libattitude
import numpy as np

ROWS = 10_000_000


def measure(label, call):
    """A timer sends a signal every 10 ms, and its handler notes when Python gets to run it."""
    seen = [time.perf_counter()]
    signal.signal(signal.SIGALRM, lambda *_: seen.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    result = call()
    signal.setitimer(signal.ITIMER_REAL, 0)
    seen.append(time.perf_counter())
    print(f"  {label:48}{seen[-1] - seen[0]:6.2f}{np.diff(seen).max():6.2f}")
    return result


def main(folder, path_a, path_b):
    warnings.simplefilter("ignore")
    a = measure("load, 2 million rows of FITS", lambda: libattitude.load(path_a))
    b = libattitude.load(path_b)
    measure("compare, 2 million rows each", lambda: libattitude.compare(a, b))
    aem, packed = folder / "a.aem", folder / "a.fits.gz"
    measure("write_product, 2 million rows of an AEM", lambda: a.write_product(aem))
    measure("load, that AEM", lambda: libattitude.load(aem))
    aem.unlink()
    packed.write_bytes(gzip.compress(path_a.read_bytes(), 1))
    measure("load, 2 million rows of gzipped FITS", lambda: libattitude.load(packed))
    packed.unlink()

    times = np.arange(float(ROWS))
    halves = np.radians(15 * times)
    quaternions = np.column_stack([np.outer(np.sin(halves), [0.8, 0, 0.6]), np.cos(halves)])
    order = np.random.default_rng(1).permutation(ROWS)
    shuffled, their_quaternions = times[order], quaternions[order]
    options = {"profile": "chandra", "method": "spline"}
    measure(
        "Track, 10 million shuffled samples",
        lambda: libattitude.Track(shuffled, their_quaternions, **options),
    )
    track = measure("Track, in order", lambda: libattitude.Track(times, quaternions, **options))
    shuffled += 0.5
    measure("evaluate, 10 million shuffled times", lambda: track.evaluate(shuffled, "ra", "errors"))
    measure("off_axis_angles", lambda: track.off_axis_angles(shuffled, (0, 0)))
    for name in "mean_pointing", "find_spin", "find_segments", "dwell_map", "quality":
        measure(name, getattr(track, name))
    measure("good_times", lambda: track.good_times(target=(0, 0), max_off_axis=3600))
    measure(
        "write_product, 10 million rows of FITS", lambda: track.write_product(folder / "p.fits")
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
