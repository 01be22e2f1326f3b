"""Track.exposure, and instruments by azimuth and zenith angle."""

import gc

import astropy.units as u
import libattitude
import numpy as np
import pytest
from astropy.io import fits
from exposure_sums import FERMI_WEEK, degrees_between, pixel_centres, summed_map, unit
from libattitude import Instrument, UsageError
from program import SAMPLE, mission_file, run
from scipy.spatial.transform import Rotation

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")
CRAB = 83.633, 22.014
SKY = {"order": "xyzw", "direction": "body-to-sky", "frame": "ICRS"}


def test_it_gives_and_writes_what_the_program_does():
    path = mission_file(FERMI_WEEK)
    track = libattitude.load(path)
    found = track.exposure(
        track.good_times(where="LAT_GEO > 0"),
        target=CRAB,
        bins=[0, 1800, 3600] * u.arcmin,
        fov=40,
        nside=8,
        nested=True,
        coordinates="galactic",
        zenith_cut=95,
        livetime="LIVETIME",
    )
    found.write("python.fits")
    options = "--where=LAT_GEO>0 --target=83.633,22.014 --bins=0,30,60 --fov=40 --nside=8 --nested"
    options += " --coordinates=galactic --zenith-cut=95 --livetime=LIVETIME"
    run("exposure", path, "-o", "program.fits", *options.split())
    assert 0 < found.held_seconds < found.seconds == fits.getval("program.fits", "LIVETIME")
    arrays = {"SKYMAP": found.map.seconds, "OFF_AXIS": found.off_axis.seconds}
    del found
    gc.collect()
    for name, seconds in arrays.items():
        assert seconds.any() and not seconds.flags.writeable
        for written in "python.fits", "program.fits":
            assert np.array_equal(fits.getdata(written, name)["EXPOSURE"], seconds)


@pytest.mark.parametrize("method", ["slerp", "spline", "adaptive", "nearest"])
def test_it_follows_the_method_of_interpolation(method):
    times = np.arange(40.0)
    wander = Rotation.from_rotvec(np.random.default_rng(1).normal(0, 0.02, (40, 3)))
    track = libattitude.Track(times, wander.as_quat(), method=method, azimuth_zenith=(0, 70), **SKY)
    grid = (np.arange(39_000) + 0.5) / 1000
    boresights = unit(*track.evaluate(grid, "ra", "dec"))
    found = track.exposure(target=(0, 20), bin_width=0.5, fov=3)
    angles = degrees_between(boresights, unit(0, 20))
    expected = np.histogram(angles, found.off_axis.edges)[0] / 1000
    assert np.abs(found.off_axis.seconds - expected).max() < 0.02
    near = degrees_between(pixel_centres(64), unit(0, 20)) < 10
    expected = summed_map(pixel_centres(64)[near], boresights, np.full(39_000, 1e-3), 3)
    assert np.abs(found.map.seconds[near] - expected).max() < 0.02


def test_the_jitter_of_a_pointing_is_resolved():
    track = libattitude.load(SAMPLE, aberration="annual")
    span = 700000000, 700000390
    mean = track.mean_pointing(span)
    angles = track.off_axis_angles(span[0] + (np.arange(390_000) + 0.5) / 1000, mean)
    edges = np.linspace(0, angles.max(), 6)
    found = track.exposure(span, target=mean, bins=edges).off_axis
    assert found.seconds == pytest.approx(np.histogram(angles, edges)[0] / 1000, abs=0.05)


def test_one_of_several_instruments_must_be_chosen():
    found = libattitude.load(SAMPLE, instrument="gbm").exposure(target=CRAB)
    assert [one.name for one in found.instruments][-3:] == ["gbm-nb", "gbm-b0", "gbm-b1"]
    with pytest.raises(UsageError, match="take one of .instruments"):
        found.off_axis


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"fov": np.nan},
        {"fov": 1, "nside": 0},
        {"fov": 1, "bin_width": 1},
        {"target": CRAB, "nside": 8},
        {"target": CRAB, "bins": 10},
        {"target": CRAB, "bins": [0, np.nan]},
        {"target": CRAB, "bin_width": -1},
        {"target": CRAB, "housekeeping": SAMPLE},
    ],
)
def test_wrong_arguments_are_refused(options):
    with pytest.raises(UsageError):
        libattitude.load(SAMPLE).exposure(**options)


def test_phi_is_zero_towards_larger_zenith_angles():
    track = libattitude.Track([0.0, 1.0], [[0, 0, 0, 1]] * 2, azimuth_zenith=(0, 0), **SKY)
    for instrument in Instrument.from_azimuth_zenith(45.89, 20.58 * u.deg), Instrument.find("n0"):
        seen = track.with_instrument(instrument).to_instrument(0.5, (45.89, 90 - 30.58))
        assert seen.theta == pytest.approx(10) and np.cos(np.radians(seen.phi)) == pytest.approx(1)
