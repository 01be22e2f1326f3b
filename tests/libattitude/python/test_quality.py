"""Track.quality, against planted faults and against `attitude report`."""

import libattitude
import numpy as np
import pytest
import samples
from astropy import units as u
from astropy.io import fits
from program import run_json

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")


@pytest.fixture
def faulty():
    """A quarter of the time is a gap. One row of 302 is zero, and one spike is 40 arcsec."""
    times = np.r_[0:151, 250:401].astype(float)
    quaternions = samples.euler("z", 1e-3 * times + (times == 50) * 40 / 3600).as_quat()
    quaternions[100] = 0
    return samples.plain("faulty.fits", times, quaternions)


@pytest.fixture
def disagreeing():
    """One Dec is 90 arcsec from its quaternion's, and was changed after the checksum was made."""
    with fits.open(samples.mission("chandra")) as hdus:
        hdus.writeto("summed.fits", checksum=True)
    with fits.open("summed.fits") as hdus:
        hdus[1].data["dec"][70] += 90 / 3600
        hdus.writeto("disagreeing.fits", checksum=False)
    return "disagreeing.fits"


def test_the_measures_are_those_of_the_planted_faults(faulty, disagreeing):
    measures = libattitude.load(faulty).quality().measures
    assert measures["coverage"] == pytest.approx(0.75)
    assert measures["dropped_fraction"] == 1 / 302
    assert (measures["spike_rows"], measures["glitch_arcsec"]) == (1, pytest.approx(40))
    measures = libattitude.load(disagreeing).quality().measures
    assert measures["self_check_arcsec"] == pytest.approx(90, rel=1e-3)
    assert measures["disagreeing_rows"] == 1


@pytest.mark.parametrize(
    "name, limits, verdict",
    [
        ("faulty", {}, "remarks"),
        ("faulty", {"min_coverage": 0.7, "max_glitch_arcsec": 41}, "remarks"),
        ("faulty", {"min_coverage": 0.8, "max_glitch_arcsec": 39}, "attention"),
        ("disagreeing", {"max_self_check_arcsec": 60}, "attention"),
    ],
)
def test_it_equals_the_report(request, name, limits, verdict):
    path = request.getfixturevalue(name)
    flags = [f"--limit={key}={value}" for key, value in limits.items()]
    code = 3 if verdict == "attention" else 0
    report = run_json("report", path, "-o", "report.html", *flags, code=code)
    quality = libattitude.load(path).quality(limits=limits)
    assert quality.verdict == report["verdict"] == verdict
    assert quality.measures == report["quality"]
    assert (quality.attention, quality.remarks) == (report["attention"], report["remarks"])
    assert len(quality.attention) == (len(limits) if code else 0)


def test_clean_samples_in_memory_are_good_and_a_conflict_is_limited_by_default():
    times = np.arange(100.0)
    track = libattitude.Track(times, samples.attitude(times), profile="chandra")
    assert track.quality().verdict == "good"
    track = libattitude.Track([*times, 5], samples.attitude([*times, 5.01]), profile="chandra")
    assert track.quality(limits={"min_coverage": 0}).verdict == "attention"
    assert track.quality(limits={"max_conflict_rows": np.inf}).verdict == "remarks"


def test_a_limit_may_have_a_unit(faulty):
    track = libattitude.load(faulty)
    assert not track.quality(limits={"max_glitch_arcsec": 1 * u.arcmin}).attention
    assert track.quality(limits={"min_coverage": 80 * u.percent}).attention


@pytest.mark.parametrize(
    "name, value", [("coverage", 1), ("min_coverage", 90), ("max_stuck_rows", np.nan)]
)
def test_a_wrong_limit_is_refused_by_name(faulty, name, value):
    with pytest.raises(libattitude.UsageError, match=name):
        libattitude.load(faulty).quality(limits={name: value})
