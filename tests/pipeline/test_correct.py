"""`attitude correct`, against astropy and a simulated wander."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.wcs import WCS
from program import Product, run, run_json, verify
from scipy.spatial.transform import Rotation
from sensor_samples import ARCSEC, arcsec_from, write_csv

TIMES = np.arange(0, 6000.1, 2)
STATED = Rotation.from_euler("ZYX", [83.6, -22, 40], degrees=True)  # +X is the boresight.
SOURCE = SkyCoord(83.62, 22.01, unit="deg")
FOLLOW = "--events=events.fits", "--target=83.62,22.01"
BODY = "time,offset_x [arcsec],offset_y [arcsec],offset_z [arcsec]"


@pytest.fixture(autouse=True)
def attitude():
    samples.plain("in.fits", TIMES, stated(TIMES).as_quat())


def stated(t):
    return STATED * Rotation.from_rotvec(5 * ARCSEC * np.sin(t[:, None] / [160, 113, 400]))


def wander(t, period=2000):
    phase = 2 * np.pi * t / period
    return 20 * np.column_stack([0 * t, np.sin(phase), np.cos(1.3 * phase)])


def corrected(*options, source="in.fits", path="out.fits"):
    summary = run_json("correct", source, *options, "-o", path, "--overwrite")
    return fits.getdata(path, "ATTITUDE", memmap=False), summary


def applied(rows):
    return arcsec_from(stated(rows["TIME"].astype(float)), rows["QPARAM"])


def codes(summary):
    return {one["code"] for one in summary["diagnostics"]}


def refused(*options, source="in.fits", code=1):
    message = run("correct", source, *options, "-o", "refused.fits", code=code).stderr
    assert not Path("refused.fits").exists()
    return message


def simulate(rate=5.0, sigma=8.0, background=1.0, period=2000, seed=1, keep=lambda t: t > -1):
    """The events' times, and their directions in the body. The background fills 8 by 8 arcmin."""
    random = np.random.default_rng(seed)
    times = np.sort(random.uniform(0, 6000, int(6000 * (rate + background))))
    is_source = random.random(len(times)) < rate / (rate + background)
    scatter = random.normal(0, sigma, (len(times), 3))
    scatter[~is_source] = random.uniform(-240, 240, ((~is_source).sum(), 3))
    true = stated(times) * Rotation.from_rotvec(ARCSEC * wander(times, period))
    seen = (true * Rotation.from_rotvec(ARCSEC * scatter)).inv().apply(SOURCE.cartesian.xyz.value)
    kept = keep(times) | ~is_source
    return times[kept], seen[kept]


def write_events(times, seen):
    ra, dec = samples.direction(stated(times).apply(seen))
    table = samples.table({"TIME": times, "RA": ra, "DEC": dec}, "EVENTS", **samples.CHANDRA_CLOCK)
    return samples.write("events.fits", table)


def rms_left(rows, period=2000):
    return np.sqrt(2 * np.mean((applied(rows) - wander(rows["TIME"], period))[:, 1:] ** 2))


def test_offsets_about_the_bodys_axes():
    times = np.arange(0, 6001.0, 100)
    write_csv("offsets.csv", BODY, times[::-1], wander(times)[::-1] + 3)
    rows, summary = corrected("--offsets=offsets.csv")
    expected = np.column_stack([np.interp(TIMES, times, one) for one in wander(times).T + 3])
    assert np.abs(applied(rows) - expected).max() < 1e-6 and not rows["FLAGS"].any()
    assert summary["corrections"][0]["path"] == "offsets.csv" and not codes(summary)
    verify("out.fits")


def test_offsets_on_the_sky_are_east_north_and_position_angle():
    columns = {"TIME": [0.0, 6000], "A": [0.5] * 2, "B": [-0.25] * 2, "C": [2.0] * 2}
    samples.write("offsets.fits", samples.table(columns, **samples.CHANDRA_CLOCK))
    call = "--offsets=offsets.fits", "--offset-columns=A,B,C", "--offset-axes=sky"
    assert "never guessed" in refused(*call)
    assert "never guessed" in refused(*call[:2], code=2)
    rows, _ = corrected(*call, "--offset-unit=arcmin")
    before = Product("in.fits").rows
    old, new = (SkyCoord(one["RA"], one["DEC"], unit="deg") for one in (before, rows))
    east, north = old.spherical_offsets_to(new)
    assert np.abs(east.arcsec - 30).max() < 0.01 and np.abs(north.arcsec + 15).max() < 0.01
    # Chandra's roll is the negative of a position angle, and the meridians converge.
    turned = -120 - 30 * np.tan(np.radians(22))
    assert np.abs(3600 * (rows["ROLL"] - before["ROLL"]) - turned).max() < 0.02


def test_offsets_that_are_finer_than_the_samples_get_rows():
    write_csv("offsets.csv", BODY, [0, 100, 101, 102, 6000], np.outer([0, 0, 9, 0, 0], [0, 1, 0]))
    rows, _ = corrected("--offsets=offsets.csv")
    assert len(rows) == len(TIMES) + 1 and applied(rows)[51] == pytest.approx([0, 9, 0], abs=1e-3)


def test_time_without_offsets_is_flagged_and_warned_of():
    times = np.r_[1000:2001:50, 4000:5001:50]
    write_csv("offsets.csv", BODY, times, np.outer(times / 100, [0, 0, 1]))
    rows, summary = corrected("--offsets=offsets.csv")
    is_measured = (np.abs(TIMES - 1500) <= 500) | (np.abs(TIMES - 4500) <= 500)
    assert np.array_equal(Product("out.fits").flagged("offset_assumed"), ~is_measured)
    assert applied(rows)[:, 2] == pytest.approx(np.clip(TIMES / 100, 10, 50), abs=1e-6)
    assert codes(summary) == {"offset_assumed"}


@pytest.mark.parametrize("between", ["copy.fits", "copy.aem", "copy.a"])
def test_a_correction_is_never_applied_twice(between):
    write_csv("offsets.csv", BODY, [0, 6000], np.ones((2, 3)))
    write_csv("same.csv", BODY + ",more", [0, 6000], np.ones((2, 4)))
    write_csv("other.csv", BODY, [0, 6000], np.eye(2, 3))
    corrected("--offsets=offsets.csv")
    run("process", "out.fits", "--step=10", "-o", between)
    for table in "offsets.csv", "same.csv":
        assert "never applied twice" in refused("--offsets", table, "--on-top", source=between)
    assert "--on-top" in refused("--offsets=other.csv", source=between)
    rows, summary = corrected("--offsets=other.csv", "--on-top", source=between, path="two.fits")
    assert applied(rows)[0] == pytest.approx([2, 1, 1], abs=1e-3)
    assert len(summary["corrections"]) == (2 if between == "copy.fits" else 1)
    assert "never applied twice" in refused("--offsets=offsets.csv", "--on-top", source="two.fits")


def test_the_record_survives_a_merge_and_its_loss_is_reported():
    write_csv("offsets.csv", BODY, [0, 6000], np.ones((2, 3)))
    corrected("--offsets=offsets.csv")
    later = Product(samples.plain("later.fits", TIMES + 9000), path="plain.fits").path
    merged = Product(later, "out.fits", path="merged.fits").path
    assert "never applied twice" in refused("--offsets=offsets.csv", source=merged)
    assert "record of its correction" in run("process", "out.fits", "-o", "out.csv").stderr


@pytest.mark.parametrize(
    "case",
    [
        {},
        {"sigma": 0.5, "rate": 0.5, "background": 0.5},
        {"sigma": 8, "rate": 2, "background": 10},
        {"sigma": 20, "rate": 50, "period": 600},
        {"sigma": 3, "rate": 20, "period": 60},
    ],
    ids=str,
)
@pytest.mark.parametrize("seed", [11, 12])
def test_a_wander_of_20_arcsec_is_corrected_to_1(case, seed):
    write_events(*simulate(**case, seed=seed))
    rows, summary = corrected(*FOLLOW)
    left, fit = rms_left(rows, case.get("period", 2000)), summary["source"]
    print(left, fit, summary["corrections"][0]["offsets"])
    assert left < 1 and not codes(summary)
    assert 0.7 < left / (2**0.5 * fit["error_arcsec"]) < 2
    assert fit["source_events"] == pytest.approx(6000 * case.get("rate", 5), rel=0.1)
    assert fit["half_light_after_arcsec"] == pytest.approx(1.18 * case.get("sigma", 8), rel=0.15)


def test_written_offsets_are_the_same_correction():
    write_events(*simulate())
    rows, _ = corrected(*FOLLOW, "--write-offsets=offsets.csv")
    again, _ = corrected("--offsets=offsets.csv", path="again.fits")
    assert np.array_equal(again["QPARAM"], rows["QPARAM"])
    for call in ["--offsets=offsets.csv"], [*FOLLOW, "--radius=100"]:
        assert "never applied twice" in refused(*call, "--on-top", source="out.fits")


def test_sky_pixels_and_directions_in_the_instrument_serve_too():
    times, seen = simulate()
    write_events(times, seen)
    expected = applied(corrected(*FOLLOW, "--offset-step=100")[0])
    wcs = WCS(naxis=2)
    wcs.wcs.ctype, wcs.wcs.crval = ["RA---TAN", "DEC--TAN"], [83.4, 22.1]
    wcs.wcs.crpix, wcs.wcs.cdelt = [500.5, 400.5], [-6.5e-4, 6.5e-4]
    x, y = wcs.all_world2pix(*samples.direction(stated(times).apply(seen)), 1)
    theta = np.degrees(np.arccos(seen[:, 0]))
    columns = {"TIME": times, "X": x, "Y": y, "T": theta}
    columns["P"] = np.degrees(np.arctan2(seen[:, 2], seen[:, 1]))
    table = samples.table(columns, "EVENTS", **samples.CHANDRA_CLOCK)
    for key, values in zip(
        ["CTYP", "CRVL", "CRPX", "CDLT"],
        [wcs.wcs.ctype, wcs.wcs.crval, wcs.wcs.crpix, wcs.wcs.cdelt],
    ):
        table.header.update({f"T{key}{k + 2}": values[k] for k in (0, 1)})
    samples.write("events.fits", table)
    for options in [], ["--polar-columns=T,P"]:
        rows, _ = corrected(*FOLLOW, "--offset-step=100", *options)
        assert np.abs(applied(rows) - expected).max() < 1e-3


@pytest.mark.parametrize(
    "background, seed", [(0, 1), *((3, seed) for seed in range(1, 6)), (20, 7)]
)
def test_an_occulted_source_is_not_followed(background, seed):
    write_events(*simulate(background=background, seed=seed, keep=lambda t: abs(t - 3000) > 600))
    rows, summary = corrected(*FOLLOW)
    is_flagged = rows["FLAGS"] != 0
    assert is_flagged[np.abs(rows["TIME"] - 3000) < 500].all() and is_flagged.mean() < 0.3
    assert rms_left(rows[~is_flagged]) < 1 and codes(summary) == {"offset_assumed"}


def test_background_alone_is_no_source():
    for seed in range(5):
        write_events(*simulate(rate=0, background=3, seed=seed))
        assert "no source stands out" in refused(*FOLLOW)
    assert "no source stands out" in refused(FOLLOW[0], "--target=10,10")


def test_wrong_calls_and_tables():
    assert "--offsets FILE" in refused(code=2)
    assert "one kind" in refused("--offsets=a.csv", "--radius=3", code=2)
    write_csv("a.csv", BODY, [1e5, 2e5], np.ones((2, 3)))
    assert "of another time" in refused("--offsets=a.csv")
    write_csv("a.csv", BODY, [0, 5, 5], np.eye(3))
    assert "two different offsets at 5 s" in refused("--offsets=a.csv")
    write_csv("a.csv", "time,a,b", [0, 5], np.eye(2))
    assert "--offset-columns" in refused("--offsets=a.csv")
    write_csv("a.csv", BODY, [0, 3000, 6000], [[1, 1, 1], [np.nan] * 3, [1, 1, 1]])
    assert codes(corrected("--offsets=a.csv")[1]) == {"unusable_rows"}
    assert (
        "input"
        in run(
            "correct", "in.fits", "--offsets=a.csv", "-o", "a.csv", "--overwrite", code=None
        ).stderr
    )
