"""Us and the peers on the same times, with their answers compared."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import work

HERE = Path(__file__).parent
# Label, our job, the other's, the least ratio and the aim.
ROWS = [
    ("Sorted, against SciPy", "sorted", "SciPy sorted", 50, 100),
    ("The same, into existing arrays", "sorted into", "SciPy sorted", 50, 100),
    ("Pointing, against SciPy", "pointing", "SciPy pointing", 45, 80),
    ("Sorted, against an Eigen loop", "sorted", "Eigen sorted", 6, 10),
    ("Quaternions, even, against ducc0", "even", "ducc0 even", 3, 6),
    ("Quaternions, against quaternion", "quaternions", "quaternion quaternions", None, None),
    ("Random order, against SciPy", "shuffled", "SciPy shuffled", 10, 25),
    ("Spline, against RotationSpline", "spline", "SciPy spline", 15, 40),
    ("Adaptive, against RotationSpline", "adaptive", "SciPy spline", 15, 40),
    ("Two threads against one", "threads", "{} sorted", 1.6, 1.9),
]
ONLY_FROM_PYTHON = "sorted into", "pointing"
# Sorted times also meet their goal within this factor of only clearing the results.
OVER_CLEARING = 1.5


def verdict(ratio, least, aim):
    if least is None:
        return ""
    words = "meets the aim" if ratio >= aim else "meets" if ratio >= least else "MISSES"
    return f"{words} ({least:g}, aim {aim:g})"


def check(folder, ours, theirs):
    a, b = (
        work.read(folder, f"answer {name}").reshape(-(-work.TIMES // work.CHECKED), -1)
        for name in (ours, theirs)
    )
    if "pointing" not in theirs:
        b[:, :4] *= np.sign((a[:, :4] * b[:, :4]).sum(axis=1, keepdims=True))
    limit = 1e-9
    if "spline" in theirs:  # They are different curves through the samples, most so at the ends.
        a, b, limit = a[2:-2], b[2:-2], 1e-8
    if not np.abs((a - b + 180) % 360 - 180).max() < limit:
        sys.exit(f"{ours} and {theirs} disagree")


def kernels(setup):
    with tempfile.TemporaryDirectory() as folder:
        work.make(folder)
        command = [setup.bin / "kernel_benchmark", folder, "--benchmark_format=json"]
        command += ["--benchmark_repetitions=5", "--benchmark_enable_random_interleaving=true"]
        best = {}
        # A shared machine changes its pace, so the contenders take turns and each keeps its best.
        for _ in range(3):
            runs = json.loads(subprocess.check_output(command))["benchmarks"]
            found = [
                (run["name"].split("/")[0], run["real_time"] / work.TIMES)
                for run in runs
                if run["run_type"] == "iteration"
            ]
            found += json.loads(setup.ours(HERE / "kernels_python.py", folder)).items()
            found += json.loads(setup.peers(HERE / "kernels_peers.py", folder)).items()
            for name, nanoseconds in found:
                best[name] = min(best.get(name, np.inf), nanoseconds)

        print("200,000 samples and 2 million times; nanoseconds a time, and the ratio")
        for label, job, other, least, aim in ROWS:
            for side in "C++", "Python":
                ours, theirs = f"{side} {job}", other.format(side)
                if side == "C++" and job in ONLY_FROM_PYTHON:
                    continue
                if side == "Python" and "Eigen" in theirs:
                    continue
                check(folder, ours, theirs)
                ratio = best[theirs] / best[ours]
                figures = f"{best[ours]:6.1f}{best[theirs]:8.1f}{ratio:8.2f}x"
                words = verdict(ratio, least, aim)
                is_bound = theirs == "SciPy sorted" and best[ours] <= OVER_CLEARING * best["memset"]
                if is_bound and ratio < least:
                    words = f"meets (within {OVER_CLEARING:g} of clearing the results)"
                print(f"  {label:34}{side:7}{figures}  {words}")
        print(f"  {'Only clearing the results':34}{'C++':7}{best['memset']:6.1f}")
        sides = ("C++", "Python", "SciPy", "Eigen")
        for name in sorted((n for n in best if n.endswith("sorted")), key=best.get):
            if not name.startswith(sides):
                check(folder, name, "SciPy sorted")
                figures = f"{best[name]:6.1f}{best['Eigen sorted']:8.1f}"
                label = f"{name.split()[0]}, against the Eigen loop"
                print(f"  {label:34}{'C++':7}{figures}{best['Eigen sorted'] / best[name]:8.2f}x")
