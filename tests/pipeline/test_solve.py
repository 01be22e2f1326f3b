"""`attitude solve`: its files, its product, and Sentinel-2's telemetry."""

import os
import shutil
import tomllib
from pathlib import Path

import numpy as np
import pytest
import samples
import sensor_samples as case
from astropy.coordinates import get_sun
from astropy.io import fits
from astropy.time import Time, TimeDelta
from program import Product, at, mission_file, run, run_json, verify
from scipy.spatial.transform import Rotation
from sensor_samples import ARCSEC, arcsec_from, slews, write_case, write_csv, write_sensors


def solved(entries, *options):
    path = write_sensors(entries) if isinstance(entries, dict) else entries
    summary = run_json("solve", path, "-o", "out.fits", "--overwrite", *options)
    return fits.getdata("out.fits", "ATTITUDE", memmap=False), summary


def codes(summary):
    return {one["code"] for one in summary["diagnostics"]}


def worst(rows, motion=slews):
    return np.abs(arcsec_from(motion(rows["TIME"].astype(float)), rows["QPARAM"])).max()


def refused(entries, code):
    message = run("solve", write_sensors(entries), "-o", "out.fits", code=code).stderr
    assert not Path("out.fits").exists()
    return message


def table_of(path):
    return np.loadtxt(path, delimiter=",", skiprows=1)


def test_the_product_and_what_other_commands_make_of_it():
    rows, summary = solved(write_case())
    verify("out.fits")
    assert len(rows) == 2001 and worst(rows) < 0.6 and not codes(summary)
    columns = fits.open("out.fits")["ATTITUDE"].columns
    assert (columns["COVARIANCE"].format, columns["GYRO_BIAS"].format) == ("9D", "3D")
    assert [one["used"] + one["rejected"] for one in summary["solution"]["sensors"]] == [1000] * 2
    again = Product("out.fits")
    for name in "COVARIANCE", "GYRO_BIAS":
        assert np.array_equal(again.rows[name], rows[name])
    assert again.provenance["sensor 3", "name"] == "tracker1.csv" and not again.warnings
    assert not again.flagged("gyro_only").any()
    assert at("out.fits", 10)[0]["covariance"] == rows["COVARIANCE"][20].tolist()
    assert (
        "gyro bias" in run("at", "out.fits", "--time=10", "--columns=covariance,gyro_bias").stdout
    )
    assert "COVARIANCE" in run_json("process", "out.fits", "-o", "out.aem")["left_out"]
    assert "normalised innovations" in run("inspect", "out.fits").stdout
    run("report", "out.fits", "-o", "report.html")
    innovation = summary["solution"]["sensors"][0]["normalized_innovation"]
    assert f"<td>{innovation:.3f}</td>" in Path("report.html").read_text()
    for command in ["aspect"], ["stability"], ["gti", "-o", "out.gti"], ["verify"]:
        run(*command, "out.fits")


def test_a_large_product_keeps_its_estimates(monkeypatch):
    rows, _ = solved(write_case())
    monkeypatch.setenv("ATTITUDE_ROWS_IN_WINDOW", "64")
    assert np.array_equal(Product("out.fits").rows["COVARIANCE"], rows["COVARIANCE"])


def test_merged_products_have_each_ones_estimates():
    for name, start in ("a.fits", 0), ("b.fits", 2000):
        solved(write_case(case.dither, 300, start, start))
        os.rename("out.fits", name)
    solved(write_case(case.dither, 300, 1, 4000))
    run("process", "out.fits", "--columns=quaternion", "-o", "c.fits")
    rows = Product("a.fits", "b.fits", "c.fits").rows["COVARIANCE"]
    expected = np.vstack([fits.getdata(name, 1)["COVARIANCE"] for name in ("a.fits", "b.fits")])
    assert np.array_equal(rows[:1202], expected) and np.isnan(rows[1202:]).all()


def test_rows_between_the_gyros_follow_its_rates():
    rows, summary = solved(write_case(), "--step=0.13")
    assert worst(rows) < 0.6 and summary["method"] == "hermite"


def test_fits_tables_with_their_own_clocks_units_and_conventions():
    entries = write_case()
    expected, _ = solved(entries)
    gyro, tracker = table_of("gyro.csv"), table_of("tracker1.csv")
    first = samples.table({"TIME": gyro[:, 0] + 0.25, "TURN": gyro[:, 1:] / ARCSEC}, "IRU")
    first.header["TUNIT2"] = "arcsec"
    inverse = np.roll(tracker[:, 1:] * [-1, -1, -1, 1], 1, 1)
    columns = {"TIME": tracker[:, 0] - 86400, "Q": inverse, "OK": np.ones(1000)}
    second = samples.table(columns, "STR", MJDREF=51545, TIMESYS="TT")
    samples.write("all.fits", second, first)
    entries["gyro"] |= {"file": "all.fits", "columns": "TURN", "radians_per_unit": None}
    entries["gyro"]["lag"] = 0.25
    entries["tracker"][1] |= {"file": "all.fits[STR]", "quaternion": "Q", "order": "wxyz"}
    entries["tracker"][1] |= {"direction": "sky-to-body", "valid": "OK>0"}
    rows, summary = solved(entries)
    assert codes(summary) == {"clock_converted"} and np.array_equal(rows["TIME"], expected["TIME"])
    assert np.abs(rows["QPARAM"] - expected["QPARAM"]).max() < 1e-12
    entries["gyro"]["radians_per_unit"] = ARCSEC
    fits.setval("all.fits", "TUNIT2", value="deg", extname="IRU")
    assert "gyro_suspect" in codes(solved(entries)[1])


def test_a_sun_sensor_and_one_star():
    entries = write_case()
    times = np.arange(0.3, 1000)
    moments = Time(51544, format="mjd", scale="tt") + TimeDelta(times, format="sec")
    sun = get_sun(moments).cartesian.xyz.value.T
    star = np.array([np.cos(0.5) * np.cos(1), np.cos(0.5) * np.sin(1), np.sin(0.5)])
    seen = [(slews(times) * case.MOUNTINGS[0]).inv().apply(one) for one in (sun, star)]
    write_csv(
        "seen.csv", "time,a,b,c,d,e,f,ra [rad],dec [rad],s", times, *seen, [[1, 0.5, 2]] * 1000
    )
    common = {"file": "seen.csv", "body_from_sensor": case.MOUNTINGS[0].as_quat()}
    del entries["tracker"]
    for known in (
        {"reference_columns": ["ra", "dec"], "noise_column": "s"},
        {"reference": np.degrees([1, 0.5]), "noise": 2},
    ):
        entries["direction"] = [
            common | {"columns": list("abc"), "reference": "sun", "noise": 2},
            common | {"columns": list("def"), **known},
        ]
        rows, summary = solved(entries)
        assert worst(rows) < 0.6 and not codes(summary)
    assert [one["name"] for one in summary["solution"]["sensors"]] == ["seen.csv", "seen.csv (2)"]


def test_a_fitted_sensors_file_gives_the_same_from_another_folder():
    entries = write_case()
    entries["gyro"] |= {"lag": 0.02, "radians_per_unit": 1.0003}
    assert "--fit" in run("solve", write_sensors(entries), "-o", "rough.fits").stderr
    assert "solution_doubted" in codes(Product("rough.fits").summary)
    os.mkdir("other")
    rows, summary = solved(entries, "--write-sensors=other/fitted.toml")
    assert worst(rows) < 0.6 and all(one["is_determined"] for one in summary["fit"])
    assert np.abs(solved("other/fitted.toml")[0]["QPARAM"] - rows["QPARAM"]).max() < 1e-12
    before = Path("gyro.csv").read_bytes()
    for call in ["--write-sensors=gyro.csv", "-o", "x.fits"], ["-o", "gyro.csv"]:
        assert "input" in run("solve", "sensors.toml", *call, "--overwrite", code=None).stderr
    assert Path("gyro.csv").read_bytes() == before


@pytest.mark.parametrize(
    "table, change, code, words",
    [
        ("gyro", {"angle_randomwalk": 1}, 2, "did you mean angle_random_walk"),
        ("gyro", {"measures": None}, 2, "[gyro] needs measures"),
        ("gyro", {"measures": "speed"}, 2, "sensors.toml, line"),
        ("gyro", {"radians_per_unit": None}, 1, "never guessed"),
        ("gyro", {"radians_per_unit": -1}, 1, "sign is wrong"),
        ("gyro", {"axes": [[1, 0, 0], [0, 1, 0], [1, 1, 0]]}, 2, "do not span space"),
        ("gyro", {"axes": case.TETRAHEDRON}, 2, "3 columns, but 4"),
        ("gyro", {"columns": list("abd")}, 1, "no table has the columns"),
        ("gyro", {"lag": 5000}, 1, "no time in common"),
        ("gyro", {"file": "absent.csv"}, 1, "absent.csv"),
        ("tracker", {"nois": 1}, 2, "did you mean noise"),
        ("tracker", {"noise": [1, 2]}, 2, "three numbers"),
        ("tracker", {"body_from_sensor": [0, 0, 0, 2]}, 2, "unit quaternion"),
        ("tracker", {"order": None}, 1, "order"),
        ("tracker", {"frame": "VVLH"}, 1, "which turns"),
        ("tracker", {"frame": "ENU"}, 1, "against ENU"),
        ("settings", {"boresite": "+X"}, 2, "did you mean boresight"),
    ],
)
def test_a_wrong_sensors_file_is_refused(table, change, code, words):
    entries = write_case(seconds=400)
    (entries[table][0] if table == "tracker" else entries[table]).update(change)
    assert words in refused(entries, code)


def test_an_unknown_table_or_a_later_format_is_refused():
    entries = write_case(seconds=20)
    assert "did you mean tracker" in refused(entries | {"trackers": {"file": "a"}}, 2)
    Path("later.toml").write_text("format = 2\n")
    assert "upgrade attitude" in run("solve", "later.toml", "-o", "out.fits", code=2).stderr


def test_a_setting_that_does_not_apply_is_reported():
    entries = write_case(seconds=100)
    entries["gyro"]["order"] = "wxyz"
    assert codes(solved(entries)[1]) == {"setting_not_applied"}


class Pass:
    """A copy of a pass of Sentinel-2A, whose trackers' rows can be chosen and changed."""

    def __init__(self, name="S2A_20201031"):
        folder = mission_file(f"../sensors/{name}/sensors.toml").parent
        self.entries = tomllib.loads((folder / "sensors.toml").read_text())
        del self.entries["format"]
        for file in "gyro.csv", "str1.csv", "str2.csv", "mission_attitude.csv":
            shutil.copyfile(folder / file, file)
        self.gyro_times = self.read("gyro.csv")[1]
        self.trackers = [self.read(f"str{k}.csv") for k in (1, 2)]
        self.mountings = [
            Rotation.from_quat(t["body_from_sensor"]) for t in self.entries["tracker"]
        ]

    @staticmethod
    def read(path):
        cells = np.loadtxt(path, str, delimiter=",", skiprows=1, usecols=range(5))
        return (
            cells[:, 0],
            cells[:, 0].astype("M8[us]").astype(float) / 1e6,
            cells[:, 1:].astype(float),
        )

    def write(self, k, rows, quaternions):
        lines = [
            ",".join([date, *map(repr, q.tolist())])
            for date, q in zip(self.trackers[k][0][rows], quaternions)
        ]
        Path(f"str{k + 1}.csv").write_text("\n".join(["gps_time,qx,qy,qz,qw", *lines, ""]))


@pytest.mark.parametrize("every, trial", [(10, 1.22), (30, 1.23), (60, 1.25), (None, 1.34)])
def test_sentinel_2_on_withheld_stars(every, trial):
    data = Pass()
    number = np.arange(len(data.gyro_times) - 2)
    is_kept = number % every == 0 if every else (number < 200) | (number >= 500)
    withheld = []
    for k, (_, times, quaternions) in enumerate(data.trackers):
        firsts = np.searchsorted(times, data.gyro_times[number])
        data.write(k, firsts[is_kept], quaternions[firsts[is_kept]])
        withheld.append(firsts[~is_kept])
    errors = []
    for (dates, _, quaternions), rows, mounting in zip(data.trackers, withheld, data.mountings):
        Path("times.txt").write_text("".join(f"{date} GPS\n" for date in dates[rows]))
        found, summary = solved(data.entries, "--times=times.txt")
        tracker = Rotation.from_quat(found["QPARAM"].astype(float)) * mounting
        errors.append(arcsec_from(tracker, quaternions[rows])[:, :2])
    print(np.sqrt(np.mean(np.square(errors))), summary["warnings"])
    assert np.sqrt(np.mean(np.square(errors))) < 1.1 * trial


def test_sentinel_2_with_outliers():
    data = Pass()
    clean, before = solved(data.entries)
    random = np.random.default_rng(1)
    for k, (_, _, quaternions) in enumerate(data.trackers):
        turns = random.normal(size=(len(quaternions), 3))
        turns *= 300 * ARCSEC / np.linalg.norm(turns, axis=1, keepdims=True)
        turns[random.random(len(turns)) > 0.01] = 0
        data.write(
            k,
            slice(None),
            (Rotation.from_quat(quaternions) * Rotation.from_rotvec(turns)).as_quat(),
        )
    rows, after = solved(data.entries)
    moved = arcsec_from(Rotation.from_quat(clean["QPARAM"].astype(float)), rows["QPARAM"])
    print(np.linalg.norm(moved, axis=1).max(), before["solution"], before["warnings"])
    assert np.linalg.norm(moved, axis=1).max() < 0.05
    for one, other in zip(after["solution"]["sensors"], before["solution"]["sensors"]):
        assert 45 < one["rejected"] - other["rejected"] < 95
    # Its trackers' errors are correlated in time, which only their own solutions show.
    assert codes(before) == {"noise_too_small"}


@pytest.mark.parametrize("name", ["S2A_20201031", "S2A_20200816", "S2A_20210713"])
def test_sentinel_2_with_a_tracker_mounted_wrongly(name):
    data = Pass(name)
    wrong = data.mountings[1] * Rotation.from_rotvec(ARCSEC * np.array([48, -36, 0]))
    data.entries["tracker"][1]["body_from_sensor"] = wrong.as_quat()
    assert "many_rejected" in codes(solved(data.entries)[1])
    _, summary = solved(data.entries, "--fit=alignment", "--write-sensors=fitted.toml")
    fitted = tomllib.loads(Path("fitted.toml").read_text())["tracker"][1]["body_from_sensor"]
    print(arcsec_from(data.mountings[1], fitted), summary["fit"], summary["warnings"])
    assert np.hypot(*arcsec_from(data.mountings[1], fitted)[:2]) < 1


def test_sentinel_2s_filtered_gyro_lags():
    data = Pass()
    lags = []
    for kind in "raw", "filtered":
        data.entries["gyro"]["columns"] = [f"{kind}{k}" for k in (1, 2, 3, 4)]
        lags.append(solved(data.entries, "--fit=lag")[1]["fit"][0])
    print(lags)
    assert lags[1]["value"] - lags[0]["value"] == pytest.approx(0.05, abs=0.01)
