"""What a nightly run costs as the archive grows. Usage: archive.py BIN_FOLDER"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
import samples  # noqa: E402

ROWS = 180  # An orbit, sampled every 30 s, in each file.
REPEATS = 7


class Archive:
    """Files are one template with other times and quaternions, which is faster than astropy."""

    def __init__(self, program, folder, files):
        self.command = [program, "run", folder / "nightly.toml"]
        self.incoming = folder / "incoming"
        self.incoming.mkdir(parents=True)
        self.command[2].write_text(
            'archive = "archive"\n[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
        )
        template = samples.plain(folder / "template.fits", np.arange(ROWS, dtype=float))
        self.content = bytearray(template.read_bytes())
        self.rows = np.frombuffer(self.content, ">f8", ROWS * 5, 5760).reshape(ROWS, 5)
        self.files = 0
        for _ in range(files):
            self.deliver()
        self.first = self.run()

    def deliver(self):
        times = np.arange(ROWS) + float(ROWS * self.files)
        self.rows[:, 0] = 7e8 + 30 * times
        half_angle = np.pi * times / ROWS
        self.rows[:, 1:] = np.outer(np.sin(half_angle), [0.6, 0, 0.8, 0])
        self.rows[:, 4] = np.cos(half_angle)
        (self.incoming / f"orbit{self.files:05}.fits").write_bytes(self.content)
        self.files += 1

    def run(self):
        start = time.perf_counter()
        subprocess.run(self.command, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    def quiet_and_one_more(self):
        time.sleep(2)  # A file younger than this is hashed again by each run.
        self.run()
        quiet = self.run()
        self.deliver()
        return quiet, self.run()


def archive(folder):
    print(f"attitude run over files of {ROWS} samples, 16 a day; medians of {REPEATS}, in seconds")
    with tempfile.TemporaryDirectory() as scratch:
        both = {n: Archive(folder / "attitude", Path(scratch) / str(n), n) for n in (100, 10_000)}
        rounds = [[one.quiet_and_one_more() for one in both.values()] for _ in range(REPEATS)]
    small, large = medians = np.median(rounds, axis=0)
    print(f"  {'files':>6}{'first run':>12}{'nothing new':>13}{'one more':>10}{'difference':>12}")
    for (files, one), (quiet, more) in zip(both.items(), medians):
        print(f"  {files:6}{one.first:12.2f}{quiet:13.3f}{more:10.3f}{more - quiet:12.3f}")
    beyond = (large[1] - large[0]) / (small[1] - small[0])
    print(f"  One more file costs {large[1] / small[1]:.2f}x as much in all, {beyond:.2f}x beyond")
    print("  a run with nothing new.")


if __name__ == "__main__":
    archive(Path(sys.argv[1]))
