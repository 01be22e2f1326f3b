"""What a nightly run costs as the archive grows."""

import json
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import samples

ROWS = 180  # An orbit, sampled every 30 s, in each file.
REPEATS = 15
CONFIG = 'archive = "archive"\n[[source]]\npath = "incoming"\nsettle_seconds = 0\n'


def timed(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


class Archive:
    """Files are one template with other times and quaternions, which is faster than astropy."""

    def __init__(self, program, folder, files, step=30, stray=None):
        self.step, self.stray = step, stray
        self.command = [program, "run", folder / "nightly.toml"]
        self.incoming = folder / "incoming"
        self.incoming.mkdir(parents=True)
        self.command[2].write_text(CONFIG)
        template = samples.plain(folder / "template.fits", np.arange(ROWS, dtype=float))
        self.content = bytearray(template.read_bytes())
        self.rows = np.frombuffer(self.content, ">f8", ROWS * 5, 5760).reshape(ROWS, 5)
        self.files = 0
        for _ in range(files):
            self.deliver()
        self.first = self.run()

    def deliver(self):
        times = np.arange(ROWS) + float(ROWS * self.files)
        self.rows[:, 0] = 7e8 + self.step * times
        if self.stray is not None:
            self.rows[ROWS // 2, 0] = self.stray
        half_angle = np.pi * times / ROWS
        self.rows[:, 1:] = np.outer(np.sin(half_angle), [0.6, 0, 0.8, 0])
        self.rows[:, 4] = np.cos(half_angle)
        (self.incoming / f"orbit{self.files:05}.fits").write_bytes(self.content)
        self.files += 1

    def run(self, command=None):
        return timed(command or self.command)

    def one_round(self):
        """Seconds to look at every file's size, for a run with nothing new, and with one file."""
        self.run()
        look = self.run(["find", self.incoming, "-size", "+1G"])
        quiet = self.run()
        self.deliver()
        return look, quiet, self.run()


def first_run(program, folder, days, observations):
    """Seconds to make every day, or so many observations, from one delivery at 10 s."""
    (folder / "incoming").mkdir(parents=True)
    seconds = np.arange(0, 86400 * days, 10.0)
    quaternions = samples.attitude(seconds / 600).as_quat()
    samples.plain(folder / "incoming/all.fits", 7e8 + seconds, quaternions)
    edges = 7e8 + np.linspace(0, seconds[-1], observations + 1)
    rows = [f"{k},{start},{stop}\n" for k, (start, stop) in enumerate(zip(edges, edges[1:]))]
    (folder / "table.csv").write_text("id,start,stop\n" + "".join(rows))
    config = folder / "nightly.toml"
    config.write_text(('observations = "table.csv"\n' if observations else "") + CONFIG)
    timings = []
    for _ in range(3):
        shutil.rmtree(folder / "archive", ignore_errors=True)
        timings.append(timed([program, "run", config]))
    return np.median(timings)


def one_long_delivery(program):
    print(
        "The first run over one delivery; medians of 3, in seconds. The ratio must be at most 12."
    )
    for name, sizes in ("days", [(30, 0), (300, 0)]), ("observations", [(30, 200), (300, 2000)]):
        with tempfile.TemporaryDirectory() as scratch:
            few, many = (first_run(program, Path(scratch) / str(n[0]), *n) for n in sizes)
        counts = [observations or days for days, observations in sizes]
        print(f"  {counts[0]} and {counts[1]} {name}: {few:.2f} and {many:.2f}, {many / few:.1f}x")


def stray_time_stamps(program):
    print("One more file, after 200 days of files; the products that are computed, and seconds")
    for label, stray in ("sound", None), ("each with a time of 0", 0.0):
        with tempfile.TemporaryDirectory() as scratch:
            site = Archive(program, Path(scratch), 200, step=480, stray=stray)
            site.deliver()
            seconds = site.run()
            summary = json.loads((Path(scratch) / "archive/summary.json").read_text())
        print(f"  {label:>22}: {len(summary['products'])}, {seconds:.3f}")


def archive(setup):
    one_long_delivery(setup.bin / "attitude")
    stray_time_stamps(setup.bin / "attitude")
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
