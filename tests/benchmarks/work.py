"""The work that every contender of the kernel benchmark gets, as files of doubles."""

import json
import time
from pathlib import Path

import numpy as np

SAMPLES, TIMES, CHECKED = 200_000, 2_000_000, 97  # Every 97th answer is compared.


def angles(times):
    """Intrinsic ZYX, in radians."""
    return np.column_stack([0.002 * times, np.sin(0.001 * times), 0.0007 * times])


def make(folder):
    from scipy.spatial.transform import Rotation

    random = np.random.default_rng(1)
    uneven = np.cumsum(random.uniform(0.5, 1.5, SAMPLES))
    even = np.arange(SAMPLES, dtype=float)
    shuffled = random.uniform(uneven[0], uneven[-1], TIMES)
    arrays = {"uneven": uneven, "even": even, "shuffled": shuffled, "sorted": np.sort(shuffled)}
    arrays["grid"] = np.arange(TIMES) / 10.0001
    for name in "uneven", "even":
        arrays[f"{name}_q"] = Rotation.from_euler("ZYX", angles(arrays[name])).as_quat()
    for name, values in arrays.items():
        values.tofile(Path(folder) / name)


def read(folder, name):
    values = np.fromfile(Path(folder) / name)
    return values.reshape(-1, 4) if name.endswith("_q") else values


def contend(folder, jobs, repeat):
    """Times each job, keeps some of its answers, and prints nanoseconds a time as JSON.

    A job is a call, and what makes its results quaternions, then matrices, RA, Dec and roll.
    """
    found = {}
    for name, (job, as_ours) in jobs.items():
        seconds = []
        for _ in range(repeat):
            results = None  # Freeing the last ones is not timed.
            start = time.perf_counter()
            results = job()
            seconds.append(time.perf_counter() - start)
        columns = [np.reshape(c, (TIMES, -1))[::CHECKED] for c in as_ours(results)]
        np.hstack(columns).tofile(Path(folder) / f"answer {name}")
        found[name] = min(seconds) / TIMES * 1e9
    print(json.dumps(found))
