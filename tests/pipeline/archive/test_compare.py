"""`compare`, against differences that SciPy put in."""

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import mission_file, run_json
from scipy.spatial.transform import Rotation

TIMES = np.arange(600.0)
TURN = [30.0, -40.0, 120.0]


def turn(arcsec):
    return Rotation.from_rotvec(np.asarray(arcsec) / samples.ARCSEC)


def compare(times, rotations, *args, code=0, **keywords):
    samples.plain("a.fits", TIMES)
    samples.plain("b.fits", times, rotations.as_quat(), **keywords)
    return run_json("compare", "a.fits", "b.fits", *args, code=code)


def test_sizes_about_each_axis_and_of_the_boresight():
    noise = np.random.default_rng(1).normal(size=(600, 3)) * [1, 2, 3]
    a = samples.attitude(TIMES)
    b = a * turn(noise)
    found = compare(TIMES, b)
    chord = np.linalg.norm(a.apply([1, 0, 0]) - b.apply([1, 0, 0]), axis=1)
    expected = {f"about_{axis}": abs(noise[:, k]) for k, axis in enumerate("xyz")}
    expected.update(attitude=np.linalg.norm(noise, axis=1), boresight=chord * samples.ARCSEC)
    for name, sizes in {**expected, "roll": abs(noise[:, 0])}.items():
        given = found["differences"][name]
        values = [given[f"{kind}_arcsec"] for kind in ("median", "p95", "worst")]
        assert values == pytest.approx(np.percentile(sizes, [50, 95, 100]), abs=1e-6)
        assert given["worst_time"] == TIMES[sizes.argmax()]
    assert found["explanation"] is None
    compare(TIMES, b, "--tolerance", found["worst_arcsec"] + 0.01)
    compare(TIMES, b, "--tolerance", found["worst_arcsec"] - 0.01, code=3)


@pytest.mark.parametrize("step", [0.25, 3.0])
@pytest.mark.parametrize(
    "body, sky, shift", [(TURN, None, None), (None, TURN, None), (None, None, -37), (TURN, None, 2)]
)
def test_a_constant_is_found_on_another_grid(step, body, sky, shift):
    times = np.arange(0, 600, step)
    rotations = turn(sky or [0] * 3) * samples.attitude(times) * turn(body or [0] * 3)
    found = compare(times + (shift or 0), rotations)["explanation"]
    assert found["body_rotation_arcsec"] == (body and pytest.approx(body, abs=1e-3))
    assert found["sky_rotation_arcsec"] == (sky and pytest.approx(sky, abs=1e-3))
    assert found["time_shift"] == (shift and pytest.approx(shift, abs=1e-6))


def test_one_spike_is_seen_and_hides_no_constant():
    times = np.arange(0, 599, 0.5)
    turns = np.tile(TURN, (len(times), 1))
    turns[401] = [0, 3000, 0]
    found = compare(times, samples.attitude(times) * turn(turns))
    assert found["differences"]["attitude"]["worst_time"] == 200.5
    assert found["explanation"]["body_rotation_arcsec"] == pytest.approx(TURN, abs=1e-3)


def test_coverage_and_another_epoch():
    times = np.r_[100:200, 300:700].astype(float)
    found = compare(times - 86400, samples.attitude(times), "--tolerance", 1e-6, MJDREF=50815.0)
    spans = {k: [(s["start"], s["stop"]) for s in v["spans"]] for k, v in found["coverage"].items()}
    assert spans == {
        "in_both": [(100, 199), (300, 599)],
        "only_in_a": [(0, 100), (199, 300)],
        "only_in_b": [(599, 699)],
    }


def test_nothing_in_common_never_passes():
    found = compare(TIMES + 1000, samples.attitude(TIMES), "--tolerance", 1e6, code=3)
    assert found["times_compared"] == 0 and found["worst_arcsec"] is None


def test_a_late_clock_in_the_swift_file():
    path = mission_file("swift/attitude.fits")
    with fits.open(path) as hdus:
        hdus["ATTITUDE"].data["TIME"] += 0.7
        hdus.writeto("late.fits", checksum=True)
    found = run_json("compare", path, "late.fits")["explanation"]
    assert found["time_shift"] == pytest.approx(0.7, abs=1e-5)
    assert found["body_rotation_arcsec"] is None
