"""Corrections and stability from Python give what the program does."""

import pickle

import libattitude
import numpy as np
import pytest
import samples
from astropy import units as u
from astropy.io import fits
from program import SAMPLE, run, run_json
from scipy.spatial.transform import Rotation
from sensor_samples import ARCSEC, arcsec_from, write_case, write_sensors

SPAN = 700000000, 700000390


@pytest.fixture
def track():
    with pytest.warns(libattitude.DataWarning):
        return libattitude.load(SAMPLE)


def test_offsets_from_arrays_and_from_their_file(track):
    correction = track.offsets(
        track.spans[[0, -1], [0, 1]], [[0, 1, 2]] * 2 * u.arcmin, axes="body"
    )
    fixed = track.corrected(correction)
    moved = arcsec_from(track.rotations(SPAN).as_scipy(), fixed.quaternions(SPAN))
    assert moved == pytest.approx(np.array([[0, 60, 120]] * 2), abs=1e-6)
    correction.write("offsets.csv")
    with pytest.raises(libattitude.InputError, match="never applied twice"):
        pickle.loads(pickle.dumps(fixed)).corrected(track.read_offsets("offsets.csv"), on_top=True)
    fixed.write_product("ours.fits")
    run("correct", SAMPLE, "--offsets=offsets.csv", "-o", "theirs.fits")
    assert fits.getdata("ours.fits").tobytes() == fits.getdata("theirs.fits").tobytes()
    assert fixed.corrections[0]["offsets"] == "2" and not track.corrections


def test_a_source_in_arrays_or_in_a_file(track):
    random = np.random.default_rng(1)
    times = np.sort(random.uniform(*SPAN, 5000))
    ra, dec = 83.633 + random.normal(0, 2 / 3600, 5000), random.normal(22.01, 2 / 3600, 5000)
    table = samples.table({"TIME": times, "RA": ra, "DEC": dec}, "EVENTS", **samples.CHANDRA_CLOCK)
    found = track.follow_source((times, (ra, dec)), (83.633, 22.014))
    from_file = track.follow_source(samples.write("events.fits", table), (83.633, 22.014))
    assert found.arcsec == pytest.approx(from_file.arcsec, abs=1e-6)
    with pytest.warns(libattitude.DataWarning, match="no offset was measured"):
        fixed = track.corrected(found)
    north = 3600 * (fixed.pointing(SPAN).dec - track.pointing(SPAN).dec)
    assert north == pytest.approx([14.4] * 2, abs=4 * found.source.error_arcsec + 0.1)


def test_stability(track):
    found = track.stability(SPAN, window=[10, 30] * u.s, confidence=0.997)
    call = [f"--start={SPAN[0]}", f"--stop={SPAN[1]}", "--window=10,30", "--confidence=0.997"]
    theirs = run_json("stability", SAMPLE, *call, "-o", "theirs.fits")
    assert (
        found.windows[1].drift.axes_arcsec.tolist() == theirs["windows"][1]["drift"]["axes_arcsec"]
    )
    assert found.spectrum.densities.tolist() == theirs["spectrum"]["densities"]
    found.write("ours.fits")
    assert fits.getdata("ours.fits", 2).tobytes() == fits.getdata("theirs.fits", 2).tobytes()
    turned = track * Rotation.from_rotvec([0, 3 * ARCSEC, 0])
    assert turned.stability(commanded=track).absolute.boresight_arcsec == pytest.approx(3)


def test_a_sensors_file():
    solution = libattitude.solve(write_sensors(write_case()), fit=True)
    solution.write_sensors("fitted.toml")
    run("solve", "fitted.toml", "-o", "out.fits")
    rows = fits.getdata("out.fits")
    assert solution.track.pointing(rows["TIME"]).dec == pytest.approx(rows["DEC"], abs=1e-9)
    loaded = libattitude.load("out.fits").covariances(rows["TIME"])
    assert np.array_equal(loaded.reshape(-1, 9), rows["COVARIANCE"])
