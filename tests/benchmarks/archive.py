"""What a nightly run costs as the archive grows."""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import samples

ROWS = 180  # An orbit, sampled every 30 s, in each file.
REPEATS = 15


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

    def run(self, command=None):
        start = time.perf_counter()
        subprocess.run(command or self.command, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    def one_round(self):
        """Seconds to look at every file's size, for a run with nothing new, and with one file."""
        self.run()
        look = self.run(["find", self.incoming, "-size", "+1G"])
        quiet = self.run()
        self.deliver()
        return look, quiet, self.run()


def archive(setup):
    print(f"attitude run over files of {ROWS} samples, 16 a day; medians of {REPEATS}, in seconds")
    with tempfile.TemporaryDirectory() as scratch:
        both = {
            n: Archive(setup.bin / "attitude", Path(scratch) / str(n), n) for n in (100, 10_000)
        }
        rounds = []
        for _ in range(REPEATS):
            time.sleep(2)  # A file younger than this is hashed again by each run.
            rounds.append([one.one_round() for one in both.values()])
    small, large = medians = np.median(rounds, axis=0)
    heads = ["first run", "find", "nothing new", "one more", "difference"]
    print(f"  {'files':>6}" + "".join(f"{head:>13}" for head in heads))
    for (files, one), row in zip(both.items(), medians):
        print(f"  {files:6}" + "".join(f"{s:13.3f}" for s in (one.first, *row, row[2] - row[1])))
    beyond = (large[2] - large[1]) / (small[2] - small[1])
    print(
        f"  One more file costs {beyond:.2f}x as much; its whole run, {large[2] / small[2]:.2f}x."
    )
