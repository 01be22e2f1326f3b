"""Aspect analysis and comparison against `process`, and how soon Ctrl-C acts in Python."""

import subprocess
from pathlib import Path

import numpy as np
import samples
from files import scratch_folder, telemetry
from scipy.spatial.transform import Rotation

SPIN_ROWS, COMPARED_ROWS = 1_000_000, 2_000_000


def spinner(path):
    """30 degrees a step, with the boresight 37 degrees from the axis and 0.3 arcsec of noise."""
    times = np.arange(float(SPIN_ROWS))
    noise = np.random.default_rng(1).normal(0, 0.3 / samples.ARCSEC, (SPIN_ROWS, 3))
    spin = Rotation.from_rotvec(np.outer(np.radians(30 * times), [0.8, 0, 0.6]))
    rotations = samples.FORMULAS["chandra"](100, 20, 0)[0] * spin * Rotation.from_rotvec(noise)
    return samples.plain(path, 7e8 + times, rotations.as_quat())


def aspect(setup):
    print("Seconds, processor seconds outside the system, both over those of the line marked 1.0x,")
    print("and peak memory as a share of 64 MiB plus 100 bytes a sample. The best of three runs.")
    with scratch_folder() as name:
        folder = Path(name)
        output = ["-o", folder / "out.fits", "--overwrite"]

        def measure(label, rows, base, *arguments):
            command = ["time", "-f", "%e %U %M", setup.bin / "attitude", *arguments]
            runs = []
            for _ in range(3):
                text = subprocess.run(command, capture_output=True, text=True, check=True).stderr
                runs.append([float(word) for word in text.split()[-3:]])
            seconds = np.min(runs, axis=0)[:2]
            ratios = seconds / (seconds if base is None else base)
            share = 1024 * np.max(runs, axis=0)[2] / (64 * 2**20 + 100 * rows)
            print(
                "  {:48}{:6.2f}{:6.2f}{:6.1f}x{:6.1f}x{:6.2f}".format(
                    label, *seconds, *ratios, share
                )
            )
            return seconds

        spin = spinner(folder / "spin.fits")
        label = "A million samples of a spinner: process"
        base = measure(label, SPIN_ROWS, None, "process", spin, *output)
        near = ["--target", "100,20", "--max-off-axis", "3600"]
        for label, *arguments in (
            ("aspect", "aspect", spin),
            ("report", "report", spin, "-o", folder / "out.html", "--overwrite"),
            (
                "gti, with the Sun at 90 deg twice a turn",
                "gti",
                spin,
                "--min-sun-angle=90",
                *output,
            ),
            ("gti, with a target passed once a turn", "gti", spin, *near, *output),
            ("dwell", "dwell", spin, *output),
        ):
            measure("  " + label, SPIN_ROWS, base, *arguments)

        a = telemetry(folder / "a.fits", COMPARED_ROWS)
        b = telemetry(folder / "b.fits", COMPARED_ROWS, lambda rows: rows + 0.5)
        label = "2 million samples: process"
        base = measure(label, COMPARED_ROWS, None, "process", a, *output)
        measure("  compare, with as many at other times", 2 * COMPARED_ROWS, base, "compare", a, b)

        print("Seconds that a Python call takes, and the longest in which Ctrl-C would not be seen")
        print(setup.ours(Path(__file__).with_name("aspect_python.py"), folder, a, b), end="")
