"""Run the benchmarks and print ratios. Usage: run.py BIN_FOLDER [NAME...]"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import samples  # noqa: E402
from archive import archive  # noqa: E402


def kernels(folder):
    command = [folder / "kernel_benchmark", "--benchmark_format=json", "--benchmark_repetitions=3"]
    best = {}
    for run in json.loads(subprocess.check_output(command))["benchmarks"]:
        if run["run_type"] == "iteration":
            best[run["name"]] = min(best.get(run["name"], np.inf), run["real_time"] / 2e6)
    print("Quaternion, matrix and angles at 2 million sorted times, one thread")
    for name, nanoseconds in best.items():
        print(f"  {name:8}{nanoseconds:6.1f} ns a time {best['Eigen'] / nanoseconds:5.1f}x Eigen")


def memory(folder):
    print("Peak memory of attitude process, against 64 MiB + 100 bytes a sample")
    count = 4_000_000
    times = np.arange(count) / 4
    with tempfile.TemporaryDirectory() as scratch:

        def file(name, times):
            return [samples.mission("fermi-lat", f"{scratch}/{name}.fits", times)]

        whole, small = file("whole", times), file("small", times[:1001])
        mixed = np.random.default_rng(1).permutation(times)
        for label, size, args in [
            ("4 million samples", count, whole),
            (
                "the same, shuffled into two files",
                count,
                file("a", mixed[9:]) + file("b", mixed[:9]),
            ),
            ("1,001 samples to 10 million rows", 1001, small + ["--step", "0.000025"]),
        ]:
            # GNU time starts the program afresh; a child of this process would share its memory.
            command = ["time", "-f", "%M", folder / "attitude", "process", *args, "--overwrite"]
            command += ["-o", f"{scratch}/out.fits"]
            result = subprocess.run(command, capture_output=True, text=True, check=True)
            peak, limit = int(result.stderr.split()[-1]) * 1024, 64 * 2**20 + 100 * size
            print(f"  {label:36}{peak / 2**20:6.0f} MiB {peak / limit:5.2f} of the limit")


def python(folder):
    sys.stdout.flush()
    environment = {**os.environ, "PYTHONPATH": str(folder.parent / "python")}
    command = [sys.executable, Path(__file__).with_name("python.py")]
    subprocess.run(command, env=environment, check=True)


if __name__ == "__main__":
    every = {"kernels": kernels, "memory": memory, "python": python, "archive": archive}
    for name in sys.argv[2:] or every:
        every[name](Path(sys.argv[1]))
