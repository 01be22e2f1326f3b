"""The kernels of data/spice, which CSPICE wrote, against CSPICE's answers."""

import csv

import numpy as np
import pytest
from program import ROOT, at
from samples import ARCSEC, arcsec_between
from scipy.spatial.transform import Rotation

FOLDER = ROOT / "data" / "spice"
EXPECTED = sorted((FOLDER / "expected").glob("*/*.csv"))


def rows_of(path):
    return list(csv.DictReader(line for line in path.read_text().splitlines() if line[0] != "#"))


def test_the_answers_are_there():
    assert len(EXPECTED) > 30


@pytest.mark.parametrize("path", EXPECTED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_the_answers_and_the_gaps_are_those_of_spice(path):
    rows = rows_of(path)
    times = [row["et"] for row in rows]
    found = at(FOLDER / f"{path.parent.name}.tm", *times, options=["--body", path.stem])
    gaps = [time for time, one in zip(times, found) if one["quaternion"] is None]
    assert gaps == [row["et"] for row in rows if not row["w"]]
    misses = {}
    for row, one in zip(rows, found, strict=True):
        assert abs(np.datetime64(one["utc"]) - np.datetime64(row["utc"])) <= np.timedelta64(1, "us")
        if not row["w"]:
            continue
        expected = Rotation.from_quat([float(row[key]) for key in "xyzw"])
        # An attitude that holds at a single time has no rate.
        microsecond = 1e-6 * np.linalg.norm(one["angular_velocity"] or 0) * ARCSEC
        miss = arcsec_between(one["quaternion"], expected)
        if not miss <= 0.002 + microsecond:
            misses[row["et"]] = miss
    assert not misses


@pytest.mark.parametrize(
    "row", rows_of(FOLDER / "clock_strings.csv"), ids=lambda row: row["string"]
)
def test_a_clock_string_is_the_time_that_spice_says(row):
    [found] = at(FOLDER / "set.tm", row["string"], options=["--body", row["body"]])
    assert found["time"] == pytest.approx(float(row["et"]), abs=1e-6, rel=0)
