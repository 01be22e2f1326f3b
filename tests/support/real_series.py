"""The real attitude series on which interpolation is judged, read without our code."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from astropy.io import fits
from numpy.typing import NDArray
from scipy.io import loadmat

Floats = NDArray[np.float64]

ASTROSAT = "astrosat/AS1{}czt_level2.mkf"
PASSES = {"a": "S2A_20201031", "b": "S2A_20200816", "c": "S2A_20210713"}
QSJ = ["QSJ_1", "QSJ_2", "QSJ_3", "QSJ_4"]
# The file, its column of times, and its quaternion, scalar last.
FITS_TABLES = {
    "swift": ("swift/attitude.fits", "TIME", ["QPARAM"]),
    "swift-sao": ("swift/sw00974827000sao.fits", "TIME", ["QUATERNION"]),
    "fermi-30s-a": ("fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits", "START", QSJ),
    "fermi-30s-b": ("fermi-lat/ft2.fits.gz", "START", QSJ),
    "fermi-1s": ("fermi-lat/one-second/ft2_example.fits", "START", QSJ),
    "astrosat-a": (ASTROSAT.format("A05_013T01_9000005822_42656"), "TIME", ["Q_SAT"]),
    "astrosat-b": (ASTROSAT.format("A12_044T22_9000005750_42118"), "TIME", ["Q_SAT"]),
    "asca": ("asca/ATTITUDE.fits", "TIME", ["QPARAM"]),
    "chandra": ("chandra/sim_asol.fits", "time", ["q_att"]),
}
# The file, whose first column holds dates, and the columns of x, y, z and w.
DATED_TABLES = {
    "ctim": ("ctim/ctim_v01.attitude_apid1.ck.20230420.csv", [2, 3, 4, 1]),
    "ops-sat": ("ops-sat/O_Q_FB_FI_EST.csv", [1, 2, 3, 4]),
} | {
    f"{name}-{letter}": (f"../sensors/{folder}/{stem}.csv", [1, 2, 3, 4])
    for name, stem in [("sentinel", "mission_attitude"), ("tracker1", "str1"), ("tracker2", "str2")]
    for letter, folder in PASSES.items()
}
NAMES = [*FITS_TABLES, *DATED_TABLES, "fermi-5hz", "broad"]

# Fermi's file at 1 s, judged by the telemetry at 5 Hz from which it was made.
FERMI_AGAINST_TELEMETRY = "fermi-1s-against-5hz"

# The series to which the error estimate is fitted, and how each is thinned for that.
THINNINGS = (2, 3, 4, 5)
FITTED = {
    mission: [(name, keep) for name in names for keep in THINNINGS]
    for mission, names in {
        "Swift": ["swift"],
        "Fermi, 30 s": ["fermi-30s-a", "fermi-30s-b"],
        "Fermi, 5 Hz": ["fermi-5hz"],
        "AstroSat": ["astrosat-a", "astrosat-b"],
        "Sentinel-2": ["sentinel-a", "sentinel-b", "sentinel-c"],
    }.items()
}
FITTED["Fermi, 5 Hz"] += [(FERMI_AGAINST_TELEMETRY, 1), (FERMI_AGAINST_TELEMETRY, 5)]


class Samples(NamedTuple):
    times: Floats
    quaternions: Floats

    def take(self, rows: slice | NDArray[np.generic]) -> "Samples":
        return Samples(self.times[rows], self.quaternions[rows])


def read_rows(missions: Path, name: str) -> tuple[Floats, Floats]:
    if name in FITS_TABLES:
        path, time, columns = FITS_TABLES[name]
        table = fits.getdata(missions / path, 1)
        return table[time], np.column_stack([table[column] for column in columns])
    if name in DATED_TABLES:
        path, places = DATED_TABLES[name]
        with open(missions / path) as text:
            rows = [row for row in csv.reader(text) if len(row) > 4 and row[0].startswith("20")]
        dates = np.array([row[0] for row in rows], "datetime64[us]")
        seconds = (dates - dates[0]) / np.timedelta64(1, "s")
        return seconds, np.array([[float(row[k]) for k in places] for row in rows])
    if name == "fermi-5hz":
        path = "fermi-lat/one-second/five-hertz.csv.gz"
        table = np.loadtxt(missions / path, delimiter=",", skiprows=1)
        return table[:, 0] + table[:, 1] / 1e6, table[:, 2:]
    assert name == "broad", name
    wxyz = loadmat(missions / "../sensors/broad/07_undisturbed_fast_rotation_B.mat")["opt_quat"]
    return 0.0035 * np.arange(len(wxyz)), np.roll(wxyz, -1, axis=1)


@cache
def read(missions: Path, name: str) -> Samples:
    """In order of time, without the rows that hold no attitude."""
    times, quaternions = (np.asarray(column, float) for column in read_rows(missions, name))
    norms = np.linalg.norm(quaternions, axis=1)
    usable = np.abs(norms / np.nanmedian(norms) - 1) < 0.01
    samples = Samples(times[usable], quaternions[usable] / norms[usable, None])
    return samples.take(np.unique(samples.times, return_index=True)[1])


def thinned(missions: Path, name: str, keep: int) -> tuple[Samples, Samples]:
    """One sample in `keep`, and the true attitude at other times."""
    if name == FERMI_AGAINST_TELEMETRY:
        kept = read(missions, "fermi-1s").take(slice(None, None, keep))
        telemetry = read(missions, "fermi-5hz")
        return kept, telemetry.take(~np.isin(telemetry.times.round(3), kept.times.round(3)))
    samples = read(missions, name)
    is_kept = np.arange(len(samples.times)) % keep == 0
    return samples.take(is_kept), samples.take(~is_kept)
