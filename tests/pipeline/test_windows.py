"""A large table goes through in windows, and gives what it would give if it were loaded whole."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from astropy.io import fits
from program import PROGRAM, run, verify, write_times
from samples import ARCSEC, FERMI_CLOCK, direction, plain, table, write
from scipy.spatial.transform import Rotation

WHOLE = 10**9
ROWS = 30_000
SEAM = 500


def faulty(seed, has_spin=True):
    """Columns with a fault of some kind on, or just beside, every 500th row."""
    random = np.random.default_rng(seed)
    steps, turns = np.full(ROWS, 0.25), np.full(ROWS, 0.004)
    places = [
        (k % 14, seam + random.integers(-3, 2)) for k, seam in enumerate(range(SEAM, ROWS, SEAM))
    ]
    for kind, i in places:
        if kind == 0:
            steps[i] = 40
        elif kind == 1:  # Stray samples.
            steps[i : i + 3] = 3000
        elif kind == 2:  # Packets.
            steps[i - 100 : i + 100 : 8] = 5
        elif kind == 3:  # A repeated time.
            steps[i], turns[i] = 0, random.choice([0, 0.01])
    # A spin that becomes too fast for its samples, for longer than that is followed.
    if has_spin:
        turns[20_400:20_480], steps[20_480:21_900], turns[20_480:21_900] = 25, 2.5, 250
    times = 7e8 + np.cumsum(steps)
    truth = Rotation.from_euler("YZ", [[0.3, 1]])[0] * Rotation.from_rotvec(
        np.outer(np.radians(np.cumsum(turns)), [0.6, 0, 0.8])
    )
    attitude = truth * Rotation.from_rotvec(random.normal(size=(ROWS, 3)) * 0.2 / ARCSEC)
    q, valid = attitude.as_quat(), np.ones(ROWS, "i2")
    rates = np.outer(turns / np.maximum(steps, 1e-9), [0.6, 0, 0.8])
    for kind, i in places:
        if kind == 4:
            q[i : i + 5] = Rotation.random(5, random).as_quat()
        elif kind == 5:
            q[i - 10 : i + random.choice([10, 200])] = q[i - 10]
        elif kind == 6:
            q[i - 40 : i + 40] *= -1
        elif kind == 7:
            q[i - 2 : i + 300] = 0
            times[i : i + 3] = [np.nan, 0, 1e300]
        elif kind == 8:
            valid[i - 1 : i + 2] = 0
        elif kind == 9:
            q[i - 3 : i + 3] *= 1.001
        elif kind == 10:
            q[i - 200 : i + 200] = np.round(q[i] * 32767) / 32767
        elif kind == 11:
            rates[i - 2 : i + 3] = -9999
        elif kind == 12:
            q[i : i + 100] = (attitude[i : i + 100] * Rotation.from_rotvec([1e-3, 0, 0])).as_quat()
    columns = {"START": times, "valid": valid, "w": rates}
    columns |= {f"QSJ_{k + 1}": q[:, k] for k in range(4)}
    columns["RA_SCZ"], columns["DEC_SCZ"] = direction(attitude.apply([0, 0, 1]))
    columns["RA_SCX"], columns["DEC_SCX"] = direction(attitude.apply([1, 0, 0]))
    columns["RA_SCZ"][times == 0] = np.nan
    return columns


def save(path, columns, rows=slice(None)):
    part = {name: values[rows] for name, values in columns.items()}
    return write(path, table(part, "SC_DATA", TELESCOP="GLAST", **FERMI_CLOCK))


def in_windows(rows, *args, code=0):
    return run(*args, code=code, env=os.environ | {"ATTITUDE_ROWS_IN_WINDOW": str(rows)})


def outcome(rows, *args, name="out.fits"):
    """All that a user gets but the time of writing."""
    result = in_windows(rows, "process", *args, "-o", name, "--overwrite", "--json")
    if not name.endswith(".fits"):
        lines = [line for line in Path(name).read_text().splitlines() if "CREATION" not in line]
        return json.loads(result.stdout), result.stderr, lines
    with fits.open(name, memmap=False) as hdus:
        tables = [(hdu.header.tostring(), hdu.data.tobytes()) for hdu in hdus[1:]]
    return json.loads(result.stdout), result.stderr, tables


def assert_same(found, expected, is_in_windows=True):
    assert (found[0]["windows"] > 8) == is_in_windows and expected[0]["windows"] == 0
    assert found[0] | {"windows": 0} == expected[0] and found[1] == expected[1]
    assert [a == b for a, b in zip(found[2], expected[2], strict=True)].count(False) == 0


RATES = ["--rate-columns=w", "--rate-unit=deg/s"]


@pytest.mark.parametrize(
    "seed, options",
    enumerate(
        [
            [],
            ["--valid=valid>0", "--threads=1"],
            ["--step=0.7", "--method=adaptive", "--extrapolate=2"],
            ["--step=1.1", "--method=hermite", "--columns=quaternion,angular_velocity", *RATES],
            ["--remove-glitches=spikes,jumps", "--max-stuck-run=100", "--threads=5"],
            ["--max-gap=100", "--step=0.9", "--method=spline"],
            ["--trust=angles", "--aberration=annual", "--coordinates=galactic", "--target=10,20"],
            ["--frame=TEME", "--axis-columns=none", "--format=heasoft", *RATES],
        ]
    ),
)
@pytest.mark.parametrize("has_spin", [True, False])
def test_the_product_is_the_same_at_any_window_size(seed, options, has_spin):
    save("in.fits", faulty(seed, has_spin))
    expected = outcome(WHOLE, "in.fits", *options)
    for rows in (SEAM, 997, 3000) if has_spin else (400, 997, 4 * SEAM):
        assert_same(outcome(rows, "in.fits", *options), expected)
    verify("out.fits")


def test_windows_are_smaller_where_no_turn_can_be_in_doubt():
    counts = [
        outcome(2000, save("in.fits", faulty(0, spin)))[0]["windows"] for spin in (True, False)
    ]
    assert counts[0] <= 15 and counts[1] > 50


def test_the_trial_has_every_kind_of_finding():
    summary, *_ = outcome(SEAM, save("in.fits", faulty(0)), "--step=1", "--valid=valid>0")
    kinds = ["stuck", "spikes", "jumps", "isolated", "conflicts"]
    assert all(summary["cleaning"][kind]["rows"] > 0 for kind in kinds)
    assert summary["flagged"]["ambiguous_turn"] > 1000 and summary["cleaning"]["sign_flips"] > 5
    assert {"spin_lost", "angles_disagree"} <= {one["code"] for one in summary["diagnostics"]}


@pytest.mark.parametrize("name", ["out.csv", "out.aem"])
def test_so_is_text(name):
    save("in.fits", faulty(1))
    assert_same(outcome(1000, "in.fits", name=name), outcome(WHOLE, "in.fits", name=name))


@pytest.mark.parametrize("is_sorted", [True, False])
def test_so_it_is_at_a_list_of_times(is_sorted):
    columns = faulty(2)
    times = np.random.default_rng(1).uniform(7e8 - 10, columns["START"][-1] + 10, 20_000)
    options = [
        save("in.fits", columns),
        "--times",
        write_times(np.sort(times) if is_sorted else times),
    ]
    assert_same(outcome(1000, *options), outcome(WHOLE, *options))


@pytest.mark.parametrize(
    "ranges",
    [
        [(0, 10_100), (10_100, 10_130), (10_130, 20_700), (20_700, ROWS)],
        [(0, 17_100), (9_100, ROWS)],
    ],
)
def test_so_it_is_for_several_files(ranges):
    columns = faulty(3)
    names = [save(f"{9 - k}.fits", columns, slice(*rows)) for k, rows in enumerate(ranges)]
    assert_same(outcome(1000, *names), outcome(WHOLE, *names))


def test_so_it_is_for_a_product_with_a_wrong_checksum():
    outcome(WHOLE, save("in.fits", faulty(4)), "--step=0.3", name="first.fits")
    data = bytearray(Path("first.fits").read_bytes())
    data[len(data) // 2 // 144 * 144 + 7] ^= 1
    Path("first.fits").write_bytes(data)
    expected = outcome(WHOLE, "first.fits")
    assert "checksum" in expected[1]
    assert_same(outcome(2000, "first.fits"), expected)


@pytest.mark.parametrize("row", [1, 7_250, ROWS - 1])
def test_a_table_out_of_order_is_loaded_whole(row):
    columns = faulty(5)
    columns["START"][row] = columns["START"][15_200] + 0.1
    expected = outcome(WHOLE, save("in.fits", columns))
    assert expected[0]["cleaning"]["out_of_order"] == 1
    assert_same(outcome(1000, "in.fits"), expected, is_in_windows=False)


def test_a_wrong_convention_is_refused_and_leaves_nothing():
    save("in.fits", faulty(6))
    result = in_windows(1000, "process", "in.fits", "-o", "out.fits", "--order=wxyz", code=1)
    assert "--order xyzw --direction body-to-sky" in result.stderr
    assert os.listdir() == ["in.fits"]


@pytest.mark.parametrize("command", [["inspect"], ["at", "--time=700040000", "--time=700000100.1"]])
def test_at_and_inspect_say_the_same(command):
    save("in.fits", faulty(7))
    found, expected = (in_windows(rows, *command, "in.fits", "--json") for rows in (997, WHOLE))
    assert (found.stdout, found.stderr) == (expected.stdout, expected.stderr)


def peak_mib(rows, *args):
    environment = os.environ | {"ATTITUDE_ROWS_IN_WINDOW": str(rows)}
    command = ["time", "-f", "%M", PROGRAM, *args]
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    return int(result.stderr.split()[-1]) / 1024


@pytest.mark.skipif(bool(os.environ.get("ATTITUDE_SANITIZERS")), reason="a sanitizer takes memory")
def test_memory_does_not_grow_with_the_rows():
    times = np.arange(2_500_000) / 4
    half = 1e-5 * times
    plain(
        times=times, quaternions=np.column_stack([0 * half, 0 * half, np.sin(half), np.cos(half)])
    )
    assert peak_mib(WHOLE, "inspect", "in.fits") > 150
    process = ["process", "-o", "out.fits", "--overwrite", "--columns=ra", "--threads=16"]
    for command in process, [*process, "--step=0.9"], ["at", "--time=5"], ["inspect"]:
        assert peak_mib("", *command, "in.fits") < 128, command
