"""`--method adaptive`, and the note that recommends it."""

import numpy as np
import pytest
from program import Product, mission_file, run, write_times
from samples import arcsec_between
from scipy.spatial.transform import Rotation

STATED = ["--profile", "chandra", "--time-column", "time", "--quaternion", "x,y,z,w"]


def swaying(times, arcsec):
    """At rest for 100 s, and then with a period of 63 s."""
    angles = np.radians(arcsec / 3600) * (1 - np.cos(0.1 * np.maximum(times - 100, 0)))
    return Rotation.from_rotvec(np.outer(angles, [0, 0.6, 0.8]))


def write_telemetry(arcsec, noise_arcsec=0.0):
    times = np.arange(0.0, 6000, 2)
    noise = np.random.default_rng(1).normal(0, np.radians(noise_arcsec / 3600), (len(times), 3))
    rows = np.column_stack(
        [times, (swaying(times, arcsec) * Rotation.from_rotvec(noise)).as_quat()]
    )
    np.savetxt("in.csv", rows, delimiter=",", header="time,x,y,z,w", comments="")
    return ["in.csv", *STATED]


def test_adaptive_is_used_and_recorded():
    product = Product(*write_telemetry(3600), "--step", 1, "--method", "adaptive")
    errors = arcsec_between(product.rows["QPARAM"], swaying(product.rows["TIME"], 3600))
    assert np.percentile(errors, 99) < 0.05  # Slerp is wrong by 18 arcsec.
    assert product.summary["method"] == "adaptive" and product.summary["better_method"] is None
    assert [value for (_, key), value in product.provenance.items() if key == "method"] == [
        "adaptive"
    ]


def test_the_summary_says_where_slerp_is_several_times_worse():
    options = [*write_telemetry(3600), "--step", 1]
    product = Product(*options)
    advice = product.summary["better_method"]
    errors = arcsec_between(product.rows["QPARAM"], swaying(product.rows["TIME"], 3600))
    assert (advice["method"], advice["percentile"]) == ("adaptive", 90)
    assert 1 <= advice["slerp_arcsec"] / np.percentile(errors[1::2], 90) < 1.5
    assert advice["adaptive_arcsec"] < 0.1
    result = run("process", *options, "-o", "again.fits")
    assert result.stdout.count("--method adaptive") == 1 and "adaptive" not in result.stderr


@pytest.mark.parametrize(
    "arcsec, noise_arcsec, options",
    [
        (100, 0, ["--step", 1]),  # Slerp is far worse, but only by 0.5 arcsec.
        (100, 20, ["--step", 1]),  # No method helps against noise.
        (3600, 0, []),  # Nothing is interpolated.
        (3600, 0, ["--times", "times.txt"]),  # Only the rest is.
        (3600, 0, ["--step", 1, "--method", "spline"]),
    ],
)
def test_there_is_no_note_where_adaptive_would_not_help(arcsec, noise_arcsec, options):
    write_times(np.arange(1, 80, 2))
    options = [*write_telemetry(arcsec, noise_arcsec), *options]
    assert Product(*options).summary["better_method"] is None
    assert "adaptive" not in run("process", *options, "-o", "again.fits").stdout


@pytest.mark.parametrize(
    "name, is_noted",
    [
        ("swift/attitude.fits", True),
        ("fermi-lat/ft2.fits.gz", True),
        ("astrosat/AS1A05_013T01_9000005822_42656czt_level2.mkf", False),
        ("chandra/sim_asol.fits", False),
    ],
)
def test_the_note_on_real_files(name, is_noted):
    product = Product(mission_file(name), "--step", 7.3)
    assert (product.summary["better_method"] is not None) == is_noted
