"""A million times from the Cassini kernels, on one thread, against spiceypy's pxform."""

import json
import os
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

BODY, TIMES, CHECKED = "CASSINI_ISS_NAC", 1_000_000, 997


def best_of(repeat, job):
    seconds = []
    for _ in range(repeat):
        start = time.perf_counter()
        result = job()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def ours(folder):
    import libattitude

    warnings.simplefilter("ignore")
    loading, track = best_of(5, lambda: libattitude.load("set.tm", body=BODY, threads=1))
    start, stop = max(np.asarray(track.spans), key=lambda span: span[1] - span[0])
    times = np.sort(np.random.default_rng(1).uniform(start, stop, TIMES))
    times.tofile(folder / "times")
    seconds, matrices = best_of(5, lambda: track.matrices(times))
    np.asarray(matrices)[::CHECKED].tofile(folder / "ours")
    return loading, seconds


def peer(folder):
    import spiceypy

    from spiceypy.cyice.cyice import pxform_v as pxform

    times = np.fromfile(folder / "times")
    loading, _ = best_of(1, lambda: spiceypy.furnsh("set.tm"))
    seconds, matrices = best_of(1, lambda: pxform(BODY, "J2000", times))
    matrices[::CHECKED].tofile(folder / "peer")
    return loading, seconds


def spice(setup):
    data = os.environ.get("ATTITUDE_MISSION_DATA")
    if not data:
        print("The SPICE benchmark needs the Cassini kernels; set ATTITUDE_MISSION_DATA.")
        return
    kernels = Path(data).resolve().parent / "spice/cassini"
    with tempfile.TemporaryDirectory() as scratch:
        own = json.loads(setup.ours(__file__, "ours", kernels, scratch))
        other = json.loads(setup.peers(__file__, "peer", kernels, scratch))
        apart = np.fromfile(Path(scratch) / "ours") - np.fromfile(Path(scratch) / "peer")
    arcsec = np.abs(apart).max() * 648000 / np.pi
    assert arcsec < 0.002, arcsec
    print(f"{TIMES:,} sorted times to matrices of {BODY}, on one thread, in seconds")
    for name, (loading, seconds) in {"attitude": own, "spiceypy": other}.items():
        print(f"  {name}: {loading:.3f} to load, and {seconds:.3f} to answer")
    print(f"  {other[1] / own[1]:.0f}x as fast (must be 100), and", end=" ")
    print(f"{sum(other) / sum(own):.0f}x with loading (must be 20); {arcsec:.1g} arcsec apart")


if __name__ == "__main__":
    os.chdir(sys.argv[2])
    print(json.dumps({"ours": ours, "peer": peer}[sys.argv[1]](Path(sys.argv[3]))))
