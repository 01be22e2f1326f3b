"""Whole commands, from file to file in memory-backed storage."""

import gzip
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import samples
import work
from astropy.io import fits
from kernels import verdict
from program import SAMPLE
from scipy.spatial.transform import Rotation

ROWS = 4_000_000
PEER = Path(__file__).with_name("files_peer.py")


def scratch_folder():
    return tempfile.TemporaryDirectory(dir="/dev/shm" if os.path.isdir("/dev/shm") else None)


def write_rows(path, name, count, columns_at, **keywords):
    """A table of any length, a million rows at a time."""
    samples.write(path, samples.table(columns_at(np.arange(1)), name, **keywords))
    header = fits.getheader(path, 1)
    header["NAXIS2"] = count
    with open(path, "r+b") as file:
        file.seek(2880)
        file.write(header.tostring().encode())
        for first in range(0, count, 1_000_000):
            columns = columns_at(np.arange(first, min(first + 1_000_000, count)))
            np.column_stack(list(columns.values())).astype(">f8").tofile(file)
        file.write(bytes(-file.tell() % 2880))
    return path


def telemetry(path, count, order=lambda rows: rows):
    """Chandra's layout, with its own angles to check and 0.3 arcsec of noise."""
    random = np.random.default_rng(1)

    def columns_at(rows):
        times = order(rows) / 4
        angles = work.angles(times) + random.normal(0, 0.3 / samples.ARCSEC, (len(rows), 3))
        ra, minus_dec, roll = np.degrees(angles).T
        (ca, cb, cc), (sa, sb, sc) = np.cos(angles.T / 2), np.sin(angles.T / 2)
        q = np.column_stack(
            [
                ca * cb * sc - sa * sb * cc,
                ca * sb * cc + sa * cb * sc,
                sa * cb * cc - ca * sb * sc,
                ca * cb * cc + sa * sb * sc,
            ]
        )
        return {
            "time": 7e8 + times,
            "ra": ra % 360,
            "dec": -minus_dec,
            "roll": roll % 360,
            "q_att": q,
        }

    return write_rows(path, "ASPSOL", count, columns_at, TELESCOP="CHANDRA")


def photons(path, count, seconds):
    def columns_at(rows):
        return {"TIME": 7e8 + rows * (seconds / count), "ENERGY": rows % 1000.0}

    return write_rows(path, "EVENTS", count, columns_at, MJDREF=50814.0, TIMESYS="TT")


def best_seconds(job, output, repeat):
    found = []
    for _ in range(repeat):
        Path(output).unlink(missing_ok=True)
        start = time.perf_counter()
        job()
        found.append(time.perf_counter() - start)
    return min(found)


def only_copy(source, output, size):
    """Reads the input and writes `size` bytes, in pieces that stay in the cache."""
    piece = bytearray(1 << 18)
    with open(source, "rb", 0) as file:
        while file.readinto(piece):
            pass
    with open(output, "wb", 0) as file:
        for at in range(0, size, len(piece)):
            file.write(memoryview(piece)[: size - at])


def check(ours, theirs):
    if ours.suffix == ".csv":
        a, b = (np.genfromtxt(p, delimiter=",", names=True, max_rows=9999) for p in (ours, theirs))
        pairs = [(a[name.lower()], b[name]) for name in b.dtype.names]
    else:
        a, b = (fits.getdata(path, 1)[::997] for path in (ours, theirs))
        pairs = [(a[name], b[name]) for name in b.dtype.names if "ERR" not in name]
        if "QPARAM" in b.dtype.names:
            turns = Rotation.from_quat(np.array(a["QPARAM"], float)).as_matrix().reshape(-1, 9)
            pairs[1] = turns, b["MATRIX"]
    if not all(samples.degrees_apart(x, y).max() < 1e-9 for x, y in pairs):
        sys.exit(f"{ours.name} and {theirs.name} disagree")


def files(setup):
    print("From file to file in memory-backed storage; seconds, and the ratio")
    with scratch_folder() as name:
        folder = Path(name)

        def race(label, source, ending=".fits", options=(), events=None, goal=(None, None)):
            ours, theirs = folder / f"ours{ending}", folder / f"theirs{ending}"
            start = ["events", events, "--attitude"] if events else ["process"]
            command = [*start, source, "-o", ours, *options]
            mine = best_seconds(lambda: setup.attitude(*command), ours, 5)
            arguments = [PEER, source, theirs, *([events] if events else [])]
            other = best_seconds(lambda: setup.peers(*arguments), theirs, 1)
            check(ours, theirs)
            theirs.unlink()
            figures = f"{mine:7.3f}{other:8.3f}{other / mine:8.2f}x"
            print(f"  {label:46}{figures}  {verdict(other / mine, *goal)}")
            return mine, ours.stat().st_size

        source, copy = telemetry(folder / "in.fits", ROWS), folder / "copy"
        both, size = race("4 million rows, against astropy and SciPy", source, goal=(15, 30))
        single = ["process", source, "-o", copy, "--threads", "1"]
        alone = floor = np.inf
        for _ in range(5):  # In turns, as a shared machine changes its pace.
            both = min(both, best_seconds(lambda: setup.attitude(*single[:-2]), copy, 2))
            alone = min(alone, best_seconds(lambda: setup.attitude(*single), copy, 2))
            floor = min(floor, best_seconds(lambda: only_copy(source, copy, size), copy, 2))
        for label, mine in ("every core", both), ("one thread", alone):
            words = (
                "meets the aim"
                if mine <= 1.2 * floor
                else "meets"
                if mine <= 1.5 * floor
                else "MISSES"
            )
            label = f"The same on {label}, over a plain copy"
            print(
                f"  {label:46}{mine:7.3f}{floor:8.3f}{mine / floor:8.2f}x  {words} (1.5, aim 1.2)"
            )
        copy.unlink()

        million = telemetry(folder / "million.fits", 1_000_000)
        with open(million, "rb") as plain, gzip.open(folder / "in.fits.gz", "wb", 6) as packed:
            shutil.copyfileobj(plain, packed)
        race("1 million rows, gzipped", folder / "in.fits.gz")
        race("1 million rows to CSV", million, ".csv", ["--columns", "ra,dec,roll"])
        setup.attitude("process", million, "-o", folder / "in.csv", "--columns", "quaternion")
        text = ["--profile", "chandra", "--quaternion", "qx,qy,qz,qw", "--time-format", "seconds"]
        race("1 million rows from CSV", folder / "in.csv", options=[*text, "--frame", "ICRS"])
        events = photons(folder / "events.fits", ROWS, 49_000)
        race("4 million events over 200,000 samples", telemetry(source, 200_000), events=events)

        small = best_seconds(lambda: setup.attitude("process", SAMPLE, "-o", copy), copy, 40)
        empty = best_seconds(lambda: subprocess.run("true"), copy, 40)
        print(
            f"  1,102 rows from start to exit: {1e3 * small:.1f} ms; `true` takes {1e3 * empty:.1f}"
        )
